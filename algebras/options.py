"""The keywords that every computation of a basis takes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypedDict, cast

from algebras.errors import AlgebraError
from rewrite import Limits, Statistics, all_at_once, one_by_one
from rewrite.completion import Strategy

if TYPE_CHECKING:
    from concurrent.futures import Executor

STRATEGIES: dict[str, Strategy[Any]] = {"f4": all_at_once, "buchberger": one_by_one}


class Options(TypedDict, total=False):
    """Keywords for a computation. None of them changes a basis that is proved complete.

    Attributes:
        max_degree: Resolve ambiguities up to this degree only.
        time_limit: Stop after this many seconds.
        memory_limit: Stop once the process holds this many bytes.
        strategy: `"f4"`, the default, or `"buchberger"`.
        threads: How many threads the kernel may use; 1 by default.
        criteria: False resolves every ambiguity, not only the critical ones.
        track: Record derivations, so that certificates need no second run.
        progress: True for a display, or a function that is given the `Statistics`.
        checkpoint: A file that is kept up to date, and continued from if it exists.
        split: Work over the coprime factors of the ring's modulus, and lift the result.
        executor: Where the factors of a split computation run: any `Executor` or a Dask client.
            By default, local processes where they pay.
    """

    max_degree: int | None
    time_limit: float | None
    memory_limit: int | None
    strategy: str
    threads: int
    criteria: bool
    track: bool
    progress: bool | Callable[[Statistics], None] | None
    checkpoint: str | PathLike[str] | None
    split: bool
    executor: Executor | None


def checked_limits(options: Mapping[str, Any]) -> Limits:
    """The limits among the options, after refusing whatever is wrong with any of them."""
    if unknown := [name for name in options if name not in Options.__annotations__]:
        raise TypeError(
            f"unknown option {unknown[0]!r}; the options are {', '.join(Options.__annotations__)}"
        )
    if options.get("strategy", "f4") not in STRATEGIES:
        raise AlgebraError(
            f"unknown strategy {options['strategy']!r}; choose {' or '.join(STRATEGIES)}"
        )
    threads = options.get("threads", 1)
    if not isinstance(threads, int) or not 1 <= threads <= 1024:
        raise AlgebraError(f"threads must be an integer from 1 to 1024, not {threads!r}")
    return Limits(*map(options.get, ("max_degree", "time_limit", "memory_limit")))


def with_degree(options: Mapping[str, Any], max_degree: int | None) -> Options:
    """The options, with a degree that was given by position."""
    return cast("Options", {**options, "max_degree": max_degree})
