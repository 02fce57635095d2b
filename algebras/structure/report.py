"""All that one basis proves about its quotient, as text and as JSON data."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import groupby
from math import inf
from typing import Any, NamedTuple

from attrs import evolve

from algebras.basis import GroebnerBasis
from algebras.errors import AlgebraError
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.structure.central import facts_of
from algebras.structure.primes import jump_primes, primes_dividing
from algebras.structure.source import BasisSource
from rewrite import Limits, StopReason, UndecidedError, Watch
from rewrite.limits import Stopped

#: With no bound from the user, the table of an infinite quotient ends at this degree, or before
#: the first degree with this many torsion words.
DEFAULT_DEGREE = 8
DEFAULT_TORSION_WORDS = 5_000
#: No table is longer, whatever the bound.
MAX_DEGREE = 1_000
#: A run that has met a limit still gets this long to say what it has found.
LEAST_SECONDS = 1.0
#: How long the Hilbert series and the jumps may keep ranks and torsion from being printed.
BRIEF_SECONDS = 10.0


class Unknown(NamedTuple):
    """In place of a value that is not proved."""

    reason: str


class Report:
    """Works everything out at once, within what the basis has left of the limits.

    Attributes:
        stop: Why the basis's run ended, or else what cut this work short.
    """

    def __init__(self, basis: GroebnerBasis[Polynomial], limits: Limits) -> None:
        self.stop = basis.stop
        if basis.stop is StopReason.MEMORY:
            limits = Limits(limits.max_degree, LEAST_SECONDS)
        elif limits.time_limit is not None:
            left = limits.time_limit - basis.stats.seconds
            limits = evolve(limits, time_limit=max(left, LEAST_SECONDS))
        self._watch, self._deadline = Watch(limits), inf
        self._facts = facts = facts_of(basis, self._poll)
        self._cut_short: Unknown | None = None
        self.rank, self.growth = self._ask(facts.rank), self._ask(facts.gk_dimension)
        self.is_finite = self._ask(lambda: not facts.normal_words().growth)
        degrees = self._ask(lambda: self._degrees(limits.max_degree)) if facts.is_graded else ()
        degrees = () if isinstance(degrees, Unknown) else degrees
        # Ranks that need no Smith form come first, so that a limit leaves them known.
        early = degrees if facts.free_words_give_rank else ()
        ranks = {degree: self._ask(partial(facts.rank, degree)) for degree in early}
        self.graded = [
            (
                d,
                ranks[d] if early else self._ask(partial(facts.rank, d)),
                self._ask(partial(facts.torsion, d)),
            )
            for d in degrees
        ]
        self.torsion = self._ask(facts.torsion)
        largest = (t[-1] for *_, t in self.graded if t and not isinstance(t, Unknown))
        self._jumps_in_table = self._ask(partial(primes_dividing, facts.ring, largest))
        self.series = self._ask_briefly(facts.hilbert_series)
        self.jump_primes = self._ask_briefly(partial(self._jump_primes, limits))

    def _poll(self) -> None:
        self._watch.check()
        if self._watch.seconds > self._deadline:
            raise UndecidedError(f"not found in {BRIEF_SECONDS:g} seconds")

    def _ask_briefly(self, question: Callable[[], Any]) -> Any:
        self._deadline = self._watch.seconds + BRIEF_SECONDS
        return self._ask(question)

    def _jump_primes(self, limits: Limits) -> Sequence[Any]:
        if isinstance(self.torsion, Unknown) and not self._facts.basis.complete:
            raise UndecidedError("the basis is not proved complete")
        seconds = BRIEF_SECONDS
        if limits.time_limit is not None:
            seconds = min(seconds, max(limits.time_limit - self._watch.seconds, 0))
        options: Options = {"time_limit": seconds, "memory_limit": limits.memory_limit}
        source = BasisSource(self._facts.basis, {**options, "max_degree": limits.max_degree})
        source.known_facts = self._facts
        known = () if isinstance(self._jumps_in_table, Unknown) else self._jumps_in_table
        return jump_primes(source, None, known, self._poll)

    def _ask(self, question: Callable[[], Any]) -> Any:
        try:
            return self._cut_short or question()
        except (UndecidedError, AlgebraError) as error:
            return Unknown(str(error))
        except (Stopped, KeyboardInterrupt) as error:
            self.stop = error.reason if isinstance(error, Stopped) else StopReason.INTERRUPT
            self._cut_short = Unknown(f"stopped: {self.stop}")
            return self._cut_short

    def _degrees(self, bound: int | None) -> range:
        facts = self._facts
        normal, last = facts.staircase.normal.longest, facts.proved_degree
        if bound is not None:
            last = bound if normal <= last else min(last, bound)
        elif normal < inf and normal <= last:
            last = max(normal, 0)
        else:
            sizes = (facts.staircase.torsion.count(d) for d in range(DEFAULT_DEGREE + 1))
            large = (d - 1 for d, size in enumerate(sizes) if size > DEFAULT_TORSION_WORDS)
            last = min(last, next(large, DEFAULT_DEGREE if last == inf else last))
        return range(int(min(last, MAX_DEGREE)) + 1)

    def data(self) -> dict[str, Any]:
        """For JSON. What is not proved is None."""
        basis = self._facts.basis
        return {
            "rank": _number(self.rank),
            "torsion": self._elements(self.torsion),
            "graded": [
                {"degree": degree, "rank": _number(rank), "torsion": self._elements(torsion)}
                for degree, rank, torsion in self.graded
            ],
            "finitely_generated": None if isinstance(self.is_finite, Unknown) else self.is_finite,
            "jump_primes": self._elements(self.jump_primes),
            "hilbert_series": None if isinstance(self.series, Unknown) else str(self.series),
            "gk_dimension": _number(self.growth),
            "complete": basis.complete,
            "stop": self.stop,
        }

    def _elements(self, elements: Sequence[Any] | Unknown) -> list[int | str] | None:
        if isinstance(elements, Unknown):
            return None
        return [_integer_or_text(self._facts.ring.format(element)) for element in elements]

    def lines(self) -> Iterator[str]:
        """For reading."""
        is_field = self._facts.ring.is_field
        size = "dimension" if is_field else "rank"
        yield f"{size}: {_text(self.rank, _number)}"
        if not is_field:
            yield f"torsion: {_text(self.torsion, self._listed)}"
            yield f"dimension jumps at: {_text(self.jump_primes, self._listed)}"
            if isinstance(self.jump_primes, Unknown) and self.graded:
                yield f"in the degrees below, at: {_text(self._jumps_in_table, self._listed)}"
        if not isinstance(self.series, Unknown):
            kind = "" if self._facts.is_graded else " of the filtration by degree"
            yield f"Hilbert series{kind}: {self.series}"
        if not isinstance(self.growth, Unknown):
            yield f"Gelfand-Kirillov dimension: {_number(self.growth)}"
        rows = [("degree", size, "torsion")] + [
            (str(degree), _text(rank, str), _text(torsion, self._listed))
            for degree, rank, torsion in self.graded
        ]
        width = max(len(rank) for _, rank, _ in rows)
        for degree, rank, torsion in rows if self.graded else ():
            yield f"{degree:>6}  {rank:>{width}}" + f"  {torsion}" * (not is_field)

    def _listed(self, elements: Sequence[Any]) -> str:
        runs = ((self._facts.ring.format(e), len(list(run))) for e, run in groupby(elements))
        parts = (", ".join([text] * n) if n < 4 else f"{text} ({n} times)" for text, n in runs)
        return ", ".join(parts) or "none"


def _text(value: Any, show: Callable[[Any], object]) -> str:
    return f"unknown ({value.reason})" if isinstance(value, Unknown) else str(show(value))


def _number(value: int | float | Unknown) -> int | float | str | None:
    return None if isinstance(value, Unknown) else "infinite" if value == inf else value


def _integer_or_text(text: str) -> int | str:
    with suppress(ValueError):  # also for more digits than JSON readers take
        return int(text)
    return text
