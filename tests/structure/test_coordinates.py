import random
from functools import reduce

import pytest

from algebras import AlgebraError, CentralAlgebra, FreeAlgebra, PathAlgebra, quotient
from algebras.presentations import iwahori_hecke, temperley_lieb

PLANE = ["x*y - 2*y*x", "x^3", "y^4 - x"]
IDEALS = {
    "a field": lambda: iwahori_hecke("A3", "GF(7)", 2),
    "a parameter": lambda: iwahori_hecke("A2", "QQ(q)"),
    "a central unit": lambda: iwahori_hecke("B2"),
    "a central variable": lambda: temperley_lieb(4),
    "relations of scalars": lambda: CentralAlgebra("QQ", "x", "t").ideal(["t^2 - 2", "x^3 - t"]),
    "torsion": lambda: FreeAlgebra("ZZ", "x y").ideal(["x*y - y*x", "x^3", "y^2", "6*x", "4*y"]),
    "zero divisors": lambda: FreeAlgebra("ZZ/12", "x y").ideal(PLANE),
    "degrees": lambda: FreeAlgebra("QQ", "x y", degrees={"x": 3, "y": 2}).ideal(
        ["x*y - y*x", "x^4", "y^5"]
    ),
    "a wreath order": lambda: FreeAlgebra("QQ", "x y", "wreath").ideal(PLANE),
    "a quiver": lambda: PathAlgebra("QQ", {"a": (1, 2), "b": (2, 1)}).ideal(["a*b*a*b"]),
    "a module": lambda: quotient(iwahori_hecke("A3", "QQ", 2)).ideal(["T1 - 2"], "left"),
    "zero": lambda: FreeAlgebra("QQ", "x").ideal(["1"]),
}


def random_element(algebra, chance):
    words = (chance.choices(algebra.variables, k=chance.randrange(6)) for _ in range(4))
    return sum(chance.randint(-9, 9) * algebra(tuple(word)) for word in words)


@pytest.mark.parametrize("kind", IDEALS)
def test_coordinates_and_matrices_combine_the_monomials_to_normal_forms(kind):
    Q, chance = quotient(IDEALS[kind]()), random.Random(kind)
    A, monomials = Q.algebra, Q.monomials()
    assert monomials == list(map(A, Q.normal_words()))

    def combined(row):
        return sum((A(c) * m for c, m in zip(row, monomials, strict=True)), A.zero)

    for _ in range(5):
        f = random_element(A, chance)
        row = Q.coordinates(f)
        assert type(row) is list and combined(row) == Q.normal_form(f)
        assert Q.coordinates(f, sparse=True) == {at: c for at, c in enumerate(row) if A(c)}
        row.clear()  # it is the caller's own
    columns = zip(*Q.matrix(f, "left"), strict=True)
    assert list(map(combined, columns)) == [Q.normal_form(f * m) for m in monomials]
    if kind != "a module":
        rows = Q.matrix(f, "right")
        assert list(map(combined, rows)) == [Q.normal_form(m * f) for m in monomials]


def test_coordinates_in_a_group_algebra_follow_the_permutations():
    Q, chance = quotient(iwahori_hecke("A6", "ZZ", 1)), random.Random(0)

    def swapped(points, name):
        at = int(name[1:])
        return (*points[: at - 1], points[at], points[at - 1], *points[at + 1 :])

    def permutation(word):
        return reduce(swapped, word, tuple(range(7)))

    places = {permutation(word): at for at, word in enumerate(Q.normal_words())}
    terms = [(tuple(chance.choices(Q.algebra.variables, k=30)), c) for c in range(1, 40)]
    expected = [0] * 5040
    for word, c in terms:
        expected[places[permutation(word)]] += c
    assert Q.coordinates(Q.algebra.from_terms(terms)) == expected


def test_infinitely_many_words_are_not_joined():
    words = quotient(FreeAlgebra("QQ", "x y").ideal(["x*y"])).normal_words()
    with pytest.raises(AlgebraError, match="infinitely many"):
        words.joined({"x": "x", "y": "y"})
