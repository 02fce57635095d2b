"""Three-valued answers."""

from __future__ import annotations

from enum import StrEnum


class UndecidedError(Exception):
    """A yes or a no was needed, and neither is proved."""


class Answer(StrEnum):
    """Yes and no are proved. Unknown refuses to pass for either in an `if`."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        if self is Answer.UNKNOWN:
            raise UndecidedError("the answer is unknown: neither yes nor no is proved")
        return self is Answer.YES
