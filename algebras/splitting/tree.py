"""One computation for each part of a ring, where a part may split further as it goes."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from copy import copy
from functools import partial
from itertools import count
from typing import Any

from algebras.basis import GroebnerBasis, continue_run
from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.options import Options, checked_limits
from algebras.span import Span
from algebras.splitting.pool import LocalPool, Results, on_executor
from rewrite import StopReason
from rings import Ring
from rings.splitting import Splitter

LIMIT_STOPS = (StopReason.INTERRUPT, StopReason.MEMORY, StopReason.TIME)
_PASSED_ON = ("memory_limit", "strategy", "threads", "criteria")


class Deadline:
    """A time limit that jobs share, also those that wait in a queue or run in another process."""

    def __init__(self, options: Options) -> None:
        self._start, self._limit = time.time(), options.get("time_limit")

    @property
    def elapsed(self) -> float:
        """The seconds since the start."""
        return time.time() - self._start

    def remaining(self, options: Options) -> Options:
        """The options with the time that is left."""
        if self._limit is None:
            return options
        return {**options, "time_limit": max(0.0, self._limit - self.elapsed)}


@contextmanager
def prepared(options: Options) -> Iterator[Options]:
    """The checked options, with one progress display for all the parts."""
    checked_limits(options)
    executor: Any = options.get("executor")
    if hasattr(executor, "get_executor"):  # a Dask client
        options = {**options, "executor": executor.get_executor(pure=False)}
    elif executor is not None and not hasattr(executor, "submit"):
        raise AlgebraError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    if options.get("progress") is not True:
        yield options
        return
    from algebras.display.progress import progress_display

    with progress_display() as report:
        yield {**options, "progress": report}


def _parts(splitter: Splitter, basis: GroebnerBasis[Any]) -> tuple[Ring[Any], ...]:
    return tuple(splitter(basis.algebra.ring, (rule.coefficient for rule in basis._all_rules)))


def _advance(
    splitter: Splitter, deadline: Deadline, options: Options, basis: GroebnerBasis[Any]
) -> GroebnerBasis[Any]:
    """A job: go on to the degree bound, or until the leading coefficients split the ring."""

    def splits(found: GroebnerBasis[Any], _: object) -> bool:
        return bool(_parts(splitter, found))

    return continue_run(basis.ideal, basis._run.copy(), deadline.remaining(options), splits)


class SplitTree:
    """The rings that have split, and a basis over each of the others.

    A part starts again from the generators: its result then depends on its ring alone, so a ring
    that is reached by two routes is computed once.
    """

    def __init__(
        self, span: Span[Any], over: Callable[[Ring[Any]], Span[Any]], splitter: Splitter
    ) -> None:
        self._span, self._over, self._splitter = span, over, splitter
        self.root = span.algebra.ring
        self.children: dict[Ring[Any], tuple[Ring[Any], ...]] = {}
        self._bases: dict[Ring[Any], GroebnerBasis[Any]] = {}
        #: The degree that every basis has reached.
        self.degree = -1
        self._open(self.root)

    def copy(self) -> SplitTree:
        """A tree that goes on independently of this one."""
        twin = copy(self)
        twin.children, twin._bases = dict(self.children), dict(self._bases)
        return twin

    def _open(self, ring: Ring[Any]) -> None:
        if ring not in self._bases and ring not in self.children:
            span = self._over(ring)
            self._record(GroebnerBasis(span, span._start(), StopReason.GOAL))

    def _record(self, basis: GroebnerBasis[Any]) -> None:
        ring = basis.algebra.ring
        self._bases[ring] = basis
        if parts := _parts(self._splitter, basis):
            del self._bases[ring]
            self.children[ring] = parts
            for part in parts:
                self._open(part)

    @property
    def leaves(self) -> dict[Ring[Any], GroebnerBasis[Any]]:
        """The bases, in the order in which the tree is read."""
        seen: dict[Ring[Any], None] = {}
        waiting = [self.root]
        while waiting:
            if (ring := waiting.pop()) not in seen:
                seen[ring] = None
                waiting += reversed(self.children.get(ring, ()))
        return {ring: self._bases[ring] for ring in seen if ring in self._bases}

    @property
    def stop(self) -> StopReason:
        """The limit that stopped some basis, else whether all are complete."""
        stops = {basis.stop for basis in self._bases.values()}
        otherwise = StopReason.COMPLETE if stops == {StopReason.COMPLETE} else StopReason.DEGREE
        return next((stop for stop in LIMIT_STOPS if stop in stops), otherwise)

    def stages(self, options: Options, deadline: Deadline) -> Iterator[None]:
        """Take all bases to the bound, pausing after each degree; a limit ends the last one.

        Going degree by degree, an infinite basis does not starve the others.
        """
        bound, span, pool = options.get("max_degree"), self._span, LocalPool(options)
        first = max(self.degree, degree_of(span, [*span._relations, *span.algebra._known_basis]))
        for degree in count(first if bound is None else min(first, bound)):
            self._reach(degree, partial(self._advanced, degree, options, deadline, pool))
            yield
            if degree == bound or self.stop is not StopReason.DEGREE:
                return

    def _advanced(
        self,
        degree: int,
        options: Options,
        deadline: Deadline,
        pool: LocalPool,
        bases: list[GroebnerBasis[Any]],
    ) -> Results:
        passed: Any = {name: value for name, value in options.items() if name in _PASSED_ON}
        passed["max_degree"] = degree
        there = partial(_advance, self._splitter, deadline, passed)
        if executor := options.get("executor"):
            return on_executor(executor, there, bases)
        watched: Any = {**passed, "progress": options.get("progress")}
        return pool.run(partial(_advance, self._splitter, deadline, watched), there, bases)

    def _reach(self, degree: int, advanced: Callable[[list[GroebnerBasis[Any]]], Results]) -> None:
        done = {ring for ring, basis in self._bases.items() if basis.complete}
        stop = None
        while not stop and (bases := [b for ring, b in self.leaves.items() if ring not in done]):
            try:
                with closing(advanced(bases)) as results:
                    for basis in results:
                        self._record(basis)
                        done.add(basis.algebra.ring)
                        if basis.stop in LIMIT_STOPS:
                            stop = basis.stop
                            break
            except KeyboardInterrupt:
                stop = StopReason.INTERRUPT
        if not stop:
            self.degree = degree
            return
        for ring, basis in self._bases.items():
            if ring not in done:
                self._bases[ring] = GroebnerBasis(basis.ideal, basis._run, stop)


def degree_of(span: Span[Any], polynomials: Iterable[Terms]) -> int:
    """The highest degree among some polynomials in the engine's terms; 0 if there are none."""
    shift = span._setting.shift
    return max([0, *(len(word) - shift for terms in polynomials for word in terms)])
