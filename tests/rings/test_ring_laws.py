import pickle

import own_rings as own
import pytest
from hypothesis import strategies as st

from algebras import FreeAlgebra
from rings import BrokenRingError, LawViolation, quotient_ring
from rings.testing import check_ring

BROKEN = [
    (own.Truncating(), "canonical remainders"),
    (own.RoundsHalfToEven(), "canonical remainders"),
    (own.RoundsTooLow(), "Euclidean descent"),
    (own.NeverDivides(), "Euclidean descent"),
    (own.ConstantSize(), "Euclidean descent"),
    (own.WrongQuotient(), "division"),
    (own.KeepsSigns(), "canonical units"),
    (own.KnowsTwoUnits(), "canonical associates"),
    (own.ForgetsZeroDivisors(12), "annihilators"),
    (own.PosesAsField(), "fields"),
    (own.Lists(), "values"),
    (own.Lopsided(), "commutativity"),
    (own.DividesWithFloats(), "division"),
]
IDS = [type(ring).__name__ for ring, _ in BROKEN]


@pytest.mark.parametrize(
    ("ring", "law"),
    [*BROKEN, (own.PrintsPairs(), "text")],
    ids=[*IDS, "pairs"],
)
def test_the_kit_names_the_broken_law(ring, law):
    with pytest.raises(LawViolation, match=f"law of {law}") as caught:
        check_ring(ring, examples=100)
    assert caught.value.law == law


def test_a_counterexample_is_shrunk_and_real():
    class LateTruncating(own.Integers):
        def divmod(self, a, b):
            return (own.Truncating() if 20 <= abs(b) < 2**60 else own.Integers()).divmod(a, b)

    ring = LateTruncating()
    with pytest.raises(LawViolation) as caught:
        check_ring(ring, st.integers())
    a, b, c = pickle.loads(pickle.dumps(caught.value)).counterexample.values()
    assert ring.rem(a + c * b, b) != ring.rem(a, b)
    assert (abs(a), abs(b), abs(c)) == (1, 20, 1)


@pytest.mark.parametrize("ring", [ring for ring, _ in BROKEN], ids=IDS)
def test_the_engine_refuses_a_broken_ring(ring, strategy):
    algebra = FreeAlgebra(ring, "x y")
    ideal = algebra.ideal([algebra.from_terms([("xy", 4), ("y", 3)])])
    with pytest.raises(BrokenRingError):
        ideal.groebner_basis(strategy=strategy)


def test_the_engine_refuses_a_ring_built_on_a_broken_one():
    with pytest.raises(BrokenRingError):
        FreeAlgebra(quotient_ring(own.Truncating(), 12), "x").ideal("2*x").groebner_basis()


def test_the_engine_checks_the_coefficients_at_hand():
    with pytest.raises(LawViolation, match="annihilators"):
        FreeAlgebra(own.ForgetsZeroDivisors(101 * 103), "x").ideal("101*x - 1").groebner_basis()
