"""Random ideals whose coefficients share factors, so that every kind of ambiguity occurs."""

from hypothesis import strategies as st

from algebras import ambiguities
from algebras.testing import free_algebras, ideals, polynomials
from rings import parse_ring

RINGS = ["ZZ", "ZZ/12", "ZZ/8", "GF(3)", "QQ"]


def coefficients(ring):
    return st.sampled_from([1, -1, 2, 3, 4, 6, -2, 9, 10, 15]).map(ring)


def elements(algebra, **shape):
    return polynomials(algebra, coefficients=coefficients(algebra.ring), **shape)


@st.composite
def random_ideals(draw, ring=None, *, variables="x y", any_order=False, side=None, **shape):
    ring = parse_ring(ring or draw(st.sampled_from(["ZZ", *RINGS])))
    algebra = draw(free_algebras(ring, variables, any_order=any_order))
    return draw(ideals(algebra, side=side, coefficients=coefficients(ring), **shape))


def unresolved(basis, max_degree):
    """The polynomials of the basis's ambiguities, with no criterion, that leave a remainder."""
    for ambiguity in ambiguities(basis.algebra.ideal(basis, basis.ideal.side), max_degree):
        if ambiguity.kind == "annihilator":
            candidates = [ambiguity.annihilator_polynomial()]
        else:
            candidates = [ambiguity.s_polynomial(), ambiguity.g_polynomial()]
        yield from filter(basis.normal_form, candidates)
