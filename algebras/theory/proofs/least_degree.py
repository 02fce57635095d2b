"""Cofactors whose products have the least degree, from a run on homogenised relations.

A run uses a rule as soon as its degree has fallen, and so hides the degree of its derivation.
With a central letter h that makes all relations homogeneous, each rule keeps that degree.
"""

from __future__ import annotations

from algebras.core.algebra import CodedAlgebra
from algebras.core.allowance import Allowance, RationedRun
from algebras.core.budget import Budget
from algebras.core.monoid import CodedMonoid, word_order
from algebras.core.relations import Relations
from algebras.engine.setting import Terms
from algebras.operations.recoding import shift
from algebras.records.derivation import Cofactors, Derivation
from rings.arithmetic import E
from rings.vectors import add_multiple


def of_least_degree(
    relations: Relations[E], member: Terms[E], longest: int, allowance: Allowance, budget: Budget
) -> Cofactors[E] | None:
    """Those of a member, in a free algebra, if words of this length suffice."""
    algebra, setting, ring = relations.algebra, relations.setting, relations.ring
    letters, h = algebra.order.alphabet, algebra.marker
    up = shift(len(letters), setting.markers, 1)
    down = {ord(h): None} | {moved: code for code, moved in up.items()}

    def padded(terms: Terms[E], length: int | None = None) -> Terms[E]:
        length = length or max(map(len, terms), default=0)
        pairs = ((word.translate(up), h * (length - len(word)), c) for word, c in terms.items())
        return {pad + w if setting.side == "left" else w + pad: c for w, pad, c in pairs}

    name = "degrightlex" if algebra.order.name == "degrightlex" else "deglex"
    monoid = CodedMonoid([*algebra.monoid.variables, "h"], word_order(len(letters) + 1, name))
    larger = CodedAlgebra(ring, monoid)
    markers = map(chr, up.values()) if setting.side == "two-sided" else ()
    commutators = [larger.binomial(x + h, h + x) for x in (*letters, *markers)]
    graded = Relations(
        larger,
        larger.setting(setting.markers, setting.side, in_quotient=True),
        [*map(padded, relations.inputs), *commutators],
    )
    run, own = RationedRun(graded, allowance, budget, track=True), max(map(len, member))
    for length in range(own, longest + 1):
        allowance.spend(len(member) * length)
        goal = padded(member, length)
        run.advance(length - setting.shift)
        if not run.remainder(goal):
            cofactors: Cofactors[E] = {}
            for (left, at, right), c in Derivation(run.basis).cofactors(goal, budget.check).items():
                if at < len(relations.inputs):
                    budget.check()
                    product = left.translate(down), at, right.translate(down)
                    add_multiple(ring, cofactors, c, {product: ring.one})
            return cofactors
    return None
