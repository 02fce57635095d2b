"""How a ring warns of a Bézout identity that would make an echelon form swell."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from math import inf

from rings.pacing import paced, present_guard

_tolerance = ContextVar("tolerance", default=inf)


class SwellingError(Exception):
    """A ring has declined a Bézout identity, because it was asked within `wary`."""


def foresee_swelling(bits: float) -> None:
    """Announce Bézout cofactors whose numbers may have this many bits."""
    if bits > _tolerance.get():
        raise SwellingError


def unwarily(function: Callable[..., None], *arguments: object) -> None:
    """Call a guard or a poll. Those may run other work, which expects no warning."""
    token = _tolerance.set(inf)
    try:
        function(*arguments)
    finally:
        _tolerance.reset(token)


@contextmanager
def wary(bits: int) -> Iterator[None]:
    """In this block and thread, `gcd_matrix` may raise `SwellingError` beyond so many bits."""
    token = _tolerance.set(bits)
    try:
        with paced(partial(unwarily, present_guard())):
            yield
    finally:
        _tolerance.reset(token)
