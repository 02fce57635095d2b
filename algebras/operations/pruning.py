"""Fewer generators for the same submodule."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby
from typing import Generic

from algebras.core.allowance import TERM_SIZE, Allowance, RationedRun, SpentError, size_of
from algebras.core.basis import Basis
from algebras.core.budget import Budget
from algebras.core.relations import Relations
from algebras.operations.projection import Found
from rewrite.limits import EXHAUSTED, Poll, Stopped, StopReason
from rewrite.orders import Word
from rings import Echelon
from rings.arithmetic import E

#: Each of the three passes may take so many steps, and so many more for each term that is given.
_STEPS, _STEPS_PER_TERM = 10_000, 10


def pruned(
    module: Relations[E], degrees: Sequence[int], stop: StopReason, budget: Budget
) -> Found[E]:
    """The generators without those that are proved to follow from the others, in their order.

    The free module's generators have these degrees. `stop` is why the search for the given ones
    ended. If all is homogeneous over a field and the steps suffice, the result is minimal.
    """
    if stop in EXHAUSTED or not module.generators:
        return list(module.generators), stop
    pruning = _Pruning(module, degrees, budget)
    try:
        pruning.prune()
    except Stopped as stopped:  # what is left still generates the module
        stop = stopped.reason if stopped.reason is StopReason.INTERRUPT else stop
    except MemoryError:
        pass
    return [module.generators[at] for at in sorted(pruning.kept)], stop


class _Pruning(Generic[E]):
    def __init__(self, module: Relations[E], degrees: Sequence[int], budget: Budget) -> None:
        self._module, self._elements, self._budget = module, module.generators, budget
        self._offsets = {
            module.setting.marker(at): d - min(degrees) for at, d in enumerate(degrees)
        }
        #: The positions of the generators that are left.
        self.kept = dict.fromkeys(range(len(self._elements)))

    def _degree(self, word: Word) -> int:
        """No word of this degree is longer, apart from its marker."""
        offset = self._offsets.get(max(word, default=""))
        return len(word) if offset is None else len(word) - 1 + offset

    def prune(self) -> None:
        module, degrees, sizes, is_graded = self._module, [], [], True
        for terms in self._elements:
            self._budget.check()
            degrees.append(max(own := set(map(self._degree, terms)), default=0))
            sizes.append(size_of(module.ring, terms))
            is_graded &= len(own) <= 1
        is_graded &= all(map(module.setting.is_homogeneous, module.all_inputs[len(degrees) :]))
        steps = _STEPS + _STEPS_PER_TERM * sum(sizes) // TERM_SIZE
        ascending = sorted(self.kept, key=lambda at: (degrees[at], sizes[at]))
        groups = [(d, list(group)) for d, group in groupby(ascending, degrees.__getitem__)]
        with suppress(SpentError):
            self._drop_later(groups, Allowance(steps))
        if is_graded and module.ring.is_field:
            return
        # Without a grading, a generator may follow only by way of higher degrees.
        bounds = degrees if is_graded else [2 * max(degrees) + 2] * len(degrees)
        if not is_graded:
            with suppress(SpentError):
                single = [(bounds[at], [at]) for at in ascending if at in self.kept]
                self._drop_later(single, Allowance(steps))
        whole = Allowance(steps)
        for at in sorted(self.kept, key=sizes.__getitem__, reverse=True):
            with suppress(SpentError):
                if whole.left > 0 and self._follows(at, bounds[at], Allowance(steps // 4, whole)):
                    del self.kept[at]

    def _drop_later(self, groups: Sequence[tuple[int, list[int]]], allowance: Allowance) -> None:
        """Drop what earlier groups give up to a group's degree, with earlier ones of its own."""
        module, poll = self._module, self._budget.check
        run = RationedRun(module.with_generators([]), allowance, self._budget)
        for degree, group in groups:
            run.advance(degree)
            span: Echelon[Word, E] = Echelon(module.ring, module.setting.descending, poll=poll)
            new = []
            for at in group:
                if rest := span.reduce(run.remainder(self._elements[at])):
                    allowance.spend(size_of(module.ring, rest) // TERM_SIZE)
                    span.insert(rest)
                    new.append(self._elements[at])
                else:
                    del self.kept[at]
            run.admit(new)

    def _follows(self, at: int, degree: int, allowance: Allowance) -> bool:
        """Whether all the others give this generator."""
        others = [self._elements[other] for other in self.kept if other != at]
        allowance.spend(sum(map(len, others)))
        run = RationedRun(self._module.with_generators(others), allowance, self._budget)

        def is_zero(basis: Basis[E], poll: Poll) -> bool:
            return not basis.rules.index.normal_form(self._elements[at], poll)

        run.advance(degree, is_zero)
        return not run.remainder(self._elements[at])
