"""Proofs that can be checked: certificates, operator identities and counterexamples."""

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
