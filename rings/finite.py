"""Finite fields that are not prime."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import count, product
from typing import Any

import flint

from rings.element import Element
from rings.errors import RingError
from rings.modular import GENERATOR, PrimeField
from rings.polynomials import PolynomialRing
from rings.quotient import PolynomialQuotient

MAX_DEGREE = 500
MAX_BITS = 2048


@cache
def _defining_polynomial(p: int, degree: int) -> Any:
    """Conway's polynomial where it is tabulated; else one that no library's choice can change."""
    if p < 2**16 and p**degree < 2**64:
        return flint.fq_default_ctx(p, degree).modulus()
    polynomials = flint.fmpz_mod_poly_ctx(p)
    candidates = (
        polynomials([*reversed(lower), 1])
        for height in count(2)
        for lower in product(range(height), repeat=degree)
    )
    return next(candidate for candidate in candidates if candidate.is_irreducible())


class FiniteField(PolynomialQuotient):
    """GF(p^k), made by `GF`: the polynomials in a generator, modulo its minimal polynomial."""

    # FLINT's own finite fields are used for a moment only, never held: python-flint crashes when
    # the garbage collector frees one of their elements as part of a cycle.

    def __init__(self, p: int, degree: int, generator: str = GENERATOR) -> None:
        base = PolynomialRing(PrimeField(p), generator)
        if not 2 <= degree <= MAX_DEGREE or degree * (p.bit_length() - 1) > MAX_BITS:
            raise RingError(
                f"GF({p}^{degree}): the degree must be from 2 to {MAX_DEGREE}, "
                f"and the order at most 2^{MAX_BITS}"
            )
        self._flint_modulus = _defining_polynomial(p, degree)
        super().__init__(base, base.from_coefficients(map(int, self._flint_modulus.coeffs())))
        self.order, self._arguments = p**degree, (p, degree, generator)

    def _name(self) -> str:
        p, k, generator = self._arguments
        order = str(self.order) if self.order < 10**6 else f"{p}^{k}"
        return f"GF({order})" if generator == GENERATOR else f"GF({order},{generator})"

    def factor_polynomial(self, coefficients: Iterable[Element]) -> list[tuple[list[Element], int]]:
        """The irreducible factors of a polynomial over this field, with their exponents."""
        field: Any = flint.fq_default_ctx(modulus=self._flint_modulus)
        polynomials: Any = flint.fq_default_poly_ctx(field)
        base = self.base

        def element(c: Any) -> Element:
            return self.project(base.from_coefficients(map(int, c.to_list())))

        polynomial = polynomials([field(base.coefficients(self.lift(c))) for c in coefficients])
        return [(list(map(element, f.coeffs())), k) for f, k in polynomial.factor()[1]]
