"""Polynomials in one variable as bare values: FLINT's where it has them, else plain Python."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

from gmpy2 import mpq

from rings.ring import Ring


class DensePolynomial:
    """A polynomial over any field, with as much of FLINT's interface as the rings use."""

    __slots__ = ("_coefficients", "_field")

    def __init__(self, field: Ring[Any], coefficients: Sequence[Any]) -> None:
        self._field, self._coefficients = field, list(coefficients)
        while self._coefficients and self._coefficients[-1] == field.zero:
            self._coefficients.pop()

    def coeffs(self) -> list[Any]:
        return self._coefficients

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def left_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self._field, [self._field.zero] * places + self._coefficients)

    def right_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self._field, self._coefficients[places:])

    def __getitem__(self, power: int) -> Any:
        return self._coefficients[power]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DensePolynomial) and self._coefficients == other._coefficients

    def __add__(self, other: DensePolynomial) -> DensePolynomial:
        field = self._field
        pairs = zip_longest(self._coefficients, other._coefficients, fillvalue=field.zero)
        return DensePolynomial(field, [field.add(a, b) for a, b in pairs])

    def _add_shifted(self, target: list[Any], factor: Any, shift: int) -> None:
        add, mul = self._field.operations()
        if factor != self._field.zero:
            for power, coefficient in enumerate(self._coefficients, shift):
                target[power] = add(target[power], mul(factor, coefficient))

    def __mul__(self, other: DensePolynomial) -> DensePolynomial:
        total = [self._field.zero] * (self.degree() + other.degree() + 1)
        for power, coefficient in enumerate(self._coefficients):
            other._add_shifted(total, coefficient, power)
        return DensePolynomial(self._field, total)

    def __divmod__(self, other: DensePolynomial) -> tuple[DensePolynomial, DensePolynomial]:
        field, rest, degree = self._field, list(self._coefficients), other.degree()
        inverse, quotient = field.inverse(other[degree]), []
        for power in reversed(range(len(rest) - degree)):
            quotient.append(field.mul(rest[power + degree], inverse))
            other._add_shifted(rest, field.neg(quotient[-1]), power)
        return DensePolynomial(field, quotient[::-1]), DensePolynomial(field, rest[:degree])

    def __mod__(self, other: DensePolynomial) -> DensePolynomial:
        return divmod(self, other)[1]


class Representation(NamedTuple):
    """How the polynomials over one field are held."""

    #: The polynomial with these field elements as coefficients, the constant first.
    polynomial: Callable[[Sequence[Any]], Any]
    #: The field element for one of a polynomial's own coefficients.
    coefficient: Callable[[Any], Any]
    #: Whether they are FLINT's, which also have `gcd`, `xgcd` and `factor`.
    is_flint: bool = True


def representation(field: Ring[Any]) -> Representation:
    """The fastest polynomials over this field."""
    import flint

    model = field.machine_model()
    if model == "rationals":
        return Representation(
            lambda cs: flint.fmpq_poly(
                [flint.fmpq(int(c.numerator), int(c.denominator)) for c in cs]
            ),
            lambda c: mpq(int(c.p), int(c.q)),
        )
    if isinstance(model, int):
        if model < 2**63:
            return Representation(lambda cs: flint.nmod_poly(list(cs), model), int)
        modular = flint.fmpz_mod_poly_ctx(model)
        return Representation(lambda cs: modular(list(cs)), int)
    return Representation(partial(DensePolynomial, field), lambda c: c, is_flint=False)
