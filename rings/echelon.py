"""Sparse echelon forms: reduced row echelon over a field, Hermite or Howell over a ring."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import heapify, heappop, heappush
from typing import Any, Generic, TypeVar

from gmpy2 import mpq

from rings.errors import BrokenRingError
from rings.pacing import STRIDE, foresee, in_strides
from rings.ring import E, Ring
from rings.vectors import BULKY, combine, watchful_product

C = TypeVar("C")


class Echelon(Generic[C, E]):
    """A growing module of sparse rows, kept in its one reduced echelon form.

    A row maps columns to non-zero entries, and leads with the column of least `key`. `given`
    supplies rows that are in echelon form already, each when its leading column is first met;
    their leading entries are canonical associates. `poll` is called often, and may raise.
    """

    def __init__(
        self,
        ring: Ring[E],
        key: Callable[[C], Any] = lambda column: column,
        given: Callable[[C], Mapping[C, E] | None] = lambda column: None,
        poll: Callable[[], None] = lambda: foresee(),
    ) -> None:
        self.ring, self.key, self._given, self._poll = ring, key, given, poll
        #: The rows that insertion has produced, by leading column.
        self.pivots: dict[C, dict[C, E]] = {}

    def leading_column(self, row: Mapping[C, E]) -> C | None:
        """The row's first column, or None if the row counts as zero."""
        return min(row, key=self.key, default=None)

    def reduce(self, row: Mapping[C, E], keep: C | None = None) -> dict[C, E]:
        """The row with a canonical remainder in every pivot column other than `keep`."""
        ring, key, pivots, given = self.ring, self.key, self.pivots, self._given
        add, mul = ring.operations()
        zero, one = ring.zero, ring.one
        sums_take_gcds = type(zero) is mpq
        entries = dict(row)
        queue = [(key(column), column) for column in entries]
        heapify(queue)
        result = {}
        while queue:
            column = heappop(queue)[1]
            value = entries[column]
            if value != zero and column != keep and (pivot := pivots.get(column) or given(column)):
                self._poll()
                lead = pivot[column]
                quotient, value = (value, zero) if lead == one else ring.divmod(value, lead)
                if quotient != zero:
                    factor = ring.neg(quotient)
                    if factor.__sizeof__() > BULKY:
                        mul = watchful_product(ring)
                    terms = pivot.items()
                    for other, entry in terms if len(pivot) <= STRIDE else in_strides(terms):
                        term = mul(factor, entry)
                        if other in entries:
                            if sums_take_gcds and term.__sizeof__() > BULKY:
                                add = ring.add
                            entries[other] = add(entries[other], term)
                        else:
                            entries[other] = term
                            heappush(queue, (key(other), other))
            del entries[column]
            if value != zero:
                result[column] = value
        return result

    def insert(self, row: Mapping[C, E]) -> bool:
        """Add a row, and say whether the module grew. If this raises, nothing has changed."""
        before: dict[C, dict[C, E] | None] = {}
        try:
            self._insert(row, before)
        except BaseException:
            for column, pivot in before.items():
                if pivot is None:
                    self.pivots.pop(column, None)
                else:
                    self.pivots[column] = pivot
            raise
        return bool(before)

    def _insert(self, row: Mapping[C, E], before: dict[C, dict[C, E] | None]) -> None:
        """`before` gets what each changed column held at first."""
        ring, waiting = self.ring, [row]
        while waiting:
            self._poll()
            rest = self.reduce(waiting.pop())
            column = self.leading_column(rest)
            if column is None:
                continue
            if old := self.pivots.get(column) or self._given(column):
                if (matrix := self._gcd_matrix(old[column], rest, column)) is None:
                    continue
                lead, s, t, u, v = matrix
                if lead == old[column]:
                    raise BrokenRingError(
                        f"{ring} leaves the remainder {ring.format(rest[column])} modulo "
                        f"{ring.format(lead)}, although that is a multiple"
                    )
                waiting.append(combine(ring, (u, old), (v, rest)))
                rest = combine(ring, (s, old), (t, rest))
            else:
                rest = combine(ring, (ring.canonical_unit(rest[column]), rest))
            if (annihilator := ring.annihilator(rest[column])) != ring.zero:
                waiting.append(combine(ring, (annihilator, rest)))
            self._set_pivot(column, rest, before)

    def _gcd_matrix(self, lead: E, row: dict[C, E], column: C) -> tuple[E, E, E, E, E] | None:
        """That of a pivot and a row. A subclass may take the row aside instead, and give None."""
        return self.ring.gcd_matrix(lead, row[column])

    def _set_pivot(self, column: C, row: dict[C, E], before: dict[C, dict[C, E] | None]) -> None:
        before.setdefault(column, self.pivots.get(column))
        # Keeping every pivot reduced is what stops integer entries from swelling.
        self.pivots[column] = self.reduce(row, keep=column)
        above = [c for c, pivot in self.pivots.items() if column in pivot and c != column]
        for other in sorted(above, key=self.key, reverse=True):
            before.setdefault(other, self.pivots[other])
            self.pivots[other] = self.reduce(self.pivots[other], keep=other)

    def rows(self) -> list[dict[C, E]]:
        """The pivots, from the first leading column to the last."""
        return [self.pivots[column] for column in sorted(self.pivots, key=self.key)]


def echelon_form(ring: Ring[E], matrix: Iterable[Sequence[object]]) -> list[list[E]]:
    """The non-zero rows of the canonical echelon form of a matrix.

    >>> from rings import Zmod
    >>> echelon_form(Zmod(12), [[8, 1]])
    [[4, 2], [0, 3]]
    """
    echelon: Echelon[int, E] = Echelon(ring)
    width = None
    for number, row in enumerate(matrix, 1):
        if width not in (None, len(row)):
            raise ValueError(f"row {number} has {len(row)} entries, the rows before it {width}")
        width = len(row)
        echelon.insert({j: c for j, c in enumerate(map(ring, row)) if c != ring.zero})
    return [[row.get(j, ring.zero) for j in range(width or 0)] for row in echelon.rows()]
