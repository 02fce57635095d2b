"""The test kit for ideals: an oracle, and Hypothesis strategies. Needs `ncrewrite[testing]`."""

from algebras.testing.agreement import assert_matches_oracle, check_against_oracle
from algebras.testing.oracle import oracle_basis
from algebras.testing.strategies import free_algebras, ideals, polynomials, words

__all__ = [
    "assert_matches_oracle",
    "check_against_oracle",
    "free_algebras",
    "ideals",
    "oracle_basis",
    "polynomials",
    "words",
]
