"""Ideals of any algebra, as coded relations of the free algebra on its variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from attrs import evolve

from algebras.engine.setting import Setting, Side, Terms

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.ideal import Ideal


class CodedIdeal(NamedTuple):
    """The two-sided ideal of `two_sided`, plus the ideal on `side` of `one_sided`."""

    side: Side
    two_sided: list[Terms]
    one_sided: list[Terms]

    def mapped(self, image: Callable[[Terms], Terms]) -> CodedIdeal:
        """The same, with every generator replaced by its image."""
        return CodedIdeal(self.side, [*map(image, self.two_sided)], [*map(image, self.one_sided)])

    def with_relations(self, relations: Iterable[Terms]) -> CodedIdeal:
        """The sum with a two-sided ideal."""
        return self._replace(two_sided=[*self.two_sided, *relations])

    def in_algebra(self, algebra: Algebra) -> Ideal:
        """The ideal that this gives in an algebra with the same letters."""
        two_sided = algebra.ideal(filter(None, map(algebra._element, self.two_sided)))
        if self.side == "two-sided":
            return two_sided
        generators = filter(None, map(algebra._element, self.one_sided))
        return algebra.ideal(
            generators, self.side, modulo=two_sided if two_sided.generators else None
        )


def coded_ideal(ideal: Ideal) -> CodedIdeal:
    """The ideal with the rules of its monoid. That letters commute is left unsaid."""
    generators = [f._coded for f in ideal.generators]
    relations = [*ideal._background, *ideal.algebra._known_basis]
    if ideal.side == "two-sided":
        return CodedIdeal(ideal.side, generators + relations, [])
    return CodedIdeal(ideal.side, relations, generators)


def is_commutative(algebra: Algebra) -> bool:
    """Whether the letters commute without any rule saying so."""
    return bool(getattr(getattr(algebra, "monoid", None), "commutative", False))


def over_quotient(algebra: Algebra, setting: Setting) -> Setting:
    """The setting with two-sided relations, which the divisibility of a skew ring cannot take."""
    return setting if is_commutative(algebra) else evolve(setting, index_type=None)


def commutators(algebra: Algebra) -> list[Terms]:
    """x·y - y·x for all letters."""
    one, minus_one = algebra.ring.one, algebra.ring.from_int(-1)
    return [{x + y: one, y + x: minus_one} for x, y in combinations(algebra.order.alphabet, 2)]


def recoded(terms: Terms, codes: dict[int, int]) -> Terms:
    """The terms with letters renamed, no two to the same."""
    return {word.translate(codes): coefficient for word, coefficient in terms.items()}


def shift(first: int, count: int, by: int) -> dict[int, int]:
    """The renaming that moves consecutive letters."""
    return {code: code + by for code in range(first, first + count)}
