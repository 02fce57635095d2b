"""How fast problems are read, and how fast the command starts.

Run as `python -m benchmarks.reading`. The peers are the standard library's XML parser, which only
cuts the same problem into strings, and a Python that only imports our two start-up dependencies.
"""

from __future__ import annotations

import os
import random
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from algebras import FreeAlgebra, Ideal
from algebras.formats import Problem, format_problem, parse_problem

DEMO = Path(__file__).parents[1] / "examples" / "demo.toml"
#: In XML, this many relations are about as large as the largest SymbolicData file.
RELATIONS = 1_400


def random_ideal(count: int) -> Ideal:
    generator, algebra = random.Random(count), FreeAlgebra("QQ", "x1 x2 x3 x4 x5")
    return algebra.ideal(
        algebra.from_terms(
            (generator.choices(algebra.variables, k=5), generator.choice([-4, -1, -1, 1, 1, 3]))
            for _ in range(11)
        )
        for _ in range(count)
    )


def least_seconds(job: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def process_seconds(*arguments: str) -> float:
    times = []
    for _ in range(10):
        quiet = subprocess.DEVNULL
        child = subprocess.Popen([sys.executable, *arguments], stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def main() -> None:
    print("| format | kB | CPU ms | ÷ ElementTree | at 10 times the size | growth |")
    print("|---|--:|--:|--:|--:|--:|")
    ideals = [random_ideal(RELATIONS), random_ideal(10 * RELATIONS)]
    peer = least_seconds(partial(ElementTree.fromstring, format_problem(ideals[0], "xml")))
    for name in ("xml", "toml", "json", "ms", "singular", "ms, general parser"):
        format = name.split(",")[0]
        texts = [format_problem(Problem(I, None if format == "ms" else 8), format) for I in ideals]
        if name != format:
            texts = [text.replace("*", "·") for text in texts]
        repeats = 3 if name == format else 1
        small, large = (least_seconds(partial(parse_problem, text), repeats) for text in texts)
        assert parse_problem(texts[0]).ideal.generators == ideals[0].generators
        cells = len(texts[0]) / 1e3, small * 1e3, small / peer, large * 1e3
        print(f"| {name} | {' | '.join(f'{c:.0f}' for c in cells)} | {large / small:.1f} |")
    bare = process_seconds("-c", "import gmpy2, attrs")
    ours = process_seconds("-m", "algebras.cli", "basis", str(DEMO))
    print("\n| process | CPU ms | ratio |\n|---|--:|--:|")
    print(f"| `import gmpy2, attrs` | {bare * 1e3:.0f} | 1.00 |")
    print(f"| `ncrewrite basis demo.toml` | {ours * 1e3:.0f} | {ours / bare:.2f} |")


if __name__ == "__main__":
    main()
