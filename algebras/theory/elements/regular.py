"""A quotient acting on its normal words."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import Generic

from algebras.engine.setting import Terms
from algebras.theory.elements import linear
from algebras.theory.elements.dense import Vector
from algebras.theory.structure.facts import Facts
from rewrite.limits import Poll
from rewrite.orders import Word
from rings.arithmetic import E
from rings.vectors import add_multiple, combine


class Regular(Generic[E]):
    """Products and linear relations of normal forms, in the degrees that the facts prove."""

    def __init__(self, facts: Facts[E], poll: Poll) -> None:
        self.facts, self.poll = facts, poll
        self.algebra, self.ring = facts.algebra, facts.ring
        self._actions: dict[tuple[Word, Word], Callable[[Word], Terms[E]]] = {}
        self._relations: dict[Word, Terms[E]] = {}
        #: Whether the normal words are a basis.
        self.is_free = not facts.leading_coefficients

    @cached_property
    def words(self) -> list[Word]:
        """The normal words, which must be finitely many, in the order of `monomials`."""
        normal = self.facts.staircase.normal
        self.poll(0, 200 * int(normal.total))
        return normal.joined(self.algebra.monoid.letters)

    @cached_property
    def places(self) -> dict[Word, int]:
        """The position of each of `words`."""
        return {word: at for at, word in enumerate(self.words)}

    def reduced(self, terms: Terms[E]) -> Terms[E]:
        """The normal form."""
        return self.facts.basis.remainder(self.algebra.reduced(terms), self.poll)

    def form(self, word: Word) -> Terms[E]:
        """The normal form of a word."""
        return self.reduced({word: self.ring.one})

    def wrapped(self, left: Word, terms: Terms[E], right: Word) -> Terms[E]:
        """left·terms·right in normal words. With torsion, the coefficients are not reduced."""
        self.poll()
        if (row_of := self._actions.get((left, right))) is None:
            row_of = self._actions[left, right] = cache(lambda word: self.form(left + word + right))
        return linear.image(self.ring, row_of, terms)

    def multiples(
        self, words: Iterable[Word], terms: Terms[E], *, on_right: bool = False
    ) -> Iterator[Terms[E]]:
        """The element with each word on its left, or right. Words share the letters next to it."""
        known = {"": terms}
        for word in words:
            word = word if on_right else word[::-1]
            shared = next(at for at in reversed(range(len(word) + 1)) if word[:at] in known)
            for at in range(shared, len(word)):
                left, right = ("", word[at]) if on_right else (word[at], "")
                known[word[: at + 1]] = self.wrapped(left, known[word[:at]], right)
            yield known[word]

    def product(self, left: Terms[E], right: Terms[E]) -> Terms[E]:
        """The normal form of a product."""
        total: Terms[E] = {}
        for c, multiple in zip(left.values(), self.multiples(left, right), strict=True):
            add_multiple(self.ring, total, c, multiple)
        return total if self.is_free else self.reduced(total)

    def combination(self, factors: Vector[E], elements: Sequence[Terms[E]]) -> Terms[E]:
        """The sum of the elements, each times its factor."""
        self.poll()
        return combine(self.ring, *((c, elements[at]) for at, c in factors.items()))

    def vector(self, terms: Terms[E]) -> Vector[E]:
        """The coordinates at `words`."""
        return {self.places[word]: c for word, c in terms.items()}

    def element(self, vector: Vector[E]) -> Terms[E]:
        """The inverse of `vector`."""
        return {self.words[at]: c for at, c in vector.items()}

    def relations_among(self, elements: Iterable[Terms[E]]) -> list[Terms[E]]:
        """The relations between normal words that bear on these elements, the least first."""
        if self.is_free:
            return []
        seen = set[Word]().union(*elements)
        for word in (waiting := list(seen)):
            if word not in self._relations:
                spelling = self.algebra.monoid.spell(word)
                is_free = self.facts.staircase.coefficient(spelling) == self.ring.zero
                self._relations[word] = {} if is_free else self.facts.relation(spelling)
            waiting += (new := self._relations[word].keys() - seen)
            seen |= new
        ascending = sorted(seen, key=self.algebra.order.descending, reverse=True)
        return list(filter(None, map(self._relations.__getitem__, ascending)))

    def dependencies(self, elements: Sequence[Terms[E]], *, first: bool = False) -> list[Vector[E]]:
        """An echelon basis of the combinations that are zero; see `linear.dependencies`."""
        relations = self.relations_among(elements)
        words = sorted(set[Word]().union(*elements, *relations), key=self.algebra.order.descending)
        places = {word: at for at, word in enumerate(words)}

        def vectors(rows: Sequence[Terms[E]]) -> list[Vector[E]]:
            return [{places[word]: c for word, c in row.items()} for row in rows]

        return linear.dependencies(
            self.ring, vectors(elements), self.poll, vectors(relations), first=first
        )
