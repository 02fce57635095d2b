"""Kernels of module maps."""

from __future__ import annotations

from collections.abc import Sequence

from algebras.core.algebra import wrapped
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.engine.setting import Side, Terms
from algebras.operations.projection import Found, second_halves
from algebras.operations.pruning import pruned
from rings.arithmetic import E


def kernel(
    target: Relations[E], images: Sequence[Terms[E]], side: Side, budget: Budget
) -> Found[E]:
    """The combinations of some elements that lie in the target, in a free module on that side."""
    algebra, ring = target.algebra, target.ring
    relations, background = target.generators, target.background
    if not target.setting.markers:
        # As a bimodule, the algebra has one generator, which commutes with the variables.
        e, letters = algebra.marker, algebra.order.alphabet if side == "two-sided" else ""
        relations, background = [algebra.binomial(x + e, e + x) for x in letters], target.inputs
        images = [wrapped(e, terms, "") for terms in images]
    pairs = [(terms, {target.setting.marker(at): ring.one}) for at, terms in enumerate(images)]
    pairs += [(terms, {}) for terms in relations]
    ranks = max(target.setting.markers, 1), len(images)
    found, stop = second_halves(algebra, side, background, ranks, pairs, budget)
    return list(map(algebra.reduced, found)), stop


def short_kernel(
    target: Relations[E], images: Sequence[Terms[E]], side: Side, budget: Budget
) -> Found[E]:
    """The `kernel`, with few generators."""
    found, stop = kernel(target, images, side, budget)
    if not found:
        return found, stop
    background = target.background if target.setting.markers else target.inputs
    setting = target.algebra.setting(len(images), side, in_quotient=bool(background))
    module = Relations(target.algebra, setting, found, background, ["e"] * len(images))
    return pruned(module, [target.degree_of(terms) for terms in images], stop, budget)
