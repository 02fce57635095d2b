"""Work that only improves a result, and is rationed by counts so that it is reproducible."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar

from algebras.core.basis import Basis, Goal, advance, finished
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.engine.protocols import Rule, Site
from algebras.engine.run import Run
from algebras.engine.setting import Terms
from rewrite.limits import Poll, StopReason, Watch
from rings import Ring
from rings.arithmetic import E

K = TypeVar("K")

#: A term counts as this many characters of coefficients.
TERM_SIZE = 30


def size_of(ring: Ring[E], vector: Mapping[K, E]) -> int:
    """About the length of its text."""
    return sum(TERM_SIZE + len(ring.format(value)) for value in vector.values())


class SpentError(Exception):
    """An allowance is used up."""


class Allowance:
    """So many steps, each about the handling of one term. They count for the `whole` too."""

    def __init__(self, steps: float, whole: Allowance | None = None) -> None:
        self.left, self._whole = steps, whole

    def spend(self, steps: int) -> None:
        """Raises `SpentError` if there are not so many."""
        if steps <= self.left and self._whole:
            self._whole.spend(steps)
        self.left -= steps
        if self.left < 0:
            raise SpentError


class _ChargedRun(Run[E]):
    allowance: Allowance
    #: The mean size of the latest new rules, in steps.
    rule_steps = 1

    def reduce(self, ambiguities: Sequence[Site[E]], watch: Watch) -> Sequence[Rule[E]]:
        # A round cannot be stopped by a count, so it is paid for beforehand.
        self.allowance.spend(len(self) + len(ambiguities) * self.rule_steps)
        if rules := super().reduce(ambiguities, watch):
            size = 0
            for rule in rules:
                watch.check()
                size += size_of(self.setting.ring, rule.terms())
            self.rule_steps = size // (TERM_SIZE * len(rules))
            self.allowance.spend(size // TERM_SIZE)
        return rules

    def _take_in_long_relations(self, bound: int, poll: Poll) -> list[Rule[E]]:
        return []  # they wait, since their cost cannot be foreseen

    def is_complete(self, watch: Watch) -> bool:
        return False  # nobody asks, and relations may be waiting


class RationedRun(Generic[E]):
    """A run that nobody asked for, and that raises `SpentError` or `Stopped` when it must end."""

    def __init__(
        self, relations: Relations[E], allowance: Allowance, budget: Budget, *, track: bool = False
    ) -> None:
        run = _ChargedRun.start(
            relations.setting, relations.inputs, relations.algebra.known, track=track
        )
        run.allowance = allowance
        self.basis, self._budget = Basis(relations, run, StopReason.GOAL), budget.auxiliary()

    def advance(self, degree: int, goal: Goal[E] | None = None) -> None:
        """Go on up to this degree, or until the goal holds."""
        self.basis = finished(advance(self.basis, self._budget.with_bound(degree), goal))

    def remainder(self, terms: Terms[E]) -> Terms[E]:
        """What the present rules leave of an element."""
        return self.basis.rules.index.normal_form(terms, self._budget.check)

    def admit(self, elements: Sequence[Terms[E]]) -> None:
        """Take further generators, in a run that is not tracked."""
        run = self.basis.run.copy()
        rules = run.rules
        run.rules = rules.with_waiting([*rules.waiting, *map(rules.backend.rule, elements)])
        run.is_homogeneous &= all(map(run.setting.is_homogeneous, elements))
        self.basis = Basis(self.basis.relations, run, StopReason.GOAL)
