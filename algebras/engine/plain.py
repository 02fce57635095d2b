"""The inner loops in plain Python, for any ring."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, cast

from algebras.engine.criterion import Criterion, Walk
from algebras.engine.protocols import RELATION, Elimination, Poll, Rule, Site
from algebras.engine.setting import Coefficient, Setting, Terms
from algebras.engine.sites import needed_multipliers
from rewrite import Automaton
from rewrite.orders import Word
from rings import Echelon
from rings.vectors import combine


class PlainRule:
    """A rule held as a dict."""

    def __init__(self, setting: Setting, terms: Terms) -> None:
        self._ring, self._terms = setting.ring, terms
        self.lead = min(terms, key=setting.descending)
        self.coefficient = terms[self.lead]
        self.longest = max(map(len, terms))

    @cached_property
    def content(self) -> Coefficient:
        """The gcd of all coefficients."""
        content = self._ring.associate(self.coefficient)
        for coefficient in self._terms.values():
            if content == self._ring.one:
                break
            content = self._ring.gcd(content, coefficient)
        return content

    def terms(self) -> Terms:
        return self._terms

    def text(self, names: Sequence[str]) -> None:
        return None

    def __len__(self) -> int:
        return len(self._terms)


class PlainIndex:
    """An `Index` in which a rule applies wherever its leading word occurs."""

    def __init__(self, setting: Setting, criterion: Criterion, rules: Sequence[PlainRule]) -> None:
        self.setting, self.criterion, self.rules = setting, criterion, rules
        self._by_lead = {rule.lead: rule for rule in rules}
        self._endings: dict[Word, PlainRule | None] = {}

    @cached_property
    def automaton(self) -> Automaton:
        """The automaton of the leading words."""
        return Automaton(self._by_lead)

    def _beats(self, rule: PlainRule, best: PlainRule | None) -> bool:
        return best is None or (
            rule.coefficient != best.coefficient
            and self.criterion.divides(rule.coefficient, best.coefficient)
        )

    def ending_in(self, state: Word) -> PlainRule | None:
        """Of the rules that end in a state, the shortest with a least leading coefficient."""
        if state not in self._endings:
            best = None
            for lead in reversed(self.automaton.matches(state)):
                if self._beats(self._by_lead[lead], best):
                    best = self._by_lead[lead]
            self._endings[state] = best
        return self._endings[state]

    def reducer(self, word: Word) -> tuple[PlainRule, int] | None:
        """A rule in the word whose leading coefficient no other's properly divides, and its offset.

        A leading word gets its own rule. Among units the choice is the rightmost with fewest
        terms, which keeps matrices small; otherwise it is the leftmost. The kernel chooses the
        same, so remainders agree even where the rules are not confluent.
        """
        if word in self._by_lead:
            return self._by_lead[word], 0
        one, best, at = self.setting.ring.one, None, 0
        for start, lead in self.automaton.occurrences(word):
            rule = self._by_lead[lead]
            is_shorter_unit = best and lead and rule.coefficient == one and len(rule) <= len(best)
            if is_shorter_unit or self._beats(rule, best):
                best, at = rule, start
        return None if best is None else (best, at)

    def occurrences(self, word: Word) -> Iterator[tuple[Word, int]]:
        """Every leading word in the word, with its offset."""
        return ((lead, at) for at, lead in self.automaton.occurrences(word) if lead or not at)

    def cofactors(self, word: Word, rule: Rule, at: int) -> tuple[Word, Word]:
        """The words left and right of the rule's leading word."""
        return word[:at], word[at + len(rule.lead) :]

    def multiple(self, word: Word, rule: Rule, at: int) -> Terms:
        """The multiple of the rule that leads with this word."""
        left, right = self.cofactors(word, rule, at)
        return {left + middle + right: c for middle, c in rule.terms().items()}

    def summands(self, site: Site) -> Iterator[list[tuple[Coefficient, Rule, int]]]:
        """Each polynomial of the site, as a sum of (factor, rule, offset in the site's word)."""
        ring = self.setting.ring
        _, first, first_at, second, second_at = site
        if second is not None:
            for u, v in needed_multipliers(ring, first.coefficient, second.coefficient):
                yield [(u, first, first_at), (v, second, second_at)]
        elif second_at == RELATION:
            yield [(ring.one, first, 0)]
        else:
            yield [(ring.annihilator(first.coefficient), first, 0)]

    def polynomials(self, site: Site) -> Iterator[Terms]:
        """The polynomials that must reduce to zero for the site to be resolved."""
        for summands in self.summands(site):
            parts = ((c, self.multiple(site[0], rule, at)) for c, rule, at in summands)
            yield combine(self.setting.ring, *parts)

    def _matrix(self, poll: Poll) -> tuple[Echelon[Word, Any], dict[Word, Terms | None]]:
        """An echelon form, and its reducer rows, which are built as their columns turn up."""
        reducers: dict[Word, Terms | None] = {}

        def reducer_row(word: Word) -> Terms | None:
            if word not in reducers:
                found = self.reducer(word)
                reducers[word] = self.multiple(word, *found) if found else None
            return reducers[word]

        return Echelon(self.setting.ring, self.setting.descending, reducer_row, poll), reducers

    def redundant(self, min_length: int) -> list[PlainRule]:
        def is_covered(rule: PlainRule) -> bool:
            others = (self._by_lead[lead] for lead, _ in self.occurrences(rule.lead))
            return any(
                other is not rule and self.criterion.divides(other.coefficient, rule.coefficient)
                for other in others
            )

        return [rule for rule in self.rules if len(rule.lead) >= min_length and is_covered(rule)]

    def critical_sites(self, length: int, settled: Sequence[int], poll: Poll) -> list[Site]:
        return list(Walk(self, length, settled, poll, beyond=False).sites())

    def has_longer_site(self, length: int, settled: Sequence[int], poll: Poll) -> bool:
        return any(Walk(self, length, settled, poll, beyond=True).sites())

    def eliminate(self, sites: Sequence[Site], poll: Poll) -> Elimination:
        echelon, reducers = self._matrix(poll)
        # Small rows first: they become the pivots that the larger ones need.
        key = self.setting.descending
        ascending = sorted(range(len(sites)), key=lambda i: key(sites[i][0]), reverse=True)
        useful = [i for i in ascending if sum(map(echelon.insert, self.polynomials(sites[i])))]
        rules = [PlainRule(self.setting, row) for row in echelon.rows()]
        rows = len(sites) + sum(row is not None for row in reducers.values())
        return Elimination(rules, useful, rows, len(reducers))

    def reduce_tails(self, rules: Sequence[Rule], poll: Poll) -> list[Rule]:
        echelon, _ = self._matrix(poll)
        reduced = (echelon.reduce(rule.terms(), keep=rule.lead) for rule in rules)
        return [
            rule if terms == rule.terms() else PlainRule(self.setting, terms)
            for rule, terms in zip(rules, reduced, strict=True)
        ]

    def normal_form(self, terms: Terms, poll: Poll) -> Terms:
        return self._matrix(poll)[0].reduce(terms)


class PlainBackend:
    """The `Backend` that needs no kernel."""

    def __init__(self, setting: Setting) -> None:
        self._setting, self._criterion = setting, Criterion(setting.ring)

    def rule(self, terms: Terms) -> PlainRule:
        return PlainRule(self._setting, terms)

    def with_threads(self, threads: int) -> PlainBackend:
        return self

    def index(self, rules: Iterable[Rule]) -> PlainIndex:
        index_type = self._setting.index_type or PlainIndex
        return index_type(self._setting, self._criterion, cast("list[PlainRule]", list(rules)))
