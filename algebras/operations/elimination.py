"""Eliminating variables."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple

from algebras.algebra import Algebra, FreeAlgebra
from algebras.engine.protocols import Rule
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.operations.budget import Budget
from algebras.operations.partial import image_in, result
from algebras.operations.presentation import CodedIdeal, coded_ideal, is_commutative, recoded
from algebras.operations.projection import lower_part
from algebras.options import Options
from algebras.polynomial import Polynomial
from rewrite import StopReason
from rings import Ring


class Variables(NamedTuple):
    """All but the names of a free, or free commutative, algebra."""

    ring: Ring[Any]
    size: int
    order: str
    weights: Sequence[Sequence[int]]
    commute: bool

    def algebra(self, names: Iterable[str] | None = None) -> Algebra:
        """The algebra, with names that no coefficient has unless they are given."""
        if names is None:
            prefix = "_" * max(map(len, self.ring.symbols), default=1)
            names = [f"{prefix}{number}" for number in range(self.size)]
        if not self.commute:
            return FreeAlgebra(self.ring, names, self.order, self.weights)
        from algebras.monoids import Monoid, MonoidRing

        return MonoidRing(self.ring, Monoid(names, [], self.order, self.weights, commutative=True))

    def eliminating(self, gone: Collection[int]) -> Variables:
        """With the nearest order in which a word with one of these letters beats any without."""
        kept = [code for code in range(self.size) if code not in gone]
        blind = list(takewhile(lambda vector: not any(vector[i] for i in kept), self.weights))
        rest = self.weights[len(blind) :]
        if self.order == "wreath" and not rest and max(gone, default=-1) < len(gone):
            return self
        count = [int(code in gone) for code in range(self.size)]
        return self._replace(weights=[*blind, count, *rest])


def eliminated(
    variables: Variables, ideal: CodedIdeal, gone: Collection[int], budget: Budget
) -> tuple[CodedIdeal, StopReason]:
    """The members that are free of some letters, with the other letters numbered anew."""
    span = ideal.in_algebra(variables.eliminating(gone).algebra())
    letters, marker = set(map(chr, gone)), span._setting.marker()
    letters_and_marker = letters | {marker}

    def is_apart(rule: Rule) -> bool:
        return rule.coefficient == variables.ring.one and letters_and_marker.issuperset(rule.lead)

    found, stop = lower_part(span, letters.isdisjoint, is_apart, budget)
    kept = [code for code in range(variables.size) if code not in gone]
    codes = {old: new for new, old in enumerate(kept)}
    answer = CodedIdeal(ideal.side, [], [])
    for terms in found:
        part = answer.one_sided if marker in next(iter(terms)) else answer.two_sided
        part.append(recoded(span._decode(terms)._coded, codes))
    return answer, stop


def eliminate(ideal: Ideal, variables: str | Iterable[Any], options: Options) -> Ideal:
    """The members that can be written without the variables, in the algebra of the others."""
    algebra, order = ideal.algebra, ideal.algebra.order
    gone = _codes(algebra, variables)
    kept = [code for code in range(len(algebra.variables)) if code not in gone]
    whole = Variables(
        algebra.ring, len(algebra.variables), order.name, order.weights, is_commutative(algebra)
    )
    weights = [row for vector in order.weights if any(row := [vector[i] for i in kept])]
    smaller = whole._replace(size=len(kept), weights=weights).algebra(
        [algebra.variables[code] for code in kept]
    )
    found, stop = eliminated(whole, coded_ideal(ideal), gone, Budget(options))
    return result(found.in_algebra(smaller), stop, partial(image_in, ideal, algebra.convert))


def _codes(algebra: Algebra, variables: str | Iterable[Any]) -> set[int]:
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    elif isinstance(variables, Polynomial):
        variables = [variables]
    names = [str(algebra(v)) if isinstance(v, Polynomial) else v for v in variables]
    if unknown := [name for name in names if name not in algebra.variables]:
        raise AlgebraError(f"cannot eliminate {unknown[0]!r}: it is not a variable of {algebra}")
    return set(map(ord, algebra._code(names)))
