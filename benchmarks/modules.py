"""Bimodule bases and torsion against Singular:Letterplace."""

import re
import resource
import shutil
import subprocess
import time

from algebras import FreeAlgebra
from algebras.modules import FreeModule

SINGULAR_SECONDS = 20
EXAMPLE_29 = ["y*x - 3*x*y - z", "z*x - x*z + y", "z*y - y*z - x"]
VECTORS = ["x*e1*y - y*e1*x + 2*z*e2*z", "x*y*e1 + e1*z*x - y*e2*y", "z*e1*x + 3*e2*x*y - x*z*e2"]
RELATIONS = ["x*y*x - y*x*y", "z*x - x*z", "z*y*z - y*z*y"]


def listed(texts):
    return re.sub(r"e(\d)", r"ncgen(\1)*gen(\1)", ", ".join(texts))


def torsion():
    FreeAlgebra("ZZ", "x y z", "degrightlex").ideal(EXAMPLE_29).colon(2)


def bimodule(degree):
    A = FreeAlgebra("GF(32003)", "x y z")
    F = FreeModule(A, 2, order="position-over-term")
    F.submodule(VECTORS, modulo=A.ideal(RELATIONS)).groebner_basis(degree)


def in_quotient(degree):
    """Singular's bimodule over the quotient, with the relations as those of a qring."""
    return (
        f"ring r = 32003, (x,y,z), (c,Dp); def S = freeAlgebra(r, {degree + 1}, 2); setring S; "
        f"ideal I = {listed(RELATIONS)}; qring R = twostd(I); "
        f"module M = {listed(VECTORS)}; module G = twostd(M);"
    )


CASES = {
    "Example 29, colon by 2 over ZZ": (
        torsion,
        "ring r = integer, (x,y,z), (c,dp); def R = freeAlgebra(r, 7, 2); setring R; "
        f"ideal I = {listed(EXAMPLE_29)}; ideal J = twostd(I); "
        "module N = 2*ncgen(1)*gen(1) + ncgen(2)*gen(2), J*ncgen(1)*gen(1); module G = twostd(N);",
    ),
    "bimodule over the braid monoid, degree 8": (lambda: bimodule(8), in_quotient(8)),
    "bimodule over the braid monoid, degree 10": (lambda: bimodule(10), in_quotient(10)),
}


def singular_seconds(commands):
    """CPU seconds; None after the time limit or an error."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    script = f'LIB "freegb.lib"; option(redSB); option(redTail); {commands} quit;'
    try:
        run = subprocess.run(
            ["Singular", "-q"],
            input=script,
            capture_output=True,
            text=True,
            timeout=SINGULAR_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return None
    if "?" in run.stdout:
        return None
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def main():
    if not shutil.which("Singular"):
        raise SystemExit("Singular is absent")
    torsion()  # loads the modules, as Singular's start-up is left out too
    start_up = singular_seconds("")
    print("| case | ncrewrite (s) | Singular (s) | ratio |\n|---|---|---|---|")
    for name, (ours, commands) in CASES.items():
        start = time.process_time()
        ours()
        seconds, theirs = time.process_time() - start, singular_seconds(commands)
        if theirs is None:
            print(f"| {name} | {seconds:.3f} | no result in {SINGULAR_SECONDS} s | |")
        else:
            theirs = max(theirs - start_up, 0)
            print(f"| {name} | {seconds:.3f} | {theirs:.3f} | {theirs / seconds:.1f} |")


if __name__ == "__main__":
    main()
