"""Factoring integers, as far as that is quick."""

from __future__ import annotations

import gmpy2
from gmpy2 import mpz

from rings.errors import RingError
from rings.ring import Factor

_TRIAL_BOUND = 1000
#: Elliptic curves look for primes of about this many bits.
_SMOOTH_BITS = 32
_MAX_SMOOTH_SEARCH_BITS = 1024
MAX_PRIME_BITS = 10_000


def is_prime(n: int) -> bool:
    """The Baillie-PSW test: exact below 2^64, and with no known exception above."""
    return n >= 2 and n.bit_length() <= MAX_PRIME_BITS and bool(gmpy2.is_bpsw_prp(n))


def perfect_power(n: int) -> tuple[mpz, int]:
    """For n ≥ 2, (b, k) with b^k = n and k as large as possible."""
    base, exponent, k = mpz(n), 1, 2
    while gmpy2.is_power(base):
        while not (root := gmpy2.iroot(base, k))[1]:
            k = int(gmpy2.next_prime(k))
        base, exponent = root[0], exponent * k
    return base, exponent


def factor_integer(n: int) -> list[Factor]:
    """The factors in ascending order. All are prime if |n| < 2^64."""
    rest, factors = abs(mpz(n)), []
    if not rest:
        raise RingError("0 has no factorisation")
    for divisor in range(2, _TRIAL_BOUND):
        if rest == 1:
            break
        rest, exponent = gmpy2.remove(rest, divisor)
        if exponent:
            factors.append(Factor(mpz(divisor), exponent, True))
    if rest > 1:
        rest, exponent = perfect_power(rest)
        factors += [Factor(b, k * exponent, is_prime(b)) for b, k in _large_factors(rest)]
    return factors


def _large_factors(n: mpz) -> list[tuple[mpz, int]]:
    if n.bit_length() > _MAX_SMOOTH_SEARCH_BITS or is_prime(n):
        return [(n, 1)]
    from flint import fmpz

    from rings.divisors import coprime_base
    from rings.integers import ZZ

    number = fmpz(int(n))
    found = number.factor() if n < 2**64 else number.factor_smooth(_SMOOTH_BITS, 0)
    # A partial factorisation may repeat a prime, or leave one inside the cofactor.
    bases = coprime_base(ZZ, [mpz(int(base)) for base, _ in found])
    return [(base, gmpy2.remove(n, base)[1]) for base in sorted(bases)]
