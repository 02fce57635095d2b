"""What can be wrong with a ring, an element or a piece of text."""


class RingError(ValueError):
    """There is no such ring, or no such element in it."""


class BrokenRingError(RingError):
    """A ring's methods break a law that the algorithms rely on."""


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
