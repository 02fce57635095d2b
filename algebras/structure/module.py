"""An algebra modulo an ideal, as a module: its size, growth, torsion and matrices."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any, Literal, Unpack

from algebras.basis import GroebnerBasis
from algebras.engine.setting import Coefficient
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.structure.facts import Facts
from algebras.structure.primes import checked_prime, jump_primes
from algebras.structure.series import RationalSeries
from algebras.structure.source import BasisSource
from algebras.structure.words import NormalWords
from rewrite import Answer

Matrix = list[list[Any]]

#: The most normal words that are ever listed in order to give coordinates.
MAX_LISTED_WORDS = 1_000_000


class QuotientModule:
    """An algebra modulo an ideal of any side. `quotient` makes one.

    Each method computes as much of the basis as it needs, and returns a proved value or raises
    `UndecidedError`. Where there is a `degree`, the relations must be homogeneous, and None asks
    about the whole quotient. Infinity is `math.inf`.

    Attributes:
        algebra: The algebra that is divided.
        relations: The ideal that it is divided by.
        ring: The coefficient ring.
    """

    def __init__(
        self, ideal: Ideal | GroebnerBasis[Polynomial], **options: Unpack[Options]
    ) -> None:
        self._source = BasisSource(ideal, options)
        self.relations = self._source.ideal
        self.algebra, self.ring = self.relations.algebra, self.relations.algebra.ring

    def _lift(self, value: Any) -> Polynomial:
        return self.algebra(value)

    def normal_form(self, element: Any) -> Polynomial:
        """The one polynomial that stands for the element's class."""
        return self._source.normal_form(self._lift(element))

    def are_equal(self, first: Any, second: Any) -> Answer:
        """Do two elements have the same class? Unknown means that a limit came first."""
        return self._source.is_zero(self._lift(first) - self._lift(second))

    @property
    def is_graded(self) -> bool:
        """Whether the relations are homogeneous."""
        return self._source.facts().is_graded

    def normal_words(self) -> NormalWords:
        """The words that occur in normal forms. Over a field they are a basis."""
        return self._source.prove("the set of normal words", Facts.normal_words)

    def rank(self, degree: int | None = None) -> int | float:
        """The dimension over the field of fractions; with zero divisors, how many free summands."""
        self._check(degree)
        return self._source.prove("the rank", lambda facts: facts.rank(degree), degree)

    def dimension(self, degree: int | None = None, *, modulo: Any = None) -> int | float:
        """The rank or, with `modulo`, the dimension once a prime of the ring is set to zero."""
        if modulo is None:
            return self.rank(degree)
        self._check(degree)
        return self._source.modulo(checked_prime(self.ring, modulo)).prove(
            "the dimension",
            lambda facts: facts.proved(facts.staircase.normal, degree).count(degree),
            degree,
        )

    def torsion(self, degree: int | None = None) -> tuple[Coefficient, ...]:
        """The invariant factors other than zero and units, each dividing the next."""
        self._check(degree)
        return self._source.prove("the torsion", lambda facts: facts.torsion(degree), degree)

    def jump_primes(self, degree: int | None = None) -> tuple[Coefficient, ...]:
        """The primes modulo which the dimension is not the rank; if graded, in some degree."""
        self._check(degree)
        return jump_primes(self._source, degree)

    def _check(self, degree: int | None) -> None:
        if degree is not None:
            self._source.facts().check_degree(degree)

    def hilbert_series(self, weights: Sequence[int] | None = None) -> RationalSeries:
        """The sum of rank·t^degree. `weights` gives each variable a positive degree.

        If the relations are not homogeneous, it is the series of the filtration by degree.
        """
        return self._source.prove("the Hilbert series", lambda facts: facts.hilbert_series(weights))

    def gk_dimension(self) -> int | float:
        """The Gelfand-Kirillov dimension: the d for which the rank up to degree n is about n^d."""
        return self._source.prove("the growth", lambda facts: facts.gk_dimension())

    def growth(self) -> Literal["finite", "polynomial", "exponential"]:
        """How the rank up to degree n grows with n."""
        degree = self.gk_dimension()
        return "exponential" if degree == inf else "polynomial" if degree else "finite"

    def monomials(self) -> list[Polynomial]:
        """The finitely many normal words, in the order that coordinates and matrices use."""
        words = self._source.prove("the set of normal words", lambda facts: facts.generators())
        if words.total > MAX_LISTED_WORDS:
            raise AlgebraError(
                f"{words.total:,} normal words are above the limit of {MAX_LISTED_WORDS:,} for a "
                "list; `normal_words` counts and iterates"
            )
        algebra = self.algebra
        return [Polynomial(algebra, {algebra._code(word): self.ring.one}) for word in words]

    def _rows(self, monomials: list[Polynomial], elements: Sequence[Polynomial]) -> Matrix:
        remainders = list(map(self._source.normal_form, elements))
        facts, words = self._source.facts(), [monomial._lead for monomial in monomials]
        zero = facts.zero_scalar
        return [[row.get(w, zero) for w in words] for row in map(facts.coordinates, remainders)]

    def coordinates(self, element: Any) -> list[Any]:
        """The coefficients of the element's normal form at `monomials`."""
        return self._rows(self.monomials(), [self._lift(element)])[0]

    def relation_matrix(self) -> Matrix:
        """Rows that span the relations between `monomials`. With none, those are a basis."""
        words, facts = [monomial._lead for monomial in self.monomials()], self._source.facts()
        rows = map(facts.relation, facts.staircase.torsion)
        return [[row.get(word, self.ring.zero) for word in words] for row in rows]

    def matrix(self, element: Any, side: Literal["left", "right"] | None = None) -> Matrix:
        """The matrix of multiplying by an element, by default on the left if that is defined.

        The images of `monomials` are the columns for the left side and the rows for the right, so
        in both cases the matrix of a product is the product of the matrices.
        """
        sides = [s for s in ("left", "right") if self.relations.side in (s, "two-sided")]
        if side is not None and side not in sides:
            raise AlgebraError(f"the side must be {' or '.join(map(repr, sides))}, not {side!r}")
        factor, monomials = self._lift(element), self.monomials()
        if (side or sides[0]) == "right":
            return self._rows(monomials, [monomial * factor for monomial in monomials])
        columns = self._rows(monomials, [factor * monomial for monomial in monomials])
        return [list(row) for row in zip(*columns, strict=True)]

    def representation(self, side: Literal["left", "right"] | None = None) -> dict[str, Matrix]:
        """The `matrix` of each variable."""
        names = self._source.facts().staircase.normal.variables
        return {name: self.matrix(name, side) for name in names}

    def __repr__(self) -> str:
        return f"quotient({self.relations})"
