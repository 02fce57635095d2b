"""Changing the coefficient ring, and computing over the parts of a ring that splits."""

from algebras.splitting.base_change import change_ring
from algebras.splitting.bases import Branch, SplitBasis, dynamical_basis, split_basis

__all__ = ["Branch", "SplitBasis", "change_ring", "dynamical_basis", "split_basis"]
