"""Homomorphisms of algebras, with their kernels and preimages."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from math import prod
from typing import Any, Unpack

from algebras.algebra import Algebra
from algebras.engine.setting import Terms
from algebras.errors import AlgebraError
from algebras.ideal import Ideal, ResidueClass
from algebras.operations.budget import Budget
from algebras.operations.elimination import Variables, eliminated
from algebras.operations.partial import image_in, result
from algebras.operations.presentation import coded_ideal, commutators, is_commutative
from algebras.options import Options
from algebras.polynomial import Polynomial
from rings.vectors import add_multiple


class AlgebraMap:
    """The homomorphism that fixes coefficients and sends each variable to its image.

    Args:
        source: A free algebra, or a monoid ring whose relations the images must satisfy.
        target: A free algebra or a monoid ring over the same ring.
        images: Polynomials or texts, by variable name or in the order of the variables. By name,
            the inverse of a variable needs no image if that of the variable is a monomial.
        modulo: A two-sided ideal of the target, for a map into the quotient by it.

    >>> from algebras import FreeAlgebra
    >>> A, B = FreeAlgebra("ZZ", "a b"), FreeAlgebra("ZZ", "t")
    >>> phi = AlgebraMap(A, B, {"a": "t^3", "b": "t^2"})
    >>> phi("a*b - 1")
    t^5 - 1
    >>> list(phi.kernel().groebner_basis())
    [a*b - b*a, b^3 - a^2]
    """

    def __init__(
        self,
        source: Algebra,
        target: Algebra,
        images: Mapping[str, Any] | Iterable[Any],
        *,
        modulo: Ideal | None = None,
    ) -> None:
        for algebra in source, target:
            if not isinstance(algebra, Algebra):
                raise AlgebraError(
                    f"{algebra!r} is no free algebra or monoid ring; "
                    "for a map into a quotient, give its ideal as `modulo`"
                )
        if source.ring != target.ring:
            raise AlgebraError(f"the source is over {source.ring}, the target over {target.ring}")
        self.source, self.target, self.modulo = source, target, modulo
        self._zero = target.ideal([], modulo=modulo)
        #: The images, in the order of the source's variables.
        self.images = _images(source, self._zero, images)
        for terms in self._source_relations():
            if (image := self._apply(terms)) not in self._zero:
                raise AlgebraError(
                    f"this is no homomorphism: the relation {Polynomial(source, terms)} of the "
                    f"source goes to {image}, not to 0"
                )

    def _source_relations(self) -> list[Terms]:
        unsaid = commutators(self.source) if is_commutative(self.source) else []
        return [*self.source._known_basis, *unsaid]

    def _apply(self, terms: Terms) -> Polynomial:
        total: Terms = {}
        for word, coefficient in terms.items():
            product = self.target.one
            for letter in word:
                product *= self.images[ord(letter)]
            add_multiple(self.target.ring, total, coefficient, product._coded)
        return Polynomial(self.target, total)

    def __call__(self, element: Any) -> Polynomial:
        """The image of a polynomial or its text. It is not reduced by `modulo`."""
        return self._apply(self.source(element)._coded)

    def kernel(self, **options: Unpack[Options]) -> Ideal:
        """The polynomials whose image is zero: the relations between the images."""
        return self.preimage(self._zero, **options)

    def preimage(self, ideal: Ideal, **options: Unpack[Options]) -> Ideal:
        """The polynomials whose image is in an ideal of the target; an ideal of the same side."""
        self._zero._check_same_place(ideal)
        source, target, ring = self.source, self.target, self.source.ring
        ideal = ideal + self._zero if self.modulo is not None else ideal
        old, new = len(target.variables), len(source.variables)
        graph = [
            {**image._coded, chr(old + code): ring.from_int(-1)}
            for code, image in enumerate(self.images)
        ]
        weights = [[*vector, *[0] * new] for vector in target.order.weights]
        weights += [[*[0] * old, *vector] for vector in source.order.weights]
        both = Variables(ring, old + new, target.order.name, weights, is_commutative(target))
        found, stop = eliminated(
            both, coded_ideal(ideal).with_relations(graph), range(old), Budget(options)
        )
        if both.commute:
            found = found.with_relations(commutators(source))
        return result(found.in_algebra(source), stop, partial(image_in, ideal, self))

    def __repr__(self) -> str:
        images = dict(zip(self.source.variables, map(str, self.images), strict=True))
        modulo = "" if self.modulo is None else f", modulo={self.modulo}"
        return f"AlgebraMap({self.source}, {self.target}, {images}{modulo})"


def _images(
    source: Algebra, zero: Ideal, given: Mapping[str, Any] | Iterable[Any]
) -> tuple[Polynomial, ...]:
    names, target = source.variables, zero.algebra
    if not isinstance(given, Mapping):
        listed = [given] if isinstance(given, str | Polynomial | ResidueClass) else list(given)
        if len(listed) != len(names):
            raise AlgebraError(f"{len(listed)} images were given for {len(names)} variables")
        return tuple(map(zero._polynomial, listed))
    images = {str(name): zero._polynomial(image) for name, image in given.items()}
    if unknown := [name for name in images if name not in names]:
        raise AlgebraError(f"{unknown[0]!r} has an image, but is not a variable of {source}")
    for letter, inverse in source._inverses.items():
        name, spelled = names[ord(letter)], source._spell(inverse)
        if name not in images and images.keys() >= set(spelled):
            with suppress(ValueError):  # no inverse is known, so the image must be given
                images[name] = prod((images[other] for other in spelled), start=target.one) ** -1
    if missing := [name for name in names if name not in images]:
        raise AlgebraError(f"the variable {missing[0]!r} has no image")
    return tuple(images[name] for name in names)
