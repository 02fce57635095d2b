"""Finitely presented monoids and groups in which every word has a normal form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from algebras.algebra import variable_names
from algebras.errors import AlgebraError
from algebras.monoids.presentation import (
    convergent_rules,
    find_inverses,
    invert,
    parse_relations,
    read_word,
)
from algebras.printing import format_word
from rewrite import Limits
from rewrite.orders import Word, WordOrder
from rewrite.rewriter import Rewriter
from rewrite.strings import Equation
from rings import ZZ
from rings.expressions import Reader

if TYPE_CHECKING:
    from algebras.monoids.commutative import CommutativeRewriter
    from algebras.monoids.subgroup import Subgroup

#: Text such as "a*b^-1", or a sequence of variable names.
WordLike = str | Sequence[str]


class Monoid:
    """The monoid with these generators and relations, which are completed at once.

    A word is given as text or as a sequence of names, and comes back as a tuple of names.

    Args:
        variables: The generators, the greatest first.
        relations: Texts of the form `"u = v"`.
        order: `deglex`, `degrightlex` or `wreath`.
        weights: Weight vectors that are compared before the order.
        commutative: Whether all generators commute, besides.
        max_degree: The longest overlap that completion may resolve.
        time_limit: The seconds that completion may take.
        memory_limit: The bytes that the process may hold during completion.

    Raises:
        IncompletePresentationError: A limit came before a convergent system.

    >>> S3 = Monoid("a b", ["a^2 = 1", "b^2 = 1", "(a*b)^3 = 1"])
    >>> S3.rules, S3.size, S3.is_group
    (('b^2 = 1', 'a^2 = 1', 'a*b*a = b*a*b'), 6, True)
    >>> S3.normal_form("(a*b)^-2")
    ('a', 'b')
    """

    def __init__(
        self,
        variables: str | Iterable[str],
        relations: Iterable[str] = (),
        order: str = "deglex",
        weights: Iterable[Iterable[int]] | None = None,
        commutative: bool = False,
        *,
        max_degree: int | None = None,
        time_limit: float | None = None,
        memory_limit: int | None = None,
    ) -> None:
        if not isinstance(commutative, bool):
            raise AlgebraError(f"commutative must be true or false, not {commutative!r}")
        #: The names of the generators, the greatest first.
        self.variables = variable_names(variables)
        self._letters = {name: chr(code) for code, name in enumerate(self.variables)}
        #: The order on words, with its `name` and `weights`.
        self.order = WordOrder("".join(self._letters.values()), order, weights)
        #: Whether the monoid was declared commutative.
        self.commutative = commutative
        texts = [relations] if isinstance(relations, str) else relations
        self._equations = parse_relations(self._letters, texts)
        limits = Limits(max_degree, time_limit, memory_limit)
        self._rules = convergent_rules(self._equations, self.order, commutative, limits)

    @property
    def relations(self) -> tuple[str, ...]:
        """The defining relations, with no negative powers."""
        return self._texts(self._equations)

    @property
    def rules(self) -> tuple[str, ...]:
        """The reduced convergent system, greater side first. Declared commutators are left out."""
        return self._texts(self._rules)

    @cached_property
    def size(self) -> int | float:
        """The number of elements, which may be `math.inf`."""
        return self._rewriter.count_irreducible(self.order.alphabet)

    @property
    def is_group(self) -> bool:
        """Whether every element has an inverse."""
        return len(self._inverses) == len(self.variables)

    def elements(self) -> Iterator[tuple[str, ...]]:
        """The normal words, shortest first."""
        return map(self._spell, self._rewriter.irreducible_words(self.order.alphabet))

    def normal_form(self, word: WordLike) -> tuple[str, ...]:
        """The least word that is equal to this one."""
        return self._spell(self._element(word))

    def equal(self, first: WordLike, second: WordLike) -> bool:
        """Whether two words are the same element."""
        return self._element(first) == self._element(second)

    def inverse(self, word: WordLike) -> tuple[str, ...]:
        """The normal form of the inverse."""
        element = self._element(word)
        if not self._inverses.keys() >= set(element):
            raise AlgebraError(f"no inverse of {self._text(element)} is known in {self}")
        return self._spell(self._inverse(element))

    def format(self, word: Sequence[str]) -> str:
        """A sequence of names as text."""
        return self._text(self._code(word))

    def subgroup(self, generators: Iterable[WordLike]) -> Subgroup:
        """The subgroup that these words generate. A monoid that is no group refuses."""
        from algebras.monoids.subgroup import Subgroup

        return Subgroup(self, generators)

    @cached_property
    def _rewriter(self) -> Rewriter | CommutativeRewriter:
        if self.commutative:
            from algebras.monoids.commutative import CommutativeRewriter

            return CommutativeRewriter(self._rules)
        return Rewriter(self._rules)

    @cached_property
    def _units(self) -> tuple[dict[str, Word], dict[str, Word]]:
        return find_inverses(self._equations, self._rewriter.normal_form)

    @property
    def _inverses(self) -> Mapping[str, Word]:
        return self._units[0]

    def _inverse(self, word: Word) -> Word:
        return self._rewriter.normal_form(invert(word, self._inverses))

    def _code(self, word: WordLike) -> Word:
        if isinstance(word, str):
            return read_word(Reader(ZZ, self._letters, self._inverses), word)
        try:
            return "".join(map(self._letters.__getitem__, word))
        except KeyError as error:
            raise AlgebraError(f"unknown variable {error} in {self}") from None
        except TypeError:
            raise AlgebraError(f"{word!r} is not a word: expected text or names") from None

    def _element(self, word: WordLike) -> Word:
        return self._rewriter.normal_form(self._code(word))

    def _spell(self, word: Word) -> tuple[str, ...]:
        return tuple(self.variables[ord(letter)] for letter in word)

    def _text(self, word: Word) -> str:
        return format_word(self.variables, word) or "1"

    def _texts(self, equations: Iterable[Equation]) -> tuple[str, ...]:
        return tuple(f"{self._text(u)} = {self._text(v)}" for u, v in equations)

    def __eq__(self, other: object) -> bool:
        """The same generators, order and normal forms, whatever relations gave them."""
        if not isinstance(other, Monoid):
            return NotImplemented
        parts = ("variables", "order", "commutative", "_rules")
        return all(getattr(self, part) == getattr(other, part) for part in parts)

    def __hash__(self) -> int:
        return hash((self.variables, len(self._rules)))

    def __repr__(self) -> str:
        parts = [repr(" ".join(self.variables)), repr(list(self.relations))]
        if self.order.name != "deglex":
            parts.append(f"order={self.order.name!r}")
        if self.order.weights:
            parts.append(f"weights={[list(vector) for vector in self.order.weights]}")
        if self.commutative:
            parts.append("commutative=True")
        return f"Monoid({', '.join(parts)})"
