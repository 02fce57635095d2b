"""Knuth–Bendix completion of string equations, as a procedure for the completion loop."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from math import inf

from rewrite.answer import Answer
from rewrite.completion import Round, Statistics, Strategy, all_at_once, complete
from rewrite.limits import Limits, StopReason, Watch
from rewrite.orders import Word, WordOrder
from rewrite.rewriter import Rewriter
from rewrite.strings import (
    Equation,
    Equations,
    StringRewritingSystem,
    as_order,
    check_letters,
    checked_equations,
)

#: A word that begins with one left side and ends with another.
Overlap = tuple[Word, Word, Word]

#: Up to this many new left sides, searching for each beats running the automaton.
_FEW = 40


class KnuthBendix:
    """A completion that can be run, stopped at a limit, asked, and run further.

    Only overlaps with no left side strictly inside are resolved: the others follow from two
    shorter ones. Shortest come first, so a finite convergent system is found if there is one.

    Args:
        equations: Pairs of words, in either direction.
        order: A `WordOrder`, or an alphabet, greatest letter first, for `deglex`.

    Attributes:
        stop: Why the latest run ended; None before the first.

    >>> S3 = KnuthBendix([("aa", ""), ("bb", ""), ("ababab", "")], "ab").run()
    >>> S3.complete, S3.system.rules, S3.system.count_irreducible()
    (True, (('bb', ''), ('aa', ''), ('aba', 'bab')), 6)
    """

    def __init__(self, equations: Equations, order: WordOrder | str) -> None:
        self.order = as_order(order)
        self.statistics = Statistics()
        self.stop: StopReason | None = None
        #: The rules, and their left sides read backwards, which find overlaps to the left.
        self._forward, self._backward = Rewriter(), Rewriter()
        #: What is still to do, by length.
        self._equations: dict[int, list[Equation]] = defaultdict(list)
        self._overlaps: dict[int, list[Overlap]] = defaultdict(list)
        self._unpaired: dict[int, list[Word]] = defaultdict(list)
        self._paired: set[Word] = set()
        #: New left sides that may still occur in right sides.
        self._recent: list[Word] = []
        #: How many equations the present round took, and whether it took the overlaps.
        self._in_round = 0, False
        for first, second in checked_equations(equations, self.order):
            if first != second:
                self._postpone(self._oriented(first, second))

    def run(
        self,
        max_degree: int | None = None,
        time_limit: float | None = None,
        memory_limit: int | None = None,
        *,
        strategy: Strategy[Equation] = all_at_once,
        progress: Callable[[Statistics], None] | None = None,
    ) -> KnuthBendix:
        """Go on until the system converges or a limit is hit. `max_degree` bounds overlaps."""
        if not callable(strategy):
            raise ValueError(f"strategy must be all_at_once or one_by_one, not {strategy!r}")
        if progress and not callable(progress):
            raise ValueError(f"progress must be a function of the statistics, not {progress!r}")
        self.stop = complete(self, strategy, Limits(max_degree, time_limit, memory_limit), progress)
        return self

    @property
    def complete(self) -> bool:
        """True if `system` is proved convergent. It is then the one reduced such system."""
        return self.stop is StopReason.COMPLETE

    @property
    def system(self) -> StringRewritingSystem:
        """The rules so far, by ascending left side. They always present the monoid."""
        rules = list(self._forward.rules.items())
        rules += (rule for waiting in self._equations.values() for rule in waiting)
        key = self.order.descending
        rules.sort(key=lambda rule: key(rule[0]), reverse=True)
        return StringRewritingSystem(rules, self.order)

    def equal(self, first: Word, second: Word) -> Answer:
        """Are two words equal in the monoid, as far as the rules so far can tell?"""
        rewriter = self._forward if self.complete else self.system
        if len({rewriter.normal_form(check_letters(w, self.order)) for w in (first, second)}) == 1:
            return Answer.YES
        return Answer.NO if self.complete else Answer.UNKNOWN

    def __len__(self) -> int:
        return len(self._forward.rules)

    def __repr__(self) -> str:
        status = f"not proved complete, stop: {self.stop}" if self.stop else "not yet run"
        rules = f"{len(self)} rule{'s' * (len(self) != 1)}"
        return f"<Knuth–Bendix completion with {rules}, {'complete' if self.complete else status}>"

    def _oriented(self, first: Word, second: Word) -> Equation:
        key = self.order.descending
        return (first, second) if key(first) < key(second) else (second, first)

    def _postpone(self, rule: Equation) -> None:
        self._equations[len(rule[0])].append(rule)

    def _pair(self, length: int, watch: Watch) -> None:
        """Queue the overlaps of the rules one shorter than this, with all that were paired."""
        rules, paired, alphabet = self._forward.rules, self._paired, self.order.alphabet
        waiting, overlaps = self._unpaired[length], self._overlaps
        while waiting:
            watch.check()
            if (left := waiting.pop()) not in rules:
                continue
            for added, backwards in self._backward.overlaps(left[-2::-1], alphabet):
                if (first := backwards[::-1]) in paired:
                    overlaps[len(added) + len(left)].append((added[::-1] + left, first, left))
            paired.add(left)
            for added, last in self._forward.overlaps(left[1:], alphabet):
                if last in paired:
                    overlaps[len(left) + len(added)].append((left + added, left, last))
        del self._unpaired[length]

    def _critical_pairs(self, length: int, watch: Watch) -> Iterator[Equation]:
        """Those of the queued overlaps that later rules have not made needless."""
        rules, is_reducible = self._forward.rules, self._forward.is_reducible
        for word, first, last in self._overlaps.get(length, ()):
            if first in rules and last in rules:
                watch.check()
                if not is_reducible(word[1:-1]):
                    yield rules[first] + word[len(first) :], word[: -len(last)] + rules[last]

    def _containing(self, words: list[Word], lefts: list[Word]) -> list[Word]:
        """Those of some longer left sides in which one of the new ones occurs."""
        if len(lefts) > _FEW:
            is_reducible = self._forward.is_reducible
            return [word for word in words if is_reducible(word[1:]) or is_reducible(word[:-1])]
        return [word for left in lefts for word in words if left in word]

    def _reduce_right_sides(self, watch: Watch) -> None:
        rules, recent = self._forward.rules, self._recent
        if len(recent) > _FEW:
            stale = list(rules)
        else:
            stale = [left for new in recent for left, right in rules.items() if new in right]
        for left in stale:
            watch.check()
            rules[left] = self._forward.normal_form(rules[left], watch.check)
        recent.clear()

    def next_round(self, max_degree: int | None, watch: Watch) -> Round[Equation] | None:
        """The equations and critical pairs of the least length. The bound is for pairs only."""
        self._reduce_right_sides(watch)
        bound = inf if max_degree is None else max_degree
        while True:
            lengths = [n for n in (*self._overlaps, *self._unpaired) if n <= bound]
            if (length := min([*lengths, *self._equations], default=None)) is None:
                return None
            if length <= bound and length in self._unpaired:
                self._pair(length, watch)
                continue
            equations = self._equations.get(length, [])
            self._in_round = len(equations), length <= bound
            pairs = self._critical_pairs(length, watch) if length <= bound else ()
            if ambiguities := [*equations, *pairs]:
                return Round(length, ambiguities)
            del self._overlaps[length]

    def reduce(self, ambiguities: Sequence[Equation], watch: Watch) -> Sequence[Equation]:
        """The equations that rewriting does not resolve, as rules."""
        normal_form, poll = self._forward.normal_form, watch.check
        reduced = {}
        for word in dict.fromkeys(chain.from_iterable(ambiguities)):
            poll()
            reduced[word] = normal_form(word, poll)
        pairs = dict.fromkeys((reduced[first], reduced[second]) for first, second in ambiguities)
        return list(dict.fromkeys(self._oriented(u, v) for u, v in pairs if u != v))

    def extend(self, rules: Sequence[Equation]) -> None:
        """Add the shortest rules. The others, and those displaced, wait to be reduced again."""
        if not rules:
            return
        forward, length = self._forward, min(len(left) for left, _ in rules)
        longer = [left for left in forward.rules if len(left) > length]
        added = []
        for left, right in rules:
            if len(left) > length:
                self._postpone((left, right))
            elif left in forward.rules:
                self._postpone(self._oriented(forward.rules[left], right))
            else:
                forward.add(left, right)
                self._backward.add(left[::-1], "")
                added.append(left)
        for left in dict.fromkeys(self._containing(longer, added)):
            self._postpone((left, forward.remove(left)))
            self._backward.remove(left[::-1])
            self._paired.discard(left)
        self._unpaired[length + 1] += added
        self._recent += added

    def close_round(self, finished: Round[Equation], watch: Watch) -> None:
        """Forget the round's work. Until now it was kept, in case the run was stopped."""
        equations, took_overlaps = self._in_round
        if took_overlaps:
            self._overlaps.pop(finished.degree, None)
        del self._equations[finished.degree][:equations]
        if not self._equations[finished.degree]:
            del self._equations[finished.degree]

    def is_complete(self, watch: Watch) -> bool:
        """Whether nothing is left to resolve beyond the bound."""
        for length in list(self._unpaired):
            self._pair(length, watch)
        return not any(any(self._critical_pairs(length, watch)) for length in self._overlaps)
