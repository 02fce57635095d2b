"""Strong noncommutative Gröbner bases over Euclidean rings."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algebras.algebra import Algebra, FreeAlgebra
    from algebras.ambiguity import Ambiguity, ambiguities
    from algebras.basis import GroebnerBasis
    from algebras.confluence import ConfluenceCheck
    from algebras.division import Division, PolynomialReduction, divide
    from algebras.engine.native import kernel_available
    from algebras.errors import AlgebraError
    from algebras.ideal import Ideal
    from algebras.options import Options
    from algebras.polynomial import Polynomial

__version__ = "0.1.0"

__all__ = [
    "Algebra",
    "AlgebraError",
    "Ambiguity",
    "ConfluenceCheck",
    "Division",
    "FreeAlgebra",
    "GroebnerBasis",
    "Ideal",
    "Options",
    "Polynomial",
    "PolynomialReduction",
    "ambiguities",
    "divide",
    "kernel_available",
]

# Each module is loaded when first used: a small problem starts fast, and the certificate checker
# runs without the engine.
_HOMES = {
    "algebra": "Algebra FreeAlgebra",
    "ambiguity": "Ambiguity ambiguities",
    "basis": "GroebnerBasis",
    "confluence": "ConfluenceCheck",
    "division": "Division PolynomialReduction divide",
    "engine.native": "kernel_available",
    "errors": "AlgebraError",
    "ideal": "Ideal",
    "options": "Options",
    "polynomial": "Polynomial",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
