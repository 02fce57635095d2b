"""Submodules of free modules."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Self, cast

from algebras.engine.setting import Terms
from algebras.ideal import Ideal, quotient_relations
from algebras.modules.element import ModuleElement
from algebras.modules.free import FreeModule
from algebras.operations.partial import MemberTest, Partial
from algebras.operations.presentation import over_quotient
from algebras.operations.subspan import Subspan
from rewrite import StopReason


class Submodule(Subspan[ModuleElement]):
    """A submodule or sub-bimodule, made by `module.submodule(generators)`.

    >>> from algebras import FreeAlgebra
    >>> from algebras.modules import FreeModule
    >>> M = FreeModule(FreeAlgebra("ZZ", "x y"), 2).submodule(["x*e1 - e2", "e1*y"])
    >>> list(M.groebner_basis())
    [e2*y, e1*y, x*e1 - e2]
    >>> "x*e2*y" in M, "y*e1" in M
    (True, False)
    """

    def __init__(
        self, module: FreeModule, generators: Iterable[Any], *, modulo: Ideal | None = None
    ) -> None:
        if isinstance(generators, str | ModuleElement):
            generators = [generators]
        self.module, self.algebra, self.side = module, module.algebra, module.side
        self.modulo, self._background = modulo, quotient_relations(module.algebra, modulo)
        self.generators = tuple(map(module, generators))
        self._setting = module._setting
        if self._background:
            self._setting = over_quotient(self.algebra, self._setting)

    def _encode(self, element: Any) -> Terms:
        return self.module(element)._coded

    def _decode(self, terms: Terms) -> ModuleElement:
        return ModuleElement(self.module, terms)

    @property
    def _ambient(self) -> FreeModule:
        return self.module

    def _like(self, generators: Iterable[Any], modulo: Ideal | None) -> Self:
        return cast("Self", Submodule(self.module, generators, modulo=modulo))

    def _as_part(self, stop: StopReason, test: MemberTest) -> Self:
        return cast("Self", PartialSubmodule(self, stop, test))

    def __repr__(self) -> str:
        modulo = "" if self.modulo is None else f", modulo={self.modulo}"
        return f"{self.module}.submodule({[str(v) for v in self.generators]}{modulo})"


class PartialSubmodule(Partial[ModuleElement], Submodule):
    """A submodule that is known in part."""
