"""Sums of terms as text that parses back."""

from __future__ import annotations

import re
from collections.abc import Iterable

_COMPOUND = re.compile(r"[^^][-+]")


def format_terms(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of (monomial, coefficient) pairs that are text already."""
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


def format_power(name: str, exponent: int) -> str:
    """A power of a symbol; empty for the exponent 0."""
    return "" if exponent == 0 else name if exponent == 1 else f"{name}^{exponent}"


def bracketed(text: str) -> str:
    """The text as a divisor: in brackets unless it is a number, a symbol or a power of one."""
    return text if re.fullmatch(r"\w+(\^\d+)?", text) else f"({text})"
