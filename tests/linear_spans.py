"""Ideals and submodules as plain spaces of vectors, with no ambiguities or rewriting.

That is exact over a finite monoid, and up to the degree bound for homogeneous generators.
"""

from algebras import Algebra, FreeAlgebra
from algebras.modules import ModuleElement
from algebras.monoids import Monoid, MonoidRing
from rings import Echelon, parse_ring

RINGS = ["ZZ", "QQ", "GF(2)", "ZZ/12", "ZZ/8", "GF(3)[t]", "ZZ[i]"]
MONOIDS = {
    "S3": ("a b", ["a^2 = 1", "b^2 = 1", "a*b*a = b*a*b"]),
    "band": ("a b", ["a^2 = a", "b^2 = b", "a*b*a = a*b", "b*a*b = b*a"]),
    "nilpotent": ("a b", ["a^3 = a^2", "b^2 = b", "a*b = a^2", "b*a^2 = a^2"]),
}


def finite_ring(ring, name):
    if name == "commutative":
        return MonoidRing(ring, Monoid("a b", ["a^3 = a", "b^2 = a*b"], commutative=True))
    return MonoidRing(ring, Monoid(*MONOIDS[name]))


def free_algebra(ring, random):
    return FreeAlgebra(ring, "x y", random.choice(["deglex", "degrightlex"]))


def coefficient(ring, random):
    ring = parse_ring(ring) if isinstance(ring, str) else ring
    symbols = [text for name in ring.symbols for text in (name, f"{name} + 1")]
    return ring(random.choice(["1", "-1", "2", "-2", "3", "4", "6", *symbols]))


def multiples(element, factor, side):
    if side != "left":
        yield element * factor
    if side != "right":
        yield factor * element


def words(ambient, max_degree=None):
    """The monomials of an algebra or a free module."""
    is_algebra = isinstance(ambient, Algebra)
    algebra, side = (ambient, "right") if is_algebra else (ambient.algebra, ambient.side)
    found = [ambient.one] if is_algebra else list(ambient.gens)
    seen = set(found)
    for word in found:
        if max_degree is None or word.degree < max_degree:
            for longer in (w for x in algebra.gens for w in multiples(word, x, side)):
                if longer not in seen:
                    seen.add(longer)
                    found.append(longer)
    return found


def random_element(ambient, random, degree=None, terms=3):
    """With a degree, a homogeneous one."""
    ring = getattr(ambient, "algebra", ambient).ring
    choices = [w for w in words(ambient, degree) if degree in (None, w.degree)]
    chosen = random.choices(choices, k=random.randint(1, terms))
    return sum((word * coefficient(ring, random) for word in chosen), ambient.zero)


def descending(ambient):
    """The order on public words, from its definition."""
    algebra = getattr(ambient, "algebra", ambient)

    def word_key(word):
        codes = [algebra.variables.index(name) for name in word]
        return -len(word), codes[::-1] if algebra.order.name == "degrightlex" else codes

    def module_key(word):
        left, position, right = word
        parts = [word_key(left + right), position]
        return *(parts if ambient.order == "term-over-position" else parts[::-1]), -len(left)

    return word_key if algebra is ambient else module_key


def ambient_of(span):
    return getattr(span, "module", span.algebra)


class Space:
    """The linear span of some elements."""

    def __init__(self, ambient, elements=()):
        self.ambient, self.ring = ambient, getattr(ambient, "algebra", ambient).ring
        self.echelon = Echelon(self.ring, descending(ambient))
        for element in elements:
            self.add(element)

    def add(self, element):
        return self.echelon.insert(dict(element.terms()))

    def remainder(self, element):
        return self.echelon.reduce(dict(element.terms()))

    def __contains__(self, element):
        return not self.remainder(element)

    def __eq__(self, other):
        return self.echelon.rows() == other.echelon.rows()

    def __repr__(self):
        return repr(self.elements())

    def elements(self):
        return [element_of(self.ambient, row) for row in self.echelon.rows()]

    def __le__(self, other):
        return all(element in other for element in self.elements())

    def __and__(self, other):
        return preimage(self.ambient, self.elements(), lambda f: f, other)


def element_of(ambient, row):
    if isinstance(ambient, Algebra):
        return ambient.from_terms(row.items())
    total, algebra = ambient.zero, ambient.algebra
    for (left, position, right), c in row.items():
        left, right = algebra.from_terms([(left, c)]), algebra.from_terms([(right, 1)])
        total += left * ambient.gens[position] * right
    assert isinstance(total, ModuleElement)
    return total


def space_of(span, max_degree=None):
    """Close the generators under multiplication by letters, within the degree."""
    ambient = ambient_of(span)
    space, waiting = Space(ambient), list(span.generators)
    if span.modulo is not None:
        for g in space_of(span.modulo, max_degree).elements():
            waiting += [f for w in words(ambient, max_degree) for f in multiples(w, g, span.side)]
    for element in waiting:
        if (max_degree is None or element.degree <= max_degree) and space.add(element):
            waiting += [f for x in span.algebra.gens for f in multiples(element, x, span.side)]
    return space


def preimage(source, elements, image, space):
    """The combinations of the elements that a linear map sends into a space."""
    keys = descending(space.ambient), descending(source)
    echelon = Echelon(space.ring, lambda column: (column[0], keys[column[0]](column[1])))
    for row in space.echelon.rows():
        echelon.insert({(0, word): c for word, c in row.items()})
    for f in elements:
        halves = enumerate((image(f), f))
        echelon.insert({(half, word): c for half, g in halves for word, c in g.terms()})
    rows = [row for row in echelon.rows() if all(half for half, _ in row)]
    return Space(source, [element_of(source, {w: c for (_, w), c in row.items()}) for row in rows])
