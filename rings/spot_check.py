"""Cheap checks of a ring's laws on the coefficients at hand, made before a computation."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice, product

from rings.errors import BrokenRingError
from rings.ring import E, Ring


def spot_check(ring: Ring[E], coefficients: Iterable[E]) -> None:
    """Raise `BrokenRingError` if division misbehaves on a few of these elements."""
    samples = list(islice(dict.fromkeys(c for c in coefficients if c != ring.zero), 4))
    for a, b in product(samples, repeat=2):
        q, r = ring.divmod(a, b)
        if ring.add(ring.mul(q, b), r) != a or ring.rem(ring.add(a, b), b) != r:
            raise BrokenRingError(
                f"{ring} has no canonical remainder for {ring.format(a)} modulo {ring.format(b)}"
            )
