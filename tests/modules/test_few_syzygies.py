"""Syzygies come with few generators. Known resolutions and linear algebra say how few."""

from itertools import product
from math import comb
from random import Random

import pytest

from algebras import FreeAlgebra
from algebras.monoids import Monoid, MonoidRing, free_commutative_monoid
from algebras.operations import pruning
from rewrite.limits import Stopped, StopReason
from rings import Echelon


def unpruned(monkeypatch, ideal, **limits):
    with monkeypatch.context() as patch:
        patch.setattr(pruning._Pruning, "prune", lambda self: None)
        return ideal.syzygies(**limits)


def sklyanin():
    A = FreeAlgebra("QQ", "x y z")
    relations = ["x*y + 2*y*x + 3*z^2", "y*z + 2*z*y + 3*x^2", "z*x + 2*x*z + 3*y^2"]
    return A.ideal(A.gens, "right", modulo=A.ideal(relations))


def test_a_koszul_algebra_has_one_for_each_relation(backend):
    assert len(sklyanin().syzygies(max_degree=5).found.generators) == 3


@pytest.mark.parametrize("ring", ["ZZ", "QQ", "GF(3)[t]"])
def test_a_regular_sequence_has_those_of_koszul(ring):
    A = MonoidRing(ring, free_commutative_monoid("x y z w"))
    ideal = A.ideal(["x^2 + y*z", "x*y + z^2 + w^2", "y^3 + x*w^2"])
    assert len(ideal.syzygies().generators) == comb(3, 2)


def test_a_group_has_one_for_each_relator(monkeypatch):
    A = MonoidRing("ZZ", Monoid("a b", ["a^2 = 1", "b^3 = 1", "(a*b)^5 = 1"]))
    ideal = A.ideal(["a - 1", "b - 1"], "right")
    found = ideal.syzygies()
    assert len(found.generators) <= 3 and found == unpruned(monkeypatch, ideal)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("ring", ["GF(5)", "ZZ", "ZZ/12"])
def test_the_same_span_and_none_to_spare(monkeypatch, ring, seed):
    rng, A = Random(seed), FreeAlgebra(ring, "x y")
    relations = [
        " + ".join("*".join([rng.choice("123"), *rng.choices("xy", k=k)]) for _ in range(2))
        for k in (2, 3)
    ]
    ideal = A.ideal(relations)
    few = ideal.syzygies(max_degree=5).found.generators
    many = unpruned(monkeypatch, ideal, max_degree=5).found.generators

    def in_span(v, others):
        span = Echelon(A.ring, key=repr)
        for other in others:
            room = weight(v) - weight(other)
            for word in product("xy", repeat=room) if room >= 0 else ():
                for at in range(room + 1):
                    left, right = (A("*".join(["1", *part])) for part in (word[:at], word[at:]))
                    span.insert(dict((left * other * right).terms()))
        return not span.reduce(dict(v.terms()))

    def weight(v):
        return v.leading_term.substitute(["x^2", "x^3"]).degree

    assert set(few) <= set(many) and all(in_span(v, few) for v in many)
    assert not any(in_span(v, set(few) - {v}) for v in few)


@pytest.mark.parametrize("reason", [StopReason.TIME, StopReason.INTERRUPT])
def test_a_limit_leaves_generators_of_the_whole(monkeypatch, reason):
    def stopped(*_):
        raise Stopped(reason)

    monkeypatch.setattr(pruning._Pruning, "_follows", stopped)
    found = FreeAlgebra("ZZ", "x").ideal(["2*x", "3*x"], "right").syzygies()
    assert found.found.generators
    assert found.stop is (StopReason.COMPLETE if reason is StopReason.TIME else reason)
