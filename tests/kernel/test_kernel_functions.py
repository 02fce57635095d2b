"""Rational functions in the kernel, against the field's own arithmetic."""

import random

import pytest

from algebras import FreeAlgebra, kernel_available
from rings import parse_ring

pytestmark = pytest.mark.skipif(not kernel_available(), reason="the kernel is absent")

FIELDS = [
    "QQ(a)",
    "QQ(a,b)",
    "QQ(a,b,c)",
    "GF(2)(a)",
    "GF(3)(a,b)",
    "GF(32003)(a,b)",
    f"GF({2**31 - 1})(a)",
    f"GF({2**61 - 1})(a,b)",
]


@pytest.fixture
def basis(monkeypatch):
    def compute(ring, names, relations, degree, *, plain=False, **options):
        monkeypatch.setenv("NCREWRITE_NO_KERNEL", "1" if plain else "0")
        ideal = FreeAlgebra(ring, names).ideal(relations)
        found = ideal.groebner_basis(max_degree=degree, **options)
        return [str(element) for element in found], list(found), found.complete

    return compute


def random_polynomial(chance, ring, terms, degree, bits):
    total = ring.zero
    for _ in range(terms):
        term = ring(chance.choice([-1, 1]) * chance.randint(1, 2**bits))
        for parameter in ring.symbols.values():
            term *= parameter ** chance.randint(0, degree)
        total += term
    return total if total != ring.zero else ring.one


def random_fractions(chance, ring, *shape):
    """They are made of few factors, so that much cancels."""
    factors = [random_polynomial(chance, ring, *shape) for _ in range(3)]
    factors += [random_polynomial(chance, ring, terms, 2, 2) for terms in (1, 2, 3)]
    while True:
        value = ring.one
        for factor in chance.choices(factors, k=chance.randint(0, 3)):
            value = value * factor if chance.random() < 0.5 else value / factor
        yield value


def check_sum(ring, pairs, lead):
    """Makes the kernel add the products and divide by `lead`, and compares text and value."""
    algebra = FreeAlgebra(ring, [f"x{i}" for i in range(len(pairs))] + ["y", "z"])
    *xs, y, z = algebra.gens
    relations = [x - z * b for x, (_, b) in zip(xs, pairs, strict=True)]
    relations.append(sum((x * a for x, (a, _) in zip(xs, pairs, strict=True)), y * lead))
    found = next(iter(algebra.ideal(relations).groebner_basis()))
    expected = y + z * (sum((a * b for a, b in pairs), ring.zero) / lead)
    assert str(found) == str(expected)
    assert found == expected


def check_sums(chance, ring, *shape):
    values = random_fractions(chance, ring, *shape)
    pairs = [(next(values), next(values)) for _ in range(chance.randint(1, 5))]
    check_sum(ring, pairs, next(values))
    # All but the last of these cancel.
    rest = chance.choice([ring.zero, ring.one, -ring.one, next(values)])
    pairs.append((rest - sum((a * b for a, b in pairs), ring.zero), ring.one))
    check_sum(ring, pairs, chance.choice([ring.one, next(values)]))


def random_relations(chance, ring):
    values = random_fractions(chance, ring, 2, 1, 1)
    is_homogeneous = chance.random() < 0.6

    def relation(length):
        lengths = [length] * 2 + [length if is_homogeneous else chance.randint(0, length)]
        words = ("*".join(chance.choices("xy", k=k)) or "1" for k in lengths)
        return " + ".join(f"({ring.format(next(values))})*{word}" for word in words)

    return [relation(3), relation(chance.choice([3, 4]))]


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("seed", range(4))
def test_bases_agree_with_plain_python(basis, name, seed):
    chance, ring = random.Random(f"{name} {seed}"), parse_ring(name)
    problem = ring, "x y", random_relations(chance, ring), 5
    options = {"strategy": "buchberger"} if seed == 0 else {"threads": seed}
    assert basis(*problem, **options) == basis(*problem, plain=True)


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize(
    "shape", [(3, 2, 2), (3, 2, 29), (3, 2, 62), (4, 2, 300), (3, 20, 3), (12, 3, 8)], ids=str
)
def test_sums_of_products(name, shape):
    check_sums(random.Random(f"{name} {shape}"), parse_ring(name), *shape)
