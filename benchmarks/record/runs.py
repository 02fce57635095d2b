"""Runs of rows, one at a time, each within limits and checked."""

import re
import shutil
from dataclasses import dataclass, field

from benchmarks.record.checks import Wrong, verify
from benchmarks.suite.checks import count, digest
from benchmarks.suite.processes import measure

_AT_A_LIMIT = 3  # ncrewrite's exit status


@dataclass
class Result:
    """A run. If `trouble` says why it gave no right basis, its figures are for no ratio."""

    seconds: float
    cpu_seconds: float
    megabytes: float
    trouble: str = ""
    elements: int | None = None
    evidence: str = ""
    multiply_adds: int | None = None


@dataclass
class Runner:
    """Makes the runs, and keeps the faults: wrong results, and ends that no limit explains."""

    seconds: float
    memory: int
    repeats: int = 1
    faults: list[str] = field(default_factory=list)
    #: For each row, the first digest that passed and who gave it.
    _seen: dict = field(default_factory=dict)

    @property
    def limits(self):
        # Address space runs ahead of resident memory, which is what `memory` is about.
        return {"limit": self.seconds, "memory": self.memory * 3 // 2, "may_fail": True}

    def basis(self, build, row, threads=1):
        """The run of median CPU time, or the first with trouble."""
        results = []
        for _ in range(self.repeats):
            results.append(self._basis(build, row, threads))
            if results[-1].trouble:
                return results[-1]
        return sorted(results, key=lambda result: result.cpu_seconds)[self.repeats // 2]

    def _basis(self, build, row, threads):
        flags = ["--threads", threads]
        # The other rows show what memory a user gets who sets no limit.
        if row.is_beyond_baseline:
            flags += ["--memory-limit", self.memory]
        run = build.run("command.py", "basis", *_problem(row), *flags, **self.limits)
        who = build.name + f" on {threads} threads" * (threads > 1)
        result = self.ended(run, f"{row}, {who}")
        if run.finished:
            result.elements = count(run)
            if counted := re.search(r"^multiply-adds: (\d+)$", run.errors, re.MULTILINE):
                result.multiply_adds = int(counted[1])
            try:
                result.evidence = self._evidence(row, run, who)
            except Wrong as wrong:
                self._refuse(result, f"{row}, {who}", wrong)
        run.output.unlink()
        return result

    def _evidence(self, row, run, who):
        known, found = verify(row, run), digest(run)
        first, witness = self._seen.setdefault(row, (found, who))
        if found != first:
            raise Wrong(f"differs from {witness}")
        return known or (f"as {witness}" if witness != who else f"no reference; {found[:12]}")

    def singular(self, build, row):
        """Singular's run, which must give as many elements; None if it is not installed."""
        if not shutil.which("Singular"):
            return None
        script = build.run("command.py", "convert", *_problem(row), "--to", "singular", limit=60)
        run = measure(["Singular", "-q"], text=script.output.read_text(), **self.limits)
        result = self.ended(run, f"{row}, Singular")
        result.elements = len(re.findall(r"^J\[\d+\]=", run.output.read_text(), re.MULTILINE))
        if run.finished and result.elements != row.elements:
            self._refuse(result, f"{row}, Singular", f"{result.elements:,} elements")
        return result

    def ended(self, run, subject):
        """The figures of a process, with its trouble if it did not finish."""
        result = Result(run.seconds, run.cpu_seconds, run.megabytes)
        if run.timed_out:
            result.trouble = f"unfinished at {self.seconds:g} s"
        elif run.status == _AT_A_LIMIT:
            result.trouble = f"out of memory at {run.seconds:.0f} s"
        elif run.status:
            result.trouble = f"FAILED with status {run.status}"
            self.faults.append(f"{subject}: {result.trouble}\n{run.errors[-2000:]}".strip())
        return result

    def _refuse(self, result, subject, reason):
        result.trouble = f"WRONG: {reason}"
        self.faults.append(f"{subject}: {result.trouble}")


def _problem(row):
    ring = ["--ring", row.ring] if row.ring else []
    return row.path, *ring, "--max-degree", str(row.degree).lower()
