"""Polynomials as text that parses back."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from rewrite.orders import Word

_COMPOUND = re.compile(r"[^^][-+]")


def format_word(names: Sequence[str], word: Word) -> str:
    """A coded word, with runs of a letter as powers; empty for the empty word."""
    runs = ((names[ord(letter)], len(list(run))) for letter, run in groupby(word))
    return "*".join(name if count == 1 else f"{name}^{count}" for name, count in runs)


def format_terms(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of (word, coefficient) pairs that are text already."""
    parts = []
    for word, coefficient in terms:
        if _COMPOUND.search(coefficient):
            sign, factor = " + ", f"({coefficient})"
        elif coefficient.startswith("-"):
            sign, factor = " - ", coefficient[1:]
        else:
            sign, factor = " + ", coefficient
        parts += [sign, factor if not word else word if factor == "1" else f"{factor}*{word}"]
    if not parts:
        return "0"
    parts[0] = "-" if parts[0] == " - " else ""
    return "".join(parts)
