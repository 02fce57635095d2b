"""Rings with parameters against Singular, and split against direct computation."""

import resource
import shutil
import subprocess
import time
from functools import partial
from itertools import combinations

from algebras import FreeAlgebra
from algebras.splitting import split_basis


def hecke(rank):
    """The Iwahori–Hecke algebra of type A."""
    letters = [f"s{k}" for k in range(rank)]
    relations = [f"{s}*{s} + (1 - q)*{s} - q" for s in letters]
    for (i, s), (j, t) in combinations(enumerate(letters), 2):
        relations.append(f"{s}*{t}*{s} - {t}*{s}*{t}" if j == i + 1 else f"{s}*{t} - {t}*{s}")
    return letters, relations


SKLYANIN = list("xyz"), ["q*y*z + z*y + 2*x*x", "q*z*x + x*z + 2*y*y", "q*x*y + y*x + 2*z*z"]
DENSE = list("xyz"), ["x*y + 2*y*z + 3*z*z - y*x", "x*x + 5*y*x - 7*z*y + 4*x*z"]

PARAMETRIC = [
    ("Hecke A10", hecke(10), 14, "QQ(q)", ""),
    ("Sklyanin", SKLYANIN, 8, "QQ(q)", ""),
    ("Sklyanin", SKLYANIN, 10, "QQ[q]/(q^2+q+3)", "minpoly = q2+q+3;"),
]
MODULI = [("ZZ/30030", 13), (f"ZZ/{1_000_003 * 1_000_033 * 1_000_037 * 1_000_039}", 12)]


def cpu_seconds(job):
    start = time.process_time()
    job()
    return time.process_time() - start


def singular_seconds(letters, relations, degree, setting):
    script = f"""LIB "freegb.lib"; ring r = (0,q),({",".join(letters)}),Dp; {setting}
        def R = freeAlgebra(r, {degree}); setring R; option(redSB); option(redTail);
        ideal G = twostd(ideal({",".join(relations)})); quit;"""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run(["Singular", "-q"], input=script, text=True, capture_output=True, check=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def main():
    print("| problem | ring | degree | CPU s | peer | peer's CPU s | peer ÷ ours |")
    print("|---|---|---|---|---|---|---|")

    def row(name, ring, degree, ours, peer, theirs):
        figures = f"{ours:.2f} | {peer} | {theirs:.2f} | {theirs / ours:.2f}"
        print(f"| {name} | {ring} | {degree} | {figures} |", flush=True)

    for name, (letters, relations), degree, ring, setting in PARAMETRIC:
        if shutil.which("Singular"):
            ideal = FreeAlgebra(ring, letters).ideal(relations)
            ours = cpu_seconds(partial(ideal.groebner_basis, degree))
            theirs = singular_seconds(letters, relations, degree, setting)
            row(name, ring, degree, ours, "Singular, with start-up", theirs)
    for ring, degree in MODULI:
        ideal = FreeAlgebra(ring, DENSE[0]).ideal(DENSE[1])
        direct = cpu_seconds(partial(ideal.groebner_basis, degree))
        components = cpu_seconds(partial(split_basis, ideal, degree))
        row("two quadrics, components", ring, degree, components, "direct", direct)
        lifted = cpu_seconds(partial(ideal.groebner_basis, degree, split=True))
        row("two quadrics, lifted", ring, degree, lifted, "direct", direct)


if __name__ == "__main__":
    main()
