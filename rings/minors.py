"""Members of a module of rows that its minors vouch for, found with no Bézout identity."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, TypeVar

from rings.pacing import foresee
from rings.ring import E, Ring
from rings.vectors import add_multiple, combine

C = TypeVar("C")


class Minors(Generic[C, E]):
    """Bareiss's elimination over a domain, one row at a time.

    A row leads with the column of least `key`. Results begin with the last leading column.

    Attributes:
        minor: That of the independent rows, in their leading columns.
        modulus: A divisor of it. The gcd of all minors in those columns divides it.
    """

    def __init__(self, ring: Ring[E], key: Callable[[C], Any]) -> None:
        self._ring, self._key = ring, key
        self._pivots: dict[C, dict[C, E]] = {}
        #: For each of those rows, what it had in the earlier leading columns as they were cleared.
        self._entries: dict[C, dict[C, E]] = {}
        self.minor = self.modulus = ring.one

    def __len__(self) -> int:
        return len(self._pivots)

    def _quotient(self, multiples: Iterable[tuple[E, Mapping[C, E]]], divisor: E) -> dict[C, E]:
        foresee()
        ring, row = self._ring, combine(self._ring, *multiples)
        return row if divisor == ring.one else {c: ring.divide(row[c], divisor) for c in row}

    def insert(self, given: Mapping[C, E]) -> None:
        """Add a row."""
        ring, row, last = self._ring, dict(given), self._ring.one
        entries: dict[C, E] = {}
        for column, pivot in self._pivots.items():
            entries[column], lead = row.get(column, ring.zero), pivot[column]
            row = self._quotient([(lead, row), (ring.neg(entries[column]), pivot)], last)
            last = lead
        if not row:
            for minor in self._exchanged(entries):
                self.modulus = ring.gcd(self.modulus, minor)
        else:
            first = min(row, key=self._key)
            self._pivots[first], self._entries[first], self.minor = row, entries, row[first]
            self.modulus = ring.divide(ring.mul(self.modulus, self.minor), last)

    def _exchanged(self, entries: Mapping[C, E]) -> Iterator[E]:
        """The minors that have a dependent row in place of one of the others."""
        ring, rest = self._ring, combine(self._ring, (self.minor, entries))
        for column, pivot in reversed(self._pivots.items()):
            foresee()
            if rest.get(column, ring.zero) != ring.zero:
                yield (minor := ring.divide(rest[column], pivot[column]))
                add_multiple(ring, rest, ring.neg(minor), self._entries[column])

    def _last_first(self, rows: Mapping[C, dict[C, E]]) -> list[dict[C, E]]:
        return [rows[column] for column in sorted(rows, key=self._key, reverse=True)]

    def triangle(self) -> list[dict[C, E]]:
        """Members of the rows' span, one for each leading column, whose entries are minors."""
        return self._last_first(self._pivots)

    def diagonal(self) -> list[dict[C, E]]:
        """Members of the rows' span, with `modulus` in one leading column and 0 in the rest."""
        ring, found = self._ring, dict[C, dict[C, E]]()
        for column, pivot in reversed(self._pivots.items()):
            later = [(ring.neg(pivot[other]), found[other]) for other in found if other in pivot]
            found[column] = self._quotient([(self.modulus, pivot), *later], pivot[column])
        return self._last_first(found)
