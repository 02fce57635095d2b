"""Reading sums of products of coefficients and noncommuting letters."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Generic

from rings.errors import ParseError, RingError
from rings.ring import E, Ring
from rings.vectors import add_multiple, concatenate

_TOKEN = re.compile(r"\d+|[^\W\d]\w*|\S")


def is_name(text: str) -> bool:
    """Whether the parser reads this as one name."""
    return re.fullmatch(r"[^\W\d]\w*", text) is not None


def parse_terms(
    ring: Ring[E], letters: Mapping[str, str], text: str, inverses: Mapping[str, str] | None = None
) -> dict[str, E]:
    """The non-zero coefficients by word.

    `letters` gives the character for each variable, and `inverses` the inverse word of each
    character that may have a negative exponent.
    """
    return _Parser(ring, letters, text, inverses or {}).equation()


class _Parser(Generic[E]):
    def __init__(
        self, ring: Ring[E], letters: Mapping[str, str], text: str, inverses: Mapping[str, str]
    ) -> None:
        self.inverses = inverses
        self.ring, self.letters, self.text = ring, letters, text
        self.tokens = [("", len(text))]
        self.tokens += reversed([(m[0], m.start()) for m in _TOKEN.finditer(text)])

    def take(self, *options: str) -> str:
        return self.tokens.pop()[0] if self.tokens[-1][0] in options else ""

    def fail(self, cause: str) -> ParseError:
        return ParseError(cause, self.text, self.tokens[-1][1])

    def equation(self) -> dict[str, E]:
        terms = self.sum()
        if self.take("="):
            add_multiple(self.ring, terms, self.ring.from_int(-1), self.sum())
        if len(self.tokens) > 1:
            raise self.fail(f"unexpected {self.tokens[-1][0]!r}")
        return terms

    def sum(self) -> dict[str, E]:
        terms: dict[str, E] = {}
        sign = self.take("+", "-") or "+"
        while sign:
            add_multiple(self.ring, terms, self.ring.from_int(int(sign + "1")), self.product())
            sign = self.take("+", "-")
        return terms

    def product(self) -> dict[str, E]:
        terms = self.power()
        while operator := self.take("*", "/"):
            factor = self.power()
            if operator == "*":
                terms = concatenate(self.ring, terms, factor)
                continue
            if list(factor) != [""]:
                raise self.fail("only a non-zero constant can divide")
            try:
                terms = {w: self.ring.divide(c, factor[""]) for w, c in terms.items()}
            except RingError as error:
                raise self.fail(str(error)) from None
        return terms

    def power(self) -> dict[str, E]:
        base = self.atom()
        if not self.take("^"):
            return base
        if self.take("-"):
            if len(base) != 1 or not set(*base) <= set(self.inverses):
                raise self.fail("this has no inverse")
            ((word, value),) = base.items()
            base = {"".join(self.inverses[c] for c in reversed(word)): self.ring.inverse(value)}
        if not self.tokens[-1][0].isdecimal():
            raise self.fail("expected an exponent")
        terms = {"": self.ring.one}
        for _ in range(int(self.tokens.pop()[0])):
            terms = concatenate(self.ring, terms, base)
        return terms

    def atom(self) -> dict[str, E]:
        if self.take("("):
            terms = self.sum()
            if not self.take(")"):
                raise self.fail("expected ')'")
            return terms
        token = self.tokens[-1][0]
        if token in self.letters:
            word, value = self.letters[token], self.ring.one
        elif token in self.ring.symbols:
            word, value = "", self.ring.symbols[token]
        elif token.isdecimal():
            word, value = "", self.ring.from_int(int(token))
        else:
            raise self.fail(f"unknown variable {token!r}" if token else "expected a term")
        self.tokens.pop()
        return {} if value == self.ring.zero else {word: value}
