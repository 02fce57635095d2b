"""Free right modules, left modules and bimodules."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, get_args

from algebras.algebra import Algebra, FreeAlgebra, variable_names
from algebras.engine.setting import Setting, Side, Terms
from algebras.errors import AlgebraError
from algebras.modules.element import ModuleElement, _is_zero
from algebras.printing import format_word
from rewrite.orders import Word
from rings.expressions import parse_terms
from rings.vectors import add_multiple, concatenate

if TYPE_CHECKING:
    from algebras.ideal import Ideal
    from algebras.modules.submodule import Submodule

ModuleOrder = Literal["term-over-position", "position-over-term"]

MAX_RANK = 20_000


class FreeModule:
    """A free bimodule, right module or left module of finite rank. Calling it makes an element.

    The generators commute with coefficients only, and the first is the greatest.

    Args:
        algebra: A free algebra or a monoid ring.
        rank: The number of generators.
        side: `"two-sided"` for a bimodule, `"right"` or `"left"`.
        order: `"term-over-position"` compares words, read without their generator, and then
            generators; `"position-over-term"` compares generators first. In a bimodule a tie
            goes to the word with more variables on the left.
        names: The generators' names; `e1`, `e2`, ... by default, or `e_1`, ... if those are taken.

    >>> from algebras import FreeAlgebra
    >>> F = FreeModule(FreeAlgebra("ZZ", "x y"), 2, "right")
    >>> F(["x + 1", "2*y^2"])
    2*e2*y^2 + e1*x + e1
    """

    algebra: Algebra
    rank: int
    side: Side
    order: ModuleOrder
    #: The names of the generators.
    names: tuple[str, ...]

    def __init__(
        self,
        algebra: Algebra,
        rank: int,
        side: Side = "two-sided",
        order: ModuleOrder = "term-over-position",
        names: str | Iterable[str] | None = None,
    ) -> None:
        if not isinstance(algebra, Algebra):
            raise AlgebraError(
                f"{algebra!r} is no free algebra or monoid ring; for a module over a quotient, "
                "give `submodule` the ideal as `modulo`"
            )
        if isinstance(rank, bool) or not isinstance(rank, Integral) or not 0 <= rank <= MAX_RANK:
            raise AlgebraError(f"the rank must be an integer from 0 to {MAX_RANK:,}, not {rank!r}")
        for kind, value, choices in ("side", side, Side), ("module order", order, ModuleOrder):
            if value not in get_args(choices):
                raise AlgebraError(
                    f"unknown {kind} {value!r}; choose from {', '.join(get_args(choices))}"
                )
        self.algebra, self.rank, self.side, self.order = algebra, int(rank), side, order
        self.names = _generator_names(algebra, self.rank, names)
        self._symbols: tuple[str, ...] = algebra.variables + self.names
        # With no marker at all, the setting would be that of the algebra itself.
        self._setting: Setting = algebra._setting(
            max(self.rank, 1), side, position_first=order == "position-over-term"
        )

    @cached_property
    def gens(self) -> tuple[ModuleElement, ...]:
        """The generators."""
        markers = map(self._setting.marker, range(self.rank))
        return tuple(ModuleElement(self, {marker: self.algebra.ring.one}) for marker in markers)

    @property
    def zero(self) -> ModuleElement:
        """The element 0."""
        return ModuleElement(self, {})

    def __call__(self, value: Any) -> ModuleElement:
        """An element from text or, in a one-sided module, from a list of its coordinates."""
        if isinstance(value, ModuleElement):
            if value.module != self:
                raise AlgebraError(
                    f"cannot mix two modules: {value} belongs to {value.module}, not to {self}"
                )
            return value
        if isinstance(value, str):
            return self._parse(value)
        if isinstance(value, Sequence):
            return self._from_coordinates(value)
        if _is_zero(value):
            return self.zero
        raise AlgebraError(f"{value!r} is not an element of {self}; expected text or a list")

    def submodule(self, generators: Iterable[Any], *, modulo: Ideal | None = None) -> Submodule:
        """The submodule of these elements; with `modulo`, over the quotient by that ideal."""
        from algebras.modules.submodule import Submodule

        return Submodule(self, generators, modulo=modulo)

    @cached_property
    def _letters(self) -> dict[str, Word]:
        return {name: chr(code) for code, name in enumerate(self._symbols)}

    def _parse(self, text: str) -> ModuleElement:
        terms = parse_terms(self.algebra.ring, self._letters, text, self.algebra._inverses)
        first_marker = self._setting.marker()
        for word in terms:
            places = [at for at, letter in enumerate(word) if letter >= first_marker]
            if len(places) != 1:
                cause = f"holds {len(places)} generators of the module, not one"
            elif places[0] != {"right": 0, "left": len(word) - 1}.get(self.side, places[0]):
                cause = f"has a variable on the wrong side for a {self.side} module"
            else:
                continue
            raise AlgebraError(
                f"in {text!r}, the word {format_word(self._symbols, word) or 1} {cause}"
            )
        return self._element(terms)

    def _from_coordinates(self, coordinates: Sequence[Any]) -> ModuleElement:
        if self.side == "two-sided":
            raise AlgebraError(
                "a list does not say on which side its entries act; "
                "write an element of a bimodule as text, such as 'x*e1*y - e2'"
            )
        if len(coordinates) != self.rank:
            raise AlgebraError(f"{len(coordinates)} coordinates were given for rank {self.rank}")
        terms = {}
        for position, entry in enumerate(coordinates):
            marker = self._setting.marker(position)
            for word, coefficient in self.algebra(entry)._coded.items():
                terms[marker + word if self.side == "right" else word + marker] = coefficient
        return ModuleElement(self, terms)

    def _split(self, word: Word) -> tuple[Word, int, Word]:
        at = self._setting.find_marker(word)
        return word[:at], ord(word[at]) - len(self.algebra.variables), word[at + 1 :]

    def _element(self, terms: Terms) -> ModuleElement:
        """The element that these terms of the module over the free algebra stand for."""
        algebra, ring = self.algebra, self.algebra.ring
        if isinstance(algebra, FreeAlgebra):
            return ModuleElement(self, terms)
        total: Terms = {}
        for word, coefficient in terms.items():
            left, position, right = self._split(word)
            before, after = (algebra._element({part: ring.one})._coded for part in (left, right))
            marked = {w + self._setting.marker(position): c for w, c in before.items()}
            add_multiple(ring, total, coefficient, concatenate(ring, marked, after))
        return ModuleElement(self, total)

    def _arguments(self) -> tuple[Any, ...]:
        return self.algebra, self.rank, self.side, self.order, self._given_names

    @cached_property
    def _given_names(self) -> tuple[str, ...] | None:
        return None if self.names == _generator_names(self.algebra, self.rank) else self.names

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, FreeModule) and self._arguments() == other._arguments()
        )

    def __hash__(self) -> int:
        return hash((self.algebra, self.rank, self.side))

    def __reduce__(self) -> tuple[Any, ...]:
        return FreeModule, self._arguments()

    def __repr__(self) -> str:
        more = "" if self.side == "two-sided" else f", side={self.side!r}"
        more += "" if self.order == "term-over-position" else f", order={self.order!r}"
        more += "" if self._given_names is None else f", names={' '.join(self.names)!r}"
        return f"FreeModule({self.algebra}, {self.rank}{more})"


def _generator_names(
    algebra: Algebra, rank: int, given: str | Iterable[str] | None = None
) -> tuple[str, ...]:
    taken = {*algebra.variables, *algebra.ring.symbols}
    if given is None:
        prefix = "e"
        while not taken.isdisjoint(names := tuple(f"{prefix}{i + 1}" for i in range(rank))):
            prefix += "_"
        return names
    names = variable_names(given)
    if len(names) != rank:
        raise AlgebraError(f"{len(names)} names were given for {rank} generators")
    if clashes := [name for name in names if name in taken]:
        raise AlgebraError(f"the name {clashes[0]!r} already stands for an element of {algebra}")
    return names
