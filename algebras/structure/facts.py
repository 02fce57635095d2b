"""What one basis, complete or not, proves about its quotient. docs/structure.md has the proofs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from math import inf
from typing import Any

from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll
from algebras.engine.setting import Coefficient, Terms
from algebras.errors import AlgebraError
from algebras.polynomial import Polynomial
from algebras.structure.lengths import Lengths
from algebras.structure.series import RationalSeries
from algebras.structure.staircase import Staircase
from algebras.structure.words import NormalWords, Spelling
from rewrite import UndecidedError
from rewrite.orders import Word
from rings import Ring
from rings.divisors import product
from rings.smith import divisor_chain, invariant_factors
from rings.vectors import combine

#: The most rows of a relation matrix.
MAX_TORSION_WORDS = 200_000
#: With more rows than this, bases modulo prime powers are quicker than the matrix.
MAX_DIRECT_ROWS = 200


class BasisTooShort(UndecidedError):
    """More of the basis might settle the question."""


class Facts:
    """Every method gives a proved value or raises `UndecidedError`. Degree None means in total."""

    #: Whether a homogeneous basis that is not complete says anything about the low degrees.
    proves_by_degree = True
    #: Whether some relations are counted as part of the ring of scalars.
    has_scalar_relations = False

    def __init__(self, basis: GroebnerBasis[Polynomial], poll: Poll = lambda: None) -> None:
        self.basis, self.poll = basis, poll
        self.algebra, self.ring = basis.algebra, basis.algebra.ring
        self.rules = list(basis._run.result.by_lead.values())
        self.is_graded = basis.ideal._is_homogeneous
        #: The staircase is the true one for words up to this length.
        self.proved_degree: int | float = -1
        if basis.complete:
            self.proved_degree = inf
        elif self.is_graded and self.proves_by_degree:
            self.proved_degree = basis._run.resolved_degree
        self._factors: dict[int | None, list[Coefficient]] = {}
        self._lengths = Lengths(basis)

    @cached_property
    def _names(self) -> Mapping[str, str]:
        return dict(zip(self.algebra.order.alphabet, self.algebra.variables, strict=True))

    @cached_property
    def _leads(self) -> Mapping[Word, Coefficient]:
        return {rule.lead: rule.coefficient for rule in self.rules}

    @cached_property
    def staircase(self) -> Staircase:
        """The words by their coefficient ideals, as far as the present rules tell."""
        return Staircase(self.basis._run.setting, self._names, self._leads, self.poll)

    def proved(self, words: NormalWords, degree: int | None = None) -> NormalWords:
        """The normal or the free words, once it is sure that more rules would remove none."""
        if degree is not None:
            self.check_degree(degree)
        if min(words.longest, inf if degree is None else degree) > self.proved_degree:
            raise BasisTooShort(
                f"the basis is resolved only up to degree {self.basis.resolved_degree}"
                if self.is_graded
                else "the basis is not proved complete"
            )
        return words

    def check_degree(self, degree: int) -> None:
        """Refuse a degree unless the quotient has such a part."""
        if isinstance(degree, bool) or not isinstance(degree, int) or degree < 0:
            raise AlgebraError(f"a degree is a natural number, not {degree!r}")
        if not self.is_graded:
            raise AlgebraError(
                f"there is no part of degree {degree}: the relations are not homogeneous"
            )

    def normal_words(self) -> NormalWords:
        """The words that occur in normal forms."""
        return self.proved(self.staircase.normal)

    @cached_property
    def leading_coefficients(self) -> list[Coefficient]:
        """The distinct ones that are not units."""
        return [c for c in dict.fromkeys(self._leads.values()) if not self.ring.is_unit(c)]

    @cached_property
    def free_words_give_rank(self) -> bool:
        """They do if inverting the leading coefficients leaves a ring other than zero."""
        return not _is_nilpotent(self.ring, product(self.ring, self.leading_coefficients))

    def rank(self, degree: int | None = None) -> int | float:
        """The number of free summands."""
        free = self.proved(self.staircase.free, degree)
        free_words = free.count(degree)
        if self.free_words_give_rank or free_words == inf or "" in self._leads:
            return free_words
        if degree is None and self.is_graded and self.staircase.torsion.growth:
            return self._rank_below_torsion(int(free.longest) + 1)
        relations = len(self._invariant_factors(degree))
        return self.staircase.normal.count(degree) - relations

    def _rank_below_torsion(self, first: int) -> int:
        """The total rank, where from some degree on one constant kills everything."""
        for degree in range(first, first + max(map(len, self._leads)) + 1):
            if self.rank(degree):
                continue
            below = [factor for d in range(degree) for factor in self.torsion(d)]
            # The later degrees add no more free summands than many copies of this factor would.
            above = list(self.torsion(degree)[-1:]) * (len(below) + 1)
            least, most = (
                len(fs) - len(divisor_chain(self.ring, fs)) for fs in (below, below + above)
            )
            if least == most:
                return least + sum(int(self.rank(d)) for d in range(degree))
        raise UndecidedError("infinitely many torsion words may add up to free summands")

    def torsion(self, degree: int | None = None) -> tuple[Coefficient, ...]:
        """The invariant factors other than zero and units."""
        if degree is not None:
            self.check_degree(degree)
        if self.ring.is_field:
            return ()
        return tuple(
            factor for factor in self._invariant_factors(degree) if factor != self.ring.one
        )

    def _invariant_factors(self, degree: int | None) -> list[Coefficient]:
        if degree not in self._factors:
            self.proved(self.staircase.normal, degree)
            words = self.staircase.torsion
            if (rows := words.count(degree)) == inf:
                raise UndecidedError("the module is not finitely generated")
            if rows > MAX_TORSION_WORDS:
                raise UndecidedError(
                    f"{rows:,} relations are above the limit of {MAX_TORSION_WORDS:,}"
                )
            self._factors[degree] = self._smith_form(degree, int(rows))
        return self._factors[degree]

    def _smith_form(self, degree: int | None, rows: int) -> list[Coefficient]:
        ring, words = self.ring, self.staircase.torsion
        if degree is None and self.is_graded:
            parts = map(self._invariant_factors, range(int(words.longest) + 1))
            return divisor_chain(ring, chain.from_iterable(parts))
        is_finite = degree is not None or not self.staircase.normal.growth
        if rows > MAX_DIRECT_ROWS and is_finite:
            factors = self._lengths.invariant_factors(self.staircase, degree, self.poll)
            if factors is not None:
                return factors
        chosen = list(words if degree is None else words.of_length(degree))
        pivots = list(map(self.staircase.coefficient, chosen))
        return invariant_factors(ring, map(self.relation, chosen), poll=self.poll, pivots=pivots)

    def relation(self, word: Spelling) -> Terms:
        """c(w)·w less its normal form. These span all relations between the normal words."""
        self.poll()
        ring, ideal = self.ring, self.basis.ideal
        multiple = {self.algebra._code(word): self.staircase.coefficient(word)}
        encoded = ideal._encode(Polynomial(self.algebra, multiple))
        remainder = ideal._decode(self.basis._remainder(encoded, self.poll))._coded
        return combine(ring, (ring.one, multiple), (ring.neg(ring.one), remainder))

    def _counted_words(self) -> NormalWords:
        free = self.proved(self.staircase.free)
        if not self.free_words_give_rank and "" not in self._leads:
            raise UndecidedError("with these zero divisors, no set of words gives the ranks")
        return free

    def _rules_never_lengthen(self, weights: Iterable[int] | None) -> bool:
        if weights is None and self.algebra.order.compares_length_first:
            return True
        weight = dict(zip(self._names, weights or [1] * len(self._names), strict=True))

        def weigh(word: Word) -> int:
            return sum(weight.get(letter, 0) for letter in word)

        return all(weigh(rule.lead) == max(map(weigh, rule.terms())) for rule in self.rules)

    def hilbert_series(self, weights: Sequence[int] | None = None) -> RationalSeries:
        """The ranks by degree; those of the associated graded module if there is no grading."""
        normal = self.staircase.normal
        if (
            not self.free_words_give_rank
            and self.is_graded
            and weights is None
            and not normal.growth
        ):
            return RationalSeries(int(self.rank(d)) for d in range(int(normal.longest) + 1))
        series = self._counted_words()._series(weights, self.poll)
        if not self._rules_never_lengthen(weights):
            raise AlgebraError(
                "some rule raises the degree, so counting normal words gives no Hilbert series; "
                "use an order that compares the degree first"
            )
        return series

    def gk_dimension(self) -> int | float:
        """The Gelfand-Kirillov dimension."""
        if not self.staircase.normal.growth:
            return 0
        if self.proved(self.staircase.free).growth == inf:
            return inf
        growth, order = self._counted_words().growth, self.algebra.order
        # Under every order but this one, some positive weights are raised by no rule.
        may_lengthen = order.name == "wreath" and not (order.weights and all(order.weights[0]))
        if growth and may_lengthen and not self._rules_never_lengthen(None):
            raise UndecidedError(
                f"rules that lengthen words prove only that it is at least {growth}; "
                "use an order that compares the degree first"
            )
        return growth

    def generators(self) -> NormalWords:
        """The normal words, if they are finitely many."""
        words = self.normal_words()
        if words.growth:
            raise AlgebraError(
                f"the quotient is not finitely generated as a module over {self.ring}"
            )
        return words

    def coordinates(self, remainder: Polynomial) -> Mapping[Word, Any]:
        """The non-zero scalars of a normal form, by normal word."""
        return remainder._coded

    @property
    def zero_scalar(self) -> Any:
        """The coordinate of a word that does not occur."""
        return self.ring.zero


def _is_nilpotent(ring: Ring[Any], element: Coefficient) -> bool:
    # The annihilators of the powers grow until they stay the same for ever.
    while element != ring.zero:
        square = ring.mul(element, element)
        if ring.mul(ring.annihilator(square), element) == ring.zero:
            return False
        element = square
    return True
