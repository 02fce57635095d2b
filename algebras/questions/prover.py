"""Goal-directed proving: completion and the search for matrices take turns."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from math import inf
from time import process_time
from typing import Generic, NamedTuple

from algebras.core.basis import Basis
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.engine.setting import Terms
from algebras.questions.cofactors import cofactors_in
from algebras.questions.members import Members, Verdict, atlas_of, verdict_of
from algebras.questions.question import Question
from algebras.questions.race import Race, Route
from algebras.questions.reasons import also_tried, note_reason
from algebras.questions.routes.matrices import matrix_reason
from algebras.questions.views import View, direct_view
from algebras.records.certificates import Summand
from algebras.records.derivation import Derivation
from algebras.theory.proofs.matrices import Matrices, counterexamples, has_solver
from algebras.theory.proofs.paths import LabelledGraph, support
from algebras.theory.proofs.statement import Statement
from rewrite import Answer, StopReason
from rewrite.limits import Poll, Stopped
from rewrite.orders import Word
from rings.arithmetic import E
from rings.vectors import combine

#: The seconds of a turn for matrices, and of the look for multiples after a time limit.
_MATRIX_TURN, _GRACE = 0.02, 0.25

#: The CPU seconds for matrices that would only illustrate a no that is proved already.
_ILLUSTRATION = 1.5

_LIMITS = {
    StopReason.DEGREE: "the degree bound",
    StopReason.TIME: "the time limit",
    StopReason.MEMORY: "the memory limit",
    StopReason.INTERRUPT: "an interrupt",
}


class Decision(NamedTuple, Generic[E]):
    """What `Proof` holds, coded. `multiple` is a coefficient with its own certificate."""

    answer: Answer
    reason: str
    evidence: list[Summand[E]] | Matrices[E] | None = None
    multiple: tuple[E, list[Summand[E]]] | None = None
    stop: StopReason | None = None


class _Turns:
    """A route from a function that does a little work, and says whether there was any."""

    def __init__(self, name: str, weight: float, work: Callable[[], bool]) -> None:
        self.name, self.weight, self._work = name, weight, work

    def turn(self, budget: Budget) -> bool:
        return self._work()


class _Claims(Members):
    """The prover's open claims. It has a search for matrices of its own."""

    def __init__(
        self,
        ideal: Relations[E],
        latest: Callable[[], Basis[E]],
        claims: dict[int, Terms[E]],
        take: Callable[[int, Verdict], None],
    ) -> None:
        super().__init__(atlas_of(ideal), latest, ())
        self.open = {at: ideal.unmarked(terms) for at, terms in claims.items()}
        self._still_open, self._take = claims, take

    def hopeful(self, view: View) -> list[int]:
        return [at for at in super().hopeful(view) if at in self._still_open]

    def decide(self, at: int, verdict: Verdict) -> None:
        # The routes of monoids keep no derivations, so the direct run has to find the certificate.
        if verdict.answer is Answer.NO or (
            verdict.view and verdict.view.route not in ("cosets", "shortest")
        ):
            self._take(at, verdict)
        del self.open[at]

    def make_routes(self) -> Iterable[Route]:
        return Question.make_routes(self)


class Prover(Generic[E]):
    """One tracked run on the assumptions, and what it decides of claims in the free algebra.

    Attributes:
        decisions: By position of the claim. After Ctrl-C it still holds one for each.
    """

    def __init__(
        self,
        statement: Statement[E],
        quiver: LabelledGraph | None,
        claims: Sequence[Terms[E]],
        budget: Budget,
        derivation: Derivation[E] | None = None,
    ) -> None:
        self._statement, self._quiver, self._claims, self._budget = (
            statement,
            quiver,
            claims,
            budget,
        )
        self._derivation = derivation or Derivation(statement.ideal)
        untouched = Decision[E](
            Answer.UNKNOWN, "an interrupt came first", stop=StopReason.INTERRUPT
        )
        self.decisions: dict[int, Decision[E]] = defaultdict(lambda: untouched)
        #: The claims that have no answer yet, as the engine has them.
        self._open = dict(enumerate(map(statement.coded, claims)))
        #: Those of them that reduce to zero, and lack only their certificate.
        self._members: set[int] = set()
        self._searches: dict[int, Iterator[Matrices[E] | None]] = {}
        self._end_of_searches = inf
        self._tried: Sequence[str] = ()

    def decide(self, max_size: int = 0, transposes: Mapping[str, str] | None = None) -> None:
        """Work as far as the budget goes, with counterexamples up to this size."""
        if self._statement.ideal.setting.ends:
            max_size = 0  # matrices would not make the vertices orthogonal, with sum 1
        try:
            if max_size and has_solver():
                self._searches = {
                    at: counterexamples(self._statement, f, max_size, transposes or {}, self._poll)
                    for at, f in enumerate(self._claims)
                }
            try:
                stop = self._take_turns()
            except Stopped as stopped:
                stop = stopped.reason
            except MemoryError:
                stop = StopReason.MEMORY
            self._give_up(stop, max_size)
            grace = self._budget.with_grace(_GRACE)
            with suppress(Stopped, MemoryError), grace.in_force():
                for at in range(len(self._claims)):
                    self._add_multiple(at, grace)
        except KeyboardInterrupt:
            self._give_up(StopReason.INTERRUPT, max_size)
            raise

    def _give_up(self, stop: StopReason, max_size: int) -> None:
        for at in self._open.keys() - self.decisions.keys():
            reason = f"{_LIMITS[stop]} came before a proof or a refutation"
            if at in self._members:
                reason = f"it reduces to zero, but {_LIMITS[stop]} came before its certificate"
            elif max_size and not has_solver():
                reason += "; the extra `sat` would look for matrices"
            self.decisions[at] = Decision(
                Answer.UNKNOWN, reason + also_tried(self._tried), stop=stop
            )

    def _take_turns(self) -> StopReason:
        budget, stop, ideal = self._budget, StopReason.GOAL, self._statement.ideal
        self._settle(self._derivation.basis, budget.check)
        if self._open:
            claims = _Claims(ideal, lambda: self._derivation.basis, self._open, self._take_verdict)
            matrices = _Turns("small matrices", 0.5, self._refute_a_little)
            race = Race(budget, lambda: [matrices, *claims.make_routes()], lambda: not self._open)
            stop = self._derivation.advance(race.shared(), self._settle_in_full)
            if stop is StopReason.MEMORY:
                return stop
            self._settle(self._derivation.basis, budget.check)
            self._tried = race.tried
            stop = race.finish(stop)
        self._refute(inf)
        return stop

    def _settle_in_full(self, basis: Basis[E], _: Poll) -> bool:
        """Other routes get no turn meanwhile, as they change what is open."""
        return self._settle(basis, self._budget.check)

    def _take_verdict(self, at: int, verdict: Verdict) -> None:
        """A no of another route stands as it is, and a yes once it has its certificate."""
        if verdict.answer is Answer.NO:
            self.decisions[at] = Decision(Answer.NO, f"it is not zero by {verdict.reason()}")
        else:
            self._members.add(at)
            self._searches.pop(at, None)
            with self._budget.in_force():
                self.decisions[at] = self._proved(self._claims[at], self._budget, verdict.view)
        note_reason(verdict.reason)
        del self._open[at]

    def _settle(self, basis: Basis[E], poll: Poll) -> bool:
        """Note what this basis decides, and say whether that is all."""
        for at, terms in list(self._open.items()):
            answer = basis.answer(terms, poll)
            if answer is Answer.YES:
                self._members.add(at)
                self._searches.pop(at, None)
                self.decisions[at] = self._proved(self._claims[at], self._budget)
            elif answer is Answer.NO:
                grounds = (
                    "the basis is complete"
                    if basis.is_whole
                    else f"the assumptions are homogeneous and resolved to degree "
                    f"{basis.proved_degree}"
                )
                reason = f"{grounds}, and the claim does not reduce to zero"
                self.decisions[at] = Decision(answer, reason)
            else:
                continue
            ideal = self._statement.ideal
            note_reason(verdict_of(direct_view(ideal), basis, answer, ideal).reason)
            del self._open[at]
        return not self._open

    def _proved(self, member: Terms[E], budget: Budget, view: View | None = None) -> Decision[E]:
        """The decision on a polynomial that the basis, or that of a view, reduces to zero."""
        statement, algebra = self._statement, self._statement.algebra
        if view is None:
            cofactors = self._derivation.cofactors(statement.coded(member), budget.check)
        else:
            cofactors = cofactors_in(view, statement.ideal, statement.coded(member), budget)

        def is_fit(products: Iterable[tuple[Word, int, Word]]) -> bool:
            spell = algebra.monoid.spell
            return self._quiver is None or self._quiver.carries(
                [support(algebra, f) for f in statement.inputs],
                support(algebra, member),
                ((spell(left), at, spell(right)) for left, at, right in products),
            )

        summands = statement.certificate(member, cofactors, budget, is_fit)
        if is_fit(summand[1:] for summand in summands):
            return Decision(Answer.YES, f"proved over {algebra.ring}", summands)
        reason = (
            "the claim is in the ideal, but the proof uses an assumption between spaces where "
            "not all its terms are defined; give each identity and each edge its own variable"
        )
        return Decision(Answer.UNKNOWN, reason)

    def _poll(self, seconds: float = 0.0, memory: int = 0, /) -> None:
        self._budget.check(seconds, memory)
        if not self._open:
            self._end_of_searches = min(self._end_of_searches, process_time() + _ILLUSTRATION)
            if process_time() > self._end_of_searches:
                raise Stopped(StopReason.GOAL)

    def _refute_a_little(self) -> bool:
        has_work = bool(self._searches)
        self._refute(_MATRIX_TURN)
        return has_work

    def _refute(self, seconds: float) -> None:
        """Go on with each search for matrices in turn, for so long."""
        end = self._budget.seconds + seconds
        while self._searches and self._budget.seconds < end:
            for at, search in list(self._searches.items()):
                self._poll()
                try:
                    found = next(search)
                except StopIteration:
                    del self._searches[at]
                    continue
                if found is not None:
                    reason = "these matrices satisfy the assumptions and break the claim"
                    self.decisions[at] = Decision(Answer.NO, reason, found)
                    note_reason(partial(matrix_reason, self._statement.algebra.ring, found))
                    self._open.pop(at, None)
                    del self._searches[at]

    def _add_multiple(self, at: int, budget: Budget) -> None:
        basis, coded, claim = self._derivation.basis, self._statement.coded, self._claims[at]
        decision, ring = self.decisions[at], basis.ring
        if decision.answer is Answer.YES or ring.is_field:
            return
        factor = _least_multiple(basis, coded(claim), budget.check)
        multiple = combine(ring, (factor, claim))
        if not multiple or ring.is_unit(factor) or basis.remainder(coded(multiple), budget.check):
            return
        if isinstance(summands := self._proved(multiple, budget).evidence, list):
            self.decisions[at] = decision._replace(multiple=(factor, summands))


def _least_multiple(basis: Basis[E], terms: Terms[E], poll: Poll) -> E:
    """A coefficient m, perhaps zero, with m·terms in the ideal; the least if the basis is whole."""
    setting, ring = basis.setting, basis.ring
    multiple = ring.one
    while multiple != ring.zero and (terms := basis.remainder(terms, poll)):
        word = min(terms, key=setting.descending)
        found = basis.stepper.index.reducer(word)
        # The least factor that makes the leading term reducible to zero.
        gcd, s, _, u, _ = ring.gcd_matrix(terms[word], found[0].coefficient if found else ring.zero)
        factor = ring.gcd(u, ring.mul(ring.annihilator(gcd), s))
        if ring.is_unit(factor):
            return ring.zero
        multiple, terms = ring.mul(multiple, factor), combine(ring, (factor, terms))
    return ring.associate(multiple)
