"""Rational functions in the kernel, against the field's own arithmetic."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from algebras import FreeAlgebra, kernel_available
from rings import machine_fractions, multivariate, parse_ring
from rings.fractions import RationalFunctionField
from rings.machine_fractions import MachineFractions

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


@pytest.fixture
def no_zeros(monkeypatch):
    """Every trial division is then carried out, as if each point were unlucky."""
    monkeypatch.setattr(MachineFractions, "zero", lambda *_: None)


@pytest.mark.parametrize("name", ["QQ(a)", "QQ(a,b)", "QQ(a,b,c)"])
@pytest.mark.parametrize("least_prime", [1, 2, 6])
@pytest.mark.parametrize("seed", range(4))
def test_zeros_modulo_tiny_primes(monkeypatch, name, least_prime, seed):
    monkeypatch.setattr(machine_fractions, "LEAST_PRIME", least_prime)
    check_sums(random.Random(f"{name} {seed}"), parse_ring(name), 3, 2, 2)


@pytest.mark.parametrize("name", ["QQ(a)", "QQ(a,b)", "QQ(a,b,c)", "GF(32003)(a,b)"])
@pytest.mark.parametrize("seed", range(6))
def test_numerators_that_vanish_at_the_chosen_zero(monkeypatch, name, seed):
    chance, ring = random.Random(f"{name} {seed}"), parse_ring(name)
    zeros, search = [], MachineFractions.zero
    monkeypatch.setattr(MachineFractions, "zero", lambda *a: zeros.append(search(*a)) or zeros[-1])
    *_, last = parameters = list(ring.symbols.values())
    below = last**3 + chance.randint(2, 99) * sum(parameters) + 1
    check_sum(ring, [(ring.one, ring.one)], below)
    prime, *point = zero = zeros[-1]
    for vanishing in (ring(prime), last - point[-1]):
        multiple, other = (random_polynomial(chance, ring, 3, 2, 70 * (seed % 2)) for _ in "12")
        zeros.clear()
        check_sum(ring, [(multiple, below), (other, vanishing)], below)
        assert zero in zeros


@pytest.mark.parametrize("name", ["QQ(a,b)", "GF(5)(a,b)"])
@pytest.mark.parametrize(("side", "bits"), [(2, 1), (3, 70), (12, 400)])
@pytest.mark.parametrize("seed", range(3))
def test_multiples_only_under_kronecker_substitution(no_zeros, name, side, bits, seed):
    chance, ring = random.Random(seed), parse_ring(name)
    a, b = ring.symbols.values()

    def dense():
        powers = range(side)
        return sum(chance.randint(1, 2**bits) * a**i * b**j for i in powers for j in powers)

    below = dense() + a**side + b**side
    product, width = (below * dense()).value[0], 2 * side - 1
    # In a box of this width, b^width has the key of a.
    terms = product.terms()
    above = sum(int(c) * a ** int(i + j // width) * b ** int(j % width) for (i, j), c in terms)
    check_sum(ring, [(above, ring.one)], below)


def test_a_quotient_that_overflows_its_packing(no_zeros):
    q = (ring := parse_ring("QQ(q)"))("q")
    below = 2**300 * q**90 + sum((-3) ** i * q**i for i in range(90))
    check_sum(ring, [((q**40 - 1) ** 40 * below, ring.one)], (q - 1) ** 40 * below)


@pytest.mark.parametrize("name", FIELDS[:-1])
@pytest.mark.parametrize("seed", range(3))
def test_some_denominators_left_unfactored(monkeypatch, name, seed):
    chance = random.Random(f"{name} {seed}")
    monkeypatch.setattr(multivariate, "may_factor", lambda *_: chance.random() < 0.7)
    check_sums(chance, parse_ring(name), 3, 2, 2)


MANY = [f"a{i}" for i in range(64)]


@pytest.mark.parametrize(
    ("name", "pairs"),
    [
        ("QQ(q)", [("q^40000", "1"), ("1/q^40000", "1")]),
        ("GF(7)(q)", [("1/q^65500", "1/(q^100 + 3)")]),
        ("QQ(a,b)", [("1/(2^5000*a + 1)", "1/(3^3000*b + 1)^2")]),
        (f"QQ({','.join(MANY)})", [[f"1/({'+'.join(MANY[i::2])})" for i in (0, 1)]]),
        ("QQ(q)", [("q^65536", "q + 1"), ("1/(q^70000 + 1)", "q")]),
        ("QQ(q\u0302)", [("1/q\u0302", "1/q\u0302")]),
    ],
    ids=["exponents", "denominator", "coefficients", "parameters", "sum", "name"],
)
def test_values_beyond_the_kernels_form(name, pairs):
    ring = parse_ring(name)
    check_sum(ring, [(ring(a), ring(b)) for a, b in pairs], ring.one)


@pytest.mark.parametrize(
    ("name", "factors"),
    [
        ("QQ(a,b)", ["a^24 - 1 + b^25*(b^2 - 1)"]),
        ("QQ(a,b)", ["(a^40 + 1)^3 + (b^30 + a)^3 + 1"]),
        ("QQ(a,b,c)", ["a^3 - b^2*c", "a^2 + b*c", "a^2 + b*c", "2*b - 3*c"]),
        ("GF(2)(a,b)", ["a^2 + b^3 + 1", "a^2 + b^3 + 1", "a*b + 1", "b + 1"]),
        ("GF(3)(a,b)", ["a^2 + b^4", "a*b + 1", "a*b + 1", "a*b + 1"]),
        ("GF(7)(a,b)", ["a^6*b^6 - a^6 + 1"]),
        ("GF(32003)(a,b)", ["a^6*b^11 - 1", "a^11*b^12 + a^12*b + a*b^12 + 1"]),
        ("GF(5)(a,b,c)", ["a^2 + b^2*c + 1", "a^2*c + b^3 + c^2"]),
        (f"GF({2**31 - 1})(a,b)", ["a^6 + b^6 + 1", "a^6 - b^6 + a", "a^6 + b - 1"]),
    ],
)
def test_denominators_that_are_hard_to_factor(name, factors):
    """Left to itself, FLINT takes minutes on some of these, or never ends."""
    ring = parse_ring(name)
    below = ring("*".join(f"({factor})" for factor in factors))
    check_sum(ring, [(ring(factors[0]), ring("a + 2"))], below)


SKLYANIN = ["a*x*y + b*y*x + z^2", "a*y*z + b*z*y + x^2", "a*z*x + b*x*z + y^2"]


def test_threads_share_a_basis_and_its_factors(monkeypatch):
    algebra = FreeAlgebra("QQ(a,b)", "x y z")
    found = algebra.ideal(SKLYANIN).groebner_basis(max_degree=5)
    elements = [algebra(f"(x + y/(a + {k}) + z/(b^2 - {k}*a))^4*x") for k in range(6)]
    with ThreadPoolExecutor(3) as pool:
        forms = list(pool.map(found.normal_form, elements))
    monkeypatch.setenv("NCREWRITE_NO_KERNEL", "1")
    copy = pickle.loads(pickle.dumps(found))
    assert forms == [copy.normal_form(element) for element in elements]


def test_a_subclass_keeps_its_own_methods():
    class Shouting(RationalFunctionField):
        def format(self, a):
            return super().format(a).upper()

    algebra = FreeAlgebra(Shouting(parse_ring("QQ"), ("q",)), "x y")
    assert "Q" in str(*algebra.ideal(["q*x - y"]).groebner_basis())
