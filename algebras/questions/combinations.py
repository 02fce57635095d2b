"""Members as combinations of the generators."""

from __future__ import annotations

from contextlib import suppress

from algebras.core.basis import Basis
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.engine.setting import Side, Terms
from algebras.errors import AlgebraError
from algebras.questions.cofactors import cofactors_in
from algebras.questions.members import membership
from algebras.questions.reasons import also_tried
from algebras.records.derivation import Cofactors, cofactors_of
from algebras.theory.proofs.shortening import shortened
from rewrite.answer import Answer, UndecidedError
from rewrite.limits import Stopped
from rings.arithmetic import E
from rings.vectors import add_multiple

#: The elements of a basis share the effort of shortening one, but each gets this much.
_LEAST_EFFORT = 0.02


def tracked(budget: Budget) -> Budget:
    """The budget whose run saves a second one, where that can be had."""
    return budget.using(track=not budget.method.split)


def lift(relations: Relations[E], element: Terms[E], side: Side, budget: Budget) -> Terms[E]:
    """A short `combination` of an element, by whichever route shows that it is a member."""
    verdict, _, stop, tried = membership(relations, element, tracked(budget))
    if verdict is None:
        raise UndecidedError(
            f"whether {relations.text(element)} is a member is unknown (stop: {stop})"
            + also_tried(tried)
        )
    if verdict.answer is Answer.NO or verdict.view is None:
        raise AlgebraError(f"{relations.text(element)} is not a member, so it has no lift")
    cofactors = cofactors_in(verdict.view, relations, element, budget)
    return _short(relations, element, cofactors, side, budget)


def combination(basis: Basis[E], member: Terms[E], side: Side, budget: Budget) -> Terms[E]:
    """A member in the free module, on that side, whose generators stand for the relations'."""
    return _summed(basis.relations, cofactors_of(basis, member, budget), side)


def combinations(basis: Basis[E], side: Side, budget: Budget) -> list[Terms[E]]:
    """A short `combination` for each element of the basis."""
    members = [rule.terms() for rule in basis.listed]
    # All are derived first, so that a limit can only cut the shortening short.
    given = [cofactors_of(basis, member, budget) for member in members]
    effort, share = max(1 / (len(members) or 1), _LEAST_EFFORT), budget.share(0.5)
    lifts = [_summed(basis.relations, cofactors, side) for cofactors in given]
    with suppress(Stopped):
        for at, (member, cofactors) in enumerate(zip(members, given, strict=True)):
            lifts[at] = _short(basis.relations, member, cofactors, side, share, effort)
    budget.check()
    return lifts


def _short(
    relations: Relations[E],
    member: Terms[E],
    cofactors: Cofactors[E],
    side: Side,
    budget: Budget,
    effort: float = 1.0,
) -> Terms[E]:
    """The combination of these cofactors, or of shorter ones in the free algebra."""
    given, algebra = _summed(relations, cofactors, side), relations.algebra
    if len(given) <= 1:
        return given
    free, background = algebra.free(), relations.all_inputs[len(relations.generators) :]
    if algebra.monoid.commutative:
        background += algebra.commutators()
    setting = free.setting(relations.setting.markers, relations.side, in_quotient=True)
    stated = Relations(free, setting, relations.generators, background, relations.names)
    found = _summed(relations, shortened(stated, member, cofactors, budget, effort=effort), side)
    return found if len(found) <= len(given) else given


def _summed(relations: Relations[E], cofactors: Cofactors[E], side: Side) -> Terms[E]:
    ring = relations.ring
    total: Terms[E] = {}
    for (left, position, right), factor in cofactors.items():
        if position < len(relations.generators):  # the rest are relations of the algebra
            e = relations.setting.marker(position)
            # Where letters commute, a cofactor may come on either side.
            word = {"right": e + left + right, "left": left + right + e}.get(side)
            add_multiple(ring, total, factor, {word or left + e + right: ring.one})
    return relations.algebra.in_module(total, side)
