"""From the cofactors of a run to a certificate that holds in the free algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations
from typing import Generic

from algebras import checker
from algebras.core.algebra import CodedAlgebra, wrapped
from algebras.core.budget import Budget
from algebras.core.presented import PresentedMonoid
from algebras.core.relations import Relations, ideal_of
from algebras.engine.setting import Side, Terms
from algebras.records.certificates import Summand, certificate_data
from algebras.records.derivation import Cofactors, Derivation
from algebras.theory.proofs.neighbours import Product
from algebras.theory.proofs.shortening import shortened
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E
from rings.vectors import add_multiple


class Statement(Generic[E]):
    """An ideal as a certificate states it, in the free algebra.

    Attributes:
        algebra: The free algebra.
        inputs: The generators, those of the quotient, those that define the algebra, and the
            commutators if it is declared commutative.
        sides: For each, the side on which it may be multiplied.
    """

    def __init__(self, ideal: Relations[E]) -> None:
        self.ideal, self.algebra, self._ring = ideal, ideal.algebra.free(), ideal.ring
        monoid, binomial = ideal.algebra.monoid, ideal.algebra.binomial
        self._defining = [binomial(u, v) for u, v in monoid.equations]
        self.inputs = [*map(ideal.unmarked, ideal.inputs), *self._defining]
        self._commutators: dict[Word, int] = {}
        for x, y in combinations(monoid.order.alphabet if monoid.commutative else "", 2):
            self._commutators[y + x] = len(self.inputs)
            self.inputs.append(binomial(y + x, x + y))
        count = len(ideal.generators)
        self.sides: tuple[Side, ...] = tuple(
            ideal.side if at < count else "two-sided" for at in range(len(self.inputs))
        )

    def coded(self, claim: Terms[E]) -> Terms[E]:
        """A polynomial of the free algebra as the ideal's run takes it."""
        return self.ideal.marked(self.ideal.algebra.reduced(claim))

    def certificate(
        self,
        claim: Terms[E],
        cofactors: Cofactors[E],
        budget: Budget,
        is_fit: Callable[[Iterable[Product]], bool] = lambda products: True,
    ) -> list[Summand[E]]:
        """The short, checked certificate of a stated member, from its cofactors in the run.

        Shortening does not lead from products that are fit to others that are not.
        """
        ring, poll = self._ring, budget.check
        free: Cofactors[E] = {}
        for (left, at, right), factor in cofactors.items():
            poll()
            if at < len(self.ideal.inputs):
                product = self._normal(left), at, self._normal(right)
                add_multiple(ring, free, factor, {product: ring.one})
        # What is left is zero in the algebra, though not yet in the free one.
        if self._defining:
            free |= self._by_defining_relations(self._rest(claim, free, poll), budget)
        if self._commutators:
            free |= self._by_commuting(self._rest(claim, free, poll), poll)
        stated = self._stated
        found = shortened(
            stated,
            stated.marked(claim),
            self._marked(free),
            budget,
            lambda c: is_fit(self._unmarked(c)),
        )
        free = self._unmarked(found)
        key = self.algebra.order.descending
        products = sorted(free, key=lambda p: (p[1], key(p[0]), key(p[2])))
        summands = [(free[product], *product) for product in products]
        poll()
        checker.verify(
            certificate_data(self.algebra, self.inputs, claim, summands, self.sides), ring
        )
        return summands

    @cached_property
    def _stated(self) -> Relations[E]:
        count = len(self.ideal.generators)
        return ideal_of(self.algebra, self.inputs[:count], self.ideal.side, self.inputs[count:])

    def _marked(self, cofactors: Cofactors[E]) -> Cofactors[E]:
        """In a one-sided ideal, the cofactors of a two-sided relation carry the marker."""
        side, e, count = self.ideal.side, self.algebra.marker, len(self.ideal.generators)
        before, after = e * (side == "right"), e * (side == "left")
        return {
            (u, at, v) if at < count else (before + u, at, v + after): c
            for (u, at, v), c in cofactors.items()
        }

    def _unmarked(self, cofactors: Cofactors[E]) -> Cofactors[E]:
        e = self.algebra.marker
        return {(u.strip(e), at, v.strip(e)): c for (u, at, v), c in cofactors.items()}

    def _normal(self, word: Word) -> Word:
        """A cofactor as a word of the algebra, without the marker of a one-sided ideal."""
        return self.ideal.algebra.monoid.normal_form(word.replace(self.algebra.marker, ""))

    def _rest(self, claim: Terms[E], cofactors: Cofactors[E], poll: Poll) -> Terms[E]:
        rest = dict(claim)
        for (left, at, right), factor in cofactors.items():
            poll()
            add_multiple(
                self._ring, rest, self._ring.neg(factor), wrapped(left, self.inputs[at], right)
            )
        return rest

    @cached_property
    def _presentation(self) -> Derivation[E]:
        """A run on the algebra's defining relations, whose own completion left no history."""
        monoid = self.ideal.algebra.monoid
        free = PresentedMonoid(monoid.variables, monoid.order, commutative=monoid.commutative)
        cover = CodedAlgebra(self._ring, free)
        return Derivation(ideal_of(cover, map(cover.reduced, self._defining)))

    def _by_defining_relations(self, terms: Terms[E], budget: Budget) -> Cofactors[E]:
        derivation = self._presentation
        member = derivation.basis.relations.algebra.reduced(terms)
        derivation.reach(member, budget)
        found = derivation.cofactors(member, budget.check).items()
        return {(u, at + len(self.ideal.inputs), v): c for (u, at, v), c in found}

    def _by_commuting(self, terms: Terms[E], poll: Poll) -> Cofactors[E]:
        cofactors: Cofactors[E] = {}
        for word, factor in terms.items():
            poll()
            swaps = ((u, self._commutators[pair], v) for u, pair, v in sorting_swaps(word))
            add_multiple(self._ring, cofactors, factor, dict.fromkeys(swaps, self._ring.one))
        return cofactors


def sorting_swaps(word: Word) -> Iterator[tuple[Word, Word, Word]]:
    """The steps of an insertion sort: the pair that is swapped, and what is left and right."""
    for end in range(1, len(word)):
        at = end
        while at and word[at - 1] > word[at]:
            left, pair, right = word[: at - 1], word[at - 1 : at + 1], word[at + 1 :]
            yield left, pair, right
            word, at = left + pair[::-1] + right, at - 1
