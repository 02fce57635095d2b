"""Sums and intersections."""

from __future__ import annotations

from functools import partial
from typing import Any, cast

from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.operations.budget import Budget
from algebras.operations.comparison import all_contained
from algebras.operations.elimination import Variables, eliminated
from algebras.operations.partial import S, in_all, result
from algebras.operations.presentation import CodedIdeal, coded_ideal, is_commutative, recoded, shift
from algebras.operations.projection import second_halves
from algebras.operations.subspan import Subspan
from algebras.options import Options
from rewrite import Answer, StopReason
from rings.vectors import concatenate


def sum_of(first: S, second: S) -> S:
    """The smallest ideal or submodule that holds both."""
    first._check_same_place(second)
    if first.side == second.side or is_commutative(first.algebra):
        generators = dict.fromkeys([*first.generators, *second.generators])
        return first._like(generators, _sum_of_moduli(first.modulo, second.modulo))
    _check_sides(first, second, "sum")
    two_sided, one_sided = (first, second) if first.side == "two-sided" else (second, first)
    modulo = _sum_of_moduli(one_sided.modulo, cast("Ideal", two_sided))
    return one_sided._like(one_sided.generators, modulo)


def _sum_of_moduli(first: Ideal | None, second: Ideal | None) -> Ideal | None:
    if first is None or second is None or first is second:
        return second if first is None else first
    return sum_of(first, second)


def _check_sides(first: S, second: S, operation: str) -> None:
    if {first.side, second.side} == {"left", "right"}:
        raise AlgebraError(f"the {operation} of a left and a right ideal is not an ideal")


def intersection(first: S, second: S, options: Options) -> S:
    """The elements of both."""
    first._check_same_place(second)
    budget = Budget(options)
    found: Subspan[Any]
    if isinstance(first, Ideal) and isinstance(second, Ideal):
        found, stop = _of_ideals(first, second, budget)
    elif _same_relations(first, second):
        found, stop = _of_modules(first, second, budget)
    else:
        raise AlgebraError("the submodules must be taken modulo the same relations")
    both = result(cast("S", found), stop, partial(in_all, (first, second)))
    if both.is_partial:
        both._supersets = first, second
    return both


def _same_relations(first: S, second: S) -> bool:
    return list(first._background) == list(second._background)


def _of_modules(first: S, second: S, budget: Budget) -> tuple[S, StopReason]:
    """(f, f) and (g, 0) combine to (0, v) exactly when v is in both."""
    pairs = [(terms, terms) for terms in map(first._encode, first.generators)]
    pairs += [(second._encode(g), {}) for g in second.generators]
    rank = first._setting.markers
    found, stop = second_halves(
        first.algebra, first.side, first.modulo, (rank, rank), pairs, budget
    )
    return first._like(map(first._decode, found), first.modulo), stop


def _of_ideals(first: Ideal, second: Ideal, budget: Budget) -> tuple[Ideal, StopReason]:
    algebra, same = first.algebra, _same_relations(first, second)
    modulo = first.modulo if same else None
    if is_commutative(algebra):
        one, other = (
            algebra.ideal([*I.generators, *map(algebra._element, I._background)], "right")
            for I in (first, second)
        )
        found, stop = _of_modules(one, other, budget)
        return first._like(found.generators, modulo), stop
    _check_sides(first, second, "intersection")
    if same and first.side == second.side != "two-sided":
        return _of_modules(first, second, budget)
    # The elimination can be infinite even then.
    glance = budget.up_to(max((f.degree for f in first.generators + second.generators), default=0))
    for small, large in (first, second), (second, first):
        if all_contained([(small, large)], glance) is Answer.YES:
            return small, StopReason.COMPLETE
    found, stop = _by_idempotent(first, second, budget)
    return (found if modulo is None else found + algebra.ideal([], modulo=modulo)), stop


def _by_idempotent(first: Ideal, second: Ideal, budget: Budget) -> tuple[Ideal, StopReason]:
    """Eliminate a central idempotent t from t·first + (1 - t)·second."""
    algebra, order, ring = first.algebra, first.algebra.order, first.algebra.ring
    side = second.side if first.side == "two-sided" else first.side
    size, one, minus_one = len(algebra.variables), ring.one, ring.from_int(-1)
    # Rewriting should carry t to the end at which a one-sided ideal is not multiplied.
    at = 0 if (side == "left") != (order.name == "degrightlex") else size
    t, codes = chr(at), shift(at, size - at, 1)
    weights = [[*vector[:at], 0, *vector[at:]] for vector in order.weights]

    def times(factor: Terms, ideal: Ideal) -> CodedIdeal:
        def image(terms: Terms) -> Terms:
            pair = factor, recoded(terms, codes)
            return concatenate(ring, *(pair[::-1] if side == "left" else pair))

        return coded_ideal(ideal).mapped(image)

    upper, lower = times({t: one}, first), times({"": one, t: minus_one}, second)
    central = [{t + x: one, x + t: minus_one} for x in order.alphabet.translate(codes)]
    graph = CodedIdeal(
        side,
        [{t + t: one, t: minus_one}, *central, *upper.two_sided, *lower.two_sided],
        upper.one_sided + lower.one_sided,
    )
    variables = Variables(ring, size + 1, order.name, weights, commute=False)
    found, stop = eliminated(variables, graph, {at}, budget.raised(1))
    return found.in_algebra(algebra), stop
