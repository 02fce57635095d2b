"""Sets of words that are counted through a finite automaton, never by listing them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, count, islice
from math import inf

from attrs import frozen

from algebras.errors import AlgebraError
from algebras.pickles import Reduction, through
from algebras.theory.structure.series import RationalSeries, series_from_start
from rings.pacing import STRIDE, foresee

Spelling = tuple[str, ...]


@frozen(slots=False, eq=False, repr=False)
class NormalWords:
    """A set of words, possibly infinite, as a deterministic automaton.

    A word is a tuple of variable names. It is in the set if it leads from state 0 to an accepting
    state. Every state lies on such a path, so the empty set has no states. Iteration goes by
    length, and from the last variable to the first. Where variables have `degrees`, the length of
    a word is the sum of those; a vertex of a quiver is a word of length 0.

    Attributes:
        variables: The names of the letters.
        transitions: For each state, the state that each permitted letter leads to.
        accepting: The states in which a word may end.
        degrees: Those of the variables, or () if all are 1.
    """

    variables: Spelling
    transitions: tuple[Mapping[str, int], ...]
    accepting: frozenset[int]
    degrees: tuple[int, ...] = ()
    #: Over a ring of tuples it is `Spelled`, so as not to pass for a coefficient.
    empty_word: Spelling = ()

    @cached_property
    def _degree(self) -> Mapping[str, int]:
        return dict(zip(self.variables, self.degrees or [1] * len(self.variables), strict=True))

    @cached_property
    def components(self) -> list[list[int]]:
        """The strongly connected components, each after all that it leads to (Kosaraju)."""
        finished: list[int] = []
        seen = {0}
        path = [(0, iter(self.transitions[0].values()))] if self.transitions else []
        while path:
            foresee()
            target = next((state for state in path[-1][1] if state not in seen), None)
            if target is None:
                finished.append(path.pop()[0])
            else:
                seen.add(target)
                path.append((target, iter(self.transitions[target].values())))
        sources, components = _sources(self.transitions), []
        for root in reversed(finished):
            foresee()
            if root in seen:
                seen.remove(root)
                components.append(component := [root])
                for state in component:
                    new = seen.intersection(sources[state])
                    seen -= new
                    component += new
        return components[::-1]

    @cached_property
    def growth(self) -> int | float:
        """The d for which about n^d words have length at most n; `math.inf` if exponential."""
        cycles_ahead: dict[int, int] = {}
        for component in self.components:
            foresee()
            targets = [t for state in component for t in self.transitions[state].values()]
            outside = [cycles_ahead[t] for t in targets if t in cycles_ahead]
            inner_edges = len(targets) - len(outside)
            if inner_edges > len(component):
                return inf
            cycles_ahead.update(
                dict.fromkeys(component, max(outside, default=0) + (inner_edges > 0))
            )
        return cycles_ahead.get(0, 0)

    @cached_property
    def total(self) -> int | float:
        """The number of words, or `math.inf`."""
        if self.growth:
            return inf
        ahead: dict[int, int] = {}
        for (state,) in self.components:
            foresee()
            targets = self.transitions[state].values()
            ahead[state] = (state in self.accepting) + sum(ahead[target] for target in targets)
        return ahead.get(0, 0)

    @cached_property
    def longest(self) -> int | float:
        """The greatest length of a word: `math.inf` if there is none, -1 for the empty set."""
        if self.growth:
            return inf
        ahead: dict[int, int] = {}
        for (state,) in self.components:
            foresee()
            row = self.transitions[state].items()
            ahead[state] = max((ahead[t] + self._degree[x] for x, t in row), default=0)
        return ahead.get(0, -1)

    def counts(self, max_length: int) -> list[int]:
        """The number of words of each length from 0 to `max_length`."""
        edges = [[(self._degree[x], t) for x, t in row.items()] for row in self.transitions]
        return list(islice(_path_counts(edges, self.accepting), max_length + 1))

    @cached_property
    def _known_counts(self) -> list[int]:
        return []

    def count(self, length: int | None = None) -> int | float:
        """The number of words of one length; with None, the `total`."""
        if length is None:
            return self.total
        if not 0 <= length <= self.longest:
            return 0
        if length >= len(known := self._known_counts):
            known[:] = self.counts(max(length, min(2 * len(known), length + 1000)))
        return known[length]

    def weighing(self, weights: Sequence[int] | None) -> Mapping[str, int]:
        """The checked weights by name; by default the degrees. Vertices take none, and keep 0."""
        if weights is None:
            return self._degree
        names, weights = [name for name, d in self._degree.items() if d], list(weights)
        if len(weights) != len(names) or not all(isinstance(w, int) and w > 0 for w in weights):
            raise AlgebraError(
                f"weights must be {len(names)} positive integers, one a variable, not {weights!r}"
            )
        return {**self._degree, **dict(zip(names, weights, strict=True))}

    def series(self, weights: Sequence[int] | None = None) -> RationalSeries:
        """The sum of t^length over the words. `weights` gives each variable another length."""
        weight = self.weighing(weights)
        edges = [[(weight[name], t) for name, t in row.items()] for row in self.transitions]
        if not self.growth:
            return RationalSeries(_path_counts(edges, self.accepting, finite=True))
        edges, accepting = _lumped(edges, self.accepting)
        # Splitting each state by the heaviest edge into it would give this many states.
        heaviest = dict(sorted((target, w) for row in edges for w, target in row))
        order = 1 + sum(heaviest.values())
        return series_from_start(list(islice(_path_counts(edges, accepting), 2 * order)))

    def of_length(self, length: int) -> Iterator[Spelling]:
        """The words of one length."""
        if not 0 <= length <= self.longest:
            return
        # The states with an accepted path of each length, so that no branch is a dead end.
        degree, can_finish = self._degree, [set(self.accepting)]
        sources: defaultdict[int, defaultdict[int, list[int]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for state, row in enumerate(self.transitions):
            for x, target in row.items():
                sources[degree[x]][target].append(state)
        for left in range(1, length + 1):
            foresee()
            steps = [(sources[d], can_finish[left - d]) for d in sources if 0 < d <= left]
            can_finish.append({s for into, ends in steps for end in ends for s in into[end]})
        stack: list[tuple[Spelling, int, int]] = [((), 0, length)]
        while stack:
            foresee()
            word, state, left = stack.pop()
            if not left and state in self.accepting:
                yield word or self.empty_word
            else:
                stack += (
                    ((*word, x), t, left - degree[x])
                    for x, t in self.transitions[state].items()
                    if degree[x] <= left and t in can_finish[left - degree[x]]
                )

    def __iter__(self) -> Iterator[Spelling]:
        for length in count():
            if length > self.longest:
                return
            yield from self.of_length(length)

    def joined(self, letters: Mapping[str, str]) -> list[str]:
        """A finite set in the order of iteration, as strings with a letter for each variable."""
        if self.growth:
            raise AlgebraError("infinitely many words make no list")
        steps = [
            [(letters[x], self._degree[x], target) for x, target in row.items()]
            for row in self.transitions
        ]
        by_length: defaultdict[int, list[str]] = defaultdict(list)
        stack, visits = [("", 0, 0)] if steps else [], count()
        while stack:
            if not next(visits) % STRIDE:
                foresee()
            word, length, state = stack.pop()
            if state in self.accepting:
                by_length[length].append(word)
            for letter, degree, target in steps[state]:
                stack.append((word + letter, length + degree, target))
        return list(chain.from_iterable(by_length[length] for length in sorted(by_length)))

    def __contains__(self, word: Sequence[str]) -> bool:
        state = 0 if self.transitions else None
        for name in word:
            state = None if state is None else self.transitions[state].get(name)
        return state in self.accepting

    def __reduce__(self) -> Reduction:
        more = (
            [self.degrees, self.empty_word]
            if self.degrees or type(self.empty_word) is not tuple
            else []
        )
        return through(NormalWords, self.variables, self.transitions, self.accepting, *more)

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"degrees": (), "empty_word": ()} | state)  # the first release's pickles

    def __repr__(self) -> str:
        number = "infinitely many" if self.growth else self.total
        return f"<{number} normal words, {len(self.transitions)} states>"


def trimmed(
    variables: Spelling,
    transitions: Sequence[Mapping[str, int]],
    accepting: set[int],
    degrees: tuple[int, ...] = (),
) -> NormalWords:
    """The automaton without the states from which nothing is accepted."""
    sources = _sources(transitions)
    useful, waiting = set(accepting), list(accepting)
    while waiting:
        foresee()
        new = set(sources[waiting.pop()]) - useful
        useful |= new
        waiting += new
    number = {state: at for at, state in enumerate(sorted(useful))}
    kept = (
        {x: number[t] for x, t in transitions[state].items() if t in number} for state in number
    )
    return NormalWords(
        variables, tuple(kept), frozenset(map(number.__getitem__, accepting)), degrees
    )


#: For each state, its edges as (weight, target).
Edges = list[list[tuple[int, int]]]


def _sources(transitions: Sequence[Mapping[str, int]]) -> list[list[int]]:
    sources: list[list[int]] = [[] for _ in transitions]
    for state, row in enumerate(transitions):
        for target in row.values():
            sources[target].append(state)
    return sources


def _path_counts(edges: Edges, accepting: frozenset[int], *, finite: bool = False) -> Iterator[int]:
    """How many accepted paths weigh 0, 1, 2 and so on. `finite` leaves off the final zeros."""
    arrivals: defaultdict[int, defaultdict[int, int]] = defaultdict(lambda: defaultdict(int))
    if edges:
        arrivals[0][0] = 1
        # Only a vertex weighs nothing, and it is a word by itself.
        for target in (target for step, target in edges[0] if not step):
            arrivals[0][target] += 1
        edges = [[edge for edge in edges[0] if edge[0]], *edges[1:]]
    for weight in count():
        foresee()
        if finite and not arrivals:
            return
        paths = arrivals.pop(weight, defaultdict())
        yield sum(map(paths.__getitem__, accepting.intersection(paths)))
        for state, number in paths.items():
            for step, target in edges[state]:
                arrivals[weight + step][target] += number


def _lumped(edges: Edges, accepting: frozenset[int]) -> tuple[Edges, frozenset[int]]:
    """Merge the states that look alike once letters are forgotten. Path counts stay the same."""
    block, blocks = [int(state in accepting) for state in range(len(edges))], 0
    while True:
        foresee()
        number: dict[Hashable, int] = {}
        outlooks = (
            (block[s], *sorted((w, block[t]) for w, t in row)) for s, row in enumerate(edges)
        )
        block = [number.setdefault(outlook, len(number)) for outlook in outlooks]
        if len(number) == blocks:
            break
        blocks = len(number)
    members = dict(zip(block, edges, strict=True))
    merged = [[(w, block[t]) for w, t in members[at]] for at in range(blocks)]
    return merged, frozenset(block[state] for state in accepting)
