"""Results on standard output, status on standard error, and the exit status."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algebras.objects.basis import GroebnerBasis
    from rewrite import StopReason

RESULT, INVALID, BAD_INPUT, LIMIT, INTERRUPTED, BROKEN_PIPE = 0, 1, 2, 3, 130, 141

_PAGE = 1 << 15
_CUT_SHORT = {
    "time": "stopped at the time limit",
    "memory": "stopped at the memory limit",
    "interrupt": "interrupted",
}


def add_json(parser: ArgumentParser) -> None:
    """Add --json, which `show` obeys."""
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def note(text: str) -> None:
    """Write a line of status to standard error."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(text, file=sys.stderr)


def show(arguments: Namespace, lines: Iterable[object], data: Mapping[str, object]) -> None:
    """Print the result: `data` with --json, and otherwise the lines."""
    if arguments.json:
        import json

        lines = [json.dumps(data, ensure_ascii=False)]
    for line in lines:
        sys.stdout.write(f"{line}\n")
    sys.stdout.flush()


def _in_pages(lines: Iterable[object]) -> Iterator[str]:
    """The lines joined in stretches, as a write for each takes longer than a small rule does."""
    page, size = [], 0
    for line in map(str, lines):
        page.append(line)
        if (size := size + len(line)) > _PAGE:
            yield "\n".join(page)
            page, size = [], 0
    if page:
        yield "\n".join(page)


def exit_status(stop: StopReason) -> int:
    """The status of a command whose run ended for this reason."""
    return INTERRUPTED if stop == "interrupt" else LIMIT if stop in _CUT_SHORT else RESULT


def why_stopped(stop: StopReason) -> str:
    """Words for the end of a run that is not complete."""
    return _CUT_SHORT.get(stop, "stopped at the degree bound")


def show_basis(
    arguments: Namespace, basis: GroebnerBasis[Any], more: Mapping[str, object] | None = None
) -> int:
    """Print a basis, say what is proved of it, and return the exit status. `more` is for JSON."""
    data = {}
    if arguments.json:
        from attrs import asdict

        data = {
            "basis": list(map(str, basis)),
            "complete": basis.complete,
            "stop": basis.stop,
            "stats": asdict(basis.stats),
            **(more or {}),
        }
    show(arguments, _in_pages(basis), data)
    count = f"{len(basis)} element{'s' * (len(basis) != 1)}"
    if basis.complete:
        note(f"{count}; proved complete")
    elif basis.stop in _CUT_SHORT:
        note(f"partial result, {why_stopped(basis.stop)}: {count}; not proved complete")
    else:
        note(f"{count}; resolved up to degree {basis.resolved_degree}, not proved complete")
    return exit_status(basis.stop)
