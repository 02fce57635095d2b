"""Gröbner basis completion, as a procedure for the loop in `rewrite`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from functools import partial
from operator import add
from typing import Generic, NamedTuple, Self

from algebras.engine.backends import choose_backend
from algebras.engine.history import Given, History
from algebras.engine.protocols import FOREVER, RELATION, Elimination, Rule, Site
from algebras.engine.rules import RuleSet
from algebras.engine.setting import Setting, Terms
from algebras.engine.sites import all_sites
from rewrite.completion import Round, Statistics
from rewrite.limits import Poll, Watch
from rewrite.orders import Word
from rings.arithmetic import E
from rings.swelling import SwellingError, unwarily, wary

_UNBOUNDED = FOREVER - 1
#: Bézout cofactors with longer numbers make a round start again, and look for its collapse.
_SWOLLEN_BITS = 10_000


class RunState(NamedTuple, Generic[E]):
    """All that continuing a run needs: each rule with its settled length, and what waits."""

    rules: Sequence[tuple[Terms[E], int]]
    waiting: Sequence[Terms[E]]
    #: The bound of the latest run, which decides how longer relations are shown.
    max_degree: int | None = None


def _as_site(rule: Rule[E]) -> Site[E]:
    return rule.lead, rule, 0, None, RELATION


class Run(Generic[E]):
    """The state of one completion. Its lengths are `Setting.size`; callers speak of degrees.

    All that lasts beyond a round is in `rules`, which each step replaces in one assignment.
    """

    #: Whether a round whose coefficients swell may end early, with the small rules behind them.
    may_cut_rounds = True

    def __init__(self, setting: Setting[E], rules: RuleSet[E], is_homogeneous: bool) -> None:
        self.setting, self.rules, self.is_homogeneous = setting, rules, is_homogeneous
        self.statistics, self.criteria = Statistics(), True
        #: The bound of the latest call of `next_round`.
        self.max_degree: int | None = None
        #: `rules`, with the relations beyond the bound taken in. Continuing starts from `rules`,
        #: so that the result does not depend on the bounds at which a run has paused.
        self._with_long_relations: RuleSet[E] | None = None
        self._length = self._furthest = -1
        self._at_start: Mapping[Word, Rule[E]] = {}
        self._round_size, self._is_whole_round = 0, False
        self._is_cut_short, self._swollen_bits = False, _SWOLLEN_BITS
        self._added: Sequence[Rule[E]] = ()
        #: The waiting relations that are in the present round.
        self._due: Sequence[Rule[E]] = ()

    @classmethod
    def start(
        cls,
        setting: Setting[E],
        relations: Sequence[Terms[E]],
        known: Sequence[Terms[E]] = (),
        *,
        track: bool = False,
    ) -> Self:
        """A new run. `known` is a complete reduced strong basis, such as the rules of a monoid.

        With `track`, `rules.history` records where each rule came from.
        """
        backend, inputs = choose_backend(setting), [*relations, *known]
        given = {backend.rule(terms): at for at, terms in enumerate(inputs) if terms}
        history = History[E]() if track else None
        if history:
            history.origins.update((rule, Given(at)) for rule, at in given.items())
        waiting = [rule for rule, at in given.items() if at < len(relations)]
        settled = [(rule, FOREVER) for rule, at in given.items() if at >= len(relations)]
        rules = RuleSet(backend, settled, waiting, history, is_reduced=True, setting=setting)
        return cls(setting, rules, all(map(setting.is_homogeneous, inputs)))

    @classmethod
    def from_state(cls, setting: Setting[E], state: RunState[E]) -> Run[E]:
        """The run that `state` was taken from, without its history."""
        backend = choose_backend(setting)
        settled = [(backend.rule(terms), length) for terms, length in state.rules]
        waiting = [backend.rule(terms) for terms in state.waiting if terms]
        inputs = [*state.waiting, *(terms for terms, _ in state.rules)]
        rules = RuleSet(backend, settled, waiting, is_reduced=not settled, setting=setting)
        run = cls(setting, rules, all(map(setting.is_homogeneous, inputs)))
        run.max_degree = state.max_degree
        return run

    def state(self) -> RunState[E]:
        """The run as plain data."""
        rules = self.rules
        pairs = zip(rules.by_lead.values(), rules.settled_lengths(), strict=True)
        return RunState(
            [(rule.terms(), length) for rule, length in pairs],
            [rule.terms() for rule in rules.waiting],
            self.max_degree,
        )

    def copy(self) -> Run[E]:
        """A run that goes on independently of this one."""
        twin = copy(self)
        twin.statistics = copy(self.statistics)
        return twin

    @property
    def result(self) -> RuleSet[E]:
        """The rules to show and to reduce with."""
        return self._with_long_relations or self.rules

    @property
    def resolved_degree(self) -> int:
        """Every ambiguity and relation up to this degree is resolved."""
        return self.rules.first_open_length - 1 - self.setting.shift

    def __len__(self) -> int:
        return len(self.rules.by_lead)

    def next_round(self, max_degree: int | None, watch: Watch) -> Round[Site[E]] | None:
        self._with_long_relations, self.max_degree = None, max_degree
        shift, bound, poll = self.setting.shift, self._bound, watch.check
        self._at_start, self._added, self._is_cut_short = {}, (), False
        self.rules = self.rules.reduced(poll)
        while (start := self.rules.first_open_length) <= bound:
            if found := self._scan(start, bound, poll):
                self._at_start, self._round_size = self.rules.by_lead, len(found)
                return Round(self._length - shift, found)
        self._length = bound
        if self.rules.waiting and (short := self._take_in_long_relations(bound, poll)):
            self.rules = self.rules.with_waiting([*self.rules.waiting, *short])
            return self.next_round(max_degree, watch)
        return None

    def _scan(self, start: int, bound: int, poll: Poll) -> Sequence[Site[E]]:
        """The sites of the least length that has any. The lengths passed over are settled."""
        rules, settled = self.rules, self.rules.settled_lengths()
        # Unbounded, the plain procedure never runs out of external ambiguities: ask first.
        asks_first = not self.criteria and bound == _UNBOUNDED
        is_closed = min(settled, default=FOREVER) == FOREVER
        for length in range(start, bound + 1):
            poll()
            asks = length > (0 if asks_first else start) and not is_closed
            if asks and not rules.search.has_longer_site(length - 1, settled, poll):
                self.rules = rules.settled_to(FOREVER)
                return []
            # A long inhomogeneous relation may reduce to a short one, so it is tried at each new
            # length. Trying it while shorter rules are in flux would make coefficients swell.
            reach = length if self.is_homogeneous or length <= self._furthest else bound
            self._due = [rule for rule in rules.waiting if self.setting.size(rule.lead) <= reach]
            sites = self._sites(length, settled, poll)
            if sites := add([*map(_as_site, self._due)], sites) if self._due else sites:
                self._length, self._furthest = length, max(length, self._furthest)
                if length > start:
                    self.rules = rules.settled_to(length - 1)
                return sites
        self.rules = rules.settled_to(bound)
        return []

    def _sites(self, length: int, settled: Sequence[int], poll: Poll) -> Sequence[Site[E]]:
        rules = self.rules
        # The plain procedure is defined for occurrences of words, by length, only.
        if self.criteria or self.setting.degrees or not self.setting.divides_by_occurrence:
            return rules.search.critical_sites(length, settled, poll)
        return list(all_sites(self.setting, list(rules.by_lead.values()), length, settled, poll))

    def _take_in_long_relations(self, bound: int, poll: Poll) -> list[Rule[E]]:
        """Reduce them word by word, whatever the strategy. Returns what falls within the bound."""
        rules, key = self.rules, self.setting.descending
        while rules.waiting:
            poll()
            waiting = sorted(rules.waiting, key=lambda rule: key(rule.lead))
            least = [rule for rule in waiting if rule.lead == waiting[-1].lead]
            found = rules.eliminate(list(map(_as_site, least)), poll).rules
            if short := [rule for rule in found if self.setting.size(rule.lead) <= bound]:
                return short
            rules = rules.with_waiting(waiting[: -len(least)]).with_rules(found)
        self._with_long_relations = rules.reduced(poll)
        return []

    def reduce(self, ambiguities: Sequence[Site[E]], watch: Watch) -> Sequence[Rule[E]]:
        self._is_whole_round = len(ambiguities) == self._round_size
        any_reducer = self._is_whole_round and self._round_is_canonical()
        eliminate = partial(
            self.rules.eliminate,
            ambiguities,
            any_reducer=any_reducer,
            rounds_left=self._bound - self._length,
        )
        if self._is_whole_round and self._may_cut_round():
            try:
                with wary(self._swollen_bits):
                    result = eliminate(partial(unwarily, watch.check))
            except SwellingError:
                result = self._collapsed(ambiguities, watch.check)
        else:
            result = eliminate(watch.check)
        self.statistics.matrix_rows, self.statistics.matrix_columns = result.rows, result.columns
        return result.rules

    def _may_cut_round(self) -> bool:
        """Whether degrees can fall, and the result does not depend on the way to it."""
        setting, ring = self.setting, self.setting.ring
        return (
            self.may_cut_rounds
            and not (self.is_homogeneous or self.rules.history or ring.is_field)
            and ring.machine_model() is None
            and ring.is_domain
            and setting.divides_by_occurrence
            and self._is_by_length
            and all(len(rule.lead) <= self._bound for rule in self.rules.waiting)
        )

    def _collapsed(self, sites: Sequence[Site[E]], poll: Poll) -> Elimination[E]:
        from algebras.engine.collapse import Collapse

        collapse = Collapse(self.setting, self.rules.by_lead.values(), poll)
        self._is_cut_short = collapse.is_found(sites, self._length)
        if not self._is_cut_short:  # the next attempt must be better worth its cost
            self._swollen_bits *= 3
        rules = [self.rules.backend.rule(row) for row in collapse.rows()]
        return Elimination(rules, (), *collapse.shape)

    @property
    def _bound(self) -> int:
        degree = self.max_degree
        return _UNBOUNDED if degree is None else min(degree + self.setting.shift, _UNBOUNDED)

    @property
    def _is_by_length(self) -> bool:
        setting = self.setting
        return setting.order.compares_length_first and setting.markers <= 1 and not setting.degrees

    def _round_is_canonical(self) -> bool:
        """Whether the round's rows and reducers span all multiples up to its length."""
        return (
            not self.setting.degrees
            and (self.is_homogeneous or self._is_by_length)
            and all(len(rule.lead) <= self._length for rule in self._due)
        )

    def extend(self, rules: Sequence[Rule[E]]) -> None:
        present = self.rules
        # Were a shorter rule used at once, each result would feed the next, and coefficients
        # would grow exponentially. It waits for a round of its own length.
        if not self._is_whole_round and (
            short := [r for r in rules if self.setting.size(r.lead) < self._length]
        ):
            present = present.with_waiting([*present.waiting, *short])
            rules = [rule for rule in rules if self.setting.size(rule.lead) >= self._length]
        self.rules, self._added = present.with_rules(rules), rules

    def close_round(self, finished: Round[Site[E]], watch: Watch) -> None:
        if self._is_cut_short:  # it settles nothing, and its sites come again
            self.rules = self.rules.reduced(watch.check)
            return
        rules, length = self.rules, self._length
        if reduced := set(self._due):
            rules = rules.with_waiting([rule for rule in rules.waiting if rule not in reduced])
        if self._is_whole_round and all(
            self.setting.size(rule.lead) >= length for rule in self._added
        ):
            kept = None  # a single echelon form has already resolved the new rules at this length
        else:
            kept = [lead for lead, r in self._at_start.items() if rules.by_lead.get(lead) is r]
        self.rules, self._at_start, self._added = rules.settled_to(length, kept), {}, ()
        del rules  # its index may be large
        self.rules = self.rules.reduced(watch.check)

    def is_complete(self, watch: Watch) -> bool:
        result = self.result
        if result.search.has_longer_site(self._length, result.settled_lengths(), watch.check):
            return False
        self.rules, self._with_long_relations = result.settled_to(FOREVER), None
        return True
