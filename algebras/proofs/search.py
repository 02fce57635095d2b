"""Searches for expressions: the witnesses of existence claims, and what cancellation gives."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Unpack

from attrs import frozen

from algebras.algebra import variable_names
from algebras.basis import GroebnerBasis
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.operations.budget import Budget
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.proofs.ansatz import Ansatz
from algebras.proofs.assumptions import (
    Assumptions,
    Identities,
    Identity,
    InvolutionLike,
    QuiverLike,
    flattened,
)
from algebras.proofs.cofactors import Statement
from algebras.proofs.derivation import Derivation
from algebras.proofs.grading import Grading
from algebras.proofs.proof import Proof, Proofs
from algebras.proofs.prover import Prover
from algebras.proofs.quiver import Quiver
from rewrite import Answer, StopReason
from rewrite.limits import Stopped
from rings import Ring


@frozen
class Witness:
    """Values of the unknowns, with the proofs that they satisfy the equations.

    Attributes:
        values: The polynomial for each unknown, by name.
        proofs: One for each equation, with the values put in.
    """

    values: Mapping[str, Polynomial]
    proofs: Proofs

    def __str__(self) -> str:
        return "\n".join(f"{name} = {value}" for name, value in self.values.items())


@frozen
class Cancellation:
    """An identity that holds if a factor may be cancelled.

    Attributes:
        conclusion: The polynomial that is zero once the factor is cancelled.
        premise: The proof that the product with the factor is zero.
    """

    conclusion: Polynomial
    premise: Proof


class _Search:
    """The assumptions, with a run that goes further as the words get longer."""

    def __init__(
        self, given: Assumptions, goals: Sequence[Polynomial], length: int, options: Options
    ) -> None:
        if given.ideal.side != "two-sided":
            raise AlgebraError("a search for expressions needs a two-sided ideal")
        if type(length) is not int or length < 0:
            raise AlgebraError(f"max_length must be a natural number, not {length!r}")
        self.given, self.algebra, self.budget = given, given.algebra, Budget(options)
        self.polynomials = [*Statement(given.ideal).relations, *goals]
        # Words that are no paths in the most general quiver do not mix with those that are.
        self.quiver = given.quiver or Quiver.infer([self.algebra.zero, *self.polynomials])
        self._derivation = Derivation(given.ideal)

    def basis(self, degree: int) -> GroebnerBasis[Polynomial]:
        if not self._derivation.basis.complete:
            stop = self._derivation.advance(self.budget.up_to(degree).options(), lambda *_: False)
            if stop in (StopReason.TIME, StopReason.MEMORY):
                raise Stopped(stop)
        return self._derivation.basis

    def prove(self, members: Sequence[Polynomial]) -> Proofs:
        return Prover(self.given, self.budget, self._derivation).decide(members, 0)


def find_witness(
    assumptions: Identities | Ideal,
    equations: Identities,
    unknowns: str | Iterable[str],
    quiver: QuiverLike | None = None,
    *,
    using: str | Iterable[str] | None = None,
    max_length: int = 8,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    **options: Unpack[Options],
) -> Witness | None:
    """Expressions for unknowns that make some equations follow, with short words preferred.

    An equation `"f = x"` asks for an expression that is equivalent to f, and `"f = a*x*b"` for
    one of that form. None means that none was found within the limits, which proves nothing.

    Args:
        assumptions: As for `certify`, like `quiver`, `involution`, `ring` and `options`.
        equations: Identities in which no word has more than one unknown.
        unknowns: Variables that the assumptions do not mention.
        using: The variables that the expressions may use; by default all the others.
        max_length: The longest word in an expression.

    >>> print(find_witness(["a*g*a = a", "a*y = c"], "a*x = c", "x", using="a g c"))
    x = g*c
    """
    given = Assumptions(assumptions, list(flattened(equations)), quiver, involution, ring)
    search, algebra = _Search(given, given.claims, max_length, options), given.algebra
    letters = {name: algebra._code([name]) for name in variable_names(unknowns)}
    _check_linear(given, letters)
    allowed = algebra._code(algebra.variables if using is None else variable_names(using))
    names = [name for name in algebra._spell(allowed) if name not in letters]
    grade, quiver = Grading(f._coded for f in search.polynomials), search.quiver
    degree = max((f.degree for f in given.claims), default=0)
    constants = [_substituted(f, dict.fromkeys(letters, algebra.zero)) for f in given.claims]
    with suppress(Stopped):
        for length in range(max_length + 1):
            ansatz = Ansatz(search.basis(degree + length), search.budget.watch.check)
            for name, letter in letters.items():
                paths = quiver._paths([name])
                parts = [_part_with(f, letter) for f in given.claims]
                targets = {target for _, target in paths}
                for word in ansatz.words(quiver, names, targets, length, backwards=False):
                    if grade(word) == grade(letter) and paths <= quiver._paths(
                        algebra._spell(word)
                    ):
                        value = {name: algebra._element({word: algebra.ring.one})}
                        ansatz.add((name, word), (_substituted(f, value) for f in parts))
            if (solution := ansatz.solve(-f for f in constants)) is not None:
                values = {name: ansatz.value(name, solution) for name in letters}
                proofs = search.prove([_substituted(f, values) for f in given.claims])
                if proofs.answer is Answer.YES:
                    return Witness(values, proofs)
    return None


def _check_linear(given: Assumptions, letters: Mapping[str, str]) -> None:
    relations = [*given.ideal._relations, *given.algebra._known_basis]
    for name, letter in letters.items():
        if any(letter in word for f in relations for word in f):
            raise AlgebraError(f"the unknown {name} occurs in the assumptions")
    for number, equation in enumerate(given.claims, 1):
        if any(sum(map(word.count, letters.values())) > 1 for word in equation._coded):
            raise AlgebraError(f"equation {number}: {equation} is not linear in the unknowns")


def _part_with(polynomial: Polynomial, letter: str) -> Polynomial:
    return Polynomial(
        polynomial.algebra, {w: c for w, c in polynomial._coded.items() if letter in w}
    )


def _substituted(polynomial: Polynomial, values: Mapping[str, Polynomial]) -> Polynomial:
    """With values for the unknowns, of which each word has one at most."""
    algebra = polynomial.algebra
    terms: list[tuple[Sequence[str], Any]] = []
    for word, coefficient in polynomial.terms():
        if (at := next((at for at, name in enumerate(word) if name in values), None)) is None:
            terms.append((word, coefficient))
            continue
        for middle, factor in values[word[at]].terms():
            terms.append(
                (word[:at] + middle + word[at + 1 :], algebra.ring.mul(coefficient, factor))
            )
    return algebra.from_terms(terms)


def left_cancellation(
    assumptions: Identities | Ideal,
    factor: Identity,
    quiver: QuiverLike | None = None,
    *,
    kept: Identity = "1",
    max_length: int = 4,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    **options: Unpack[Options],
) -> list[Cancellation]:
    """New identities kept·X = 0 for which factor·kept·X = 0 follows from the assumptions.

    They hold if the factor is injective on the range of `kept`, which is the caller's premise.
    The words of X have at most `max_length` letters. The other arguments are those of `certify`.

    >>> [step.conclusion for step in left_cancellation(["m*a*b = m*c"], "m")]
    [a*b - c]
    """
    given = Assumptions(assumptions, [factor, kept], quiver, involution, ring)
    return _cancellations(given, max_length, options, is_left=True)


def right_cancellation(
    assumptions: Identities | Ideal,
    factor: Identity,
    quiver: QuiverLike | None = None,
    *,
    kept: Identity = "1",
    max_length: int = 4,
    involution: InvolutionLike | None = None,
    ring: Ring[Any] | str | None = None,
    **options: Unpack[Options],
) -> list[Cancellation]:
    """The mirror image of `left_cancellation`: X·kept = 0 from X·kept·factor = 0."""
    given = Assumptions(assumptions, [factor, kept], quiver, involution, ring)
    return _cancellations(given, max_length, options, is_left=False)


def _cancellations(
    given: Assumptions, length: int, options: Options, *, is_left: bool
) -> list[Cancellation]:
    def times(outer: Polynomial, inner: Polynomial) -> Polynomial:
        return outer * inner if is_left else inner * outer

    algebra, (factor, kept) = given.algebra, given.claims
    product = times(factor, kept)
    search = _Search(given, [product], length, options)
    quiver, poll, found = search.quiver, search.budget.watch.check, []
    quiver.check(product)
    ends = {source if is_left else target for source, target in quiver.signatures(product)}
    degree = max(product.degree, 0) + length
    with suppress(Stopped):
        known = search.basis(degree)
        ansatz = Ansatz(known, poll)
        for word in ansatz.words(quiver, algebra.variables, ends, length, backwards=not is_left):
            ansatz.add(("", word), [times(product, algebra._element({word: algebra.ring.one}))])
        for solution in ansatz.kernel():
            value = ansatz.value("", solution)
            conclusion, premise = times(kept, value), times(product, value)
            is_typed = quiver.is_compatible(conclusion) and quiver.is_compatible(premise)
            if not is_typed or not known._remainder(conclusion._coded, poll):
                continue
            if (proof := search.prove([premise])[0]).answer is Answer.YES:
                found.append(Cancellation(conclusion, proof))
                # What follows from this one is not new any more.
                larger = algebra.ideal([*known, conclusion])
                known = larger._compute(search.budget.up_to(degree).options())
                if known.stop is StopReason.INTERRUPT:
                    raise KeyboardInterrupt
    return found
