"""A user's own ring, from an installed entry point or from a module."""

from __future__ import annotations

import os
import re
import sys
from functools import reduce
from importlib import import_module
from typing import Any

from rings.errors import RingError
from rings.names import parse_ring
from rings.ring import Ring

ENTRY_POINT_GROUP = "ncrewrite.rings"


def load_ring(spec: str) -> Ring[Any]:
    """The ring of a name that `parse_ring` knows, or of `module:name`, as `--ring` takes them.

    The module is imported, from the current folder if it is not installed, so the text must come
    from the user and not from a file. The name is that of a ring, or of a class or function that
    makes one without arguments. Constructions may follow, as in `module:name/(7)`.
    """
    match = re.fullmatch(r"\s*([\w.]+):([\w.]+?)((?:_\(|[/\[(]).*)?\s*", spec)
    if not match:
        return parse_ring(spec)
    module, name, constructions = match.groups("")
    ring = _imported_ring(module, name, [os.getcwd()])
    name = name.rpartition(".")[2]
    return parse_ring(name + constructions, {name: ring})


def installed_ring(name: str) -> Ring[Any] | None:
    """The ring that an installed package offers under this name, if any does."""
    from importlib.metadata import entry_points

    for entry in entry_points(group=ENTRY_POINT_GROUP, name=name):
        return _imported_ring(entry.module, entry.attr or "", [])
    return None


def _imported_ring(module: str, name: str, folders: list[str]) -> Ring[Any]:
    # The folders stay on the path, since a worker process must import the ring again.
    sys.path += [folder for folder in folders if folder not in sys.path]
    try:
        found: Any = reduce(getattr, name.split("."), import_module(module))
        if callable(found) and not isinstance(found, Ring):
            found = found()
    except Exception as error:  # the user's code may raise anything
        raise RingError(
            f"cannot load the ring {module}:{name}: {type(error).__name__}: {error}"
        ) from error
    if not isinstance(found, Ring):
        raise RingError(f"{module}:{name} is not a ring: it must be a rings.Ring, or make one")
    return found
