"""Colon and saturation by a constant."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from operator import mul
from typing import Any

from algebras.basis import GroebnerBasis
from algebras.engine.setting import Coefficient, Terms
from algebras.errors import AlgebraError
from algebras.operations.budget import EXHAUSTED, Budget, finished
from algebras.operations.partial import S, image_in, result
from algebras.operations.subspan import Subspan
from algebras.operations.torsion import ProperDivisor, colon_generators, quotient_by
from algebras.options import Options
from rewrite import Answer, StopReason
from rewrite.limits import Stopped


def colon(span: S, constant: Any, options: Options) -> S:
    """The elements that the constant multiplies into the span."""
    c = _coefficient(span, constant)
    found, stop = _divided(span, c, Budget(options), repeat=False)
    return result(found, stop, partial(image_in, span, partial(mul, span.algebra(c))))


def saturation(span: S, constant: Any, options: Options) -> S:
    """The elements that a power of the constant multiplies into the span."""
    c = _coefficient(span, constant)
    found, stop = _divided(span, c, Budget(options), repeat=True)
    return result(found, stop, partial(_in_saturation, span, c, found))


def _coefficient(span: Subspan[Any], constant: Any) -> Coefficient:
    polynomial = span.algebra(constant)
    if polynomial.degree > 0:
        raise AlgebraError(f"{polynomial} is not a constant; only constants can be divided out")
    return polynomial.coefficient(())


def _divided(span: S, c: Coefficient, budget: Budget, *, repeat: bool) -> tuple[S, StopReason]:
    """span : c, or with `repeat` span : c^∞. What is found lies between the span and that."""
    ring, factors, outcome = span.algebra.ring, [c], StopReason.COMPLETE
    span = _with(span, [])
    try:
        while factors:
            if ring.is_unit(c := factors.pop()):
                continue
            try:
                candidates, stop = colon_generators(span, c, budget)
            except ProperDivisor as divisor:
                factors += quotient_by(ring, c, divisor.value), divisor.value
                continue
            if stop in EXHAUSTED:
                return _with(span, candidates), stop
            basis = _basis_for(span, candidates, budget)
            fresh = [rest for f in candidates if (rest := basis._remainder(f, budget.watch.check))]
            span = _with(span._like(basis, span.modulo), fresh)
            if fresh:
                span = span._like(_basis_for(span, [], budget), span.modulo)
            if fresh and repeat:
                # Within a degree bound, the leading terms can grow only finitely often.
                if budget.allows(min(_lead_degrees(span, fresh))):
                    factors.append(c)
                    continue
                stop = StopReason.DEGREE
            if stop is not StopReason.COMPLETE:
                outcome = stop
    except Stopped as stopped:
        outcome = stopped.reason
    return span, outcome


def _with(span: S, elements: Sequence[Terms]) -> S:
    ambient = span._ambient
    added = (ambient._element(span._decode(terms)._coded) for terms in elements)
    return span._like([*span.generators, *filter(None, added)], span.modulo)


def _lead_degrees(span: Subspan[Any], elements: Sequence[Terms]) -> list[int]:
    setting = span._setting
    return [len(min(f, key=setting.descending)) - setting.shift for f in elements if f]


def _basis_for(span: Subspan[Any], elements: Sequence[Terms], budget: Budget) -> GroebnerBasis[Any]:
    """The basis up to the degree of the generators and of some other elements."""
    degree = max(_lead_degrees(span, [*span._relations, *elements]), default=0)
    return finished(span._compute(budget.up_to(degree).options()))


def _in_saturation(
    span: Subspan[Any], c: Coefficient, found: Subspan[Any], element: Any, budget: Budget
) -> Answer:
    """Multiply the remainder by c until it vanishes, or has a leading term that never will."""
    ring, terms = span.algebra.ring, span._encode(element)
    try:
        for stage in budget.stages(element.degree):
            if found.membership(element, **stage.options()) is Answer.YES:
                return Answer.YES
            while (decision := span._decide(terms, stage.options()))[0] is Answer.NO:
                basis = decision[1]
                rest = basis._remainder(terms, stage.watch.check)
                # An incomplete basis says no of the shortest homogeneous part only.
                shortest = min(map(len, rest))
                words = [word for word in rest if basis.complete or len(word) == shortest]
                lead = min(words, key=span._setting.descending)
                reducer = basis._stepper.index.reducer(lead)
                modulus = reducer[0].coefficient if reducer else ring.zero
                while (larger := quotient_by(ring, modulus, c)) != modulus:
                    modulus = larger
                if not ring.divides(modulus, rest[lead]):
                    return Answer.NO
                terms = span._encode(span._decode(rest) * span.algebra(c))
            if decision[0] is Answer.YES:
                return Answer.YES
    except Stopped:
        pass
    return Answer.UNKNOWN
