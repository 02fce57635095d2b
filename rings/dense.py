"""Polynomials in one variable as bare values: FLINT's where it has them, else plain Python."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from itertools import zip_longest
from math import log2
from typing import Any, NamedTuple, TypeAlias

from gmpy2 import mpq

from rings import costs
from rings.costs import Cost
from rings.element import SMALL, Element
from rings.pacing import foresee, in_strides
from rings.ring import AnyRing

#: An `fmpq_poly`, `nmod_poly`, `fmpz_mod_poly` or `DensePolynomial`.
Dense: TypeAlias = Any
#: An element of the field, or FLINT's form of one.
Scalar: TypeAlias = Any

#: Polynomials whose bulks add up to no more than this have a gcd with cofactors in milliseconds.
TINY = 160
#: A sum or a product is as quick, if the bulk times the length is within this.
_QUICK = 1 << 18
#: A division that would take more goes in halves.
_STEP = Cost(0.25, 1 << 24)
_PRIME = 2**62 - 57
_QUICK_BEZOUT_SECONDS = 0.002
#: Guessing cofactors pays only while the modulus is within this part of the resultant's length.
_GUESSED_PART = 0.25
#: Cofactors of a polynomial with no more terms are not much larger than the other polynomial.
_FEW_TERMS = 10


class DensePolynomial:
    """A polynomial over any field, with as much of FLINT's interface as the rings use."""

    __slots__ = ("_coefficients", "_field")

    def __init__(self, field: AnyRing, coefficients: Sequence[Scalar]) -> None:
        self._field, self._coefficients = field, list(coefficients)
        while self._coefficients and self._coefficients[-1] == field.zero:
            self._coefficients.pop()

    def coeffs(self) -> list[Scalar]:
        return self._coefficients

    def __len__(self) -> int:
        return len(self._coefficients)

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def left_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self._field, [self._field.zero] * places + self._coefficients)

    def right_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self._field, self._coefficients[places:])

    def __getitem__(self, power: int) -> Scalar:
        return self._coefficients[power]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DensePolynomial) and self._coefficients == other._coefficients

    def __add__(self, other: DensePolynomial) -> DensePolynomial:
        field = self._field
        pairs = zip_longest(
            in_strides(self._coefficients), in_strides(other._coefficients), fillvalue=field.zero
        )
        return DensePolynomial(field, [field.add(a, b) for a, b in pairs])

    def _add_shifted(self, target: list[Scalar], factor: Scalar, shift: int) -> None:
        add, mul = self._field.operations()
        if factor != self._field.zero:
            if len(target) > 8:
                foresee()
            for power, coefficient in enumerate(in_strides(self._coefficients), shift):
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


class Shape(NamedTuple):
    """The number of coefficients, and the bits of the longest and of a common denominator."""

    length: int
    height: int
    denominator: int = 0

    @property
    def bits(self) -> int:
        return self.length * (self.height + 64)


class Representation(ABC):
    """How the polynomials over one field are held, and what their operations cost."""

    @abstractmethod
    def polynomial(self, coefficients: Sequence[Scalar]) -> Dense:
        """The polynomial with these field elements as coefficients, the constant first."""

    def _scalar(self, coefficient: Scalar) -> Scalar:
        """The field element for one of a polynomial's own coefficients."""
        return coefficient

    def coefficients(self, p: Dense, is_small: bool) -> list[Scalar]:
        """The inverse of `polynomial`."""
        return list(map(self._scalar, in_strides(p.coeffs())))

    def leading_coefficient(self, p: Dense, is_small: bool) -> Scalar:
        return self._scalar(p[p.degree()])

    def mirrored(self, p: Dense, length: int) -> Dense:
        """The first so many coefficients, which are all of them, in reverse order."""
        return self.polynomial(p.coeffs()[::-1]).left_shift(length - len(p)) if len(p) else p

    def shape(self, p: Dense) -> Shape:
        return Shape(len(p), 0)

    def measure(self, a: Element) -> int:
        """Set the bulk of an element whose value is a polynomial."""
        a.bulk = len(a.value) + 1
        return a.bulk

    def growth(self, modulus: Dense) -> int:
        """What reducing a product by this modulus may add to its bulk."""
        return len(modulus)

    def before(self, cost: Callable[[Shape, Shape], Cost], a: Element, b: Element) -> int:
        """Foresee a sum or a product. Returns its bulk."""
        if (bulk := self.measure(a) + self.measure(b)) <= SMALL:
            return bulk
        if bulk * (len(a.value) + len(b.value)) <= _QUICK:
            foresee()
        else:
            shape = self.shape(a.value)
            cost(shape, shape if a.value is b.value else self.shape(b.value)).announce()
        return bulk

    def sum_cost(self, p: Shape, q: Shape) -> Cost:
        return costs.storage(max(p.bits, q.bits))

    def product_cost(self, p: Shape, q: Shape) -> Cost:
        return costs.storage(p.bits + q.bits)

    def cofactor_bits(self, p: Dense, q: Dense) -> int:
        """About how long the numbers in Bézout cofactors get, where that is a cause of swell."""
        return 0

    def divmod(self, p: Dense, q: Dense) -> tuple[Dense, Dense]:
        """Division with remainder, within the limits."""
        quotient, remainder = divmod(p, q)
        return quotient, remainder


class _Plain(Representation):
    """Over any field. The loops ask the guard themselves."""

    def __init__(self, field: AnyRing) -> None:
        self._field = field

    def polynomial(self, coefficients: Sequence[Scalar]) -> Dense:
        return DensePolynomial(self._field, coefficients)


class Flint(Representation):
    """FLINT's polynomials, which also have gcds and factors. No operation can be interrupted."""

    def product_cost(self, p: Shape, q: Shape) -> Cost:
        shorter = min(p.length, q.length)
        width = p.height + q.height + shorter.bit_length()
        # Term by term, or packed into two integers.
        plain = costs.product(p.height, q.height).then(Cost(2e-9)).times(p.length * q.length)
        work = plain if shorter < 8 else costs.product(p.length * width, q.length * width)
        result = costs.storage((p.length + q.length) * (width + 64))
        return Cost(work.seconds + result.seconds, work.memory + result.memory)

    @abstractmethod
    def gcd(self, p: Dense, q: Dense) -> Dense:
        """The monic gcd, within the limits."""

    @abstractmethod
    def bezout_cost(self, p: Dense, q: Dense) -> Cost:
        """That of `xgcd` for coprime polynomials."""

    def bezout(self, p: Dense, q: Dense) -> tuple[Dense, Dense]:
        """For coprime polynomials, s and t of least degree with s·p + t·q = 1."""
        self.bezout_cost(p, q).announce()
        _, s, t = p.xgcd(q)
        return s, t

    def factor(self, p: Dense) -> list[tuple[Dense, int]]:
        """The irreducible factors with their exponents."""
        return list(p.factor()[1])


class _Modular(Flint):
    def __init__(self, prime: int) -> None:
        import flint

        self._height, self._is_short = prime.bit_length(), prime < 2**63
        self._words = self._height // 64 + 1
        self._make: Callable[[list[Scalar]], Dense] = (
            (lambda cs: flint.nmod_poly(cs, prime))
            if self._is_short
            else flint.fmpz_mod_poly_ctx(prime)
        )

    def polynomial(self, coefficients: Sequence[Scalar]) -> Dense:
        return self._make(list(coefficients))

    def _scalar(self, coefficient: Scalar) -> Scalar:
        return int(coefficient)

    def shape(self, p: Dense) -> Shape:
        return Shape(len(p), self._height)

    def measure(self, a: Element) -> int:
        a.bulk = len(a.value) * self._words + 1
        return a.bulk

    def _division_cost(self, p: Shape, q: Shape) -> Cost:
        return self.product_cost(p._replace(length=max(p.length - q.length, 0) + 1), q).times(4)

    def divmod(self, p: Dense, q: Dense) -> tuple[Dense, Dense]:
        self._division_cost(self.shape(p), self.shape(q)).announce()
        return super().divmod(p, q)

    def _gcd_cost(self, p: Shape, q: Shape) -> Cost:
        short, long = sorted((p, q))
        halving = self.product_cost(short, short).times(2 * log2(short.length + 1))
        return self._division_cost(long, short).then(halving)

    def gcd(self, p: Dense, q: Dense) -> Dense:
        self._gcd_cost(self.shape(p), self.shape(q)).announce()
        return p.gcd(q)

    def bezout_cost(self, p: Dense, q: Dense) -> Cost:
        cost = self._gcd_cost(self.shape(p), self.shape(q)).times(1.5)
        # For a long prime, python-flint takes Euclid's quadratic algorithm.
        return cost if self._is_short else cost.then(Cost(1.5e-7 * self._words * len(p) * len(q)))


class _Rational(Flint):
    def __init__(self) -> None:
        import flint

        self._flint = flint

    def polynomial(self, coefficients: Sequence[Scalar]) -> Dense:
        flint, fractions = self._flint, []
        for c in in_strides(coefficients):
            if c.__sizeof__() > costs.LONG_BYTES:
                costs.gcd(c.numerator.bit_length(), c.denominator.bit_length()).announce()
            fractions.append(flint.fmpq(int(c.numerator), int(c.denominator)))
        return flint.fmpq_poly(fractions)

    def _scalar(self, coefficient: Scalar) -> Scalar:
        return mpq(int(coefficient.p), int(coefficient.q))

    def _some_coefficients(self, p: Dense, powers: range) -> list[Scalar]:
        """Each is brought to lowest terms, by FLINT and again by GMP."""
        _, height, denominator = self.shape(p)
        cost, found = costs.gcd(height, denominator).times(2), []
        for power in powers:
            cost.announce()
            found.append(self._scalar(p[power]))
        return found

    def coefficients(self, p: Dense, is_small: bool) -> list[Scalar]:
        if is_small or self._bulk(p) <= SMALL:
            return list(map(self._scalar, p.coeffs()))
        return self._some_coefficients(p, range(len(p)))

    def leading_coefficient(self, p: Dense, is_small: bool) -> Scalar:
        if is_small or self._bulk(p) <= SMALL:
            return self._scalar(p[p.degree()])
        return self._some_coefficients(p, range(p.degree(), len(p)))[0]

    def mirrored(self, p: Dense, length: int) -> Dense:
        if len(p) > _FEW_TERMS:
            self.sum_cost(shape := self.shape(p), shape).announce()
        return self._flint.fmpq_poly(p.numer().coeffs()[::-1], p.denom()).left_shift(
            length - len(p)
        )

    def shape(self, p: Dense) -> Shape:
        return Shape(len(p), p.numer().height_bits(), p.denom().bit_length())

    def _bulk(self, p: Dense) -> int:
        return len(p) + int(p.numer().height_bits() + p.denom().bit_length()) // 4 + 1

    def measure(self, a: Element) -> int:
        a.bulk = self._bulk(a.value)
        return a.bulk

    def growth(self, modulus: Dense) -> int:
        return len(modulus) * (self._bulk(modulus) - len(modulus))

    def sum_cost(self, p: Shape, q: Shape) -> Cost:
        return costs.gcd(p.denominator, q.denominator).then(
            costs.product(p.height, q.denominator).times(p.length),
            costs.product(q.height, p.denominator).times(q.length),
            costs.storage(p.bits + q.bits + p.length * q.denominator + q.length * p.denominator),
        )

    def product_cost(self, p: Shape, q: Shape) -> Cost:
        if p is q:  # nothing cancels in a square
            return super().product_cost(p, q)
        cancelling = costs.gcd(p.height, q.denominator), costs.gcd(q.height, p.denominator)
        return super().product_cost(p, q).then(*cancelling)

    def divmod(self, p: Dense, q: Dense) -> tuple[Dense, Dense]:
        if (steps := len(p) - len(q) + 1) <= 0:
            return super().divmod(p, q)
        # Each step may lengthen the coefficients by those of q. In an exact division none does,
        # which only the first half can tell.
        dividend, divisor = self.shape(p), self.shape(q)
        height = dividend.height + steps * divisor.height
        work = costs.product(height, divisor.height).times(steps * len(q) / 2)
        work = work.then(costs.gcd(height, dividend.denominator + steps * divisor.height))
        cost = Cost(work.seconds, work.memory + len(p) * height / 4)
        if (
            steps == 1
            or len(q) == 1
            or (cost.seconds < _STEP.seconds and cost.memory < _STEP.memory)
        ):
            (self.product_cost(dividend, divisor) if len(q) == 1 else cost).announce()
            return super().divmod(p, q)
        half = steps // 2
        high, rest = self.divmod(p.right_shift(half), q)
        low, rest = self.divmod(self._joined(rest, p.truncate(half), half), q)
        return self._joined(high, low, half), rest

    def _joined(self, high: Dense, low: Dense, places: int) -> Dense:
        self.sum_cost(self.shape(high), self.shape(low)).announce()
        return high.left_shift(places) + low

    def gcd(self, p: Dense, q: Dense) -> Dense:
        (m, j, _), (n, k, _) = self.shape(p), self.shape(q)
        cost = Cost(3e-12 * max(m, n) * min(j, k) ** 2, (m * j + n * k) / 2)
        cost = cost.then(costs.gcd(j, j).times(m > 1), costs.gcd(k, k).times(n > 1))
        cost = cost.then(costs.gcd(128 * m, 128 * n))
        if cost.seconds > 0.01 and m and n:
            # The common case, coprime polynomials, shows modulo one prime.
            images = [self._flint.nmod_poly(f.numer(), _PRIME) for f in (p, q)]
            if len(images[0]) == m and len(_Modular(_PRIME).gcd(*images)) == 1:
                return self._flint.fmpq_poly([1])
        cost.announce()
        return p.gcd(q)

    def _primitive_shape(self, p: Dense) -> Shape:
        length, height, _ = self.shape(p)
        costs.gcd(height, height).times(length > 1).announce()
        return Shape(length, height - p.numer().content().bit_length() + 1)

    def bezout_cost(self, p: Dense, q: Dense) -> Cost:
        return self._resultant_cost(self._primitive_shape(p), self._primitive_shape(q))

    def cofactor_bits(self, p: Dense, q: Dense) -> int:
        if min(len(p), len(q)) <= _FEW_TERMS:
            return 0
        return len(p) * self.shape(q).height + len(q) * self.shape(p).height

    def bezout(self, p: Dense, q: Dense) -> tuple[Dense, Dense]:
        if min(len(p), len(q)) < 3 or self.bezout_cost(p, q).seconds < _QUICK_BEZOUT_SECONDS:
            return super().bezout(p, q)
        from rings.rational_inverses import guessed_inverses

        bits = self._resultant_bits(self._primitive_shape(p), self._primitive_shape(q))
        for s in guessed_inverses(p, q, bits * _GUESSED_PART):
            self.product_cost(self.shape(s), self.shape(p)).announce()
            t, rest = self.divmod(1 - s * p, q)
            if not len(rest):
                return s, t
        return super().bezout(p, q)

    def _resultant_bits(self, p: Shape, q: Shape) -> float:
        return sum((f.length - 1) * (g.height + log2(g.length) / 2) for f, g in ((p, q), (q, p)))

    def _resultant_cost(self, p: Shape, q: Shape) -> Cost:
        if min(p.length, q.length) == 1:
            return costs.gcd(p.height, q.height)
        # The cofactors are as long as the resultant, and are found one prime at a time.
        bits, length = self._resultant_bits(p, q), (p.length + q.length) / 2
        seconds = 3.5e-12 * length * bits**2 + 3e-10 * p.length * q.length * bits
        return Cost(seconds, length * bits)

    def factor(self, p: Dense) -> list[tuple[Dense, int]]:
        shape = self.shape(p)
        Cost(7e-7 * shape.length * (shape.height + shape.length), 2 * shape.bits).announce()
        return super().factor(p)


def representation(field: AnyRing) -> Representation:
    """The fastest polynomials over this field."""
    model = field.machine_model()
    if model == "rationals":
        return _Rational()
    return _Modular(model) if isinstance(model, int) else _Plain(field)
