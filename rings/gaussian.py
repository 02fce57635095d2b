"""The Gaussian integers."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import count
from typing import Any

from gmpy2 import mpz

from rings.divisors import multiplicity, split_off
from rings.element import Element, ElementRing
from rings.primes import factor_integer
from rings.printing import format_terms
from rings.ring import Factor


class GaussianIntegers(ElementRing):
    """ZZ[i]. A canonical associate a + b·i has a > 0 and b ≥ 0; division rounds to the nearest.

    >>> R = GaussianIntegers()
    >>> R.gcd(R(5), R("3 + 4*i"))
    2 + i
    """

    relations = ("i^2 + 1",)

    def __init__(self) -> None:
        self.symbols = {"i": Element(self, (0, 1))}

    def _name(self) -> str:
        return "ZZ[i]"

    def _data(self, value: Any) -> Hashable:
        return value if value[1] else value[0]  # type: ignore[no-any-return]

    def _value(self, data: Any) -> Any:
        return data if isinstance(data, tuple) else (data, 0)

    def from_int(self, n: int) -> Element:
        return Element(self, (int(n), 0))

    def add(self, a: Element, b: Element) -> Element:
        (x, y), (u, v) = a._value, b._value
        return Element(self, (x + u, y + v))

    def mul(self, a: Element, b: Element) -> Element:
        (x, y), (u, v) = a._value, b._value
        return Element(self, (x * u - y * v, x * v + y * u))

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        unit = self.canonical_unit(b)
        (x, y), (u, v), norm = a._value, self.mul(unit, b)._value, self.size(b)
        # Halves always round the same way, which makes remainders canonical. This way keeps 1.
        real = -((norm - 2 * (x * u + y * v)) // (2 * norm))
        imaginary = (norm + 2 * (y * u - x * v)) // (2 * norm)
        remainder = x - real * u + imaginary * v, y - real * v - imaginary * u
        return self.mul(unit, Element(self, (real, imaginary))), Element(self, remainder)

    def size(self, a: Element) -> int:
        x, y = a._value
        return int(x * x + y * y)

    def canonical_unit(self, a: Element) -> Element:
        x, y = a._value
        if x > 0 and y >= 0:
            return self.one
        return Element(self, (0, -1) if y > 0 else (-1, 0) if x < 0 else (0, 1))

    def factor(self, a: Element) -> list[Factor]:
        factors = []
        for below in factor_integer(self.size(a)):
            if below.is_prime:
                found = ((p, multiplicity(self, p, a)) for p in self._primes_over(int(below.base)))
                factors += [Factor(prime, exponent, True) for prime, exponent in found if exponent]
            else:
                factors.append(Factor(split_off(self, a, self(below.base))[0], 1, False))
        return factors

    def _primes_over(self, p: int) -> list[Element]:
        if p == 2:
            return [Element(self, (1, 1))]
        if p % 4 == 3:
            return [self(p)]
        roots = (pow(n, (p - 1) // 4, p) for n in count(2))
        root = next(r for r in roots if r * r % p == p - 1)
        return [self.gcd(self(p), Element(self, (root, sign))) for sign in (1, -1)]

    def format(self, a: Element) -> str:
        parts = zip(("", "i"), a._value, strict=True)
        return format_terms((symbol, str(mpz(n))) for symbol, n in parts if n)
