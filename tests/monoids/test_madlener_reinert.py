"""The examples and remarks of Madlener and Reinert (1993), under their numbers."""

from itertools import islice
from math import inf

import pytest

from algebras import AlgebraError
from algebras.monoids import (
    Monoid,
    MonoidRing,
    PrefixReduction,
    RightReduction,
    free_group,
    prefix_s_polynomial,
    prefix_saturation,
)
from rewrite import Answer, StopReason, UndecidedError


def integral(variables, *rules):
    monoid = Monoid(variables, rules)
    assert set(monoid.rules) == set(rules), "the paper's systems are convergent as given"
    return MonoidRing("ZZ", monoid)


def elements(R, *texts):
    return set(map(R, texts))


LAURENT = MonoidRing("ZZ", free_group("x"))
DIHEDRAL = integral("a b c", "a^2 = 1", "b^2 = 1", "a*b = c", "a*c = b", "c*b = a")
SATURATING = ["a + b + c", "a + c + 1", "b*c + c^2 + b"]
PREFIX_SATURATING = [*SATURATING, "b*a + c*a + 1", "c*a + a + 1", "c^2 + b + c"]


def multiples(f, count=25):
    R = f.algebra
    return [f * R.from_terms([(word, 1)]) for word in islice(R.monoid.elements(), count)]


def reduces_to_zero_in_one_step(reduction, f):
    return any(g == 0 for g in reduction.steps(f))


def test_example_3():
    R = integral("a b c", "a*b = a", "c*b = a")
    assert RightReduction(R, ["a + b - c"]).is_normal_form("b^2")
    assert R("2*a - c + 1") * R("b") == R("a + b")
    assert next(RightReduction(R, ["2*a - c + 1"]).steps("a + c")) == R("c - b")


def test_example_4():
    assert LAURENT("x^2 + 1 - (x^-1 + x)*x^3") == LAURENT("1 - x^4")
    assert RightReduction(LAURENT, ["x^-1 + x"]).is_normal_form("x^2 + 1")


def test_remark_3_a_multiple_need_not_reduce():
    assert RightReduction(LAURENT, ["x^-1 + x"]).is_normal_form("(x^-1 + x)*x")
    assert PrefixReduction(LAURENT, ["x^-2 + 1"]).is_normal_form("(x^-2 + 1)*x")


def test_remark_3_right_reduction_is_not_transitive():
    R, p, q, w = DIHEDRAL, "b*a + b", "a + 1", "c^2 + b"
    assert R("b - c*a") in RightReduction(R, [q]).steps(p)
    assert R("1 - c") in RightReduction(R, [w]).steps(q)
    assert RightReduction(R, [w, "1 - c"]).is_normal_form(p)


def test_remark_3_prefix_reduction_is_transitive():
    R, tried = DIHEDRAL, 0
    some = multiples(R("2*a + c"), 8) + multiples(R("3*b*c - b + 1"), 8)
    for q in some:
        reducible = [p for p in some if not PrefixReduction(R, [q]).is_normal_form(p)]
        for w in some:
            for reduct in PrefixReduction(R, [w]).steps(q):
                tried += len(reducible)
                assert not any(map(PrefixReduction(R, [w, reduct]).is_normal_form, reducible))
    assert tried > 20


@pytest.mark.parametrize("kind", [RightReduction, PrefixReduction])
def test_remark_4(kind):
    assert DIHEDRAL("(a + b + c) - (b - 1)") in DIHEDRAL.ideal(["a + b + c"], "right")
    assert kind(DIHEDRAL, ["a + b + c"]).joinable("a + b + c", "b - 1").answer is Answer.NO


def test_remark_5_saturation_reduces_in_one_step_and_keeps_the_ideal():
    p = DIHEDRAL("b*c - 2*a + 3")
    saturation = list(prefix_saturation(p))
    reduction = PrefixReduction(DIHEDRAL, saturation)
    assert all(reduces_to_zero_in_one_step(reduction, 5 * f) for f in multiples(p))
    basis = DIHEDRAL.ideal([p], "right").groebner_basis()
    assert basis == DIHEDRAL.ideal(saturation, "right").groebner_basis()


def test_remark_5_4_a_monotone_order_needs_no_saturation():
    R = integral("a b")
    assert list(prefix_saturation(R("1 - 2*a*b"))) == [R("2*a*b - 1")]


def test_remark_5_6_saturation_is_infinite(strategy):
    R = integral("a b c d e f", "a*b*c = b*a", "b*a*d = e", "f*b*c = b*f")
    found = set(islice(prefix_saturation(R("a + f")), 30))
    family = [R(f"b^{i + 1}*f*d + b^{i}*e") for i in range(6)]
    assert len(found) == 30 and found >= set(family)
    ideal = R.ideal(["a + f"], "right")
    basis = ideal.groebner_basis(9, strategy=strategy)
    assert not basis.complete and basis.stop is StopReason.DEGREE
    assert set(basis) >= set(family)
    far = R("b^13*f*d + b^12*e")
    assert basis.membership(far) is basis.membership("a") is Answer.UNKNOWN
    assert ideal.membership(far) is Answer.YES
    assert set(islice(ideal.enumerate_basis(strategy=strategy), 30)) >= set(family)


def test_remark_5_7():
    R = integral("a b c", "a*b = c")
    p, q = R("a + 1"), R("b + c")
    assert reduces_to_zero_in_one_step(PrefixReduction(R, prefix_saturation(p)), q)
    assert PrefixReduction(R, prefix_saturation(q)).is_normal_form(p)


@pytest.mark.parametrize("divisors", [SATURATING, PREFIX_SATURATING])
def test_example_5(divisors):
    reduction, p = RightReduction(DIHEDRAL, divisors), DIHEDRAL("a + b + c")
    assert all(reduces_to_zero_in_one_step(reduction, f) for f in multiples(p))
    assert set(reduction.steps(p)) >= elements(DIHEDRAL, "0", "b - 1")
    assert reduction.reduces_to("b - 1", "0").answer is Answer.NO


def test_example_6():
    R = integral("a b c d", "a*b*c = b*a", "d*b*c = b*d")
    reduction = RightReduction(R, ["a - c", "c*b*c - b*a", "c + d"])
    assert reduction.trace("a + d") == (R("a + d"), R("c + d"), R(0))
    assert R("(a + d)*b*c") == R("b*a + b*d")
    assert reduction.is_normal_form("b*a + b*d")


def test_example_7():
    saturation = list(prefix_saturation(DIHEDRAL("a + b + c")))
    assert len(saturation) == 6 and set(saturation) == elements(DIHEDRAL, *PREFIX_SATURATING)


def test_example_8():
    R = integral("d a b c e f", "a*b*c = d^2", "b^2*c*e = d^2*f")
    reduction = RightReduction(R, ["a + b", "b^2*c + d^2", "d^2*e + d^2*f", "d + 1"])
    assert R("(a + b)*b*c - (d + 1)*d") == R("b^2*c - d")
    assert reduction.reduces_to("b^2*c - d", "0")
    assert RightReduction(R, ["a + b"]).is_normal_form("d^2")
    assert R("(a + b)*b*c*e - (d + 1)*d*e") == R("d^2*f - d*e")
    assert R("-d^2*f") in RightReduction(R, ["a + b"]).steps("d^2*e")
    assert reduction.reduces_to("d^2*f - d*e", "0").answer is Answer.NO


def test_example_9():
    R = integral("a b c d e f g", "a*c = d", "b*c = e", "d*g = b", "e*g = f")
    F = [
        "a + b",
        "d + e",
        "b + f",
        "f*c + e",
        "d + 1",
        "b + g",
        "g*c + e",
        "e + g",
        "g^2 + f",
        "g + 1",
    ]
    reduction = RightReduction(R, F)
    assert R("(a + b)*c - (d + 1)") == R("e - 1")
    assert reduction.reduces_to("e - 1", "0")
    assert R("(e - 1)*g") == R("f - g") and "f - g" in R.ideal(F, "right")
    # Not irreducible as printed, since g + 1 applies; but it does not reduce to zero.
    assert reduction.normal_forms("f - g") == {R("f + 1")}


def test_example_10(strategy):
    R = integral("a b c", "a^4 = 1", "b^2 = 1", "a*b = c", "a^3*c = b", "c*b = a")
    subgroup = R.monoid.subgroup(["c*a", "a^2*c*a^3", "b"])
    printed = ["b - 1", "c*a - 1", "c^2 - b", "a^2*c - a", "a^3 - c"]
    basis = subgroup.ideal.groebner_basis(strategy=strategy)
    assert basis.complete
    assert set(basis) == elements(R, *printed) - {R("c^2 - b")} | {R("c^2 - 1")}
    assert R.ideal(printed, "right").check_confluence().answer is Answer.YES
    assert "c^2" in subgroup and "a" not in subgroup
    assert subgroup.index() == inf and basis.is_normal_form("a*c^50")


def test_example_11():
    R = integral("a b", "a*b = 1")
    assert "b - 1" in R.ideal(["a - 1"], "right")
    with pytest.raises(AlgebraError, match=r"a has no inverse: a\*b is 1 but b\*a is not"):
        R.monoid.subgroup(["a"])


def test_section_7_prefix_saturation_does_not_end_where_letters_commute():
    R = integral("b a", "b*a = a*b")
    assert list(islice(prefix_saturation(R("b + 1")), 9)) == [
        R(f"a^{n}*b + a^{n}") for n in range(9)
    ]
    assert not R.ideal(["b + 1"], "right").groebner_basis(8).complete
    S = MonoidRing("ZZ", Monoid("b a", commutative=True))
    basis = S.ideal(["b + 1"], "right").groebner_basis()
    assert basis.complete and list(basis) == [S("b + 1")]
    with pytest.raises(AlgebraError, match="commutative"):
        prefix_saturation(S("b + 1"))


def test_definition_8_prefix_s_polynomials():
    R = integral("x y")
    long, short = R("3*x*y + 1"), R("7*x + y")
    assert prefix_s_polynomial(long, short) == 2 * long - short * R("y")
    assert prefix_s_polynomial(short, -long) == 2 * long - short * R("y")
    assert prefix_s_polynomial(long, R("x - 1")) == 3 * R("x*y - y") - long
    assert prefix_s_polynomial(long, R("y")) is None


def test_right_reduction_says_so_when_it_cannot_try_every_multiple():
    R = integral("a b c", "a*b = a")
    reduction = RightReduction(R, ["2*a + c"])
    with pytest.raises(UndecidedError, match="cut off"):
        reduction.is_normal_form("a")
