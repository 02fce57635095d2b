"""The arithmetic of K[q, q^-1], for any field K."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any

from rings.costs import Cost, storage
from rings.dense import Dense, Shape
from rings.element import SMALL, Element, ElementRing
from rings.pacing import STRIDE, foresee
from rings.ring import AnyRing, Factor
from rings.univariate import Polynomials

#: Up to this power of the variable, dividing term by term is quicker than squaring.
_NEAR = 100


class LaurentPolynomials(ElementRing):
    """What `LaurentRing` makes."""

    # A value is (p, k) for p·q^k, where p has a constant term, or is zero with k = 0.

    def __init__(self, field: AnyRing, variable: str) -> None:
        self._polynomials = polynomials = Polynomials(field, variable)
        self.field, self.variable = self._arguments = field, variable
        self._dense, self._zero = polynomials.dense, polynomials.zero.value
        self._zero_coefficient = polynomials.symbols[variable].value[0]
        self.symbols = {name: self._embed(c) for name, c in polynomials.symbols.items()}
        self.relations = (*self.field.relations, f"{variable}/{variable} - 1")

    def _element(self, polynomial: Dense, shift: int, bulk: int) -> Element:
        if polynomial.degree() < 0:
            return Element(self, (self._zero, 0), 1)
        lowest = 0
        while polynomial[lowest] == self._zero_coefficient:
            lowest += 1
            if lowest % STRIDE == 0:
                foresee()
        core = polynomial.right_shift(lowest) if lowest else polynomial
        return Element(self, (core, shift + lowest), bulk)

    def _embed(self, polynomial: Element, shift: int = 0) -> Element:
        return self._element(polynomial.value, shift, polynomial.bulk)

    def _core(self, a: Element) -> Element:
        """a without its power of the variable, as a polynomial."""
        return Element(self._polynomials, a.value[0], a.bulk)

    def _name(self) -> str:
        return f"{self.field}[{self.variable},{self.variable}^-1]"

    def to_data(self, a: Element) -> Hashable:
        return (self._core(a), a.value[1]) if a.value[1] else self._core(a)

    def from_data(self, data: Any) -> Element:
        return self._embed(*data) if isinstance(data, tuple) else self._embed(data)

    def from_int(self, n: int) -> Element:
        return self._embed(self._polynomials.from_int(n))

    def _before(self, cost: Callable[[Shape, Shape], Cost], a: Element, b: Element) -> int:
        cores = self._core(a), self._core(b)
        bulk = self._dense.before(cost, *cores)
        a.bulk, b.bulk = cores[0].bulk, cores[1].bulk
        return bulk

    def add(self, a: Element, b: Element) -> Element:
        (p, j), (r, k) = a.value, b.value
        gap = abs(j - k)
        if (bulk := a.bulk + b.bulk + gap) > SMALL:
            if not (len(p) and len(r)):
                return a if len(p) else b
            if gap > SMALL:
                storage(3 * 64 * gap).announce()
            bulk = self._before(self._dense.sum_cost, a, b) + gap
        if j < k:
            return self._element(p + r.left_shift(gap), j, bulk)
        return self._element(r + (p.left_shift(gap) if gap else p), k, bulk)

    def mul(self, a: Element, b: Element) -> Element:
        if (bulk := a.bulk + b.bulk) > SMALL:
            bulk = self._before(self._dense.product_cost, a, b)
        (p, j), (r, k) = a.value, b.value
        result = p * r
        return Element(self, (result, j + k if len(result) else 0), bulk)

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        polynomials, divisor = self._polynomials, self._core(b)
        power, shift = a.value[1], -b.value[1]
        first, rest = polynomials.divmod(self._core(a), divisor)
        quotient = self._embed(first, power + shift)
        if not (power and len(rest.value)):
            return quotient, self._embed(rest)
        # What is left is rest·q^power, whose quotient has about that many terms.
        if abs(power) > max(_NEAR, len(divisor.value)):
            # A long division is far quicker if it is exact.
            rest = polynomials.rem(rest * self._variable_power(power, divisor), divisor)
            remainder = self._embed(rest)
            return self.divmod(a - remainder, b)[0], remainder
        if power > 0:
            raised = Element(polynomials, rest.value.left_shift(power), rest.bulk + power)
            second, rest = polynomials.divmod(raised, divisor)
        else:
            second, rest = self._divide_upwards(rest, divisor, -power)
            shift += power
        return self.add(quotient, self._embed(second, shift)), self._embed(rest)

    def _variable_power(self, exponent: int, modulus: Element) -> Element:
        """A polynomial that is congruent to this power of the variable."""
        polynomials = self._polynomials
        base, result = polynomials.symbols[self.variable], polynomials.one
        if exponent < 0:
            base = self._divide_upwards(result, modulus, 1)[1]
        for bit in bin(abs(exponent))[2:]:
            foresee()
            result = polynomials.rem(result * result * (base if bit == "1" else 1), modulus)
        return result

    def _divide_upwards(self, a: Element, b: Element, places: int) -> tuple[Element, Element]:
        """For deg a < deg b: s of degree below `places` and r, with a = s·b + r·q^places."""
        polynomials = self._polynomials
        degree = len(b.value) - 1

        def mirrored(p: Element, length: int) -> Element:
            return Element(polynomials, self._dense.mirrored(p.value, length), p.bulk + length)

        # Read from the other end, that is a division with remainder.
        quotient, rest = polynomials.divmod(mirrored(a, places + degree), mirrored(b, degree + 1))
        return mirrored(quotient, places), mirrored(rest, degree)

    def divides(self, a: Element, b: Element) -> bool:
        return self._polynomials.divides(self._core(a), self._core(b))

    def size(self, a: Element) -> int:
        return int(a.value[0].degree())

    def canonical_unit(self, a: Element) -> Element:
        return self._embed(self._polynomials.canonical_unit(self._core(a)), -a.value[1])

    def gcd(self, a: Element, b: Element) -> Element:
        return self._embed(self._polynomials.gcd(self._core(a), self._core(b)))

    def lcm(self, a: Element, b: Element) -> Element:
        return self._embed(self._polynomials.lcm(self._core(a), self._core(b)))

    def gcd_matrix(
        self, a: Element, b: Element
    ) -> tuple[Element, Element, Element, Element, Element]:
        g, s, t, u, v = self._polynomials.gcd_matrix(self._core(a), self._core(b))
        embed, j, k = self._embed, -a.value[1], -b.value[1]
        return embed(g), embed(s, j), embed(t, k), embed(u, j), embed(v, k)

    def factor(self, a: Element) -> list[Factor]:
        factors = self._polynomials.factor(self._core(a))
        return [factor._replace(base=self._embed(factor.base)) for factor in factors]

    def format(self, a: Element) -> str:
        return self._polynomials.format_shifted(self._core(a), a.value[1])
