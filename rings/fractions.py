"""Fields of fractions: of any Euclidean domain, and of polynomials in several parameters."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable
from typing import Any, Generic, SupportsInt

from rings import machine_fractions, multivariate
from rings.element import SMALL, Element, ElementRing, new_symbols
from rings.errors import RingError
from rings.integers import QQ, ZZ
from rings.multivariate import Sparse
from rings.pacing import in_strides
from rings.printing import bracketed, format_power, format_terms
from rings.ring import AnyRing, E, Field, Ring
from rings.univariate import Polynomials
from rings.values import for_user

#: Over other fields than QQ and GF(p), each parameter is one more level of plain Python.
MAX_NESTED_PARAMETERS = 4
MAX_PARAMETERS = 1000


class _Pairs(Generic[E]):
    """Arithmetic on (numerator, denominator) in lowest terms, with a canonical denominator."""

    def __init__(
        self, one: E, unit: Callable[[E], E], *operations: Callable[[E, E], E], closed: bool = False
    ) -> None:
        """`closed` says that products and exact quotients of canonical elements are canonical."""
        self._one, self._unit, self._closed = one, unit, closed
        self._add, self._mul, self._divide, self._gcd = operations

    def cancel(self, a: E, b: E) -> tuple[E, E]:
        if b == self._one or (common := self._gcd(a, b)) == self._one:
            return a, b
        return self._divide(a, common), self._divide(b, common)

    def normalised(self, numerator: E, denominator: E) -> tuple[E, E]:
        if denominator != self._one and (unit := self._unit(denominator)) != self._one:
            return self._mul(unit, numerator), self._mul(unit, denominator)
        return numerator, denominator

    def add(self, a: tuple[E, E], b: tuple[E, E]) -> tuple[E, E]:
        (p, q), (r, s), mul = a, b, self._mul
        if q == s:
            total = self.cancel(self._add(p, r), q)
        elif (common := self._gcd(q, s)) == self._one:
            total = self._add(mul(p, s), mul(r, q)), mul(q, s)
        else:  # only a factor of both denominators can cancel
            q, s = self._divide(q, common), self._divide(s, common)
            numerator, common = self.cancel(self._add(mul(p, s), mul(r, q)), common)
            total = numerator, mul(mul(q, s), common)
        return total if self._closed else self.normalised(*total)

    def mul(self, a: tuple[E, E], b: tuple[E, E]) -> tuple[E, E]:
        (p, q), (r, s) = a, b
        if q == s == self._one:
            return self._mul(p, r), q
        (p, s), (r, q) = self.cancel(p, s), self.cancel(r, q)
        product = self._mul(p, r), self._mul(q, s)
        return product if self._closed else self.normalised(*product)


class _Fractions(ElementRing, Field[Element], Generic[E]):
    """Values are `_Pairs`."""

    _zero: E
    _one: E
    _pairs: _Pairs[E]
    _format: Callable[[E], str]

    def inverse(self, a: Element) -> Element:
        numerator, denominator = a.value
        if numerator == self._zero:
            raise RingError(f"division by zero in {self}")
        return Element(self, self._pairs.normalised(denominator, numerator), a.bulk)

    def format(self, a: Element) -> str:
        numerator, denominator = map(self._format, a.value)
        if a.value[1] == self._one:
            return numerator
        if "+" in numerator or "-" in numerator[1:]:
            numerator = f"({numerator})"
        return f"{numerator}/{bracketed(denominator)}"


class FractionField(_Fractions[E]):
    """The fractions of a Euclidean domain, made by `fraction_field`."""

    def __init__(self, base: Ring[E]) -> None:
        if not base.is_domain:
            raise RingError(f"{base} may have zero divisors, so it has no fractions")
        self.base, self._arguments = base, (base,)
        self._zero, self._one = base.zero, base.one
        operations = *base.operations(), base.divide, base.gcd
        self._pairs = _Pairs(base.one, base.canonical_unit, *operations)
        self._format, self.relations = base.format, base.relations
        self.symbols = {name: self.fraction(c, base.one) for name, c in base.symbols.items()}

    def fraction(self, numerator: E, denominator: E) -> Element:
        """The quotient of two elements of the base."""
        pair = for_user(self.base, numerator), for_user(self.base, denominator)
        return Element(self, self._pairs.normalised(*self._pairs.cancel(*pair)))

    def parts(self, a: Element) -> tuple[E, E]:
        """The numerator and the canonical denominator, in lowest terms."""
        numerator, denominator = a.value
        return numerator, denominator

    def add(self, a: Element, b: Element) -> Element:
        return Element(self, self._pairs.add(a.value, b.value))

    def mul(self, a: Element, b: Element) -> Element:
        return Element(self, self._pairs.mul(a.value, b.value))

    def _name(self) -> str:
        base = self.base
        if isinstance(base, Polynomials) and base.field.machine_model() is None:
            return f"{base.field}({base.variable})"
        return f"Frac({base})"

    def to_data(self, a: Element) -> Hashable:
        is_bare = a.value[1] == self._one and not isinstance(a.value[0], tuple)
        data: Hashable = a.value[0] if is_bare else a.value
        return data

    def from_data(self, data: Any) -> Element:
        pair = data if isinstance(data, tuple) else (data, self._one)
        return Element(self, tuple(for_user(self.base, part) for part in pair))

    def from_int(self, n: int) -> Element:
        return Element(self, (self.base.from_int(n), self._one))


def _decimal(coefficient: SupportsInt) -> str:
    return ZZ.format(ZZ.from_int(int(coefficient)))


def _measure(a: Element) -> int:
    a.bulk = multivariate.bulk(a.value[0]) + multivariate.bulk(a.value[1])
    return a.bulk


class RationalFunctionField(_Fractions[Sparse]):
    """QQ(a, b, …) or GF(p)(a, b, …), made by `rational_functions`.

    Over QQ the numerator and the denominator have integer coefficients.
    """

    def __init__(self, field: AnyRing, parameters: tuple[str, ...]) -> None:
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
        self._integers: AnyRing = field if isinstance(model, int) else ZZ
        self._zero, self._one = self._context.constant(0), self._context.constant(1)
        plain = operator.add, operator.mul, operator.truediv, type(self._one).gcd
        self._pairs = _Pairs(self._one, self._leading_unit, *plain, closed=True)
        self._watched_pairs = _Pairs(self._one, self._leading_unit, *multivariate.OPERATIONS)
        self._format, self.relations = self._format_polynomial, field.relations
        generators = zip(parameters, self._context.gens(), strict=True)
        self.symbols = {name: Element(self, (x, self._one)) for name, x in generators}

    def machine_fractions(self) -> machine_fractions.MachineFractions | None:
        modulus = model if isinstance(model := self.field.machine_model(), int) else 0
        if (
            type(self) is not RationalFunctionField  # a subclass may compute or print otherwise
            or len(self.parameters) > machine_fractions.MAX_PARAMETERS
            or any(bracketed(name) != name for name in self.parameters)  # the kernel would not
            or modulus > machine_fractions.MAX_MODULUS
        ):
            return None
        return machine_fractions.MachineFractions(self, self._context, modulus)

    def _leading_unit(self, polynomial: Sparse) -> Sparse:
        unit = self._integers.canonical_unit(int(polynomial.leading_coefficient()))
        return self._one if unit == 1 else self._context.constant(int(unit))

    def _format_polynomial(self, polynomial: Sparse) -> str:
        terms = zip(polynomial.monoms(), in_strides(polynomial.coeffs()), strict=True)
        return format_terms(
            ("*".join(filter(None, map(format_power, self.parameters, powers))), _decimal(c))
            for powers, c in terms
        )

    def _name(self) -> str:
        return f"{self.field}({','.join(self.parameters)})"

    def to_data(self, a: Element) -> Hashable:
        if all(p.is_constant() for p in a.value):
            numerator, denominator = (self.field(int(p.leading_coefficient())) for p in a.value)
            constant: Hashable = self.field.divide(numerator, denominator)
            return constant
        return tuple(tuple((tuple(map(int, e)), int(c)) for e, c in p.terms()) for p in a.value)

    def from_data(self, data: Any) -> Element:
        if isinstance(data, tuple):
            return Element(self, tuple(self._context.from_dict(dict(terms)) for terms in data))
        return self(data)

    def add(self, a: Element, b: Element) -> Element:
        if (bulk := a.bulk + b.bulk) > SMALL and (bulk := _measure(a) + _measure(b)) > SMALL:
            return Element(self, self._watched_pairs.add(a.value, b.value))
        p, q = value = self._pairs.add(a.value, b.value)
        return Element(self, value, bulk + len(p) + len(q))

    def mul(self, a: Element, b: Element) -> Element:
        if (bulk := a.bulk + b.bulk) > SMALL and (bulk := _measure(a) + _measure(b)) > SMALL:
            return Element(self, self._watched_pairs.mul(a.value, b.value))
        p, q = value = self._pairs.mul(a.value, b.value)
        return Element(self, value, bulk + len(p) + len(q))

    def from_int(self, n: int) -> Element:
        return Element(self, (self._context.constant(int(self._integers.from_int(n))), self._one))


def fractions_of(ring: AnyRing) -> AnyRing:
    """The field of fractions of a Euclidean domain."""
    if ring.is_field:
        return ring
    return QQ if ring == ZZ else FractionField(ring)


def functions_over(field: AnyRing, parameters: str | Iterable[str]) -> AnyRing:
    """The rational functions in one or more parameters over a field."""
    names = new_symbols(field, parameters)
    if not field.is_field:
        raise RingError(f"rational functions need a field, and {field} is not known to be one")
    is_prime_field = field.machine_model() is not None
    if len(names) > (limit := MAX_PARAMETERS if is_prime_field else MAX_NESTED_PARAMETERS):
        raise RingError(f"{field} takes at most {limit:,} parameters")
    if is_prime_field:
        return RationalFunctionField(field, names)
    for name in names:
        field = FractionField(Polynomials(field, name))
    return field
