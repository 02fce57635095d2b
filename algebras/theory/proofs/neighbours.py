"""Linear algebra among the multiples of the relations that share words with a given sum."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from heapq import heappop, heappush
from typing import Generic

from algebras.core.allowance import TERM_SIZE, Allowance, SpentError, size_of
from algebras.core.relations import Relations
from algebras.engine.setting import Terms
from algebras.records.derivation import Cofactors
from algebras.records.traced_echelon import TracedEchelon
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E

Product = tuple[Word, int, Word]

MAX_ROWS = 3_000
#: A step handles this many characters of coefficients.
_STEP_SIZE = 20


class Neighbours(Generic[E]):
    """The products left · input · right, in a free algebra or a free module over it."""

    def __init__(self, relations: Relations[E], allowance: Allowance, poll: Poll) -> None:
        self._ring, self._setting, self._inputs = (
            relations.ring,
            relations.setting,
            relations.inputs,
        )
        self._allowance, self._poll, self._weight = allowance, poll, 1
        self._parts = [
            (position, part)
            for position, terms in enumerate(self._inputs)
            for part in sorted(terms, key=_ascending)[-2:]
        ]

    def _spend(self, steps: int) -> None:
        self._poll()
        self._allowance.spend(steps)

    def _row(self, product: Product) -> Terms[E]:
        left, position, right = product
        return {left + word + right: c for word, c in self._inputs[position].items()}

    def _placements(self, word: Word) -> Iterator[Product]:
        """The products in which one of an input's two longest words gives this word."""
        side = self._setting.side
        self._spend(len(self._parts) // 8)
        for position, part in self._parts:
            at = word.find(part)
            while at >= 0:
                left, right = word[:at], word[at + len(part) :]
                # In a one-sided module nothing lies beyond the marker.
                if {"right": left + part, "left": part + right}.get(side, True):
                    yield left, position, right
                at = word.find(part, at + 1)

    def _echelon(self) -> TracedEchelon[Product, E]:
        def poll(seconds: float = 0.0, memory: int = 0, /) -> None:
            work, echelon.work = echelon.work, 0
            self._spend(self._weight * work)

        echelon: TracedEchelon[Product, E] = TracedEchelon(
            self._ring, lambda word: (-len(word), word), poll
        )
        self._weight = 1
        return echelon

    def _insert(self, echelon: TracedEchelon[Product, E], product: Product, row: Terms[E]) -> None:
        # Where coefficients swell, few steps use up the allowance.
        rest, used = echelon.divide(row)
        sizes = size_of(self._ring, rest), size_of(self._ring, used)
        mean = max(sizes[0] // max(len(rest), 1), sizes[1] // max(len(used), 1), TERM_SIZE)
        self._weight = 1 + (mean - TERM_SIZE) // _STEP_SIZE
        echelon.insert(product, row)

    def _rows(self, cofactors: Cofactors[E]) -> dict[Product, Terms[E]]:
        """The products in use, then others that stray from their words by one word at most."""
        rows = {product: self._row(product) for product in sorted(cofactors, key=_simplicity)}
        words = {word for row in rows.values() for word in row}
        longest = max(map(len, words), default=0)
        nearby: dict[Product, Terms[E]] = {}
        for word in sorted(words, key=_ascending):
            if len(nearby) > 4 * MAX_ROWS:
                break
            for product in self._placements(word):
                if product not in rows and product not in nearby:
                    self._spend(1)
                    strays = (row := self._row(product)).keys() - words
                    if len(strays) <= 1 and all(len(stray) <= longest for stray in strays):
                        nearby[product] = row
        # A word that only one row has cannot cancel.
        counts = Counter(word for row in nearby.values() for word in row.keys() - words)
        for product in sorted(nearby, key=_simplicity):
            if len(rows) < MAX_ROWS and all(counts[word] != 1 for word in nearby[product]):
                rows[product] = nearby[product]
        return rows

    def syzygies(self, cofactors: Cofactors[E]) -> list[Cofactors[E]]:
        """Relations among the products in use and their neighbours, as far as allowed."""
        echelon = self._echelon()
        with suppress(SpentError):
            for product, row in self._rows(cofactors).items():
                self._insert(echelon, product, row)
        return echelon.syzygies()

    def solution(self, member: Terms[E], longest: int) -> Cofactors[E] | None:
        """Cofactors found by going out from the member's words, through none that is longer."""
        words: set[Word] = set()
        seen: set[Product] = set()
        queue: list[tuple[int, int, int, tuple[int, Product]]] = []
        own = max(map(len, member))

        def reach(more: Iterable[Word], distance: int) -> None:
            words.update(new := sorted(word for word in more if word not in words))
            for product in (product for word in new for product in self._placements(word)):
                if product not in seen:
                    seen.add(product)
                    self._spend(len(row := self._row(product)))
                    if (length := max(map(len, row))) <= longest:
                        strays = len(row.keys() - words)
                        rank = distance + max(0, length - own), strays, distance
                        heappush(queue, (*rank, _simplicity(product)))

        echelon, rest = self._echelon(), member
        reach(member, 0)
        while rest and queue:
            _, _, distance, (_, product) = heappop(queue)
            self._insert(echelon, product, row := self._row(product))
            rest = echelon.divide(rest)[0]
            reach(row, distance + 1)
        return None if rest else echelon.divide(member)[1]


def _ascending(word: Word) -> tuple[int, Word]:
    return len(word), word


def _simplicity(product: Product) -> tuple[int, Product]:
    return len(product[0]) + len(product[2]), product
