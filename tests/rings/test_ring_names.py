import sys

import pytest
from own_rings import EISENSTEIN

import rings
from rings import GF, QQ, ZZ, RingError, Zmod, load_ring, parse_ring, quotient_ring

SPELLINGS = {
    "ZZ": ["zz", " ℤ ", "Z", "(ZZ)", "ZZ[1/1]"],
    "QQ": ["qq", "ℚ", "Q", "Frac(ZZ)"],
    "GF(7)": ["gf(7)", "GF( 7 )", "𝔽_7", "F7", "GF7", "𝔽₇"],
    "GF(9)": ["GF(3^2)", "GF(3**2)", "GF(9, alpha)", "F_9"],
    "GF(9,w)": ["GF(9, w)"],
    "GF(2^70)": [f"GF({2**70})"],
    "ZZ/12": ["ℤ/12ℤ", "Z/12Z", "ZZ/(12)", "Zmod(12)", "zz / 12", "ZZ/24/(36)"],
    "ZZ/8": ["ZZ/2^3"],
    "QQ[t]": ["ℚ [ t ]"],
    "GF(5)[t]": ["gf(5)[t]"],
    "QQ[q,q^-1]": ["QQ[q, 1/q]", "QQ[q, q^(-1)]", "QQ[q,q^{-1}]", "ℚ[q,q⁻¹]"],
    "QQ[q]/(q^2+q+1)": ["QQ[q] / (2*q^2 + 2*q + 2)", "ℚ[q]/(q²+q+1)"],
    "QQ[i]/(i^2+1)": [],
    "QQ(a,b)": ["QQ(a, b)"],
    "QQ(α)[t]": [],
    "GF(4)(a)(b)": ["GF(4)(a,b)"],
    "ZZ[i]": ["ℤ[i]"],
    "ZZ[1/6]": ["ZZ[1/12]", "ZZ[1/2,1/3]", "ZZ[1/2][1/3]"],
    "ZZ_(5)": ["ℤ_(5)", "ZZ_( 5 )"],
    "QQ[t][1/(t^2-1)]": [],
    "QQ[t]_(t-1)": [],
    "ZZ[i]/(2+i)": [],
    "Frac(QQ[t])": [],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    for text in [name, *SPELLINGS[name]]:
        ring = parse_ring(text)
        assert ring.name == name
        assert ring == parse_ring(name)
        assert hash(ring) == hash(parse_ring(name))


def test_names_give_the_constructors_rings():
    assert [*map(parse_ring, ["ZZ", "QQ", "ZZ/12", "GF(9)"])] == [ZZ, QQ, Zmod(12), GF(9)]
    assert parse_ring(Zmod(10**5000 + 1).name) == Zmod(10**5000 + 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "unknown ring"),
        ("RR", "unknown ring 'RR'"),
        ("ZZ_5", "unknown ring"),
        ("ZZ 12", "unknown ring"),
        ("GF(6)", "not a prime power"),
        ("GF(1)", "at least 2"),
        ("GF()", "expected"),
        ("GF(2^600)", "degree"),
        ("GF(10^5000)", "bits"),
        ("GF(10^3000)", "not a prime power"),
        ("GF(2^99999999999)", "exponents"),
        ("ZZ/0", "at least 2"),
        ("ZZ/1", "at least 2"),
        ("ZZ/-3", "at least 2"),
        ("ZZ/(-10^5000)", "at least 2"),
        ("ZZ/n", "expected a number"),
        ("QQ/(2)", "zero ring"),
        ("QQ[t]/(0)", "not be zero"),
        ("QQ[t]/(s)", "'s'"),
        ("QQ[t]/(((t+1)^999)^999)", "exponents"),
        ("QQ[t]/(t⁹⁹⁹⁹⁹⁹⁹⁹)", "exponents"),
        ("ZZ[t]", "not a Euclidean ring"),
        ("ZZ/4[t]", "not a Euclidean ring"),
        ("QQ[a,b]", "several variables"),
        ("QQ[]", "not a name"),
        ("QQ(a,a)", "twice"),
        ("GF(9)[alpha]", "twice"),
        ("QQ(2)", "not a name"),
        ("QQ(i)", "i\\^2"),
        ("ZZ(a)", "need a field"),
        ("ZZ_(6)", "not a prime"),
        ("ZZ_(1)", "not a prime"),
        ("ZZ[1/0]", "at 0"),
        ("ZZ[1/2+3]", "denominator"),
        ("ZZ/12[1/5]", "zero divisors"),
        ("QQ[t", "not closed"),
        ("QQ[t)", "not closed"),
        ("(" * 5000 + "ZZ" + ")" * 5000, "nest"),
        ("QQ" + "".join(f"(a{k})" for k in range(99)), "nest"),
        ("ZZ/" + "9" * 200_000, "characters"),
        ("os:getcwd", "never names code"),
        (12, "is text"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_bad_names(text, cause):
    with pytest.raises(RingError, match=cause) as caught:
        parse_ring(text)
    assert len(str(caught.value)) < 400


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my_ring.py").write_text("from own_rings import Eisenstein\nnumber = 3\n")
    yield tmp_path
    sys.modules.pop("my_ring", None)


def test_a_ring_is_loaded_from_the_current_folder_only_on_request(folder):
    with pytest.raises(RingError):
        parse_ring("my_ring:Eisenstein")
    assert "my_ring" not in sys.modules
    assert load_ring("my_ring:Eisenstein") == load_ring("own_rings:EISENSTEIN") == EISENSTEIN
    assert load_ring("my_ring:Eisenstein/(6)") == quotient_ring(EISENSTEIN, 6)
    assert load_ring("ZZ/12") == Zmod(12)


@pytest.mark.parametrize(
    ("spec", "cause"),
    [("no_such:R", "No module"), ("my_ring:R", "no attribute"), ("my_ring:number", "not a ring")],
)
def test_what_cannot_be_loaded(folder, spec, cause):
    with pytest.raises(RingError, match=cause):
        load_ring(spec)


def test_an_entry_point_gives_a_ring_its_name(folder, monkeypatch):
    info = folder / "my_ring-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: my-ring\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[ncrewrite.rings]\nEisenstein = my_ring:Eisenstein\n")
    monkeypatch.syspath_prepend(folder)
    assert parse_ring("Eisenstein") == EISENSTEIN
    ring = quotient_ring(EISENSTEIN, "2 + w")
    assert parse_ring(ring.name) == ring


def test_a_name_will_do_for_a_ring():
    for name, arguments, expected in [
        ("PolynomialRing", ("QQ", "t"), "QQ[t]"),
        ("LaurentRing", ("GF(4)", "q"), "GF(4)[q,q^-1]"),
        ("rational_functions", ("QQ", "a b"), "QQ(a,b)"),
        ("fraction_field", ("ZZ[i]",), "Frac(ZZ[i])"),
        ("quotient_ring", ("QQ[t]", "t^2"), "QQ[t]/(t^2)"),
        ("localization", ("ZZ", 6), "ZZ[1/6]"),
        ("local_ring", ("ZZ", 5), "ZZ_(5)"),
    ]:
        assert getattr(rings, name)(*arguments) == parse_ring(expected)
        with pytest.raises(RingError, match="is not a ring"):
            getattr(rings, name)(5, *arguments[1:])


def test_a_users_rings_differ_by_their_parameters():
    class Residues(rings.Field):
        def __init__(self, p=2):
            self.p = p

        def from_int(self, n):
            return n % self.p

        def inverse(self, a):
            return pow(a, -1, self.p)

    assert Residues(5) == Residues(p=5) != Residues(7)
    assert (Residues().name, Residues(5).name) == ("Residues", "Residues(p=5)")
