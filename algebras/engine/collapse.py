"""A round whose coefficients swell: finding the small rules that lie behind the large ones.

While a matrix has no more rows than its rank, its last pivots are as large as a minor, and the
Hermite form has entries that are larger still. Surplus rows make all of it small again. Minors are
cheap, and show that collapse beforehand; see docs/mathematics/criterion.md.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Generic

from algebras.engine.plain_backend import plain_index
from algebras.engine.protocols import Rule, Site
from algebras.engine.setting import Setting, Terms
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E
from rings.echelon import Echelon
from rings.minors import Minors
from rings.swelling import SwellingError, wary

#: Beyond this rank, minors cost about as much as they could save.
_MAX_RANK = 30
#: Multiples are given up at a minor of this size, or after so many in succession that tell nothing.
_MAX_SIZE, _PATIENCE = 256, 4


class _Postponing(Echelon[Word, E]):
    """An echelon form that takes aside the rows that would make it swell."""

    postponed: list[Terms[E]] | None = None

    def _gcd_matrix(self, lead: E, row: Terms[E], column: Word) -> tuple[E, E, E, E, E] | None:
        if self.postponed is None:
            return super()._gcd_matrix(lead, row, column)
        try:
            with wary(bits=0):
                return super()._gcd_matrix(lead, row, column)
        except SwellingError:
            self.postponed.append(row)
            return None


class Collapse(Generic[E]):
    """One round's elimination over a domain, for an order that compares length first."""

    def __init__(self, setting: Setting[E], rules: Iterable[Rule[E]], poll: Poll) -> None:
        self._setting, self._index, self._poll = setting, plain_index(setting, rules), poll
        self._reducers: dict[Word, Terms[E] | None] = {}
        self._postponed: list[Terms[E]] = []
        self._echelon = _Postponing(setting.ring, setting.descending, self._reducer, poll)
        self._echelon.postponed, self._inserted = self._postponed, 0
        #: Those of the block: the postponed rows, and the pivots in their columns.
        self._minors = Minors(setting.ring, setting.descending)
        #: The block's columns, each with the leading coefficient of its latest pivot, if any.
        self._columns: dict[Word, E | None] = {}

    def is_found(self, sites: Sequence[Site[E]], length: int) -> bool:
        """Eliminate. Says whether that ended early, in a collapse, so that sites are left."""
        echelon, key = self._echelon, self._setting.descending
        ascending = sorted(sites, key=lambda site: key(site[0]), reverse=True)
        is_found = self._collapses(f for site in ascending for f in self._index.polynomials(site))
        pivots, postponed = dict(echelon.pivots), list(self._postponed)
        if postponed and not is_found and self._are_minors_cheap(_MAX_SIZE // 2):
            # A later round would multiply these rows too, but only after they have swollen.
            multiples = self._multiples([*postponed, *pivots.values()], length)
            is_found = self._collapses(multiples, is_optional=True)
        echelon.postponed = None
        if not is_found:
            echelon.pivots = pivots
        for row in self._collapsed_block() if is_found else postponed:
            echelon.insert(row)
        return is_found

    def rows(self) -> list[Terms[E]]:
        """The new rules."""
        return self._echelon.rows()

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns of the matrix."""
        return self._inserted + sum(map(bool, self._reducers.values())), len(self._reducers)

    def _reducer(self, word: Word) -> Terms[E] | None:
        if word not in self._reducers:
            found = self._index.reducer(word)
            self._reducers[word] = self._index.multiple(word, *found) if found else None
        return self._reducers[word]

    def _pivot(self, word: Word) -> Terms[E] | None:
        return self._echelon.pivots.get(word) or self._reducer(word)

    def _multiples(self, rows: Iterable[Terms[E]], length: int) -> Iterator[Terms[E]]:
        """The products with a letter that are within this length, the shortest first."""
        setting = self._setting
        for row in sorted(rows, key=lambda row: max(map(len, row))):
            if len(longest := max(row, key=len)) >= length:
                return
            side = setting.side if setting.find_marker(longest) >= 0 else "two-sided"
            for letter in setting.order.alphabet:
                if side != "left":
                    yield {word + letter: c for word, c in row.items()}
                if side != "right":
                    yield {letter + word: c for word, c in row.items()}

    def _collapses(self, rows: Iterable[Terms[E]], *, is_optional: bool = False) -> bool:
        """Insert rows until the modulus is small, and one more has not made it smaller."""
        minors, idle = self._minors, 0
        for row in rows:
            count, self._inserted = len(self._postponed), self._inserted + 1
            self._echelon.insert(row)
            for rest in self._postponed[count:]:
                before = len(minors), minors.modulus
                if len(minors) <= _MAX_RANK:
                    self._add_to_block(rest)
                idle = idle + 1 if before == (len(minors), minors.modulus) else 0
            if idle and self._is_modulus_small():
                return True
            if is_optional and (idle >= _PATIENCE or not self._are_minors_cheap(_MAX_SIZE)):
                return False
        return self._is_modulus_small()

    def _are_minors_cheap(self, size: int) -> bool:
        minors = self._minors
        return len(minors) <= _MAX_RANK and self._setting.ring.size(minors.minor) <= size

    def _is_modulus_small(self) -> bool:
        ring, minors = self._setting.ring, self._minors
        return 3 * ring.size(minors.modulus) < 2 * ring.size(minors.minor)

    def _add_to_block(self, row: Terms[E]) -> None:
        columns, row = self._columns, self._echelon.reduce(row)
        waiting = [*columns, *row]
        while waiting:
            lead = columns.setdefault(word := waiting.pop(), None)
            if (pivot := self._pivot(word)) and pivot[word] != lead:
                columns[word] = pivot[word]
                self._minors.insert(pivot := self._echelon.reduce(pivot, keep=word))
                waiting += [other for other in pivot if other not in columns]
        self._minors.insert(row)

    def _collapsed_block(self) -> list[Terms[E]]:
        """The block's echelon form, last row first. The diagonal rows keep its entries small."""
        echelon, key = self._echelon, self._setting.descending
        block: Echelon[Word, E] = Echelon(self._setting.ring, key, poll=self._poll)
        members = [*self._minors.diagonal(), *self._minors.triangle()]
        ascending = sorted(self._columns, key=key, reverse=True)
        pivots = [echelon.reduce(row, keep=w) for w in ascending if (row := self._pivot(w))]
        for row in [*members, *pivots, *self._postponed]:
            block.insert(row)
        return block.rows()[::-1]
