"""The one strong basis over R/(m), from the bases over its components.

With c(w) the least leading coefficient at a word w, c(w) is the product of the components' own.
So the leading terms of the whole basis are the basis of the ideal of the components' leading
terms, and each element is put together from one multiple in each component. Nothing is left to
resolve over R/(m) itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, Generic, cast

from algebras.algebra import FreeAlgebra
from algebras.basis import GroebnerBasis, T, continue_run
from algebras.engine.protocols import FOREVER, Rule
from algebras.engine.run import Run, RunState
from algebras.engine.setting import Terms
from algebras.options import Options, checked_limits
from algebras.span import Span
from algebras.splitting.base_change import TermSpan, map_terms
from algebras.splitting.tree import LIMIT_STOPS, Deadline, SplitTree, degree_of, prepared
from rewrite import StopReason, Watch
from rewrite.limits import Stopped
from rings import ResidueRing
from rings.splitting import chinese_components, idempotent, natural_map
from rings.vectors import add_multiple

Goal = Callable[[GroebnerBasis[T], Watch], bool]


def lifted_basis(span: Span[T], options: Options, goal: Goal[T] | None = None) -> GroebnerBasis[T]:
    """What `span._compute` gives without `split`, by way of the components."""
    direct: Options = {**options, "split": False}
    if not _can_lift(span, options, stepwise := bool(goal or options.get("checkpoint"))):
        return span._compute(direct, goal)
    if options.get("checkpoint") is not None:
        from algebras.runs.checkpoint import stored_run

        if (run := stored_run(span, direct)) is not None:
            return continue_run(span, run, direct, goal)
    with prepared(direct) as chosen:
        return _Lift(span, chosen, goal).basis(stepwise)


def _is_graded(span: Span[Any]) -> bool:
    """Whether a leading word is always a longest one."""
    setting = span._setting
    by_position = setting.markers > 1 and (setting.position_first or setting.greater_markers)
    return setting.order.compares_length_first and not by_position


def _can_lift(span: Span[Any], options: Options, stepwise: bool) -> bool:
    ring, bound = span.algebra.ring, options.get("max_degree")
    if not isinstance(ring, ResidueRing) or span._setting.index_type is not None:
        return False
    if [factor.is_prime for factor in ring.modulus_factors] == [True]:
        return False
    # Otherwise what a bound leaves depends on the path taken, so only the direct path gives it.
    if not _is_graded(span):
        return bound is None and not stepwise
    return bound is None or degree_of(span, span.algebra._known_basis) <= bound


class _Lift(Generic[T]):
    """One computation by components, from the generators to the basis over the whole ring."""

    def __init__(self, span: Span[T], options: Options, goal: Goal[T] | None) -> None:
        self.span, self.options, self.goal = span, options, goal
        self.deadline, self.bound = Deadline(options), options.get("max_degree")
        self.ring = cast("ResidueRing[Any]", span.algebra.ring)
        # A relation beyond the bound may fall within it in one component, and must not be used.
        self.long: list[Terms] = []
        short: list[Terms] = []
        for terms in span._relations:
            is_long = self.bound is not None and degree_of(span, [terms]) > self.bound
            (self.long if is_long else short).append(terms)
        within = TermSpan(span.algebra, span._setting, short)
        self.tree = SplitTree(within, within.over, chinese_components)

    def basis(self, stepwise: bool) -> GroebnerBasis[T]:
        tree = self.tree
        try:
            for _ in tree.stages(self.options, self.deadline):
                if tree.stop in LIMIT_STOPS:
                    raise Stopped(tree.stop)
                if tree.stop is StopReason.COMPLETE or tree.degree == self.bound:
                    break
                if stepwise and (basis := self._pause()) is not None:
                    return basis
            run = self._lifted(self._last_degree(stepwise))
        except Stopped as stop:
            basis = GroebnerBasis(self.span, self._unlifted(), stop.reason)
            if (path := self.options.get("checkpoint")) is not None:
                basis.save(path)
            return basis
        return continue_run(self.span, run, self.deadline.remaining(self.options), self.goal)

    def _last_degree(self, stepwise: bool) -> int:
        """How far to lift. From there the engine goes on, if the whole basis is longer."""
        if stepwise:
            return self.tree.degree
        # Finite bases may lift to an infinite one. Most finite lifts end within two leading words.
        return 2 * self.tree.degree if self.bound is None else self.bound

    def _pause(self) -> GroebnerBasis[T] | None:
        """Lift what there is, for the checkpoint. Returns it if the run ends here."""
        degree = self.tree.degree
        options = self.deadline.remaining({**self.options, "max_degree": degree})
        basis = continue_run(self.span, self._lifted(degree), options)
        if basis.stop is not StopReason.DEGREE:
            return basis
        if self.goal and self.goal(basis, Watch(checked_limits(options))):
            return GroebnerBasis(self.span, basis._run, StopReason.GOAL)
        return None

    def _embedded(self, select: Callable[[Rule], Terms]) -> Iterator[Terms]:
        """Something of each rule of each component, as a polynomial that is zero in the others."""
        ring = self.ring
        for part, basis in self._components():
            unit = idempotent(ring, part)
            for rule in basis._all_rules:
                yield {
                    w: ring.mul(unit, ring.project(part.lift(c))) for w, c in select(rule).items()
                }

    def _components(self) -> list[tuple[Any, GroebnerBasis[Any]]]:
        return list(self.tree.leaves.items())

    def _unlifted(self) -> Run:
        """A run that has all that the components found among its relations."""
        relations = [*self._embedded(lambda rule: rule.terms()), *self.long]
        return self._counted(Run(self.span._setting, relations, self.span.algebra._known_basis))

    def _lifted(self, degree: int) -> Run:
        """A run in which everything up to this degree is resolved."""
        span, options = self.span, self.deadline.remaining(self.options)
        leads = self._embedded(lambda rule: {rule.lead: rule.coefficient})
        monomials = TermSpan(FreeAlgebra(self.ring, span.algebra.variables), span._setting, leads)
        skeleton = monomials.groebner_basis(
            degree, time_limit=options.get("time_limit"), memory_limit=options.get("memory_limit")
        )
        if skeleton.stop in LIMIT_STOPS:
            raise Stopped(skeleton.stop)
        is_whole = skeleton.complete and self.tree.stop is StopReason.COMPLETE
        if not is_whole and not _is_graded(span):
            return self._unlifted()
        settled = FOREVER if is_whole else degree + span._setting.shift
        watch = Watch(checked_limits(self.deadline.remaining(self.options)))
        with watch.deferring_interrupts():
            rules = [(terms, settled) for terms in self._elements(skeleton._all_rules, watch)]
        return self._counted(Run.from_state(span._setting, RunState(rules, self.long, degree)))

    def _elements(self, leading_terms: list[Rule], watch: Watch) -> list[Terms]:
        """A member of the span with each of these leading terms."""
        ring = self.ring
        elements: list[Terms] = [{} for _ in leading_terms]
        for part, basis in self._components():
            index, project = basis._stepper.index, natural_map(ring, part)
            unit, lift = idempotent(ring, part), natural_map(part, ring)
            for total, term in zip(elements, leading_terms, strict=True):
                watch.check()
                if (coefficient := project(term.coefficient)) == part.zero:
                    continue
                found = index.reducer(term.lead)
                assert found is not None
                factor = ring.mul(unit, lift(part.divide(coefficient, found[0].coefficient)))
                multiple = map_terms(index.multiple(term.lead, *found), ring, lift)
                add_multiple(ring, total, factor, multiple)
        return elements

    def _counted(self, run: Run) -> Run:
        statistics = run.statistics
        statistics.seconds, statistics.rules = self.deadline.elapsed, len(run)
        for _, basis in self._components():
            statistics.degree = max(statistics.degree, basis.stats.degree)
            statistics.rounds += basis.stats.rounds
            statistics.ambiguities += basis.stats.ambiguities
            statistics.rules_found += basis.stats.rules_found
        return run
