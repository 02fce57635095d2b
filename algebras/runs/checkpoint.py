"""Saving a run, loading it, and keeping a file up to date while it goes on.

After its title, a checkpoint has a line of JSON and then one polynomial a line: the relations,
the rules of the monoid, the rules found, and the relations that wait to be reduced.
"""

from __future__ import annotations

import json
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import asdict, fields_dict

from algebras.basis import GroebnerBasis, restore_basis
from algebras.engine.protocols import FOREVER
from algebras.engine.run import Run, RunState
from algebras.engine.setting import Terms
from algebras.runs.description import empty_span, filled_span, is_named, recipe_of, setting_of
from algebras.runs.rule_text import RuleText
from algebras.runs.storage import CheckpointError, prepare, read_lines, write_lines
from rewrite import Statistics, StopReason
from rings import Ring, parse_ring

if TYPE_CHECKING:
    from algebras.options import Options
    from algebras.span import Span

#: A run computes this many times as long as it writes, once the allowance is used up.
WORK_PER_WRITE = 20
ALLOWANCE_SECONDS = 0.05
#: Between writes it also waits for a tenth of its age, within these bounds.
SHORTEST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 0.02, 60.0
#: New work waits at most this long to be written, in case the run ends and writes it anyway.
LONGEST_DELAY_SECONDS = 1.0


def save(basis: GroebnerBasis[Any], path: str | PathLike[str]) -> None:
    """Write a basis, with all that resuming needs, in place of any file of that name."""
    write_lines(Path(path), _lines(basis.ideal, basis._run, basis.stop))


def load(path: str | PathLike[str], ring: Ring[Any] | str | None = None) -> GroebnerBasis[Any]:
    """The basis in a checkpoint or a saved file. Its `resume` goes on from there.

    A run that was still going on when the file was written has the `stop` of an interrupt.

    Args:
        path: The file.
        ring: The coefficient ring, needed only if it is a user's own.

    Raises:
        CheckpointError: The file is damaged, of a later format, or over another ring.
    """
    with _reading(Path(path)) as stored:
        span = stored.span(parse_ring(ring) if isinstance(ring, str) else ring)
        state = stored.state(span)
        return restore_basis(span, state, StopReason(stored.header["stop"]), stored.statistics)


def stored_problem(path: str, ring: Ring[Any] | None) -> tuple[Span[Any], int | None]:
    """The ideal or submodule of a checkpoint, and the degree bound of its latest run."""
    with _reading(Path(path)) as stored:
        return stored.span(ring), stored.header["max_degree"]


def stored_run(span: Span[Any], options: Options) -> Run | None:
    """The run in the file that `checkpoint` names, or None if there is none yet."""
    path = Path(options["checkpoint"] or "")
    if _is_vacant(path):
        return None
    with _reading(path) as stored:
        stored.confirm(span)
        bound, reached = options.get("max_degree"), stored.reached_degree
        if bound is not None and bound < reached and stored.header["stop"] != StopReason.COMPLETE:
            raise CheckpointError(
                f"its run has reached degree {reached} and cannot go back to degree {bound}"
            )
        run = Run.from_state(span._setting, stored.state(span))
        run.statistics = stored.statistics
        return run


class Checkpointer:
    """A progress callback that writes the run whenever it has changed and a write is due."""

    def __init__(self, span: Span[Any], run: Run, path: str | PathLike[str]) -> None:
        self._span, self._run, self._path = span, run, Path(path)
        self._written: tuple[int, int] | None = None
        self._written_stop: StopReason | None = None
        if not _is_vacant(self._path):
            with _reading(self._path) as stored:
                stored.confirm(span)
                if stored.statistics.ambiguities > run.statistics.ambiguities:
                    raise CheckpointError("its run is further on than this one; load it instead")
                self._written = _work(stored.statistics)
        prepare(self._path)
        self._start = self._due = time.monotonic()
        self._spent = self._delay = 0.0
        self._is_delayed = False
        self._callers_exception = sys.exception()

    def __call__(self, statistics: Statistics) -> None:
        before = time.monotonic()
        # An exception that is on its way out, such as a second Ctrl-C, may have cut a step short.
        is_unwinding = sys.exception() is not self._callers_exception
        if before < self._due or _work(statistics) == self._written or is_unwinding:
            return
        if self._delay and not self._is_delayed:
            self._due, self._is_delayed = before + self._delay, True
            return
        self.write(StopReason.INTERRUPT)
        now, self._is_delayed = time.monotonic(), False
        self._spent += now - before
        self._delay = min(WORK_PER_WRITE * (now - before), LONGEST_DELAY_SECONDS)
        pause = min(max((now - self._start) / 10, SHORTEST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS)
        paid_for = self._start + WORK_PER_WRITE * (self._spent - ALLOWANCE_SECONDS)
        self._due = max(now + pause, paid_for)

    def write(self, stop: StopReason) -> None:
        """Write now. Once a write has worked, a failure only warns: it must not lose the run."""
        work = _work(self._run.statistics)
        if (work, stop) == (self._written, self._written_stop):
            return  # Ctrl-C in the middle of a long round need not wait for the same file again
        try:
            write_lines(self._path, _lines(self._span, self._run, stop))
            self._written, self._written_stop = work, stop
        except CheckpointError as error:
            if self._written is None:
                raise
            warnings.warn(f"{error}; the last checkpoint stands", RuntimeWarning, stacklevel=1)


def _work(statistics: Statistics) -> tuple[int, int]:
    return statistics.rounds, statistics.ambiguities


def _is_vacant(path: Path) -> bool:
    """No file, or an empty one such as `mktemp` makes."""
    return not path.exists() or (path.is_file() and not path.stat().st_size)


def _lines(span: Span[Any], run: Run, stop: StopReason) -> Iterator[str]:
    rules, known = run.rules, span.algebra._known_basis
    header = {
        "setting": setting_of(span),
        "recipe": recipe_of(span),
        "stop": stop,
        "max_degree": None if run._max_degree is None else int(run._max_degree),
        "statistics": asdict(run.statistics),
        "generators": len(span.generators),
        "relations": len(span._relations),
        "known": len(known),
        "settled": [None if length == FOREVER else length for length in rules.settled_lengths()],
        "waiting": len(rules.waiting),
    }
    text = RuleText(span._setting, check_coefficients=not is_named(span.algebra.ring))
    yield json.dumps(header)
    yield from map(text.write, [*span._relations, *known])
    yield from map(text.write_rule, [*rules.by_lead.values(), *rules.waiting])


class _Stored:
    """A checkpoint, read from top to bottom: `span` or `confirm`, and then `state`."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._lines, self.header = lines, json.loads(next(lines))
        counts = self.header["statistics"]
        self.statistics = Statistics(
            **{k: counts[k] for k in fields_dict(Statistics) & counts.keys()}
        )

    @property
    def reached_degree(self) -> int:
        settled, shift = self.header["settled"], min(self.header["setting"]["markers"], 1)
        lengths = (length for length in settled if length is not None)
        # A round that has begun but has added no rule has left no trace.
        is_untouched = self.statistics.pending > 0 and -1 not in settled
        return max(self.statistics.degree - is_untouched, max(lengths, default=0) - shift)

    def span(self, ring: Ring[Any] | None) -> Span[Any]:
        recipe, count = self.header["recipe"], self.header["generators"]
        empty = empty_span(recipe, ring)
        relations, known = self._inputs(empty)
        background = relations[count:] if recipe["modulo"] else None
        span = filled_span(empty, relations[:count], background)
        self._confirm_setting(span)
        self._confirm_inputs(span, relations, known)
        return span

    def confirm(self, span: Span[Any]) -> None:
        self._confirm_setting(span)
        self._confirm_inputs(span, *self._inputs(span))

    def state(self, span: Span[Any]) -> RunState:
        settled = [FOREVER if length is None else length for length in self.header["settled"]]
        rules = self._take(span, len(settled) + self.header["waiting"])
        found, waiting = rules[: len(settled)], rules[len(settled) :]
        return RunState(list(zip(found, settled, strict=True)), waiting, self.header["max_degree"])

    def _take(self, span: Span[Any], count: int) -> list[Terms]:
        return list(map(RuleText(span._setting).read, islice(self._lines, count)))

    def _inputs(self, span: Span[Any]) -> tuple[list[Terms], list[Terms]]:
        return self._take(span, self.header["relations"]), self._take(span, self.header["known"])

    def _confirm_setting(self, span: Span[Any]) -> None:
        theirs, ours = self.header["setting"], setting_of(span)
        for key in ours | theirs:
            if theirs.get(key) != ours.get(key):
                raise _another_problem(f"{key}: {theirs.get(key)} there, {ours.get(key)} here")

    def _confirm_inputs(self, span: Span[Any], relations: list[Terms], known: list[Terms]) -> None:
        if _as_set(relations) != _as_set(span._relations):
            raise _another_problem("the relations differ")
        if _as_set(known) != _as_set(span.algebra._known_basis):
            raise _another_problem("the monoids differ")


def _as_set(polynomials: Iterable[Terms]) -> set[frozenset[Any]]:
    return {frozenset(terms.items()) for terms in polynomials}


def _another_problem(difference: str) -> CheckpointError:
    return CheckpointError(f"it is the checkpoint of another problem ({difference})")


@contextmanager
def _reading(path: Path) -> Iterator[_Stored]:
    with read_lines(path) as lines:
        try:
            yield _Stored(lines)
        except CheckpointError as error:
            raise CheckpointError(f"{path}: {error}") from None
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise CheckpointError(
                f"{path}: cannot make sense of the checkpoint: {error}"
            ) from error
