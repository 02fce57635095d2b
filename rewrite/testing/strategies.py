"""Hypothesis strategies for words and their orders."""

from __future__ import annotations

from hypothesis import strategies as st
from hypothesis.strategies import SearchStrategy

from rewrite.orders import ORDER_NAMES, Word, WordOrder


def words(alphabet: str, *, min_length: int = 0, max_length: int = 8) -> SearchStrategy[Word]:
    """Words over an alphabet. They shrink towards short words in its first letters."""
    if not alphabet:
        return st.just("")
    letters = st.sampled_from(alphabet)
    return st.lists(letters, min_size=min_length, max_size=max_length).map("".join)


@st.composite
def orders(draw: st.DrawFn, alphabet: str, *, length_first: bool = False) -> WordOrder:
    """Admissible orders of every kind; with `length_first`, only `deglex` and `degrightlex`."""
    if length_first:
        return WordOrder(alphabet, draw(st.sampled_from(["deglex", "degrightlex"])))
    name, count = draw(st.sampled_from(ORDER_NAMES)), draw(st.integers(0, 2))
    columns = []
    for _ in alphabet:
        column: list[int] = []
        for _ in range(count):
            # Only after a positive weight may a letter have a negative one.
            column.append(draw(st.integers(-2 if any(column) else 0, 3)))
        columns.append(column)
    return WordOrder(alphabet, name, zip(*columns, strict=True))
