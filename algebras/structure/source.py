"""A basis that is computed only as far as the questions about it need."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

from algebras.basis import GroebnerBasis, continue_run
from algebras.engine.setting import Coefficient
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.operations.budget import modest_options
from algebras.options import Options, checked_limits
from algebras.polynomial import Polynomial
from algebras.structure.central import facts_of
from algebras.structure.facts import BasisTooShort, Facts
from algebras.structure.staircase import readable
from rewrite import Answer, StopReason, UndecidedError, Watch
from rewrite.limits import Stopped

T = TypeVar("T")
Basis = GroebnerBasis[Polynomial]

#: Without limits from the user, a question about the whole quotient gives up at these.
STRUCTURE_SECONDS = 60
STRUCTURE_EXTRA_DEGREES = 128

_LIMITS = {"max_degree", "time_limit", "memory_limit"}
_OTHER_LIMITS = "`quotient(ideal, max_degree=..., time_limit=...)` takes other limits"


class BasisSource:
    """Holds the furthest basis of an ideal. A basis that is given without limits stays as it is."""

    def __init__(self, given: Ideal | Basis, options: Options) -> None:
        checked_limits(options)
        self.basis = given if isinstance(given, GroebnerBasis) else None
        ideal = given.ideal if isinstance(given, GroebnerBasis) else given
        if not isinstance(ideal, Ideal):
            raise AlgebraError(f"expected an ideal or its Gröbner basis, not {given!r}")
        self._is_fixed = self.basis is not None and not options
        self.ideal, self.options = readable(ideal), options
        if self.ideal is not ideal:
            self.basis, self._is_fixed = None, False
        #: Arithmetic and printing need no answer, so they never wait for a limit twice.
        self._has_met_a_limit = False
        #: The facts of the latest basis that was asked about, with their Smith forms.
        self.known_facts: Facts | None = None

    @cached_property
    def _relation_degree(self) -> int:
        relations = [*self.ideal._relations, *self.ideal.algebra._known_basis]
        return max((len(word) for terms in relations for word in terms), default=0)

    @cached_property
    def _unstarted(self) -> Basis:
        return GroebnerBasis(self.ideal, self.ideal._start(), StopReason.GOAL)

    def _limits(self, defaults: Options) -> Options:
        return self.options.copy() if _LIMITS & self.options.keys() else self.options | defaults

    def _element_limits(self, degree: int) -> Options:
        return self._limits(modest_options(max(degree, self._relation_degree)))

    def _advance(
        self,
        limits: Options,
        degree: int | None = None,
        goal: Callable[[Basis, Watch], bool] | None = None,
    ) -> Basis:
        """Go on until the degree is resolved, the goal is reached or a limit is met."""
        basis = self.basis
        if limits.get("split") or limits.get("checkpoint") is not None:
            # Such a run is made once, and in full.
            degree, goal = None, None
        bound = min((d for d in (degree, limits.get("max_degree")) if d is not None), default=None)
        limits["max_degree"] = bound
        if basis is None:
            basis = self.ideal._compute(limits, goal)
        elif self._is_fixed or basis.complete:
            return basis
        elif bound is None or basis._run.resolved_degree < bound:
            basis = continue_run(self.ideal, basis._run.copy(), limits, goal)
        self.basis = basis
        self._has_met_a_limit |= basis.stop in (StopReason.TIME, StopReason.MEMORY)
        if basis.stop is StopReason.INTERRUPT:
            raise KeyboardInterrupt
        return basis

    def modulo(self, constant: Coefficient) -> BasisSource:
        """The source for the ideal with a constant added, under the same limits."""
        ideal, options = self.ideal, self.options.copy()
        options.pop("checkpoint", None)
        options.pop("split", None)
        return BasisSource(ideal._like([*ideal.generators, constant], ideal.modulo), options)

    def facts(self) -> Facts:
        """What the basis proves as it stands."""
        basis = self._unstarted if self.basis is None else self.basis
        if self.known_facts is None or self.known_facts.basis is not basis:
            self.known_facts = facts_of(basis)
        return self.known_facts

    def prove(self, subject: str, ask: Callable[[Facts], T], degree: int | None = None) -> T:
        """The answer from a basis that is long enough. `degree` is the only one that matters."""

        def is_settled(basis: Basis, watch: Watch) -> bool:
            try:
                ask(facts_of(basis, watch.check))
            except UndecidedError as error:
                return not isinstance(error, BasisTooShort)
            return True

        bound = 2 * self._relation_degree + STRUCTURE_EXTRA_DEGREES
        limits = self._limits(
            {"max_degree": max(bound, degree or 0), "time_limit": STRUCTURE_SECONDS}
        )

        def answer() -> T:
            facts, watch = self.facts(), Watch(checked_limits(limits))
            outer, facts.poll = facts.poll, watch.check
            try:
                return ask(facts)
            except Stopped as stopped:
                if stopped.reason is StopReason.INTERRUPT:
                    raise KeyboardInterrupt from None
                raise UndecidedError(f"stop: {stopped.reason}; {_OTHER_LIMITS}") from None
            finally:
                facts.poll = outer

        try:
            with suppress(BasisTooShort):
                return answer()
            if self.ideal._is_homogeneous and self.facts().proves_by_degree:
                self._advance(limits.copy(), degree, is_settled if degree is None else None)
            else:
                self._advance(limits.copy())
            return answer()
        except UndecidedError as error:
            advice = self.advice() if isinstance(error, BasisTooShort) else ""
            raise UndecidedError(f"{subject} is unknown: {error}{advice}") from None

    def advice(self) -> str:
        """The end of a message that says why something is unknown."""
        stop = "" if self.basis is None else f" (stop: {self.basis.stop})"
        return f"{stop}; {_OTHER_LIMITS}"

    def reduce(self, polynomial: Polynomial, *, thoroughly: bool = False) -> Polynomial:
        """A remainder, by the basis up to the polynomial's degree or as far as the limits go."""
        basis, degree = self.basis, max(polynomial.degree, 0)
        if basis is None or not (basis.complete or self._has_met_a_limit):
            limits = self._element_limits(degree)
            if self.ideal._is_homogeneous:
                basis = self._advance(limits, degree)
            else:
                basis = self._advance(
                    limits, None if thoroughly else max(degree, self._relation_degree)
                )
        return basis.normal_form(polynomial)

    def normal_form(self, polynomial: Polynomial) -> Polynomial:
        """The one normal form. Raises `UndecidedError` unless it is proved to be that."""
        remainder = self.reduce(polynomial, thoroughly=True)
        basis = self.facts().basis
        resolved = basis._run.resolved_degree if self.ideal._is_homogeneous else -1
        if not basis.complete and remainder.degree > resolved:
            raise UndecidedError(
                f"the normal form of {remainder} is unknown: the basis is not proved complete"
                + self.advice()
            )
        return remainder

    def is_zero(self, polynomial: Polynomial) -> Answer:
        """Is it in the ideal? Computes no more than the answer needs."""
        terms = self.ideal._encode(polynomial)

        def is_decided(basis: Basis, watch: Watch) -> bool:
            return basis._answer(terms, watch.check) is not Answer.UNKNOWN

        if self.basis is not None and (answer := self.basis._answer(terms)) is not Answer.UNKNOWN:
            return answer
        return self._advance(self._element_limits(polynomial.degree), goal=is_decided)._answer(
            terms
        )

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "known_facts": None}
