"""From the cofactors of a run to a certificate that holds in the free algebra."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from typing import Any

from algebras.algebra import Algebra, FreeAlgebra
from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll
from algebras.engine.setting import Side, Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.options import Options, checked_limits
from algebras.polynomial import Polynomial
from algebras.proofs.certificate import Certificate, Term
from algebras.proofs.derivation import Cofactors, Derivation, cofactors_of, no_limit
from algebras.proofs.shortening import shortened
from rewrite import StopReason, UndecidedError, Watch
from rewrite.limits import Stopped
from rewrite.orders import Word
from rings.errors import ParseError
from rings.vectors import add_multiple


def certificate_of(
    basis: GroebnerBasis[Any], element: Any, options: Options | None = None
) -> Certificate:
    """The checked certificate that an element is in the basis's ideal.

    Of the options, the limits on time and memory count. At either it raises `UnfinishedError`.
    """
    ideal, poll = basis.ideal, Watch(checked_limits(options or {})).check
    if not isinstance(ideal, Ideal):
        raise AlgebraError("a certificate is about an ideal; `lift` gives a submodule's cofactors")
    if "_statement" not in vars(basis):
        vars(basis)["_statement"] = Statement(ideal)
    statement: Statement = vars(basis)["_statement"]
    try:
        cofactors = cofactors_of(basis, ideal._encode(element), poll)
        return statement.certificate(statement.stated(element), cofactors, poll)
    except Stopped as stopped:
        raise UnfinishedError(stopped.reason) from None


class UnfinishedError(UndecidedError):
    """A limit came before the certificate was built."""

    def __init__(self, stop: StopReason) -> None:
        super().__init__(f"the {stop} limit came before the certificate was built")
        self.stop = stop


class Statement:
    """An ideal as a certificate states it, in the free algebra.

    The relations are the generators, those of `modulo`, those that define the algebra, and the
    commutators if it is declared commutative.
    """

    def __init__(self, ideal: Ideal) -> None:
        self._ideal, algebra = ideal, ideal.algebra
        self._ring, order = algebra.ring, algebra.order
        self.algebra = FreeAlgebra(self._ring, algebra.variables, order.name, order.weights)
        monoid = getattr(algebra, "monoid", None)
        self._is_commutative = monoid is not None and monoid.commutative
        self._defining = (
            algebra._known_basis
            if monoid is None
            else [self.algebra(text)._coded for text in monoid.relations]
        )
        self._first_defining = len(ideal._relations)
        relations = [*(f._coded for f in ideal.generators), *ideal._background, *self._defining]
        self._commutators: dict[Word, int] = {}
        for x, y in combinations(order.alphabet if self._is_commutative else "", 2):
            self._commutators[y + x] = len(relations)
            relations.append({y + x: self._ring.one, x + y: self._ring.from_int(-1)})
        self._inputs: list[Terms] = relations
        self.relations = tuple(Polynomial(self.algebra, terms) for terms in relations)
        count = len(ideal.generators)
        self.sides: tuple[Side, ...] = tuple(
            ideal.side if at < count else "two-sided" for at in range(len(relations))
        )

    def stated(self, element: Any) -> Polynomial:
        """An element in the free algebra. Text keeps its words, where it has no inverses."""
        if isinstance(element, str):
            with suppress(ParseError):
                return self.algebra(element)
        return Polynomial(self.algebra, self._ideal._decode(self._ideal._encode(element))._coded)

    def certificate(
        self, claim: Polynomial, cofactors: Cofactors, poll: Poll = no_limit
    ) -> Certificate:
        """The short, checked certificate of a stated member, from its cofactors in the run."""
        ring, spell = self._ring, self.algebra._spell
        free: Cofactors = {}
        for (left, at, right), factor in cofactors.items():
            poll()
            if at < self._first_defining:
                product = self._normal(left), at, self._normal(right)
                add_multiple(ring, free, factor, {product: ring.one})
        # What is left is zero in the algebra, though not yet in the free one.
        if self._defining:
            free |= self._by_defining_relations(self._rest(claim, free, poll), poll)
        if self._is_commutative:
            free |= self._by_commuting(self._rest(claim, free, poll), poll)
        free = shortened(ring, self._inputs, free, self.sides, poll)
        key = self.algebra.order.descending
        products = sorted(free, key=lambda p: (p[1], key(p[0]), key(p[2])))
        terms = tuple(Term(free[u, at, v], spell(u), at, spell(v)) for u, at, v in products)
        certificate = Certificate(self.relations, claim, terms, self.sides)
        poll()
        certificate.verify()
        return certificate

    def _normal(self, word: Word) -> Word:
        """A cofactor as a word of the algebra, without the marker of a one-sided ideal."""
        plain = word.replace(self._ideal._setting.marker(), "")
        return next(iter(self._ideal.algebra._element({plain: self._ring.one})._coded))

    def _rest(self, claim: Polynomial, cofactors: Cofactors, poll: Poll) -> Terms:
        rest = dict(claim._coded)
        for (left, at, right), factor in cofactors.items():
            poll()
            product = {left + word + right: c for word, c in self._inputs[at].items()}
            add_multiple(self._ring, rest, self._ring.neg(factor), product)
        return rest

    @cached_property
    def _presentation(self) -> Derivation:
        """A run on the algebra's defining relations, whose own completion left no history."""
        cover: Algebra = self.algebra
        if self._is_commutative:
            from algebras.monoids import Monoid, MonoidRing

            order = cover.order
            free = Monoid(cover.variables, (), order.name, order.weights, commutative=True)
            cover = MonoidRing(self._ring, free)
        return Derivation(cover.ideal(map(cover._element, self._defining)))

    def _by_defining_relations(self, terms: Terms, poll: Poll) -> Cofactors:
        derivation = self._presentation
        member = derivation.basis.algebra._element(terms)._coded
        derivation.reach(member, poll)
        found = derivation.cofactors(member, poll).items()
        return {(u, at + self._first_defining, v): c for (u, at, v), c in found}

    def _by_commuting(self, terms: Terms, poll: Poll) -> Cofactors:
        cofactors: Cofactors = {}
        for word, factor in terms.items():
            poll()
            swaps = ((u, self._commutators[pair], v) for u, pair, v in _sorting_swaps(word))
            add_multiple(self._ring, cofactors, factor, dict.fromkeys(swaps, self._ring.one))
        return cofactors


def _sorting_swaps(word: Word) -> Iterator[tuple[Word, Word, Word]]:
    """The steps of an insertion sort: the pair that is swapped, and what is left and right."""
    for end in range(1, len(word)):
        at = end
        while at and word[at - 1] > word[at]:
            left, pair, right = word[: at - 1], word[at - 1 : at + 1], word[at + 1 :]
            yield left, pair, right
            word, at = left + pair[::-1] + right, at - 1
