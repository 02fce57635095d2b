"""Times the hard problems beside the first release, checks every result, and prints tables.

The exit status is 1 if a result is wrong, or if a run fails other than at a limit.
"""

import shutil
import sys
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from benchmarks.record import builds, machine, rows
from benchmarks.record.runs import Runner
from benchmarks.record.tables import QUOTIENTS, Report
from benchmarks.suite import processes


def positive(text):
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"expected a positive integer, not {text!r}")
    return int(text)


def command_line():
    parser = ArgumentParser(prog="python -m benchmarks.record", description=__doc__)
    add = parser.add_argument
    add("shared", type=Path, help="a folder with symbolicdata/ and workloads/")
    add("--quick", action="store_true", help="a subset that takes ten minutes with the builds")
    add("--only", nargs="+", metavar="NAME", help="a problem, problem:degree, or 'coordinates'")
    add("--tree", type=Path, metavar="FOLDER", help="measure this build, with its kernel in place")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--baseline", type=Path, metavar="FOLDER", help=f"a build of {builds.BASELINE}")
    either("--no-baseline", action="store_true", help="measure only this tree")
    add("--compiler", action="append", default=[], help="compare a build by this compiler")
    add("--no-threads", action="store_true", help="leave out the runs on two threads")
    add("--runs", type=positive, default=1, metavar="N", help="take the median of so many")
    add("--time-limit", type=positive, metavar="S", help="of a run; 1800, or 120 with --quick")
    add("--memory-limit", type=positive, default=8, metavar="GB", help="of a run; 8")
    add(
        "--calibrate",
        action="store_true",
        help=f"time Singular, for minutes, to scale f4ncgb's times; else by {rows.CALIBRATION}",
    )
    return parser


def main(arguments=None):
    parser = command_line()
    given = parser.parse_args(arguments)
    shared = given.shared.resolve()
    names = given.only and [name for name in given.only if name != "coordinates"]
    try:
        chosen = [rows.located(row, shared) for row in rows.chosen(names, quick=given.quick)]
    except (ValueError, OSError) as error:
        parser.error(str(error))
    tools = [processes.TIME or "time", processes.TIMEOUT or "timeout", *given.compiler]
    for tool in tools + ["Singular"] * given.calibrate:
        if not shutil.which(tool):
            parser.error(f"{tool} is not on the PATH")

    if given.baseline:
        baseline = builds.existing(builds.BASELINE, given.baseline)
    else:
        baseline = None if given.no_baseline else builds.baseline()
    ours = builds.existing("this tree", given.tree) if given.tree else builds.present()
    others = list(map(builds.present, given.compiler))
    seconds = given.time_limit or (120 if given.quick else 1800)
    runner = Runner(seconds, given.memory_limit * 10**9, given.runs)
    calibration = machine.calibration(shared) if given.calibrate else rows.CALIBRATION
    report = Report(runner, ours, baseline, others, calibration)

    show("The record", report.times([row for row in chosen if row.is_record]))
    show("Workloads", report.times([row for row in chosen if not row.is_record]))
    show("Beside Singular", report.singular())
    show("Arithmetic", report.arithmetic())
    if not given.no_threads:
        show("Threads", report.threads())
    show("Compilers", report.compilers())
    if not given.only or "coordinates" in given.only:
        show("Coordinates", report.coordinates(QUOTIENTS[:2] if given.quick else QUOTIENTS))
    for fault in runner.faults:
        print(fault, file=sys.stderr)
    return int(bool(runner.faults))


def show(title, lines):
    """Print a table as its lines come; an empty one has no title either."""
    if (first := next(lines, None)) is not None:
        print(f"## {title}\n\n{first}", flush=True)
        for line in lines:
            print(line, flush=True)
        print(flush=True)


if __name__ == "__main__":
    sys.exit(main())
