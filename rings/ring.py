"""The Euclidean ring protocol, and all that follows from it."""

from __future__ import annotations

import operator
from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from inspect import signature
from numbers import Integral, Rational
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeAlias

from rings.arithmetic import E as E
from rings.arithmetic import MachineModel as MachineModel
from rings.coded import RingType, with_marks
from rings.errors import BrokenRingError, RingError, abridged
from rings.expressions import parse_terms
from rings.marks import Marked
from rings.pacing import foresee


class Factor(NamedTuple):
    """base^exponent. `is_prime` is False where the ring could not finish factoring."""

    base: Any
    exponent: int
    is_prime: bool


class Ring(Generic[E], metaclass=RingType):
    """A commutative Euclidean ring, zero divisors allowed.

    The ring is an object and its elements are bare values: immutable, hashable, picklable and
    compared with `==`. A new ring gives `from_int`, `divmod`, `size` and `canonical_unit`. It
    adds `add` and `mul` if its elements lack `+` and `*`, and `annihilator` if it has zero
    divisors. Everything else is derived.

    Elements may be coded as ints, tuples or other values of Python's own. The ring's methods then
    see the codes, and their callers get them marked, with the ring's operators.
    """

    #: A promise that every non-zero element is a unit. It only ever saves work.
    is_field: bool = False
    #: The named constants that text may use, such as `t` in K[t].
    symbols: Mapping[str, E] = MappingProxyType({})
    #: Texts that are zero here, such as `i^2 + 1`. A ring map must send them to zero.
    relations: tuple[str, ...] = ()

    @abstractmethod
    def from_int(self, n: int) -> E:
        """The image of an integer."""

    @abstractmethod
    def divmod(self, a: E, b: E) -> tuple[E, E]:
        """For b ≠ 0, (q, r) with a = q·b + r, where r is zero or of smaller size than b.

        The remainder must be canonical: the same for a and for a + k·b.
        """

    @abstractmethod
    def size(self, a: E) -> int:
        """The Euclidean size of a non-zero element, a natural number."""

    @abstractmethod
    def canonical_unit(self, a: E) -> E:
        """For a ≠ 0, a unit u such that u·a is the same for all associates of a; 1 for units."""

    def add(self, a: E, b: E) -> E:
        """a + b."""
        return operator.add(a, b)  # type: ignore[no-any-return]

    def mul(self, a: E, b: E) -> E:
        """a·b."""
        return operator.mul(a, b)  # type: ignore[no-any-return]

    def annihilator(self, a: E) -> E:
        """A generator of the ideal of all x with x·a = 0."""
        return self.one if a == self.zero else self.zero

    def format(self, a: E) -> str:
        """Text for a in integers, `symbols`, `+ - * / ^` and brackets, so that it parses back."""
        return str(a)

    def is_element(self, value: object) -> bool:
        """Whether the value is an element as it stands."""
        return type(value) is type(self.zero)

    def factor(self, a: E) -> list[Factor]:
        """For a ≠ 0, powers of pairwise coprime canonical non-units whose product is a's associate.

        This never takes long: what the ring cannot factor quickly is left whole, and not marked
        as prime. No basis depends on it.
        """
        return [] if self.is_unit(a) else [Factor(self.associate(a), 1, False)]

    def machine_model(self) -> MachineModel | None:
        """The kernel arithmetic that is exactly this ring's, if there is one."""
        return None

    def machine_fractions(self) -> object | None:
        """What lets the kernel compute in a field of rational functions, if this is one."""
        return None

    @property
    def name(self) -> str:
        """The name that problem files use. Rings of one class and one name are equal."""
        return self._name_from_arguments

    @cached_property
    def _name_from_arguments(self) -> str:
        """The class, with the plain arguments that it keeps in attributes of the same names."""
        values = [
            f"{name}={value!r}"
            for name, parameter in signature(type(self)).parameters.items()
            if name != "name"
            and isinstance(value := getattr(self, name, None), _PLAIN_ARGUMENTS)
            and value != parameter.default
        ]
        return type(self).__name__ + (f"({', '.join(values)})" if values else "")

    @property
    def is_domain(self) -> bool:
        """Whether the ring is known to have no zero divisors."""
        return self.is_field or type(self).annihilator is Ring.annihilator

    @cached_property
    def zero(self) -> E:
        """The element 0."""
        return self.from_int(0)

    @cached_property
    def one(self) -> E:
        """The element 1."""
        return self.from_int(1)

    def operations(self) -> tuple[Callable[[E, E], E], Callable[[E, E], E]]:
        """`add` and `mul` in their cheapest form, for inner loops."""
        kind = type(self)
        return (
            operator.add if kind.add is Ring.add else self.add,
            operator.mul if kind.mul is Ring.mul else self.mul,
        )

    @cached_property
    def _minus_one(self) -> E:
        return self.from_int(-1)

    def neg(self, a: E) -> E:
        """-a."""
        return self.mul(self._minus_one, a)

    def sub(self, a: E, b: E) -> E:
        """a - b."""
        return self.add(a, self.neg(b))

    def power(self, a: E, exponent: int) -> E:
        """a to an integer power, which may be negative if a is a unit."""
        if exponent < 0:
            a, exponent = self.inverse(a), -exponent
        result = self.one
        for bit in bin(exponent)[2:]:
            foresee()
            result = self.mul(result, result)
            if bit == "1":
                result = self.mul(result, a)
        return result

    def rem(self, a: E, b: E) -> E:
        """The canonical representative of a modulo b; a itself if b is zero."""
        return a if b == self.zero else self.divmod(a, b)[1]

    def divides(self, a: E, b: E) -> bool:
        """Whether b is a multiple of a."""
        return self.rem(b, a) == self.zero

    def is_unit(self, a: E) -> bool:
        """Whether a has an inverse."""
        return self.divides(a, self.one)

    def divide(self, a: E, b: E) -> E:
        """Some q with q·b = a. Raises `RingError` if there is none."""
        if b == self.zero:
            raise RingError(f"division by zero in {self}")
        quotient, remainder = self.divmod(a, b)
        if remainder != self.zero:
            raise RingError(f"{self.format(b)} does not divide {self.format(a)} in {self}")
        return quotient

    def inverse(self, a: E) -> E:
        """The inverse of a unit."""
        return self.divide(self.one, a)

    def associate(self, a: E) -> E:
        """The canonical generator of the ideal (a)."""
        return a if a == self.zero else self.mul(self.canonical_unit(a), a)

    def gcd_matrix(self, a: E, b: E) -> tuple[E, E, E, E, E]:
        """(g, s, t, u, v): an invertible matrix with s·a + t·b = g = gcd(a, b), u·a + v·b = 0."""
        s, t, u, v = self.one, self.zero, self.zero, self.one
        while b != self.zero:
            q, r = self._checked_divmod(a, b)
            a, b = b, r
            s, t, u, v = u, v, self.sub(s, self.mul(q, u)), self.sub(t, self.mul(q, v))
        unit = self.one if a == self.zero else self.canonical_unit(a)
        return self.mul(unit, a), self.mul(unit, s), self.mul(unit, t), u, v

    def _checked_divmod(self, a: E, b: E) -> tuple[E, E]:
        foresee()
        q, r = self.divmod(a, b)
        if r != self.zero and not 0 <= self.size(r) < self.size(b):
            raise BrokenRingError(
                f"{self} breaks Euclidean descent: {self.format(a)} divided by {self.format(b)} "
                f"leaves {self.format(r)}, which is not smaller"
            )
        return q, r

    def bezout(self, a: E, b: E) -> tuple[E, E, E]:
        """(g, s, t) with s·a + t·b = g = gcd(a, b)."""
        return self.gcd_matrix(a, b)[:3]

    def gcd(self, a: E, b: E) -> E:
        """The canonical generator of the ideal (a, b)."""
        while b != self.zero:
            a, b = b, self._checked_divmod(a, b)[1]
        return self.associate(a)

    def lcm(self, a: E, b: E) -> E:
        """The canonical generator of the intersection of (a) and (b)."""
        return self.associate(self.mul(self.gcd_matrix(a, b)[3], a))

    def __call__(self, value: Any) -> E:
        """An element from an element, an integer, a fraction or text."""
        if (kind := type(value)) is int:
            return self.from_int(value)
        # These have a meaning of their own, whatever the ring's elements look like.
        if kind.__name__ not in ("bool", "str", "mpz", "Fraction") and self.is_element(value):
            return value  # type: ignore[no-any-return]
        if isinstance(value, Marked):
            raise RingError(f"{value.ring.format(value)} is in {value.ring}, not in {self}")
        if isinstance(value, Integral):
            return self.from_int(int(value))
        if isinstance(value, Rational):
            return self.divide(self(int(value.numerator)), self(int(value.denominator)))
        if isinstance(value, str):
            return parse_terms(self, {}, value).get("", self.zero)
        raise RingError(f"{abridged(repr(value))} ({kind.__name__}) is not an element of {self}")

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Ring)
            and self.__class__ is other.__class__
            and self.name == other.name
        )

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return self.name

    def __getstate__(self) -> object:
        """For a user's ring, whose constructor is unknown: its attributes, less what is cached."""
        state: Any = super().__getstate__()
        attributes, slots = state if isinstance(state, tuple) else (state, None)
        kept = {
            name: value
            for name, value in (attributes or {}).items()
            if not isinstance(getattr(Ring, name, None), cached_property)
        }
        return (kept, slots) if slots else kept

    def __setstate__(self, state: Any) -> None:
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        vars(self).update(attributes or {})
        for name, value in slots.items():
            object.__setattr__(self, name, value)
        with_marks(self)


#: A ring whose elements are of no concern, or not known before it is made.
AnyRing: TypeAlias = Ring[Any]

_PLAIN_ARGUMENTS = (Rational, str, tuple, Ring, Marked)


class Field(Ring[E]):
    """A field. A new one gives `from_int` and `inverse`."""

    is_field = True

    @abstractmethod
    def inverse(self, a: E) -> E:
        """The inverse of a non-zero element."""

    def divmod(self, a: E, b: E) -> tuple[E, E]:
        return self.mul(a, self.inverse(b)), self.zero

    def size(self, a: E) -> int:
        return 0

    def canonical_unit(self, a: E) -> E:
        return self.inverse(a)
