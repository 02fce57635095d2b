"""Problems, the files that hold them, and SymPy's expressions."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algebras.formats.errors import FormatError
    from algebras.formats.files import format_problem, parse_problem, read_problem, write_problem
    from algebras.formats.problem import Problem
    from algebras.formats.symbolic import from_sympy, to_sympy

__all__ = [
    "FormatError",
    "Problem",
    "format_problem",
    "from_sympy",
    "parse_problem",
    "read_problem",
    "to_sympy",
    "write_problem",
]

_HOMES = {
    "errors": "FormatError",
    "files": "format_problem parse_problem read_problem write_problem",
    "problem": "Problem",
    "symbolic": "from_sympy to_sympy",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
