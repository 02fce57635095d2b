"""Running calls elsewhere, so that one that fails or kills its process takes no other with it."""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Mapping
from concurrent.futures import Executor, Future, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

Call = Callable[[], Any]


class Failure(NamedTuple):
    """Stands in for the value of a call that gave none."""

    reason: str


#: Each call's key with its value or `Failure`, as they finish. Closing it abandons the rest.
Results = Generator[tuple[int, Any], None, None]


def _failure(error: BaseException) -> Failure:
    if isinstance(error, OSError) and error.filename:
        return Failure(f"{error.filename}: {error.strerror}")
    is_bad_input = isinstance(error, ValueError) and type(error) is not ValueError
    is_limit = hasattr(error, "stop")
    return Failure(str(error) if is_bad_input or is_limit else f"{type(error).__name__}: {error}")


def attempt(call: Call) -> Any:
    """The value, or a `Failure`. Unlike many exceptions, that survives being pickled."""
    try:
        return call()
    except (Exception, SystemExit) as error:
        return _failure(error)


def usable_cores() -> int:
    """The cores that this process may use, which under a batch system are not all."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_processes(calls: Mapping[int, Call], workers: int) -> Results:
    """A process for each call, `workers` at a time. A shared pool would break as a whole."""
    waiting = deque(calls.items())
    running: dict[Any, tuple[int, multiprocessing.Process]] = {}
    try:
        while waiting or running:
            if waiting and len(running) < workers:
                key, call = waiting.popleft()
                receiver, sender = multiprocessing.Pipe(duplex=False)
                process = multiprocessing.Process(target=_serve, args=(call, sender))
                with sender:
                    failure = attempt(process.start)
                if failure:
                    yield key, failure
                else:
                    running[receiver] = key, process
                continue
            # A process of the call's own may hold the pipe open, so look for the dead as well.
            dead = [r for r, (_, process) in running.items() if not process.is_alive()]
            for ready in dead or wait(list(running), timeout=1):
                key, process = running[ready]
                value = _receive(ready, process)
                del running[ready]
                yield key, value
    finally:
        for _, process in running.values():
            process.kill()
            process.join()


def _serve(call: Call, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to deal with
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if failure := attempt(lambda: sender.send(attempt(call))):
        sender.send(failure)


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _receive(receiver: Any, process: multiprocessing.Process) -> Any:
    message = None
    with receiver, suppress(EOFError, OSError):
        message = receiver.recv_bytes() if receiver.poll() else None
    process.join(timeout=5)
    process.kill()
    if message is not None:
        return attempt(lambda: pickle.loads(message))
    code = process.exitcode or 0
    cause = f"was killed by signal {-code}" if code < 0 else f"ended with status {code}"
    return Failure(f"its process {cause}")


def on_executor(calls: Mapping[int, Call], executor: Executor, workers: int) -> Results:
    """Calls that were lost with a worker get another try, each alone, to find the one at fault."""
    lost: dict[int, Call] = {}
    is_broken = False
    futures = {_submit(executor, call): key for key, call in calls.items()}
    try:
        for future in as_completed(futures):
            key = futures.pop(future)
            error = None if future.cancelled() else future.exception()
            is_broken |= isinstance(error, BrokenProcessPool)
            # Dask blames every task that a dying worker held, and gives up on it after a few.
            if isinstance(error, BrokenProcessPool) or type(error).__name__ == "KilledWorker":
                lost[key] = calls[key]
            else:
                yield key, _value(future)
        if is_broken:
            yield from in_processes(lost, workers)
            return
        for key, call in lost.items():
            futures = {_submit(executor, call): key}
            yield key, _value(*futures)
    finally:
        for future in futures:
            future.cancel()


def _submit(executor: Executor, call: Call) -> Future[Any]:
    try:
        return executor.submit(attempt, call)
    except Exception as error:
        refused: Future[Any] = Future()
        refused.set_exception(error)
        return refused


def _value(future: Future[Any]) -> Any:
    try:
        return future.result()
    except Exception as error:
        if type(error).__name__ == "KilledWorker":
            return Failure("every worker that took it died")
        return _failure(error)
