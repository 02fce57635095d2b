"""The subgroup problem: membership, words in the generators, index and cosets."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby
from math import inf
from typing import TYPE_CHECKING, Any, Unpack

from algebras.errors import AlgebraError
from algebras.monoids.commutative import CommutativeRewriter
from algebras.monoids.folding import FoldedGraph
from algebras.monoids.lattice import Lattice
from algebras.monoids.monoid import Monoid, WordLike
from algebras.monoids.ring import MonoidRing
from algebras.options import Options, checked_limits
from algebras.polynomial import Polynomial
from rewrite import Answer, StopReason, UndecidedError
from rewrite.orders import Word
from rewrite.rewriter import Rewriter
from rings import ZZ

if TYPE_CHECKING:
    from algebras.basis import GroebnerBasis
    from algebras.ideal import Ideal


class Subgroup:
    """The subgroup H that some words generate, made by `group.subgroup(words)`.

    A word w is in H exactly if w - 1 is in the right ideal of the u - 1 for the generators u, and
    the normal words of that ideal stand for the right cosets H·w. The methods take the limits of
    `groebner_basis`. A free group needs none: there, folding a graph gives the same answers. In a
    commutative group, a Hermite form gives all but the representatives.

    >>> from algebras.monoids import free_group
    >>> H = free_group("a b").subgroup(["a^2", "b", "a*b*a^-1"])
    >>> "a*b^2*a" in H, "a*b" in H
    (True, False)
    >>> H.express("a*b^2*a")
    ((2, 2), (0, 1))
    >>> H.index(), H.coset_representatives()
    (2, [(), ('a',)])
    """

    def __init__(self, group: Monoid, generators: Iterable[WordLike]) -> None:
        if not group.is_group:
            raise AlgebraError(
                f"subgroups need a group, and {_why_no_group(group)}. In a monoid, w - 1 can be in "
                "the right ideal of the u - 1 although w is no product of the u"
            )
        self.group = group
        given = [generators] if isinstance(generators, str) else generators
        self._generators = list(map(group._element, given))

    @cached_property
    def generators(self) -> tuple[tuple[str, ...], ...]:
        """The normal forms of the generators, in the order given."""
        return tuple(map(self.group._spell, self._generators))

    @cached_property
    def ideal(self) -> Ideal:
        """The right ideal of the u - 1 in the integral group ring."""
        ring = MonoidRing(ZZ, self.group)
        return ring.ideal([Polynomial(ring, {u: ZZ.one}) - 1 for u in self._generators], "right")

    @cached_property
    def _graph(self) -> FoldedGraph | None:
        """None unless the rules only cancel pairs, and the Cayley graph is an infinite tree."""
        group = self.group
        only_cancels = all(len(left) == 2 and not right for left, right in group._rules)
        if group.commutative or not only_cancels or len(group.variables) < 2:
            return None
        return FoldedGraph(self._generators, group._inverses, group.order)

    @cached_property
    def _lattice(self) -> Lattice | None:
        group = self.group
        if not group.commutative:
            return None
        return Lattice(self._generators, group._rules, len(group.variables))

    def _monomial(self, word: Word) -> Polynomial:
        return Polynomial(self.ideal.algebra, {word: ZZ.one})

    def membership(self, word: WordLike, **options: Unpack[Options]) -> Answer:
        """Is the word in the subgroup? Unknown means that a limit came first."""
        checked_limits(options)
        element = self.group._element(word)
        if shortcut := self._graph or self._lattice:
            return Answer.YES if shortcut.contains(element) else Answer.NO
        return self.ideal.membership(self._monomial(element) - 1, **options)

    def __contains__(self, word: WordLike) -> bool:
        """Membership within a modest budget. Raises `UndecidedError` if that does not settle it."""
        element = self.group._element(word)
        if shortcut := self._graph or self._lattice:
            return shortcut.contains(element)
        return self._monomial(element) - 1 in self.ideal

    def express(self, word: WordLike, **options: Unpack[Options]) -> tuple[tuple[int, int], ...]:
        """A member as a product of powers: pairs of a position in `generators` and an exponent.

        Raises:
            AlgebraError: The word is not a member.
            UndecidedError: A limit came first.
        """
        element = self.group._element(word)
        answer = self.membership(self.group._spell(element), **options)
        if answer is Answer.UNKNOWN:
            raise UndecidedError(
                f"whether {self.group._text(element)} is a member is unknown within the limits"
            )
        if answer is Answer.NO:
            raise AlgebraError(f"{self.group._text(element)} is not in the subgroup")
        if self._lattice:
            return self._lattice.powers(element)
        factors = self._graph.express(element) if self._graph else self._path_to(element, options)
        runs = ((n, len(list(run))) for n, run in groupby(factors))
        return tuple((abs(n) - 1, count if n > 0 else -count) for n, count in runs)

    def _path_to(self, member: Word, options: Options) -> list[int]:
        """Each (u - 1)·m in a certificate for w - 1 is an edge from m to u·m; these join w to 1."""
        if not member:
            return []
        from algebras.proofs.derivation import cofactors_of

        normal_form = self.group._rewriter.normal_form
        difference = self.ideal._encode(self._monomial(member) - 1)
        basis = self.ideal._decide(difference, options)[1]
        edges: dict[Word, list[tuple[Word, int]]] = {}
        for _, position, right in cofactors_of(basis, difference):
            if position < len(self._generators):
                source, target = normal_form(right), normal_form(self._generators[position] + right)
                edges.setdefault(source, []).append((target, position + 1))
                edges.setdefault(target, []).append((source, -position - 1))
        arrivals, queue = {"": ("", 0)}, [""]
        for source in queue:
            for target, factor in edges[source]:
                if target not in arrivals:
                    arrivals[target] = source, factor
                    queue.append(target)
        factors = []
        while member:
            member, factor = arrivals[member]
            factors.append(factor)
        return factors

    def _basis(self, options: Options) -> GroebnerBasis[Polynomial]:
        basis = self.ideal._furthest
        if basis is None or not basis.complete:
            basis = (self.ideal.groebner_basis if basis is None else basis.resume)(**options)
            self.ideal._furthest = basis
        if basis.stop is StopReason.INTERRUPT:
            raise KeyboardInterrupt
        if not basis.complete:
            raise UndecidedError(f"the cosets are unknown: the {basis.stop} limit came first")
        return basis

    def _cosets(self, options: Options) -> tuple[int | float, Iterable[Word]]:
        """The number of words that no leading word applies to, and those words."""
        if graph := self._graph:
            return graph.index, graph.least_paths.values() if graph.index < inf else ()
        leads = [f._lead for f in self._basis(options)]
        group, marker = self.group, self.ideal._setting.marker()
        alphabet = group.order.alphabet
        if group.commutative:
            staircase = CommutativeRewriter([*group._rules, *((lead, "") for lead in leads)])
            return staircase.count_irreducible(alphabet), staircase.irreducible_words(alphabet)
        words = Rewriter([*group._rules, *((marker + lead, "") for lead in leads)])
        return words.count_irreducible(alphabet, marker), words.irreducible_words(alphabet, marker)

    def index(self, **options: Unpack[Options]) -> int | float:
        """The number of cosets, which may be `math.inf`."""
        checked_limits(options)
        return self._lattice.index if self._lattice else self._cosets(options)[0]

    def coset_representatives(self, **options: Unpack[Options]) -> list[tuple[str, ...]]:
        """The least word of each right coset, in ascending order. The index must be finite."""
        if self.index(**options) == inf:
            raise AlgebraError("the index is infinite, so the cosets cannot be listed")
        ascending = sorted(self._cosets(options)[1], key=self.group.order.descending, reverse=True)
        return list(map(self.group._spell, ascending))

    def coset_representative(self, word: WordLike, **options: Unpack[Options]) -> tuple[str, ...]:
        """The least word of the right coset H·word."""
        checked_limits(options)
        element = self.group._element(word)
        if self._graph:
            return self.group._spell(self._graph.representative(element))
        return self._basis(options).normal_form(self._monomial(element)).leading_word

    def __getstate__(self) -> dict[str, Any]:
        return {"group": self.group, "_generators": self._generators}

    def __repr__(self) -> str:
        return f"{self.group}.subgroup({list(map(self.group._text, self._generators))})"


def _why_no_group(monoid: Monoid) -> str:
    inverses, one_sided = monoid._units
    for letter, word in one_sided.items():
        product, reverse = monoid._text(letter + word), monoid._text(word + letter)
        return f"{monoid._text(letter)} has no inverse: {product} is 1 but {reverse} is not"
    letter = next(letter for letter in monoid.order.alphabet if letter not in inverses)
    return f"{monoid._text(letter)} has no inverse: it is in no word that equals 1"
