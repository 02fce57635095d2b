"""Each way of reducing a round, and each mishap of the modular one, against plain Python."""

import random
from fractions import Fraction
from math import prod

import gmpy2
import pytest

from algebras import FreeAlgebra, kernel_available
from algebras.engine.extension import load_kernel
from rings import GF, QQ, ZZ, Zmod

pytestmark = pytest.mark.skipif(not kernel_available(), reason="the kernel is absent")

MATRICES, DIVISION, TABLES = range(3)
USUAL_PRIME = 3 << 29


@pytest.fixture
def kernel():
    yield load_kernel()
    load_kernel().rig()


@pytest.fixture
def basis(monkeypatch):
    def compute(ring, names, relations, degree, *, plain=False, order="deglex", **options):
        monkeypatch.setenv("NCREWRITE_NO_KERNEL", "1" if plain else "0")
        ideal = FreeAlgebra(ring, names, order=order).ideal(relations)
        found = ideal.groebner_basis(max_degree=degree, **options)
        return [str(element) for element in found], found.complete

    return compute


def random_relations(chance, coefficient, homogeneous):
    def term(length):
        return "*".join([f"({coefficient()})", *chance.choices("xyz", k=length)])

    def relation(length):
        lengths = [length if homogeneous else chance.randint(0, length) for _ in range(4)]
        tail = map(term, lengths[: chance.randint(0, 4)])
        return " + ".join(["x*" + "*".join(chance.choices("xyz", k=length - 1)), *tail])

    return [relation(chance.choice([2, 3, 3])) for _ in range(chance.randint(2, 3))]


def primes_from(least, count):
    primes = [int(gmpy2.next_prime(least - 1))]
    while len(primes) < count:
        primes.append(int(gmpy2.next_prime(primes[-1])))
    return primes


@pytest.mark.parametrize("ring", [QQ, ZZ, GF(2), GF(2**31 - 1), Zmod(12)], ids=str)
@pytest.mark.parametrize("seed", range(12))
def test_the_methods_agree(kernel, basis, ring, seed):
    chance = random.Random(seed)
    # The large ones overflow a machine word in the middle of a round.
    numbers = [1, -1, 1, -1, 2, 3] + [[], [2**20 + 1], [-(2**62)]][seed % 3]
    relations = random_relations(chance, lambda: chance.choice(numbers), seed % 4 < 2)
    order = chance.choice(["deglex", "degrightlex"])
    problem = ring, "x y z", relations, 6 if ring.is_field else 5
    expected = basis(*problem, order=order, plain=True)
    for method in (MATRICES, DIVISION, TABLES):
        kernel.rig(method=method, batch=chance.choice([4, 1000]))
        assert basis(*problem, order=order, threads=1 + seed % 2) == expected


@pytest.mark.parametrize("least_prime", [3, 100, USUAL_PRIME])
@pytest.mark.parametrize("seed", range(10))
def test_primes_that_divide_the_coefficients(kernel, basis, least_prime, seed):
    chance = random.Random(seed)
    primes = primes_from(least_prime, 48)
    multiples = [primes[0], primes[17], prod(primes[:16]), prod(primes[16:32]), prod(primes)]

    def coefficient():
        multiple = chance.choice(multiples)
        return chance.choice([1, -2, 1, multiple, multiple + 1, Fraction(1, multiple)])

    problem = QQ, "x y z", random_relations(chance, coefficient, seed % 3), 5
    expected = basis(*problem, plain=True)
    kernel.rig(method=MATRICES, least_prime=least_prime)
    assert basis(*problem, threads=1 + seed % 2) == expected


@pytest.mark.parametrize("count", [16, 32, 64])
def test_primes_that_all_lose_a_row(kernel, basis, count):
    gap = prod(primes_from(USUAL_PRIME, count))
    kernel.rig(method=MATRICES, least_prime=USUAL_PRIME)
    before = kernel.failed_proofs()
    found, _ = basis(QQ, "x y z", ["x + y + z", f"x + {gap + 1}*y + z"], 1)
    assert found == ["y", "x + z"]
    assert kernel.failed_proofs() > before


@pytest.mark.parametrize("count", [16, 32, 64])
def test_primes_that_all_move_a_leading_word(kernel, basis, count):
    gap = prod(primes_from(USUAL_PRIME, count))
    kernel.rig(method=MATRICES, least_prime=USUAL_PRIME)
    found, _ = basis(QQ, "x y z", ["x + y", f"x + {gap + 1}*y + z"], 1)
    assert found == [f"y + 1/{gap}*z", f"x - 1/{gap}*z"]


@pytest.mark.parametrize("seed", range(6))
def test_a_wrong_reconstruction_fails_its_proof(kernel, basis, seed):
    """The rigged entry is right modulo the first 32 primes, so only its size gives it away."""
    chance = random.Random(seed)
    words = [f"{a}*{b}" for a in "xyz" for b in "xyz"]
    relations = [" + ".join(f"({chance.randint(-99, 99)})*{w}" for w in words) for _ in range(2)]
    expected = basis(QQ, "x y z", relations, 4, plain=True)
    kernel.rig(method=MATRICES, least_prime=USUAL_PRIME, wrong_reconstructions=1 + seed)
    before = kernel.failed_proofs()
    assert basis(QQ, "x y z", relations, 4, threads=1 + seed % 2) == expected
    assert kernel.failed_proofs() == before + 1 + seed


@pytest.mark.parametrize("bits", [63, 64, 2047, 2049, 4100, 9000])
def test_long_coefficients_have_the_right_images(kernel, basis, bits):
    chance = random.Random(bits)
    relations = random_relations(chance, lambda: chance.getrandbits(bits) - 2 ** (bits - 2), True)
    expected = basis(QQ, "x y z", relations, 4, plain=True)
    kernel.rig(method=MATRICES, least_prime=USUAL_PRIME)
    before = kernel.failed_proofs()
    assert basis(QQ, "x y z", relations, 4, time_limit=60) == expected
    assert kernel.failed_proofs() == before


@pytest.mark.parametrize("ring", [QQ, GF(7)], ids=str)
@pytest.mark.parametrize("seed", range(24))
def test_division_with_pairs_that_vanish_or_are_renamed(kernel, basis, ring, seed):
    """Long rules beside rules for two letters, with words that span several pages."""
    chance, letters = random.Random(seed), "abcde"[: 3 + seed % 3]

    def word(length):
        return "*".join(chance.choices(letters, k=length)) or "1"

    def relation():
        lengths = [3] + [3 if seed % 2 else chance.randint(0, 3) for _ in range(7)]
        return " + ".join(f"({chance.choice([1, -1, 2])})*{word(n)}" for n in lengths)

    a, b, c = chance.sample(letters, 3)
    pairs = [word(2), word(2), f"{a}*{b} - {b}*{a}", f"{a}*{c} - {word(2)}"]
    relations = [*chance.sample(pairs, 2), relation(), relation()]
    problem = ring, " ".join(letters), relations, 5 if ring is QQ else 6
    order = chance.choice(["deglex", "degrightlex"])
    expected = basis(*problem, order=order, plain=True)
    kernel.rig(method=DIVISION)
    assert basis(*problem, order=order) == expected


@pytest.mark.parametrize("ring", [QQ, GF(32003)], ids=str)
@pytest.mark.parametrize("threads", [1, 2, 5])
def test_a_table_that_grows_under_several_threads(kernel, basis, ring, threads):
    relations = ["y*x*y - z*y*z", "x*y*x - z*x*y", "z*x*z - y*z*x", "x^3 + y^3 + z^3 + x*y*z"]
    kernel.rig(method=MATRICES)
    expected = basis(ring, "x y z", relations, 13, threads=1)
    kernel.rig(method=TABLES)
    assert basis(ring, "x y z", relations, 13, threads=threads) == expected


@pytest.mark.parametrize("order", ["deglex", "degrightlex"])
@pytest.mark.parametrize("names", ["x y z", "x y z u v"])
def test_words_of_several_limbs(kernel, basis, order, names):
    problem = GF(5), names, ["x*y + y*z", "x^2 + x*y - y*x - y^2"], 36
    expected = basis(*problem, order=order, plain=True)
    for method in (MATRICES, DIVISION, TABLES):
        kernel.rig(method=method)
        assert basis(*problem, order=order) == expected


@pytest.mark.parametrize("power", [10, 11, 12])
def test_a_round_ends_although_its_sample_does_not_overflow(power):
    """Division looks quick on the one site with small numbers, and fails on the other."""
    chance, algebra = random.Random(0), FreeAlgebra(QQ, "x y z")
    x, y, z = algebra.gens
    large = sum(x**i * y ** (26 - i) * chance.getrandbits(250000) for i in range(1, 26))
    small = (x + y) ** power * y ** (26 - power) + x**13 * y**13
    ideal = algebra.ideal([x * y - y * x - y * z, x * z - z * x, y * z - z * y, large, small])
    assert ideal.groebner_basis(max_degree=26, time_limit=300).stop == "degree"
