"""The inner steps from a run to a certificate, each on its own."""

from algebras import FreeAlgebra
from algebras.core.budget import Budget
from algebras.engine.plain_backend import PlainBackend
from algebras.records.derivation import Derivation
from algebras.records.replay import Replay
from algebras.theory.proofs.shortening import shortened
from rings import ZZ


def test_only_what_is_asked_for_is_expanded():
    ideal = FreeAlgebra(ZZ, "x y u v").ideal(["x*y*x - y*x*y", "u*v*u - v*u*v"])
    basis = ideal.groebner_basis(10, track=True)
    derivation = Derivation(basis.core)
    derivation.cofactors(ideal.coding.encode(basis[2]), lambda: None)
    assert len(basis.core.rules.history.recipes) == 2 < len(basis)


def test_a_replay_finds_a_quotient_that_division_would_not_choose():
    ideal = FreeAlgebra("ZZ/4", "x y").ideal([])
    setting, encode = ideal.core.setting, ideal.coding.encode
    backend = PlainBackend(setting)
    rule = backend.rule(encode("2*x + y"))
    recipe = Replay(setting, backend, [rule], (), lambda: None).express(encode("3*(2*x + y)"))
    assert recipe == {("", rule, ""): 3}


def test_a_detour_is_cut_out():
    ideal = FreeAlgebra(ZZ, "a b c d").ideal(["a - b", "b - c", "c - d", "a - d"]).core
    detour = {("", at, ""): ZZ(1) for at in range(3)}
    assert shortened(ideal, ideal.inputs[3], detour, Budget()) == {("", 3, ""): 1}
