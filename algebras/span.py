"""What ideals and submodules share: generators, and the way from them to a basis."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar, Unpack

from algebras.basis import GroebnerBasis, continue_run
from algebras.engine.native import choose_backend
from algebras.engine.protocols import Index, Rule
from algebras.engine.run import Run
from algebras.engine.setting import Setting, Terms, is_homogeneous
from algebras.options import Options, checked_limits, with_degree
from rewrite import Answer, StopReason, UndecidedError, Watch
from rings.spot_check import spot_check

if TYPE_CHECKING:
    from algebras.algebra import Algebra

T = TypeVar("T", bound=Hashable)

#: How long `in` searches, since a non-member of an infinite basis would keep it busy for ever.
CONTAINS_SECONDS = 10
CONTAINS_EXTRA_DEGREES = 16


class Span(ABC, Generic[T]):
    """An ideal or a submodule, given by generators."""

    algebra: Algebra
    generators: tuple[T, ...]
    _setting: Setting
    #: Two-sided relations of the algebra beyond its known basis, as in a quotient.
    _background: Sequence[Terms] = ()
    #: The furthest that membership questions have taken the basis.
    _furthest: GroebnerBasis[T] | None = None

    @abstractmethod
    def _encode(self, element: Any) -> Terms:
        """An element, or what stands for one, in the engine's terms."""

    @abstractmethod
    def _decode(self, terms: Terms) -> T:
        """The inverse of `_encode`."""

    def _decode_rule(self, rule: Rule) -> T:
        return self._decode(rule.terms())

    @cached_property
    def _algebra_rules(self) -> Index:
        backend = choose_backend(self._setting)
        return backend.index(list(map(backend.rule, self.algebra._known_basis)))

    def _decode_product(self, terms: Terms) -> T:
        """`_decode` for terms whose words may be reducible by the algebra's own rules."""
        if self.algebra._known_basis:
            terms = self._algebra_rules.normal_form(terms, lambda: None)
        return self._decode(terms)

    @cached_property
    def _relations(self) -> list[Terms]:
        """The engine's input: the generators, then the background."""
        return [*map(self._encode, self.generators), *self._background]

    @cached_property
    def _is_homogeneous(self) -> bool:
        return all(map(is_homogeneous, [*self._relations, *self.algebra._known_basis]))

    def _start(self, *, track: bool = False) -> Run:
        ring = self.algebra.ring
        if ring.machine_model() is None:
            spot_check(ring, (c for terms in self._relations for c in terms.values()))
        return Run(self._setting, self._relations, self.algebra._known_basis, track=track)

    def groebner_basis(  # type: ignore[misc]  # max_degree may also come by position
        self, max_degree: int | None = None, **options: Unpack[Options]
    ) -> GroebnerBasis[T]:
        """The reduced strong Gröbner basis, or as much of it as the limits allow.

        With no limit, the run goes on until the basis is proved complete or Ctrl-C is pressed.
        """
        return self._compute(with_degree(options, max_degree))

    def _compute(
        self,
        options: Options,
        goal: Callable[[GroebnerBasis[T], Watch], bool] | None = None,
    ) -> GroebnerBasis[T]:
        """A basis from the start, which ends early once `goal` holds of it."""
        checked_limits(options)
        if options.get("split"):
            from algebras.splitting.lift import lifted_basis

            return lifted_basis(self, options, goal)
        run = None
        if options.get("checkpoint") is not None:
            from algebras.runs.checkpoint import stored_run

            run = stored_run(self, options)
            if run is not None and goal is not None:
                stored = GroebnerBasis(self, run, StopReason.GOAL)
                if goal(stored, Watch()):
                    return stored
        if run is None:
            run = self._start(track=options.get("track", False))
        return continue_run(self, run, options, goal)

    def enumerate_basis(self, **options: Unpack[Options]) -> Iterator[T]:
        """The elements of a strong basis, which may be infinite, as they are found.

        For homogeneous generators these are exactly the elements of the reduced basis. Otherwise
        a later element may make an earlier one redundant. A limit ends the enumeration.
        """
        limits, seen = checked_limits(options), set()
        run = self._start(track=options.get("track", False))
        while True:
            if limits.time_limit is not None:
                options["time_limit"] = max(0.0, limits.time_limit - run.statistics.seconds)
            basis = continue_run(self, run.copy(), options, lambda *_: True)
            if basis.stop is StopReason.INTERRUPT:
                raise KeyboardInterrupt
            run = basis._run
            for rule in basis._shown(run.result.by_lead.values()):
                is_final = basis.stop in (StopReason.COMPLETE, StopReason.DEGREE) or (
                    len(rule.lead) <= run.resolved_degree + self._setting.shift
                )
                if is_final and (term := (rule.lead, rule.coefficient)) not in seen:
                    seen.add(term)
                    yield self._decode_rule(rule)
            if basis.stop is not StopReason.GOAL:
                return

    def membership(self, element: Any, **options: Unpack[Options]) -> Answer:
        """Is the element a member? Computes only as much of the basis as the answer needs.

        Unknown means that a limit came first. Later questions reuse the work.
        """
        return self._decide(self._encode(element), options)[0]

    def _decide(self, terms: Terms, options: Options) -> tuple[Answer, GroebnerBasis[T]]:
        def is_decided(basis: GroebnerBasis[T], watch: Watch) -> bool:
            return basis._answer(terms, watch.check) is not Answer.UNKNOWN

        checked_limits(options)
        basis = self._furthest
        if basis is None or options.get("split") or options.get("checkpoint"):
            basis = self._compute(options, is_decided)
        elif (answer := basis._answer(terms)) is not Answer.UNKNOWN:
            return answer, basis
        else:
            basis = continue_run(self, basis._run.copy(), options, is_decided)
        self._furthest = basis
        if basis.stop is StopReason.INTERRUPT:
            raise KeyboardInterrupt
        if basis.stop in (StopReason.TIME, StopReason.MEMORY) and terms:
            return Answer.UNKNOWN, basis  # asked after the last round; reducing again may be slow
        return basis._answer(terms), basis

    def __contains__(self, element: Any) -> bool:
        """Membership within a modest budget. Raises `UndecidedError` if that does not settle it."""
        terms = self._encode(element)
        degree = max((len(word) for f in [terms, *self._relations] for word in f), default=0)
        bound = 2 * degree + CONTAINS_EXTRA_DEGREES
        answer, _ = self._decide(terms, {"max_degree": bound, "time_limit": CONTAINS_SECONDS})
        if answer is Answer.UNKNOWN:
            raise UndecidedError(
                f"whether {self._decode(terms)} is a member is unknown within degree {bound} and "
                f"{CONTAINS_SECONDS} seconds; `membership` takes other limits"
            )
        return answer is Answer.YES

    def __getstate__(self) -> dict[str, Any]:
        caches = ("_furthest", "_relations", "_algebra_rules")
        return {name: value for name, value in vars(self).items() if name not in caches}
