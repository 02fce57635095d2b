"""What a name is, and which declared names a run of letters can stand for."""

from __future__ import annotations

import re
from collections.abc import Collection

# Python counts superscripts and fractions as letters; here they are not part of a name.
_NUMERALS = "¹²³⁰⁴-⁹¼-¾⅐-⅟"
NAME = rf"[^\W\d₀-₉{_NUMERALS}](?:[^\W{_NUMERALS}]|[\u0300-\u036f])*+"


def is_name(text: str) -> bool:
    """Whether the parser reads this as one name."""
    return text.isidentifier() if text.isascii() else re.fullmatch(NAME, text) is not None


def _bare(name: str) -> str:
    """The same for `x1`, `x_1`, `x_{1}`, `x(1)`, `x[1]`, `x₁`, and two codes of one letter."""
    if not name.isascii():
        from unicodedata import decomposition, normalize

        # A raised or lowered letter, as in xⁿ or aᵀ, is no factor.
        is_moved = (c.isalpha() and decomposition(c).startswith(("<sup", "<sub")) for c in name)
        name = name if any(is_moved) else normalize("NFKC", name)
    index = r"_(\d+)|_\{(\d+)\}|(?<![])}])(?:\((\d+)\)|\[(\d+)\])"
    return re.sub(rf"(?<!\d)(?:{index})", r"\1\2\3\4", name)


class Spellings:
    """The ways to read an undeclared name as a product of declared ones."""

    def __init__(self, names: Collection[str]) -> None:
        self._names = names
        self._by_bare: dict[str, list[str]] = {}
        for name in names:
            self._by_bare.setdefault(_bare(name), []).append(name)
        self._lengths = sorted(set(map(len, self._by_bare)), reverse=True)

    def readings(self, text: str) -> list[list[str]]:
        """No reading, the only one, or two of several."""
        bare = _bare(text)
        # For each prefix, up to two readings as linked lists of (name, rest).
        found: list[list[tuple[object, ...]]] = [[()]]
        reach = longest = max(self._lengths, default=0)
        for end in range(1, len(bare) + 1):
            here: list[tuple[object, ...]] = [
                (name, before)
                for length in self._lengths
                if length <= end
                for before in found[end - length]
                for name in self._by_bare.get(bare[end - length : end], ())
            ]
            found.append(here[:2])
            if here:
                reach = end + longest
            elif end >= reach:
                return []
        return list(map(_unlinked, found[-1]))

    def complaint(self, text: str) -> str:
        """Why a name without a reading is refused."""
        shown, stem = f"{text!r:.60}", re.split(r"_?[{(\[]?[0-9]", text, maxsplit=1)[0]
        if stem != text and stem in self._names:
            return (
                f"unknown variable {shown}; a number after {stem} is ambiguous, "
                f"so write a power with ^ and a product with *"
            )
        if alike := [name for name in self._names if name.lower() == text.lower()]:
            return f"unknown variable {shown}; did you mean {alike[0]!r}?"
        known = ", ".join(self._names)
        hint = f"; the names are {known}" if 0 < len(known) <= 80 else ""
        return f"unknown variable {shown}{hint}"


def _unlinked(link: tuple[object, ...]) -> list[str]:
    names = []
    while link:
        name, link = link  # type: ignore[assignment]
        names.append(str(name))
    return names[::-1]
