"""Inverses modulo a polynomial over QQ, at a cost that follows the size of the result.

FLINT's `xgcd` works with numbers as long as the resultant. In an echelon form the two
polynomials are related, and nearly all of that length cancels.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import count, islice

from flint import fmpq_poly, fmpz_poly, nmod_poly
from gmpy2 import invert, isqrt, mpz, next_prime

from rings import costs
from rings.pacing import STRIDE, foresee

#: A fraction is believed if it leaves this many bits of the modulus unused.
_SPARE_BITS = 24


@cache
def _prime(position: int) -> int:
    return int(next_prime(2**62 + (position << 32)))


def _inverses(a: fmpz_poly, modulus: fmpz_poly) -> Iterator[tuple[fmpz_poly, int]]:
    """The inverse of a modulo the other and a prime, for each prime that leaves one."""
    bits = sum(len(p) * (p.height_bits() + 64) for p in (a, modulus))
    cost = costs.storage(bits).then(costs.gcd(128 * len(a), 128 * len(modulus)))
    for prime in map(_prime, count()):
        cost.announce()
        divisor = nmod_poly(modulus, prime)
        if len(divisor) == len(modulus):
            common, inverse, _ = nmod_poly(a, prime).xgcd(divisor)
            if len(common) == 1:
                yield fmpz_poly(list(map(int, inverse.coeffs()))), prime


def _joined(images: list[tuple[fmpz_poly, int]]) -> tuple[fmpz_poly, int]:
    """A polynomial with all these images, and the product of their moduli."""
    if len(images) == 1:
        return images[0]
    (f, m), (g, n) = _joined(images[::2]), _joined(images[1::2])
    costs.product(m.bit_length(), n.bit_length()).times(4 * max(len(f), len(g))).announce()
    factor = invert(m, n)
    steps = [int(int(c) * factor % n) for c in (g - f).coeffs()]
    return f + fmpz_poly(steps) * m, int(mpz(m) * n)


def _denominator(residue: mpz, modulus: mpz) -> mpz | None:
    """That of the fraction with this residue, if one is short enough to be no accident."""
    bound = isqrt(modulus >> _SPARE_BITS)
    before, rest, s, t = modulus, residue, mpz(0), mpz(1)
    for step in count(1):
        if rest <= bound:
            break
        if step % STRIDE == 0:
            foresee()
        quotient, remainder = divmod(before, rest)
        before, rest, s, t = rest, remainder, t, s - quotient * t
    return abs(t) if abs(t) <= bound else None


def _reconstructed(image: fmpz_poly, modulus: mpz) -> fmpq_poly | None:
    residues, common = [mpz(int(c)) for c in image.coeffs()], mpz(1)
    for residue in residues:
        costs.division(2 * modulus.bit_length(), modulus.bit_length()).announce()
        residue = residue * common % modulus
        if min(residue, modulus - residue) << _SPARE_BITS > modulus:
            if (more := _denominator(residue, modulus)) is None:
                return None
            common *= more
    half, bits = modulus // 2, modulus.bit_length()
    costs.division(2 * bits, bits).times(2 * len(residues)).then(costs.gcd(bits, bits)).announce()
    return fmpq_poly([int((c * common + half) % modulus - half) for c in residues], int(common))


def guessed_inverses(a: fmpq_poly, modulus: fmpq_poly, bits: float) -> Iterator[fmpq_poly]:
    """Guesses at the inverse of a modulo a coprime polynomial, from primes of so many bits."""
    images = _inverses(a.numer(), modulus.numer())
    known, primes = (fmpz_poly(), 1), 0
    while (more := min(primes // 2 + 4, int(bits) // 62 - primes)) > 0:
        known, primes = _joined([known, *islice(images, more)]), primes + more
        if (inverse := _reconstructed(known[0], mpz(known[1]))) is not None:
            yield inverse * a.denom()
