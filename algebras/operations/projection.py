"""The part of a span that lies below a cut in the order: the step that all eliminations share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from algebras.algebra import Algebra
from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll, Rule
from algebras.engine.setting import Setting, Side, Terms
from algebras.ideal import Ideal, quotient_relations
from algebras.operations.budget import EXHAUSTED, Budget
from algebras.operations.presentation import over_quotient, recoded, shift
from algebras.span import Span
from rewrite import StopReason
from rewrite.limits import Stopped
from rewrite.orders import Word

#: Coded elements, which are proved to generate what was sought if the reason is `COMPLETE`.
Found = tuple[list[Terms], StopReason]


def lower_part(
    span: Span[Any],
    is_lower: Callable[[Word], bool],
    is_apart: Callable[[Rule], bool],
    budget: Budget,
) -> Found:
    """Members made of lower words only. With `COMPLETE`, they generate all such members.

    Every other word must be greater than the lower ones. `is_apart` says that an upper rule can
    have no ambiguity with any lower rule. Once all upper rules are so, and are resolved among
    themselves, the lower ones generate the answer, even if their own basis is infinite.
    """

    def is_done(basis: GroebnerBasis[Any], poll: Poll) -> bool:
        rules = basis._run.result
        upper = [rule for lead, rule in rules.by_lead.items() if not is_lower(lead)]
        if not all(is_lower(rule.lead) for rule in rules.waiting) or not all(map(is_apart, upper)):
            return False
        settled = [rules.settled[rule.lead] for rule in upper]
        return not upper or (
            min(settled) >= 0
            and not rules.backend.index(upper).has_longer_site(min(settled), settled, poll)
        )

    basis = span._compute(budget.options(), lambda basis, watch: is_done(basis, watch.check))
    stop, rules, poll = basis.stop, basis._run.result, budget.watch.check
    leads = sorted(filter(is_lower, rules.by_lead), key=span._setting.descending, reverse=True)
    waiting = [rule.terms() for rule in rules.waiting if is_lower(rule.lead)]
    try:
        if stop not in EXHAUSTED:
            waiting = [rest for terms in waiting if (rest := rules.index.normal_form(terms, poll))]
        if stop is StopReason.GOAL or (stop is StopReason.DEGREE and is_done(basis, poll)):
            stop = StopReason.COMPLETE
    except Stopped as stopped:
        stop = stopped.reason
    return [rules.by_lead[lead].terms() for lead in leads] + waiting, stop


def second_halves(
    algebra: Algebra,
    side: Side,
    modulo: Ideal | None,
    ranks: tuple[int, int],
    pairs: Iterable[tuple[Terms, Terms]],
    budget: Budget,
) -> Found:
    """Generators of all v for which (0, v) is in the submodule that the pairs generate.

    Each half is coded as an element of the free module of its own rank.
    """
    down = shift(len(algebra.variables), ranks[1], ranks[0])
    # Position over term would do too, but makes degrees explode within each half.
    setting = algebra._setting(max(sum(ranks), 1), side, greater_markers=ranks[0])
    generators = [upper | recoded(lower, down) for upper, lower in pairs]
    cut = setting.marker(ranks[0])
    found, stop = lower_part(
        _CodedSpan(algebra, setting, generators, quotient_relations(algebra, modulo)),
        lambda word: max(word, default="") >= cut,
        lambda rule: True,
        budget,
    )
    up = {moved: code for code, moved in down.items()}
    return [recoded(terms, up) for terms in found], stop


class _CodedSpan(Span[Any]):
    """A submodule whose elements are never shown."""

    def __init__(
        self, algebra: Algebra, setting: Setting, generators: list[Terms], modulo: Sequence[Terms]
    ) -> None:
        self.algebra, self.generators, self._background = algebra, tuple(generators), modulo
        self._setting = over_quotient(algebra, setting) if modulo else setting

    def _encode(self, element: Terms) -> Terms:
        return element

    def _decode(self, terms: Terms) -> Terms:
        return terms
