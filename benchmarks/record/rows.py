"""The problems, with what is known of their bases and what is asked of their runs."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

#: Singular's seconds on serre-ha11 at 17 over QQ, on the machine of f4ncgb's published times.
SINGULAR_THERE = 94.85
#: The same on the machine of docs/performance.md, over that.
CALIBRATION = 1.3


@dataclass(frozen=True)
class Row:
    """A problem at a degree, where None means the complete basis.

    Attributes:
        is_record: Whether it counts in the geometric mean.
        is_quick: Whether `--quick` runs it.
        is_large: Whether its threads and multiply-adds are measured.
        is_beyond_baseline: Whether the baseline is known not to finish.
        f4ncgb: The seconds that f4ncgb 1.1.2 publishes.
        agrees_with: A lower degree, and how many elements of the basis have at most that.
        speedup: The target for the baseline's time over ours.
        megabytes: The target for the peak memory.
        over_singular: The target for Singular's time over ours.
        no_slower_than: The row whose time is the target.
    """

    problem: str
    degree: int | None
    ring: str | None = None
    is_record: bool = False
    is_quick: bool = False
    is_large: bool = False
    is_beyond_baseline: bool = False
    f4ncgb: float | None = None

    path: Path | None = None
    sha256: str | None = None
    elements: int | None = None
    rank: int | None = None
    agrees_with: tuple[int, int] | None = None

    speedup: float | None = None
    megabytes: int | None = None
    over_singular: float | None = None
    no_slower_than: str | None = None

    @property
    def name(self):
        return self.problem if self.degree is None else f"{self.problem}:{self.degree}"

    def __str__(self):
        ring = f" over {self.ring}" if self.ring and not self.is_record else ""
        return self.name.replace(":", " at ") + ring


def _record(problem, degree, f4ncgb, speedup=1, **more):
    return Row(problem, degree, "QQ", is_record=True, f4ncgb=f4ncgb, speedup=speedup, **more)


def _beyond(*arguments, **more):
    return Row(*arguments, is_beyond_baseline=True, **more)


ROWS = [
    _record("4nilp5s-d8", 10, 29.51, is_large=True),
    _record("braid3-11", 16, 9.89, is_large=True, is_quick=True),
    _record("braidX", 18, 139.04, is_large=True),
    _record("braidXY", 12, 10.52, speedup=10, is_large=True),
    _record("holt_G3562h", 17, 43.26, megabytes=1000, is_large=True),
    _record("lascala_neuh_d10", 13, 0.99, is_quick=True),
    _record("lv2d10", 100, 9.56, is_quick=True),
    _record("serre-e6-d10", 17, 40.51, is_large=True),
    _record("serre-ha11-d10", 17, 9.04, is_quick=True),
    Row("generic-quadratic", 6, speedup=10, is_quick=True),
    Row("quantum-affine-a2", 12, speedup=40, over_singular=5, is_quick=True),
    Row("sklyanin-3", 8, speedup=10),
    Row("laurent-swell", 6, speedup=50),
    Row("hecke-g12", 48, speedup=10, is_quick=True),
    Row("fomin-kirillov-6", 12, speedup=4, megabytes=250, is_large=True, is_quick=True),
    Row("quantum-permutations-7", None, speedup=4, megabytes=300, is_large=True),
    _beyond("hecke-g12", 100, f4ncgb=35.66, no_slower_than="braidX:18"),
    # The relations are homogeneous, and over QQ the count at degree 12 is known.
    _beyond("fomin-kirillov-6", 15, "GF(32003)", megabytes=8000, agrees_with=(12, 8747)),
    _beyond("quantum-permutations-8", None, elements=1214),  # Schmitz and Wack's formula
    _beyond("cubic-hecke-5", None, rank=155_520),  # Marin's theorem
]


def chosen(names, *, quick=False):
    """The rows with these names, each a problem or `problem:degree`; with no names, all."""
    if unknown := set(names or ()).difference(*((row.problem, row.name) for row in ROWS)):
        known = ", ".join(row.name for row in ROWS)
        raise ValueError(f"no row is called {min(unknown)}; the rows are {known}")
    if names is not None:
        return [row for row in ROWS if row.problem in names or row.name in names]
    return [row for row in ROWS if row.is_quick or not quick]


def located(row, shared):
    """The row with its file and digest, from a folder with symbolicdata/ and workloads/."""
    if row.is_record:
        path, table = shared / f"symbolicdata/{row.problem}.xml", "records.tsv"
    else:
        path, table = shared / f"workloads/{row.problem}.toml", "expected.tsv"
    if not path.is_file():
        raise ValueError(f"{path} is missing")
    with path.with_name(table).open() as lines:
        for known in csv.DictReader(lines, delimiter="\t"):
            is_same = (known["problem"], known["max_degree"]) == (
                row.problem,
                str(row.degree).lower(),
            )
            if is_same and row.ring in (None, known["ring"]):
                return replace(
                    row, path=path, sha256=known["sha256"], elements=int(known["elements"])
                )
    return replace(row, path=path)
