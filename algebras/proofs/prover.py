"""Goal-directed proving: completion and the search for matrices take turns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf
from time import process_time
from typing import Any, Unpack, overload

from attrs import evolve

from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll
from algebras.engine.setting import Coefficient, Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.operations.budget import Budget
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.proofs.assumptions import (
    Assumptions,
    Identities,
    Identity,
    InvolutionLike,
    QuiverLike,
    flattened,
)
from algebras.proofs.certificate import Certificate, Counterexample
from algebras.proofs.cofactors import Statement
from algebras.proofs.derivation import Derivation
from algebras.proofs.matrices import counterexamples, has_solver
from algebras.proofs.proof import Proof, Proofs
from rewrite import Answer, Limits, StopReason, Watch
from rewrite.limits import Stopped
from rings import Ring
from rings.vectors import combine

#: The seconds of completion's first turn, and of the look for multiples after a time limit.
_FIRST_TURN = 0.25

#: The CPU seconds for matrices that would only illustrate a no that is proved already.
_ILLUSTRATION = 1.5

_LIMITS = {
    StopReason.DEGREE: "the degree bound",
    StopReason.TIME: "the time limit",
    StopReason.MEMORY: "the memory limit",
    StopReason.INTERRUPT: "an interrupt",
}


class ProofsInterrupted(KeyboardInterrupt):
    """Ctrl-C, with what was known by then."""

    def __init__(self, proofs: Proofs) -> None:
        self.proofs = proofs


@overload
def certify(  # type: ignore[overload-overlap]  # text is iterable too
    assumptions: Identities | Ideal,
    claims: Identity,
    quiver: QuiverLike | None = None,
    *,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    max_matrix_size: int = 3,
    **options: Unpack[Options],
) -> Proof: ...
@overload
def certify(
    assumptions: Identities | Ideal,
    claims: Sequence[Identities],
    quiver: QuiverLike | None = None,
    *,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    max_matrix_size: int = 3,
    **options: Unpack[Options],
) -> Proofs: ...
def certify(
    assumptions: Identities | Ideal,
    claims: Identities,
    quiver: QuiverLike | None = None,
    *,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    max_matrix_size: int = 3,
    **options: Unpack[Options],
) -> Proof | Proofs:
    """Prove or refute identities, and stop as soon as each is decided.

    A true claim needs no limit. A false one may never be decided without one.

    Args:
        assumptions: Polynomials that are zero, texts `"f = g"`, lists of these, or an ideal.
        claims: One identity, which gives a `Proof`, or a list, which gives `Proofs`.
        quiver: If given, everything must be compatible with it.
        involution: An `Involution` or its pairs. The adjoints of the assumptions are then assumed.
        ring: The coefficients if all input is text; ZZ by default.
        max_matrix_size: The largest counterexamples to look for; 0 for none.
        **options: Limits and choices, as for `groebner_basis`.

    >>> print(certify(["a*b = 1", "c*a = 1"], "b = c").certificate)
    b - c = c*f1 - f2*b
      f1 = a*b - 1
      f2 = c*a - 1
    """
    if type(max_matrix_size) is not int or max_matrix_size < 0:
        raise AlgebraError(f"max_matrix_size must be a natural number, not {max_matrix_size!r}")
    identities = list(flattened(claims))
    given = Assumptions(assumptions, identities, quiver, involution, ring)
    prover = Prover(given, Budget(options), Derivation(given.ideal))
    proofs = prover.decide(identities, max_matrix_size)
    return proofs[0] if isinstance(claims, Polynomial | str) else proofs


class Prover:
    """One tracked run on the assumptions, and the proofs that it gives."""

    def __init__(self, assumptions: Assumptions, budget: Budget, derivation: Derivation) -> None:
        self._ideal, self._quiver, self._budget = assumptions.ideal, assumptions.quiver, budget
        self._involution = assumptions.involution
        self._derivation, self._statement = derivation, Statement(self._ideal)
        self._proofs: dict[Polynomial, Proof] = {}
        #: The claims that have no answer yet, as the engine has them.
        self._open: dict[Polynomial, Terms] = {}
        #: Those of them that reduce to zero, and lack only their certificate.
        self._members: set[Polynomial] = set()
        self._searches: dict[Polynomial, Iterator[Counterexample | None]] = {}
        self._end_of_searches = inf

    def decide(self, identities: Sequence[Identity], max_size: int) -> Proofs:
        """The proofs of some claims, as far as the budget goes."""
        claims = list(map(self._statement.stated, identities))
        self._open = {claim: self._encode(claim) for claim in claims}
        if max_size and has_solver():
            # A transpose is an adjoint only where coefficients are their own conjugates.
            star, relations = self._involution, self._statement.relations
            transposes = star.adjoints if star and not star.conjugate else {}
            self._searches = {
                claim: counterexamples(relations, claim, max_size, transposes, self._poll_search)
                for claim in claims
            }
        try:
            try:
                stop = self._take_turns()
            except Stopped as stopped:
                stop = stopped.reason
            self._give_up(stop, max_size)
            self._add_multiples()
        except KeyboardInterrupt:
            self._give_up(StopReason.INTERRUPT, max_size)
            raise ProofsInterrupted(Proofs(map(self._proofs.__getitem__, claims))) from None
        return Proofs(map(self._proofs.__getitem__, claims))

    def _give_up(self, stop: StopReason, max_size: int) -> None:
        for claim in self._open.keys() - self._proofs.keys():
            reason = f"{_LIMITS[stop]} came before a proof or a refutation"
            if claim in self._members:
                reason = f"it reduces to zero, but {_LIMITS[stop]} came before its certificate"
            elif max_size and not has_solver():
                reason += "; the extra `sat` would look for matrices"
            self._proofs[claim] = Proof(claim, Answer.UNKNOWN, reason, stop=stop)

    def _encode(self, claim: Polynomial) -> Terms:
        return self._ideal._encode(self._ideal.algebra._element(claim._coded))

    def _take_turns(self) -> StopReason:
        watch, stop = self._budget.watch, StopReason.GOAL
        seconds = min(_FIRST_TURN, (self._budget.options()["time_limit"] or inf) / 4)
        self._settle(self._derivation.basis, watch)
        while self._open:
            options = self._budget.options()
            if self._searches and ((left := options["time_limit"]) is None or left > seconds):
                options["time_limit"] = seconds
            stop = self._derivation.advance(options, self._settle)
            if stop is StopReason.MEMORY:
                return stop
            watch.check()
            self._settle(self._derivation.basis, watch)
            if stop is not StopReason.TIME:
                break
            self._refute(seconds)
            seconds *= 4
        self._refute(inf)
        return stop

    def _settle(self, basis: GroebnerBasis[Any], watch: Watch) -> bool:
        """Note what this basis decides, and say whether that is all."""
        for claim, terms in list(self._open.items()):
            answer = basis._answer(terms, watch.check)
            if answer is Answer.YES:
                self._members.add(claim)
                self._searches.pop(claim, None)
                self._proofs[claim] = self._proved(self._certificate(claim, watch.check))
            elif answer is Answer.NO:
                grounds = (
                    "the basis is complete"
                    if basis.complete
                    else f"the assumptions are homogeneous and resolved to degree "
                    f"{basis.resolved_degree}"
                )
                reason = f"{grounds}, and the claim does not reduce to zero"
                self._proofs[claim] = Proof(claim, answer, reason)
            else:
                continue
            del self._open[claim]
        return not self._open

    def _certificate(self, member: Polynomial, poll: Poll) -> Certificate:
        """That of a stated polynomial which the basis reduces to zero."""
        cofactors = self._derivation.cofactors(self._encode(member), poll)
        return self._statement.certificate(member, cofactors, poll)

    def _proved(self, certificate: Certificate) -> Proof:
        if self._quiver is None or self._quiver.carries(certificate):
            reason = f"proved over {certificate.algebra.ring}"
            return Proof(certificate.claim, Answer.YES, reason, certificate)
        reason = (
            "the claim is in the ideal, but the proof uses an assumption between spaces where "
            "not all its terms are defined; give each identity and each edge its own variable"
        )
        return Proof(certificate.claim, Answer.UNKNOWN, reason)

    def _poll_search(self) -> None:
        self._budget.watch.check()
        if not self._open:
            self._end_of_searches = min(self._end_of_searches, process_time() + _ILLUSTRATION)
            if process_time() > self._end_of_searches:
                raise Stopped(StopReason.GOAL)

    def _refute(self, seconds: float) -> None:
        """Go on with each search for matrices in turn, for so long."""
        watch = self._budget.watch
        end = watch.seconds + seconds
        while self._searches and watch.seconds < end:
            for claim, search in list(self._searches.items()):
                self._poll_search()
                try:
                    found = next(search)
                except StopIteration:
                    del self._searches[claim]
                    continue
                if found is not None:
                    reason = "these matrices satisfy the assumptions and break the claim"
                    self._proofs[claim] = Proof(claim, Answer.NO, reason, found)
                    self._open.pop(claim, None)
                    del self._searches[claim]

    def _add_multiples(self) -> None:
        options = self._budget.options()
        seconds = None if (left := options["time_limit"]) is None else max(left, _FIRST_TURN)
        watch = Watch(Limits(None, seconds, options.get("memory_limit")))
        with suppress(Stopped):
            for claim in self._proofs:
                self._add_multiple(claim, watch.check)

    def _add_multiple(self, claim: Polynomial, poll: Poll) -> None:
        proof, ring = self._proofs[claim], claim.algebra.ring
        if proof.answer is Answer.YES or ring.is_field:
            return
        basis = self._derivation.basis
        factor = _least_multiple(basis, self._encode(claim), poll)
        multiple = Polynomial(claim.algebra, combine(ring, (factor, claim._coded)))
        if not multiple or ring.is_unit(factor) or basis._remainder(self._encode(multiple), poll):
            return
        certificate = self._certificate(multiple, poll)
        if self._proved(certificate).answer is Answer.YES:
            self._proofs[claim] = evolve(proof, multiple=factor, multiple_certificate=certificate)


def _least_multiple(basis: GroebnerBasis[Any], terms: Terms, poll: Poll) -> Coefficient:
    """A coefficient m, perhaps zero, with m·terms in the ideal; the least if the basis is whole."""
    setting, ring = basis._run.setting, basis.algebra.ring
    multiple = ring.one
    while multiple != ring.zero and (terms := basis._remainder(terms, poll)):
        word = min(terms, key=setting.descending)
        found = basis._stepper.index.reducer(word)
        # The least factor that makes the leading term reducible to zero.
        gcd, s, _, u, _ = ring.gcd_matrix(terms[word], found[0].coefficient if found else ring.zero)
        factor = ring.gcd(u, ring.mul(ring.annihilator(gcd), s))
        if ring.is_unit(factor):
            return ring.zero
        multiple, terms = ring.mul(multiple, factor), combine(ring, (factor, terms))
    return ring.associate(multiple)
