"""Proofs that can be checked: certificates, operator identities and counterexamples."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algebras.checker import InvalidCertificateError, verify
    from algebras.proofs.certificate import Certificate, Counterexample
    from algebras.proofs.operators import (
        Involution,
        identity,
        inner_inverse,
        inverse,
        moore_penrose,
    )
    from algebras.proofs.proof import Proof, Proofs
    from algebras.proofs.prover import certify
    from algebras.proofs.quiver import Quiver, QuiverError
    from algebras.proofs.search import (
        Cancellation,
        Witness,
        find_witness,
        left_cancellation,
        right_cancellation,
    )

__all__ = [
    "Cancellation",
    "Certificate",
    "Counterexample",
    "InvalidCertificateError",
    "Involution",
    "Proof",
    "Proofs",
    "Quiver",
    "QuiverError",
    "Witness",
    "certify",
    "find_witness",
    "identity",
    "inner_inverse",
    "inverse",
    "left_cancellation",
    "moore_penrose",
    "right_cancellation",
    "verify",
]

# Loaded when first used, since modules and the prover each build on a part of the other's package.
_HOMES = {
    "checker": "InvalidCertificateError verify",
    "proofs.certificate": "Certificate Counterexample",
    "proofs.operators": "Involution identity inner_inverse inverse moore_penrose",
    "proofs.proof": "Proof Proofs",
    "proofs.prover": "certify",
    "proofs.quiver": "Quiver QuiverError",
    "proofs.search": "Cancellation Witness find_witness left_cancellation right_cancellation",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"algebras.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
