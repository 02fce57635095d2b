"""What can be wrong with a ring, an element or a piece of text."""

from typing import Any


class RingError(ValueError):
    """There is no such ring, or no such element in it."""


class BrokenRingError(RingError):
    """A ring's methods break a law that the algorithms rely on."""


class LawViolation(BrokenRingError):
    """A law that fails: its name in `law`, and the elements a, b, c in `counterexample`."""

    def __init__(self, message: str, law: str, counterexample: dict[str, Any]) -> None:
        super().__init__(message, law, counterexample)
        self.law, self.counterexample = law, counterexample

    def __str__(self) -> str:
        return str(self.args[0])


class ParseError(ValueError):
    """Text that cannot be read. `position` counts characters from 0."""

    def __init__(self, cause: str, text: str, position: int) -> None:
        super().__init__(cause, text, position)
        self.cause, self.text, self.position = cause, text, position

    def __str__(self) -> str:
        start = max(0, self.position - 40)
        excerpt = self.text[start : self.position + 40].replace("\n", " ")
        pointer = " " * (self.position - start) + "^"
        return f"column {self.position + 1}: {self.cause}\n  {excerpt}\n  {pointer}"


def abridged(value: object, length: int = 60) -> str:
    """Text for a message, with its middle left out if it is long."""
    text = str(value)
    return text if len(text) <= length else f"{text[: length // 2]}...{text[-length // 2 :]}"
