"""The factors that the kernel cancels by must be irreducible, whatever points are tried."""

import random
from math import prod

import pytest

from rings import multivariate, parse_ring


def eisenstein(chance, ring):
    """It is irreducible by Eisenstein's criterion at b, and leads with a power of a."""
    a, b, *_ = ring.symbols.values()
    degree = chance.randint(2, 6)
    powers = [(i, j) for i in range(degree) for j in range(1, degree - i + 1) if (i, j) != (0, 1)]
    terms = (chance.randint(1, 9) * a**i * b**j for i, j in chance.sample(powers, 2))
    return (a**degree + b + sum(terms)).value[0]


@pytest.mark.parametrize("modulus", [0, 2, 3, 7, 32003, 2**31 - 1])
@pytest.mark.parametrize("points", ["many", "few"])
def test_products_of_known_factors(monkeypatch, modulus, points):
    ring, factored = parse_ring(f"GF({modulus})(a,b)" if modulus else "QQ(a,b)"), 0
    if points == "few":
        monkeypatch.setattr(multivariate, "_ENOUGH_POINTS", 2)
        monkeypatch.setattr(multivariate, "_IMAGES_TRIED", 1)
    for seed in range(25):
        chance = random.Random(seed)
        factors = chance.choices([eisenstein(chance, ring) for _ in range(3)], k=1 + seed % 4)
        found = multivariate.irreducible_factors(prod(factors), modulus)
        if found is not None:
            factored += 1
            assert set(map(str, found)) == set(map(str, factors))
    assert factored >= (25 if points == "many" else 5)
