import gc
import pickle
from fractions import Fraction

import pytest
from own_rings import EISENSTEIN, Integers

from algebras import FreeAlgebra
from algebras.testing import check_against_oracle
from rings import (
    GF,
    QQ,
    ZZ,
    PolynomialRing,
    RingError,
    Zmod,
    fraction_field,
    local_ring,
    localization,
    number_field,
    parse_ring,
    quotient_ring,
)
from rings.testing import check_ring, elements

NAMES = """
    ZZ QQ GF(7) GF(9) GF(2^70) ZZ/12 ZZ/8 QQ[t] GF(5)[t] GF(4)[t] GF(2^89-1)[t] QQ(a)[t]
    QQ[q,q^-1] GF(4)[q,q^-1] QQ[q]/(q^2+q+1) GF(5)[t]/(t^3-t^2) QQ[q,q^-1]/((q^2-1)^2)
    QQ(q) QQ(a,b) GF(3)(a) GF(2^89-1)(a) GF(4)(a) ZZ[i] ZZ[i]/(12) ZZ[1/6] ZZ_(5) ZZ_(2)/(8)
    ZZ[i][1/3] GF(3)[t]_(t) Frac(ZZ[i])
""".split()  # noqa: SIM905
OWN = [
    EISENSTEIN,
    quotient_ring(EISENSTEIN, 6),
    localization(Integers(), 6),
    local_ring(Integers(), 3),
    PolynomialRing(fraction_field(Integers())),
]
RINGS = [*map(parse_ring, NAMES), *OWN]


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_laws(ring):
    check_ring(ring, examples=14)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_both_strategies_agree_with_the_oracle(ring):
    small = elements(ring, bound=3)
    check_against_oracle(ring, max_degree=3, examples=6, coefficients=small, max_generators=2)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_polynomials_print_parse_and_pickle(ring):
    algebra = FreeAlgebra(ring, "x y")
    x, y = algebra.gens
    total = ring.from_int(-1)
    for symbol in ring.symbols.values():
        total = ring.sub(ring.mul(total, symbol), ring.from_int(3))
    inverse = ring.inverse(total) if ring.is_unit(total) else total
    f = (x * total - y * inverse + inverse) ** 2
    assert algebra(str(f)) == f
    copy = pickle.loads(pickle.dumps(f))
    assert copy == f
    assert hash(copy) == hash(f)
    assert not copy - f


@pytest.mark.parametrize("name", ["QQ[q]", "QQ[q,q^-1]", "QQ(q)", "QQ[q]/(q^2+q+1)"])
def test_hecke_algebra_of_type_a3(name, strategy):
    algebra = FreeAlgebra(name, "x y z")
    q, (x, y, z) = algebra.ring("q"), algebra.gens
    quadratic = [(s - q) * (s + 1) for s in algebra.gens]
    braids = [x * y * x - y * x * y, y * z * y - z * y * z, x * z - z * x]
    basis = algebra.ideal(quadratic + braids).groebner_basis(strategy=strategy)
    assert basis.complete
    assert len(basis) == 7
    words = {""}
    for _ in range(7):
        longer = {word + letter for word in words for letter in "xyz"}
        words |= {w for w in longer if not any("".join(g.leading_word) in w for g in basis)}
    assert len(words) == 24


def test_elements_mix_with_numbers_and_polynomials():
    algebra = FreeAlgebra("QQ[q,q^-1]", "x")
    q, (x,) = algebra.ring("q"), algebra.gens
    assert q * x == x * q == algebra("q*x")
    assert q + x == x + q == algebra("x + q")
    assert q - x == -(x - q)
    assert x / q == q**-1 * x
    assert (1 - q) * Fraction(1, 2) + ZZ(2) * q == algebra.ring("3/2*q + 1/2")
    assert q != x
    assert algebra("q") == q
    with pytest.raises(RingError, match="does not divide"):
        1 / (q + 1)
    with pytest.raises(TypeError):
        q + parse_ring("QQ[q]")("q")
    with pytest.raises(TypeError):
        q * 0.5


@pytest.mark.parametrize("ring", RINGS[:-5], ids=str)
def test_small_constants_equal_and_hash_as_integers(ring):
    assert {0: "zero", 1: "one"}[ring.one] == "one"
    assert {0: "zero", 1: "one"}[ring.zero] == "zero"


def test_a_localisation_holds_only_its_own_fractions():
    assert localization(ZZ, 6)(Fraction(5, 12)) == Fraction(5, 12)
    assert local_ring(ZZ, 5)(QQ("5/12")) == Fraction(5, 12)
    for ring in localization(ZZ, 6), local_ring(ZZ, 5):
        with pytest.raises(RingError):
            ring(QQ("1/5"))


@pytest.mark.parametrize("order", [4, 8, 9, 25, 49, 81])
def test_the_generator_of_a_small_finite_field_is_primitive(order):
    alpha = GF(order)("alpha")
    assert len({alpha**k for k in range(order)}) == order - 1


def test_defining_polynomials_stay_what_stored_results_expect():
    assert str(GF(9).modulus) == "alpha^2 + 2*alpha + 2"
    assert str(GF(256).modulus) == "alpha^8 + alpha^4 + alpha^3 + alpha^2 + 1"
    assert str(GF((2**31 - 1) ** 2).modulus) == "alpha^2 + 1"


def test_number_fields():
    field = number_field("r^2 - 2")
    assert field("(1 + r)^-1") == field("r - 1")
    assert PolynomialRing(field)("(t - r)*(t + r)") == PolynomialRing(field)("t^2 - 2")
    with pytest.raises(RingError, match="irreducible"):
        number_field("r^2 - 4")


@pytest.mark.parametrize(
    ("name", "element", "expected"),
    [
        ("ZZ", "-360", {"2": 3, "3": 2, "5": 1}),
        ("ZZ", "1000003^2*1000033", {"1000003": 2, "1000033": 1}),
        ("ZZ", "1000003*(2^89 - 1)", {"1000003": 1, str(2**89 - 1): 1}),
        ("QQ", "6", {}),
        ("ZZ/12", "8", {"2": 2}),
        ("ZZ[1/6]", "350/9", {"5": 2, "7": 1}),
        ("ZZ_(5)", "350", {"5": 2}),
        ("ZZ[i]", "30", {"1 + i": 2, "3": 1, "2 + i": 1, "1 + 2*i": 1}),
        ("QQ[t]", "2*t^3 - 2*t^2", {"t": 2, "t - 1": 1}),
        ("QQ[q,q^-1]", "q - q^-2", {"q - 1": 1, "q^2 + q + 1": 1}),
        ("GF(4,w)[t]", "t^2 + t + 1", {"t + w": 1, "t + (w + 1)": 1}),
    ],
)
def test_factors(name, element, expected):
    ring = parse_ring(name)
    factors = ring.factor(ring(element))
    assert {ring.format(f.base): f.exponent for f in factors} == expected
    assert all(f.is_prime for f in factors)


def test_what_is_not_factored_is_not_called_prime():
    hard = (2**107 - 1) * (2**127 - 1)
    assert ZZ.factor(ZZ(4 * hard)) == [(2, 2, True), (hard, 1, False)]
    assert not Zmod(hard).is_field
    assert not parse_ring("QQ(a)[t]/(t^2-a^2)").is_field


def test_the_garbage_collector_may_free_any_ring():
    for name in ["GF(9)[t]", "GF(2^70)[t]", "GF(2^89-1)[t]", "GF(5)(a,b)", "QQ(a,b)"]:
        ring = parse_ring(name)
        assert len(ring.factor(ring(f"{list(ring.symbols)[-1]}^2 - 1"))) <= 2
        del ring
        gc.collect()
