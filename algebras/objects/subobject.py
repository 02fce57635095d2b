"""What ideals and submodules share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from operator import mul
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, Unpack, cast

from attrs import frozen

from algebras import operations, questions
from algebras.core.basis import finished, unstarted
from algebras.core.budget import MODEST_SECONDS, Budget
from algebras.core.relations import Relations
from algebras.engine.setting import Side, Terms
from algebras.errors import AlgebraError
from algebras.objects.basis import GroebnerBasis, basis_of
from algebras.objects.coding import Coding, one_or_many
from algebras.objects.definitions import (
    Definition,
    Intersection,
    Preimage,
    Saturation,
    multiplied_out,
)
from algebras.objects.module_element import ModuleElement
from algebras.objects.options import Options, budget_of, entered, undecided_member
from algebras.objects.parameters import C, T
from algebras.objects.polynomial import Polynomial
from algebras.pickles import Reduction, by_fields, through
from algebras.questions.bases import computed, next_elements
from rewrite.answer import Answer, UndecidedError
from rewrite.limits import StopReason
from rewrite.orders import Word

if TYPE_CHECKING:
    from algebras.objects.algebra import Algebra
    from algebras.objects.free_module import FreeModule
    from algebras.objects.ideal import Ideal
    from algebras.objects.submodule import Submodule


S = TypeVar("S", bound="Subobject[Any]")


@frozen
class LiftedBasis(Generic[T]):
    """A Gröbner basis, where `lifts[i].substitute(generators)` is `basis[i]`.

    In a quotient that holds modulo its relations.
    """

    basis: GroebnerBasis[T]
    lifts: tuple[ModuleElement, ...]

    __reduce__ = by_fields


class Subobject(ABC, Generic[T, C]):
    """An ideal or a submodule: a set of elements, which is what comparisons compare.

    `==`, `<=` and their kin search within the limits of `in`, and raise `UndecidedError` if that
    does not settle them. Equal sets can have any generators, so the hash is that of the algebra
    or module alone: key a large table by `generators` or by a complete basis.

    An operation that stops at a limit gives a partial result. Its membership comes from its
    definition, so yes and no are both proved. Whatever needs all the generators, such as a basis,
    a quotient or a sum, raises `UndecidedError`.

    Attributes:
        ambient: The algebra or the free module in which the elements live.
        modulo: The two-sided ideal by which the algebra is divided, if any. It is part of the set.
        stop: Why the operation that made this ended.
    """

    algebra: Algebra[C]
    ambient: Algebra[C] | FreeModule[C]
    side: Side
    modulo: Ideal[C] | None
    coding: Coding[T, C]
    stop = StopReason.COMPLETE
    #: For a partial result, the known part and the definition of the whole.
    part: tuple[Self, Definition] | None = None

    @abstractmethod
    def _like(self, generators: Iterable[object], modulo: Ideal[C] | None, side: Side) -> Self:
        """Another of the same kind, in the same place."""

    # A constructor sets these two, so they are only reached by a partial result.
    @cached_property
    def generators(self) -> tuple[T, ...]:
        """The generators, as they were given."""
        raise UndecidedError(
            f"the generators are not proved to be all (stop: {self.stop}); raise the limit, "
            "or work with the part that is known, `found`"
        )

    @cached_property
    def core(self) -> Relations[C]:
        """For the inner layers: the coded generators."""
        return self.found.core.with_generators(map(self.coding.encode, self.generators))

    @property
    def is_partial(self) -> bool:
        """True if an operation stopped at a limit, and only `found` is known by generators."""
        return self.part is not None

    @property
    def found(self) -> Self:
        """The part that is known by generators: all of it, unless `is_partial`."""
        return self if self.part is None else self.part[0]

    def groebner_basis(  # type: ignore[misc]  # max_degree may also come by position
        self, max_degree: int | None = None, **options: Unpack[Options]
    ) -> GroebnerBasis[T]:
        """The reduced strong Gröbner basis, or as much of it as the limits allow.

        With no limit, the run goes on until the basis is proved complete or Ctrl-C is pressed.
        """
        with entered({**options, "max_degree": max_degree}) as budget:
            return basis_of(self, computed(self.core, budget))

    def enumerate_basis(self, **options: Unpack[Options]) -> Iterator[T]:
        """The elements of a strong basis, which may be infinite, as they are found.

        For homogeneous generators these are exactly the elements of the reduced basis. Otherwise
        a later element may make an earlier one redundant. A limit ends the enumeration.
        """
        clock, seen = budget_of(options), set[tuple[Word, C]]()
        basis = unstarted(self.core, track=clock.method.track)
        while basis.stop is StopReason.GOAL:
            with entered(options, clock) as budget:
                basis, rules = next_elements(basis, budget, seen)
            with clock.paused():
                yield from map(self.coding.decode_rule, rules)

    def membership(self, element: object, **options: Unpack[Options]) -> Answer:
        """Is the element a member? Computes only as much of the basis as the answer needs.

        Unknown means that a limit came first. Later questions reuse the work.
        """
        with entered(options, is_operation=self.is_partial) as budget:
            return self._membership(self.coding.encode(element), budget)

    def _membership(self, terms: Terms[C], budget: Budget) -> Answer:
        if self.part is None:
            return questions.members.membership(self.core, terms, budget).answer
        found, definition = self.part
        return definition.holds(found, self.coding.decode(terms), budget)

    def __contains__(self, element: object) -> bool:
        """Membership within a modest budget. Raises `UndecidedError` if that does not settle it."""
        terms = self.coding.encode(element)
        with entered({}) as budget:
            budget = budget.modest(_longest(self, terms, *self.found.core.inputs))
            answer = self._membership(terms, budget)
        if answer is Answer.UNKNOWN:
            raise undecided_member(self.coding.decode(terms), budget)
        return answer is Answer.YES

    def is_contained_in(self, other: Self, **options: Unpack[Options]) -> Answer:
        """Is every member also one of `other`?"""
        with entered(options, is_operation=True) as budget:
            return _all_contained([(self, other)], budget)

    def equals(self, other: Self, **options: Unpack[Options]) -> Answer:
        """Do the two have the same members?"""
        with entered(options, is_operation=True) as budget:
            return _all_contained([(self, other), (other, self)], budget)

    def _compared(self, relation: str, other: object) -> bool:
        if not isinstance(other, Subobject):
            return NotImplemented  # type: ignore[no-any-return]
        if relation == "==" and self.ambient != other.ambient:
            return False
        pairs = [(self, other), (other, self)]
        with entered({}) as budget:
            budget = budget.modest(
                _longest(self, *self.found.core.inputs, *other.found.core.inputs)
            )
            answer = _all_contained(pairs if relation == "==" else pairs[:1], budget)
            if relation == "<" and answer is not Answer.NO:
                converse = _all_contained(pairs[1:], budget)
                answer = {Answer.YES: Answer.NO, Answer.NO: answer}.get(converse, Answer.UNKNOWN)
        if answer is Answer.UNKNOWN:
            raise UndecidedError(
                f"whether {relation} holds is unknown within degree {budget.max_degree} and "
                f"{MODEST_SECONDS} seconds; `equals` and `is_contained_in` take other limits"
            )
        return answer is Answer.YES

    def __eq__(self, other: object) -> bool:
        return self is other or self._compared("==", other)

    # Python answers >= and > by reflecting these.
    def __le__(self, other: Self) -> bool:
        return self._compared("<=", other)

    def __lt__(self, other: Self) -> bool:
        return self._compared("<", other)

    def __hash__(self) -> int:
        return hash(self.ambient)

    def __add__(self, other: Self) -> Self:
        """The sum. A one-sided ideal plus a two-sided one is one-sided, `modulo` the latter."""
        if not isinstance(other, Subobject):
            return NotImplemented
        check_same_place(self, other)
        if self.side == other.side or self.algebra.core.monoid.commutative:
            generators = dict.fromkeys([*self.generators, *other.generators])
            return self._like(generators, _sum(self.modulo, other.modulo), self.side)
        if "two-sided" not in (self.side, other.side):
            raise AlgebraError("the sum of a left and a right ideal is not an ideal")
        two_sided, one_sided = (self, other) if self.side == "two-sided" else (other, self)
        modulo = _sum(one_sided.modulo, cast("Ideal[C]", two_sided))
        return self._like(one_sided.generators, modulo, one_sided.side)

    def _result(self, found: Relations[C], stop: StopReason, definition: Definition) -> Self:
        modulo = self.modulo
        if found.background is not self.core.background:
            modulo = background_ideal(self.algebra, found)
        generators = (
            self.coding.decode(self.core.marked(found.unmarked(f))) for f in found.generators
        )
        return in_part(self._like(generators, modulo, found.side), stop, definition)

    def intersection(self, other: Self, **options: Unpack[Options]) -> Self:
        """The elements that lie in both."""
        check_same_place(self, other)
        with entered(options, is_operation=True) as budget:
            first, second = (each.core.by_length("intersection") for each in (self, other))
            found, stop = operations.intersection.intersection(first, second, budget)
        if found is first or found is second:
            return self if found is first else other
        return self._result(found, stop, Intersection((self, other)))

    def _divided(self, constant: Polynomial[C], options: Options, *, repeat: bool) -> Self:
        if constant.degree > 0:
            raise AlgebraError(f"{constant} is not a constant; only constants can be divided out")
        c = constant.coded.get("", self.algebra.ring.zero)
        with entered(options, is_operation=True) as budget:
            whole = self.core.by_length("a colon or saturation")
            found, stop = operations.colons.divided(whole, c, budget, repeat=repeat)
        definition = (
            Saturation(self, constant) if repeat else Preimage(self, partial(mul, constant))
        )
        return self._result(found, stop, definition)

    def colon(self, constant: object, **options: Unpack[Options]) -> Self:
        """The elements f for which constant·f is a member."""
        return self._divided(self.algebra(constant), options, repeat=False)

    def saturation(self, constant: object, **options: Unpack[Options]) -> Self:
        """The elements that some power of the constant multiplies into this."""
        return self._divided(self.algebra(constant), options, repeat=True)

    def syzygies(self, **options: Unpack[Options]) -> Submodule[C]:
        """The combinations of the generators that are zero, in a free module of the same side.

        Those of a two-sided ideal are seldom finitely generated: give a limit and read `found`.
        """
        return modulo(self.generators, self._like([], self.modulo, self.side), **options)

    def lift(self, element: object, **options: Unpack[Options]) -> ModuleElement[C]:
        """A combination v of the generators for which `v.substitute(generators)` is the element.

        Raises:
            AlgebraError: The element is not a member.
            UndecidedError: A limit came first.
        """
        source, terms = _combinations(self, len(self.generators)), self.coding.encode(element)
        with entered(options) as budget:
            lifted = questions.combinations.lift(self.core, terms, source.side, budget)
        return ModuleElement(source, lifted)

    def basis_with_lifts(self, **options: Unpack[Options]) -> LiftedBasis[T]:
        """The Gröbner basis, and each of its elements as a combination of the generators."""
        source = _combinations(self, len(self.generators))
        with entered(options) as budget:
            basis = finished(computed(self.core, questions.combinations.tracked(budget)))
            lifts = questions.combinations.combinations(basis, source.side, budget)
        return LiftedBasis(basis_of(self, basis), tuple(ModuleElement(source, v) for v in lifts))

    def __reduce__(self) -> Reduction:
        if self.part is not None:
            return through(in_part, self.found, self.stop, self.part[1])
        sides = [self.side] if self.core.is_ideal else []
        return through(type(self), self.ambient, self.generators, *sides, modulo=self.modulo)

    def __repr__(self) -> str:
        if self.part is not None:
            return f"<not proved to be all, stop: {self.stop}, found: {self.found}>"
        is_ideal = self.core.is_ideal
        side = f", side={self.side!r}" if is_ideal and self.side != "two-sided" else ""
        modulo = "" if self.modulo is None else f", modulo={self.modulo}"
        texts = [str(element) for element in self.generators]
        return f"{self.ambient}.{'ideal' if is_ideal else 'submodule'}({texts}{side}{modulo})"


def in_part(found: S, stop: StopReason, definition: Definition) -> S:
    """What was found if that is proved to be all, and otherwise the partial result."""
    if stop is StopReason.COMPLETE:
        return found
    whole = object.__new__(type(found))
    vars(whole).update(vars(found), stop=stop, part=(found, definition))
    del whole.generators, whole.core
    return whole


def background_ideal(algebra: Algebra[C], relations: Relations[C]) -> Ideal[C] | None:
    """The `modulo` of some coded relations."""
    if relations.background is None:
        return None
    return algebra.ideal([Polynomial(algebra, terms) for terms in relations.background])


def background_of(algebra: Algebra[C], modulo: Ideal[C] | None) -> Sequence[Terms[C]] | None:
    """The inverse of `background_ideal`."""
    if modulo is None:
        return None
    if not isinstance(modulo, Subobject) or modulo.ambient != algebra or modulo.side != "two-sided":
        raise AlgebraError(f"modulo must be a two-sided ideal of {algebra}")
    return modulo.core.inputs


def check_same_place(first: Subobject[T, C], second: object) -> None:
    """Refuse anything but another ideal of the same algebra, or submodule of the same module."""
    if not isinstance(second, Subobject):
        raise AlgebraError(f"{second!r} is not an ideal or a submodule")
    if first.ambient != second.ambient:
        raise AlgebraError(f"one lies in {first.ambient} and the other in {second.ambient}")


def _longest(place: Subobject[T, C], *elements: Terms[C]) -> int:
    size = place.found.core.setting.size
    return max((size(word) for terms in elements for word in terms), default=0)


def _sum(first: Ideal[C] | None, second: Ideal[C] | None) -> Ideal[C] | None:
    if first is None or second is None or first is second:
        return second if first is None else first
    return first + second


def _members(subobject: Subobject[T, C]) -> operations.comparison.Members[C]:
    if subobject.part is None:
        return operations.comparison.Members(subobject.core)
    found, definition = subobject.part
    supersets = definition.parts if isinstance(definition, Intersection) else ()
    return operations.comparison.Members(
        found.core,
        lambda terms, budget: definition.holds(found, found.coding.decode(terms), budget),
        tuple(superset.core for superset in supersets),
    )


def _all_contained(
    pairs: Sequence[tuple[Subobject[T, C], Subobject[T, C]]], budget: Budget
) -> Answer:
    check_same_place(*pairs[0])
    coded = [(_members(small), _members(large)) for small, large in pairs if small is not large]
    return questions.comparisons.all_contained(coded, budget)


def _combinations(place: Subobject[T, C], count: int) -> FreeModule[C]:
    """The free module whose elements are the combinations of so many elements."""
    is_right = place.side == "two-sided" and place.algebra.core.monoid.commutative
    return place.algebra.free_module(count, "right" if is_right else place.side)


def modulo(
    images: Iterable[object], span: Subobject[T, C], **options: Unpack[Options]
) -> Submodule[C]:
    """The combinations of the images that lie in an ideal or submodule.

    This is the kernel of the map from a free module to the quotient by `span` that sends the
    generators to the images. It has the side of `span`. It is taken modulo `span` if that is a
    two-sided ideal, and otherwise modulo the same ideal as `span`.

    >>> from algebras import FreeAlgebra
    >>> I = FreeAlgebra("ZZ", "x y").ideal(["4*x*y"], side="right")
    >>> modulo(["6*x"], I).generators
    (2*e1*y,)
    """
    if not isinstance(span, Subobject):
        raise AlgebraError(f"{span!r} is not an ideal or a submodule")
    coded = list(map(span.coding.encode, one_or_many(span.algebra, images, ModuleElement)))
    source, is_two_sided_ideal = _combinations(span, len(coded)), not span.core.setting.markers
    with entered(options, is_operation=True) as budget:
        target = span.core.by_length("a kernel or module of syzygies")
        found, stop = operations.kernels.short_kernel(target, coded, source.side, budget)
    background = cast("Ideal[C]", span) if is_two_sided_ideal and span.generators else span.modulo
    kernel = source.submodule([ModuleElement(source, terms) for terms in found], modulo=background)
    image = partial(multiplied_out, span, list(map(span.coding.decode, coded)))
    return in_part(kernel, stop, Preimage(span, image))
