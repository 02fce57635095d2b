"""FLINT's polynomials in several variables, with the cost of each operation foreseen."""

from __future__ import annotations

from math import comb, prod
from typing import Any, TypeAlias

from rings import costs
from rings.costs import Cost

#: An `fmpz_mpoly`, `nmod_mpoly` or `fmpz_mod_mpoly`.
Sparse: TypeAlias = Any

_BYTES_OF_A_TERM = 24
_SAMPLED_TERMS = 8


def height(p: Sparse) -> int:
    """About the bits of the coefficients, from a sample of them."""
    places = range(0, len(p), len(p) // _SAMPLED_TERMS + 1)
    return max([int(p.coefficient(at)).bit_length() for at in places], default=0)


def bulk(p: Sparse) -> int:
    """As `Element.bulk`."""
    return len(p) + int(p.total_degree()) + height(p) // 8 + 2


def _add(p: Sparse, q: Sparse) -> Sparse:
    Cost(0, sum(len(f) * (_BYTES_OF_A_TERM + height(f) / 8) for f in (p, q))).announce()
    return p + q


def _mul(p: Sparse, q: Sparse) -> Sparse:
    pairs, m, n = len(p) * len(q), height(p), height(q)
    cost, terms = costs.product(m, n).then(Cost(2e-8)).times(pairs), pairs
    if pairs > 10_000:
        degrees = [int(d + e) for d, e in zip(p.degrees(), q.degrees(), strict=True) if d + e]
        box, total = prod(d + 1 for d in degrees), int(p.total_degree() + q.total_degree())
        terms = min(pairs, box, comb(total + len(degrees), len(degrees)))
        if box < pairs:  # FLINT then packs the polynomials into two integers
            packed = box * (m + n + 20) / 2
            cost = min(cost, costs.product(packed, packed))
    cost.then(Cost(0, terms * (_BYTES_OF_A_TERM + (m + n) / 8))).announce()
    return p * q


def _divide(p: Sparse, q: Sparse) -> Sparse:
    # The quotient of an exact division is seldom longer than this.
    terms = min(len(p), max(len(p) / len(q), len(p) // 4 - len(q)))
    costs.product(height(p), height(q)).then(Cost(2e-8)).times(terms * len(q)).announce()
    return p / q


def _gcd(p: Sparse, q: Sparse) -> Sparse:
    m, n = height(p), height(q)
    cost = costs.gcd(m, n)
    if (terms := min(len(p), len(q))) > 1:
        # Coprime polynomials take far less, and those with a long common factor three times this.
        cost = cost.then(Cost(terms * (4e-6 + 1.5e-8 * min(m, n))))
        # The images in one variable are dense.
        dense = 64 * int(max(p.total_degree(), q.total_degree()))
        cost = cost.then(costs.product(dense, dense))
    cost.announce()
    return p.gcd(q)


#: Sum, product, exact quotient and gcd.
OPERATIONS = _add, _mul, _divide, _gcd
