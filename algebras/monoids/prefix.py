"""Madlener and Reinert's reductions, saturation and S-polynomials for right ideals."""

from __future__ import annotations

from abc import abstractmethod
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from algebras.algebra import Algebra
from algebras.engine.setting import Coefficient
from algebras.errors import AlgebraError
from algebras.monoids.monoid import Monoid
from algebras.monoids.ring import MonoidRing
from algebras.polynomial import Polynomial
from rewrite import ReductionSystem, UndecidedError
from rewrite.orders import Word
from rings.vectors import combine


def _monoid_of(algebra: Algebra) -> Monoid:
    if not isinstance(algebra, MonoidRing):
        return Monoid(algebra.variables, (), algebra.order.name, algebra.order.weights)
    if algebra.monoid.commutative:
        raise AlgebraError(
            "prefixes mean nothing in a monoid declared commutative; "
            "`PolynomialReduction` and `groebner_basis` work there"
        )
    return algebra.monoid


def _scaled(factor: Coefficient, f: Polynomial) -> Polynomial:
    return Polynomial(f.algebra, combine(f.algebra.ring, (factor, f._coded)))


def _canonical(f: Polynomial) -> Polynomial:
    return _scaled(f.algebra.ring.canonical_unit(f.leading_coefficient), f) if f else f


def _times(f: Polynomial, word: Word) -> Polynomial:
    return f.algebra._element({own + word: c for own, c in f._coded.items()})


def _continuations(monoid: Monoid) -> dict[Word, list[Word]]:
    """For each proper prefix of a left side, what completes it."""
    table: dict[Word, list[Word]] = {}
    for left, _ in reversed(monoid._rules):
        for cut in range(1, len(left)):
            table.setdefault(left[:cut], []).append(left[cut:])
    return table


def _overlapping(continuations: dict[Word, list[Word]], word: Word) -> Iterator[Word]:
    """Each x for which word·x ends in a left side that begins inside the word."""
    return (x for cut in range(len(word)) for x in continuations.get(word[cut:], ()))


def _prefix_multiples(divisors: Iterable[Polynomial], word: Word) -> Iterator[Polynomial]:
    return (_times(g, word[len(g._lead) :]) for g in divisors if word.startswith(g._lead))


class _ReductionByMultiples(ReductionSystem[Polynomial]):
    """A step replaces a coefficient by its remainder modulo a multiple that leads at its word."""

    def __init__(self, algebra: Algebra, divisors: Iterable[Any]) -> None:
        self.algebra, self._monoid = algebra, _monoid_of(algebra)
        given = [divisors] if isinstance(divisors, str | Polynomial) else divisors
        self.divisors = tuple(f for f in map(algebra, given) if f)

    @abstractmethod
    def _multiples(self, word: Word) -> tuple[list[Polynomial], bool]:
        """Multiples that lead with the word, and whether these are all."""

    def _term(self, value: Any) -> Polynomial:
        return self.algebra(value)

    def steps(self, term: Polynomial | str) -> Iterator[Polynomial]:
        """Every result of one step, those at the greatest word first."""
        f, ring, is_exhaustive = self._term(term), self.algebra.ring, True
        for word in f._sorted_words():
            value, (multiples, are_all) = f._coded[word], self._multiples(word)
            is_exhaustive &= are_all
            least = min((g._coded[word] for g in multiples), key=ring.size, default=ring.zero)
            is_settled = ring.rem(value, least) == value
            for g in multiples:
                quotient, rest = ring.divmod(value, g._coded[word])
                # Without these conditions, two divisors could trade remainders for ever.
                if rest == ring.zero or (
                    not is_settled
                    and (g._coded[word] == least or ring.size(rest) < ring.size(value))
                ):
                    yield f - _scaled(quotient, g)
        if not is_exhaustive:
            raise UndecidedError(
                f"whether {f} has any further step is unknown: the search for right multiples "
                "was cut off"
            )


class PrefixReduction(_ReductionByMultiples):
    """Reduction by g·x at a word that is the leading word of g followed by x, letter for letter.

    >>> R = MonoidRing("ZZ", Monoid("a b", ["a*b = 1"]))
    >>> PrefixReduction(R, ["2*b + 1"]).normal_form("5*b*a")
    b*a - 2*a
    """

    def _multiples(self, word: Word) -> tuple[list[Polynomial], bool]:
        return list(_prefix_multiples(self.divisors, word)), True


class RightReduction(_ReductionByMultiples):
    """Reduction by any g·x whose leading word is that of g times x in the monoid.

    Finding x means solving an equation in the monoid. A group has one solution. Elsewhere there
    may be infinitely many, so `steps` tries `search_limit` multiples for each divisor and word. If
    those were not all, it raises `UndecidedError` after the steps that it has found.

    >>> R = MonoidRing("ZZ", Monoid("a b c", ["a*b = c"]))
    >>> list(RightReduction(R, ["a + 1"]).steps("c"))
    []
    >>> list(RightReduction(R, ["2*a"]).steps("3*c"))
    [c]
    """

    def __init__(self, algebra: Algebra, divisors: Iterable[Any], search_limit: int = 100) -> None:
        super().__init__(algebra, divisors)
        if not isinstance(search_limit, int) or search_limit < 1:
            raise AlgebraError(f"search_limit must be a positive integer, not {search_limit!r}")
        self.search_limit = search_limit

    @cached_property
    def _continuations(self) -> dict[Word, list[Word]]:
        return _continuations(self._monoid)

    def _successors(self, head: Word) -> Iterator[tuple[Word, Word]]:
        normal_form = self._monoid._rewriter.normal_form
        return ((x, normal_form(head + x)) for x in _overlapping(self._continuations, head))

    def _fixed_prefix(self, word: Word) -> Word:
        """A prefix that every right multiple of the word has: no left side can reach into it."""
        end = len(word)
        while starts := [at for at in range(end) if word[at:end] in self._continuations]:
            end = starts[0]
        return word[:end]

    def _may_divide(self, head: Word, word: Word) -> bool:
        """False only if no right multiple of the head is the word."""
        heads, seen = [head], {head}
        while heads:
            head = heads.pop()
            if word.startswith(head) or len(seen) > self.search_limit:
                return True
            if word.startswith(self._fixed_prefix(head)):
                new = {target for _, target in self._successors(head)} - seen
                seen |= new
                heads += sorted(new)
        return False

    def _solutions(self, g: Polynomial, word: Word) -> tuple[list[Polynomial], bool]:
        """Each g·x with (leading word of g)·x equal to the word."""
        monoid = self._monoid
        if monoid._inverses.keys() >= set(g._lead):
            return [_times(g, monoid._inverse(g._lead) + word)], True
        # Any x is some pieces that each complete a left side, and then a rest that completes none.
        queue, seen, found = deque([(g._lead, g)]), {(g._lead, g)}, []
        for _ in range(self.search_limit):
            head, multiple = queue.popleft()
            if word.startswith(head):
                found.append(_times(multiple, word[len(head) :]))
            for x, target in self._successors(head):
                node = target, _times(multiple, x)
                if node not in seen and self._may_divide(target, word):
                    seen.add(node)
                    queue.append(node)
            if not queue:
                break
        return found, not queue

    def _multiples(self, word: Word) -> tuple[list[Polynomial], bool]:
        solutions = [self._solutions(g, word) for g in self.divisors]
        leading = (f for found, _ in solutions for f in found if f and f._lead == word)
        return list(dict.fromkeys(leading)), all(are_all for _, are_all in solutions)


def prefix_saturation(polynomial: Polynomial) -> Iterator[Polynomial]:
    """Right multiples by which every right multiple prefix reduces to zero in one step.

    There may be infinitely many, so they come as they are found, breadth first. The set is
    saturating if the iterator ends.

    >>> R = MonoidRing("ZZ", Monoid("a b c", ["a*b = c"]))
    >>> list(prefix_saturation(R("a + 1")))
    [a + 1, b + c]
    """
    return _saturate(polynomial, _continuations(_monoid_of(polynomial.algebra)))


def _saturate(f: Polynomial, continuations: dict[Word, list[Word]]) -> Iterator[Polynomial]:
    ring, queue = f.algebra.ring, deque([f])
    by_lead: dict[Word, list[Polynomial]] = {}
    while queue:
        if not (f := _canonical(queue.popleft())):
            continue
        lead, value = f._lead, f.leading_coefficient
        divisors = (g for cut in range(len(lead) + 1) for g in by_lead.get(lead[:cut], ()))
        multiples = _prefix_multiples(divisors, lead)
        if all(f != _scaled(ring.divmod(value, g._coded[lead])[0], g) for g in multiples):
            by_lead.setdefault(lead, []).append(f)
            yield f
            queue += (_times(f, x) for x in _overlapping(continuations, lead))


def prefix_s_polynomial(first: Polynomial, second: Polynomial) -> Polynomial | None:
    """One division step between two leading terms; None unless one word is a prefix of the other.

    Both are brought to the longer leading word, with canonical leading coefficients. The result
    is q·f - g, where f has the smaller coefficient and q is the quotient of that of g by it.

    >>> from algebras import FreeAlgebra
    >>> A = FreeAlgebra("ZZ", "x y")
    >>> prefix_s_polynomial(A("7*x*y + 1"), A("2*x + y"))
    -x*y + 3*y^2 - 1
    """
    _monoid_of(first.algebra)
    ring, pair = first.algebra.ring, [_canonical(first.algebra(second)), _canonical(first)]
    pair.sort(key=lambda f: len(f._lead))
    word = pair[1]._lead
    multiples = sorted(_prefix_multiples(pair, word), key=lambda f: ring.size(f._coded[word]))
    if len(multiples) < 2:
        return None
    smaller, greater = multiples
    return _scaled(ring.divmod(greater._coded[word], smaller._coded[word])[0], smaller) - greater
