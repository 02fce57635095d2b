"""Members of an ideal or a submodule, written in its generators."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from heapq import heappop, heappush
from typing import Any

from algebras.basis import GroebnerBasis, continue_run
from algebras.engine.history import Eliminated, Given, TailReduced
from algebras.engine.protocols import Poll, Rule, Site
from algebras.engine.setting import Coefficient, Terms
from algebras.errors import AlgebraError
from algebras.options import Options, checked_limits
from algebras.proofs.grading import Grading
from algebras.proofs.replay import Recipe, Replay
from algebras.span import Span
from rewrite import Answer, StopReason, UndecidedError, Watch
from rewrite.limits import Stopped
from rewrite.orders import Word
from rings.vectors import add_multiple, combine

#: The coefficients of the products left · input · right in a sum. An input is a position in the
#: span's relations, followed by the known basis of its algebra.
Cofactors = dict[tuple[Word, int, Word], Coefficient]
Goal = Callable[[GroebnerBasis[Any], Watch], bool]


class Derivation:
    """A tracked run, with the coefficients that have been worked out from its history so far.

    The run is that of `basis` if it has a history, and otherwise a new one.
    """

    def __init__(self, span: Span[Any], basis: GroebnerBasis[Any] | None = None) -> None:
        if basis is None or basis._run.rules.history is None:
            basis = GroebnerBasis(span, span._start(track=True), StopReason.GOAL)
        self.basis, self._setting = basis, span._setting
        self._recipes: dict[Rule, Recipe] = {}

    @cached_property
    def _grade(self) -> Grading:
        span = self.basis.ideal
        return Grading([*span._relations, *span.algebra._known_basis])

    def advance(self, options: Options, goal: Goal) -> StopReason:
        """Go on with the run until the goal holds. The goal may ask for cofactors at any stage."""
        limits = checked_limits(options)
        watch = Watch(limits)

        def is_reached(basis: GroebnerBasis[Any], watch: Watch) -> bool:
            self.basis = basis
            return goal(basis, watch)

        while True:
            bound, run = self._next_bound(limits.max_degree), self.basis._run.copy()
            left = limits.time_limit and max(0.0, limits.time_limit - watch.seconds)
            stage: Options = {**options, "max_degree": bound, "time_limit": left}
            self.basis = continue_run(self.basis.ideal, run, stage, is_reached)
            if self.basis.stop is StopReason.INTERRUPT:
                raise KeyboardInterrupt
            if self.basis.stop is not StopReason.DEGREE or bound == limits.max_degree:
                return self.basis.stop
            try:
                if goal(self.basis, watch):
                    return StopReason.GOAL
            except Stopped as stopped:
                return stopped.reason

    def _next_bound(self, max_degree: int | None) -> int | None:
        """One degree more while longer homogeneous relations wait.

        Only a bounded run reduces them early, and their own degree may be out of reach.
        """
        run = self.basis._run
        bound = max(0, run.resolved_degree + 1)
        lengths = (len(rule.lead) - self._setting.shift for rule in run.rules.waiting)
        is_waiting = run.is_homogeneous and max(lengths, default=0) > bound
        return bound if is_waiting and (max_degree is None or bound < max_degree) else max_degree

    def reach(self, member: Terms, poll: Poll) -> None:
        """Go on until a known member reduces to zero, as it must since completion is fair."""
        if not self.basis._remainder(member, poll):
            return
        options: Options = {"progress": lambda _: poll()}
        stop = self.advance(options, lambda basis, watch: not basis._remainder(member, watch.check))
        if stop in (StopReason.TIME, StopReason.MEMORY):
            raise Stopped(stop)
        if self.basis._remainder(member, poll):
            raise AlgebraError("the basis holds an element that its generators do not give")

    def cofactors(self, terms: Terms, poll: Poll) -> Cofactors:
        """Those of a polynomial that the basis reduces to zero."""
        ring, history = self._setting.ring, self.basis._run.rules.history
        assert history is not None
        rules = list(history)
        age = {rule: at for at, rule in enumerate(rules)}
        # From the latest rule down, so that each is expanded once, and not at all if it cancels.
        multipliers: dict[Rule, dict[tuple[Word, Word], Coefficient]] = {}
        queue: list[int] = []

        def spread(recipe: Recipe, outer: dict[tuple[Word, Word], Coefficient]) -> None:
            for (left, rule, right), factor in recipe.items():
                poll()
                if rule not in multipliers:
                    multipliers[rule] = {}
                    heappush(queue, -age[rule])
                shifted = {(u + left, right + v): c for (u, v), c in outer.items()}
                add_multiple(ring, multipliers[rule], factor, shifted)

        spread(self._division(terms, poll), {("", ""): ring.one})
        result: Cofactors = {}
        replays: dict[Hashable, Replay] = {}
        latest: object = None
        while queue:
            rule = rules[-heappop(queue)]
            outer, origin = multipliers.pop(rule), history[rule]
            if isinstance(origin, Given):
                result.update({(u, origin.position, v): c for (u, v), c in outer.items()})
            elif outer:
                step = origin if isinstance(origin, Eliminated) else origin.basis
                if step is not latest:  # the rules of one step are neighbours
                    latest, replays = step, {}
                if rule not in self._recipes:
                    self._recipes[rule] = self._recipe(rule, origin, replays, poll)
                spread(self._recipes[rule], outer)
        return result

    def _replay(self, rules: Sequence[Rule], sites: Sequence[Site], poll: Poll) -> Replay:
        return Replay(self._setting, self.basis._run.rules.backend, rules, sites, poll)

    def _division(self, terms: Terms, poll: Poll) -> Recipe:
        """The steps that `basis._remainder` takes."""
        basis = self.basis
        ring, rules = self._setting.ring, list(basis._run.result.by_lead.values())
        rest, recipe = self._replay(rules, (), poll).divide(terms)
        if rest:
            rest, steps = basis._stepper.divide(rest, poll)
            for factor, left, rule, right in steps:
                add_multiple(ring, recipe, factor, {(left, rule, right): ring.one})
        if rest:
            raise RuntimeError("a member does not reduce to zero a second time")
        return recipe

    def _recipe(
        self,
        rule: Rule,
        origin: Eliminated | TailReduced,
        replays: dict[Hashable, Replay],
        poll: Poll,
    ) -> Recipe:
        ring, minus_one = self._setting.ring, self._setting.ring.from_int(-1)
        sites = origin.sites if isinstance(origin, Eliminated) else ()
        grade = self._grade(rule.lead) if len(sites) > 1 else None
        if grade not in replays:
            related = [site for site in sites if grade is None or self._grade(site[0]) == grade]
            replays[grade] = self._replay(origin.basis, related, poll)
        if isinstance(origin, Eliminated):
            recipe = replays[grade].express(rule.terms())
        else:
            taken = combine(ring, (ring.one, origin.rule.terms()), (minus_one, rule.terms()))
            if (recipe := replays[grade].express(taken)) is not None:
                old: Recipe = {("", origin.rule, ""): ring.one}
                recipe = combine(ring, (ring.one, old), (minus_one, recipe))
        if recipe is None:
            raise RuntimeError("a rule does not follow from its recorded origin")
        return recipe


def no_limit() -> None:
    """The poll that never stops anything."""


def cofactors_of(basis: GroebnerBasis[Any], terms: Terms, poll: Poll = no_limit) -> Cofactors:
    """A coded member as the sum of coefficient · left · input · right, in the basis's setting.

    A basis without a history is computed again with one, as far as this member needs. That run
    and all coefficients stay with the basis for later questions. `poll` may raise to give up.

    Raises:
        AlgebraError: The element is proved not to be a member.
        UndecidedError: The basis does not tell.
    """
    span = basis.ideal
    if (answer := basis._answer(terms, poll)) is Answer.NO:
        raise AlgebraError(f"{span._decode(terms)} is not a member, so it has no certificate")
    if answer is Answer.UNKNOWN:
        raise UndecidedError(
            f"this basis does not reduce {span._decode(terms)} to zero, and is not proved complete"
        )
    kept = vars(basis)
    if "_derivation" not in kept:
        kept["_derivation"] = Derivation(span, basis)
    derivation: Derivation = kept["_derivation"]
    if basis._run.rules.history is None:
        derivation.reach(terms, poll)
    return derivation.cofactors(terms, poll)
