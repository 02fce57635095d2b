"""Microseconds of `normal_form` and `coordinates` in a Hecke algebra, as JSON.

The arguments are the Coxeter type, the ring, q, the length of the words, and further relations.
"""

import json
import random
import sys
from functools import partial
from inspect import signature
from time import process_time

from algebras.presentations import iwahori_hecke
from algebras.structure import quotient

coxeter, ring, q, length, *relations = sys.argv[1:]
hecke = iwahori_hecke(coxeter, ring, int(q) if q.isdecimal() else q)
A, chance = hecke.algebra, random.Random(0)
Q = quotient(A.ideal([*hecke.generators, *relations]), time_limit=None)
letters = [name for name in A.variables if name.startswith("T")]
elements = [A("*".join(chance.choices(letters, k=int(length)))) for _ in range(8)]

monomials = Q.monomials()
for f in elements[:2]:
    terms = (A(c) * m for c, m in zip(Q.coordinates(f), monomials, strict=True) if c != 0)
    if sum(terms, A.zero) != Q.normal_form(f):
        sys.exit(f"the coordinates of {f} do not give its normal form")

calls = {"normal_form": Q.normal_form, "coordinates": Q.coordinates}
if "sparse" in signature(Q.coordinates).parameters:
    calls["sparse"] = partial(Q.coordinates, sparse=True)
times, end = {name: [] for name in calls}, process_time() + 0.5
while process_time() < end:
    for name, call in calls.items():
        start = process_time()
        for f in elements:
            call(f)
        times[name].append((process_time() - start) / len(elements) * 1e6)
print(json.dumps({"words": len(monomials)} | {name: min(ts) for name, ts in times.items()}))
