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
        self._states = {""}
        for pattern in self.patterns:
            while pattern not in self._states:
                self._states.add(pattern)
                pattern = pattern[:-1]
        self._steps: dict[Word, Word] = {}
        self._matches: dict[Word, tuple[Word, ...]] = {}

    def step(self, state: Word, letter: str) -> Word:
        """The state after one more letter."""
        read = state + letter
        target = self._steps.get(read)
        if target is None:
            target = read
            while target not in self._states:
                target = target[1:]
            self._steps[read] = target
        return target

    def matches(self, state: Word) -> tuple[Word, ...]:
        """The patterns that end in this state, longest first."""
        found = self._matches.get(state)
        if found is None:
            suffixes = (state[start:] for start in range(len(state) + 1))
            found = self._matches[state] = tuple(s for s in suffixes if s in self.patterns)
        return found

    def occurrences(self, word: Word) -> Iterator[tuple[int, Word]]:
        """Each occurrence as (start, pattern): by where it ends, then longest first."""
        if "" in self.patterns:
            yield 0, ""
        state = ""
        for end, letter in enumerate(word, 1):
            state = self.step(state, letter)
            for pattern in self.matches(state):
                yield end - len(pattern), pattern

    def __len__(self) -> int:
        """The number of states."""
        return len(self._states)
