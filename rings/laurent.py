"""K[q, q^-1], for any field K."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from rings.element import Element, ElementRing
from rings.polynomials import PolynomialRing
from rings.ring import Factor, Ring


class LaurentRing(ElementRing):
    """The Laurent polynomials over a field.

    A canonical associate is a monic polynomial with a constant term, and a remainder is a
    polynomial of lower degree than that.

    >>> from rings import QQ
    >>> R = LaurentRing(QQ, "q")
    >>> q = R("q")
    >>> (q - 1/q)**2, R.rem(1/q, q**2 + q + 1)
    (q^2 - 2 + q^-2, -q - 1)
    """

    # A value is (p, k) for p·q^k, where p has a constant term, or is zero with k = 0.

    def __init__(self, field: Ring[Any] | str, variable: str = "q") -> None:
        self._polynomials = polynomials = PolynomialRing(field, variable)
        self.field, self.variable = self._arguments = polynomials.field, variable
        self._zero = polynomials.zero._value
        self._zero_coefficient = polynomials.symbols[variable]._value[0]
        self.symbols = {name: self._embed(c) for name, c in polynomials.symbols.items()}
        self.relations = (*self.field.relations, f"{variable}/{variable} - 1")

    def _element(self, polynomial: Any, shift: int) -> Element:
        if polynomial.degree() < 0:
            return Element(self, (self._zero, 0))
        lowest = 0
        while polynomial[lowest] == self._zero_coefficient:
            lowest += 1
        return Element(
            self, (polynomial.right_shift(lowest) if lowest else polynomial, shift + lowest)
        )

    def _embed(self, polynomial: Element, shift: int = 0) -> Element:
        return self._element(polynomial._value, shift)

    def _core(self, a: Element) -> Element:
        """a without its power of the variable, as a polynomial."""
        return Element(self._polynomials, a._value[0])

    def _name(self) -> str:
        return f"{self.field}[{self.variable},{self.variable}^-1]"

    def _data(self, value: Any) -> Hashable:
        core = Element(self._polynomials, value[0])
        return (core, value[1]) if value[1] else core

    def _value(self, data: Any) -> Any:
        core, shift = data if isinstance(data, tuple) else (data, 0)
        return core._value, shift

    def from_int(self, n: int) -> Element:
        return self._embed(self._polynomials.from_int(n))

    def add(self, a: Element, b: Element) -> Element:
        (p, j), (r, k) = a._value, b._value
        if j < k:
            return self._element(p + r.left_shift(k - j), j)
        return self._element(r + (p.left_shift(j - k) if j > k else p), k)

    def mul(self, a: Element, b: Element) -> Element:
        (p, j), (r, k) = a._value, b._value
        result = p * r
        return Element(self, (result, j + k if result.degree() >= 0 else 0))

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        polynomials, divisor = self._polynomials, self._core(b)
        shift = a._value[1] - b._value[1]
        quotient, rest = polynomials.divmod(self._core(a), divisor)
        if not rest:
            return self._embed(quotient, shift), self.zero
        rest = polynomials.rem(rest * self._variable_power(a._value[1], divisor), divisor)
        remainder = self._embed(rest)
        return self.divmod(a - remainder, b)[0], remainder

    def _variable_power(self, exponent: int, modulus: Element) -> Element:
        """A polynomial that is congruent to this power of the variable."""
        polynomials = self._polynomials
        base, result = polynomials.symbols[self.variable], polynomials.one
        if exponent < 0:
            base = polynomials.bezout(base, modulus)[1]
        for bit in bin(abs(exponent))[2:]:
            result = polynomials.rem(result * result * (base if bit == "1" else 1), modulus)
        return result

    def size(self, a: Element) -> int:
        return int(a._value[0].degree())

    def canonical_unit(self, a: Element) -> Element:
        return self._embed(self._polynomials.canonical_unit(self._core(a)), -a._value[1])

    def gcd(self, a: Element, b: Element) -> Element:
        return self._embed(self._polynomials.gcd(self._core(a), self._core(b)))

    def gcd_matrix(
        self, a: Element, b: Element
    ) -> tuple[Element, Element, Element, Element, Element]:
        g, s, t, u, v = self._polynomials.gcd_matrix(self._core(a), self._core(b))
        embed, j, k = self._embed, -a._value[1], -b._value[1]
        return embed(g), embed(s, j), embed(t, k), embed(u, j), embed(v, k)

    def factor(self, a: Element) -> list[Factor]:
        factors = self._polynomials.factor(self._core(a))
        return [factor._replace(base=self._embed(factor.base)) for factor in factors]

    def format(self, a: Element) -> str:
        return self._polynomials._format(*a._value)
