"""The rules of a run: minimal, reduced, and each with a note of what is resolved."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Generic

from algebras.engine.history import Eliminated, History, Lineage, TailReduced
from algebras.engine.protocols import FOREVER, Backend, Elimination, Index, Rule, Site
from algebras.engine.setting import Setting
from algebras.engine.weighed import WeighedSearch
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E


class RuleSet(Generic[E]):
    """Rules with distinct leading words, no leading term dividing another.

    Together with `waiting` they always generate the ideal. A set never changes: each step makes a
    new one, so a step that fails halfway leaves nothing behind.

    Attributes:
        by_lead: The rules.
        waiting: Relations and displaced rules that have yet to be reduced.
        weighed: The setting, if its `size` takes the place of length in `settled`.
    """

    weighed: Setting[E] | None = None

    def __init__(
        self,
        backend: Backend[E],
        rules: Sequence[tuple[Rule[E], int]],
        waiting: Sequence[Rule[E]],
        history: History[E] | None = None,
        *,
        is_reduced: bool,
        setting: Setting[E] | None = None,
    ) -> None:
        self.weighed = setting if setting and setting.degrees else None
        self.backend, self.history, self.waiting = backend, history, waiting
        self.by_lead: Mapping[Word, Rule[E]] = {rule.lead: rule for rule, _ in rules}
        self._settled = list({rule.lead: length for rule, length in rules}.values())
        self._lineage = Lineage(None, [rule for rule, _ in rules if history])
        self._threads, self._is_minimal = 1, is_reduced
        #: Words shorter than this are reduced in every tail, and all words in the tails of `_tidy`.
        self._tidy_below = FOREVER if is_reduced else 0
        self._tidy: Collection[Rule[E]] = ()

    def _but(self, **changes: object) -> RuleSet[E]:
        twin = copy(self)
        fields = vars(twin)
        fields.update(changes)
        fields.pop("first_open_length", None)
        fields.pop("settled", None)
        if "by_lead" in changes or "backend" in changes:
            fields.pop("index", None)
            fields.pop("search", None)
        return twin

    def _changed(self, added: Sequence[Rule[E]], removed: Sequence[Word] = ()) -> Lineage[E]:
        return Lineage(self._lineage, added, removed) if self.history else self._lineage

    @cached_property
    def index(self) -> Index[E]:
        """The index of the rules, in the order of `by_lead`."""
        return self.backend.index(list(self.by_lead.values()))

    @cached_property
    def search(self) -> Index[E] | WeighedSearch[E]:
        """What finds the critical words."""
        if self.weighed is None:
            return self.index
        return WeighedSearch(self.weighed, list(self.by_lead.values()), self.index)

    @cached_property
    def settled(self) -> Mapping[Word, int]:
        """By leading word, the length up to which a rule's ambiguities are resolved."""
        return dict(zip(self.by_lead, self._settled, strict=True))

    @cached_property
    def first_open_length(self) -> int:
        """Every shorter ambiguity and relation is resolved."""
        size = self.weighed.size if self.weighed else len
        # Few pairs are distinct, and finding those takes no Python step for each rule.
        pairs = set(zip(map(size, self.by_lead), self._settled, strict=True))
        lengths = [max(length, done + 1) for length, done in pairs]
        return min(lengths + [size(rule.lead) for rule in self.waiting], default=FOREVER)

    def settled_lengths(self) -> Sequence[int]:
        """`settled` in the order of the index."""
        return self._settled

    def eliminate(
        self,
        sites: Sequence[Site[E]],
        poll: Poll,
        *,
        any_reducer: bool = False,
        rounds_left: int = FOREVER,
    ) -> Elimination[E]:
        """The new rules that the sites give, not yet added."""
        result = self.index.eliminate(sites, poll, any_reducer and not self.history, rounds_left)
        if self.history and result.rules:
            origin = Eliminated(self._lineage, [sites[i] for i in result.useful])
            self.history.origins.update(dict.fromkeys(result.rules, origin))
        return result

    def with_threads(self, threads: int) -> RuleSet[E]:
        """The set whose backend may use this many threads."""
        if threads == self._threads:
            return self
        return self._but(backend=self.backend.with_threads(threads), _threads=threads)

    def with_waiting(self, waiting: Sequence[Rule[E]]) -> RuleSet[E]:
        """The same rules, with other relations to be reduced."""
        return self._but(waiting=waiting)

    def settled_to(self, length: int, leads: Iterable[Word] | None = None) -> RuleSet[E]:
        """The set in which all rules, or those with these leading words, are resolved so far."""
        if leads is None:
            return self._but(_settled=[done if done > length else length for done in self._settled])
        chosen, pairs = set(leads), zip(self.by_lead, self._settled, strict=True)
        return self._but(
            _settled=[length if done < length and lead in chosen else done for lead, done in pairs]
        )

    def with_rules(self, rules: Sequence[Rule[E]]) -> RuleSet[E]:
        """The set with the result of one elimination. Displaced rules go back to wait."""
        if not rules:
            return self
        leads, by_lead = [rule.lead for rule in rules], dict(self.by_lead)
        by_lead.update(zip(leads, rules, strict=True))
        settled, displaced = [*self._settled, *[-1] * len(rules)], []
        if len(by_lead) < len(settled):
            displaced = [self.by_lead[lead] for lead in leads if lead in self.by_lead]
            settled = list({**self.settled, **dict.fromkeys(leads, -1)}.values())
        shortest = min(map(len, leads))
        # One echelon form has reduced its rows by each other, though not by their multiples.
        is_first_change = self._tidy_below == FOREVER
        larger = self._but(
            by_lead=by_lead,
            _settled=settled,
            waiting=[*self.waiting, *displaced] if displaced else self.waiting,
            _lineage=self._changed(rules),
            _tidy={r for r in rules if r.longest == shortest} if is_first_change else (),
            _tidy_below=min(self._tidy_below, shortest),
        )
        return larger.minimal(shortest) if max(map(len, larger.by_lead)) > shortest else larger

    def minimal(self, min_length: int) -> RuleSet[E]:
        """The set in which redundant rules of at least this length have gone back to wait."""
        if not (redundant := self.index.redundant(min_length)):
            return self
        by_lead, settled = dict(self.by_lead), dict(self.settled)
        for rule in redundant:
            del by_lead[rule.lead], settled[rule.lead]
        return self._but(
            by_lead=by_lead,
            _settled=list(settled.values()),
            waiting=[*self.waiting, *redundant],
            _lineage=self._changed((), [rule.lead for rule in redundant]),
        )

    def reduced(self, poll: Poll) -> RuleSet[E]:
        """The set with every tail reduced that a new rule may apply to."""
        if not self._is_minimal:  # stored rules are not taken on trust
            return self._but(_is_minimal=True).minimal(0).reduced(poll)
        if self._tidy_below == FOREVER:
            return self
        bound, tidy = self._tidy_below, self._tidy
        stale = [r for r in self.by_lead.values() if r.longest >= bound and r not in tidy]
        pairs = zip(stale, self.index.reduce_tails(stale, poll) if stale else (), strict=True)
        if not (changed := {new: old for old, new in pairs if new is not old}):
            return self._but(_tidy_below=FOREVER, _tidy=())
        if self.history:
            origins = {new: TailReduced(self._lineage, old) for new, old in changed.items()}
            self.history.origins.update(origins)
        return self._but(
            by_lead={**self.by_lead, **{rule.lead: rule for rule in changed}},
            _lineage=self._changed(list(changed)),
            _tidy_below=FOREVER,
            _tidy=(),
        )
