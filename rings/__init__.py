"""Euclidean coefficient rings."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rings.echelon import Echelon, echelon_form
from rings.errors import BrokenRingError, LawViolation, ParseError, RingError
from rings.integers import QQ, ZZ
from rings.modular import GF, Zmod
from rings.names import parse_ring
from rings.residues import ResidueRing
from rings.ring import Factor, Field, Ring

if TYPE_CHECKING:
    from rings.element import Element
    from rings.fractions import fraction_field, rational_functions
    from rings.gaussian import GaussianIntegers
    from rings.laurent import LaurentRing
    from rings.loading import load_ring
    from rings.localizations import local_ring, localization
    from rings.maps import RingMap
    from rings.polynomials import PolynomialRing
    from rings.quotient import number_field, quotient_ring

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "BrokenRingError",
    "Echelon",
    "Element",
    "Factor",
    "Field",
    "GaussianIntegers",
    "LaurentRing",
    "LawViolation",
    "ParseError",
    "PolynomialRing",
    "ResidueRing",
    "Ring",
    "RingError",
    "RingMap",
    "Zmod",
    "echelon_form",
    "fraction_field",
    "load_ring",
    "local_ring",
    "localization",
    "number_field",
    "parse_ring",
    "quotient_ring",
    "rational_functions",
]

# These are loaded when first used, so that a problem over ZZ starts fast.
_HOMES = {
    "Element": "element",
    "GaussianIntegers": "gaussian",
    "LaurentRing": "laurent",
    "PolynomialRing": "polynomials",
    "RingMap": "maps",
    "fraction_field": "fractions",
    "load_ring": "loading",
    "local_ring": "localizations",
    "localization": "localizations",
    "number_field": "quotient",
    "quotient_ring": "quotient",
    "rational_functions": "fractions",
}


if not TYPE_CHECKING:  # a type checker would take any misspelt name for a lazy one

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
