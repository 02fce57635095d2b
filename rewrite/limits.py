"""The limits of a run, and the watch that holds it to them."""

from __future__ import annotations

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from numbers import Integral, Real

from attrs import frozen


class StopReason(StrEnum):
    """Why a run ended. Only `COMPLETE` says that nothing is left to do."""

    COMPLETE = "complete"
    DEGREE = "degree"
    GOAL = "goal"
    TIME = "time"
    MEMORY = "memory"
    INTERRUPT = "interrupt"


@frozen
class Limits:
    """A degree, seconds of wall time, and bytes of the process's resident memory."""

    max_degree: int | None = None
    time_limit: float | None = None
    memory_limit: int | None = None

    def __attrs_post_init__(self) -> None:
        for name, kind in (("max_degree", Integral), ("time_limit", Real), ("memory_limit", Real)):
            value = getattr(self, name)
            if value is None:
                continue
            if isinstance(value, bool) or not isinstance(value, kind) or not float(value) >= 0:
                wanted = "an integer" if kind is Integral else "a number"
                raise ValueError(f"{name} must be {wanted} of at least 0, not {value!r}")


class Stopped(Exception):
    """Raised by `Watch.check` to unwind to the loop that owns the run."""

    def __init__(self, reason: StopReason) -> None:
        super().__init__(reason)
        self.reason = reason


class Watch:
    """Long steps call `check` wherever it is safe to stop them."""

    _PERIOD = 0.05

    def __init__(self, limits: Limits | None = None, tick: Callable[[], None] | None = None):
        self._limits, self._tick = limits or Limits(), tick
        self._start = self._next_look = time.monotonic()
        self._interrupted = False

    @property
    def seconds(self) -> float:
        """The time since the watch was made."""
        return time.monotonic() - self._start

    def check(self) -> None:
        """Raise `Stopped` once a limit is passed or Ctrl-C was pressed."""
        now = time.monotonic()
        if now < self._next_look:
            return
        self._next_look = now + self._PERIOD
        limits = self._limits
        if self._interrupted:
            raise Stopped(StopReason.INTERRUPT)
        if limits.time_limit is not None and now - self._start >= limits.time_limit:
            raise Stopped(StopReason.TIME)
        if limits.memory_limit is not None and resident_memory() > limits.memory_limit:
            raise Stopped(StopReason.MEMORY)
        if self._tick:
            self._tick()

    @contextmanager
    def deferring_interrupts(self) -> Iterator[None]:
        """Hold Ctrl-C back until the next `check`. A second Ctrl-C raises at once."""
        try:
            ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
            if ours:
                signal.signal(signal.SIGINT, self._interrupt)
        except ValueError:  # not the main thread, so Ctrl-C never arrives here
            ours = False
        try:
            yield
        finally:
            if ours:
                signal.signal(signal.SIGINT, signal.default_int_handler)

    def _interrupt(self, *_: object) -> None:
        if self._interrupted:
            raise KeyboardInterrupt
        self._interrupted, self._next_look = True, 0.0


def resident_memory() -> int:
    """The bytes that this process holds; its peak where the system tells no more."""
    try:
        with open("/proc/self/statm") as status:
            return int(status.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        if sys.platform == "win32":
            raise ValueError("memory limits are not available on Windows") from None
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024
