import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from own_rings import EISENSTEIN

from algebras import AlgebraError, FreeAlgebra
from algebras.monoids import Monoid, MonoidRing
from algebras.splitting import change_ring
from rings import RingError, RingMap
from rings.testing import elements

MAPS = [
    RingMap("ZZ", "ZZ/12"),
    RingMap("ZZ/12", "ZZ/4"),
    RingMap("ZZ[1/6]", "ZZ/25"),
    RingMap("ZZ_(5)", "GF(5)"),
    RingMap("ZZ[i]", "GF(5)", {"i": 2}),
    RingMap("ZZ[i]", "ZZ[i]", {"i": "-i"}),
    RingMap("GF(9)", "GF(9)", {"alpha": "alpha^3"}),
    RingMap("QQ[q]", "QQ[q]/(q^2+q+1)"),
    RingMap("QQ[q,q^-1]", "QQ(a)", {"q": "1/(a + 1)"}),
    RingMap("QQ(a,b)", "QQ(a,b)", {"a": "b", "b": "a"}),
    RingMap(EISENSTEIN, "GF(7)", {"w": 2}),
]


@pytest.mark.parametrize("f", MAPS, ids=str)
@settings(max_examples=15)
@given(data=st.data())
def test_maps_keep_sums_and_products(f, data):
    a, b = (data.draw(elements(f.source, degree=2, fractions=True)) for _ in range(2))
    assert f(f.source.add(a, b)) == f.target.add(f(a), f(b))
    assert f(f.source.mul(a, b)) == f.target.mul(f(a), f(b))
    assert f(1) == f.target.one


@pytest.mark.parametrize(
    ("source", "target", "images", "cause"),
    [
        ("ZZ/12", "ZZ/5", {}, "no ring map"),
        ("GF(7)", "QQ", {}, "no ring map"),
        ("GF(5)[t]", "GF(7)", {"t": 1}, "no ring map"),
        ("ZZ[i]", "GF(7)", {"i": 2}, "no ring map"),
        ("ZZ[1/6]", "ZZ/4", {}, "no ring map"),
        ("QQ[q,q^-1]", "QQ", {"q": 0}, "no ring map"),
        ("QQ[q,q^-1]", "QQ[q]", {}, "no ring map"),
        ("QQ[q]/(q^20+q+1)", "QQ", {"q": 1}, "no ring map"),
        (EISENSTEIN, "GF(7)", {"w": 3}, "no ring map"),
        ("QQ[t]", "QQ", {}, "needs an image of 't'"),
        ("QQ[t]", "QQ", {"s": 1}, "no symbol 's'"),
    ],
)
def test_what_is_no_map(source, target, images, cause):
    with pytest.raises(RingError, match=cause):
        RingMap(source, target, images)


@pytest.mark.parametrize(
    ("f", "element"),
    [
        (RingMap("QQ", "GF(7)"), "1/14"),
        (RingMap("QQ(a,b)", "QQ", {"a": 0, "b": 0}), "a/b"),
        (RingMap("QQ(a,b)", "ZZ", {"a": 4, "b": 2}), "a/b"),
        (RingMap("QQ(a,b)", "ZZ/6", {"a": 2, "b": 4}), "a/b"),
    ],
)
def test_a_pole_has_no_image(f, element):
    with pytest.raises(RingError, match="no image"):
        f(element)


def test_specialising_an_ideal():
    algebra = FreeAlgebra("QQ[q]", "x y", order="degrightlex")
    ideal = algebra.ideal(["(q - 1)*x*y + q*y"], "right", modulo=algebra.ideal("x^2 - q"))
    image = change_ring(ideal, "QQ", {"q": 1})
    assert image.algebra == FreeAlgebra("QQ", "x y", order="degrightlex")
    assert [str(f) for f in (*image.generators, *image.modulo.generators)] == ["y", "x^2 - 1"]
    assert image.side == "right"
    with pytest.raises(AlgebraError, match="does not start from"):
        change_ring(ideal, RingMap("ZZ", "QQ"))


def test_reducing_a_group_ring():
    monoid = Monoid("g", ["g^3 = 1"])
    image = change_ring(MonoidRing("ZZ", monoid)("g + 2"), "GF(3)")
    assert image.algebra == MonoidRing("GF(3)", monoid)
    assert not (image**3)
