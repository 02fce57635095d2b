"""Bézout identities in QQ[t], and division in Laurent rings."""

import random
from math import prod

import flint
import pytest

from rings import parse_ring, rational_inverses
from rings.rational_inverses import _prime


def polynomial(rng, length, bits):
    return flint.fmpq_poly([rng.getrandbits(bits) - (1 << bits - 1) or 1 for _ in range(length)])


def pairs():
    rng = random.Random(1)
    modulus, u, v = (polynomial(rng, 30, 20) for _ in range(3))
    unlucky = prod(map(_prime, range(3)))
    return {
        "unrelated": (polynomial(rng, 20, 300) / 7, polynomial(rng, 25, 200) / 11),
        "a fraction modulo the other": (u * v.xgcd(modulus)[1] % modulus, modulus),
        "equal modulo primes": (modulus + unlucky * u, modulus),
        "shorter modulo primes": (u * 2**400 + 1, modulus + unlucky * modulus.left_shift(1)),
        "a wrong guess": (1 + prod(map(_prime, range(9))) * u.truncate(20), modulus),
    }


@pytest.mark.parametrize("name", pairs())
def test_cofactors_are_those_of_flint(name):
    ring, (p, q) = parse_ring("QQ[t]"), pairs()[name]
    a, b = (ring.from_coefficients(map(str, f.coeffs())) for f in (p, q))
    assert [x.value for x in ring.bezout(a, b)] == list(p.xgcd(q))


def test_guessing_ends_early_for_unrelated_polynomials(monkeypatch):
    primes, rng, ring = set(), random.Random(3), parse_ring("QQ[t]")
    monkeypatch.setattr(rational_inverses, "_prime", lambda at: primes.add(at) or _prime(at))
    p, q = (polynomial(rng, 4, 5000) for _ in range(2))
    a, b = (ring.from_coefficients(map(str, f.coeffs())) for f in (p, q))
    assert [x.value for x in ring.bezout(a, b)] == list(p.xgcd(q))
    assert 0 < 62 * len(primes) < p.resultant(q).height_bits() / 3


@pytest.mark.parametrize("field", ["QQ", "GF(5)", "GF(4)", "GF(2^89-1)"])
def test_a_laurent_remainder_is_a_polynomial_of_lower_degree(field):
    ring, rng = parse_ring(f"{field}[t,t^-1]"), random.Random(2)
    t = ring("t")

    def element(length):
        terms = (rng.randrange(-3, 4) * t**k for k in range(length))
        return sum(terms, ring.zero) * t ** (rng.randrange(-20, 20) * rng.choice([1, 1, 9]))

    for _ in range(60):
        a, b = element(rng.randrange(9)), element(rng.randrange(1, 6)) or t
        quotient, rest = ring.divmod(a, b)
        assert quotient * b + rest == a and ring.divides(b, a) == (not rest)
        assert not rest or 0 <= rest.value[1] < ring.size(b) - ring.size(rest)
        assert ring.lcm(a, b) * ring.gcd(a, b) == ring.associate(a * b)
