"""The arithmetic of K[t], for any field K."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from rings.dense import TINY, Flint, representation
from rings.element import SMALL, UNMEASURED, Element, ElementRing, new_symbol
from rings.errors import RingError
from rings.pacing import foresee, in_strides
from rings.printing import format_power, format_terms
from rings.ring import AnyRing, Factor
from rings.swelling import foresee_swelling
from rings.values import for_user

_MAX_FACTORED_DEGREE = 500
#: Over a finite field, the degree times the bits of the field's order.
_MAX_FACTORED_BITS = 8192


class Polynomials(ElementRing):
    """What `PolynomialRing` makes. A value is one of `dense`'s polynomials."""

    def __init__(self, field: AnyRing, variable: str) -> None:
        if not field.is_field:
            raise RingError(
                f"{field}[{variable}] is not a Euclidean ring unless {field} is a field, "
                f"and it is not known to be one; make {variable} a central variable instead"
            )
        self.field, self.variable = self._arguments = field, new_symbol(field, variable)
        self.dense = representation(field)
        self.symbols = {name: self.from_coefficients([c]) for name, c in field.symbols.items()}
        self.symbols[variable] = self.from_coefficients([field.zero, field.one])
        self.relations = field.relations

    def from_coefficients(self, coefficients: Iterable[object]) -> Element:
        """The polynomial with these coefficients, the constant first."""
        return Element(self, self.dense.polynomial([self.field(c) for c in coefficients]))

    def coefficients(self, a: Element) -> list[Any]:
        """The coefficients, the constant first; none for zero."""
        return self.dense.coefficients(a.value, a.bulk <= SMALL)

    def _name(self) -> str:
        return f"{self.field}[{self.variable}]"

    def to_data(self, a: Element) -> Hashable:
        coefficients = tuple(self.coefficients(a)) or (self.field.zero,)
        # A tuple could be mistaken for a list of coefficients, so it is not left bare.
        is_bare = len(coefficients) == 1 and not isinstance(coefficients[0], tuple)
        return coefficients[0] if is_bare else coefficients

    def from_data(self, data: Any) -> Element:
        coefficients = data if isinstance(data, tuple) else [data]
        return Element(self, self.dense.polynomial([for_user(self.field, c) for c in coefficients]))

    def from_int(self, n: int) -> Element:
        return Element(self, self.dense.polynomial([self.field.from_int(n)]))

    def add(self, a: Element, b: Element) -> Element:
        if (bulk := a.bulk + b.bulk) > SMALL:
            bulk = self.dense.before(self.dense.sum_cost, a, b)
        return Element(self, a.value + b.value, bulk)

    def mul(self, a: Element, b: Element) -> Element:
        if (bulk := a.bulk + b.bulk) > SMALL:
            bulk = self.dense.before(self.dense.product_cost, a, b)
        return Element(self, a.value * b.value, bulk)

    def _are_tiny(self, a: Element, b: Element) -> bool:
        """Whether even a gcd with cofactors is too quick to be worth foreseeing."""
        return a.bulk + b.bulk <= TINY or self.dense.measure(a) + self.dense.measure(b) <= TINY

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        if self._are_tiny(a, b):
            quotient, remainder = divmod(a.value, b.value)
            bulk = a.bulk + b.bulk * (len(quotient) + 1)
        else:
            (quotient, remainder), bulk = self.dense.divmod(a.value, b.value), UNMEASURED
        return Element(self, quotient, bulk), Element(self, remainder, bulk)

    def size(self, a: Element) -> int:
        return int(a.value.degree())

    def canonical_unit(self, a: Element) -> Element:
        leading = self.dense.leading_coefficient(a.value, a.bulk <= SMALL)
        return Element(self, self.dense.polynomial([self.field.inverse(leading)]), a.bulk)

    def gcd(self, a: Element, b: Element) -> Element:
        if not isinstance(dense := self.dense, Flint):
            return super().gcd(a, b)
        if self._are_tiny(a, b):
            return Element(self, a.value.gcd(b.value), a.bulk + b.bulk)
        return Element(self, dense.gcd(a.value, b.value))

    def lcm(self, a: Element, b: Element) -> Element:
        return self.associate(a * self.divide(b, self.gcd(a, b))) if a and b else self.zero

    def gcd_matrix(
        self, a: Element, b: Element
    ) -> tuple[Element, Element, Element, Element, Element]:
        if not (isinstance(dense := self.dense, Flint) and len(a.value) and len(b.value)):
            return super().gcd_matrix(a, b)
        foresee_swelling(dense.cofactor_bits(a.value, b.value))
        if self._are_tiny(a, b):
            g, s, t = a.value.xgcd(b.value)
            u, v = -b.value // g, a.value // g
        else:
            g = dense.gcd(a.value, b.value)
            u, v = -dense.divmod(b.value, g)[0], dense.divmod(a.value, g)[0]
            s, t = dense.bezout(v, -u)
        g, s, t, u, v = (Element(self, x) for x in (g, s, t, u, v))
        return g, s, t, u, v

    def factor(self, a: Element) -> list[Factor]:
        if not a:
            raise RingError("0 has no factorisation")
        if self.size(a) == 1:
            return [Factor(self.associate(a), 1, True)]
        order = getattr(self.field, "order", self.field.machine_model())
        bits = self.size(a) * order.bit_length() if isinstance(order, int) else 0
        if not 0 < self.size(a) <= _MAX_FACTORED_DEGREE or bits > _MAX_FACTORED_BITS:
            return super().factor(a)
        foresee(1e-7 * self.size(a) * bits)
        if isinstance(self.dense, Flint):
            primes = [(Element(self, p), k) for p, k in self.dense.factor(a.value)]
        elif hasattr(self.field, "factor_polynomial"):
            found = self.field.factor_polynomial(self.coefficients(a))
            primes = [(self.from_coefficients(p), k) for p, k in found]
        else:
            return super().factor(a)
        factors = [Factor(self.associate(prime), int(k), True) for prime, k in primes]
        return sorted(factors, key=lambda f: (self.size(f.base), self.format(f.base)))

    def format(self, a: Element) -> str:
        return self.format_shifted(a, 0)

    def format_shifted(self, a: Element, shift: int) -> str:
        """The text of a·t^shift."""
        field = self.field
        terms = [
            (format_power(self.variable, power), field.format(c))
            for power, c in enumerate(in_strides(self.coefficients(a)), shift)
            if c != field.zero
        ]
        if len(terms) == 1 and not terms[0][0]:
            return terms[0][1]
        return format_terms(reversed(terms))
