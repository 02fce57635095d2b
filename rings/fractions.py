"""Fields of fractions: of any Euclidean domain, and of polynomials in several parameters."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from rings.element import Element, ElementRing, new_symbols
from rings.errors import RingError
from rings.integers import QQ, ZZ
from rings.names import as_ring
from rings.polynomials import PolynomialRing
from rings.printing import bracketed, format_power, format_terms
from rings.ring import Field, Ring

#: Over other fields than QQ and GF(p), each parameter is one more level of plain Python.
MAX_NESTED_PARAMETERS = 4
MAX_PARAMETERS = 1000


class _Fractions(ElementRing, Field[Element]):
    """Values are (numerator, denominator) in lowest terms, with a canonical denominator."""

    _zero: Any
    _one: Any
    _add: Callable[[Any, Any], Any]
    _mul: Callable[[Any, Any], Any]
    _divide: Callable[[Any, Any], Any]
    _gcd: Callable[[Any, Any], Any]
    _unit: Callable[[Any], Any]
    _format: Callable[[Any], str]

    def _cancel(self, a: Any, b: Any) -> tuple[Any, Any]:
        if b == self._one or (common := self._gcd(a, b)) == self._one:
            return a, b
        return self._divide(a, common), self._divide(b, common)

    def _normalised(self, numerator: Any, denominator: Any) -> Element:
        if denominator != self._one and (unit := self._unit(denominator)) != self._one:
            numerator, denominator = self._mul(unit, numerator), self._mul(unit, denominator)
        return Element(self, (numerator, denominator))

    def add(self, a: Element, b: Element) -> Element:
        (p, q), (r, s), mul = a._value, b._value, self._mul
        if q == s:
            return self._normalised(*self._cancel(self._add(p, r), q))
        # Only a factor of both denominators can cancel.
        common = self._gcd(q, s)
        q, s = self._divide(q, common), self._divide(s, common)
        numerator, common = self._cancel(self._add(mul(p, s), mul(r, q)), common)
        return self._normalised(numerator, mul(mul(q, s), common))

    def mul(self, a: Element, b: Element) -> Element:
        (p, q), (r, s) = a._value, b._value
        if q == s == self._one:
            return Element(self, (self._mul(p, r), q))
        (p, s), (r, q) = self._cancel(p, s), self._cancel(r, q)
        return self._normalised(self._mul(p, r), self._mul(q, s))

    def inverse(self, a: Element) -> Element:
        numerator, denominator = a._value
        if numerator == self._zero:
            raise RingError(f"division by zero in {self}")
        return self._normalised(denominator, numerator)

    def format(self, a: Element) -> str:
        numerator, denominator = map(self._format, a._value)
        if a._value[1] == self._one:
            return numerator
        if "+" in numerator or "-" in numerator[1:]:
            numerator = f"({numerator})"
        return f"{numerator}/{bracketed(denominator)}"


class FractionField(_Fractions):
    """The fractions of a Euclidean domain, made by `fraction_field`."""

    def __init__(self, base: Ring[Any]) -> None:
        if not base.is_domain:
            raise RingError(f"{base} may have zero divisors, so it has no fractions")
        self.base, self._arguments = base, (base,)
        self._zero, self._one, (self._add, self._mul) = base.zero, base.one, base.operations()
        self._divide, self._gcd, self._unit = base.divide, base.gcd, base.canonical_unit
        self._format, self.relations = base.format, base.relations
        self.symbols = {name: self.fraction(c, base.one) for name, c in base.symbols.items()}

    def fraction(self, numerator: Any, denominator: Any) -> Element:
        """The quotient of two elements of the base."""
        return self._normalised(*self._cancel(numerator, denominator))

    def parts(self, a: Element) -> tuple[Any, Any]:
        """The numerator and the canonical denominator, in lowest terms."""
        return a._value  # type: ignore[no-any-return]

    def _name(self) -> str:
        base = self.base
        if isinstance(base, PolynomialRing) and base.field.machine_model() is None:
            return f"{base.field}({base.variable})"
        return f"Frac({base})"

    def _data(self, value: Any) -> Hashable:
        is_bare = value[1] == self._one and not isinstance(value[0], tuple)
        return value[0] if is_bare else value  # type: ignore[no-any-return]

    def _value(self, data: Any) -> Any:
        return data if isinstance(data, tuple) else (data, self._one)

    def from_int(self, n: int) -> Element:
        return Element(self, (self.base.from_int(n), self._one))


class RationalFunctionField(_Fractions):
    """QQ(a, b, …) or GF(p)(a, b, …), made by `rational_functions`.

    Over QQ the numerator and the denominator have integer coefficients.
    """

    def __init__(self, field: Ring[Any], parameters: tuple[str, ...]) -> None:
        import flint

        self.field, self.parameters = self._arguments = field, parameters
        # FLINT takes ASCII names only.
        names, model = ("x", len(parameters)), field.machine_model()
        self._context: Any
        if isinstance(model, int):
            kind = flint.nmod_mpoly_ctx if model < 2**63 else flint.fmpz_mod_mpoly_ctx
            self._context = kind.get(names, modulus=model, ordering="deglex")
        else:
            self._context = flint.fmpz_mpoly_ctx.get(names, ordering="deglex")
        self._integers: Ring[Any] = field if isinstance(model, int) else ZZ
        self._zero, self._one = self._context.constant(0), self._context.constant(1)
        self._add, self._mul, self._divide = operator.add, operator.mul, operator.truediv
        self._gcd, self._unit = type(self._one).gcd, self._leading_unit
        self._format, self.relations = self._format_polynomial, field.relations
        generators = zip(parameters, self._context.gens(), strict=True)
        self.symbols = {name: Element(self, (x, self._one)) for name, x in generators}

    def _leading_unit(self, polynomial: Any) -> Any:
        unit = self._integers.canonical_unit(int(polynomial.leading_coefficient()))
        return self._one if unit == 1 else self._context.constant(int(unit))

    def _format_polynomial(self, polynomial: Any) -> str:
        return format_terms(
            ("*".join(filter(None, map(format_power, self.parameters, powers))), str(coefficient))
            for powers, coefficient in polynomial.terms()
        )

    def _name(self) -> str:
        return f"{self.field}({','.join(self.parameters)})"

    def _data(self, value: Any) -> Hashable:
        if value[0].is_constant() and value[1].is_constant():
            numerator, denominator = (self.field(int(p.leading_coefficient())) for p in value)
            return self.field.divide(numerator, denominator)  # type: ignore[no-any-return]
        return tuple(tuple((tuple(map(int, e)), int(c)) for e, c in p.terms()) for p in value)

    def _value(self, data: Any) -> Any:
        if isinstance(data, tuple):
            return tuple(self._context.from_dict(dict(terms)) for terms in data)
        return self(data)._value

    def from_int(self, n: int) -> Element:
        return Element(self, (self._context.constant(int(self._integers.from_int(n))), self._one))


def fraction_field(ring: Ring[Any] | str) -> Ring[Any]:
    """The field of fractions of a Euclidean domain."""
    if (ring := as_ring(ring)).is_field:
        return ring
    return QQ if ring == ZZ else FractionField(ring)


def rational_functions(field: Ring[Any] | str, parameters: str | Iterable[str]) -> Ring[Any]:
    """The rational functions in one or more parameters over a field.

    >>> from rings import QQ
    >>> rational_functions(QQ, "a b")("1/a + 1/(2*b)")
    (a + 2*b)/(2*a*b)
    """
    field = as_ring(field)
    names = new_symbols(field, parameters)
    if not field.is_field:
        raise RingError(f"rational functions need a field, and {field} is not known to be one")
    is_prime_field = field.machine_model() is not None
    if len(names) > (limit := MAX_PARAMETERS if is_prime_field else MAX_NESTED_PARAMETERS):
        raise RingError(f"{field} takes at most {limit:,} parameters")
    if is_prime_field:
        return RationalFunctionField(field, names)
    for name in names:
        field = FractionField(PolynomialRing(field, name))
    return field
