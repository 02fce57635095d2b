"""Abstract reduction systems."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from rewrite.answer import Answer, UndecidedError

if TYPE_CHECKING:
    from rewrite.finite import FiniteSystem
    from rewrite.graph import ReductionGraph
    from rewrite.witnesses import Cycle, Peak, Valley, Verdict

T = TypeVar("T", bound=Hashable)
W = TypeVar("W")

#: How many terms a search may find, beyond those that it starts from.
SEARCH_LIMIT = 10_000


class ReductionSystem(ABC, Generic[T]):
    """A relation → on any hashable objects. A subclass gives `steps`.

    A search stops after `limit` new terms; None means no limit. A question that this leaves open
    is answered unknown, and a set that it leaves unfinished raises `UndecidedError`. The
    properties of a system are asked of some terms and of all that they reduce to.

    >>> divisors = ReductionSystem.from_function(lambda m: [n for n in range(2, m) if m % n == 0])
    >>> sorted(divisors.normal_forms(12))
    [2, 3]
    >>> print(divisors.is_confluent(12))
    no
    6 → 2
    6 → 3
    """

    @staticmethod
    def from_function(steps: Callable[[T], Iterable[T]]) -> ReductionSystem[T]:
        """The system in which a term reduces to each of `steps(term)`."""
        from rewrite.finite import FunctionSystem

        return FunctionSystem(steps)

    @staticmethod
    def from_edges(edges: Iterable[tuple[T, T]], terms: Iterable[T] = ()) -> FiniteSystem[T]:
        """The finite system with these steps, on their ends and any further `terms`."""
        from rewrite.finite import FiniteSystem

        return FiniteSystem(edges, terms)

    @abstractmethod
    def steps(self, term: T) -> Iterable[T]:
        """Everything that the term reduces to in one step."""

    def _term(self, value: Any) -> T:
        """The term that a value stands for, where a subclass accepts text or the like."""
        return value  # type: ignore[no-any-return]

    def _all_terms(self) -> tuple[T, ...]:
        raise ValueError("give at least one term to start from: this system cannot list its terms")

    def is_normal_form(self, term: T) -> bool:
        """Whether the term has no step."""
        return not any(True for _ in self.steps(term))

    def normal_form(self, term: T) -> T:
        """The normal form that taking the first step each time leads to, however long that takes.

        Raises:
            UndecidedError: If those steps go round a cycle.
        """
        term = landmark = self._term(term)
        taken = 0
        while first := list(islice(self.steps(term), 1)):
            term, taken = first[0], taken + 1
            if term == landmark:
                raise UndecidedError(f"the first steps from {term} lead back to it")
            if taken.bit_count() == 1:  # Brent's way to notice a cycle without remembering it
                landmark = term
        return term

    def trace(
        self,
        term: T,
        choose: Callable[[Sequence[T]], T] | None = None,
        *,
        limit: int | None = SEARCH_LIMIT,
    ) -> tuple[T, ...]:
        """A path to a normal form. `choose` picks among the steps; by default the first is taken.

        Raises:
            UndecidedError: If the path has more than `limit` steps.
        """
        path, limit = [self._term(term)], _checked(limit)
        while choices := list(islice(self.steps(path[-1]), None if choose else 1)):
            if limit is not None and len(path) > limit:
                raise UndecidedError(f"{term} reaches no normal form in {limit:,} steps")
            path.append(choose(choices) if choose else choices[0])
            if path[-1] not in choices:
                raise ValueError(f"choose gave {path[-1]!r}, which is not a step from {path[-2]}")
        return tuple(path)

    def after(self, term: T, count: int) -> frozenset[T]:
        """Everything that the term reduces to in exactly `count` steps."""
        terms = frozenset([self._term(term)])
        for _ in range(_checked(count, "count") or 0):
            terms = frozenset(target for source in terms for target in self.steps(source))
        return terms

    def graph(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> ReductionGraph[T]:
        """All reductions from the terms, as far as the limit allows."""
        from rewrite.graph import ReductionGraph

        roots = map(self._term, terms) if terms else self._all_terms()
        return ReductionGraph(self.steps, roots, _checked(limit))

    def _whole_graph(self, terms: Sequence[T], limit: int | None) -> ReductionGraph[T]:
        graph = self.graph(*terms, limit=limit)
        if graph.unexplored:
            raise UndecidedError(f"the search was cut off at its limit of {limit:,} terms")
        return graph

    def reachable(self, term: T, *, limit: int | None = SEARCH_LIMIT) -> frozenset[T]:
        """Everything that the term reduces to in any number of steps, itself included."""
        return frozenset(self._whole_graph([term], limit).nodes)

    def normal_forms(self, term: T, *, limit: int | None = SEARCH_LIMIT) -> frozenset[T]:
        """All normal forms of the term."""
        return self._whole_graph([term], limit).normal_forms

    def restricted_to(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> FiniteSystem[T]:
        """The finite system of these terms and all that they reduce to."""
        graph = self._whole_graph(terms, limit)
        return self.from_edges(graph.edges, graph.nodes)

    def _ask(
        self,
        question: Callable[[ReductionGraph[T]], Verdict[W]],
        terms: Sequence[T],
        limit: int | None,
    ) -> Verdict[W]:
        """Put the question to growing graphs, since a small one often settles it."""
        size, limit = 64, _checked(limit)
        while limit is None or size < limit:
            verdict = question(self.graph(*terms, limit=size))
            if verdict.answer is not Answer.UNKNOWN:
                return verdict
            size *= 8
        return question(self.graph(*terms, limit=limit))

    def reduces_to(
        self, source: T, target: T, *, limit: int | None = SEARCH_LIMIT
    ) -> Verdict[tuple[T, ...]]:
        """Does source →* target hold? A yes has a shortest path."""
        source, target = self._term(source), self._term(target)
        return self._ask(lambda graph: graph.reduces_to(source, target), [source], limit)

    def joinable(
        self, first: T, second: T, *, limit: int | None = SEARCH_LIMIT
    ) -> Verdict[Valley[T]]:
        """Do both reduce to one term? A yes has the two paths."""
        first, second = self._term(first), self._term(second)
        return self._ask(lambda graph: graph.joinable(first, second), [first, second], limit)

    def is_confluent(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> Verdict[Peak[T]]:
        """Can any two paths from one term be joined? A no has a peak."""
        return self._ask(lambda graph: graph.is_confluent(), terms, limit)

    def is_locally_confluent(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> Verdict[Peak[T]]:
        """Can any two steps from one term be joined? A no has a peak."""
        return self._ask(lambda graph: graph.is_locally_confluent(), terms, limit)

    def is_terminating(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> Verdict[Cycle[T]]:
        """Is every path finite? A no has a cycle; an endless path with none is unknown."""
        return self._ask(lambda graph: graph.is_terminating(), terms, limit)

    def is_normalizing(self, *terms: T, limit: int | None = SEARCH_LIMIT) -> Verdict[Cycle[T]]:
        """Has every term a normal form? A no has a cycle from which no path leads to one."""
        return self._ask(lambda graph: graph.is_normalizing(), terms, limit)


def _checked(number: int | None, name: str = "limit") -> int | None:
    if number is not None and (not isinstance(number, int) or number < 0):
        raise ValueError(f"{name} must be an integer of at least 0, not {number!r}")
    return number
