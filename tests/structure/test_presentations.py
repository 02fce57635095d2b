import pickle
from math import comb, factorial, inf

import pytest

from algebras import AlgebraError
from algebras.presentations import (
    cartan_matrix,
    enveloping,
    exterior,
    iwahori_hecke,
    serre,
    temperley_lieb,
    weyl,
)
from algebras.structure import CentralAlgebra, quotient
from rewrite import UndecidedError

EXAMPLE_31 = [
    *(f"{x}^2 + (1 - q)*{x} - q" for x in "xyz"),
    *("z*x - x*z", "y*x*y - x*y*x", "z*y*z - y*z*y"),
]


def test_example_31(backend):
    A = CentralAlgebra("ZZ", "x y z", central="q, q^-1")
    I = A.ideal(EXAMPLE_31)
    basis = I.groebner_basis()
    new = [f for f in basis if f not in I.generators and -f not in I.generators]
    assert basis.complete and len(basis) == 7 and new == [A("x*y*z*x - y*x*y*z")]
    assert quotient(A.specialize(I, "QQ[q]/(q^2+q+1)")).dimension() == 24
    Q = A / I
    assert Q.rank() == (Q / Q.ideal("q^2 + q + 1")).rank() == 24
    assert Q("x") * Q("q^-1*x + q^-1 - 1") == 1


def test_central_variables_act_as_coefficients():
    A = CentralAlgebra("ZZ", "x y", central="p q q^-1")
    assert A("x*q*p*y*q^-3") == A("q^-2*p*x*y") == A(str(A("q^-2*p*x*y")))
    assert A("x*y - p^9*y*x").leading_word == ("x", "y")
    assert pickle.loads(pickle.dumps(A)) == A
    plane = A / A.ideal(["y*x - q*x*y"])
    assert (str(plane.hilbert_series()), plane.rank(3), plane.gk_dimension()) == (
        "1/(1 - t)^2",
        4,
        2,
    )
    image = A.specialize(A.ideal(["q^-1*x - p*y"]), "GF(7)", p=3, q=2)
    assert image.generators == (image.algebra("4*x - 3*y"),)
    with pytest.raises(AlgebraError, match="give a value for p"):
        A.specialize(plane.relations, "QQ[q,q^-1]")
    with pytest.raises(AlgebraError, match="needs q too"):
        CentralAlgebra("ZZ", "x", "q^-1")


def test_a_basis_that_is_not_monic_gives_only_the_generic_rank():
    A = CentralAlgebra("ZZ", "x", central="q")
    Q = A / A.ideal(["x^3", "(q - 1)*x^2"])
    assert Q.rank() == 2
    with pytest.raises(UndecidedError, match="not monic"):
        Q.torsion()
    with pytest.raises(UndecidedError, match="may vanish"):
        (Q / Q.ideal("q^2 - 1")).rank()


def test_matrices_over_the_central_variables():
    H = quotient(iwahori_hecke("A1"))
    assert [list(map(str, row)) for row in H.matrix("T1")] == [["0", "q"], ["1", "q - 1"]]


@pytest.mark.parametrize(
    ("name", "order"),
    [("A4", 120), ("B3", 48), ("F4", 1152), ("D4", 192), ("G2", 12), ("H3", 120), ("I2(7)", 14)],
)
@pytest.mark.parametrize("ring", ["ZZ", "QQ[q,q^-1]"])
def test_hecke_algebras_are_free_on_the_group(name, order, ring):
    H = quotient(iwahori_hecke(name, ring))
    assert (H.rank(), H.torsion()) == (order, ())


def test_more_hecke_algebras():
    assert quotient(iwahori_hecke("A9", "QQ", 1)).dimension() == factorial(10)
    assert quotient(iwahori_hecke("E6", "GF(2)", 1)).dimension() == 51840
    assert quotient(iwahori_hecke("B3", q=["q", "q", "Q"])).rank() == 48
    assert quotient(iwahori_hecke([[1, inf], [inf, 1]])).gk_dimension() == 1


@pytest.mark.parametrize("n", range(1, 7))
def test_temperley_lieb_ranks_are_catalan_numbers(n):
    catalan = comb(2 * n, n) // (n + 1)
    assert (
        quotient(temperley_lieb(n)).rank() == quotient(temperley_lieb(n, "QQ", 0)).rank() == catalan
    )


def test_a_parameter_may_invert_its_central_variable():
    Q = quotient(temperley_lieb(4, delta="q + q^-1"))
    assert (Q.rank(), Q("q*e1^2")) == (14, Q("(q^2 + 1)*e1"))


def test_relations_among_the_scalars_leave_the_jumps_unknown():
    Q = quotient(CentralAlgebra("ZZ", "x", "q").ideal(["2*q - 1", "x^2"]))
    assert Q.dimension(modulo=2) == 0
    with pytest.raises(UndecidedError):
        Q.jump_primes()


def test_weyl_and_exterior_algebras():
    W = quotient(weyl(2, "ZZ"))
    d1, d2, x1, _ = W.gens
    assert (d1 * x1**3 - x1**3 * d1, d2 * x1, W.gk_dimension()) == (3 * x1**2, x1 * d2, 4)
    assert quotient(exterior(5, "GF(2)")).hilbert_series().numerator == (1, 5, 10, 10, 5, 1)


def test_enveloping_algebras():
    U = quotient(enveloping("e f h", {("e", "f"): "h", ("h", "e"): "2*e", ("h", "f"): "-2*f"}))
    e, f, h = U.gens
    casimir = h * h + 2 * (e * f + f * e)
    assert all(casimir * x == x * casimir for x in U.gens)
    assert str(U.hilbert_series()) == "1/(1 - t)^3"
    constants = [[[0, 0], [0, 1]], [[0, -1], [0, 0]]]
    assert (
        enveloping("x y", constants).generators == enveloping("x y", {("y", "x"): "-y"}).generators
    )


@pytest.mark.parametrize(
    ("name", "heights"),
    [("A3", [3, 2, 1]), ("B2", [2, 1, 1]), ("G2", [2, 1, 1, 1, 1]), ("C3", [3, 2, 2, 1, 1])],
)
def test_serre_relations_give_one_factor_for_each_positive_root(name, heights):
    expected = [1] + [0] * 12
    for height, roots in enumerate(heights, 1):
        for _ in range(roots):
            for degree in range(height, 13):
                expected[degree] += expected[degree - height]
    assert quotient(serre(name)).hilbert_series().coefficients(12) == expected


def test_the_full_serre_relations_give_the_simple_modules():
    assert cartan_matrix("B2") == [[2, -1], [-2, 2]]
    U = quotient(serre("B2", full=True))
    vector = U.ideal(["e1", "e2", "h1 - 1", "h2", "f1^2", "f2"], "left")
    spin = U.ideal(["e1", "e2", "h1", "h2 - 1", "f1", "f2^2"], "left")
    assert (U.gk_dimension(), quotient(vector).dimension(), quotient(spin).dimension()) == (
        10,
        5,
        4,
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: weyl(-1), "the size must be"),
        (lambda: serre("Z9"), "not a type"),
        (lambda: serre([[2, -1], [0, 2]]), "row 1, column 2"),
        (lambda: serre([[2, -1]]), "square"),
        (lambda: iwahori_hecke([[1, 3], [4, 1]]), "symmetric"),
        (lambda: iwahori_hecke("A2", q=["p", "q"]), "conjugate"),
        (lambda: enveloping("x y", {("x", "y"): "x*y"}), "not linear"),
        (lambda: enveloping("x y", {("x", "y"): "x", ("y", "x"): "x"}), "antisymmetric"),
        (lambda: enveloping("x y z", {("x", "y"): "x", ("x", "z"): "y"}), "Jacobi"),
    ],
)
def test_bad_data_is_refused(make, message):
    with pytest.raises(AlgebraError, match=message):
        make()
