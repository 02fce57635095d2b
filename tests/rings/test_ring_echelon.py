from itertools import product
from math import gcd

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rings import GF, QQ, ZZ, Zmod, echelon_form


def matrices(bound, size):
    entries = st.integers(-bound, bound)
    return st.integers(1, size).flatmap(
        lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=size)
    )


def nonzero_rows(matrix, convert=int):
    return [[convert(c) for c in row] for row in matrix.tolist() if any(c != 0 for c in row)]


@given(matrices(30, 5))
def test_integers_give_the_hermite_form(matrix):
    assert echelon_form(ZZ, matrix) == nonzero_rows(flint.fmpz_mat(matrix).hnf())


@given(matrices(9, 4))
def test_fields_give_the_reduced_row_echelon_form(matrix):
    rational = flint.fmpq_mat(matrix).rref()[0]
    assert echelon_form(QQ, matrix) == nonzero_rows(rational, lambda c: QQ(str(c)))
    assert echelon_form(GF(7), matrix) == nonzero_rows(flint.nmod_mat(matrix, 7).rref()[0])


@given(matrices(80, 4), st.sampled_from([4, 12, 30, 72]))
def test_the_howell_form_is_the_hermite_form_with_the_modulus_added(matrix, n):
    width = range(len(matrix[0]))
    hermite = flint.fmpz_mat(matrix + [[n * (i == j) for j in width] for i in width]).hnf()
    expected = [row for i, row in enumerate(nonzero_rows(hermite)) if row[i] != n]
    assert echelon_form(Zmod(n), matrix) == expected


@given(st.integers(-(2**90), 2**90), st.integers(-(2**90), 2**90), st.integers(1, 2**40))
def test_gcd_matrices_of_long_integers(a, b, common):
    a, b = ZZ(a * common), ZZ(b * common)
    g, s, t, u, v = ZZ.gcd_matrix(a, b)
    assert (g, s * a + t * b, u * a + v * b, abs(s * v - t * u)) == (gcd(a, b), g, 0, 1)


def test_ragged_rows_are_refused():
    with pytest.raises(ValueError, match="row 2"):
        echelon_form(ZZ, [[1, 2], [3]])


@pytest.mark.parametrize("n", [2, 8, 12, 30, 36])
def test_residues_exhaustively(n):
    ring = Zmod(n)
    for a, b in product(range(n), range(1, n)):
        q, r = ring.divmod(a, b)
        assert ((q * b + r) % n, r) == (a, a % gcd(b, n))
        assert ring.associate(b) == gcd(b, n)
        assert gcd(ring.canonical_unit(b), n) == 1
        assert (a * b % n == 0) == ring.divides(ring.annihilator(b), a)


def test_integer_remainders_are_never_negative():
    assert [ZZ.divmod(ZZ(a), ZZ(b)) for a, b in [(-7, 3), (7, -3), (-7, -3)]] == [
        (-3, 2),
        (-2, 1),
        (3, 2),
    ]
