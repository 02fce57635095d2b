"""The engine's index for monoids in which two words have a least common multiple, or none."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations

from algebras.engine.plain import PlainIndex, PlainRule
from algebras.engine.protocols import ANNIHILATOR, FOREVER, Poll, Site
from rewrite.orders import Word


class DivisibilityIndex(PlainIndex, ABC):
    """A rule applies to the multiples of its leading word, and each pair has at most one site.

    The monoid must be cancellative and the order must respect the multiplication. Every
    polynomial is then saturated, and the sites' polynomials generate all syzygies.
    """

    @abstractmethod
    def dividing(self, word: Word) -> list[PlainRule]:
        """The rules whose leading word divides the word."""

    @abstractmethod
    def lcm(self, first: Word, second: Word) -> Word | None:
        """The least common multiple of two leading words."""

    def is_trivial(self, first: PlainRule, second: PlainRule) -> bool:
        """Whether the S-polynomial of the two is known to reduce to zero."""
        return False

    def occurrences(self, word: Word) -> Iterator[tuple[Word, int]]:
        return ((lead, 0) for lead in dict.fromkeys(rule.lead for rule in self.dividing(word)))

    def reducer(self, word: Word) -> tuple[PlainRule, int] | None:
        best = None
        for rule in self.dividing(word):
            if self._beats(rule, best):
                best = rule
        return None if best is None else (best, 0)

    @cached_property
    def _pairs(self) -> dict[int, list[tuple[Word, int, int]]]:
        """The positions of two rules with their lcm, by its length."""
        pairs = defaultdict(list)
        for (i, first), (j, second) in combinations(enumerate(self.rules), 2):
            if (word := self.lcm(first.lead, second.lead)) is not None:
                pairs[len(word)].append((word, i, j))
        return pairs

    def _is_critical(self, word: Word, first: PlainRule, second: PlainRule) -> bool:
        ring, divides = self.setting.ring, self.criterion.divides
        a, b, others = first.coefficient, second.coefficient, self.dividing(word)
        if not (divides(a, b) or divides(b, a)):
            common = ring.gcd(a, b)
            if not any(divides(rule.coefficient, common) for rule in others):
                return True
        if self.is_trivial(first, second):
            return False
        # The chain criterion, through shorter words only, so that no two pairs rely on each other.
        multiple = a if a == b else ring.lcm(a, b)
        return not any(
            divides(rule.coefficient, multiple)
            and self.lcm(rule.lead, first.lead) != word
            and self.lcm(rule.lead, second.lead) != word
            for rule in others
        )

    def _sites(
        self, length: int, enough: int, settled: Sequence[int], poll: Poll
    ) -> Iterator[Site]:
        ring = self.setting.ring
        for rule, done in zip(self.rules, settled, strict=True):
            is_open = len(rule.lead) == length and done < enough
            if is_open and ring.annihilator(rule.coefficient) != ring.zero:
                yield rule.lead, rule, 0, None, ANNIHILATOR
        for word, i, j in self._pairs.get(length, ()):
            if min(settled[i], settled[j]) < enough:
                poll()
                first, second = self.rules[i], self.rules[j]
                if self._is_critical(word, first, second):
                    if len(first.lead) < len(second.lead):
                        first, second = second, first
                    yield word, first, 0, second, 0

    def critical_sites(self, length: int, settled: Sequence[int], poll: Poll) -> list[Site]:
        return list(self._sites(length, length, settled, poll))

    def has_longer_site(self, length: int, settled: Sequence[int], poll: Poll) -> bool:
        lengths = {*self._pairs, *(len(rule.lead) for rule in self.rules)}
        return any(any(self._sites(n, FOREVER, settled, poll)) for n in lengths if n > length)
