"""Module elements as values."""

import pickle
from random import Random

import pytest
from linear_spans import RINGS, descending, finite_ring, random_element

from algebras import AlgebraError, FreeAlgebra
from algebras.modules import FreeModule
from algebras.monoids import MonoidRing, free_group

A = FreeAlgebra("ZZ", "x y")
RIGHT, BOTH = FreeModule(A, 2, "right"), FreeModule(A, 2)


@pytest.mark.parametrize("ring", RINGS)
@pytest.mark.parametrize("side", ["right", "left", "two-sided"])
@pytest.mark.parametrize("order", ["term-over-position", "position-over-term"])
def test_elements_print_parse_and_pickle(ring, side, order):
    random = Random(f"{ring} {side} {order}")
    for algebra, degree in (FreeAlgebra(ring, "x y"), 2), (finite_ring(ring, "band"), None):
        F = FreeModule(algebra, 3, side, order)
        v = random_element(F, random, degree, terms=6) - F.gens[1]
        for twin in F(str(v)), pickle.loads(pickle.dumps(v)), v + 0, 0 - v * -1:
            assert (twin, hash(twin)) == (v, hash(v))
        words = [word for word, _ in v.terms()]
        assert words == sorted(words, key=descending(F))
        if side != "two-sided":
            assert F(v.components()) == v


def test_arithmetic():
    (x, y), (e1, e2) = A.gens, BOTH.gens
    v = x * e1 * y - 3 * e2
    assert (x * v) * y == x * (v * y) == BOTH("x^2*e1*y^2 - 3*x*e2*y")
    assert x * e1 != e1 * x
    assert v * 2 == 2 * v == v + v == sum([v, v])
    assert (v - v, hash(v - v), str(v - v), bool(v - v)) == (0, hash(0), "0", False)
    assert (v.degree, len(v), v.leading_term, v.leading_coefficient) == (2, 2, x * e1 * y, 1)
    assert v.substitute([e2, x * e1]) == x * e2 * y - 3 * x * e1
    assert v != RIGHT.gens[0]


def test_group_elements_cancel_on_each_side_but_not_across():
    F = FreeModule(MonoidRing("ZZ", free_group("a")), 1)
    assert F("a*a^-1*e1*a^-1*a") == F.gens[0] != F("a*e1*a^-1")


def test_names_avoid_those_of_the_algebra():
    B = FreeAlgebra("ZZ", "e1 f1")
    assert FreeModule(B, 2).names == ("e_1", "e_2")
    named = FreeModule(B, 2, "left", names="u v")
    assert str(named(["e1", "2"])) == "e1*u + 2*v"
    assert repr(named) == "FreeModule(FreeAlgebra(ZZ, 'e1 f1'), 2, side='left', names='u v')"
    assert pickle.loads(pickle.dumps(named)) == named != FreeModule(B, 2, "left")


def test_bases_pickle_resume_and_divide(tmp_path):
    from algebras.runs import load

    M = BOTH.submodule(["x*e1 - e2*y", "2*e1*x + e2"], modulo=A.ideal("x*y*x - y*x*y"))
    G = M.groebner_basis(4)
    assert list(pickle.loads(pickle.dumps(G)).resume(6)) == list(M.groebner_basis(6))
    v = BOTH("y*x*e1*x + e2")
    division = BOTH.submodule(M.generators).groebner_basis().divide(v)
    assert sum(u * g * w for u, g, w in division.quotients) + division.remainder == v
    G.save(tmp_path / "module")
    assert load(tmp_path / "module") == G


def test_many_components(backend):
    F = FreeModule(A, 300, "right")
    x = A.gens[0]
    G = F.submodule(e * x - f for e, f in zip(F.gens, F.gens[1:], strict=False)).groebner_basis()
    assert G.normal_form(F.gens[0] * x**299) == F.gens[299]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FreeModule(A, -1), "rank"),
        (lambda: FreeModule(A, 2.0), "rank"),
        (lambda: FreeModule(A, 1, "both"), "unknown side"),
        (lambda: FreeModule(A, 1, order="top"), "unknown module order"),
        (lambda: FreeModule(A, 2, names="u"), "1 names"),
        (lambda: FreeModule(A, 1, names="x"), "already stands"),
        (lambda: FreeModule("ZZ", 1), "no free algebra"),
        (lambda: BOTH("e1 + x"), "word x holds 0 generators"),
        (lambda: BOTH("e1*x*e2"), "holds 2 generators"),
        (lambda: BOTH(["x", "y"]), "as text"),
        (lambda: BOTH(A("x")), "not an element"),
        (lambda: BOTH.gens[0].components(), "no coordinates"),
        (lambda: BOTH.zero.leading_word, "no leading term"),
        (lambda: BOTH.gens[0].substitute(["x"]), "1 images"),
        (lambda: BOTH.gens[0].substitute(RIGHT.gens), "no module map"),
        (lambda: RIGHT("x*e1"), "wrong side"),
        (lambda: RIGHT(["x"]), "1 coordinates"),
        (lambda: A("x") * RIGHT.gens[0], "cannot act from the left"),
        (lambda: RIGHT.gens[0] + BOTH.gens[0], "cannot mix"),
        (lambda: RIGHT.submodule([], modulo=A.ideal("x", "right")), "two-sided"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(AlgebraError, match=message):
        call()
