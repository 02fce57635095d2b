"""Monoid rings and group rings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from algebras.algebra import Algebra
from algebras.engine.setting import Setting, Side, Terms
from algebras.errors import AlgebraError
from algebras.monoids.monoid import Monoid
from algebras.polynomial import Polynomial
from rings import Ring

if TYPE_CHECKING:
    from algebras.ideal import Ideal


class MonoidRing(Algebra):
    """The sums of elements of a monoid, with coefficients in a ring. It is used as a free algebra.

    >>> R = MonoidRing("ZZ", Monoid("a", ["a^3 = 1"]))
    >>> R("(1 + a)^3"), R("a^-1")
    (3*a^2 + 3*a + 2, a^2)
    >>> list(R.ideal(["1 + a"], "right").groebner_basis())
    [2, a + 1]
    """

    def __init__(self, ring: Ring[Any] | str, monoid: Monoid) -> None:
        if not isinstance(monoid, Monoid):
            raise AlgebraError(f"{monoid!r} is not a Monoid")
        super().__init__(ring, monoid.variables, monoid.order.name, monoid.order.weights)
        #: The monoid.
        self.monoid = monoid
        one, minus_one = self.ring.one, self.ring.from_int(-1)
        self._known_basis = [{left: one, right: minus_one} for left, right in monoid._rules]
        self._inverses = monoid._inverses

    def ideal(
        self, generators: Iterable[Any], side: Side = "two-sided", *, modulo: Ideal | None = None
    ) -> Ideal:
        """The ideal of these polynomials or texts; with `modulo`, in the quotient by that ideal."""
        ideal = super().ideal(generators, side, modulo=modulo)
        if modulo is not None and self._skew_exponent:
            # Two-sided relations are not covered by one-sided divisibility: use prefixes.
            ideal._setting = super()._setting(ideal._setting.markers, side)
        return ideal

    def _element(self, terms: Terms) -> Polynomial:
        normal_form, add, zero = self.monoid._rewriter.normal_form, self.ring.add, self.ring.zero
        total: Terms = {}
        for word, coefficient in terms.items():
            word = normal_form(word)
            total[word] = add(total[word], coefficient) if word in total else coefficient
        return Polynomial(self, {word: c for word, c in total.items() if c != zero})

    @property
    def _skew_exponent(self) -> int:
        """The e ≥ 2 if the monoid is y·x = x^e·y in the wreath order, and otherwise 0."""
        order, rules = self.order, self.monoid._rules
        if len(order.alphabet) != 2 or len(rules) != 1 or order.name != "wreath" or order.weights:
            return 0
        (y, x), e = tuple(order.alphabet), len(rules[0][1]) - 1
        return e if e > 1 and rules[0] == (y + x, x * e + y) else 0

    def _setting(self, markers: int = 0, side: Side = "two-sided", **more: Any) -> Setting:
        if self.monoid.commutative:
            from algebras.monoids.commutative import CommutativeIndex

            if markers and side == "two-sided":
                raise AlgebraError(
                    "bimodules over a ring declared commutative are not supported; "
                    'take side="right", or give the commutators as relations of the monoid'
                )
            more["index_type"] = CommutativeIndex
        elif markers and side != "two-sided" and self._skew_exponent:
            from algebras.monoids.skew import SkewIndexType

            more["index_type"] = SkewIndexType(self._skew_exponent)
        return super()._setting(markers, side, **more)

    def _arguments(self) -> tuple[Any, ...]:
        return self.ring, self.monoid

    def __repr__(self) -> str:
        return f"MonoidRing({self.ring}, {self.monoid})"
