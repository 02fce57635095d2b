"""The inner loops in plain Python, for any ring."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from algebras.engine.leads import Leads, PlainRule
from algebras.engine.protocols import FOREVER, RELATION, Elimination, Rule, Site
from algebras.engine.setting import Terms
from algebras.engine.sites import needed_multipliers
from algebras.engine.walk import Walk
from rewrite.limits import Poll
from rewrite.orders import Word
from rings import Echelon
from rings.arithmetic import E
from rings.vectors import combine


class PlainIndex(Leads[E]):
    """The `Index` that needs no kernel."""

    def summands(self, site: Site[E]) -> Iterator[list[tuple[E, Rule[E], int]]]:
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

    def polynomials(self, site: Site[E]) -> Iterator[Terms[E]]:
        """The polynomials that must reduce to zero for the site to be resolved."""
        for summands in self.summands(site):
            parts = ((c, self.multiple(site[0], rule, at)) for c, rule, at in summands)
            yield combine(self.setting.ring, *parts)

    def _matrix(self, poll: Poll) -> tuple[Echelon[Word, E], dict[Word, Terms[E] | None]]:
        """An echelon form, and its reducer rows, which are built as their columns turn up."""
        reducers: dict[Word, Terms[E] | None] = {}

        def reducer_row(word: Word) -> Terms[E] | None:
            if word not in reducers:
                found = self.reducer(word)
                reducers[word] = self.multiple(word, *found) if found else None
            return reducers[word]

        return Echelon(self.setting.ring, self.setting.descending, reducer_row, poll), reducers

    def redundant(self, min_length: int) -> list[PlainRule[E]]:
        def is_covered(rule: PlainRule[E]) -> bool:
            others = (self._by_lead[lead] for lead, _ in self.occurrences(rule.lead))
            return any(
                other is not rule and self.criterion.divides(other.coefficient, rule.coefficient)
                for other in others
            )

        return [rule for rule in self.rules if len(rule.lead) >= min_length and is_covered(rule)]

    def critical_sites(self, length: int, settled: Sequence[int], poll: Poll) -> list[Site[E]]:
        return list(Walk(self, length, settled, poll, beyond=False).sites())

    def has_longer_site(self, length: int, settled: Sequence[int], poll: Poll) -> bool:
        return any(Walk(self, length, settled, poll, beyond=True).sites())

    def eliminate(
        self,
        sites: Sequence[Site[E]],
        poll: Poll,
        any_reducer: bool = False,
        rounds_left: int = FOREVER,
    ) -> Elimination[E]:
        echelon, reducers = self._matrix(poll)
        # Small rows first: they become the pivots that the larger ones need.
        key = self.setting.descending
        ascending = sorted(range(len(sites)), key=lambda i: key(sites[i][0]), reverse=True)
        useful = [i for i in ascending if sum(map(echelon.insert, self.polynomials(sites[i])))]
        rules = [PlainRule(self.setting, row) for row in echelon.rows()]
        rows = len(sites) + sum(row is not None for row in reducers.values())
        return Elimination(rules, useful, rows, len(reducers))

    def reduce_tails(self, rules: Sequence[Rule[E]], poll: Poll) -> list[Rule[E]]:
        echelon, _ = self._matrix(poll)
        reduced = (echelon.reduce(rule.terms(), keep=rule.lead) for rule in rules)
        return [
            rule if terms == rule.terms() else PlainRule(self.setting, terms)
            for rule, terms in zip(rules, reduced, strict=True)
        ]

    def normal_form(self, terms: Terms[E], poll: Poll) -> Terms[E]:
        return self._matrix(poll)[0].reduce(terms)
