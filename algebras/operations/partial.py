"""Results of which a limit has let only a part be found."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Self, TypeVar, Unpack

from algebras.ideal import Ideal
from algebras.operations.budget import Budget, modest_options
from algebras.operations.comparison import all_members
from algebras.operations.subspan import Subspan
from algebras.options import Options
from algebras.polynomial import Polynomial
from algebras.span import T
from rewrite import Answer, StopReason, UndecidedError

S = TypeVar("S", bound=Subspan[Any])
#: Decides membership of the true result from its definition. It must be picklable.
MemberTest = Callable[[Any, Budget], Answer]


class Partial(Subspan[T]):
    """The true result of an operation, whose generators are not all known.

    Membership comes from the definition of the result, so yes and no are both proved. Whatever
    needs all the generators, such as a basis, a quotient or a sum, raises `UndecidedError`.
    `found` is the ordinary ideal or submodule of the generators found so far.
    """

    is_partial = True

    def __init__(self, found: Subspan[T], stop: StopReason, test: MemberTest) -> None:
        for name in "algebra", "module", "side", "modulo", "_setting":
            if hasattr(found, name):
                setattr(self, name, getattr(found, name))
        self._found, self.stop, self._test = found, stop, test

    @property
    def found(self) -> Self:
        """What the generators found so far generate."""
        return self._found  # type: ignore[return-value]

    @property
    def generators(self) -> tuple[T, ...]:  # type: ignore[override]
        """Raises `UndecidedError`, and with it all that rests on the generators."""
        raise UndecidedError(
            f"the generators are not proved to be all (stop: {self.stop}); raise the limit, "
            "or work with the part that is known, `found`"
        )

    def _coerced(self, element: Any) -> Any:
        return self._found._decode(self._found._encode(element))

    def membership(self, element: Any, **options: Unpack[Options]) -> Answer:
        """Is the element in the true result, whether or not it is in `found`?"""
        return self._test(self._coerced(element), Budget(options))

    def __contains__(self, element: Any) -> bool:
        degree = max(self._coerced(f).degree for f in (element, *self._found.generators))
        return bool(self.membership(element, **modest_options(max(degree, 0))))

    def __repr__(self) -> str:
        return f"<not proved to be all, stop: {self.stop}, found: {self._found}>"


class PartialIdeal(Partial[Polynomial], Ideal):
    """An ideal that is known in part."""


def result(found: S, stop: StopReason, test: MemberTest) -> S:
    """What was found if that is proved to be all, and otherwise the partial result."""
    return found if stop is StopReason.COMPLETE else found._as_part(stop, test)


def in_all(spans: Sequence[Subspan[Any]], element: Any, budget: Budget) -> Answer:
    """The `MemberTest` of an intersection."""
    return all_members([(span, element) for span in spans], budget)


def image_in(
    span: Subspan[Any], image: Callable[[Any], Any], element: Any, budget: Budget
) -> Answer:
    """The `MemberTest` of a preimage."""
    return span.membership(image(element), **budget.options())
