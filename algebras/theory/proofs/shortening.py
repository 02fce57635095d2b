"""Fewer terms for the same member: other derivations, and a local search among syzygies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress

from algebras.core.allowance import Allowance, SpentError, size_of
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.engine.setting import Terms
from algebras.records.derivation import Cofactors
from algebras.theory.proofs.least_degree import of_least_degree
from algebras.theory.proofs.neighbours import MAX_ROWS, Neighbours
from rewrite.limits import Stopped
from rings import Ring
from rings.arithmetic import E
from rings.vectors import add_multiple, combine

#: The steps that each search may take for each term, and the most for those in plain Python.
_OUTWARD_STEPS, _RUN_STEPS, _LOCAL_STEPS, _MAX_STEPS = 200, 300, 4_000, 400_000
#: Beyond this, a run gets few steps more for each term.
_MAX_RUN_STEPS, _FURTHER_STEPS = 200_000, 10


def shortened(
    relations: Relations[E],
    member: Terms[E],
    cofactors: Cofactors[E],
    budget: Budget,
    is_fit: Callable[[Cofactors[E]], bool] = lambda cofactors: True,
    effort: float = 1.0,
) -> Cofactors[E]:
    """Cofactors of the member in a free algebra, with no more terms and no more text.

    The searches take `effort` times their usual steps. After half of the time or of the memory
    that is left, the best so far is the result.
    """
    if not member or len(cofactors) <= 1:
        return cofactors if member else {}
    ring, best = relations.ring, cofactors
    with suppress(Stopped, MemoryError):
        share = budget.share(0.5)
        for found in _candidates(relations, member, cofactors, effort, share):
            if _is_shorter(ring, found, best) and (is_fit(found) or not is_fit(best)):
                best = found
    budget.check()  # Ctrl-C ends the whole call
    return best


def _is_shorter(ring: Ring[E], new: Cofactors[E], old: Cofactors[E]) -> bool:
    return len(new) <= len(old) and size_of(ring, new) < size_of(ring, old)


def _candidates(
    relations: Relations[E], member: Terms[E], given: Cofactors[E], effort: float, budget: Budget
) -> Iterator[Cofactors[E]]:
    lengths = [max(map(len, terms), default=0) for terms in relations.inputs]
    longest = max(len(left) + lengths[at] + len(right) for left, at, right in given)
    starts, other = [given], None
    with suppress(SpentError):
        allowance = Allowance(effort * min(_OUTWARD_STEPS * len(given), _MAX_STEPS // 4))
        other = Neighbours(relations, allowance, budget.check).solution(member, longest)
    if other:
        starts.append(other)
        yield other
    if longest > max(map(len, member)) and not relations.is_homogeneous:
        size = min(map(len, starts))
        allowance = Allowance(
            effort * min(_RUN_STEPS * size, _MAX_RUN_STEPS + _FURTHER_STEPS * size)
        )
        with suppress(SpentError):
            if other := of_least_degree(relations, member, longest, allowance, budget):
                starts.append(other)
                yield other
    starts.sort(key=len)
    whole = Allowance(effort * _MAX_STEPS)
    for at, start in enumerate(starts):
        if len(start) <= 2 * len(starts[0]) and start not in starts[:at]:
            allowance = Allowance(effort * _LOCAL_STEPS * len(start), whole)
            yield from _descent(relations, start, allowance, budget)


def _descent(
    relations: Relations[E], start: Cofactors[E], allowance: Allowance, budget: Budget
) -> Iterator[Cofactors[E]]:
    """Ever shorter cofactors, each less some syzygies among the neighbours of the one before."""
    neighbours, best = Neighbours(relations, allowance, budget.check), start
    while 1 < len(best) <= MAX_ROWS:
        before, syzygies, best = len(best), neighbours.syzygies(best), dict(best)
        while sum(_shorten_by(relations.ring, best, syzygy) for syzygy in syzygies):
            budget.check()
        if len(best) == before:
            return
        yield best


def _shorten_by(ring: Ring[E], cofactors: Cofactors[E], syzygy: Cofactors[E]) -> bool:
    """Take away the best multiple of the syzygy, if that leaves fewer terms and less text."""
    shared = [product for product in syzygy if product in cofactors]
    brought = len(syzygy) - len(shared)
    if len(shared) <= brought:
        return False
    divisions = (ring.divmod(cofactors[product], syzygy[product]) for product in shared)
    factors = Counter(quotient for quotient, rest in divisions if rest == ring.zero)
    if max(factors.values(), default=0) <= brought:
        return False
    factor = ring.neg(factors.most_common(1)[0][0])
    old = {product: cofactors[product] for product in shared}
    if size_of(ring, combine(ring, (ring.one, old), (factor, syzygy))) > size_of(ring, old):
        return False
    add_multiple(ring, cofactors, factor, syzygy)
    return True
