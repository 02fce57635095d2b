"""The primes modulo which a quotient has another dimension."""

from __future__ import annotations

from collections.abc import Container, Iterable
from math import inf
from typing import Any

from algebras.engine.protocols import Poll
from algebras.engine.setting import Coefficient
from algebras.errors import AlgebraError
from algebras.structure.facts import BasisTooShort, Facts
from algebras.structure.source import BasisSource
from rewrite import UndecidedError
from rings import Ring


def primes_dividing(ring: Ring[Any], elements: Iterable[Coefficient]) -> tuple[Coefficient, ...]:
    """The primes that divide any of these non-zero elements, the smallest first."""
    primes = {}
    for element in elements:
        for base, _, is_prime in ring.factor(element):
            if not is_prime:
                raise UndecidedError(f"{ring} does not factor {ring.format(base)} into primes")
            primes[base] = ring.size(base), ring.format(base)
    return tuple(sorted(primes, key=primes.__getitem__))


def checked_prime(ring: Ring[Any], value: Any) -> Coefficient:
    """The canonical associate of a prime."""
    prime = ring.associate(ring(value))
    if prime == ring.zero or primes_dividing(ring, [prime]) != (prime,):
        raise AlgebraError(f"modulo must be a prime of {ring}, and {value} is not")
    return prime


def jump_primes(
    source: BasisSource,
    degree: int | None = None,
    known: Container[Coefficient] = (),
    poll: Poll = lambda: None,
) -> tuple[Coefficient, ...]:
    """From the Smith form if there is one, and otherwise from a basis modulo each candidate.

    The primes in `known` are proved already.
    """

    def from_torsion(facts: Facts) -> tuple[Coefficient, ...] | None:
        if degree is None and facts.basis.complete and facts.staircase.torsion.growth:
            return None
        # A summand R/(d) gives one more dimension at each prime of d.
        largest = facts.torsion(degree)[-1:]
        if facts.has_scalar_relations and not facts.ring.is_field:
            raise UndecidedError("the ring of scalars may vanish modulo a prime")
        if largest and not facts.is_graded and facts.rank() == inf:
            return ()
        return primes_dividing(facts.ring, largest)

    if (primes := source.prove("the set of jumps", from_torsion, degree)) is not None:
        return primes
    # Modulo any other prime, the basis is still a basis, with the same leading words.
    facts = source.facts()
    candidates = primes_dividing(facts.ring, facts.leading_coefficients)
    return tuple(prime for prime in candidates if prime in known or _jumps_at(source, prime, poll))


def _jumps_at(source: BasisSource, prime: Coefficient, poll: Poll) -> bool:
    poll()
    generic = source.facts()
    ranks = generic.hilbert_series() if generic.is_graded else None

    def differs(special: Facts) -> bool:
        words = special.staircase.normal
        if ranks is None:
            return special.proved(words).total != generic.rank()
        if special.proved_degree >= words.longest:
            return words.series() != ranks
        resolved = int(special.proved_degree)
        if words.counts(resolved) == ranks.coefficients(resolved):
            raise BasisTooShort(f"the dimensions agree up to degree {resolved}")
        return True

    return source.modulo(prime).prove(f"the jump at {generic.ring.format(prime)}", differs)
