"""The text of a file, whatever its encoding, and places in it."""

from __future__ import annotations

import codecs
import re
from os import PathLike, fspath

from algebras.formats.errors import FormatError
from rings.errors import ParseError

MAX_FILE_BYTES = 256 * 2**20

# UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


class Source:
    """A named text whose lines end in a line feed."""

    def __init__(self, text: str, name: str = "") -> None:
        self.name, self.text = name, text.lstrip("\ufeff")
        if "\r" in text:
            self.text = re.sub(r"\r+\n|\r", "\n", self.text)

    @classmethod
    def read(cls, path: str | PathLike[str], encoding: str | None = None) -> Source:
        """The file at this path."""
        name = fspath(path)
        with open(path, "rb") as file:
            content = b"".join(file.read(2**20) for _ in range(1)) + file.read(MAX_FILE_BYTES)
        return cls(decode(content, name, encoding), name)

    def error(self, cause: str, offset: int | None = None, entry: str = "") -> FormatError:
        """An error that names the file, the entry, and the line and column of `offset`."""
        if offset is None:
            return FormatError(": ".join(filter(None, (self.name, entry, cause))))
        start = self.text.rfind("\n", 0, offset) + 1
        line = self.text[start : offset + 80].partition("\n")[0]
        number = self.text.count("\n", 0, offset) + 1
        return self.error(f"line {number}, {ParseError(cause, line, offset - start)}", entry=entry)

    def offset(self, line: int, column: int) -> int:
        """Where this line and column, both counted from 1, lie in the text."""
        before = self.text.split("\n", line - 1)[: line - 1]
        return min(len(self.text), sum(map(len, before)) + len(before) + column - 1)


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    """The text in these bytes."""
    encoding = encoding or next((e for m, e in _MARKS.items() if content.startswith(m)), "utf-8")
    return content.decode(encoding)
