"""Words as text that parses back."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from rewrite.orders import Word
from rings.printing import format_power


def format_word(names: Sequence[str], word: Word) -> str:
    """A coded word, with runs of a letter as powers; empty for the empty word."""
    return "*".join(format_power(names[ord(x)], len(list(run))) for x, run in groupby(word))
