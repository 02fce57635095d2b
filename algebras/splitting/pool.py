"""Where the parts of a splitting run: on an executor, or shared among local processes."""

from __future__ import annotations

import io
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, suppress
from multiprocessing import parent_process
from typing import Any

from algebras.basis import GroebnerBasis
from algebras.options import Options

Basis = GroebnerBasis[Any]
Job = Callable[[Basis], Basis]
Results = Generator[Basis, None, None]

#: What it costs to start a worker, and to send a term there and back.
START_SECONDS = 0.15
TERM_SECONDS = 4e-6

# A plain interpreter, unlike one from `multiprocessing`, neither forks threads nor runs the
# user's script again.
_WORKER = (
    "import pickle, sys; sys.path[:], task = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve(task)"
)
_PACKAGES = {"algebras", "rewrite", "rings", "gmpy2", *sys.stdlib_module_names}


def on_executor(executor: Any, job: Job, bases: Sequence[Basis]) -> Results:
    """The results in order. What fails there runs here, where a fault of its own shows again."""
    futures = []
    try:
        with suppress(RuntimeError):  # an executor that is broken or shut down
            for basis in bases:
                futures.append(executor.submit(job, basis))
        for future, basis in zip(futures, bases, strict=False):
            yield job(basis) if future.cancelled() or future.exception() else future.result()
        yield from map(job, bases[len(futures) :])
    finally:
        for future in futures:
            future.cancel()


class LocalPool:
    """Shares each degree's work with other processes, if the degree before shows that it pays."""

    def __init__(self, options: Options) -> None:
        from algebras.runs.workers import usable_cores

        # A memory limit is for one process, and a worker of a sweep has one core to itself.
        stays_here = options.get("memory_limit") or parent_process() or hasattr(sys, "frozen")
        self._size = 1 if stays_here else usable_cores() // options.get("threads", 1)
        self._seconds: dict[Any, float] = {}

    def run(self, here: Job, there: Job, bases: Sequence[Basis]) -> Results:
        """The results, in any order. What a worker fails to do is done here."""
        before = {basis.algebra.ring: basis.stats.seconds for basis in bases}
        own, *others = self._shares(bases)
        with ExitStack() as stack:
            workers = [_start(there, share, stack) for share in others]
            for share, worker in zip([own, *others], [None, *workers], strict=True):
                results = worker and _results(worker)
                if not results and share is not own:
                    self._size = 1
                for basis in results or map(here, share):
                    ring = basis.algebra.ring
                    self._seconds[ring] = basis.stats.seconds - before[ring]
                    yield basis

    def _cost(self, bases: Sequence[Basis]) -> float:
        return sum(self._seconds.get(basis.algebra.ring, 0.0) for basis in bases)

    def _shares(self, bases: Sequence[Basis]) -> list[Sequence[Basis]]:
        """The bases for each process, those for this one first."""
        if self._size < 2 or self._cost(bases) < START_SECONDS:
            return [bases]
        shares: list[list[Basis]] = [[] for _ in bases[: self._size]]
        for basis in sorted(bases, key=lambda basis: -self._cost([basis])):
            min(shares, key=lambda share: (self._cost(share), len(share))).append(basis)
        terms = sum(len(rule) for share in shares[1:] for b in share for rule in b._all_rules)
        saved = self._cost(bases) - max(map(self._cost, shares))
        return [*shares] if saved >= START_SECONDS + terms * TERM_SECONDS else [bases]


def _start(job: Job, bases: Sequence[Basis], stack: ExitStack) -> subprocess.Popen[bytes] | None:
    with suppress(Exception):  # pickling a user's ring may raise anything
        message = pickle.dumps((sys.path, pickle.dumps((job, bases))))
        stack.enter_context(suppress(BrokenPipeError))
        worker = subprocess.Popen(
            [sys.executable, "-P", "-c", _WORKER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        stack.enter_context(worker)
        stack.callback(worker.kill)
        assert worker.stdin
        worker.stdin.write(message)
        worker.stdin.flush()
        return worker
    return None


def _results(worker: subprocess.Popen[bytes]) -> list[Basis] | None:
    assert worker.stdout
    message = worker.stdout.read()
    with suppress(pickle.UnpicklingError, EOFError):
        results: list[Basis] = pickle.loads(message)
        return results
    return None


class _WithoutUserCode(pickle.Unpickler):
    """A user's module may act when it is imported, or may have been changed since."""

    def find_class(self, module: str, name: str) -> Any:
        if module.partition(".")[0] not in _PACKAGES:
            raise pickle.UnpicklingError(f"{module} is not the library's")
        return super().find_class(module, name)


def serve(task: bytes) -> None:
    """A worker's whole life. It ends early if the process that started it does."""

    def exit_with_parent() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    job, bases = _WithoutUserCode(io.BytesIO(task)).load()
    pickle.dump(list(map(job, bases)), sys.stdout.buffer)
    sys.stdout.flush()
    os._exit(0)
