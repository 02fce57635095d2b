"""Monoids and groups, their rings, prefix reduction and the subgroup problem."""

from algebras.monoids.families import (
    cyclic_group,
    free_commutative_group,
    free_commutative_monoid,
    free_group,
    free_monoid,
    free_product,
    group,
    skew_monoid,
)
from algebras.monoids.monoid import Monoid
from algebras.monoids.prefix import (
    PrefixReduction,
    RightReduction,
    prefix_s_polynomial,
    prefix_saturation,
)
from algebras.monoids.presentation import IncompletePresentationError
from algebras.monoids.ring import MonoidRing
from algebras.monoids.subgroup import Subgroup

__all__ = [
    "IncompletePresentationError",
    "Monoid",
    "MonoidRing",
    "PrefixReduction",
    "RightReduction",
    "Subgroup",
    "cyclic_group",
    "free_commutative_group",
    "free_commutative_monoid",
    "free_group",
    "free_monoid",
    "free_product",
    "group",
    "prefix_s_polynomial",
    "prefix_saturation",
    "skew_monoid",
]
