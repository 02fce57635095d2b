"""Rounds whose coefficients swell, and that end early with the small rules behind them."""

import pickle
import random
import signal
from itertools import combinations

import flint
import pytest

from algebras import FreeAlgebra
from algebras.engine import run
from algebras.engine.collapse import Collapse
from algebras.f4 import F4Run
from algebras.testing import assert_matches_oracle
from rings import ZZ, Echelon, dense, parse_ring
from rings.minors import Minors
from rings.pacing import foresee, paced
from rings.swelling import SwellingError, wary

SWELLING = ["t*x^2*y + y^3 + t*x", "t*x^2*y + x*y*x + y*x"]


@pytest.fixture
def outcomes(monkeypatch):
    """Whether each attempt has cut its round short."""
    log, is_found = [], Collapse.is_found

    def noted(*arguments):
        log.append(is_found(*arguments))
        return log[-1]

    monkeypatch.setattr(Collapse, "is_found", noted)
    return log


@pytest.fixture
def eager(monkeypatch):
    """Nearly every Bézout identity counts as swell, and any fall of the modulus as a collapse."""
    has_fallen = lambda self: self._minors.modulus != self._minors.minor  # noqa: E731
    monkeypatch.setattr(Collapse, "_is_modulus_small", has_fallen)
    monkeypatch.setattr(run, "_SWOLLEN_BITS", 0)
    monkeypatch.setattr(dense, "_FEW_TERMS", 1)


def random_ideal(seed):
    rng = random.Random(seed)
    algebra = FreeAlgebra(rng.choice(["QQ[t]", "QQ[t,t^-1]"]), "x y")

    def term(length):
        factor = rng.choice(["1", "-1", "t", "(t + 1)", "(t - 2)", "(t^2 + 3)"])
        return "*".join([factor, *rng.choices("xy", k=length)])

    relations = [" + ".join(map(term, [2, 2, rng.randrange(3), 1])) for _ in range(3)]
    side = rng.choice(["two-sided", "two-sided", "left", "right"])
    if side == "two-sided":
        return algebra.ideal(relations)
    return algebra.ideal(relations[1:], side, modulo=algebra.ideal(relations[:1]))


def test_four_small_elements_behind_large_ones(outcomes):
    basis = FreeAlgebra("QQ[t,t^-1]", "x y").ideal(SWELLING).groebner_basis(6)
    assert outcomes == [True] and basis.complete
    assert list(map(str, basis)) == [
        "x*y - y*x",
        "(t + 1)*y^3 - t*y*x + (t^2 + t)*x",
        "y*x^2 - y^3 + y*x - t*x",
        "(t + 1)*x^3 + x^2",
    ]


def test_mild_swell_does_not_start_a_round_again(outcomes):
    relations = ["(t + 1)*x*y*x + y^2*x + t + 1", "-x^2*y + t*y*x^2 + t*x"]
    assert FreeAlgebra("QQ[t]", "x y").ideal(relations).groebner_basis(6).complete
    assert not outcomes


def test_a_modulus_that_falls_to_a_third_is_a_collapse(outcomes):
    relations = ["-x^2*y + (t + 1)*y^2*x + t*y", "x^3 + y*x^2 + t*x*y"]
    FreeAlgebra("QQ[t]", "x y").ideal(relations).groebner_basis(7)
    assert outcomes == [True]


def test_the_result_is_that_of_whole_rounds(backend, eager, outcomes):
    for seed in range(8):
        ideal = random_ideal(seed)
        basis = ideal.groebner_basis(3)
        attempts = len(outcomes)
        whole = random_ideal(seed).groebner_basis(3, track=True)
        assert list(basis) == list(whole) and len(outcomes) == attempts
    assert set(outcomes) == {True, False}


def collapsing(outcomes):
    """A seed whose run cuts a round short."""
    for seed in range(8):
        random_ideal(seed).groebner_basis(3)
        if True in outcomes:
            outcomes.clear()
            return seed
    raise AssertionError


def test_the_result_is_the_oracle_basis(eager, outcomes):
    assert_matches_oracle(random_ideal(collapsing(outcomes)), 3)
    assert True in outcomes


def test_a_run_goes_on_from_any_round(eager, outcomes):
    seed = collapsing(outcomes)
    expected = random_ideal(seed).groebner_basis(3)
    for rounds in range(1, expected.stats.rounds):

        def interrupt(statistics, due={rounds}):  # noqa: B006
            if statistics.rounds in due:
                due.clear()
                signal.raise_signal(signal.SIGINT)

        paused = random_ideal(seed).groebner_basis(3, progress=interrupt)
        assert list(pickle.loads(pickle.dumps(paused)).resume(3)) == list(expected)


def test_certificates_and_steps_take_whole_rounds(eager, outcomes):
    seed = collapsing(outcomes)
    basis = random_ideal(seed).groebner_basis(3)
    outcomes.clear()
    assert basis.certificate(basis[0]).verify()
    steps = F4Run(random_ideal(seed), max_degree=3)
    assert list(steps) and list(steps.basis) == list(basis) and not outcomes


def test_work_inside_a_guard_gets_no_warning():
    ring = parse_ring("QQ[t]")
    a, b, gcds = ring("t^12 + 3"), ring("t^11 + 5"), []

    def guard(seconds, memory):
        with paced(lambda *_: None):
            gcds.append(ring.bezout(a, b)[0])

    with paced(guard), wary(0):
        foresee()
        with pytest.raises(SwellingError):
            ring.bezout(a, b)
    assert set(gcds) == {ring.bezout(a, b)[0]}


@pytest.mark.parametrize("seed", range(30))
def test_minors_give_members_of_the_span(seed):
    rng = random.Random(seed)
    rank, width = rng.randint(1, 3), rng.randint(3, 5)

    def matrix(rows, columns):
        return flint.fmpz_mat(rows, columns, rng.choices([0, 0, 1, -2, 3, 6], k=rows * columns))

    rows = (matrix(rank + 2, rank) * matrix(rank, width)).tolist()
    minors, span = Minors(ZZ, int), Echelon(ZZ)
    for row in rows:
        minors.insert(sparse := {j: ZZ(int(c)) for j, c in enumerate(row) if c})
        span.insert(sparse)
    leading, content = sorted(span.pivots), 0
    for chosen in combinations(rows, len(leading)):
        square = flint.fmpz_mat([[row[j] for j in leading] for row in chosen])
        content = ZZ.gcd(ZZ(content), ZZ(int(square.det())))
    assert ZZ.divides(content, minors.modulus) and ZZ.divides(minors.modulus, minors.minor)
    assert not any(map(span.reduce, [*minors.diagonal(), *minors.triangle()]))
    for column, row in zip(reversed(leading), minors.diagonal(), strict=True):
        assert {j: row[j] for j in leading if j in row} == {column: minors.modulus}
