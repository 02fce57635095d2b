"""Ranks of large quotients with their peak memory, and torsion against flint's Smith form."""

import multiprocessing
import resource
import sys
import time
from itertools import product

from algebras import FreeAlgebra
from algebras.presentations import iwahori_hecke, temperley_lieb
from algebras.structure import quotient

PEER_SECONDS = 15

RANKS = {
    "group algebra of S10 over QQ": (iwahori_hecke, "A9", "QQ", 1),
    "group algebra of E7 over GF(2)": (iwahori_hecke, "E7", "GF(2)", 1),
    "Hecke A4 over ZZ[q,q^-1]": (iwahori_hecke, "A4"),
    "Hecke B3 over ZZ[q,q^-1]": (iwahori_hecke, "B3"),
    "Hecke F4 over ZZ[q,q^-1]": (iwahori_hecke, "F4"),
    "Temperley–Lieb on 12 strands over ZZ[delta]": (temperley_lieb, 12),
}
GRADED = {
    "Example 30": ["z*y - y*z + z^2", "z*x + y^2", "y*x - 3*x*y"],
    "two dense quadrics": ["2*x*y - 3*y*z + z*x", "6*z*y + 4*x*z + 2*y^2"],
}


def rank(make, *arguments):
    return quotient(make(*arguments), time_limit=None).rank()


def torsion(relations, degree):
    return list(quotient(FreeAlgebra("ZZ", "x y z").ideal(relations)).torsion(degree))


def torsion_of_the_full_matrix(relations, degree):
    from flint import fmpz_mat

    algebra = FreeAlgebra("ZZ", "x y z")
    column = {word: at for at, word in enumerate(product("xyz", repeat=degree))}
    rows = []
    for f, word in product(map(algebra, relations), product("xyz", repeat=degree - 2)):
        for cut in range(degree - 1):
            rows.append(row := [0] * len(column))
            for middle, c in f.terms():
                row[column[word[:cut] + middle + word[cut:]]] = int(c)
    form = fmpz_mat(fmpz_mat(rows).hnf().tolist()[: len(column)]).snf()
    diagonal = (int(form[i, i]) for i in range(min(form.nrows(), form.ncols())))
    return [factor for factor in diagonal if factor > 1]


def measured(function, *arguments):
    start = time.process_time()
    result = function(*arguments)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return result, time.process_time() - start, peak / 1024 ** (1 + (sys.platform == "darwin"))


def in_a_new_process(function, *arguments, seconds=None):
    """The result, the CPU seconds and the peak in MB; None if the time runs out."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(measured, (function, *arguments)).get(seconds)
        except multiprocessing.TimeoutError:
            return None


def main():
    print("| algebra | rank | CPU s | peak MB |\n|---|--:|--:|--:|")
    for name, recipe in RANKS.items():
        found, seconds, peak = in_a_new_process(rank, *recipe)
        print(f"| {name} | {found:,} | {seconds:.2f} | {peak:.0f} |", flush=True)
    print("\n| torsion over ZZ | degree | factors | CPU s | flint on all words | ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    for (name, relations), degree in product(GRADED.items(), (5, 6)):
        ours, seconds, _ = in_a_new_process(torsion, relations, degree)
        peer = in_a_new_process(torsion_of_the_full_matrix, relations, degree, seconds=PEER_SECONDS)
        if peer and peer[0] != ours:
            raise SystemExit(f"{name}: the torsion in degree {degree} differs from flint's")
        cells = f"{peer[1]:.2f} | {peer[1] / seconds:.1f}" if peer else "no result in time | "
        print(f"| {name} | {degree} | {len(ours)} | {seconds:.2f} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
