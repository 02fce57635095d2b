"""Rings by name."""

from __future__ import annotations

import re
from typing import Any

from rings.errors import RingError
from rings.integers import QQ, ZZ
from rings.modular import PrimeField, Zmod
from rings.ring import Ring


def GF(order: int) -> Ring[Any]:
    """The finite field with this many elements."""
    return PrimeField(order)


def parse_ring(text: str) -> Ring[Any]:
    """The ring that a problem file means by this name."""
    name = text.strip()
    if name in ("ZZ", "QQ"):
        return ZZ if name == "ZZ" else QQ
    if match := re.fullmatch(r"GF\((\d+)\)", name):
        return GF(int(match[1]))
    if match := re.fullmatch(r"ZZ/(\d+)", name):
        return Zmod(int(match[1]))
    raise RingError(f"unknown ring {text!r}")
