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
    from algebras.formats import Problem, read_problem, write_problem
    from algebras.ideal import Ideal
    from algebras.modules import FreeModule
    from algebras.monoids import Monoid, MonoidRing
    from algebras.operations.maps import AlgebraMap
    from algebras.options import Options
    from algebras.polynomial import Polynomial
    from algebras.proofs import Certificate, Quiver, certify, verify
    from algebras.runs import load, sweep
    from algebras.splitting import change_ring, dynamical_basis, split_basis
    from algebras.structure import CentralAlgebra, QuotientAlgebra, quotient

__version__ = "0.1.0"

__all__ = [
    "Algebra",
    "AlgebraError",
    "AlgebraMap",
    "Ambiguity",
    "CentralAlgebra",
    "Certificate",
    "ConfluenceCheck",
    "Division",
    "FreeAlgebra",
    "FreeModule",
    "GroebnerBasis",
    "Ideal",
    "Monoid",
    "MonoidRing",
    "Options",
    "Polynomial",
    "PolynomialReduction",
    "Problem",
    "Quiver",
    "QuotientAlgebra",
    "ambiguities",
    "certify",
    "change_ring",
    "divide",
    "dynamical_basis",
    "kernel_available",
    "load",
    "quotient",
    "read_problem",
    "split_basis",
    "sweep",
    "verify",
    "write_problem",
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
    "formats": "Problem read_problem write_problem",
    "ideal": "Ideal",
    "modules": "FreeModule",
    "monoids": "Monoid MonoidRing",
    "operations.maps": "AlgebraMap",
    "options": "Options",
    "polynomial": "Polynomial",
    "proofs": "Certificate Quiver certify verify",
    "runs": "load sweep",
    "splitting": "change_ring dynamical_basis split_basis",
    "structure": "CentralAlgebra QuotientAlgebra quotient",
}


if not TYPE_CHECKING:  # a type checker would take any misspelt name for a lazy one

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
