"""Right modules, left modules and bimodules: bases, syzygies, kernels and lifts."""

from algebras.modules.element import ModuleElement
from algebras.modules.free import FreeModule
from algebras.modules.lifts import LiftedBasis
from algebras.modules.submodule import Submodule
from algebras.modules.syzygies import modulo

__all__ = ["FreeModule", "LiftedBasis", "ModuleElement", "Submodule", "modulo"]
