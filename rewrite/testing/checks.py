"""One-call tests of a reduction system.

Each takes a Hypothesis strategy for terms, and tries the same examples on every call. It raises
`AssertionError` on the simplest counterexample that it finds. If it finds none but a search was
cut off, it raises `UndecidedError`, unless `allow_unknown` is set.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

from hypothesis.strategies import SearchStrategy

from rewrite.answer import Answer, UndecidedError
from rewrite.system import ReductionSystem, T
from rewrite.testing.search import for_all
from rewrite.witnesses import Peak, Verdict, format_path

#: A test searches from many terms, so each gets less room than a single question.
LIMIT = 2_000
RANDOM_PATHS = 4


class CounterexampleError(AssertionError):
    """A check has failed.

    Attributes:
        term: The shrunk term that the search began with.
        witness: The `Peak` or `Cycle` that it led to.
    """

    def __init__(self, message: str, term: Any = None, witness: Any = None) -> None:
        super().__init__(message)
        self.term, self.witness = term, witness


def check_confluence(
    system: ReductionSystem[T],
    terms: SearchStrategy[T],
    *,
    local: bool = False,
    examples: int = 100,
    limit: int = LIMIT,
    allow_unknown: bool = False,
) -> None:
    """Test confluence or, with `local`, local confluence. A failure shows a peak's two paths."""
    question = system.is_locally_confluent if local else system.is_confluent

    def holds(term: T) -> None:
        if peak := _counterexample(question(term, limit=limit), term, limit):
            raise CounterexampleError(
                f"not {'locally ' * local}confluent: the peak at {format_path([peak.source])} "
                f"cannot be joined\n  {format_path(peak.left)}\n  {format_path(peak.right)}",
                term,
                peak,
            )

    _check(terms, holds, examples, allow_unknown)


def check_termination(
    system: ReductionSystem[T],
    terms: SearchStrategy[T],
    *,
    examples: int = 100,
    limit: int = LIMIT,
    allow_unknown: bool = False,
) -> None:
    """Test that every path is finite. A failure shows a cycle."""

    def holds(term: T) -> None:
        if cycle := _counterexample(system.is_terminating(term, limit=limit), term, limit):
            raise CounterexampleError(
                f"not terminating: {format_path([term])} leads to a cycle\n  {cycle}", term, cycle
            )

    _check(terms, holds, examples, allow_unknown)


def check_strategy_agreement(
    system: ReductionSystem[T],
    terms: SearchStrategy[T],
    *strategies: Callable[[Sequence[T]], T],
    examples: int = 100,
    limit: int = LIMIT,
    allow_unknown: bool = False,
) -> None:
    """Test that first steps, last steps, random steps and `system.normal_form` end alike.

    Each further strategy picks one of a term's steps. Only single paths are followed, so this
    suits terms whose graphs are too large for `check_confluence`.
    """

    def paths(term: T) -> Iterator[tuple[str, tuple[T, ...]]]:
        yield "last steps", system.trace(term, lambda steps: steps[-1], limit=limit)
        for seed in range(RANDOM_PATHS):
            yield "random steps", system.trace(term, Random(seed).choice, limit=limit)
        for choose in strategies:
            yield getattr(choose, "__name__", repr(choose)), system.trace(term, choose, limit=limit)
        yield "normal_form", (term, system.normal_form(term))

    def holds(term: T) -> None:
        first = system.trace(term, limit=limit)
        for name, path in paths(term):
            if path[-1] != first[-1]:
                raise CounterexampleError(
                    f"strategies disagree on {format_path([term])}\n"
                    f"  first steps: {format_path(first)}\n  {name}: {format_path(path)}",
                    term,
                    Peak(first, path),
                )

    _check(terms, holds, examples, allow_unknown)


def _counterexample(verdict: Verdict[Any], term: object, limit: int) -> Any:
    if verdict.answer is Answer.UNKNOWN:
        raise UndecidedError(f"{format_path([term])} reduces to more than {limit:,} terms")
    return verdict.witness


def _check(
    terms: SearchStrategy[T], holds: Callable[[T], None], examples: int, allow_unknown: bool
) -> None:
    # An undecided term waits, so that it does not hide a counterexample.
    undecided: list[str] = []

    def holds_or_waits(term: T) -> None:
        try:
            holds(term)
        except UndecidedError as error:
            undecided.append(str(error))

    for_all(terms, holds_or_waits, examples)
    if undecided and not allow_unknown:
        raise UndecidedError(
            f"no counterexample, but {len(undecided)} of the terms are undecided: "
            f"{min(undecided, key=len)}; raise `limit` or pass allow_unknown=True"
        )
