"""Two-sided, right and left ideals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Self, Unpack, cast, get_args

from algebras.engine.protocols import Rule
from algebras.engine.setting import Side, Terms
from algebras.errors import AlgebraError
from algebras.operations.subspan import Subspan
from algebras.options import Options
from algebras.polynomial import Polynomial

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.confluence import ConfluenceCheck
    from algebras.operations.partial import MemberTest
    from rewrite import StopReason


def quotient_relations(algebra: Algebra, modulo: Ideal | None) -> Sequence[Terms]:
    """The coded generators of a two-sided ideal by which the algebra is to be divided."""
    if modulo is None:
        return ()
    if not isinstance(modulo, Ideal) or modulo.algebra != algebra or modulo.side != "two-sided":
        raise AlgebraError(f"modulo must be a two-sided ideal of {algebra}")
    return modulo._relations


class ResidueClass:
    """An element of a quotient, as ideals see it."""

    __slots__ = ()

    def _lift_modulo(self, relations: Sequence[Terms]) -> Polynomial:
        """A polynomial of the class, if any other differs from it by these relations."""
        raise NotImplementedError


class Ideal(Subspan[Polynomial]):
    """An ideal, made by `algebra.ideal(generators, side)`.

    >>> from algebras import FreeAlgebra
    >>> I = FreeAlgebra("ZZ", "x y").ideal(["2*x", "3*y"])
    >>> list(I.groebner_basis())
    [3*y, 2*x, y*x, x*y]
    >>> "x*y*x" in I, "x^2" in I
    (True, False)
    """

    def __init__(
        self,
        algebra: Algebra,
        generators: Iterable[Any],
        side: Side = "two-sided",
        *,
        modulo: Ideal | None = None,
    ) -> None:
        if side not in get_args(Side):
            raise AlgebraError(f"unknown side {side!r}; the sides are {', '.join(get_args(Side))}")
        if isinstance(generators, str | Polynomial | ResidueClass):
            generators = [generators]
        self._background = quotient_relations(algebra, modulo)
        self.algebra, self.side, self.modulo = algebra, side, modulo
        self.generators = tuple(map(self._polynomial, generators))
        self._setting = algebra._setting(int(side != "two-sided"), side)

    def _polynomial(self, value: Any) -> Polynomial:
        is_class = isinstance(value, ResidueClass)
        return self.algebra(value._lift_modulo(self._background) if is_class else value)

    def _encode(self, element: Any) -> Terms:
        terms = self._polynomial(element)._coded
        if not self._setting.markers:
            return terms
        marker = self._setting.marker()
        return {marker + w if self.side == "right" else w + marker: c for w, c in terms.items()}

    def _decode(self, terms: Terms) -> Polynomial:
        if self._setting.markers:
            marker = self._setting.marker()
            terms = {word.strip(marker): c for word, c in terms.items()}
        return Polynomial(self.algebra, terms)

    def _decode_rule(self, rule: Rule) -> Polynomial:
        return (
            super()._decode_rule(rule) if self._setting.markers else Polynomial(self.algebra, rule)
        )

    @property
    def _ambient(self) -> Algebra:
        return self.algebra

    def _like(self, generators: Iterable[Any], modulo: Ideal | None) -> Self:
        return cast("Self", self.algebra.ideal(generators, self.side, modulo=modulo))

    def _as_part(self, stop: StopReason, test: MemberTest) -> Self:
        from algebras.operations.partial import PartialIdeal

        return cast("Self", PartialIdeal(self, stop, test))

    def eliminate(self, variables: str | Iterable[Any], **options: Unpack[Options]) -> Ideal:
        """The members that need none of the variables, as an ideal of the algebra of the others.

        >>> from algebras import FreeAlgebra
        >>> I = FreeAlgebra("ZZ", "t x y").ideal(["t^2 = x", "t*y = 1", "y*t = 1"])
        >>> list(I.eliminate("t").groebner_basis())
        [x*y - y*x, y^2*x - 1]
        """
        from algebras.operations.elimination import eliminate

        return eliminate(self, variables, options)

    def check_confluence(self, **options: Unpack[Options]) -> ConfluenceCheck:
        """Are the generators, as they stand, a strong Gröbner basis? If not, a witness."""
        from algebras.confluence import check_confluence

        return check_confluence(self, options)

    def __repr__(self) -> str:
        side = "" if self.side == "two-sided" else f", side={self.side!r}"
        modulo = "" if self.modulo is None else f", modulo={self.modulo}"
        return f"{self.algebra}.ideal({[str(f) for f in self.generators]}{side}{modulo})"
