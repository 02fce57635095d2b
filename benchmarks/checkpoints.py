"""What checkpoints cost, as ratios of CPU time to the same run without them."""

import tempfile
import time
from functools import partial
from pathlib import Path

from algebras import FreeAlgebra
from algebras.runs import load

RELATIONS = ["x*y*z - 2*z*y*x + 3*x^3", "y*x*y - 5*z^2*x + x*z*y", "z*x*z - y^3 + 7*x*y*x"]
CASES = [("GF(32003)", 13), ("QQ", 12), ("ZZ", 11)]


def timed(call):
    start = time.process_time()
    return call(), time.process_time() - start


def main():
    print("| ring | degree | terms | MB | run, s | with checkpoints | save | load |")
    print("|---|---|---|---|---|---|---|---|")
    for ring, degree in CASES:
        compute = partial(FreeAlgebra(ring, "x y z").ideal(RELATIONS).groebner_basis, degree)
        basis, plain = timed(compute)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "run")
            calls = (
                partial(compute, checkpoint=path),
                partial(basis.save, path),
                partial(load, path),
            )
            ratios = " | ".join(f"{timed(call)[1] / plain:.2f}" for call in calls)
            size = f"{sum(map(len, basis)):,} | {path.stat().st_size / 1e6:.0f}"
        print(f"| {ring} | {degree} | {size} | {plain:.1f} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
