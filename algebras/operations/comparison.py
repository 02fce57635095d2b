"""Containment and equality: yes, no or unknown."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from algebras.algebra import Algebra
from algebras.operations.budget import Budget, modest_options
from algebras.operations.presentation import is_commutative
from algebras.operations.subspan import Subspan
from algebras.options import Options
from algebras.polynomial import Polynomial
from rewrite import Answer, StopReason, UndecidedError
from rewrite.limits import Stopped

Claim = tuple[Subspan[Any], Any]


def containment(small: Subspan[Any], large: Subspan[Any], options: Options) -> Answer:
    """Is `small` a subset of `large`?"""
    small._check_same_place(large)
    return all_contained([(small, large)], Budget(options))


def equality(first: Subspan[Any], second: Subspan[Any], options: Options) -> Answer:
    """Is each a subset of the other?"""
    first._check_same_place(second)
    return all_contained([(first, second), (second, first)], Budget(options))


def decided(first: Subspan[Any], relation: str, second: Subspan[Any]) -> bool:
    """Whether `==`, `<=` or `<` holds. Raises `UndecidedError` beyond modest limits."""
    if relation == "==" and first._ambient != second._ambient:
        return False
    options = modest_options(_degree(first, second))
    answer = (equality if relation == "==" else containment)(first, second, options)
    if relation == "<" and answer is not Answer.NO:
        converse = containment(second, first, options)
        answer = {Answer.YES: Answer.NO, Answer.NO: answer}.get(converse, Answer.UNKNOWN)
    if answer is Answer.UNKNOWN:
        raise UndecidedError(
            f"whether {relation} holds is unknown within degree {options['max_degree']} and "
            f"{options['time_limit']} seconds; `equals` and `is_contained_in` take other limits"
        )
    return answer is Answer.YES


def _degree(*spans: Subspan[Any]) -> int:
    """The length of the longest word in the known generators."""
    relations = (terms for span in spans for terms in span.found._relations)
    return max((len(word) for terms in relations for word in terms), default=0)


def all_members(claims: Sequence[Claim], budget: Budget) -> Answer:
    """Is each element a member of the span beside it?"""
    first_degree = min((element.degree for _, element in claims), default=0)
    try:
        for stage in budget.stages(first_degree):
            if (left := _open_claims(claims, stage)) is None:
                return Answer.NO
            if not (claims := left):
                return Answer.YES
    except Stopped:
        pass
    return Answer.UNKNOWN


def _open_claims(claims: Iterable[Claim], stage: Budget) -> list[Claim] | None:
    """The claims that stay undecided, or None if one is false."""
    left: list[Claim] = []
    for span, element in claims:
        stage.watch.check()
        if left and left[-1][0] is span and span._furthest is not None:
            # The claim before has taken the basis as far as this stage allows.
            answer = span._furthest._answer(span._encode(element), stage.watch.check)
        else:
            answer = span.membership(element, **stage.options())
        if answer is Answer.NO:
            return None
        if answer is Answer.UNKNOWN:
            left.append((span, element))
    return left


def all_contained(pairs: Iterable[tuple[Subspan[Any], Subspan[Any]]], budget: Budget) -> Answer:
    """Is the first of each pair a subset of the second?"""
    inclusions = [
        _Inclusion(small, large)
        for small, large in pairs
        if not any(large is known for known in (small, *small._supersets))
    ]
    is_provable = not any(inclusion.is_of_a_part for inclusion in inclusions)
    degrees = (element.degree for inclusion in inclusions for _, element in inclusion.claims)
    try:
        for stage in budget.stages(min(degrees, default=0)):
            if not all(inclusion.survives(stage) for inclusion in inclusions):
                return Answer.NO
            if all(inclusion.is_proved for inclusion in inclusions):
                return Answer.YES if is_provable else Answer.UNKNOWN
    except Stopped:
        pass
    return Answer.UNKNOWN


class _Inclusion:
    """What is left to show for the known part of `small` to lie in `large`.

    A polynomial g may act in `small` from a side on which `large` is not closed. Then w·g must be
    a member for enough words w to span the quotient by `large`, which are found level by level.
    """

    def __init__(self, small: Subspan[Any], large: Subspan[Any]) -> None:
        self.large, self.is_of_a_part = large, small.is_partial
        small, known, ambient = small.found, large.found, large._ambient
        generators, acting = list(small.generators), _relations_of_quotient(small)
        if isinstance(ambient, Algebra):
            if large.side == "two-sided" or is_commutative(ambient):
                generators, acting = generators + acting, []
            elif small.side != large.side:
                generators, acting = [], generators + acting
        given = set(known.generators)
        self.claims: list[Claim] = [(large, f) for f in generators if f not in given]
        given = set(_relations_of_quotient(known))
        #: Each such g, with the claims about its multiples that are still open.
        self.acting: dict[Polynomial, list[Claim]] = {g: [] for g in acting if g not in given}
        self.words: list[Any] = [ambient.one] if isinstance(ambient, Algebra) else [*ambient.gens]
        self.seen = set(self.words)

    @property
    def is_proved(self) -> bool:
        return not (self.claims or any(self.acting.values()) or (self.acting and self.words))

    def survives(self, stage: Budget) -> bool:
        """Do the work of one degree. False if a counterexample turns up."""
        if (claims := _open_claims(self.claims, stage)) is None:
            return False
        self.claims, quotient = claims, self.large.found.modulo
        for g in list(self.acting):
            if quotient is not None and quotient.membership(g, **stage.options()) is Answer.YES:
                del self.acting[g]
        if self.acting and self.words:
            self._take_level(stage)
        for g, products in self.acting.items():
            if (claims := _open_claims(products, stage)) is None:
                return False
            self.acting[g] = claims
        return True

    def _take_level(self, stage: Budget) -> None:
        known = self.large.found
        basis, level, self.words = known._compute(stage.options()), self.words, []
        if basis.stop is StopReason.INTERRUPT:
            raise KeyboardInterrupt
        for word in level:
            stage.watch.check()
            terms = known._encode(word)
            # A word that is a sum of smaller ones is not needed, and nor are its multiples.
            if terms.keys().isdisjoint(basis._remainder(terms)):
                continue
            for g, products in self.acting.items():
                products += [(self.large, f) for f in self._multiples(word, g)]
            for variable in known.algebra.gens:
                for longer in self._multiples(word, variable):
                    if longer not in self.seen:
                        self.seen.add(longer)
                        self.words.append(longer)

    def _multiples(self, word: Any, factor: Polynomial) -> Iterator[Any]:
        if self.large.side != "left":
            yield word * factor
        if self.large.side != "right":
            yield factor * word


def _relations_of_quotient(span: Subspan[Any]) -> list[Polynomial]:
    return [span.algebra._element(terms) for terms in span._background]
