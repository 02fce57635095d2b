"""Gröbner bases: what a run has found, and what that proves."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeVar, Unpack, overload

from algebras.engine.protocols import Poll, Rule
from algebras.engine.run import Run, RunState
from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.options import STRATEGIES, Options, checked_limits, with_degree
from rewrite import Answer, ReductionSystem, Statistics, StopReason, Watch, complete

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.division import Division
    from algebras.engine.steps import Stepper
    from algebras.proofs import Certificate
    from algebras.span import Span

T = TypeVar("T", bound=Hashable)


def _never_stop() -> None:
    pass


class GroebnerBasis(Sequence[T], ReductionSystem[T]):
    """The elements by ascending leading word, and the reduction system that they make.

    After a time limit, a memory limit or Ctrl-C, the elements still generate the ideal but need
    not be reduced.

    Attributes:
        ideal: The ideal or submodule.
        stop: Why the run ended.
        stats: What the run did.
    """

    def __init__(self, ideal: Span[T], run: Run, stop: StopReason) -> None:
        self.ideal, self._run, self.stop = ideal, run, stop
        self.stats: Statistics = run.statistics

    @property
    def algebra(self) -> Algebra:
        """The algebra of the ideal."""
        return self.ideal.algebra

    @property
    def complete(self) -> bool:
        """True if this is proved to be the whole basis. False means "not proved"."""
        return self.stop is StopReason.COMPLETE

    @property
    def resolved_degree(self) -> int | None:
        """The degree up to which everything is resolved; None, for no limit, if complete."""
        return None if self.complete else self._run.resolved_degree

    def _shown(self, rules: Iterable[Rule]) -> list[Rule]:
        """The rules that belong to the ideal rather than to its algebra, in ascending order."""
        setting = self._run.setting
        key = setting.descending
        if setting.markers:
            rules = (rule for rule in rules if setting.find_marker(rule.lead) >= 0)
        elif known := {min(terms, key=key) for terms in self.algebra._known_basis}:
            rules = (rule for rule in rules if rule.lead not in known)
        return sorted(rules, key=lambda rule: key(rule.lead), reverse=True)

    @cached_property
    def _all_rules(self) -> list[Rule]:
        return [*self._run.result.by_lead.values(), *self._run.result.waiting]

    @cached_property
    def _rules(self) -> list[Rule]:
        return self._shown(self._all_rules)

    @cached_property
    def _elements(self) -> tuple[T, ...]:
        return tuple(map(self.ideal._decode_rule, self._rules))

    @cached_property
    def _stepper(self) -> Stepper:
        from algebras.engine.steps import Stepper

        return Stepper(self._run.setting, self._all_rules)

    @overload
    def __getitem__(self, at: int) -> T: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[T]: ...
    def __getitem__(self, at: int | slice) -> T | Sequence[T]:
        return self._elements[at]

    def __iter__(self) -> Iterator[T]:
        return iter(self._elements)

    def __len__(self) -> int:
        return len(self._rules)

    def _term(self, value: Any) -> T:
        return self.ideal._decode(self.ideal._encode(value))

    def steps(self, term: T) -> Iterator[T]:
        """Every result of one reduction step."""
        return map(self.ideal._decode_product, self._stepper.steps(self.ideal._encode(term)))

    def normal_form(self, term: Any) -> T:
        """The remainder of an element or its text. It is unique if the basis is complete."""
        return self.ideal._decode(self._remainder(self.ideal._encode(term)))

    def _remainder(self, terms: Terms, poll: Poll = _never_stop) -> Terms:
        run = self._run
        terms = run.result.index.normal_form(terms, poll)
        if self.complete or not terms:
            return terms
        # The index uses one rule for each word. Where ambiguities are open, others may apply.
        # Between rounds it is cheaper to let the run go on than to look for them.
        is_open = (
            self.stop is not StopReason.GOAL
            and not run.setting.ring.is_field
            and max(map(len, terms)) > run.resolved_degree + run.setting.shift
        )
        if run.result.waiting or is_open:
            return self._stepper.divide(terms, poll)[0]
        return terms

    def divide(self, element: Any) -> Division[T]:
        """The remainder, with the multiples of basis elements that were taken away."""
        from algebras.division import divide_by_rules

        return divide_by_rules(self.ideal, self._stepper, self._rules, self._elements, element)

    def membership(self, element: Any) -> Answer:
        """Is the element in the ideal, as far as this basis can tell?"""
        return self._answer(self.ideal._encode(element))

    def _answer(self, terms: Terms, poll: Poll = _never_stop) -> Answer:
        remainder, run = self._remainder(terms, poll), self._run
        if not remainder:
            return Answer.YES
        if self.complete:
            return Answer.NO
        # A homogeneous ideal holds every homogeneous part of its members.
        shortest = min(map(len, remainder)) - run.setting.shift
        if self.ideal._is_homogeneous and shortest <= run.resolved_degree:
            return Answer.NO
        return Answer.UNKNOWN

    def certificate(self, element: Any, **options: Unpack[Options]) -> Certificate:
        """A checkable way to write a member in the ideal's generators.

        A basis made without `track=True` needs a second run, which the options limit.
        """
        from algebras.proofs.cofactors import certificate_of

        return certificate_of(self, element, options)

    def resume(  # type: ignore[misc]  # max_degree may also come by position
        self, max_degree: int | None = None, **options: Unpack[Options]
    ) -> GroebnerBasis[T]:
        """A new basis that goes on from this one under new limits, redoing nothing."""
        if options.get("split") or (options.get("track") and self._run.rules.history is None):
            raise AlgebraError("split and track must be chosen at the start of a run")
        return continue_run(self.ideal, self._run.copy(), with_degree(options, max_degree))

    def save(self, path: str | PathLike[str]) -> None:
        """Write the basis, with all that `resume` needs, to a file that `load` reads."""
        from algebras.runs.checkpoint import save

        save(self, path)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_basis, (self.ideal, self._run.state(), self.stop, self.stats)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GroebnerBasis):
            return NotImplemented
        return self._run.setting == other._run.setting and self._elements == other._elements

    def __hash__(self) -> int:
        return hash(self._elements)

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def __repr__(self) -> str:
        status = "complete" if self.complete else f"not proved complete, stop: {self.stop}"
        return f"<Gröbner basis of {len(self)} element{'s' * (len(self) != 1)}, {status}>"

    def _repr_html_(self) -> str:
        from algebras.display.notebook import basis_html

        return basis_html(self)


def restore_basis(
    ideal: Span[T], state: RunState, stop: StopReason, statistics: Statistics
) -> GroebnerBasis[T]:
    """The basis whose run had this state."""
    run = Run.from_state(ideal._setting, state)
    run.statistics = statistics
    if stop is StopReason.DEGREE and state.waiting:
        run.next_round(state.max_degree, Watch())  # takes in the relations beyond the bound
    return GroebnerBasis(ideal, run, stop)


def continue_run(
    ideal: Span[T],
    run: Run,
    options: Options,
    goal: Callable[[GroebnerBasis[T], Watch], bool] | None = None,
) -> GroebnerBasis[T]:
    """Take a run as far as the options allow. The run then belongs to the basis."""
    limits = checked_limits(options)
    run.criteria = options.get("criteria", True)
    run.rules.use_threads(options.get("threads", 1))
    observers: list[Callable[[Statistics], None]] = []

    def observe(statistics: Statistics) -> None:
        for observer in observers:
            observer(statistics)

    def is_reached(watch: Watch) -> bool:
        return goal is not None and goal(GroebnerBasis(ideal, run, StopReason.GOAL), watch)

    with ExitStack() as stack:
        if (progress := options.get("progress")) is True:
            from algebras.display.progress import progress_display

            progress = stack.enter_context(progress_display())
        if progress:
            observers.append(progress)
        if (path := options.get("checkpoint")) is not None:
            from algebras.runs.checkpoint import Checkpointer

            observers.append(checkpointer := Checkpointer(ideal, run, path))
        stop = complete(run, STRATEGIES[options.get("strategy", "f4")], limits, observe, is_reached)
    if path is not None:
        checkpointer.write(stop)
    return GroebnerBasis(ideal, run, stop)
