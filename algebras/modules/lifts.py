"""Members and basis elements as combinations of the generators."""

from __future__ import annotations

from typing import Any, Generic

from attrs import frozen

from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll
from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.modules.element import ModuleElement
from algebras.modules.free import FreeModule
from algebras.modules.syzygies import combinations_of
from algebras.operations.budget import EXHAUSTED
from algebras.operations.subspan import Subspan
from algebras.options import Options, checked_limits
from algebras.proofs.derivation import cofactors_of
from algebras.span import T
from rewrite import Answer, UndecidedError, Watch
from rewrite.limits import Stopped
from rings.vectors import add_multiple


@frozen
class LiftedBasis(Generic[T]):
    """A Gröbner basis, where `lifts[i].substitute(generators)` is `basis[i]`.

    In a quotient that holds modulo its relations.
    """

    basis: GroebnerBasis[T]
    lifts: tuple[ModuleElement, ...]


def lift(span: Subspan[Any], element: Any, options: Options) -> ModuleElement:
    """A member as a combination of the generators."""
    source, terms = combinations_of(span, len(span.generators)), span._encode(element)
    watch = Watch(checked_limits(options))
    answer, basis = span._decide(terms, {"track": not options.get("split"), **options})
    if answer is Answer.NO:
        raise AlgebraError(f"{span._decode(terms)} is not a member, so it has no lift")
    if answer is Answer.UNKNOWN:
        raise UndecidedError(
            f"whether {span._decode(terms)} is a member is unknown (stop: {basis.stop})"
        )
    return _combination(source, basis, terms, watch.check)


def basis_with_lifts(span: Subspan[T], options: Options) -> LiftedBasis[T]:
    """The basis, and its elements as combinations of the generators."""
    source = combinations_of(span, len(span.generators))
    watch = Watch(checked_limits(options))
    basis = span._compute({"track": not options.get("split"), **options})
    if basis.stop in EXHAUSTED:
        raise UndecidedError(f"the lifts are unknown (stop: {basis.stop})")
    lifts = (_combination(source, basis, rule.terms(), watch.check) for rule in basis._rules)
    return LiftedBasis(basis, tuple(lifts))


def _combination(
    source: FreeModule, basis: GroebnerBasis[Any], terms: Terms, poll: Poll
) -> ModuleElement:
    try:
        cofactors = cofactors_of(basis, terms, poll)
    except Stopped as stopped:
        raise UndecidedError(f"the lift is unknown (stop: {stopped.reason})") from stopped
    ring = source.algebra.ring
    total: Terms = {}
    for (left, position, right), factor in cofactors.items():
        if position < source.rank:  # the rest are relations of the algebra
            e = source._setting.marker(position)
            # Where letters commute, a cofactor may come on either side.
            word = {"right": e + left + right, "left": left + right + e}.get(source.side)
            add_multiple(ring, total, factor, {word or left + e + right: ring.one})
    return source._element(total)
