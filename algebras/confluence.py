"""Checking whether relations, as they stand, are a strong Gröbner basis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING

from attrs import frozen

from algebras.ambiguity import Ambiguity
from algebras.engine.native import choose_backend
from algebras.engine.protocols import Poll, Rule, Site
from algebras.engine.steps import Stepper
from algebras.options import Options, checked_limits
from algebras.polynomial import Polynomial
from rewrite import Answer, StopReason, Watch
from rewrite.limits import Stopped
from rings.vectors import combine

if TYPE_CHECKING:
    from algebras.ideal import Ideal


@frozen
class ConfluenceCheck:
    """The answer, and why the search ended: `COMPLETE` if it is yes or no.

    With a no, `ambiguity` fails to resolve. It gives `remainder`, a member of the ideal that is
    not zero and that the relations cannot reduce.
    """

    answer: Answer
    stop: StopReason = StopReason.COMPLETE
    ambiguity: Ambiguity | None = None
    remainder: Polynomial | None = None


def check_confluence(ideal: Ideal, options: Options) -> ConfluenceCheck:
    """Look for an ambiguity that fails, shortest first, until none is left or a limit is hit."""
    limits = checked_limits(options)
    watch = Watch(limits)
    try:
        with watch.deferring_interrupts():
            return _Check(ideal, options.get("threads", 1), watch.check).run(limits.max_degree)
    except Stopped as stop:
        return ConfluenceCheck(Answer.UNKNOWN, stop.reason)


class _Check:
    def __init__(self, ideal: Ideal, threads: int, poll: Poll) -> None:
        self.ideal, self.poll = ideal, poll
        setting, ring = ideal._setting, ideal.algebra.ring
        backend = choose_backend(setting).with_threads(threads)
        #: Each rule with a canonical leading coefficient, and the relation as it was given.
        self.given: dict[Rule, Rule] = {}
        for terms in filter(None, [*ideal._relations, *ideal.algebra._known_basis]):
            rule = backend.rule(terms)
            unit = ring.canonical_unit(rule.coefficient)
            self.given[backend.rule(combine(ring, (unit, terms)))] = rule
        self.stepper = Stepper(setting, list(self.given))
        self.minimal, self.inclusions = self._split()
        self.index = backend.index(self.minimal)

    def _split(self) -> tuple[list[Rule], list[Site]]:
        """Rules with distinct leading words, and for each of the rest a site that ties it in."""
        divides = self.ideal.algebra.ring.divides
        kept: dict[str, Rule] = {}
        dropped: dict[Rule, Site] = {}
        for rule in self.given:
            self.poll()
            for other, at in self.stepper.occurring(rule.lead):
                is_twin = (other.lead, other.coefficient) == (rule.lead, rule.coefficient)
                if other is rule or (is_twin and other in dropped):
                    continue
                if divides(other.coefficient, rule.coefficient):
                    dropped[rule] = rule.lead, rule, 0, other, at
                    break
            else:
                if kept.setdefault(rule.lead, rule) is not rule:
                    dropped[rule] = rule.lead, rule, 0, kept[rule.lead], 0
        return list(kept.values()), list(dropped.values())

    def run(self, max_degree: int | None) -> ConfluenceCheck:
        unsettled = [-1] * len(self.minimal)
        if failure := next(self._failures(self.inclusions), None):
            return failure
        for length in count():
            sites = self.index.critical_sites(length, unsettled, self.poll)
            if failure := next(self._failures(sites), None):
                return failure
            if not self.index.has_longer_site(length, unsettled, self.poll):
                return ConfluenceCheck(Answer.YES)
            if max_degree is not None and length >= max_degree + self.ideal._setting.shift:
                break
        return ConfluenceCheck(Answer.UNKNOWN, StopReason.DEGREE)

    def _failures(self, sites: Sequence[Site]) -> Iterator[ConfluenceCheck]:
        for at in self.index.eliminate(sites, self.poll).useful:
            word, first, first_at, second, second_at = site = sites[at]
            candidates = [*self.stepper.index.polynomials(site)]
            # The site's own polynomials make the plainer witness; a new rule is sure to be one.
            candidates += [rule.terms() for rule in self.index.eliminate([site], self.poll).rules]
            for terms in candidates:
                if remainder := self.stepper.divide(terms, self.poll)[0]:
                    given = (
                        word,
                        self.given[first],
                        first_at,
                        second and self.given[second],
                        second_at,
                    )
                    yield ConfluenceCheck(
                        Answer.NO,
                        ambiguity=Ambiguity(self.ideal, given),
                        remainder=self.ideal._decode(remainder),
                    )
