"""The integers modulo n, for any n."""

from __future__ import annotations

from math import gcd
from numbers import Integral

import gmpy2

from rings.errors import RingError
from rings.ring import MachineModel, Ring


class Zmod(Ring[int]):
    """ZZ/n. Elements are the ints 0 to n - 1, and the canonical associate divides n."""

    def __init__(self, modulus: int) -> None:
        if not isinstance(modulus, Integral) or modulus < 2:
            raise RingError(f"ZZ/{modulus!r}: the modulus must be an integer of at least 2")
        self.modulus: int = int(modulus)
        # The test is exact below 2^64. Above, the arithmetic never relies on it.
        self.is_field = self.modulus < 2**64 and bool(gmpy2.is_bpsw_prp(self.modulus))

    @property
    def name(self) -> str:
        return f"ZZ/{gmpy2.mpz(self.modulus)}"

    def from_int(self, n: int) -> int:
        return int(n) % self.modulus

    def add(self, a: int, b: int) -> int:
        return (a + b) % self.modulus

    def mul(self, a: int, b: int) -> int:
        return a * b % self.modulus

    def divmod(self, a: int, b: int) -> tuple[int, int]:
        divisor = gcd(b, self.modulus)
        quotient, remainder = divmod(a, divisor)
        if divisor != b:
            quotient = self.mul(quotient, self.canonical_unit(b))
        return quotient, remainder

    def size(self, a: int) -> int:
        return gcd(a, self.modulus)

    def canonical_unit(self, a: int) -> int:
        divisor = gcd(a, self.modulus)
        step = self.modulus // divisor
        unit = pow(a // divisor, -1, step)
        while gcd(unit, self.modulus) != 1:
            unit += step
        return unit

    def annihilator(self, a: int) -> int:
        return self.modulus // gcd(a, self.modulus) % self.modulus

    def format(self, a: int) -> str:
        return str(gmpy2.mpz(a))  # str(int) refuses more than 4,300 digits

    def machine_model(self) -> MachineModel | None:
        return self.modulus if type(self) in (Zmod, PrimeField) else None


class PrimeField(Zmod):
    """GF(p). It computes as ZZ/p does, so no result rests on a primality test."""

    def __init__(self, p: int) -> None:
        if not isinstance(p, Integral) or p < 2 or not gmpy2.is_bpsw_prp(p):
            raise RingError(f"GF({p!r}): {p!r} is not a prime")
        super().__init__(p)
        self.is_field = True

    @property
    def name(self) -> str:
        return f"GF({gmpy2.mpz(self.modulus)})"
