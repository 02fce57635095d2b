"""Reading and writing problems, in whichever format."""

from __future__ import annotations

from importlib import import_module
from os import PathLike
from typing import Any

from algebras.formats.problem import Problem
from algebras.formats.source import Source
from rings import Ring


def read_problem(
    path: str | PathLike[str],
    ring: Ring[Any] | str | None = None,
    *,
    order: str | None = None,
    **limits: Any,
) -> Problem:
    """The problem in a file."""
    return _problem(Source.read(path), ring, order, limits)


def parse_problem(
    text: str, ring: Ring[Any] | str | None = None, *, order: str | None = None, **limits: Any
) -> Problem:
    """The problem in a text."""
    return _problem(Source(text), ring, order, limits)


def _problem(source, ring, order, limits):
    module = "symbolicdata" if source.text.lstrip().startswith("<") else "toml"
    return import_module(f"algebras.formats.{module}").read(source).problem(ring, order, **limits)
