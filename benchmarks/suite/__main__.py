"""Times ncrewrite beside Singular, checks every result, and writes tables and a plot."""

import shutil
from argparse import ArgumentParser
from pathlib import Path

from benchmarks.suite import processes, sections
from benchmarks.suite.growth import measure_growth, plot_growth

TABLES = ("rows", "others", "small")
PARTS = (*TABLES, "growth")

parser = ArgumentParser(prog="python -m benchmarks.suite", description=__doc__)
parser.add_argument("folder", type=Path, help="SymbolicData's FreeAlgebras, with expected.tsv")
parser.add_argument("--output", type=Path, default=Path("build/benchmarks"))
parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
arguments = parser.parse_args()
folder = arguments.folder.resolve()
if not (folder / "expected.tsv").is_file():
    parser.error(f"{folder} has no expected.tsv")
if not shutil.which("Singular"):
    parser.error("Singular is not on the PATH")
if not (processes.TIME and processes.TIMEOUT):
    parser.error("GNU time and timeout are needed on the PATH")

arguments.output.mkdir(parents=True, exist_ok=True)
for name in TABLES:
    if name in arguments.only:
        with open(arguments.output / f"{name}.md", "w") as table:
            for line in getattr(sections, name)(folder):
                print(line, flush=True)
                print(line, file=table, flush=True)
        print()
if "growth" in arguments.only:
    plot_growth(measure_growth(folder), arguments.output / "growth.png")
print(f"written to {arguments.output}")
