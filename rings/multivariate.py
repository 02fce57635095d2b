"""FLINT's polynomials in several variables, with the cost of each operation foreseen."""

from __future__ import annotations

import random
from functools import reduce
from itertools import combinations, count
from math import comb, prod
from typing import Any, TypeAlias

from rings import costs
from rings.costs import Cost
from rings.pacing import foresee

#: An `fmpz_mpoly`, `nmod_mpoly` or `fmpz_mod_mpoly`.
Sparse: TypeAlias = Any
#: A series in y, as its coefficients. Each is an `fq_default_poly` in x.
_Series: TypeAlias = list[Any]

_BYTES_OF_A_TERM = 24
_SAMPLED_TERMS = 8
#: Factoring cannot be interrupted, so a step that may take more seconds is not begun.
_LONGEST_FACTORING = 1.0
_IMAGES_TRIED = 6
_SUBSETS_TRIED = 10_000
_ENOUGH_POINTS = 200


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


def product(p: Sparse, q: Sparse) -> Sparse:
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
OPERATIONS = _add, product, _divide, _gcd


def _univariate_factoring(p: Sparse, modulus: int) -> Cost:
    degree, bits = int(p.total_degree()), height(p)
    # A short polynomial of high degree, such as q^720 - 1, has many factors modulo each prime.
    sparseness = max(1, degree / (8 * len(p)))
    # Modulo a long prime, factors of equal degree take far longer to part than others.
    seconds = 7e-7 * degree * (degree + bits) * sparseness * max(1, modulus.bit_length() / 3)
    return Cost(seconds + len(p) * (2e-5 + 1e-7 * bits), len(p) * (bits + 512))


def _dense_factoring(p: Sparse, modulus: int) -> Cost:
    """With all the monomials that divide one of its own."""
    degrees, total = [int(d) for d in p.degrees() if d], int(p.total_degree())
    terms = min(
        prod(d + 1 for d in degrees),
        comb(total + len(degrees), total),
        sum(prod(int(e) + 1 for e in powers) for powers in p.monoms()),
        2**40,
    )
    bits = 64 if modulus else height(p) + 8 * total
    return Cost(terms * total * (4e-7 + 3e-9 * bits), terms * (4 * bits + 2048))


def may_factor(p: Sparse, modulus: int) -> bool:
    """False if `irreducible_factors` would not even try."""
    return len(p) == 1 or (
        p.total_degree() < 2**31 and _univariate_factoring(p, modulus).seconds < _LONGEST_FACTORING
    )


def irreducible_factors(p: Sparse, modulus: int) -> list[Sparse] | None:
    """Each primitive with a positive lead, or monic. None if finding them might take long.

    No variable may divide `p`. A factor may be listed more than once.
    """
    if not may_factor(p, modulus):
        return None
    found, waiting, source = [], [p], random.Random(0)
    while waiting:
        p = waiting.pop()
        present = sorted((int(d), at) for at, d in enumerate(p.degrees()) if d)
        free = next((at for _, at in present if p.derivative(at)), None)
        if free is not None and not (common := _gcd(p, p.derivative(free))).is_constant():
            waiting += common, _divide(p, common)
        elif len(present) == 1:
            found += _by_flint(p, modulus, _univariate_factoring(p, modulus))
        elif free is None:  # a power whose exponent is the characteristic
            waiting.append(p.deflate([modulus] * len(p.degrees())))
        elif factors := _split(p, free, modulus, source):
            found += factors
        else:
            return None
    return [_canonical(factor, modulus) for factor in found]


def _split(p: Sparse, free: int, modulus: int, source: random.Random) -> list[Sparse] | None:
    """`p` has several variables, and is coprime to its derivative in the free one."""
    if _has_irreducible_image(p, free, modulus, source):
        return [p]
    others = [at for at, degree in enumerate(p.degrees()) if degree and at != free]
    if len({sum(powers) for powers in p.monoms()}) == 1:  # one variable is redundant
        factors = irreducible_factors(p.subs({others[-1]: 1}), modulus)
        return factors and [_homogenised(factor, others[-1]) for factor in factors]
    if (cost := _dense_factoring(p, modulus)).seconds >= _LONGEST_FACTORING:
        return None
    if modulus:  # FLINT's own search does not end for some, such as a^6*b^6 - a^6 + 1 modulo 7
        return _by_lifting(p, free, others[0], modulus, source) if len(others) == 1 else None
    # FLINT lifts the factors of an image near 0. For a structured `p` that can take hours.
    cost.announce()
    origin = [(x, source.randrange(64, 256)) for x in p.context().gens()]
    factors = _by_flint(p.compose(*(x + c for x, c in origin)), modulus, cost)
    return [factor.compose(*(x - c for x, c in origin)) for factor in factors]


def _canonical(p: Sparse, modulus: int) -> Sparse:
    lead = p.leading_coefficient()
    return p / lead if modulus else p.primitive()[1] * (1 if lead > 0 else -1)


def _by_flint(p: Sparse, modulus: int, cost: Cost) -> list[Sparse]:
    cost.announce()
    if modulus:
        return [factor for factor, _ in p.factor()[1]]
    from flint import fmpq_mpoly_ctx

    # Over ZZ, python-flint overflows on sorting factors with long coefficients.
    context = p.context()
    rational = fmpq_mpoly_ctx.get(context.names(), "deglex").from_dict(p.to_dict())
    factors = [factor for factor, _ in rational.factor()[1]]
    return [context.from_dict({e: int(c) for e, c in factor.terms()}) for factor in factors]


def _has_irreducible_image(p: Sparse, free: int, modulus: int, source: random.Random) -> bool:
    """That proves `p` irreducible, given that each of its factors has the free variable."""
    degrees = p.degrees()
    if degrees[free] == 1:
        return True
    others = [at for at, degree in enumerate(degrees) if degree and at != free]
    for _ in range(_IMAGES_TRIED if modulus else 1):
        image = p.subs({at: source.randrange(2, 256) for at in others})
        if image.total_degree() == degrees[free] and may_factor(image, modulus):
            factors = _by_flint(image, modulus, _univariate_factoring(image, modulus))
            if factors[0].total_degree() == degrees[free]:
                return True
    return False


def _homogenised(p: Sparse, at: int) -> Sparse:
    degree = p.total_degree()
    terms = {(*e[:at], degree - sum(e), *e[at + 1 :]): c for e, c in p.terms()}
    return p.context().from_dict(terms)


def _by_lifting(
    p: Sparse, x: int, y: int, modulus: int, source: random.Random
) -> list[Sparse] | None:
    """Zassenhaus's method: a factor of `p` is a product of some of its factors as a series."""
    from flint import fq_default_ctx, fq_default_poly_ctx

    extension = next(k for k in count(1) if modulus**k >= _ENOUGH_POINTS)
    field: Any = fq_default_ctx(modulus, extension)
    dense: Any = fq_default_poly_ctx(field)
    degrees = [int(d) for d in p.degrees()]
    table = [[0] * (degrees[y] + 1) for _ in range(degrees[x] + 1)]
    for powers, c in p.terms():
        table[powers[x]][powers[y]] = int(c)
    rows = [dense(row) for row in table]
    images = []
    for _ in range(_IMAGES_TRIED):
        foresee()
        point = field([source.randrange(modulus) for _ in range(extension)])
        image = dense([row(point) for row in rows])
        if image.degree() == degrees[x] and image.is_squarefree():
            images.append((point, [factor for factor, _ in image.factor()[1]]))
    if not images:
        return None
    origin, seeds = min(images, key=lambda image: len(image[1]))
    rows, precision = [row.compose(dense([origin, 1])) for row in rows], degrees[y] + 4
    lead, inverse = rows[-1], rows[-1].inverse_series_trunc(precision)
    monic = _transposed([row.mul_low(inverse, precision) for row in rows], precision)
    lifts = [_lifted(monic, seed) for seed in seeds]
    values = [dense([c(point) for c in lift]) for lift in lifts]

    def may_end(subset: tuple[int, ...]) -> bool:
        # Times the lead, a factor's series ends. That is quickly seen at one value of x.
        value = reduce(lambda a, at: a.mul_low(values[at], precision), subset, lead)
        return bool(value.degree() <= degrees[y])

    def factor_from(subset: tuple[int, ...]) -> Sparse | None:
        series = reduce(
            _series_product, (lifts[at] for at in subset), _transposed([lead], precision)
        )
        degree, terms, powers = series[0].degree(), {}, [0] * len(degrees)
        for powers[x], row in enumerate(_transposed(series, degree + 1)):
            for powers[y], c in enumerate(row.compose(dense([-origin, 1])).coeffs()):
                if any(c.to_list()[1:]):  # outside the prime field
                    return None
                terms[tuple(powers)] = int(c.to_list()[0])
        factor = _gcd(p, p.context().from_dict(terms))
        return factor if factor.degrees()[x] == degree else None

    found, left, size, tries = [], set(range(len(lifts))), 1, 0
    while 2 * size <= len(left):
        for subset in combinations(sorted(left), size):
            foresee()
            if (tries := tries + 1) > _SUBSETS_TRIED:
                return None
            if not (left.issuperset(subset) and may_end(subset)):
                continue
            if (factor := factor_from(subset)) is None:
                tries += precision**2  # it takes as many products
            else:
                found.append(factor)
                left.difference_update(subset)
        size += 1
    return [*found, reduce(_divide, found, p)] if left else found


def _transposed(rows: _Series, length: int) -> _Series:
    return [rows[0].context()([row[at] for row in rows]) for at in range(length)]


def _series_product(a: _Series, b: _Series) -> _Series:
    foresee()
    return [sum(a[i] * b[k - i] for i in range(k + 1)) for k in range(len(a))]


def _lifted(whole: _Series, seed: Any) -> _Series:
    """Hensel's lemma: the monic factor that begins with `seed`."""
    factor, rest = [seed], [whole[0] // seed]
    inverse = rest[0].inverse_mod(seed)
    for k in range(1, len(whole)):
        foresee()
        error = whole[k] - sum(factor[i] * rest[k - i] for i in range(1, k))
        factor.append(error * inverse % seed)
        rest.append((error - factor[k] * rest[0]) // seed)
    return factor
