"""Commutative words: their letters are sorted, the greatest first, and they divide as multisets."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property
from itertools import pairwise
from math import inf
from operator import le

from algebras.engine.plain import PlainRule
from algebras.engine.protocols import Rule
from algebras.engine.setting import Terms
from algebras.monoids.divisibility import DivisibilityIndex
from rewrite.orders import Word


def sort_letters(word: Iterable[str]) -> Word:
    """The one spelling of a commutative word."""
    return "".join(sorted(word))


def _without(word: Word, divisor: Word) -> Word:
    for letter in set(divisor):
        word = word.replace(letter, "", divisor.count(letter))
    return word


class CommutativeIndex(DivisibilityIndex):
    """Polynomial rings. A monoid's own rules are binomials, and pairs with them saturate."""

    @cached_property
    def _fields(self) -> dict[str, tuple[int, int]]:
        """For each letter, where its bits begin and the highest power in a leading word."""
        highest: Counter[str] = Counter()
        for lead in self._by_lead:
            highest |= Counter(lead)
        fields, offset = {}, 0
        for letter, width in highest.items():
            fields[letter], offset = (offset, width), offset + width
        return fields

    def _bits(self, word: Word) -> int:
        """The exponents in unary, so that dividing is inclusion and the lcm is the union."""
        bits, fields = 0, self._fields
        for letter in fields.keys() & word:
            offset, width = fields[letter]
            bits |= ((1 << min(word.count(letter), width)) - 1) << offset
        return bits

    @cached_property
    def _lead_bits(self) -> dict[Word, int]:
        return {lead: self._bits(lead) for lead in self._by_lead}

    @cached_property
    def _rule_bits(self) -> list[tuple[int, PlainRule]]:
        return [(self._lead_bits[rule.lead], rule) for rule in self.rules]

    @cached_property
    def _marker_bits(self) -> int:
        marker = self.setting.marker()
        return sum(1 << at for letter, (at, _) in self._fields.items() if letter >= marker)

    def _arranged(self, letters: Word) -> Word:
        word = "".join(sorted(letters))
        if self.setting.side == "right" and word[-1:] >= self.setting.marker():
            return word[-1] + word[:-1]
        return word

    def dividing(self, word: Word) -> list[PlainRule]:
        absent = ~self._bits(word)
        return [rule for bits, rule in self._rule_bits if not bits & absent]

    def lcm(self, first: Word, second: Word) -> Word | None:
        if self.lcm_length(first, second) is None:
            return None
        return self._arranged(first + _without(second, first))

    def lcm_length(self, first: Word, second: Word) -> int | None:
        union = self._lead_bits[first] | self._lead_bits[second]
        return union.bit_count() if (union & self._marker_bits).bit_count() < 2 else None

    def is_trivial(self, first: Rule, second: Rule) -> bool:
        """Buchberger's product criterion. Two elements of a module share their marker."""
        ring = self.setting.ring
        return not self._lead_bits[first.lead] & self._lead_bits[second.lead] and (
            ring.gcd(first.coefficient, second.coefficient) == ring.one
        )

    def cofactors(self, word: Word, rule: Rule, at: int) -> tuple[Word, Word]:
        rest = _without(word, rule.lead)
        has_marker = self.setting.find_marker(rest) >= 0
        return (rest, "") if has_marker != (self.setting.side == "left") else ("", rest)

    def multiple(self, word: Word, rule: Rule, at: int) -> Terms:
        rest, arranged = _without(word, rule.lead), self._arranged
        return {arranged(rest + middle): c for middle, c in rule.terms().items()}


class CommutativeRewriter:
    """What `Rewriter` does for strings, for rules between commutative words."""

    def __init__(self, rules: Iterable[tuple[Word, Word]]) -> None:
        self._rules = [(Counter(left), Counter(right)) for left, right in rules]

    def normal_form(self, word: Word, poll: Callable[[], None] | None = None) -> Word:
        """The sorted word to which no rule applies."""
        if not self._rules:
            return sort_letters(word)
        powers, changed = Counter(word), True
        while changed:
            changed = False
            for left, right in self._rules:
                if times := min(powers[letter] // power for letter, power in left.items()):
                    powers.subtract({letter: times * power for letter, power in left.items()})
                    powers.update({letter: times * power for letter, power in right.items()})
                    changed = True
            if poll:
                poll()
        return sort_letters(powers.elements())

    def _is_irreducible(self, word: Word) -> bool:
        powers = Counter(word)
        return not any(left <= powers for left, _ in self._rules)

    def irreducible_words(self, alphabet: str) -> Iterator[Word]:
        """The irreducible words, shortest first."""
        level = [""]
        while level:
            yield from level
            longer = (w + x for w in level for x in reversed(alphabet) if x >= w[-1:])
            level = list(filter(self._is_irreducible, longer))

    def count_irreducible(self, alphabet: str) -> int | float:
        """Their number: the volume under the staircase of left sides, a slice at a time."""
        if len({min(left) for left, _ in self._rules if len(left) == 1}) < len(alphabet):
            return inf

        @cache
        def volume(corners: frozenset[tuple[int, ...]]) -> int:
            if not corners:
                return 1
            if not all(map(any, corners)):
                return 0
            heights = sorted({0, *(corner[0] for corner in corners)})
            return sum(
                (high - low) * volume(_minimal({c[1:] for c in corners if c[0] <= low}))
                for low, high in pairwise(heights)
            )

        return volume(frozenset(tuple(left[x] for x in alphabet) for left, _ in self._rules))


def _minimal(corners: set[tuple[int, ...]]) -> frozenset[tuple[int, ...]]:
    return frozenset(c for c in corners if not any(d != c and all(map(le, d, c)) for d in corners))
