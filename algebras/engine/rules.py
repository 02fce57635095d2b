"""The rules of a run: minimal, reduced, and each with a note of what is resolved."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy

from algebras.engine.history import Eliminated, History, TailReduced
from algebras.engine.protocols import FOREVER, Backend, Elimination, Index, Poll, Rule, Site
from rewrite.orders import Word


class RuleSet:
    """Rules with distinct leading words, no leading term dividing another.

    Together with `waiting` they always generate the ideal.
    """

    def __init__(self, backend: Backend, history: History | None) -> None:
        self.backend, self.history = backend, history
        self.by_lead: dict[Word, Rule] = {}
        #: By leading word, the length up to which a rule's ambiguities are resolved.
        self.settled: dict[Word, int] = {}
        #: Relations and displaced rules that have yet to be reduced.
        self.waiting: list[Rule] = []
        #: Words shorter than this are reduced in every tail.
        self._tidy_below = FOREVER
        self._tidy: set[Rule] = set()
        self._index: Index | None = None

    def copy(self) -> RuleSet:
        """An independent set. Rules are immutable, so they are shared."""
        twin = copy(self)
        twin.by_lead, twin.settled = dict(self.by_lead), dict(self.settled)
        twin.waiting = list(self.waiting)
        return twin

    def use_threads(self, threads: int) -> None:
        """Let the backend use this many threads from now on."""
        self.backend, self._index = self.backend.with_threads(threads), None

    @property
    def index(self) -> Index:
        """The index of the present rules, in the order of `by_lead`."""
        if self._index is None:
            self._index = self.backend.index(list(self.by_lead.values()))
        return self._index

    def settled_lengths(self) -> list[int]:
        """`settled` in the order of the index."""
        return list(map(self.settled.__getitem__, self.by_lead))

    def restore(self, rule: Rule, settled: int, *, tidy: bool) -> None:
        """Put in a rule of a set that is known to be minimal."""
        self.by_lead[rule.lead], self.settled[rule.lead], self._index = rule, settled, None
        if not tidy:
            self._tidy_below = 0

    def eliminate(self, sites: Sequence[Site], poll: Poll) -> Elimination:
        """The new rules that the sites give, not yet added."""
        result = self.index.eliminate(sites, poll)
        if self.history is not None and result.rules:
            origin = Eliminated(tuple(self.by_lead.values()), [sites[i] for i in result.useful])
            self.history.update(dict.fromkeys(result.rules, origin))
        return result

    def add(self, rules: Sequence[Rule]) -> None:
        """Add the result of one elimination. Displaced rules go back to wait."""
        if not rules:
            return
        for rule in rules:
            lead = rule.lead
            if lead in self.by_lead:
                self.waiting.append(self.by_lead[lead])
            self.by_lead[lead], self.settled[lead] = rule, -1
        self._index = None
        shortest = min(len(rule.lead) for rule in rules)
        # One echelon form has reduced its rows by each other, though not by their multiples.
        first_change = self._tidy_below == FOREVER
        self._tidy = {r for r in rules if r.longest == shortest} if first_change else set()
        self._tidy_below = min(self._tidy_below, shortest)
        if max(map(len, self.by_lead)) > shortest:
            for rule in self.index.redundant(shortest):
                self.waiting.append(rule)
                del self.by_lead[rule.lead], self.settled[rule.lead]
                self._index = None

    def reduce_tails(self, poll: Poll) -> None:
        """Reduce every tail that a new rule may apply to."""
        if self._tidy_below == FOREVER:
            return
        basis = tuple(self.by_lead.values())
        stale = [r for r in basis if r.longest >= self._tidy_below and r not in self._tidy]
        for old, new in zip(stale, self.index.reduce_tails(stale, poll), strict=True):
            if new is not old:
                self.by_lead[new.lead], self._index = new, None
                if self.history is not None:
                    self.history[new] = TailReduced(basis, old)
        self._tidy_below, self._tidy = FOREVER, set()
