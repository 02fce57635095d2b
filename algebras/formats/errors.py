"""What can be wrong with a file."""

from __future__ import annotations

from collections.abc import Iterable


class FormatError(ValueError):
    """A file cannot be read, or a format cannot hold a problem."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in known}
    if nearest := get_close_matches(word.lower(), by_lower, n=1):
        return f"did you mean {by_lower[nearest[0]]!r}?"
    return f"expected one of {', '.join(by_lower.values())}"
