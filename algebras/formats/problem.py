"""A problem: an ideal, and what a file says about it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from algebras.algebra import FreeAlgebra
from algebras.formats.errors import FormatError
from rewrite.limits import Limits

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.ideal import Ideal
    from algebras.polynomial import Polynomial
    from rings import Ring

#: The version of problem files and of `Problem.to_data`.
FORMAT_VERSION = 1
#: The greatest degree bound that a file or a command may give.
MAX_BOUND = 10**9


class Problem:
    """What a problem file holds.

    Attributes:
        ideal: The ideal of the relations.
        max_degree: The bound that commands use unless they are given another.
        claims: Polynomials that are to be proved members.
        claim_texts: The claims as they were written.
        quiver: The file's `quiver` entry, as plain data.
        involution: The file's `involution` entry, as plain data.

    >>> from algebras import FreeAlgebra
    >>> Problem(FreeAlgebra("ZZ", "x y").ideal(["2*x = y"])).to_data()
    {'format': 1, 'ring': 'ZZ', 'variables': ['x', 'y'], 'order': 'deglex',
     'relations': ['2*x - y']}
    """

    def __init__(
        self,
        ideal: Ideal,
        max_degree: int | None = None,
        claims: Iterable[Polynomial | str] = (),
        quiver: Any = None,
        involution: Mapping[str, str] | None = None,
    ) -> None:
        self.ideal, self.max_degree, self.quiver = ideal, Limits(max_degree).max_degree, quiver
        self.involution = None if involution is None else dict(involution)
        claims = [claims] if isinstance(claims, str) else list(claims)
        self.claims = tuple(map(ideal.algebra, claims))
        self.claim_texts = tuple(map(str, claims))

    @property
    def algebra(self) -> Algebra:
        """The algebra of the ideal."""
        return self.ideal.algebra

    @classmethod
    def from_data(cls, data: Mapping[str, Any], ring: Ring[Any] | str | None = None) -> Problem:
        """The problem with these entries, over `ring` if that is given."""
        from algebras.formats.entries import Choices, Entries
        from algebras.formats.source import Source

        return Entries(data, Source("")).problem(Choices(ring))

    def to_data(self) -> dict[str, Any]:
        """The entries of a problem file, as data that JSON can hold."""
        ideal = self.ideal
        data = {"format": FORMAT_VERSION, **_algebra_data(ideal.algebra)}
        if ideal.side != "two-sided":
            data["side"] = ideal.side
        if modulo := _background(ideal):
            data["modulo"] = modulo
        if self.max_degree is not None:
            data["max_degree"] = int(self.max_degree)
        data["relations"] = list(map(str, ideal.generators))
        if self.claims:
            data["claims"] = list(self.claim_texts)
        if self.quiver is not None:
            data["quiver"] = self.quiver
        if self.involution is not None:
            data["involution"] = self.involution
        return data

    def _value(self) -> tuple[Any, ...]:
        ideal = self.ideal
        relations = ideal.algebra, ideal.generators, ideal.side, _background(ideal)
        return relations, self.max_degree, self.claims, self.quiver, self.involution

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, Problem) else NotImplemented

    def __repr__(self) -> str:
        extras = {"max_degree": self.max_degree, "claims": self.claim_texts, "quiver": self.quiver}
        extras["involution"] = self.involution
        shown = "".join(f", {k}={v!r}" for k, v in extras.items() if v not in (None, ()))
        return f"Problem({self.ideal}{shown})"


def _algebra_data(algebra: Algebra) -> dict[str, Any]:
    data: dict[str, Any] = {"ring": algebra.ring.name, "variables": list(algebra.variables)}
    if hasattr(algebra, "central") and hasattr(algebra, "noncentral"):
        return data | {"variables": list(algebra.noncentral), "central": list(algebra.central)}
    data["order"] = algebra.order.name
    if algebra.order.weights:
        data["weights"] = [list(vector) for vector in algebra.order.weights]
    if isinstance(algebra, FreeAlgebra):
        return data
    if (monoid := getattr(algebra, "monoid", None)) is None:
        raise FormatError(f"no problem file can describe {algebra}")
    data["monoid"] = list(monoid.relations)
    return data | {"commutative": True} if monoid.commutative else data


def _background(ideal: Ideal) -> list[str]:
    """The relations of the quotient in which the ideal lies."""
    if ideal.modulo is None:
        return []
    return [*map(str, ideal.modulo.generators), *_background(ideal.modulo)]
