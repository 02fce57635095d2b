"""The occurrence automaton of a set of words (Aho and Corasick)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from rewrite.orders import Word


class Automaton:
    """Finds every occurrence of some patterns in one pass over a word.

    A state is a word: the longest suffix of what was read that is a prefix of a pattern. The
    start is the empty word. Transitions are worked out when first used, so building is cheap.

    >>> list(Automaton(["ab", "b"]).occurrences("abb"))
    [(0, 'ab'), (1, 'b'), (2, 'b')]
    """

    def __init__(self, patterns: Iterable[Word]) -> None:
        self.patterns = frozenset(patterns)
        self._prefixes = {""}
        for pattern in self.patterns:
            while pattern not in self._prefixes:
                self._prefixes.add(pattern)
                pattern = pattern[:-1]
        self._lengths = sorted(set(map(len, self.patterns)), reverse=True)
        self._nodes: dict[Word, _Node] = {}

    def _node(self, read: Word) -> _Node:
        while read not in self._prefixes:
            read = read[1:]
        if read not in self._nodes:
            suffixes = (read[len(read) - n :] for n in self._lengths if n <= len(read))
            matches = tuple(suffix for suffix in suffixes if suffix in self.patterns)
            self._nodes[read] = _Node(self, read, matches)
        return self._nodes[read]

    def step(self, state: Word, letter: str) -> Word:
        """The state after one more letter."""
        return self._node(state)[letter].state

    def matches(self, state: Word) -> tuple[Word, ...]:
        """The patterns that end in this state, longest first."""
        return self._node(state).matches

    def occurrences(self, word: Word) -> Iterator[tuple[int, Word]]:
        """Each occurrence as (start, pattern): by where it ends, then longest first."""
        node = self._node("")
        if node.matches:
            yield 0, ""
        for end, letter in enumerate(word, 1):
            node = node[letter]
            for pattern in node.matches:
                yield end - len(pattern), pattern

    def __len__(self) -> int:
        """The number of states."""
        return len(self._prefixes)

    def __reduce__(self) -> tuple[type[Automaton], tuple[frozenset[Word]]]:
        return type(self), (self.patterns,)


class _Node(dict[str, "_Node"]):
    """A state as a dict of its transitions, so that a known step is one lookup and no call."""

    __slots__ = ("automaton", "matches", "state")

    def __init__(self, automaton: Automaton, state: Word, matches: tuple[Word, ...]) -> None:
        self.automaton, self.state, self.matches = automaton, state, matches

    def __missing__(self, letter: str) -> _Node:
        target = self[letter] = self.automaton._node(self.state + letter)
        return target
