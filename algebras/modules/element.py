"""Elements of free modules."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Rational
from typing import TYPE_CHECKING, Any

from algebras.algebra import Algebra
from algebras.errors import AlgebraError
from algebras.polynomial import Polynomial
from algebras.printing import format_word
from rings.printing import format_terms
from rings.vectors import add_multiple, combine, concatenate

if TYPE_CHECKING:
    from algebras.engine.setting import Coefficient, Terms
    from algebras.modules.free import FreeModule
    from rewrite.orders import Word

#: The word on the left, the position of the module's generator from 0, the word on the right.
ModuleWord = tuple[tuple[str, ...], int, tuple[str, ...]]


class ModuleElement:
    """An immutable element of a free module, made by calling the module or by arithmetic.

    A word is a triple: the variables on the left, the position of a generator of the module,
    counted from 0, and the variables on the right.

    >>> from algebras import FreeAlgebra
    >>> from algebras.modules import FreeModule
    >>> A = FreeAlgebra("ZZ", "x y")
    >>> (x, y), (e1, e2) = A.gens, FreeModule(A, 2).gens
    >>> v = x*(e1 - 2*e2)*y + e2
    >>> v, v.leading_word
    (x*e1*y - 2*x*e2*y + e2, (('x',), 0, ('y',)))
    """

    __slots__ = ("_coded", "_module")

    def __init__(self, module: FreeModule, terms: Terms) -> None:
        self._module, self._coded = module, terms

    @property
    def module(self) -> FreeModule:
        """The free module that this belongs to."""
        return self._module

    @property
    def _lead(self) -> Word:
        if not self._coded:
            raise AlgebraError("the zero element has no leading term")
        return min(self._coded, key=self._module._setting.descending)

    def _sorted_words(self) -> list[Word]:
        return sorted(self._coded, key=self._module._setting.descending)

    def _spell(self, word: Word) -> ModuleWord:
        left, position, right = self._module._split(word)
        spell = self._module.algebra._spell
        return spell(left), position, spell(right)

    def terms(self) -> list[tuple[ModuleWord, Coefficient]]:
        """The (word, coefficient) pairs, the greatest word first."""
        return [(self._spell(word), self._coded[word]) for word in self._sorted_words()]

    @property
    def leading_word(self) -> ModuleWord:
        """The greatest word."""
        return self._spell(self._lead)

    @property
    def leading_coefficient(self) -> Coefficient:
        """The coefficient of the greatest word."""
        return self._coded[self._lead]

    @property
    def leading_term(self) -> ModuleElement:
        """The greatest word with its coefficient."""
        return ModuleElement(self._module, {self._lead: self.leading_coefficient})

    @property
    def degree(self) -> int:
        """The greatest number of variables in a word; -1 for zero."""
        return max(map(len, self._coded), default=0) - 1

    def components(self) -> tuple[Polynomial, ...]:
        """The coordinates of an element of a right or left module."""
        module = self._module
        if module.side == "two-sided":
            raise AlgebraError("an element of a bimodule has no coordinates in the algebra")
        parts: list[Terms] = [{} for _ in range(module.rank)]
        for word, coefficient in self._coded.items():
            left, position, right = module._split(word)
            parts[position][left + right] = coefficient
        return tuple(Polynomial(module.algebra, part) for part in parts)

    def substitute(self, images: Iterable[Any]) -> Any:
        """Multiply out, with a polynomial or a module element in place of each generator.

        >>> from algebras import FreeAlgebra
        >>> from algebras.modules import FreeModule
        >>> FreeModule(FreeAlgebra("ZZ", "x y"), 2)("x*e1 - e2*y").substitute(["y", "x + 1"])
        -y
        """
        module, algebra = self._module, self._module.algebra
        images = list(images)
        if len(images) != module.rank:
            raise AlgebraError(f"{len(images)} images were given for {module.rank} generators")
        target = next((v.module for v in images if isinstance(v, ModuleElement)), algebra)
        if not isinstance(target, Algebra) and (
            target.algebra != algebra or target.side not in (module.side, "two-sided")
        ):
            raise AlgebraError(f"there is no module map from {module} to {target}")
        coded = [target(image)._coded for image in images]
        total: Terms = {}
        for word, factor in self._coded.items():
            left, position, right = module._split(word)
            multiple = {left + middle + right: c for middle, c in coded[position].items()}
            add_multiple(algebra.ring, total, factor, multiple)
        return target._element(total)

    def _combined(self, own_sign: int, other: object, other_sign: int) -> ModuleElement:
        if not (isinstance(other, ModuleElement) or _is_zero(other)):
            return NotImplemented  # type: ignore[no-any-return]
        ring, terms = self._module.algebra.ring, self._module(other)._coded
        parts = (ring.from_int(own_sign), self._coded), (ring.from_int(other_sign), terms)
        return ModuleElement(self._module, combine(ring, *parts))

    def __add__(self, other: object) -> ModuleElement:
        return self._combined(1, other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> ModuleElement:
        return self._combined(1, other, -1)

    def __rsub__(self, other: object) -> ModuleElement:
        return self._combined(-1, other, 1)

    def __neg__(self) -> ModuleElement:
        return self._combined(-1, 0, 1)

    def __pos__(self) -> ModuleElement:
        return self

    def _times(self, other: object, side: str) -> ModuleElement:
        module, algebra = self._module, self._module.algebra
        if (factor := algebra.zero._operand(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        if module.side not in (side, "two-sided") and any(factor):
            raise AlgebraError(f"{other} cannot act from the {side} on a {module.side} module")
        pair = (factor, self._coded) if side == "left" else (self._coded, factor)
        return module._element(concatenate(algebra.ring, *pair))

    def __mul__(self, other: object) -> ModuleElement:
        return self._times(other, "right")

    def __rmul__(self, other: object) -> ModuleElement:
        return self._times(other, "left")

    def __len__(self) -> int:
        """The number of terms."""
        return len(self._coded)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, ModuleElement):
            return self._module == other._module and self._coded == other._coded
        return not self._coded if _is_zero(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self._coded.items()) or 0)

    def __reduce__(self) -> tuple[Any, ...]:
        return ModuleElement, (self._module, self._coded)

    def __repr__(self) -> str:
        names, show, coded = self._module._symbols, self._module.algebra.ring.format, self._coded
        return format_terms((format_word(names, w), show(coded[w])) for w in self._sorted_words())

    def _repr_latex_(self) -> str:
        from algebras.display.notebook import formula

        return formula(self._module.algebra, self)


def _is_zero(value: object) -> bool:
    return isinstance(value, Rational) and not value
