"""Localisations of a Euclidean domain: R[1/m], and R_(p) with all but p inverted."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any

from rings.divisors import product, split_off
from rings.errors import RingError
from rings.integers import QQ, ZZ
from rings.names import as_ring
from rings.printing import bracketed
from rings.ring import Factor, Ring


class Localization(Ring[Any]):
    """The fractions of `base` whose denominators are among those that were inverted.

    Over ZZ the elements are those of QQ. A canonical associate is one of the base with no inverted
    prime, and remainders are the base's.
    """

    def __init__(self, base: Ring[Any], element: Any) -> None:
        self.base, self.element = base, element
        self._field: Any = QQ
        if base != ZZ:
            from rings.fractions import FractionField

            self._field = FractionField(base)
        self.symbols, self.relations = self._field.symbols, base.relations

    @abstractmethod
    def _core(self, a: Any) -> Any:
        """For a ≠ 0 in the base, its canonical divisor made of the primes that stay primes."""

    def embed(self, a: Any) -> Any:
        """The image of an element of the base."""
        return self._field.fraction(a, self.base.one)

    def core(self, a: Any) -> Any:
        """The canonical associate of a ≠ 0, as an element of the base."""
        return self._core(self._field.parts(a)[0])

    def from_int(self, n: int) -> Any:
        return self._field.from_int(n)

    def add(self, a: Any, b: Any) -> Any:
        return self._field.add(a, b)

    def mul(self, a: Any, b: Any) -> Any:
        return self._field.mul(a, b)

    def operations(self) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
        return self._field.operations()  # type: ignore[no-any-return]

    def divmod(self, a: Any, b: Any) -> tuple[Any, Any]:
        base, modulus = self.base, self.core(b)
        if modulus == base.one:
            return a / b, self.zero
        numerator, denominator = self._field.parts(a)
        if denominator != base.one:
            numerator = base.mul(numerator, base.bezout(denominator, modulus)[1])
        remainder = self.embed(base.rem(numerator, modulus))
        return (a - remainder) / b, remainder

    def size(self, a: Any) -> int:
        return self.base.size(self.core(a))

    def canonical_unit(self, a: Any) -> Any:
        return self.embed(self.core(a)) / a

    def factor(self, a: Any) -> list[Factor]:
        if a == self.zero:
            raise RingError("0 has no factorisation")
        return [f._replace(base=self.embed(f.base)) for f in self.base.factor(self.core(a))]

    def format(self, a: Any) -> str:
        return self._field.format(a)  # type: ignore[no-any-return]

    def is_element(self, value: object) -> bool:
        field = self._field
        return field.is_element(value) and self._core(field.parts(value)[1]) == self.base.one  # type: ignore[no-any-return]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.base, self.element)


class AwayFrom(Localization):
    """R[1/m], made by `localization`."""

    def __init__(self, base: Ring[Any], element: Any) -> None:
        super().__init__(base, element)
        text = bracketed(base.format(element))
        self.relations = (*base.relations, f"{text}/{text} - 1")

    @cached_property
    def name(self) -> str:
        return f"{self.base}[1/{bracketed(self.base.format(self.element).replace(' ', ''))}]"

    def _core(self, a: Any) -> Any:
        return split_off(self.base, a, self.element)[1]


class AtPrime(Localization):
    """R_(p), made by `local_ring`. No result rests on p being prime."""

    @cached_property
    def name(self) -> str:
        return f"{self.base}_({self.base.format(self.element).replace(' ', '')})"

    def _core(self, a: Any) -> Any:
        return split_off(self.base, a, self.element)[0]


def _checked(ring: Ring[Any], value: Any) -> Any:
    if not ring.is_domain:
        raise RingError(f"{ring} may have zero divisors, so it cannot be localised")
    if (element := ring(value)) == ring.zero:
        raise RingError(f"{ring} cannot be localised at 0")
    return ring.associate(element)


def localization(ring: Ring[Any] | str, element: Any) -> Ring[Any]:
    """R[1/m], for a Euclidean domain R.

    >>> R = localization(ZZ, 12)
    >>> R, localization(R, 10), R.format(R.associate(R(-20)))
    (ZZ[1/6], ZZ[1/30], '5')
    """
    ring = as_ring(ring)
    element = _checked(ring, element)
    if element == ring.one:
        return ring
    if isinstance(ring, AwayFrom):
        return localization(ring.base, ring.base.mul(ring.element, ring.core(element)))
    radical = product(ring, (factor.base for factor in ring.factor(element)))
    return AwayFrom(ring, ring.associate(radical))


def local_ring(ring: Ring[Any] | str, prime: Any) -> Ring[Any]:
    """The valuation ring R_(p), in which all that the prime does not divide is a unit.

    >>> R = local_ring(ZZ, 5)
    >>> R, R.format(R.associate(R("50/3")))
    (ZZ_(5), '25')
    """
    ring = as_ring(ring)
    prime = _checked(ring, prime)
    if [factor.exponent for factor in ring.factor(prime)] != [1]:
        raise RingError(f"{ring.format(prime)} is not a prime of {ring}")
    return AtPrime(ring, prime)
