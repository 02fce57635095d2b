"""What the algorithm asks of plain Python and of the kernel alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Generic, NamedTuple, Protocol

from algebras.engine.setting import Terms
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E

#: As a settled length: resolved at every length.
FOREVER = 2**31 - 1
#: In place of a second offset, these mark the sites that have only one rule.
ANNIHILATOR, RELATION = -1, -2


class Rule(Protocol[E]):
    """A non-zero polynomial in its backend's own form. Immutable, and compared by identity."""

    @property
    def lead(self) -> Word:
        """The leading word."""

    @property
    def coefficient(self) -> E:
        """The leading coefficient."""

    @property
    def longest(self) -> int:
        """The length of the longest word."""

    def terms(self) -> Terms[E]:
        """The coefficients by word."""

    def text(self, names: Sequence[str]) -> str | None:
        """The printed polynomial, if the backend has a faster way than through `terms`."""

    def __len__(self) -> int:
        """The number of terms."""


#: An ambiguity: a word, and two rules with the offsets at which their leading words lie in it.
#: (lead, rule, 0, None, ANNIHILATOR) is a rule's annihilator polynomial, and with RELATION it
#: is the rule itself, waiting to be reduced. The kernel keeps those of a round in its own form.
Site = tuple[Word, Rule[E], int, Rule[E] | None, int]


class Elimination(NamedTuple, Generic[E]):
    """The new rules from some sites, which of the sites sufficed, and the size of the matrix."""

    rules: Sequence[Rule[E]]
    useful: Sequence[int]
    rows: int
    columns: int


class Index(Protocol[E]):
    """A fixed set of rules, with distinct leading words and canonical leading coefficients.

    `settled[i]` is the length up to which the ambiguities of rule i are resolved; those of a pair
    are resolved up to the lesser of its two lengths.
    """

    def redundant(self, min_length: int) -> Sequence[Rule[E]]:
        """The rules of at least this length whose leading term another rule's divides."""

    def critical_sites(self, length: int, settled: Sequence[int], poll: Poll) -> Sequence[Site[E]]:
        """The unresolved sites of this length, given that all shorter ones are resolved.

        A list of sites can be added in front of them.
        """

    def has_longer_site(self, length: int, settled: Sequence[int], poll: Poll) -> bool:
        """Whether a longer critical word exists, other than between rules settled for ever."""

    def eliminate(
        self,
        sites: Sequence[Site[E]],
        poll: Poll,
        any_reducer: bool = False,
        rounds_left: int = FOREVER,
    ) -> Elimination[E]:
        """The echelon form of the sites' polynomials, modulo multiples of the rules.

        `any_reducer` says that it does not depend on which rule reduces which word, and that
        `useful` is not needed. `rounds_left` is how many lengths remain up to the bound.
        """

    def reduce_tails(self, rules: Sequence[Rule[E]], poll: Poll) -> Sequence[Rule[E]]:
        """The rules with reduced tails; the same object where nothing changes."""

    def normal_form(self, terms: Terms[E], poll: Poll) -> Terms[E]:
        """The remainder of a polynomial."""


class Backend(Protocol[E]):
    """Makes rules and indexes."""

    def rule(self, terms: Terms[E]) -> Rule[E]:
        """The rule for a non-zero polynomial."""

    def index(self, rules: Sequence[Rule[E]]) -> Index[E]:
        """The index of these rules."""

    def with_threads(self, threads: int) -> Backend[E]:
        """A backend for the same rules that may use this many threads."""
