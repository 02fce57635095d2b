"""Quotient algebras and their elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from numbers import Integral, Rational
from typing import Any, Unpack

from algebras.algebra import Algebra
from algebras.basis import GroebnerBasis
from algebras.engine.setting import Side, Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal, ResidueClass
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.structure.module import QuotientModule
from rewrite import Answer, UndecidedError
from rings import RingError


class QuotientAlgebra(QuotientModule):
    """An algebra modulo a two-sided ideal, made by `A / I`. Calling it makes an element.

    >>> from algebras import FreeAlgebra
    >>> A = FreeAlgebra("QQ", "d x")
    >>> d, x = (A / A.ideal(["d*x - x*d = 1"])).gens
    >>> d * x**2, d * x == x * d
    (x^2*d + 2*x, False)
    """

    def __init__(
        self, algebra: Algebra, ideal: Ideal | GroebnerBasis[Polynomial], **options: Unpack[Options]
    ) -> None:
        super().__init__(ideal, **options)
        if self.algebra != algebra:
            raise AlgebraError(f"the ideal belongs to {self.algebra}, not to {algebra}")
        if self.relations.side != "two-sided":
            raise AlgebraError(
                f"the quotient by a {self.relations.side} ideal is no algebra; "
                "`algebras.structure.quotient(ideal)` gives it as a module"
            )

    def _lift(self, value: Any) -> Polynomial:
        if not isinstance(value, Residue):
            return self.algebra(value)
        if value.quotient != self:
            raise AlgebraError(
                f"cannot mix two quotients, {value.quotient} and {self}; `lift` gives a polynomial"
            )
        return value._polynomial

    def __call__(self, value: Any) -> Residue:
        """The class of a polynomial, a text, a number or a coefficient."""
        return Residue(self, self._source.reduce(self._lift(value)))

    @cached_property
    def gens(self) -> tuple[Residue, ...]:
        """The classes of the variables."""
        return tuple(map(self, self.algebra.gens))

    @property
    def zero(self) -> Residue:
        """The element 0."""
        return self(0)

    @property
    def one(self) -> Residue:
        """The element 1."""
        return self(1)

    def multiplication_table(self) -> list[list[Residue]]:
        """Entry `[i][j]` is the product of the i-th and the j-th of `monomials`."""
        monomials = self.monomials()
        return [[self(first * second) for second in monomials] for first in monomials]

    def ideal(self, generators: Iterable[Any], side: Side = "two-sided") -> Ideal:
        """An ideal of this quotient. Its generators and basis are polynomials of `algebra`."""
        return self.algebra.ideal(generators, side, modulo=self.relations)

    def __truediv__(self, ideal: Ideal) -> QuotientAlgebra:
        """The quotient by an ideal of this quotient or of `algebra`."""
        if not isinstance(ideal, Ideal):
            return NotImplemented
        if ideal.modulo is not self.relations:
            generators = map(ideal._decode, ideal._relations if ideal.side == "two-sided" else ())
            ideal = self.ideal(generators, ideal.side)
        options: Any = {k: v for k, v in self._source.options.items() if k != "checkpoint"}
        return QuotientAlgebra(self.algebra, ideal, **options)

    def __eq__(self, other: object) -> bool:
        """Whether the algebra and the relations, as they were given, are the same."""
        if not isinstance(other, QuotientAlgebra):
            return NotImplemented
        return self is other or (
            self.algebra == other.algebra
            and self.relations._relations == other.relations._relations
        )

    def __hash__(self) -> int:
        return hash(self.algebra)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "gens"}


class Residue(ResidueClass):
    """An immutable element of a quotient algebra.

    `==`, `bool` and `hash` raise `UndecidedError` where the basis does not prove the answer.

    Attributes:
        quotient: The algebra that this belongs to.
    """

    __slots__ = ("_polynomial", "quotient")

    def __init__(self, quotient: QuotientAlgebra, polynomial: Polynomial) -> None:
        self.quotient, self._polynomial = quotient, polynomial

    def lift(self) -> Polynomial:
        """A polynomial of this class, reduced as far as the quotient's limits allow."""
        return self.quotient._source.reduce(self._polynomial, thoroughly=True)

    def _lift_modulo(self, relations: Sequence[Terms]) -> Polynomial:
        own = self.quotient.relations._relations
        if own is not relations and not all(terms in relations for terms in own):
            raise AlgebraError(
                f"{self._polynomial} belongs to {self.quotient}, but the ideal is not taken modulo "
                "those relations; `lift` gives a polynomial"
            )
        return self._polynomial

    def _is_operand(self, other: object) -> bool:
        is_scalar = isinstance(other, Rational) or self.quotient.ring.is_element(other)
        return is_scalar or isinstance(other, Residue | Polynomial)

    def _with(self, other: object, operation: Callable[[Polynomial, Polynomial], Any]) -> Residue:
        if not self._is_operand(other):
            return NotImplemented  # type: ignore[no-any-return]
        return self.quotient(operation(self._polynomial, self.quotient._lift(other)))

    def __add__(self, other: object) -> Residue:
        return self._with(other, lambda f, g: f + g)

    __radd__ = __add__

    def __sub__(self, other: object) -> Residue:
        return self._with(other, lambda f, g: f - g)

    def __rsub__(self, other: object) -> Residue:
        return self._with(other, lambda f, g: g - f)

    def __mul__(self, other: object) -> Residue:
        return self._with(other, lambda f, g: f * g)

    def __rmul__(self, other: object) -> Residue:
        return self._with(other, lambda f, g: g * f)

    def __truediv__(self, other: object) -> Residue:
        # Only a unit: otherwise the result would depend on the representative.
        return self._with(other, lambda f, g: f * g**-1)

    def __neg__(self) -> Residue:
        return self.quotient(-self._polynomial)

    def __pos__(self) -> Residue:
        return self

    def __pow__(self, exponent: int) -> Residue:
        if not isinstance(exponent, Integral):
            return NotImplemented
        base = self.quotient(self._polynomial**-1) if exponent < 0 else self
        result = self.quotient.one
        for bit in bin(abs(exponent))[2:]:
            result = result * result * base if bit == "1" else result * result
        return result

    def __eq__(self, other: object) -> bool:
        if not self._is_operand(other):
            return NotImplemented
        try:
            polynomial = self.quotient._lift(other)
        except (AlgebraError, RingError):
            return False
        answer = self.quotient.are_equal(self, polynomial)
        if answer is Answer.UNKNOWN:
            raise UndecidedError(
                f"whether {self._polynomial} equals {polynomial} is unknown"
                + self.quotient._source.advice()
            )
        return answer is Answer.YES

    def __bool__(self) -> bool:
        return self != 0

    def __hash__(self) -> int:
        return hash(self.quotient.normal_form(self))

    def __repr__(self) -> str:
        return repr(self.lift())

    def _repr_latex_(self) -> str:
        return self.lift()._repr_latex_()
