"""One step of a colon by a constant: elements that generate it, with the span."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from algebras.basis import GroebnerBasis
from algebras.engine.setting import Coefficient
from algebras.ideal import Ideal
from algebras.operations.budget import Budget, finished
from algebras.operations.lifting import lifted_overlaps
from algebras.operations.presentation import is_commutative
from algebras.operations.projection import Found, second_halves
from algebras.operations.subspan import Subspan
from rewrite import StopReason
from rewrite.rewriter import Rewriter
from rings import Ring

#: Up to this rank of the quotient modulo c, a rule for each of its words is affordable.
SMALL_RANK = 20_000


class ProperDivisor(Exception):
    """The constant has turned out to have this factor, which must be divided out by itself."""

    def __init__(self, value: Coefficient) -> None:
        self.value = value


def quotient_by(ring: Ring[Any], a: Coefficient, b: Coefficient) -> Coefficient:
    """The canonical generator of the ideal of all x for which a divides x·b."""
    if (common := ring.gcd(a, b)) == ring.zero:
        return ring.one
    return ring.gcd(ring.divide(a, common), ring.annihilator(common))


def colon_generators(span: Subspan[Any], c: Coefficient, budget: Budget) -> Found:
    """Elements of span : c that, with `COMPLETE`, generate it together with the span.

    Raises:
        ProperDivisor: The basis of a two-sided ideal is not monic modulo c.
        Stopped: The time or memory is spent.
    """
    algebra = span.algebra
    units = [algebra.one] if isinstance(span, Ideal) else span._ambient.gens
    if c == algebra.ring.zero:
        return [*map(span._encode, units)], StopReason.COMPLETE
    if isinstance(span, Ideal) and span.side == "two-sided":
        return (_as_right_ideal if is_commutative(algebra) else _two_sided)(span, c, budget)
    pairs = [(span._encode(e * algebra(c)), span._encode(e)) for e in units]
    pairs += [(span._encode(g), {}) for g in span.generators]
    return second_halves(algebra, span.side, span.modulo, (len(units),) * 2, pairs, budget)


def _as_right_ideal(ideal: Ideal, c: Coefficient, budget: Budget) -> Found:
    zero = ideal.algebra.ideal([], "right", modulo=ideal)
    found, stop = colon_generators(zero, c, budget)
    return [zero._decode(terms)._coded for terms in found], stop


def _two_sided(ideal: Ideal, c: Coefficient, budget: Budget) -> Found:
    """The way through right ideals is fast, but has no end unless the quotient is small."""
    algebra, ring = ideal.algebra, ideal.algebra.ring
    basis = _basis_modulo(ideal, c, budget)
    leads = [lead for lead, r in basis._run.result.by_lead.items() if r.coefficient == ring.one]
    if "" in leads:
        return [], StopReason.COMPLETE  # c is invertible modulo the ideal
    rank = Rewriter([(lead, "") for lead in leads]).count_irreducible(algebra.order.alphabet)
    is_small, longest = rank <= SMALL_RANK, max(map(len, leads), default=0)
    degree = max(basis.stats.degree, 2 * longest if is_small else 0)
    own = finished(ideal._compute(budget.up_to(degree).options()))
    found = [{"": annihilator}] if (annihilator := ring.annihilator(c)) != ring.zero else []
    if own.complete and all(ring.gcd(c, rule.coefficient) == ring.one for rule in own._all_rules):
        return found, StopReason.COMPLETE  # c cannot cancel a leading term
    if own.complete and is_small:
        generators, stop = _as_right_ideal(ideal, c, budget)
        if stop is not StopReason.DEGREE:
            return generators, stop
    return found + lifted_overlaps(own, basis, c, budget.watch.check), basis.stop


def _basis_modulo(ideal: Ideal, c: Coefficient, budget: Budget) -> GroebnerBasis[Any]:
    """The tracked basis of (c) + ideal, in which c is the first relation."""
    algebra, ring = ideal.algebra, ideal.algebra.ring

    def divisors(basis: GroebnerBasis[Any]) -> Iterator[Coefficient]:
        leading = {rule.coefficient for rule in basis._run.result.by_lead.values()}
        common = (ring.gcd(c, coefficient) for coefficient in leading)
        return (d for d in common if d != ring.one and not ring.divides(c, d))

    larger = algebra.ideal([algebra(c), *ideal.generators], modulo=ideal.modulo)
    basis = larger._compute(
        {**budget.options(), "track": True}, lambda basis, _: bool(list(divisors(basis)))
    )
    if proper := list(divisors(finished(basis))):
        raise ProperDivisor(min(proper, key=ring.size))
    return basis
