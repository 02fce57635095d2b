"""The parts of the suite. Each yields the lines of a Markdown table."""

import csv
import sys
import tomllib
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

from benchmarks.suite import processes
from benchmarks.suite.checks import check_against_singular, count, digest, require
from benchmarks.suite.markdown import header, line
from benchmarks.suite.processes import ROOT, Case, basis, measure, median_of, singular

RUNS = 3
PRIME = "GF(32003)"
# Problems with no benchmark row, to show that the gain is not fitted to those rows.
OTHERS = [
    ("2tri_4var7deg", PRIME, 9),
    ("braid4-11", PRIME, 13),
    ("serre-f4-d10", PRIME, 15),
    ("serre-eha112-d10", "QQ", 15),
    ("ufn2", "QQ", 13),
    ("ug2h-x1-3", "QQ", 7),
]


def ratio(theirs, ours):
    return f"{'' if theirs.finished else 'over '}{theirs.seconds / ours.seconds:,.0f}"


def beside(case, ours, theirs):
    """The cells under BESIDE."""
    figures = f"{ours.seconds:.2f}", f"{ours.megabytes:.0f}", f"{theirs.seconds:.1f}"
    return case, case.ring, count(ours), *figures, ratio(theirs, ours)


BESIDE = "problem", "ring", "elements", "seconds", "MB", "Singular", "ratio"


def rows(folder):
    """The benchmark rows. Those over ZZ also run with the integers written as a user's ring."""
    with open(folder / "expected.tsv") as table:
        chosen = [row for row in csv.DictReader(table, delimiter="\t") if row["benchmark"] == "yes"]
    yield header(*BESIDE, "ratio, user's ring", "the same, no kernel")
    groups = {}
    for row in chosen:
        case = Case(folder / f"{row['problem']}.xml", row["ring"], int(row["max_degree"]))
        ours, theirs = median_of(RUNS, lambda case=case: basis(case)), singular(case)
        results = {case.ring: ours}
        if case.ring == "ZZ":
            generic = replace(case, ring="user_integers:Integers")
            path = {"PYTHONPATH": str(Path(__file__).parent)}
            results["ZZ as a user's ring"] = basis(generic, environment=path)
            plain = path | {"NCREWRITE_NO_KERNEL": "1"}
            results["ZZ as a user's ring, no kernel"] = basis(generic, environment=plain)
        require(count(theirs) >= int(row["elements"]), f"Singular on {case}")
        for group, result in results.items():
            require(digest(result) == row["sha256"], f"{case} over {group}")
            groups.setdefault(group, []).append(theirs.seconds / result.seconds)
        generic_ratios = [ratio(theirs, result) for result in list(results.values())[1:]]
        yield line(*beside(case, ours, theirs), *(generic_ratios or ["", ""]))
    yield "\n" + header("group", "geometric mean of the ratios", "least ratio")
    for group, ratios in groups.items():
        yield line(group, f"{geometric_mean(ratios):.1f}", f"{min(ratios):.1f}")


def others(folder):
    """Problems outside the benchmark rows, checked against Singular's basis."""
    yield header(*BESIDE)
    for name, ring, degree in OTHERS:
        case = Case(folder / f"{name}.xml", ring, degree)
        ours, theirs = median_of(RUNS, lambda case=case: basis(case)), singular(case, limit=90)
        check_against_singular(case, ours, theirs)
        yield line(*beside(case, ours, theirs))


_PLAIN_BUCHBERGER = """
import sys, time
from algebras.formats import read_problem
problem = read_problem(sys.argv[1])
start = time.perf_counter()
basis = problem.ideal.groebner_basis(problem.max_degree, strategy="buchberger")
print(time.perf_counter() - start, basis.complete, basis, sep="\\n")
"""


def small(_):
    """Start-up, and Example 30 of Levandovskyy, Metzlaff and Abou Zeid."""
    yield header("what", "seconds", "MB", "peer", "its seconds", "ours / peer")
    tiny = ROOT / "tests/corpus/letterplace-1.toml"
    pairs = [
        (processes.ncrewrite("basis", tiny), measure([sys.executable, "-c", "import gmpy2, attrs"]))
        for _ in range(21)
    ]
    ours, bare = (sorted(runs, key=lambda m: m.seconds)[10] for runs in zip(*pairs, strict=True))
    require(ours.output.read_text() == tiny.with_suffix(".basis").read_text(), tiny.stem)
    figures = f"{ours.seconds:.3f}", f"{ours.megabytes:.0f}", "importing gmpy2 and attrs"
    yield line(
        "a tiny problem", *figures, f"{bare.seconds:.3f}", f"{ours.seconds / bare.seconds:.2f}"
    )

    path = ROOT / "tests/corpus/letterplace-30.toml"
    problem = tomllib.loads(path.read_text())
    command = [sys.executable, "-c", _PLAIN_BUCHBERGER, path]
    ours = measure(command, environment={"NCREWRITE_NO_KERNEL": "1"})
    seconds, is_complete, text = ours.output.read_text().split("\n", 2)
    require(is_complete == "True" and text == path.with_suffix(".basis").read_text(), path.stem)
    arguments = problem["variables"], problem["relations"], "ZZ", problem["max_degree"]
    theirs = processes.singular_basis(*arguments, order="dp")
    figures = f"{float(seconds):.3f}", f"{ours.megabytes:.0f}", "Singular", f"{theirs.seconds:.1f}"
    what = "letterplace-30, Buchberger without the kernel, in process"
    yield line(what, *figures, f"1 / {theirs.seconds / float(seconds):,.0f}")
