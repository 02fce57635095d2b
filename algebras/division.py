"""Division with quotients, by a basis or by any polynomials."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from attrs import frozen

from algebras.engine.plain import PlainRule
from algebras.engine.protocols import Rule
from algebras.engine.setting import Side
from algebras.engine.steps import Stepper
from algebras.polynomial import Polynomial
from rewrite import ReductionSystem

if TYPE_CHECKING:
    from algebras.span import Span

T = TypeVar("T", bound=Hashable)


@frozen
class Division(Generic[T]):
    """The dividend is `remainder` plus the sum of left · divisor · right over `quotients`.

    In a monoid ring or a quotient, that holds modulo the relations of the algebra.
    """

    remainder: T
    quotients: tuple[tuple[Polynomial, T, Polynomial], ...]


def divide_by_rules(
    span: Span[T], stepper: Stepper, rules: Sequence[Rule], divisors: Sequence[T], element: Any
) -> Division[T]:
    """Divide, and report the steps by `rules`, which are the coded `divisors`."""
    algebra, divisor = span.algebra, dict(zip(rules, divisors, strict=True))
    remainder, steps = stepper.divide(span._encode(element))
    quotients = tuple(
        (
            algebra._element({left: factor}),
            divisor[rule],
            algebra._element({right: algebra.ring.one}),
        )
        for factor, left, rule, right in steps
        if rule in divisor
    )
    return Division(span._decode(remainder), quotients)


class PolynomialReduction(ReductionSystem[Polynomial]):
    """Strong reduction by the generators of an ideal as they stand, confluent or not.

    >>> from algebras import FreeAlgebra
    >>> A = FreeAlgebra("ZZ", "x y")
    >>> reduction = PolynomialReduction(A.ideal(["x*y - x", "y*x - y"]))
    >>> list(reduction.steps(A("x*y*x")))
    [x^2, x*y]
    """

    def __init__(self, ideal: Span[Polynomial]) -> None:
        self.ideal = ideal
        setting, self._divisors = ideal._setting, [f for f in ideal.generators if f]
        inputs = [*ideal._relations, *ideal.algebra._known_basis]
        self._rules = [PlainRule(setting, terms) for terms in inputs if terms]
        self._stepper = Stepper(setting, self._rules)

    def _term(self, value: Any) -> Polynomial:
        return self.ideal.algebra(value)

    def steps(self, term: Polynomial) -> Iterator[Polynomial]:
        """Every result of one reduction step."""
        return map(self.ideal._decode_product, self._stepper.steps(self.ideal._encode(term)))

    def normal_form(self, term: Any) -> Polynomial:
        """An irreducible polynomial that the term reduces to."""
        return self.divide(term).remainder

    def divide(self, element: Any) -> Division[Polynomial]:
        """The remainder, with the multiples of generators that were taken away."""
        own = self._rules[: len(self._divisors)]
        return divide_by_rules(self.ideal, self._stepper, own, self._divisors, element)


def divide(
    dividend: Polynomial, divisors: Iterable[Any], side: Side = "two-sided"
) -> Division[Polynomial]:
    """Division with quotients.

    >>> from algebras import FreeAlgebra
    >>> divide(FreeAlgebra("ZZ", "x y")("7*y*x*y"), ["3*x + 1"])
    Division(remainder=y*x*y - 2*y^2, quotients=((2*y, 3*x + 1, y),))
    """
    return PolynomialReduction(dividend.algebra.ideal(divisors, side)).divide(dividend)
