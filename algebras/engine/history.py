"""Where each rule came from: enough to work out its cofactors later, and cheap to keep."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from algebras.engine.protocols import Rule, Site


class Given(NamedTuple):
    """The input at this position, counting the relations and then the known basis."""

    position: int


class Eliminated(NamedTuple):
    """A combination of the sites' polynomials and of the reducer rows that `basis` gives."""

    basis: Sequence[Rule]
    sites: Sequence[Site]


class TailReduced(NamedTuple):
    """`rule`, with its tail reduced by `basis`."""

    basis: Sequence[Rule]
    rule: Rule


Origin = Given | Eliminated | TailReduced
#: The derivation graph. A rule's origin mentions only rules that were entered before it.
History = dict[Rule, Origin]
