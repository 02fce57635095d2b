"""Reduction systems given by a function, or by a list of steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from rewrite.graph import ReductionGraph
from rewrite.system import ReductionSystem, T
from rewrite.witnesses import Verdict


class FunctionSystem(ReductionSystem[T]):
    """What `ReductionSystem.from_function` makes."""

    def __init__(self, steps: Callable[[T], Iterable[T]]) -> None:
        self._steps = steps

    def steps(self, term: T) -> Iterable[T]:
        return self._steps(term)


class FiniteSystem(ReductionSystem[T]):
    """A system whose terms are all known, so that a question needs no terms to start from.

    >>> system = FiniteSystem([("a", "b"), ("c", "b")], terms=["d"])
    >>> system.convertible("a", "c").witness
    ('a', 'b', 'c')

    Attributes:
        terms: Those that were given, then those of the edges.
        edges: The steps, as pairs.
    """

    def __init__(self, edges: Iterable[tuple[T, T]], terms: Iterable[T] = ()) -> None:
        self._successors: dict[T, dict[T, None]] = {term: {} for term in terms}
        for number, edge in enumerate(edges, 1):
            try:
                source, target = edge
                self._successors.setdefault(source, {})[target] = None
                self._successors.setdefault(target, {})
            except (TypeError, ValueError):
                raise ValueError(
                    f"edge {number}: {edge!r} is not a pair of hashable terms"
                ) from None
        self.terms = tuple(self._successors)
        self.edges = tuple((a, b) for a, targets in self._successors.items() for b in targets)

    def steps(self, term: T) -> Iterable[T]:
        """Everything that the term reduces to in one step."""
        return tuple(self._successors[self._term(term)])

    def _term(self, value: T) -> T:
        if value not in self._successors:
            raise ValueError(f"{value!r} is not a term of this system")
        return value

    def _all_terms(self) -> tuple[T, ...]:
        return self.terms

    def inverse(self) -> FiniteSystem[T]:
        """The relation ←."""
        return FiniteSystem(((b, a) for a, b in self.edges), self.terms)

    def reflexive_closure(self) -> FiniteSystem[T]:
        """At most one step."""
        return FiniteSystem([*self.edges, *((a, a) for a in self.terms)], self.terms)

    def symmetric_closure(self) -> FiniteSystem[T]:
        """The relation ↔: one step in either direction."""
        return FiniteSystem(self.edges + self.inverse().edges, self.terms)

    def transitive_closure(self) -> FiniteSystem[T]:
        """At least one step."""
        pairs = (
            (a, b) for a in self.terms for b in ReductionGraph(self.steps, self.steps(a)).nodes
        )
        return FiniteSystem(pairs, self.terms)

    def convertible(self, first: T, second: T) -> Verdict[tuple[T, ...]]:
        """Does first ↔* second hold? A yes has the terms on the way."""
        return self.symmetric_closure().reduces_to(first, second, limit=None)

    def equivalence_classes(self) -> list[frozenset[T]]:
        """The classes of ↔*."""
        symmetric, classes, seen = self.symmetric_closure(), [], set[T]()
        for term in self.terms:
            if term not in seen:
                classes.append(symmetric.reachable(term, limit=None))
                seen |= classes[-1]
        return classes

    def __repr__(self) -> str:
        return f"<finite system: {len(self.terms)} terms, {len(self.edges)} steps>"
