"""Algebras whose elements are sums of words, and the free ones among them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from algebras.engine.setting import Setting, Side, Terms
from algebras.errors import AlgebraError
from algebras.polynomial import Polynomial
from rewrite.orders import Word, WordOrder
from rings import Ring
from rings.expressions import is_name, parse_terms
from rings.names import as_ring
from rings.vectors import add_multiple

if TYPE_CHECKING:
    from algebras.basis import GroebnerBasis
    from algebras.ideal import Ideal
    from algebras.structure import QuotientAlgebra

MAX_VARIABLES = 10_000


def variable_names(variables: str | Iterable[str]) -> tuple[str, ...]:
    """Checked names, from a list or from text with spaces or commas between them."""
    names = tuple(variables.replace(",", " ").split() if isinstance(variables, str) else variables)
    if len(names) > MAX_VARIABLES:
        raise AlgebraError(f"{len(names):,} variables are more than the limit of {MAX_VARIABLES:,}")
    seen = set()
    for number, name in enumerate(names, 1):
        if not isinstance(name, str) or not is_name(name):
            raise AlgebraError(
                f"variable {number}: {name!r} is not a name (a letter, then letters, digits or _)"
            )
        if name in seen:
            raise AlgebraError(f"variable {number}: {name!r} is declared twice")
        seen.add(name)
    return names


class Algebra:
    """What free algebras and monoid rings share. Calling it makes an element."""

    #: For a monoid ring: its convergent rules as binomials, and the inverses of its letters.
    _known_basis: Sequence[Terms] = ()
    _inverses: Mapping[str, Word] = MappingProxyType({})

    def __init__(
        self,
        ring: Ring[Any] | str,
        variables: str | Iterable[str],
        order: str = "deglex",
        weights: Iterable[Iterable[int]] | None = None,
    ) -> None:
        #: The coefficient ring.
        self.ring: Ring[Any] = as_ring(ring)
        #: The names of the variables, the greatest first.
        self.variables = variable_names(variables)
        if taken := [name for name in self.variables if name in self.ring.symbols]:
            raise AlgebraError(f"the variable {taken[0]!r} already names an element of {self.ring}")
        self._letters = {name: chr(code) for code, name in enumerate(self.variables)}
        #: The order on words, with its `name` and `weights`.
        self.order = WordOrder("".join(self._letters.values()), order, weights)

    @cached_property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        return tuple(self._element({letter: self.ring.one}) for letter in self.order.alphabet)

    @property
    def zero(self) -> Polynomial:
        """The polynomial 0."""
        return Polynomial(self, {})

    @property
    def one(self) -> Polynomial:
        """The polynomial 1."""
        return self(1)

    def __call__(self, value: Any) -> Polynomial:
        """A polynomial from text (`"f"`, or `"f = g"` for f - g), a number or a coefficient."""
        if isinstance(value, Polynomial):
            if value.algebra != self:
                raise AlgebraError(
                    f"cannot mix two algebras: {value} belongs to {value.algebra}, not to {self}; "
                    "`convert` carries it over by its variable names"
                )
            return value
        if isinstance(value, str):
            is_free = type(self)._element is Algebra._element
            normalize = None if is_free else lambda terms: self._element(terms)._coded
            return self._element(
                parse_terms(self.ring, self._letters, value, self._inverses, normalize)
            )
        return self.from_terms([((), value)])

    def from_terms(self, terms: Iterable[tuple[Sequence[str], Any]]) -> Polynomial:
        """The sum of (word, coefficient) pairs, where a word is a sequence of variable names."""
        total: Terms = {}
        for word, coefficient in terms:
            add_multiple(
                self.ring, total, self.ring(coefficient), {self._code(word): self.ring.one}
            )
        return self._element(total)

    def convert(self, polynomial: Polynomial) -> Polynomial:
        """A polynomial of another algebra, read here with the same names and coefficients."""
        if polynomial.algebra.ring == self.ring:
            return self.from_terms(polynomial.terms())
        return self(str(polynomial))

    def ideal(
        self, generators: Iterable[Any], side: Side = "two-sided", *, modulo: Ideal | None = None
    ) -> Ideal:
        """The ideal of these polynomials or texts; with `modulo`, in the quotient by that ideal."""
        from algebras.ideal import Ideal

        return Ideal(self, generators, side, modulo=modulo)

    def __truediv__(self, ideal: Ideal | GroebnerBasis[Polynomial]) -> QuotientAlgebra:
        """The quotient algebra."""
        from algebras.structure import QuotientAlgebra

        return QuotientAlgebra(self, ideal)

    def _code(self, word: Sequence[str]) -> Word:
        try:
            return "".join(map(self._letters.__getitem__, word))
        except KeyError as error:
            raise AlgebraError(f"unknown variable {error} in {self}") from None

    def _spell(self, word: Word) -> tuple[str, ...]:
        return tuple(self.variables[ord(letter)] for letter in word)

    def _element(self, terms: Terms) -> Polynomial:
        """The element that these terms of the free algebra stand for."""
        return Polynomial(self, terms)

    def _setting(self, markers: int = 0, side: Side = "two-sided", **more: Any) -> Setting:
        return Setting(self.ring, self.order, markers, side, **more)

    def _arguments(self) -> tuple[Any, ...]:
        """The constructor's arguments, which also decide equality."""
        return self.ring, self.variables, self.order.name, self.order.weights

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Algebra)
            and type(self) is type(other)
            and self._arguments() == other._arguments()
        )

    def __hash__(self) -> int:
        return hash((self.ring, self.variables))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()


class FreeAlgebra(Algebra):
    """The polynomials over a ring in variables that do not commute.

    The first variable is the greatest. `order` is `deglex`, `degrightlex` or `wreath`, and
    `weights` is a list of weight vectors that are compared before it.

    >>> from rings import ZZ
    >>> x, y = FreeAlgebra(ZZ, "x y").gens
    >>> (x - 2*y)**2
    x^2 - 2*x*y - 2*y*x + 4*y^2
    """

    def __repr__(self) -> str:
        order = "" if self.order.name == "deglex" else f", order={self.order.name!r}"
        weights = [list(vector) for vector in self.order.weights]
        order += f", weights={weights}" if weights else ""
        return f"FreeAlgebra({self.ring}, {' '.join(self.variables)!r}{order})"
