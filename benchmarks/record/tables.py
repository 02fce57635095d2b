"""The report. Each table yields its lines of Markdown as the runs finish."""

import json
from dataclasses import dataclass, field
from statistics import geometric_mean

from benchmarks.record.builds import Build
from benchmarks.record.machine import peak_multiply_adds
from benchmarks.record.runs import Runner
from benchmarks.suite.markdown import header, line

MEAN_SPEEDUP, LEAD, TWO_THREADS, COORDINATES = 3, 3, 1.8, 2
#: Hecke algebras by type, ring, q and further relations.
QUOTIENTS = [
    ("A4", "QQ", 2),
    ("A5", "ZZ", 1, "6*T1 - 6"),
    ("F4", "ZZ", "q"),
    ("A6", "QQ(q)", "q"),
    ("E6", "GF(32003)", 2),
]
WORD_LENGTHS = 4, 20


@dataclass
class Report:
    """`others` are builds of the same tree by other compilers."""

    runner: Runner
    ours: Build
    baseline: Build | None
    others: list[Build]
    calibration: float
    #: Our runs on one thread, by row.
    _results: dict = field(default_factory=dict)

    def times(self, rows):
        """CPU time and memory beside the baseline, with the targets."""
        if not rows:
            return
        before = [f"{self.baseline.name}, s", "its MB", "speed-up"] if self.baseline else []
        has_lead = any(row.f4ncgb for row in rows)
        columns = "problem", "elements", "CPU s", "MB", *before, *["lead over f4ncgb"] * has_lead
        yield header(*columns, "check", "target")
        speedups, leads = [], []
        for row in rows:
            theirs = None
            if self.baseline and not row.is_beyond_baseline:
                theirs = self.runner.basis(self.baseline, row)
            ours = self._results[row] = self.runner.basis(self.ours, row)
            speedup, lead = _ratio(theirs, ours), None
            if row.f4ncgb and not ours.trouble:
                lead = self.calibration * row.f4ncgb / ours.cpu_seconds
            if row.is_record:
                speedups.append(speedup)
                leads.append(lead)
            yield line(
                row,
                "" if ours.elements is None else f"{ours.elements:,}",
                *_figures(ours),
                *([*_figures(theirs), _number(speedup)] if before else []),
                *[_number(lead)] * has_lead,
                ours.evidence,
                "; ".join(self._targets(row, ours, speedup, lead)),
            )
        if len(leads) > 1:
            speedup, lead = (geometric_mean(xs) if all(xs) else None for xs in (speedups, leads))
            cells = *(["", "", _number(speedup)] if before else []), _number(lead), ""
            target = _target(f"{MEAN_SPEEDUP}×", speedup, MEAN_SPEEDUP)
            yield line(f"geometric mean of {len(leads)}", "", "", "", *cells, target)
        if has_lead:
            yield f"\nThe lead is {self.calibration:.2g} times f4ncgb's published time, over ours."

    def _targets(self, row, ours, speedup, lead):
        if row.is_beyond_baseline or ours.trouble:
            yield _target("finish", not ours.trouble, True)
        if ours.trouble:
            return
        if row.speedup:
            yield _target(f"{row.speedup}×", speedup, row.speedup)
        if row.is_record:
            yield _target(f"lead {LEAD}", lead, LEAD)
        if row.megabytes:
            yield _target(f"{row.megabytes:,} MB", row.megabytes, ours.megabytes)
        if row.no_slower_than:
            other = next(
                (x for r, x in self._results.items() if r.name == row.no_slower_than), None
            )
            yield _target(f"time of {row.no_slower_than}", _ratio(other, ours), 1)

    def singular(self):
        """The rows that have a target beside Singular."""
        if rows := [row for row in self._results if row.over_singular]:
            yield header("problem", "CPU s", "MB", "Singular, s", "its MB", "ratio", "target")
        for row in rows:
            ours, theirs = self._results[row], self.runner.singular(self.ours, row)
            ratio = _ratio(theirs, ours)
            target = _target(f"{row.over_singular}×", ratio, row.over_singular)
            yield line(row, *_figures(ours), *_figures(theirs), _number(ratio), target)

    def _finished(self):
        return [(row, result) for row, result in self._results.items() if not result.trouble]

    def arithmetic(self):
        """The kernel's multiply-adds over the CPU time of the whole process."""
        large = [(row, x) for row, x in self._finished() if row.is_large or row.is_beyond_baseline]
        if not (counted := [(row, x) for row, x in large if x.multiply_adds]):
            return
        peak = peak_multiply_adds()
        yield header("problem", "multiply-adds, 10⁹", "10⁹ a second", "of the peak")
        for row, result in counted:
            rate = result.multiply_adds / result.cpu_seconds
            share = f"{rate / peak:.1%}" if peak else ""
            yield line(row, _number(result.multiply_adds / 1e9), _number(rate / 1e9), share)
        yield line("one core's peak, in doubles", "", _number(peak and peak / 1e9) or "unknown", "")

    def threads(self):
        """Two threads against one, by wall time."""
        if large := [(row, result) for row, result in self._finished() if row.is_large]:
            columns = "one thread, wall s", "two threads", "their CPU s", "their MB"
            yield header("problem", *columns, "ratio", "target")
        for row, one in large:
            two = self.runner.basis(self.ours, row, threads=2)
            ratio = None if two.trouble else one.seconds / two.seconds
            cells = _number(one.seconds), _number(two.seconds), *_figures(two), _number(ratio)
            yield line(row, *cells, _target(f"{TWO_THREADS}×", ratio, TWO_THREADS))

    def compilers(self):
        """The same source by other compilers."""
        if not (self.others and self._finished()):
            return
        columns = (x for b in self.others for x in (f"{b.name}, s", "its MB", "its time over ours"))
        yield header("problem", "CPU s", "MB", *columns)
        for row, ours in self._finished():
            results = [self.runner.basis(build, row) for build in self.others]
            cells = (x for its in results for x in (*_figures(its), _number(_ratio(its, ours))))
            yield line(row, *_figures(ours), *cells)

    def coordinates(self, quotients):
        """`coordinates` of random words over their `normal_form`, once the words are listed."""
        before = [f"ratio at {self.baseline.name}"] if self.baseline else []
        columns = "`normal_form`, µs", "`coordinates`, µs", "ratio", "with `sparse`", *before
        yield header("Hecke algebra", "normal words", "letters", *columns, "MB", "target")
        for coxeter, ring, q, *more in quotients:
            name = ", ".join([f"{coxeter} over {ring}", f"q = {q}" * (q != "q") or "any q"])
            name += "".join(f", `{relation}`" for relation in more)
            for length in WORD_LENGTHS:
                case = coxeter, ring, q, length, *more
                result, ours = self._coordinates(self.ours, name, case)
                if result.trouble:
                    yield line(name, "", length, result.trouble, *[""] * (len(columns) + 1))
                    continue
                ratio, sparse = (_over_normal_form(ours, x) for x in ("coordinates", "sparse"))
                cells = [*map(_number, (ours["normal_form"], ours["coordinates"], ratio, sparse))]
                if self.baseline:
                    its, theirs = self._coordinates(self.baseline, name, case)
                    cells.append(its.trouble or _number(_over_normal_form(theirs, "coordinates")))
                cells += f"{result.megabytes:,.0f}", _target(f"{COORDINATES}×", COORDINATES, ratio)
                yield line(name, f"{ours['words']:,}", length, *cells)

    def _coordinates(self, build, name, case):
        run = build.run("coordinates.py", *case, **self.runner.limits)
        result = self.runner.ended(run, f"coordinates in {name}, {build.name}")
        return result, json.loads(run.output.read_text()) if run.finished else {}


def _over_normal_form(times, name):
    return times[name] / times["normal_form"] if name in times else None


def _ratio(theirs, ours):
    if theirs is None or theirs.trouble or ours.trouble:
        return None
    return theirs.cpu_seconds / ours.cpu_seconds


def _number(value):
    return "" if value is None else f"{value:,.{(value < 10) + (value < 100)}f}"


def _figures(result):
    if result is None:
        return "not run", ""
    return result.trouble or _number(result.cpu_seconds), f"{result.megabytes:,.0f}"


def _target(text, value, least):
    return f"{text}: {'not measured' if value is None else 'met' if value >= least else 'missed'}"
