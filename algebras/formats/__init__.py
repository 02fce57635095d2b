"""Problems, and the files that hold them."""

from algebras.formats.errors import FormatError
from algebras.formats.files import parse_problem, read_problem
from algebras.formats.problem import Problem

__all__ = ["FormatError", "Problem", "parse_problem", "read_problem"]
