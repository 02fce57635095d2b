"""Elements for rings whose arithmetic is done by values that cannot stand on their own.

FLINT's polynomials are mutable and cannot be hashed or pickled, and a residue needs its modulus.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from numbers import Integral, Rational
from typing import Any

from rings.errors import RingError
from rings.expressions import is_name
from rings.ring import Ring


def _operator(method: str, *, reflected: bool = False) -> Callable[[Element, object], Any]:
    def apply(self: Element, other: object) -> Any:
        ring = self._ring
        if not ring.is_element(other):
            if not isinstance(other, Rational):
                return NotImplemented
            other = ring(other)
        return getattr(ring, method)(*((other, self) if reflected else (self, other)))

    return apply


class Element:
    """An immutable element of one of the library's rings, made by calling the ring.

    It has `+ - * / **`, with elements of the same ring, integers and fractions.

    >>> from rings import parse_ring
    >>> t = parse_ring("QQ[t]")("t")
    >>> (t**2 - 1) / (2*t + 2)
    1/2*t - 1/2
    """

    __slots__ = ("_ring", "_value")

    def __init__(self, ring: ElementRing, value: Any) -> None:
        self._ring = ring
        self._value = value

    __add__ = __radd__ = _operator("add")
    __mul__ = __rmul__ = _operator("mul")
    __sub__, __rsub__ = _operator("sub"), _operator("sub", reflected=True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", reflected=True)

    def __neg__(self) -> Element:
        return self._ring.neg(self)

    def __pos__(self) -> Element:
        return self

    def __pow__(self, exponent: int) -> Element:
        if not isinstance(exponent, Integral):
            return NotImplemented
        return self._ring.power(self, int(exponent))

    def __bool__(self) -> bool:
        return self != self._ring.zero

    def __eq__(self, other: object) -> bool:
        if type(other) is Element:
            same_ring = self._ring is other._ring or self._ring == other._ring
            return same_ring and self._value == other._value
        if not isinstance(other, Rational):
            return NotImplemented
        try:
            return self == self._ring(other)
        except RingError:
            return False

    def __hash__(self) -> int:
        return hash(self._ring._data(self._value))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._ring, self._ring._data(self._value))

    def __repr__(self) -> str:
        return self._ring.format(self)


def _restore(ring: ElementRing, data: Any) -> Element:
    return Element(ring, ring._value(data))


class ElementRing(Ring[Element]):
    """A ring of `Element`s. Equal elements hold equal values."""

    #: The constructor's arguments.
    _arguments: tuple[Any, ...] = ()

    @abstractmethod
    def _data(self, value: Any) -> Hashable:
        """A value as picklable data. A constant gives that constant, so that it hashes as one."""

    @abstractmethod
    def _value(self, data: Any) -> Any:
        """The inverse of `_data`."""

    @abstractmethod
    def _name(self) -> str:
        """`name`, which is worked out once because elements compare their rings by it."""

    @cached_property
    def name(self) -> str:
        return self._name()

    def is_element(self, value: object) -> bool:
        return type(value) is Element and value._ring == self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments


def new_symbols(ring: Ring[Any], names: str | Iterable[str]) -> tuple[str, ...]:
    """Checked names for constants to adjoin to a ring."""
    found = tuple(names.replace(",", " ").split() if isinstance(names, str) else names)
    if not found:
        raise RingError(f"expected a name for what is adjoined to {ring}")
    taken = set(ring.symbols)
    for name in found:
        if not isinstance(name, str) or not is_name(name):
            raise RingError(f"{name!r} is not a name (a letter, then letters, digits or _)")
        if name in taken:
            raise RingError(f"the name {name!r} is used twice in a ring over {ring}")
        taken.add(name)
    return found


def new_symbol(ring: Ring[Any], name: str) -> str:
    """One checked name."""
    return new_symbols(ring, [name])[0]
