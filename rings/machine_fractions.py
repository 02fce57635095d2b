"""What the kernel asks of a field of rational functions, whose denominators it keeps factored."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator
from itertools import islice
from math import prod
from typing import TYPE_CHECKING, Any, TypeAlias

import gmpy2

from rings import multivariate
from rings.costs import Cost
from rings.element import Element
from rings.multivariate import Sparse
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
_SEARCHES_FOR_A_ZERO = 40
#: Factoring cannot be interrupted, so what may take more seconds stays with gcds.
_LONGEST_FACTORING = 1.0


def _factoring_cost(p: Sparse, modulus: int) -> Cost:
    degree, height = int(p.total_degree()), multivariate.height(p)
    # A short polynomial of high degree, such as q^720 - 1, has many factors modulo each prime.
    sparseness = max(1, degree / (8 * len(p)))
    seconds = 7e-7 * degree * (degree + height) * sparseness * max(1, modulus.bit_length() / 16)
    return Cost(seconds + len(p) * (2e-5 + 1e-7 * height), len(p) * (height + 512))


class MachineFractions:
    """A method that gives None leaves that value to the field's own arithmetic."""

    def __init__(self, ring: RationalFunctionField, context: Any, modulus: int) -> None:
        self.parameters, self.modulus = ring.parameters, modulus
        self._ring, self._context = ring, context

    def _can_factor(self, p: Sparse) -> bool:
        return len(p) == 1 or (
            p.total_degree() < 2**31
            and _factoring_cost(p, self.modulus).seconds < _LONGEST_FACTORING
        )

    def parts(self, a: Element) -> tuple[Pairs, Pairs] | None:
        """The numerator and the denominator."""
        numerator, denominator = a.value
        return (numerator.terms(), denominator.terms()) if self._can_factor(denominator) else None

    def element(self, numerator: Terms, denominator: Terms) -> Element:
        """The inverse of `parts`."""
        from_dict = self._context.from_dict
        return Element(self._ring, (from_dict(numerator), from_dict(denominator)))

    def factors(self, terms: Terms) -> list[Pairs] | None:
        """The distinct irreducible factors, each canonical as a denominator."""
        if not self._can_factor(p := self._context.from_dict(terms)):
            return None
        _factoring_cost(p, self.modulus).announce()
        if self.modulus:
            return [factor.terms() for factor, _ in p.factor()[1]]
        from flint import fmpq_mpoly_ctx

        # Over ZZ, python-flint overflows on sorting factors with long coefficients.
        rational = fmpq_mpoly_ctx.get(self._context.names(), "deglex").from_dict(terms)
        return [[(e, int(c)) for e, c in factor.terms()] for factor, _ in rational.factor()[1]]

    def _primes(self) -> Iterator[int]:
        prime = LEAST_PRIME
        while True:
            yield (prime := self.modulus or int(gmpy2.next_prime(prime)))

    def zero(self, terms: Terms) -> tuple[int, ...] | None:
        """A prime, then a point with no coordinate 0 where the polynomial vanishes modulo it."""
        from flint import nmod_poly

        degrees = [max(column) for column in zip(*terms, strict=True)]
        degree, free = min((degree, at) for at, degree in enumerate(degrees) if degree)
        source = random.Random(0)
        for prime in islice(self._primes(), _SEARCHES_FOR_A_ZERO):
            foresee()
            point = [1 if at == free else source.randrange(1, prime) for at in range(len(degrees))]
            image, moduli = [0] * (degree + 1), [prime] * len(point)
            for powers, c in in_strides(terms.items()):
                image[powers[free]] += c % prime * prod(map(pow, point, powers, moduli))
            line = nmod_poly([c % prime for c in image], prime)
            for root, _ in line.roots() if line.degree() > 0 else ():
                if int(root):
                    point[free] = int(root)
                    return prime, *point
        return None
