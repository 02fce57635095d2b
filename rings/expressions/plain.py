"""The fast way to read a sum that is written out, as printed polynomials and large files are.

The text is cut at its signs, and each piece is looked up in a table that fills itself. Anything
unusual raises `KeyError` and is left to the general parser, which also words all errors.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from gmpy2 import mpz

from rings.expressions.limits import MAX_WORD_LENGTH
from rings.ring import E, Ring

V = TypeVar("V")


def integer(digits: str) -> int:
    """As `int`, which refuses long numbers because it reads them in quadratic time."""
    return int(digits) if len(digits) < 600 else int(mpz(digits))


class _Table(dict[str, V]):
    __slots__ = ("_make",)

    def __init__(self, make: Callable[[str], V]) -> None:
        self._make = make

    def __missing__(self, key: str) -> V:
        value = self[key] = self._make(key)
        return value


class PlainSums(Generic[E]):
    """Reads sums such as `3*x^2*y - 1/2*z + 1`."""

    def __init__(self, ring: Ring[E], letters: Mapping[str, str]) -> None:
        self._ring, self._letters = ring, letters
        self._terms, self._words = _Table(self._term), _Table(self._word)
        self._powers, self._numbers = _Table(self._power), _Table(self._number)
        self._has_zero = False

    def read(self, text: str) -> dict[str, E] | None:
        """The non-zero coefficients by word, or None if the text is not that plain."""
        if "(" in text:
            return None
        pieces = text.replace("-", "+-").split("+")
        if not pieces[0].strip() and len(pieces) > 1:
            del pieces[0]
        try:
            terms = dict(map(self._terms.__getitem__, pieces))
        except KeyError:
            return None
        if len(terms) == len(pieces) and not self._has_zero:
            return terms
        ring, terms = self._ring, {}
        for word, value in map(self._terms.__getitem__, pieces):
            terms[word] = ring.add(terms[word], value) if word in terms else value
        return {word: value for word, value in terms.items() if value != ring.zero}

    def _term(self, piece: str) -> tuple[str, E]:
        piece, sign = piece.strip(), ""
        if piece[:1] == "-":
            piece, sign = piece[1:].lstrip(), "-"
        if not "0" <= piece[:1] <= "9":
            return self._words[piece], self._numbers[sign + "1"]
        number, star, word = piece.partition("*")
        return self._words[word] if star else "", self._numbers[sign + number]

    def _word(self, text: str) -> str:
        word = "".join(map(self._powers.__getitem__, text.split("*")))
        if len(word) > MAX_WORD_LENGTH:
            raise KeyError(text)
        return word

    def _power(self, text: str) -> str:
        name, caret, exponent = text.strip().partition("^")
        if not caret:
            return self._letters[name]
        if len(exponent) > 2 or not _is_number(exponent):
            raise KeyError(text)
        return self._letters[name] * int(exponent)

    def _number(self, text: str) -> E:
        ring, (above, slash, below) = self._ring, text.strip().partition("/")
        if not _is_number(above.removeprefix("-")) or (slash and not _is_number(below)):
            raise KeyError(text)
        value = ring.from_int(integer(above))
        if slash:
            divisor = ring.from_int(integer(below))
            if divisor == ring.zero or not (ring.is_field or ring.is_unit(divisor)):
                raise KeyError(text)
            value = ring.divide(value, divisor)
        self._has_zero |= value == ring.zero
        return value


def _is_number(text: str) -> bool:
    return text.isascii() and text.isdigit()
