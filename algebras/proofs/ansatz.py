"""Linear equations in unknown polynomials, modulo the assumptions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from algebras.basis import GroebnerBasis
from algebras.engine.plain import PlainBackend
from algebras.engine.protocols import Poll
from algebras.engine.setting import Coefficient, Terms
from algebras.polynomial import Polynomial
from algebras.proofs.linear import TracedEchelon
from algebras.proofs.quiver import Quiver
from rewrite.orders import Word
from rings import Echelon

#: The words that one unknown may be made of. Elimination is quadratic in their number.
MAX_WORDS = 4_000

#: An unknown's name with one of its words.
Unknown = tuple[str, Word]


class Ansatz:
    """Unknowns are sums of words with unknown coefficients. An equation is a polynomial."""

    def __init__(self, basis: GroebnerBasis[Polynomial], poll: Poll) -> None:
        self._algebra, self._setting, self._poll = basis.algebra, basis._run.setting, poll
        self._index = PlainBackend(self._setting).index(basis._run.result.by_lead.values())
        self._reducer = cache(self._reducer_row)
        # A column is the number of an equation, as a character, followed by a word.
        self._system: TracedEchelon[Unknown] = TracedEchelon(
            self._algebra.ring,
            lambda column: (column[0], self._setting.descending(column[1:])),
            poll,
            self._numbered_reducer,
        )

    def _reducer_row(self, word: Word) -> Terms | None:
        found = self._index.reducer(word)
        return found and self._index.multiple(word, *found)

    def _numbered_reducer(self, column: Word) -> tuple[None, Terms] | None:
        row = self._reducer(column[1:])
        return None if row is None else (None, {column[0] + w: c for w, c in row.items()})

    def words(
        self, quiver: Quiver, names: Sequence[str], ends: set[str], length: int, *, backwards: bool
    ) -> Iterator[Word]:
        """The paths into `ends`, or with `backwards` out of them, that shorter ones do not give."""
        algebra = self._algebra
        span: Echelon[Word, Any] = Echelon(
            algebra.ring, self._setting.descending, self._reducer, self._poll
        )
        steps = [
            (algebra._code([x]), (s, t) if backwards else (t, s))
            for x, s, t in quiver.edges
            if x in names
        ]
        level = {"": ends}
        for _ in range(length + 1):
            longer: dict[Word, set[str]] = {}
            for word in sorted(level, key=self._setting.descending, reverse=True):
                if len(span.pivots) >= MAX_WORDS:
                    return
                # A word that depends on earlier ones passes that on to all its extensions.
                if span.insert(algebra._element({word: algebra.ring.one})._coded):
                    yield word
                    for letter, (near, far) in steps:
                        if near in level[word]:
                            extended = letter + word if backwards else word + letter
                            longer.setdefault(extended, set()).add(far)
            level = longer

    @staticmethod
    def _row(equations: Iterable[Polynomial]) -> Terms:
        return {chr(at) + w: c for at, f in enumerate(equations) for w, c in f._coded.items()}

    def add(self, unknown: Unknown, contributions: Iterable[Polynomial]) -> None:
        """Enter a word with what it adds to each equation."""
        self._system.insert(unknown, self._row(contributions))

    def solve(self, values: Iterable[Polynomial]) -> dict[Unknown, Coefficient] | None:
        """Coefficients for which the contributions add up to these values, if there are any."""
        rest, solution = self._system.divide(self._row(values))
        return None if rest else solution

    def kernel(self) -> list[dict[Unknown, Coefficient]]:
        """Generators of the coefficients for which the contributions vanish."""
        return self._system.syzygies()

    def value(self, name: str, solution: Mapping[Unknown, Coefficient]) -> Polynomial:
        """The polynomial that a solution gives to an unknown."""
        return self._algebra._element({w: c for (x, w), c in solution.items() if x == name})
