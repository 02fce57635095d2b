"""Quotient algebras and modules, and what a Gröbner basis proves about them."""

from typing import Unpack

from algebras.basis import GroebnerBasis
from algebras.ideal import Ideal
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.structure.algebra import QuotientAlgebra, Residue
from algebras.structure.central import CentralAlgebra, facts_of
from algebras.structure.module import QuotientModule
from algebras.structure.series import RationalSeries
from algebras.structure.words import NormalWords

__all__ = [
    "CentralAlgebra",
    "NormalWords",
    "QuotientAlgebra",
    "QuotientModule",
    "RationalSeries",
    "Residue",
    "normal_words",
    "quotient",
]


def quotient(
    ideal: Ideal | GroebnerBasis[Polynomial], **options: Unpack[Options]
) -> QuotientModule:
    """The quotient by an ideal: a `QuotientAlgebra` if the ideal is two-sided.

    Limits among the options hold for each question, in place of the default ones. A Gröbner basis
    may stand for its ideal; without options, nothing is then computed beyond it.
    """
    module = QuotientModule(ideal, **options)
    is_algebra = module.relations.side == "two-sided"
    return QuotientAlgebra(module.algebra, ideal, **options) if is_algebra else module


def normal_words(basis: GroebnerBasis[Polynomial]) -> NormalWords:
    """The words that occur in remainders by a basis: maybe too many, if it is not complete."""
    return facts_of(basis).staircase.normal
