"""The operations that ideals and submodules share, as methods."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, Unpack

from algebras.errors import AlgebraError
from algebras.options import Options
from algebras.span import Span, T
from rewrite import Answer, StopReason

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.engine.setting import Side
    from algebras.ideal import Ideal
    from algebras.modules import FreeModule, LiftedBasis, ModuleElement, Submodule
    from algebras.operations.partial import MemberTest


class Subspan(Span[T]):
    """An ideal or a submodule as a set of elements, which is what comparisons compare.

    `==`, `<=` and their kin search within the limits of `in`, and raise `UndecidedError` if that
    does not settle them. Equal sets can have any generators, so the hash is that of the algebra
    or module alone: key a large table by `generators` or by a complete basis.
    """

    side: Side
    #: The two-sided ideal by which the algebra is divided, if any. It is part of the set.
    modulo: Ideal | None
    #: True if an operation stopped at a limit, and only `found` is known by generators.
    is_partial = False
    #: Why the operation that made this ended.
    stop = StopReason.COMPLETE
    #: For a partial result, what its definition puts it inside.
    _supersets: tuple[Subspan[T], ...] = ()

    @property
    @abstractmethod
    def _ambient(self) -> Algebra | FreeModule:
        """Where the elements live."""

    @abstractmethod
    def _like(self, generators: Iterable[Any], modulo: Ideal | None) -> Self:
        """Another of the same kind, in the same place."""

    @abstractmethod
    def _as_part(self, stop: StopReason, test: MemberTest) -> Self:
        """The partial result of which this is what was found."""

    @property
    def found(self) -> Self:
        """The part that is known by generators: all of it, unless `is_partial`."""
        return self

    def is_contained_in(self, other: Self, **options: Unpack[Options]) -> Answer:
        """Is every member also one of `other`?"""
        from algebras.operations.comparison import containment

        return containment(self, other, options)

    def equals(self, other: Self, **options: Unpack[Options]) -> Answer:
        """Do the two have the same members?"""
        from algebras.operations.comparison import equality

        return equality(self, other, options)

    def _compared(self, relation: str, other: object) -> bool:
        if not isinstance(other, Subspan):
            return NotImplemented  # type: ignore[no-any-return]
        from algebras.operations.comparison import decided

        return decided(self, relation, other)

    def __eq__(self, other: object) -> bool:
        return self is other or self._compared("==", other)

    # Python answers >= and > by reflecting these.
    def __le__(self, other: Self) -> bool:
        return self._compared("<=", other)

    def __lt__(self, other: Self) -> bool:
        return self._compared("<", other)

    def __hash__(self) -> int:
        return hash(self._ambient)

    def __add__(self, other: Self) -> Self:
        """The sum. A one-sided ideal plus a two-sided one is one-sided, `modulo` the latter."""
        if not isinstance(other, Subspan):
            return NotImplemented
        from algebras.operations.lattice import sum_of

        return sum_of(self, other)

    def intersection(self, other: Self, **options: Unpack[Options]) -> Self:
        """The elements that lie in both."""
        from algebras.operations.lattice import intersection

        return intersection(self, other, options)

    def colon(self, constant: Any, **options: Unpack[Options]) -> Self:
        """The elements f for which constant·f is a member."""
        from algebras.operations.colon import colon

        return colon(self, constant, options)

    def saturation(self, constant: Any, **options: Unpack[Options]) -> Self:
        """The elements that some power of the constant multiplies into this."""
        from algebras.operations.colon import saturation

        return saturation(self, constant, options)

    def syzygies(self, **options: Unpack[Options]) -> Submodule:
        """The combinations of the generators that are zero, in a free module of the same side.

        Those of a two-sided ideal are seldom finitely generated: give a limit and read `found`.
        """
        from algebras.modules.syzygies import syzygies

        return syzygies(self, options)

    def lift(self, element: Any, **options: Unpack[Options]) -> ModuleElement:
        """A combination v of the generators for which `v.substitute(generators)` is the element.

        Raises:
            AlgebraError: The element is not a member.
            UndecidedError: A limit came first.
        """
        from algebras.modules.lifts import lift

        return lift(self, element, options)

    def basis_with_lifts(self, **options: Unpack[Options]) -> LiftedBasis[T]:
        """The Gröbner basis, and each of its elements as a combination of the generators."""
        from algebras.modules.lifts import basis_with_lifts

        return basis_with_lifts(self, options)

    def _check_same_place(self, other: object) -> None:
        if not isinstance(other, Subspan):
            raise AlgebraError(f"{other!r} is not an ideal or a submodule")
        if self._ambient != other._ambient:
            raise AlgebraError(f"one lies in {self._ambient} and the other in {other._ambient}")
