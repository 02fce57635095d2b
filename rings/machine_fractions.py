"""What the kernel asks of a field of rational functions, whose denominators it keeps factored."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator
from itertools import islice
from math import prod
from operator import add
from typing import TYPE_CHECKING, Any, TypeAlias

import gmpy2

from rings import multivariate
from rings.element import Element
from rings.pacing import foresee, in_strides

if TYPE_CHECKING:
    from rings.fractions import RationalFunctionField

#: Coefficients by their exponents. The kernel writes a dict, and reads pairs.
Terms: TypeAlias = dict[tuple[int, ...], int]
Pairs: TypeAlias = Iterable[tuple[Any, Any]]

#: The kernel keeps each term's exponents unpacked.
MAX_PARAMETERS = 64
#: python-flint sorts the factors that it finds by their coefficients, as C ints.
MAX_MODULUS = 2**31 - 1
#: Zeros are sought modulo the primes above this.
LEAST_PRIME = 2**30
#: A zero only saves time, so the searches for one share so many degrees.
_DEGREES_SEARCHED = 160
_LEAST_SEARCHES = 3


class MachineFractions:
    """A method that gives None leaves that value to the field's own arithmetic."""

    def __init__(self, ring: RationalFunctionField, context: Any, modulus: int) -> None:
        self.parameters, self.modulus = ring.parameters, modulus
        self._ring, self._context = ring, context

    def parts(self, a: Element) -> tuple[Pairs, Pairs] | None:
        """The numerator and the denominator."""
        numerator, denominator = a.value
        if not multivariate.may_factor(denominator, self.modulus):
            return None
        return numerator.terms(), denominator.terms()

    def element(self, numerator: Terms, denominator: Terms) -> Element:
        """The inverse of `parts`."""
        from_dict = self._context.from_dict
        return Element(self._ring, (from_dict(numerator), from_dict(denominator)))

    def multiplied_out(
        self, numerator: Terms, scalar: int, powers: list[tuple[Terms, int]]
    ) -> Element:
        """The numerator, whose exponents may be negative, over the scalar times the powers."""
        from_dict = self._context.from_dict
        shift = tuple(max(0, -min(column)) for column in zip(*numerator, strict=True))
        above = {tuple(map(add, e, shift)): c for e, c in in_strides(numerator.items())}
        below = from_dict({shift: scalar})
        for terms, exponent in powers:
            square = from_dict(terms)
            for bit in range(exponent.bit_length()):
                square = multivariate.product(square, square) if bit else square
                below = multivariate.product(below, square) if exponent >> bit & 1 else below
        return Element(self._ring, (from_dict(above), below))

    def factors(self, terms: Terms) -> list[Pairs] | None:
        """The irreducible factors, each canonical as a denominator."""
        found = multivariate.irreducible_factors(self._context.from_dict(terms), self.modulus)
        return None if found is None else [factor.terms() for factor in found]

    def _primes(self) -> Iterator[int]:
        prime = LEAST_PRIME
        while True:
            yield (prime := self.modulus or int(gmpy2.next_prime(prime)))

    def zero(self, terms: Terms) -> tuple[int, ...] | None:
        """A prime, then a point with no coordinate 0 where the factor vanishes modulo it."""
        from flint import nmod_poly

        degrees = [max(column) for column in zip(*terms, strict=True)]
        degree, free = min((degree, at) for at, degree in enumerate(degrees) if degree)
        if self.modulus and 1 < degree == sum(degrees):  # irreducible, in one variable
            return None
        source = random.Random(0)
        for prime in islice(self._primes(), max(_LEAST_SEARCHES, _DEGREES_SEARCHED // degree)):
            foresee()
            point = [1 if at == free else source.randrange(1, prime) for at in range(len(degrees))]
            image, moduli = [0] * (degree + 1), [prime] * len(point)
            for powers, c in in_strides(terms.items()):
                image[powers[free]] += c % prime * prod(map(pow, point, powers, moduli))
            line = nmod_poly([c % prime for c in image], prime)
            if line.degree() < 1:
                continue
            # `roots` would find the longer factors too.
            x = nmod_poly([0, 1], prime)
            for root, _ in line.gcd(x.pow_mod(prime, line) - x).roots():
                if int(root):
                    point[free] = int(root)
                    return prime, *point
        return None
