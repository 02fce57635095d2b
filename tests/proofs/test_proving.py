import json
import sys
from itertools import product
from pathlib import Path
from random import Random

import pytest
from counting import reached, reaches
from hypothesis import given, settings
from hypothesis import strategies as st

from algebras import AlgebraError, FreeAlgebra
from algebras.cli import main
from algebras.monoids import Monoid, MonoidRing
from algebras.proofs import (
    Counterexample,
    Involution,
    certify,
    find_witness,
    identity,
    inner_inverse,
    inverse,
    left_cancellation,
    moore_penrose,
    right_cancellation,
    verify,
)
from algebras.testing import ideals, polynomials
from rewrite import UndecidedError
from rings import ZZ, parse_ring

WERNER = Path(__file__).parents[2] / "examples" / "werner.toml"
INNER = ["a*g*a = a", "b*h*b = b"]
#: An infinite basis, and x*y = 1 forces y*x = 1 in matrices.
UNDECIDED = ["x*y = 1", "u*v*u = v*u*v + u"]


def problem_file(folder, entries):
    head = f'ring = "ZZ"\nvariables = ["x", "y", "u", "v"]\nrelations = {json.dumps(UNDECIDED)}\n'
    (path := folder / "problem.toml").write_text(head + entries)
    return str(path)


@pytest.fixture
def solver():
    pytest.importorskip("pysat")


def test_a_true_claim_needs_no_bound_on_an_infinite_basis(backend, strategy):
    proof = certify("x*y*x = y*x*y", "x*y^6*x*y = y*x*y^2*x^5", strategy=strategy)
    assert proof.answer == "yes"
    assert proof.certificate.verify()


def test_werner_is_as_short_as_in_the_literature():
    proof = certify([INNER, "(g*a*b*h)^2 = g*a*b*h"], "a*b*h*g*a*b = a*b")
    assert len(proof.certificate.terms) == 5


@pytest.mark.parametrize("ring", ["ZZ", "QQ", "GF(2)", "ZZ/9", "GF(32003)", "QQ[t]", "GF(4)"])
def test_matrices_refute_over_every_ring(ring, solver):
    proof = certify(INNER, "a*b*h*g*a*b = a*b", ring=ring)
    assert proof.answer == "no"
    assert "modulus" not in (data := proof.certificate.to_data())
    assert data["ring"] == ring and verify(data)


@pytest.mark.parametrize("ring", ["QQ", "ZZ/9", "ZZ[1/2]"])
@pytest.mark.usefixtures("direct_only")
def test_characteristic_two_refutes_nothing_where_two_is_a_unit(ring, solver):
    assert certify("2*x", "x", ring=ring).answer == "yes"
    proof = certify([*UNDECIDED, "2*z"], "y*x = 1 + z", ring=ring, max_degree=4, max_matrix_size=2)
    assert proof.answer == "unknown"


@pytest.mark.parametrize(
    ("ring", "assumptions", "claim", "multiple"),
    [
        ("ZZ", ["x*y + y*x", "x*y - y*x"], "x*y", "2"),
        ("ZZ", ["4*x", "6*y"], "2*x + y", "6"),
        ("ZZ", ["2*x - y", "3*y"], "x", "6"),
        ("ZZ/12", ["4*x"], "x", "4"),
        ("ZZ/12", ["x^2"], "x", None),
        ("ZZ/12", ["x^2"], "3*x", None),
        ("ZZ", ["2*x"], "x + y", None),
        ("QQ[t]", ["x*y - t*y*x", "x*y - y*x"], "x*y", "t - 1"),
    ],
)
def test_the_least_multiple_is_named(ring, assumptions, claim, multiple):
    proof = certify(assumptions, claim, ring=ring)
    assert proof.answer == "no"
    assert proof.multiple == (multiple and parse_ring(ring)(multiple))
    if multiple:
        assert proof.multiple_certificate.claim == proof.claim * proof.multiple
        assert proof.multiple_certificate.verify() and "times the claim" in str(proof)


@reaches(decided=5)
@pytest.mark.parametrize("ring", ["ZZ", "ZZ/4", "QQ"])
@settings(max_examples=20)
@given(data=st.data())
def test_answers_agree_with_the_basis(ring, data):
    ideal = data.draw(ideals(parse_ring(ring), max_generators=2, max_degree=2))
    claim = data.draw(polynomials(ideal.algebra, max_degree=2))
    proof = certify(ideal, claim, max_degree=4, max_matrix_size=1)
    basis = ideal.groebner_basis(4)
    if (answer := basis.membership(claim)) != "unknown":
        reached("decided")
        assert proof.answer == answer


@reaches(named=10, absent=5)
def test_the_multiple_is_the_least_that_the_basis_reduces_to_zero():
    random, algebra = Random(0), FreeAlgebra(ZZ, "x y")
    words = ["x", "y", "x*y", "y*x", "x^2"]
    for _ in range(40):
        f, g = (algebra(word) - random.randint(0, 3) * algebra("y") for word in words[2:4])
        ideal = algebra.ideal([f, g, random.choice([4, 6, 9]) * algebra(random.choice(words[1:]))])
        claim = random.randint(1, 3) * algebra(random.choice(words))
        basis, proof = (
            ideal.groebner_basis(6),
            certify(ideal, claim, max_degree=6, max_matrix_size=0),
        )
        if basis.complete and proof.answer == "no":
            least = next((m for m in range(2, 100) if not basis.normal_form(m * claim)), None)
            reached("named" if least else "absent")
            assert proof.multiple == least, (ideal, claim)


@reaches(points=3)
@settings(max_examples=30)
@given(data=st.data())
def test_no_point_over_a_small_field_is_missed(data):
    pytest.importorskip("pysat")
    algebra = FreeAlgebra("GF(5)", "x y")
    relation, claim = (data.draw(polynomials(algebra)) for _ in range(2))

    def value(f, x, y):
        return sum(c * x ** w.count("x") * y ** w.count("y") for w, c in f.terms()) % 5

    exists = any(value(claim, *p) and not value(relation, *p) for p in product(range(5), repeat=2))
    reached("points", exists)
    proof = certify(relation, claim, max_degree=3, max_matrix_size=1)
    assert isinstance(proof.certificate, Counterexample) == exists


def test_the_three_grounds_for_no(solver):
    assert "complete" in certify("x*y = 1", "y*x = 1", max_matrix_size=2).reason
    assert "homogeneous" in certify("x*y*x = y*x*y", "x^5 = y^5", max_matrix_size=0).reason
    assert "matrices" in certify("x*y*x = y*x*y + x", "y^2 = 1").reason


@pytest.mark.parametrize(("limit", "stop"), [("max_degree", "degree"), ("time_limit", "time")])
@pytest.mark.usefixtures("direct_only")
def test_a_limit_leaves_unknown_and_keeps_other_proofs(limit, stop):
    proofs = certify(UNDECIDED, ["y*x = 1", "x*y*u = u"], max_matrix_size=1, **{limit: 1})
    assert [proof.answer for proof in proofs] == ["unknown", "yes"]
    assert proofs[0].stop == stop and stop in proofs[0].reason
    with pytest.raises(UndecidedError):
        bool(proofs)


@pytest.mark.usefixtures("direct_only")
def test_without_the_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat", None)
    assert certify(INNER, "a*b*h*g*a*b = a*b").answer == "no"
    assert "`sat`" in certify(UNDECIDED, "y*x = 1", max_degree=4).reason


def test_one_sided_ideals_and_monoid_rings(solver):
    ring = MonoidRing(ZZ, Monoid("a b", ["a^2 = 1", "b^2 = 1", "(a*b)^3 = 1"]))
    proofs = certify(ring.ideal(["a - 1"], "right"), ["a*b = b", "b*a = b", "a = -1"])
    assert [proof.answer for proof in proofs] == ["yes", "no", "no"]
    assert "right ideal" in proofs[0].certificate.verify()
    assert proofs[1].certificate is None
    assert len(proofs[2].certificate.relations) == 4


def test_adjoints_are_transposes_in_a_counterexample(solver):
    star = Involution(FreeAlgebra(ZZ, "a a_adj p"), {"a": "a_adj", "p": "p"})
    matrices = certify("a*p = a", "a*a_adj = a_adj*a", involution=star).certificate.matrices
    assert matrices["a_adj"] == tuple(zip(*matrices["a"], strict=True))
    assert matrices["p"] == tuple(zip(*matrices["p"], strict=True))


def test_the_relations_of_a_quotient_or_a_monoid_have_adjoints_too():
    pairs, free = {"a": "c", "b": "d"}, FreeAlgebra(ZZ, "a b c d")
    ring = MonoidRing(ZZ, Monoid("a b c d", ["a*b = 1"]))
    for ideal in free.ideal([], modulo=free.ideal(["a*b = 1"])), ring.ideal([]):
        assert certify(ideal, "d*c = 1", involution=pairs).answer == "yes"
    assert certify("a*b = 1", "d*c = 1", {"a": "U -> V", "b": "V -> U"}, involution=pairs)


def test_matrices_do_not_hold_up_a_no_that_is_proved(monkeypatch, solver):
    monkeypatch.setattr("algebras.questions.prover._ILLUSTRATION", -1)
    proof = certify("x*y", "y*x")
    assert (proof.answer, proof.certificate, proof.stop) == ("no", None, None)


def test_involutions():
    A = FreeAlgebra("ZZ[i]", "a b c")
    star = Involution(A, {"a": "b"}, lambda z: A.ring(A.ring.format(z).replace("i", "(-i)")))
    assert star("i*a*a*b") == A("-i*a*b*b")
    assert star.closure(["a - b", "a*a"]) == [A("a - b"), A("a*a"), A("b*b")]
    with pytest.raises(AlgebraError, match="no adjoint of c"):
        star("c")
    with pytest.raises(AlgebraError, match="two adjoints"):
        Involution(A, {"a": "b", "b": "c"})


def test_an_inner_inverse_of_an_invertible_operator_is_its_inverse():
    a, b, g, u, v = FreeAlgebra(ZZ, "a b g u v").gens
    quiver = {"a": "U -> V", "b": "V -> U", "g": "V -> U", "u": "U -> U", "v": "V -> V"}
    units = identity(u, [b, g], [a]), identity(v, [a], [b, g])
    assert certify([inverse(a, b, u, v), inner_inverse(a, g), units], g - b, quiver)
    assert certify([inverse(a, b), inner_inverse(a, g)], g - b, quiver)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((["x", "x +"], "x"), {}, "assumption 2: "),
        (("x", [True]), {}, "not f == g"),
        (("x", "y", {"x": "U -> U"}), {}, "claim 1: .*unknown variable"),
        ((FreeAlgebra(ZZ, "x").gens, "x"), {"ring": "QQ"}, "over ZZ, not over QQ"),
        (("x", "x"), {"max_matrix_size": -1}, "natural number"),
        (("x", "x"), {"involution": ["x"]}, "table of names"),
        (("x", "x"), {"split": True}, "split"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises(AlgebraError, match=message):
        certify(*arguments, **options)


def test_witnesses_over_the_integers():
    found = find_witness(["a*u = 2*c", "a*v = 3*c"], "a*x = c", "x")
    assert found.values["x"] == found.values["x"].algebra("v - u")
    assert find_witness("a*u = 2*c", "a*x = c", "x", max_length=3) is None
    assert str(find_witness("a*u = 2*c", "a*x = c", "x", ring="QQ")) == "x = 1/2*u"


def test_several_unknowns_and_equations():
    found = find_witness(["a*b = 1"], ["a*x = c + y", "y = d*a*b"], "x y")
    assert str(found) == "x = b*c + b*d\ny = d"
    assert [bool(proof.certificate.verify()) for proof in found.proofs] == [True, True]


def test_an_expression_in_chosen_variables():
    assert str(
        find_witness(["s = a + b", "p = a*b", "a*b = b*a"], "x = a^2 + b^2", "x", using="s p")
    ) == ("x = s^2 - 2*p")


def test_a_search_refuses_what_is_not_linear():
    with pytest.raises(AlgebraError, match="not linear"):
        find_witness("a", "x*a*x = x", "x")
    with pytest.raises(AlgebraError, match="occurs in the assumptions"):
        find_witness("a*x", "x = a", "x")


def test_star_cancellation():
    star = Involution(FreeAlgebra(ZZ, "a b c a_adj b_adj c_adj"), {x: f"{x}_adj" for x in "abc"})
    assumption = star.algebra("a_adj*a*b = a_adj*a*c")
    (left,) = left_cancellation(assumption, "a_adj", kept="a", involution=star)
    (right,) = right_cancellation(assumption, "a", kept="a_adj", involution=star)
    assert left.conclusion == star.algebra("a*b - a*c") == star(right.conclusion)
    assert left.premise.certificate.claim == assumption


def test_a_cancellable_operator_with_a_moore_penrose_inverse():
    star = Involution(FreeAlgebra(ZZ, "a b a_adj b_adj"), {"a": "a_adj", "b": "b_adj"})
    a, b, *_ = star.algebra.gens
    steps = left_cancellation(moore_penrose(a, b, star), a, involution=star)
    assert certify([moore_penrose(a, b, star), (s.conclusion for s in steps)], b * a - 1)


def test_names_stay_text():
    proof = certify(["input*f1 = 1", "end_x*input = 1"], "f1 = end_x")
    assert "g1 = input*f1 - 1" in str(proof)
    assert r"\text{input}" in proof.latex() and r"\input" not in proof.latex()
    assert "&amp;=" in proof._repr_html_() and proof._repr_latex_().startswith("$$")


def test_latex_breaks_long_claims_and_has_no_empty_line():
    long = certify("a*b = b*a", "(a + b)^2*(a - b)^3 = (a - b)^3*(a + b)^2").latex()
    assert max(map(len, long.splitlines())) < 120
    assert "" not in certify("2", "1").latex().splitlines()


def test_an_interrupt_keeps_what_is_decided(monkeypatch, tmp_path, capsys):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("algebras.questions.prover.Prover._refute", interrupt)
    path = problem_file(tmp_path, 'claims = ["x*y*u = u", "y*x = 1"]')
    assert main(["prove", path, "--json", "--max-degree", "4"]) == 130
    proved, open_ = json.loads(capsys.readouterr().out)["claims"]
    assert verify(proved["certificate"])
    assert (open_["answer"], open_["stop"]) == ("unknown", "interrupt")
    with pytest.raises(KeyboardInterrupt):
        certify(UNDECIDED, "y*x = 1", max_degree=4)


def test_the_limits_cover_the_certificate(monkeypatch, tmp_path, capsys):
    def endless(relations, member, cofactors, budget, is_fit):
        while True:
            budget.check()

    monkeypatch.setattr("algebras.theory.proofs.statement.shortened", endless)
    path, out = problem_file(tmp_path, 'claims = ["x*y = 1"]'), tmp_path / "proof.json"
    assert main(["member", path, "x*y = 1", "--certificate", str(out), "--time-limit", ".3"]) == 3
    assert "time limit" in capsys.readouterr().err and not out.exists()
    assert main(["prove", path, "--time-limit", ".3"]) == 3
    assert "time limit came before" in capsys.readouterr().out


def test_member_states_the_claim_as_it_was_given(tmp_path):
    path, out = problem_file(tmp_path, 'monoid = ["u^2 = 1"]'), tmp_path / "proof.json"
    assert main(["member", path, "x*u^2*y = 1", "--certificate", str(out)]) == 0
    assert json.loads(out.read_text())["claim"] == "x*u^2*y - 1" and verify(out)


def test_the_commands(tmp_path, capsys):
    assert main(["prove", str(WERNER), "--json", "--certificates", str(tmp_path / "out")]) == 0
    (claim,) = json.loads(capsys.readouterr().out)["claims"]
    assert claim["answer"] == "yes" and verify(claim["certificate"])
    assert json.loads((tmp_path / "out" / "claim-1.json").read_text()) == claim["certificate"]
    assert main(["prove", str(WERNER), "--latex"]) == 0
    assert r"\begin{aligned}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("entries", "flags", "status", "text"),
    [
        ('claims = ["y*x = 1"]', ["--time-limit", "0.2"], 3, "unknown"),
        ('claims = ["y*x = 1"]', ["--max-degree", "4"], 0, "unknown"),
        ("", [], 2, "nothing to prove"),
        ('claims = ["x"]\nquiver = {x = "U -> V", y = "U -> V"}', [], 2, "x*y does not compose"),
        ('claims = ["x"]\nquiver = {x = 3}', [], 2, "not of the form"),
        ('claims = ["x"]\nquiver = [["U", "V"]]', [], 2, "not three names"),
        ('claims = ["x"]\ninvolution = {x = ["y"]}', [], 2, "toml: involution"),
        ('claims = ["x"]\ninvolution = {x = "y"}', [], 2, "no adjoint of u"),
    ],
)
@pytest.mark.usefixtures("direct_only")
def test_exit_status(entries, flags, status, text, tmp_path, capsys):
    path = problem_file(tmp_path, entries)
    assert main(["prove", path, "--max-matrix-size", "1", *flags]) == status
    assert text in "".join(capsys.readouterr())
