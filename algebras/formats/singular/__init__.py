"""The Letterplace part of Singular's language."""

from algebras.formats.singular.script import read
from algebras.formats.singular.writer import write

__all__ = ["read", "write"]
