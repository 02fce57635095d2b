"""What this machine can do, measured in the same run as the problems."""

import os
import tempfile
from pathlib import Path

from benchmarks.record.builds import PROGRAMS
from benchmarks.record.rows import SINGULAR_THERE
from benchmarks.suite.processes import Case, measure, singular


def peak_multiply_adds():
    """The multiply-adds of doubles a second on one core; None if the loop does not compile."""
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "peak")
        flags = "-std=c++17", "-O3", "-march=native", "-ffp-contract=fast", "-o", program
        command = [os.environ.get("CXX", "c++"), *flags, PROGRAMS / "peak.cpp"]
        if not measure(command, limit=120, may_fail=True).finished:
            return None
        return float(measure([program]).output.read_text())


def calibration(shared):
    """How many times as long Singular takes here as where f4ncgb's times were taken."""
    run = singular(Case(shared / "symbolicdata/serre-ha11-d10.xml", "QQ", 17), limit=1800)
    if not run.finished:
        raise SystemExit("Singular did not finish the calibration")
    return run.cpu_seconds / SINGULAR_THERE
