"""Ambiguities between polynomials, with their S-, G- and annihilator polynomials."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal

from algebras.engine.plain import PlainBackend
from algebras.engine.protocols import Rule, Site
from algebras.engine.setting import Coefficient, Terms
from algebras.engine.sites import all_sites, s_multipliers
from algebras.errors import AlgebraError
from algebras.polynomial import Polynomial
from algebras.printing import format_word
from rewrite import Limits, Watch
from rings.vectors import combine

if TYPE_CHECKING:
    from algebras.ideal import Ideal


class Ambiguity:
    """A word that two polynomials can reduce, or one polynomial that leads with a zero divisor.

    >>> from algebras import FreeAlgebra
    >>> I = FreeAlgebra("ZZ", "x y z").ideal(["4*x*y + z", "6*y*z + x"])
    >>> (overlap,) = ambiguities(I, max_degree=3)
    >>> overlap, overlap.s_polynomial(), overlap.g_polynomial()
    (<overlap of 4*x*y + z and 6*y*z + x at x*y*z>, -2*x^2 + 3*z^2, 2*x*y*z + x^2 - z^2)
    """

    def __init__(self, ideal: Ideal, site: Site) -> None:
        self._ideal, self._site = ideal, site
        self._index = PlainBackend(ideal._setting).index([])

    @property
    def kind(self) -> Literal["overlap", "inclusion", "external", "annihilator"]:
        """How the leading words lie in the word."""
        word, first, _, second, at = self._site
        if second is None:
            return "annihilator"
        if word == first.lead:
            return "inclusion"
        return "overlap" if at < len(first.lead) else "external"

    @property
    def word(self) -> tuple[str, ...]:
        """The word, as variable names."""
        return self._ideal.algebra._spell(self._site[0].strip(self._ideal._setting.marker()))

    @property
    def first(self) -> Polynomial:
        """The polynomial whose leading word begins the word."""
        return self._ideal._decode(self._site[1].terms())

    @property
    def second(self) -> Polynomial | None:
        """The other polynomial; None for an annihilator."""
        second = self._site[3]
        return None if second is None else self._ideal._decode(second.terms())

    @property
    def offset(self) -> int:
        """Where in the word the leading word of `second` begins."""
        return max(0, self._site[4] - (self._ideal.side == "right"))

    def _combination(self, of_first: Coefficient, of_second: Coefficient) -> Polynomial:
        word, first, first_at, second, second_at = self._site
        parts = [(of_first, self._index.multiple(word, first, first_at))]
        if second is not None:
            parts.append((of_second, self._index.multiple(word, second, second_at)))
        terms: Terms = combine(self._ideal.algebra.ring, *parts)
        return self._ideal.algebra._element(self._ideal._decode(terms)._coded)

    def _pair(self) -> tuple[Coefficient, Coefficient]:
        _, first, _, second, _ = self._site
        if second is None:
            raise AlgebraError("an annihilator ambiguity has only its annihilator polynomial")
        return first.coefficient, second.coefficient

    def s_polynomial(self) -> Polynomial:
        """The least combination of the two multiples in which the word cancels."""
        return self._combination(*s_multipliers(self._ideal.algebra.ring, *self._pair()))

    def g_polynomial(self) -> Polynomial:
        """A combination in which the word has the gcd of the two leading coefficients."""
        return self._combination(*self._ideal.algebra.ring.bezout(*self._pair())[1:])

    def annihilator_polynomial(self) -> Polynomial:
        """`first` times the annihilator of its leading coefficient; zero over a domain."""
        algebra = self._ideal.algebra
        return self.first * algebra(algebra.ring.annihilator(self._site[1].coefficient))

    def __repr__(self) -> str:
        if self.second is None:
            return f"<annihilator of {self.first}>"
        algebra = self._ideal.algebra
        word = format_word(algebra.variables, algebra._code(self.word)) or "1"
        return f"<{self.kind} of {self.first} and {self.second} at {word}>"


def ambiguities(ideal: Ideal, max_degree: int) -> Iterator[Ambiguity]:
    """Every ambiguity among the generators up to a degree, shortest first, with no criterion."""
    setting, watch = ideal._setting, Watch(Limits(max_degree))
    inputs = [*ideal._relations, *ideal.algebra._known_basis]
    rules: list[Rule] = [PlainBackend(setting).rule(terms) for terms in inputs if terms]
    index: Any = PlainBackend(setting).index(rules)
    position = {rule: at for at, rule in enumerate(rules)}
    for length in range(max_degree + setting.shift + 1):
        if setting.index_type:
            yield from (Ambiguity(ideal, site) for site in index.all_sites(length))
            continue
        for site in all_sites(setting, rules, length, [-1] * len(rules), watch.check):
            word, first, _, second, _ = site
            mirrored = (
                second is not None and second.lead == word and position[second] < position[first]
            )
            if not mirrored and (not setting.markers or setting.find_marker(word) >= 0):
                yield Ambiguity(ideal, site)
