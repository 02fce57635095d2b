"""Free algebras over polynomial and Laurent rings that need not be Euclidean."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cached_property, reduce
from itertools import combinations
from typing import Any

from algebras.algebra import Algebra, FreeAlgebra, variable_names
from algebras.basis import GroebnerBasis
from algebras.engine.protocols import Poll
from algebras.engine.setting import Coefficient, Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal
from algebras.polynomial import Polynomial
from algebras.structure.facts import BasisTooShort, Facts
from algebras.structure.words import NormalWords
from rewrite import UndecidedError
from rewrite.orders import Word
from rings import Ring
from rings.vectors import add_multiple

INVERSE = "^-1"


class CentralAlgebra(Algebra):
    """A free algebra with further variables that commute with everything.

    `central` names them; `q^-1` after `q` makes q invertible, and adds the variable `q_inv`.
    Words are compared by their other letters first, by length and then in the wreath order, so
    that the central variables behave as coefficients. Ranks and normal words of a quotient are
    taken over the ring that they generate.

    >>> A = CentralAlgebra("ZZ", "x y", central="q, q^-1")
    >>> A("x*q*y*q^-2 + y*q*q^-1")
    q_inv*x*y + y
    """

    def __init__(
        self, ring: Ring[Any] | str, variables: str | Iterable[str], central: str | Iterable[str]
    ) -> None:
        #: The names of the variables that do not commute.
        self.noncentral = variable_names(variables)
        listed = re.findall(r"[^\s,]+", central) if isinstance(central, str) else list(central)
        plain = variable_names(name for name in listed if not str(name).endswith(INVERSE))
        if strays := [name for name in listed if name.removesuffix(INVERSE) not in plain]:
            raise AlgebraError(f"central: {strays[0]} needs {strays[0].removesuffix(INVERSE)} too")
        #: The central variables, and `q^-1` for each q among them that is invertible.
        self.central = tuple(s for name in plain for s in (name, name + INVERSE) if s in listed)
        # An inverse is greater than its variable, so it is the one that a relation eliminates.
        pairs = {name: f"{name}_inv" for name in plain if name + INVERSE in listed}
        names = [s for name in plain for s in (pairs.get(name), name) if s]
        degrees = [1] * len(self.noncentral) + [0] * len(names)
        super().__init__(ring, [*self.noncentral, *names], "wreath", [degrees])
        self._central_letters = self._code(names)
        inverses = {self._code([a]): self._code([b]) for a, b in pairs.items()}
        self._inverses = inverses | {b: a for a, b in inverses.items()}
        one, minus_one = self.ring.one, self.ring.from_int(-1)
        self._known_basis = [{a + b: one, "": minus_one} for a, b in self._inverses.items()] + [
            {a + b: one, b + a: minus_one}
            for a, b in combinations(self.order.alphabet, 2)
            if b in self._central_letters and self._inverses.get(a) != b
        ]

    @cached_property
    def _drop_central(self) -> dict[int, None]:
        return dict.fromkeys(map(ord, self._central_letters))

    def _split(self, word: Word) -> tuple[Word, Word]:
        """The central part of a word, in normal form, and the rest."""
        rest = word.translate(self._drop_central)
        if len(rest) == len(word):
            return "", word
        powers = (
            letter * (word.count(letter) - word.count(self._inverses.get(letter, "\U0010ffff")))
            for letter in reversed(self._central_letters)
        )
        return "".join(powers), rest

    def _element(self, terms: Terms) -> Polynomial:
        total: Terms = {}
        for word, c in terms.items():
            add_multiple(self.ring, total, c, {"".join(self._split(word)): self.ring.one})
        return Polynomial(self, total)

    def specialize(self, ideal: Ideal, ring: Ring[Any] | str, /, **values: Any) -> Ideal:
        """The ideal's image in the free algebra over a ring in which the central variables lie.

        Each takes the value that is given for it, or else the ring's element of the same name.
        """
        if ideal.algebra != self:
            raise AlgebraError(f"{ideal} is not an ideal of {self}")
        target = FreeAlgebra(ring, self.noncentral)
        ring, plain = target.ring, [name for name in self.central if not name.endswith(INVERSE)]
        if strays := [name for name in values if name not in plain]:
            raise AlgebraError(f"{strays[0]!r} is not a central variable of {self}")
        if missing := [name for name in plain if name not in values and name not in ring.symbols]:
            raise AlgebraError(f"give a value for {missing[0]}, as {ring} has no such element")
        value = {self._code([name]): ring(values.get(name, name)) for name in plain}
        value |= {self._inverses[q]: ring.inverse(value[q]) for q in value if q in self._inverses}

        def image(polynomial: Polynomial) -> Polynomial:
            total: Terms = {}
            for word, c in polynomial._coded.items():
                central, rest = self._split(word)
                scalar = reduce(ring.mul, map(value.__getitem__, central), ring.one)
                add_multiple(ring, total, ring(self.ring.format(c)), {rest: scalar})
            return Polynomial(target, total)

        modulo = ideal.modulo and self.specialize(ideal.modulo, ring, **values)
        return target.ideal(map(image, ideal.generators), ideal.side, modulo=modulo)

    def _arguments(self) -> tuple[Any, ...]:
        return self.ring, self.noncentral, self.central

    def __repr__(self) -> str:
        variables, central = " ".join(self.noncentral), ", ".join(self.central)
        return f"CentralAlgebra({self.ring}, {variables!r}, central={central!r})"


class CentralFacts(Facts):
    """The scalars are the ring of the central variables, modulo the relations among those alone."""

    algebra: CentralAlgebra
    proves_by_degree = False  # the engine's degree counts the central letters too

    def __init__(self, basis: GroebnerBasis[Polynomial], poll: Poll = lambda: None) -> None:
        super().__init__(basis, poll)
        split, ring = self.algebra._split, self.ring
        degrees = ({len(split(word)[1]) for word in terms} for terms in basis.ideal._relations)
        self.is_graded = all(len(found) <= 1 for found in degrees)
        commutations = {next(iter(terms)) for terms in self.algebra._known_basis}
        self.rules = [rule for rule in self.rules if rule.lead not in commutations]
        is_zero = [(rule.lead, rule.coefficient) for rule in self.rules] == [("", ring.one)]
        proper = [rule for rule in self.rules if is_zero or split(rule.lead)[1]]
        self.has_scalar_relations = len(proper) < len(self.rules)
        self._is_free = all(
            rule.coefficient == ring.one and rule.lead == split(rule.lead)[1] for rule in proper
        )
        self._leads = {split(rule.lead)[1]: ring.one for rule in proper}
        self._names = dict(zip(self.algebra.order.alphabet, self.algebra.noncentral, strict=False))
        self.leading_coefficients = [r.coefficient for r in proper if r.coefficient != ring.one]

    def proved(self, words: NormalWords, degree: int | None = None) -> NormalWords:
        if not self.basis.complete:
            raise BasisTooShort("the basis is not proved complete")
        if not self._is_free and (self.has_scalar_relations or not self.free_words_give_rank):
            raise UndecidedError("the leading coefficients may vanish in the ring of scalars")
        return super().proved(words, degree)

    def torsion(self, degree: int | None = None) -> tuple[Coefficient, ...]:
        self.proved(self.staircase.normal, degree)
        if not self._is_free:
            raise UndecidedError("the scalars are not Euclidean, and the basis is not monic")
        return ()

    def gk_dimension(self) -> int | float:
        return self.proved(self.staircase.free).growth

    def generators(self) -> NormalWords:
        self.torsion()
        return super().generators()

    def coordinates(self, remainder: Polynomial) -> Mapping[Word, Any]:
        scalars: dict[Word, Terms] = {}
        for word, c in remainder._coded.items():
            central, rest = self.algebra._split(word)
            scalars.setdefault(rest, {})[central] = c
        return {word: Polynomial(self.algebra, terms) for word, terms in scalars.items()}

    @property
    def zero_scalar(self) -> Any:
        return self.algebra.zero


def facts_of(basis: GroebnerBasis[Polynomial], poll: Poll = lambda: None) -> Facts:
    """What the basis of an ideal proves, over the scalars of its algebra."""
    if not isinstance(basis, GroebnerBasis) or not isinstance(basis.ideal, Ideal):
        raise AlgebraError(f"expected the Gröbner basis of an ideal, not {basis!r}")
    return (CentralFacts if isinstance(basis.algebra, CentralAlgebra) else Facts)(basis, poll)
