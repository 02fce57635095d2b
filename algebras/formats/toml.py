"""Problem files in TOML."""

from __future__ import annotations

import re
import tomllib

from algebras.formats.entries import Entries
from algebras.formats.source import Source


def read(source: Source) -> Entries:
    """The entries of a TOML file."""
    try:
        return Entries(tomllib.loads(source.text), source)
    except ValueError as error:
        cause, offset = str(error), None
        if place := re.search(r" \(at line (\d+), column (\d+)\)$", cause):
            cause, offset = cause[: place.start()], source.offset(int(place[1]), int(place[2]))
        raise source.error(f"not valid TOML: {cause}", offset) from None
