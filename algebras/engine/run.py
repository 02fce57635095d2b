"""Gröbner basis completion, as a procedure for the loop in `rewrite`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple

from algebras.engine.history import Given
from algebras.engine.native import choose_backend
from algebras.engine.protocols import FOREVER, RELATION, Poll, Rule, Site
from algebras.engine.rules import RuleSet
from algebras.engine.setting import Setting, Terms, is_homogeneous
from rewrite import Round, Statistics, Watch
from rewrite.orders import Word

_UNBOUNDED = FOREVER - 1


class RunState(NamedTuple):
    """All that continuing a run needs: each rule with its settled length, and what waits."""

    rules: Sequence[tuple[Terms, int]]
    waiting: Sequence[Terms]
    #: The bound of the latest run, which decides how longer relations are shown.
    max_degree: int | None = None


def _as_site(rule: Rule) -> Site:
    return rule.lead, rule, 0, None, RELATION


class Run:
    """The state of one completion. It counts lengths; callers speak of degrees.

    `known` is a complete reduced strong basis to start from, such as the rules of a monoid. With
    `track`, `rules.history` records where each rule came from.
    """

    def __init__(
        self,
        setting: Setting,
        relations: Sequence[Terms],
        known: Sequence[Terms] = (),
        *,
        track: bool = False,
    ) -> None:
        self.setting, self.statistics, self.criteria = setting, Statistics(), True
        self.is_homogeneous = all(map(is_homogeneous, [*relations, *known]))
        self.rules = RuleSet(choose_backend(setting), {} if track else None)
        for position, terms in enumerate([*relations, *known]):
            if terms:
                rule = self.rules.backend.rule(terms)
                if self.rules.history is not None:
                    self.rules.history[rule] = Given(position)
                if position < len(relations):
                    self.rules.waiting.append(rule)
                else:
                    self.rules.restore(rule, FOREVER, tidy=True)
        #: `rules`, with the relations beyond the bound taken in. Continuing starts from `rules`,
        #: so that the result does not depend on the bounds at which a run has paused.
        self._with_long_relations: RuleSet | None = None
        self._max_degree: int | None = None
        self._length = self._furthest = -1
        self._at_start: dict[Word, Rule] = {}
        self._round_size, self._is_whole_round = 0, False
        self._added: Sequence[Rule] = ()

    @classmethod
    def from_state(cls, setting: Setting, state: RunState) -> Run:
        """The run that `state` was taken from, without its history."""
        run = cls(setting, state.waiting)
        run._max_degree = state.max_degree
        run.is_homogeneous &= all(is_homogeneous(terms) for terms, _ in state.rules)
        for terms, settled in state.rules:
            run.rules.restore(run.rules.backend.rule(terms), settled, tidy=False)
        return run

    def state(self) -> RunState:
        """The run as plain data."""
        rules = self.rules
        return RunState(
            [(rule.terms(), rules.settled[lead]) for lead, rule in rules.by_lead.items()],
            [rule.terms() for rule in rules.waiting],
            self._max_degree,
        )

    def copy(self) -> Run:
        """A run that goes on independently of this one."""
        twin = copy(self)
        twin.rules, twin.statistics = self.rules.copy(), copy(self.statistics)
        return twin

    @property
    def result(self) -> RuleSet:
        """The rules to show and to reduce with."""
        return self._with_long_relations or self.rules

    @property
    def resolved_degree(self) -> int:
        """Every ambiguity and relation up to this degree is resolved."""
        return self._first_open_length() - 1 - self.setting.shift

    def __len__(self) -> int:
        return len(self.rules.by_lead)

    def _first_open_length(self) -> int:
        rules = self.rules
        # Few pairs are distinct, and finding those takes no Python step for each rule.
        pairs = set(zip(map(len, rules.settled), rules.settled.values(), strict=True))
        lengths = [max(length, done + 1) for length, done in pairs]
        return min(lengths + [len(rule.lead) for rule in rules.waiting], default=FOREVER)

    def next_round(self, max_degree: int | None, watch: Watch) -> Round[Site] | None:
        rules, poll = self.rules, watch.check
        bound = (
            _UNBOUNDED if max_degree is None else min(max_degree + self.setting.shift, _UNBOUNDED)
        )
        self._with_long_relations, self._max_degree = None, max_degree
        rules.reduce_tails(poll)
        while (start := self._first_open_length()) <= bound:
            if found := self._scan(start, bound, poll):
                self._at_start, self._round_size = dict(rules.by_lead), len(found)
                return Round(self._length - self.setting.shift, found)
        self._length = bound
        if rules.waiting and (short := self._take_in_long_relations(bound, poll)):
            rules.waiting += short
            return self.next_round(max_degree, watch)
        return None

    def _scan(self, start: int, bound: int, poll: Poll) -> list[Site]:
        """The sites of the least length that has any. The lengths passed over are settled."""
        rules, settled = self.rules, self.rules.settled_lengths()
        # Unbounded, the plain procedure never runs out of external ambiguities: ask first.
        asks_first = not self.criteria and bound == _UNBOUNDED
        is_closed = min(settled, default=FOREVER) == FOREVER
        for length in range(start, bound + 1):
            poll()
            asks = length > (0 if asks_first else start) and not is_closed
            if asks and not rules.index.has_longer_site(length - 1, settled, poll):
                self._settle(FOREVER)
                return []
            # A long inhomogeneous relation may reduce to a short one, so it is tried at each new
            # length. Trying it while shorter rules are in flux would make coefficients swell.
            reach = length if self.is_homogeneous or length <= self._furthest else bound
            sites = [_as_site(rule) for rule in rules.waiting if len(rule.lead) <= reach]
            if sites := sites + list(self._sites(length, settled, poll)):
                self._length, self._furthest = length, max(length, self._furthest)
                if length > start:
                    self._settle(length - 1)
                return sites
        self._settle(bound)
        return []

    def _sites(self, length: int, settled: Sequence[int], poll: Poll) -> Sequence[Site]:
        rules = self.rules
        # The plain procedure is defined for occurrences of words only.
        if self.criteria or self.setting.index_type:
            return rules.index.critical_sites(length, settled, poll)
        from algebras.engine.sites import all_sites

        return list(all_sites(self.setting, list(rules.by_lead.values()), length, settled, poll))

    def _settle(self, length: int, leads: Iterable[Word] | None = None) -> None:
        settled = self.rules.settled
        chosen = settled if leads is None else leads
        settled.update({lead: length for lead in chosen if settled[lead] < length})

    def _take_in_long_relations(self, bound: int, poll: Poll) -> list[Rule]:
        """Reduce them word by word, whatever the strategy. Returns what falls within the bound."""
        rules = self.rules.copy()
        while rules.waiting:
            rules.waiting.sort(key=lambda rule: self.setting.descending(rule.lead))
            least = [rule for rule in rules.waiting if rule.lead == rules.waiting[-1].lead]
            del rules.waiting[-len(least) :]
            found = rules.eliminate(list(map(_as_site, least)), poll).rules
            if short := [rule for rule in found if len(rule.lead) <= bound]:
                return short
            rules.add(found)
        rules.reduce_tails(poll)
        self._with_long_relations = rules
        return []

    def reduce(self, ambiguities: Sequence[Site], watch: Watch) -> Sequence[Rule]:
        result = self.rules.eliminate(ambiguities, watch.check)
        self._is_whole_round = len(ambiguities) == self._round_size
        self.statistics.matrix_rows, self.statistics.matrix_columns = result.rows, result.columns
        return result.rules

    def extend(self, rules: Sequence[Rule]) -> None:
        if not self._is_whole_round:
            # Were a shorter rule used at once, each result would feed the next, and coefficients
            # would grow exponentially. It waits for a round of its own length.
            self.rules.waiting += [rule for rule in rules if len(rule.lead) < self._length]
            rules = [rule for rule in rules if len(rule.lead) >= self._length]
        self.rules.add(rules)
        self._added = rules

    def close_round(self, finished: Round[Site], watch: Watch) -> None:
        rules, length = self.rules, self._length
        if rules.waiting:
            reduced = {site[1] for site in finished.ambiguities if site[4] == RELATION}
            rules.waiting = [rule for rule in rules.waiting if rule not in reduced]
        if self._is_whole_round and all(len(rule.lead) >= length for rule in self._added):
            # A single echelon form has already resolved the new rules at this length.
            self._settle(length)
        else:
            kept = [
                lead for lead, rule in self._at_start.items() if rules.by_lead.get(lead) is rule
            ]
            self._settle(length, kept)
        rules.reduce_tails(watch.check)

    def is_complete(self, watch: Watch) -> bool:
        result = self.result
        if result.index.has_longer_site(self._length, result.settled_lengths(), watch.check):
            return False
        self.rules, self._with_long_relations = result, None
        self._settle(FOREVER)
        return True
