"""The kernel against plain Python, where machine words run out and the oracle is too slow."""

from random import Random

import pytest

from algebras import FreeAlgebra, kernel_available

pytestmark = pytest.mark.skipif(not kernel_available(), reason="the kernel is absent")

RINGS = ["ZZ", "QQ", "GF(2)", "GF(65537)", f"GF({2**31 - 1})", f"GF({2**127 - 1})"]
RINGS += [f"ZZ/{n}" for n in (360, 2**32, 2**63, 2**64)]


@pytest.fixture
def assert_backends_agree(monkeypatch):
    def check(ideal, max_degree, element):
        compiled = [ideal.groebner_basis(max_degree, threads=threads) for threads in (1, 2)]
        with monkeypatch.context() as patch:
            patch.setenv("NCREWRITE_NO_KERNEL", "1")
            plain = ideal.groebner_basis(max_degree)
        for basis in compiled:
            assert (str(basis), basis.stop) == (str(plain), plain.stop)
            assert basis.normal_form(element) == plain.normal_form(element)

    return check


@pytest.mark.parametrize("ring", RINGS)
@pytest.mark.parametrize("size", [3, 2**31, 2**63])
def test_coefficients_at_the_edge_of_a_machine_word(ring, size, assert_backends_agree):
    random, algebra = Random(size), FreeAlgebra(ring, "x y z")

    def polynomial(degree):
        values = [1, -1, size, -size, size - 1]
        terms = [(random.choices("xyz", k=degree), random.choice(values)) for _ in range(4)]
        return algebra.from_terms(terms)

    ideal = algebra.ideal([polynomial(2), polynomial(2), polynomial(3)])
    assert_backends_agree(ideal, 5 if algebra.ring.is_field else 4, polynomial(6))


@pytest.mark.parametrize("order", ["deglex", "degrightlex", "wreath"])
@pytest.mark.parametrize(("variables", "length"), [(2, 31), (2, 64), (3, 32), (300, 7)])
def test_words_at_the_edge_of_a_machine_word(order, variables, length, assert_backends_agree):
    algebra = FreeAlgebra("GF(7)", [f"v{i}" for i in range(variables)], order)
    x, *_, y = algebra.gens
    ideal = algebra.ideal([x * y - 2 * y * x, x**length - y ** (length - 1) * x - 1])
    assert_backends_agree(ideal, length + 3, x**length * y * x + y * x ** (length + 1))
