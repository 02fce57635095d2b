"""An algebra modulo an ideal, as a module: its size, growth, torsion and matrices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from itertools import count
from math import inf
from typing import Any, Generic, Literal, TypeVar, Unpack, overload

from algebras.core.algebra import wrapped
from algebras.core.budget import Budget
from algebras.core.degrees import Multidegree
from algebras.core.presented import CentralMonoid
from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.objects.basis import GroebnerBasis, basis_of
from algebras.objects.ideal import Ideal
from algebras.objects.options import LIMITS, Options, budget_of, entered
from algebras.objects.parameters import C
from algebras.objects.polynomial import Polynomial
from algebras.pickles import Reduction, through
from algebras.questions import sizes
from algebras.questions.jumps import dimension_modulo, jump_primes
from algebras.questions.quotients import Quotient
from algebras.theory.structure import parts
from algebras.theory.structure.central import facts_of
from algebras.theory.structure.series import RationalSeries
from algebras.theory.structure.words import NormalWords
from rewrite.answer import Answer
from rewrite.orders import Word
from rings.pacing import in_strides

R = TypeVar("R")
#: Entries are coefficients, or polynomials in the central variables if there are any.
Matrix = list[list[Any]]
#: The most normal words that are ever listed in order to give coordinates.
MAX_LISTED_WORDS = 1_000_000


class QuotientModule(Generic[C]):
    """An algebra modulo an ideal of any side. `quotient` makes one.

    Each method computes as much of the basis as it needs, and returns a proved value or raises
    `UndecidedError`. Where there is a `degree`, the relations must be homogeneous, and None asks
    about the whole quotient. With several gradings, `rank` and `torsion` also take a tuple of
    degrees. Infinity is `math.inf`.

    Attributes:
        algebra: The algebra that is divided.
        relations: The ideal that it is divided by.
        ring: The coefficient ring.
    """

    def __init__(
        self, ideal: Ideal[C] | GroebnerBasis[Polynomial[C]], **options: Unpack[Options]
    ) -> None:
        budget_of(options)
        basis = ideal.core if isinstance(ideal, GroebnerBasis) else None
        relations = ideal.ideal if isinstance(ideal, GroebnerBasis) else ideal
        if not isinstance(relations, Ideal):
            raise AlgebraError(f"expected an ideal or its Gröbner basis, not {ideal!r}")
        self.relations: Ideal[C] = relations
        self.algebra, self.ring, self._options = relations.algebra, relations.algebra.ring, options
        has_limits = not options.keys().isdisjoint(LIMITS)
        self.core: Quotient[C] = Quotient(
            relations.core, basis, is_fixed=not options, has_limits=has_limits
        )
        self._places: dict[Word, int] | None = None

    def _lift(self, value: object) -> Polynomial[C]:
        return self.algebra(value)

    def _prove(self, measure: sizes.Measure[R]) -> R:
        with self._asking(measure.degree) as budget:
            return self.core.prove(measure, budget)

    def _asking(self, degree: int | None = None) -> AbstractContextManager[Budget]:
        return entered(self._options) if degree is None else self._asking_about(degree)

    @contextmanager
    def _asking_about(self, degree: int) -> Iterator[Budget]:
        with entered(self._options) as budget:
            self.core.facts(budget).check_degree(degree)
            yield budget

    def normal_form(self, element: object) -> Polynomial[C]:
        """The one polynomial that stands for the element's class."""
        with self._asking() as budget:
            return Polynomial(
                self.algebra, self.core.normal_form(self._lift(element).coded, budget)
            )

    def are_equal(self, first: object, second: object) -> Answer:
        """Do two elements have the same class? Unknown means that a limit came first."""
        with self._asking() as budget:
            return self.core.is_zero((self._lift(first) - self._lift(second)).coded, budget)

    @property
    def is_graded(self) -> bool:
        """Whether the relations are homogeneous."""
        return self.core.facts(Budget()).is_graded

    def normal_words(self) -> NormalWords:
        """The words that occur in normal forms. Over a field they are a basis."""
        return self._prove(sizes.Measure("the set of normal words", lambda f: f.normal_words()))

    def rank(self, degree: int | Multidegree | None = None) -> int | float:
        """The dimension over the field of fractions; with zero divisors, how many free summands."""
        if isinstance(degree, tuple):
            return self._summand(degree).rank
        return self._prove(sizes.rank(degree))

    def _summands(self, degree: int) -> dict[Multidegree, parts.Summand[C]]:
        ask = partial(parts.multigraded, degree=degree)
        return self._prove(sizes.Measure("the part of these degrees", ask, degree))

    def _summand(self, degrees: Multidegree) -> parts.Summand[C]:
        degree = parts.total_degree(self.core.facts(Budget()), degrees)
        return self._summands(max(degree, 0)).get(degrees, parts.Summand(0, ()))

    def multigraded_ranks(self, degree: int) -> dict[Multidegree, int | float]:
        """The ranks other than 0 within one degree, by the degrees in all gradings."""
        return {key: part.rank for key, part in self._summands(degree).items() if part.rank}

    def dimension_vector(self) -> list[int | float]:
        """In a path algebra, the rank at each vertex: of M·e, or of e·M for a left module."""
        parts.paths_of(self.core.facts(Budget()))
        return self._prove(sizes.Measure("the dimension vector", parts.dimension_vector))

    def dimension(self, degree: int | None = None, *, modulo: object = None) -> int | float:
        """The rank or, with `modulo`, the dimension once a prime of the ring is set to zero."""
        if modulo is None:
            return self.rank(degree)
        with self._asking(degree) as budget:
            return dimension_modulo(self.core, self.ring(modulo), degree, budget)

    def torsion(self, degree: int | Multidegree | None = None) -> tuple[C, ...]:
        """The invariant factors other than zero and units, each dividing the next."""
        if isinstance(degree, tuple):
            return self._summand(degree).torsion
        return self._prove(sizes.torsion(degree))

    def jump_primes(self, degree: int | None = None) -> tuple[C, ...]:
        """The primes modulo which the dimension is not the rank; if graded, in some degree."""
        with self._asking(degree) as budget:
            return jump_primes(self.core, degree, budget)

    def hilbert_series(self, weights: Sequence[int] | None = None) -> RationalSeries:
        """The sum of rank·t^degree. `weights` gives each variable a positive degree.

        If the relations are not homogeneous, it is the series of the filtration by degree.
        """
        return self._prove(sizes.series(weights))

    def gk_dimension(self) -> int | float:
        """The Gelfand-Kirillov dimension: the d for which the rank up to degree n is about n^d."""
        return self._prove(sizes.GROWTH)

    def growth(self) -> Literal["finite", "polynomial", "exponential"]:
        """How the rank up to degree n grows with n."""
        degree = self.gk_dimension()
        return "exponential" if degree == inf else "polynomial" if degree else "finite"

    def _listed(self, budget: Budget) -> dict[Word, int]:
        """The words of `monomials` in their order, each with its position."""
        if self._places is None:
            measure = sizes.Measure("the set of normal words", lambda facts: facts.generators())
            words = self.core.prove(measure, budget)
            if words.total > MAX_LISTED_WORDS:
                raise AlgebraError(
                    f"{words.total:,} normal words are above the limit of {MAX_LISTED_WORDS:,} for "
                    "a list; `normal_words` counts and iterates"
                )
            coded = words.joined(self.algebra.core.monoid.letters)
            budget.lenient().check(0, 100 * len(coded))
            self._places = dict(zip(coded, count()))
        return self._places

    def monomials(self, degree: int | None = None) -> list[Polynomial[C]]:
        """The normal words of one degree; or all, in the order of coordinates and matrices."""
        if degree is not None:
            return list(map(self.algebra, self._words_of_degree(degree)))
        with self._asking() as budget:
            return [
                Polynomial(self.algebra, {word: self.ring.one}) for word in self._listed(budget)
            ]

    def _words_of_degree(self, degree: int) -> Iterator[tuple[str, ...]]:
        """Without a grading, these complete the lower degrees in the filtration."""
        if self.is_graded:
            subject = "the set of normal words"
            words = self._prove(
                sizes.Measure(subject, lambda f: f.proved(f.remainder_words, degree), degree)
            )
        elif isinstance(degree, bool) or not isinstance(degree, int) or degree < 0:
            raise AlgebraError(f"a degree is a natural number, not {degree!r}")
        else:
            words = self.normal_words()
        if words.count(degree) > MAX_LISTED_WORDS:
            raise AlgebraError(
                f"the words are more than the limit of {MAX_LISTED_WORDS:,} for a list; "
                "`normal_words` counts and iterates"
            )
        return words.of_length(degree)

    def _entries(self, places: dict[Word, int], terms: Terms[C]) -> dict[int, Any]:
        """The coordinates of a normal form that are not zero."""
        if not isinstance(monoid := self.algebra.core.monoid, CentralMonoid):
            return {places[word]: c for word, c in terms.items()}
        scalars: dict[Word, Terms[C]] = {}
        for word, c in in_strides(terms.items()):
            central, rest = monoid.split(word)
            scalars.setdefault(rest, {})[central] = c
        return {places[word]: Polynomial(self.algebra, c) for word, c in scalars.items()}

    def _zeros(self, length: int) -> list[Any]:
        is_central = isinstance(self.algebra.core.monoid, CentralMonoid)
        return [Polynomial(self.algebra, {}) if is_central else self.ring.zero] * length

    def _row(self, places: dict[Word, int], terms: Terms[C]) -> list[Any]:
        row = self._zeros(len(places))
        for at, c in self._entries(places, terms).items():
            row[at] = c
        return row

    @overload
    def coordinates(self, element: object, *, sparse: Literal[False] = False) -> list[Any]: ...

    @overload
    def coordinates(self, element: object, *, sparse: Literal[True]) -> dict[int, Any]: ...

    def coordinates(self, element: object, *, sparse: bool = False) -> list[Any] | dict[int, Any]:
        """The coefficients of the element's normal form at `monomials`.

        `sparse` gives a dict of those that are not zero, by position, which spares a long list.
        """
        with self._asking() as budget:
            places = self._listed(budget)
            form = self.core.normal_form(self._lift(element).coded, budget)
            return self._entries(places, form) if sparse else self._row(places, form)

    def relation_matrix(self) -> Matrix:
        """Rows that span the relations between `monomials`. With none, those are a basis."""
        with self._asking() as budget:
            places, facts = self._listed(budget), self.core.facts(budget.lenient())
            return [self._row(places, facts.relation(word)) for word in facts.staircase.torsion]

    def matrix(self, element: object, side: Literal["left", "right"] | None = None) -> Matrix:
        """The matrix of multiplying by an element, by default on the left if that is defined.

        The images of `monomials` are the columns for the left side and the rows for the right, so
        in both cases the matrix of a product is the product of the matrices.
        """
        with self._asking() as budget:
            return self._matrix(self._lift(element).coded, side, budget)

    def _matrix(self, factor: Terms[C], side: str | None, budget: Budget) -> Matrix:
        sides = [s for s in ("left", "right") if self.relations.side in (s, "two-sided")]
        if side is not None and side not in sides:
            raise AlgebraError(f"the side must be {' or '.join(map(repr, sides))}, not {side!r}")
        words, is_right = self._listed(budget), (side or sides[0]) == "right"
        poll, rows = budget.lenient().check, []
        poll(0, 8 * len(words) ** 2)
        for _ in words:
            poll()
            rows.append(self._zeros(len(words)))
        products = (wrapped(w, factor, "") if is_right else wrapped("", factor, w) for w in words)
        for source, product in enumerate(products):
            poll()
            form = self.core.normal_form(self.algebra.core.reduced(product), budget)
            for target, c in self._entries(words, form).items():
                row, column = (source, target) if is_right else (target, source)
                rows[row][column] = c
        return rows

    def representation(self, side: Literal["left", "right"] | None = None) -> dict[str, Matrix]:
        """The `matrix` of each variable."""
        monoid = self.algebra.core.monoid
        names = monoid.noncentral if isinstance(monoid, CentralMonoid) else monoid.variables
        with self._asking() as budget:
            return {
                x: self._matrix({monoid.letters[x]: self.ring.one}, side, budget) for x in names
            }

    def _pickled(self, *before: object) -> Reduction:
        """With the basis so far, which some option lets go further."""
        basis, ideal = self.core.basis, self.relations
        if basis is None or basis.setting != ideal.core.setting:
            return through(type(self), *before, ideal, **self._options)
        options = self._options or ({} if self.core.is_fixed else {"threads": 1})
        return through(type(self), *before, basis_of(ideal, basis), **options)

    def __reduce__(self) -> Reduction:
        return self._pickled()

    def __repr__(self) -> str:
        return f"quotient({self.relations})"


def normal_words(basis: GroebnerBasis[Polynomial[C]]) -> NormalWords:
    """The words that occur in remainders by a basis: maybe too many, if it is not complete."""
    if not isinstance(basis, GroebnerBasis) or not basis.core.relations.is_ideal:
        raise AlgebraError(f"expected the Gröbner basis of an ideal, not {basis!r}")
    return facts_of(basis.core, Budget()).remainder_words
