"""Certificates and lifts are short. The algebra's own arithmetic multiplies them out."""

from itertools import product
from random import Random

import pytest
from own_rings import Integers

from algebras import FreeAlgebra
from algebras.core.allowance import Allowance, SpentError
from algebras.core.budget import Budget
from algebras.modules import FreeModule
from algebras.monoids import MonoidRing, free_commutative_monoid
from algebras.records.derivation import cofactors_of
from algebras.theory.proofs import shortening
from algebras.theory.proofs.least_degree import of_least_degree
from rewrite.limits import Stopped, StopReason
from rings import ZZ, Echelon

FALLING = ["2*x^2*y + y^3 + 2*x", "2*x^2*y + x*y*x + y*x"]
WEYL = ["x*y - y*x - 1", "x^4", "y^4"]


@pytest.mark.parametrize("ring", ["ZZ", "QQ", "ZZ/36", "GF(7)[t]", Integers()], ids=str)
def test_a_sum_of_two_multiples_gets_two_terms(ring, backend):
    A = FreeAlgebra(ring, "x y")
    ideal = A.ideal(WEYL)
    member = A("x^2*y") * A(WEYL[0]) * A("y*x") + A("3*y*x") * A(WEYL[2]) * A("x")
    certificate = ideal.groebner_basis().certificate(member)
    assert len(certificate.terms) == 2 and certificate.verify()
    lift = ideal.lift(member)
    assert len(lift) == 2 and lift.substitute(ideal.generators) == member


def test_falling_degrees_leave_no_long_derivation():
    basis = FreeAlgebra(ZZ, "x y").ideal(FALLING).groebner_basis(6, track=True)
    assert len(cofactors_of(basis.core, basis[0].coded, Budget())) > 2000
    assert len(basis.certificate(basis[0]).terms) < 500


def least_length(ideal, member):
    """By the span of all multiples."""
    A, span = ideal.algebra, Echelon(ideal.algebra.ring)
    for length in range(member.degree + 6):
        for f in filter(None, ideal.generators):
            for word in (
                product(A.variables, repeat=length - f.degree) if length >= f.degree else ()
            ):
                cuts = {"right": [0], "left": [len(word)]}.get(ideal.side, range(len(word) + 1))
                for at in cuts:
                    u, v = (A("*".join(["1", *part])) for part in (word[:at], word[at:]))
                    span.insert((u * f * v).coded)
        if not span.reduce(member.coded):
            return length
    raise AssertionError


@pytest.mark.parametrize("side", ["two-sided", "left", "right"])
@pytest.mark.parametrize("ring", ["ZZ", "GF(5)", "ZZ/12"])
def test_the_degree_is_the_least(ring, side):
    for seed in range(4):
        rng = Random(f"{ring} {side} {seed}")
        A = FreeAlgebra(ring, "x y", order=rng.choice(["deglex", "degrightlex"]))
        terms = [
            ["*".join([rng.choice("1123"), *rng.choices("xy", k=k)]) for k in (2, 1, 0)]
            for _ in range(3)
        ]
        ideal = A.ideal(map(" + ".join, terms), side)
        member, core = ideal.groebner_basis(4)[0], ideal.core
        found = of_least_degree(core, core.marked(member.coded), 9, Allowance(10**6), Budget())
        total = A.zero
        for (u, at, v), c in found.items():
            left, right = (A.from_terms([(A.core.monoid.spell(w), 1)]) for w in (u, v))
            total += left * ideal.generators[at] * right * c
        assert total == member
        longest = max(len(u + v) + ideal.generators[at].degree for u, at, v in found)
        assert longest == least_length(ideal, member)


def test_a_run_ends_with_its_allowance():
    core = FreeAlgebra(ZZ, "x y").ideal(FALLING).core
    with pytest.raises(SpentError):
        of_least_degree(core, {"": ZZ(1)}, 1000, Allowance(1000), Budget())


@pytest.mark.parametrize("side", ["two-sided", "left", "right"])
def test_lifts_of_modules_in_a_quotient(side):
    A = FreeAlgebra(ZZ, "x y")
    F, weyl = FreeModule(A, 2, side), A.ideal(WEYL[:1])
    (e1, e2), (x, y) = F.gens, A.gens
    times = (lambda v, f: f * v) if side == "left" else (lambda v, f: v * f)
    M = F.submodule([times(e1, x**2) + e2, times(e1, y**2), times(e2, x)], modulo=weyl)
    lifted, zero = M.basis_with_lifts(max_degree=5), F.submodule([], modulo=weyl)
    for g, lift in zip(lifted.basis, lifted.lifts, strict=True):
        assert lift.substitute(M.generators) - g in zero
        assert M.lift(g).substitute(M.generators) - g in zero


def test_a_lift_where_letters_commute():
    A = MonoidRing("QQ", free_commutative_monoid("x y z"))
    ideal = A.ideal(["x^2 + y + z", "x*y + y*z + z*x - 2", "x*y*z - 1"])
    member = A("z^2") * ideal.generators[0] + A("y") * ideal.generators[2]
    lift = ideal.lift(member)
    assert len(lift) == 2 and lift.substitute(ideal.generators) == member


@pytest.mark.parametrize("error", [Stopped(StopReason.TIME), MemoryError()])
def test_a_limit_in_the_search_leaves_a_certificate(monkeypatch, error):
    def stopped(*_):
        raise error

    monkeypatch.setattr(shortening, "of_least_degree", stopped)
    basis = FreeAlgebra(ZZ, "x y").ideal(WEYL).groebner_basis()
    assert basis.certificate(basis[0], time_limit=60).verify()
