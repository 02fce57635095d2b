from itertools import combinations, pairwise, permutations
from math import prod

import pytest
from flint import fmpz_mat
from hypothesis import given, settings
from hypothesis import strategies as st

from rings import ZZ, parse_ring
from rings.smith import divisor_chain, invariant_factors
from rings.testing import elements


def sparse(ring, matrix):
    return [{j: ring(e) for j, e in enumerate(row) if ring(e) != ring.zero} for row in matrix]


def matrices(entries, size):
    return st.integers(1, size).flatmap(
        lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=size)
    )


def flint_factors(matrix):
    form = fmpz_mat(matrix).snf()
    return [int(form[i, i]) for i in range(min(form.nrows(), form.ncols())) if form[i, i]]


INTEGERS = matrices(st.sampled_from([0, 0, 0, 1, 2, -2, 3, 4, 6, -9, 10, 15]), 7)


@given(INTEGERS)
def test_integers_agree_with_flint(matrix):
    assert invariant_factors(ZZ, sparse(ZZ, matrix)) == flint_factors(matrix)


@given(
    INTEGERS, st.lists(st.sampled_from([1, 2, 4, 6, 9, 2**20, 2**89 - 1]), min_size=7, max_size=7)
)
def test_echelon_forms_agree_with_flint(tails, pivots):
    pivots, width = pivots[: len(tails)], len(tails) + len(tails[0])
    matrix = [([0] * i + [pivots[i]] + tail * width)[:width] for i, tail in enumerate(tails)]
    found = invariant_factors(ZZ, sparse(ZZ, matrix), pivots=list(map(ZZ, pivots)))
    assert found == flint_factors(matrix)


@given(INTEGERS, st.sampled_from([4, 6, 8, 12, 36, 90]))
def test_residues_agree_with_the_lift_to_the_integers(matrix, n):
    ring, width = parse_ring(f"ZZ/{n}"), len(matrix[0])
    lifted = matrix + [[n * (i == j) for j in range(width)] for i in range(width)]
    expected = [factor for factor in flint_factors(lifted) if factor != n]
    assert invariant_factors(ring, sparse(ring, matrix)) == expected


def determinant(ring, rows):
    total = ring.zero
    for order in permutations(range(len(rows))):
        term = ring(prod(-1 for a, b in combinations(order, 2) if a > b))
        for row, column in zip(rows, order, strict=True):
            term = ring.mul(term, row[column])
        total = ring.add(total, term)
    return total


@pytest.mark.parametrize("name", ["ZZ[i]", "GF(3)[t]", "QQ[q,q^-1]", "ZZ_(2)", "GF(2)[t]/(t^3)"])
@settings(max_examples=25)
@given(data=st.data())
def test_products_of_factors_are_the_gcds_of_the_minors(name, data):
    ring = parse_ring(name)
    matrix = data.draw(matrices(elements(ring), 3))
    factors = invariant_factors(ring, sparse(ring, matrix))
    assert all(ring.divides(a, b) for a, b in pairwise(factors))
    product = ring.one
    for size, factor in enumerate([*factors, ring.zero], 1):
        product, gcd = ring.mul(product, factor), ring.zero
        for rows in combinations(matrix, size):
            for columns in combinations(range(len(matrix[0])), size):
                gcd = ring.gcd(gcd, determinant(ring, [[r[j] for j in columns] for r in rows]))
        assert ring.associate(product) == gcd


def test_coprime_entries_merge():
    assert divisor_chain(ZZ, map(ZZ, [4, 6, 6, -9])) == [1, 6, 6, 36]
    assert divisor_chain(parse_ring("ZZ/6"), [2, 3]) == [1]
