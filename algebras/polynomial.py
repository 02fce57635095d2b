"""Polynomials in noncommuting variables."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral, Rational
from typing import TYPE_CHECKING, Any

from algebras.engine.setting import is_homogeneous
from algebras.errors import AlgebraError
from algebras.printing import format_word
from rings import RingError
from rings.printing import format_terms
from rings.vectors import combine, concatenate

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.engine.protocols import Rule
    from algebras.engine.setting import Coefficient, Terms
    from rewrite.orders import Word


class Polynomial:
    """An immutable element of an algebra, made by calling the algebra or by arithmetic.

    A word is a tuple of variable names.

    >>> from algebras import FreeAlgebra
    >>> f = FreeAlgebra("QQ", "x y")("y*x - 3/4*x*y + 1")
    >>> f, f.leading_word, f.degree
    (-3/4*x*y + y*x + 1, ('x', 'y'), 2)
    """

    __slots__ = ("_algebra", "_hash", "_source")

    def __init__(self, algebra: Algebra, source: Terms | Rule) -> None:
        # A rule stays in the kernel's form until its terms are asked for.
        self._algebra, self._source = algebra, source
        self._hash: int | None = None

    @property
    def algebra(self) -> Algebra:
        """The algebra that this belongs to."""
        return self._algebra

    @property
    def _coded(self) -> Terms:
        """The coefficients by coded word. Shared, so never to be changed."""
        if not isinstance(self._source, dict):
            self._source = self._source.terms()
        return self._source

    @property
    def _lead(self) -> Word:
        if not isinstance(self._source, dict):
            return self._source.lead
        if not self._source:
            raise AlgebraError("the zero polynomial has no leading term")
        return min(self._source, key=self._algebra.order.descending)

    def _sorted_words(self) -> list[Word]:
        return sorted(self._coded, key=self._algebra.order.descending)

    def terms(self) -> list[tuple[tuple[str, ...], Coefficient]]:
        """The (word, coefficient) pairs, the greatest word first."""
        return [(self._algebra._spell(word), self._coded[word]) for word in self._sorted_words()]

    def coefficient(self, word: Sequence[str]) -> Coefficient:
        """The coefficient of a word."""
        return self._coded.get(self._algebra.from_terms([(word, 1)])._lead, self._algebra.ring.zero)

    @property
    def leading_word(self) -> tuple[str, ...]:
        """The greatest word."""
        return self._algebra._spell(self._lead)

    @property
    def leading_coefficient(self) -> Coefficient:
        """The coefficient of the greatest word."""
        source = self._source
        return source[self._lead] if isinstance(source, dict) else source.coefficient

    @property
    def leading_term(self) -> Polynomial:
        """The greatest word with its coefficient."""
        return Polynomial(self._algebra, {self._lead: self.leading_coefficient})

    @property
    def degree(self) -> int:
        """The length of the longest word; -1 for zero."""
        source = self._source
        return max(map(len, source), default=-1) if isinstance(source, dict) else source.longest

    @property
    def is_homogeneous(self) -> bool:
        """Whether all words have one length."""
        return is_homogeneous(self._coded)

    def _operand(self, other: object) -> Terms | None:
        if isinstance(other, Polynomial | Rational) or self._algebra.ring.is_element(other):
            return self._algebra(other)._coded
        return None

    def _combined(self, own_sign: int, other: object, other_sign: int) -> Polynomial:
        if (terms := self._operand(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        ring = self._algebra.ring
        parts = (ring.from_int(own_sign), self._coded), (ring.from_int(other_sign), terms)
        return Polynomial(self._algebra, combine(ring, *parts))

    def __add__(self, other: object) -> Polynomial:
        return self._combined(1, other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> Polynomial:
        return self._combined(1, other, -1)

    def __rsub__(self, other: object) -> Polynomial:
        return self._combined(-1, other, 1)

    def __neg__(self) -> Polynomial:
        return self._combined(-1, 0, 1)

    def __pos__(self) -> Polynomial:
        return self

    def __mul__(self, other: object) -> Polynomial:
        if (terms := self._operand(other)) is None:
            return NotImplemented
        return self._algebra._element(concatenate(self._algebra.ring, self._coded, terms))

    # Only a coefficient can be on the left here, and coefficients are central.
    __rmul__ = __mul__

    def __truediv__(self, other: object) -> Polynomial:
        if (terms := self._operand(other)) is None:
            return NotImplemented
        if list(terms) != [""]:
            raise AlgebraError(f"cannot divide by {other}: only a non-zero constant can divide")
        divide = self._algebra.ring.divide
        return Polynomial(self._algebra, {w: divide(c, terms[""]) for w, c in self._coded.items()})

    def __pow__(self, exponent: int) -> Polynomial:
        if not isinstance(exponent, Integral):
            return NotImplemented
        base, result = self._inverse() if exponent < 0 else self, self._algebra.one
        for bit in bin(abs(exponent))[2:]:
            result = result * result * base if bit == "1" else result * result
        return result

    def _inverse(self) -> Polynomial:
        algebra = self._algebra
        if len(self) != 1 or not set(self._lead) <= set(algebra._inverses):
            raise AlgebraError(f"no inverse of {self} is known in {algebra}")
        word = "".join(algebra._inverses[letter] for letter in reversed(self._lead))
        return algebra._element({word: algebra.ring.inverse(self.leading_coefficient)})

    def __len__(self) -> int:
        """The number of terms."""
        return len(self._source)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._algebra == other._algebra and self._coded == other._coded
        try:
            terms = self._operand(other)
        except RingError:
            return False
        return NotImplemented if terms is None else self._coded == terms

    def __hash__(self) -> int:
        if self._hash is None:
            is_constant = self.degree < 1
            self._hash = hash(
                self.coefficient(()) if is_constant else frozenset(self._coded.items())
            )
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (self._algebra, self._coded)

    def __repr__(self) -> str:
        names, show = self._algebra.variables, self._algebra.ring.format
        if not isinstance(self._source, dict) and (text := self._source.text(names)):
            return text
        coded = self._coded
        return format_terms((format_word(names, w), show(coded[w])) for w in self._sorted_words())

    def _repr_latex_(self) -> str:
        from algebras.display.notebook import formula

        return formula(self._algebra, self)
