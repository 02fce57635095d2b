"""One set of limits, shared by the several runs that an operation makes."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from itertools import count

from algebras.basis import GroebnerBasis
from algebras.errors import AlgebraError
from algebras.options import Options, checked_limits
from algebras.span import CONTAINS_EXTRA_DEGREES, CONTAINS_SECONDS, T
from rewrite import StopReason, Watch
from rewrite.limits import Stopped

#: The reasons after which no further run is worth starting.
EXHAUSTED = (StopReason.TIME, StopReason.MEMORY, StopReason.INTERRUPT)


class Budget:
    """The caller's options, with a clock that keeps running from one run to the next."""

    def __init__(self, options: Options) -> None:
        limits = checked_limits(options)
        if options.get("split") or options.get("checkpoint") is not None:
            raise AlgebraError("split and checkpoint apply to `groebner_basis`, not to operations")
        self.max_degree, self.watch = limits.max_degree, Watch(limits)
        self._options, self._seconds = options, limits.time_limit

    def up_to(self, degree: int) -> Budget:
        """The same budget, with a degree bound of at most this."""
        twin = copy(self)
        twin.max_degree = max(0, degree if self.allows(degree) else self.max_degree or 0)
        return twin

    def raised(self, degrees: int) -> Budget:
        """The same budget, with room for auxiliary letters."""
        twin = copy(self)
        twin.max_degree = None if self.max_degree is None else self.max_degree + degrees
        return twin

    def allows(self, degree: int) -> bool:
        """Whether the degree is within the bound."""
        return self.max_degree is None or degree <= self.max_degree

    def options(self) -> Options:
        """The options for a run that starts now."""
        left = None if self._seconds is None else max(0.0, self._seconds - self.watch.seconds)
        return {**self._options, "max_degree": self.max_degree, "time_limit": left}

    def stages(self, first_degree: int) -> Iterator[Budget]:
        """Ever larger degree bounds, so that no open question starves the others."""
        for degree in count(max(0, first_degree)):
            self.watch.check()
            yield self.up_to(degree)
            if not self.allows(degree + 1):
                return


def finished(basis: GroebnerBasis[T]) -> GroebnerBasis[T]:
    """The basis. Raises `Stopped` if its run used the budget up."""
    if basis.stop in EXHAUSTED:
        raise Stopped(basis.stop)
    return basis


def modest_options(degree: int) -> Options:
    """The limits for operators, which take no keywords and must not run for ever."""
    return {"max_degree": 2 * degree + CONTAINS_EXTRA_DEGREES, "time_limit": CONTAINS_SECONDS}
