"""Euclidean coefficient rings."""

from rings.echelon import Echelon, echelon_form
from rings.errors import BrokenRingError, ParseError, RingError
from rings.integers import QQ, ZZ
from rings.modular import Zmod
from rings.names import GF, parse_ring
from rings.ring import Field, Ring

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "BrokenRingError",
    "Echelon",
    "Field",
    "ParseError",
    "Ring",
    "RingError",
    "Zmod",
    "echelon_form",
    "parse_ring",
]
