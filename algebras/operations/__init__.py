"""Operations on ideals and submodules, which are their methods, and maps of algebras."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algebras.operations.maps import AlgebraMap

__all__ = ["AlgebraMap"]


def __getattr__(name: str) -> Any:
    # Every ideal imports this package, and few need the modules that maps rest on.
    if name == "AlgebraMap":
        from algebras.operations.maps import AlgebraMap

        return AlgebraMap
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
