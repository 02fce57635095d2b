"""How a ring's long operations keep to the limits of whoever calls them."""

from __future__ import annotations

import mmap
from collections.abc import Callable, Collection, Iterable, Iterator
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")

#: A loop over cheap steps asks the guard once in so many.
STRIDE = 256
_PROBED_BYTES = 1 << 20

#: Takes the seconds and the bytes that the next step needs, and may raise to prevent it.
Guard = Callable[[float, int], None]

# A ring's methods take elements only, so the guard cannot be one of their arguments.
_guard: ContextVar[Guard | None] = ContextVar("guard", default=None)


class paced:  # every public call enters one, and a generator costs three times as much
    """Within this block, and this thread, long operations ask the guard before each step."""

    def __init__(self, guard: Guard) -> None:
        self._guard = guard

    def __enter__(self) -> None:
        self._token = _guard.set(self._guard)

    def __exit__(self, *_: object) -> None:
        _guard.reset(self._token)


def present_guard() -> Guard:
    """The guard that `foresee` would ask."""
    return _guard.get() or (lambda seconds, memory: None)


def foresee(seconds: float = 0.0, memory: int = 0) -> None:
    """Announce a step that cannot be interrupted. Raises if a limit leaves no room for it.

    Raises:
        MemoryError: If the system would refuse the memory, which makes GMP and FLINT abort.
    """
    if (guard := _guard.get()) is not None:
        guard(seconds, memory)
    if memory >= _PROBED_BYTES:
        try:
            mmap.mmap(-1, memory, access=mmap.ACCESS_COPY).close()
        except (OSError, OverflowError):
            raise MemoryError(f"the next step needs {memory >> 20:,} MB") from None


def is_a_limit(error: BaseException) -> bool:
    """Whether a limit caused the error, so that no ring is to blame for it."""
    trace = error.__traceback__
    while trace is not None and trace.tb_frame.f_code is not foresee.__code__:
        trace = trace.tb_next
    return trace is not None or isinstance(error, MemoryError)


def in_strides(items: Collection[T]) -> Iterable[T]:
    """The items, with the guard asked now and then."""
    return items if len(items) <= STRIDE else chain.from_iterable(_strides(items))


def _strides(items: Collection[T]) -> Iterator[Iterable[T]]:
    rest = iter(items)
    for _ in range(0, len(items), STRIDE):
        foresee()
        yield islice(rest, STRIDE)
