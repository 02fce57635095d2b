"""ZZ and QQ, on gmpy2."""

from __future__ import annotations

import gmpy2
from gmpy2 import mpq, mpz

from rings.errors import RingError
from rings.ring import Factor, Field, MachineModel, Ring


class IntegerRing(Ring[mpz]):
    """The integers. Associates are positive and remainders lie in 0 ≤ r < |b|."""

    @property
    def name(self) -> str:
        return "ZZ"

    def from_int(self, n: int) -> mpz:
        return mpz(n)

    def divmod(self, a: mpz, b: mpz) -> tuple[mpz, mpz]:
        quotient, remainder = divmod(a, abs(b))
        return (quotient if b > 0 else -quotient), remainder

    def size(self, a: mpz) -> int:
        return abs(int(a))

    def canonical_unit(self, a: mpz) -> mpz:
        return mpz(-1 if a < 0 else 1)

    def gcd(self, a: mpz, b: mpz) -> mpz:
        return gmpy2.gcd(a, b)

    def gcd_matrix(self, a: mpz, b: mpz) -> tuple[mpz, mpz, mpz, mpz, mpz]:
        # Small numbers keep Euclid's own cofactors, which are those of a worked example.
        if min(a.bit_length(), b.bit_length()) <= 32:
            return super().gcd_matrix(a, b)
        g, s, t = gmpy2.gcdext(a, b)
        return g, s, t, -b // g, a // g

    def lcm(self, a: mpz, b: mpz) -> mpz:
        return gmpy2.lcm(a, b)

    def factor(self, a: mpz) -> list[Factor]:
        from rings.primes import factor_integer

        return factor_integer(a)

    def machine_model(self) -> MachineModel | None:
        # A subclass may choose other remainders.
        return "integers" if type(self) is IntegerRing else None


class RationalField(Field[mpq]):
    """The rational numbers."""

    def fraction(self, numerator: mpz, denominator: mpz) -> mpq:
        """The quotient of two integers."""
        return mpq(numerator, denominator)

    def parts(self, a: mpq) -> tuple[mpz, mpz]:
        """The numerator and the positive denominator, in lowest terms."""
        return a.numerator, a.denominator

    @property
    def name(self) -> str:
        return "QQ"

    def from_int(self, n: int) -> mpq:
        return mpq(n)

    def inverse(self, a: mpq) -> mpq:
        if not a:
            raise RingError("division by zero in QQ")
        return 1 / mpq(a)

    def machine_model(self) -> MachineModel | None:
        return "rationals" if type(self) is RationalField else None


ZZ = IntegerRing()
QQ = RationalField()
