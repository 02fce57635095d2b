"""Running ncrewrite and Singular as whole processes."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
# A child's peak memory starts at its parent's, so a tiny parent, GNU time, starts and measures it.
TIME, TIMEOUT = (shutil.which(f"g{name}") or shutil.which(name) for name in ("time", "timeout"))


@dataclass(frozen=True)
class Case:
    path: Path
    ring: str
    degree: int

    def __str__(self):
        return f"{self.path.stem} at {self.degree}"


@dataclass
class Measurement:
    seconds: float
    cpu_seconds: float
    megabytes: float
    status: int
    timed_out: bool
    output: Path
    errors: str

    @property
    def finished(self):
        return not self.status


_scratch = tempfile.TemporaryDirectory()


def measure(command, *, text="", limit=None, memory=None, environment=None, may_fail=False):
    """Wall time, CPU time and peak memory of a command that reads `text`.

    It is killed after `limit` seconds, and refused more than `memory` bytes of address space.
    """
    descriptor, name = tempfile.mkstemp(dir=_scratch.name)
    peak = Path(f"{name}.peak")
    stopper = [TIMEOUT, "--foreground", "--signal=KILL", str(limit)] if limit else []
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as errors:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(
            [TIME, "--format=%M", f"--output={peak}", *stopper, *command],
            stdin=source,
            stdout=descriptor,
            stderr=errors,
            cwd=_scratch.name,
            env=os.environ | (environment or {}),
            preexec_fn=memory and partial(resource.setrlimit, resource.RLIMIT_AS, (memory, memory)),
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        os.close(descriptor)
        process.returncode = status = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        messages = errors.read()
    timed_out = bool(status and limit and seconds >= limit)
    if status and not (timed_out or may_fail):
        raise SystemExit(f"{command} ended with status {status}:\n{messages}")
    megabytes = int(peak.read_text().split()[-1]) * 1024 / 10**6
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Measurement(seconds, cpu_seconds, megabytes, status, timed_out, Path(name), messages)


def median_of(runs, measure_once):
    return sorted((measure_once() for _ in range(runs)), key=lambda m: m.seconds)[runs // 2]


def ncrewrite(*arguments, environment=None):
    command = Path(sys.executable).with_name("ncrewrite")
    return measure([command, *map(str, arguments)], environment=environment)


def basis(case, *flags, environment=None):
    arguments = case.path, "--ring", case.ring, "--max-degree", case.degree, *flags
    return ncrewrite("basis", *arguments, environment=environment)


def singular_basis(variables, relations, ring, degree, *, order="Dp", limit=None):
    """Singular prints one element a line, monic over a field."""
    coefficients = {"ZZ": "integer", "QQ": "0"}.get(ring) or ring.removeprefix("GF(")[:-1]
    result = "twostd(I)" if ring == "ZZ" else "simplify(twostd(I), 1)"
    script = f"""
        LIB "freegb.lib";
        ring base_ring = {coefficients}, ({",".join(variables)}), {order};
        ring free_ring = freeAlgebra(base_ring, {degree});
        option(redSB); option(redTail);
        ideal I = {",".join(relations)};
        ideal result = {result};
        for (int place = 1; place <= ncols(result); place++) {{ string(result[place]); }}
        quit;
    """
    result = measure(["Singular", "-q"], text=script, limit=limit)
    with result.output.open() as output:
        if (start := output.read(200)).lstrip().startswith("?"):  # its errors exit with 0
            raise SystemExit(f"Singular refused the problem:\n{start}")
    return result


def singular(case, limit=None):
    root = ElementTree.parse(case.path).getroot()
    relations = [element.text for element in root.iter("ncpoly")]
    return singular_basis([root.findtext("vars")], relations, case.ring, case.degree, limit=limit)
