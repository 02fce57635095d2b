"""Kernels of module maps, and syzygies."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any, Unpack, cast

from algebras.errors import AlgebraError
from algebras.ideal import Ideal, ResidueClass
from algebras.modules.element import ModuleElement
from algebras.modules.free import FreeModule
from algebras.modules.submodule import Submodule
from algebras.operations.budget import Budget
from algebras.operations.partial import image_in, result
from algebras.operations.presentation import is_commutative
from algebras.operations.projection import second_halves
from algebras.operations.subspan import Subspan
from algebras.options import Options
from algebras.polynomial import Polynomial


def combinations_of(span: Subspan[Any], count: int) -> FreeModule:
    """The free module whose elements are the combinations of so many of the span's elements."""
    is_right = span.side == "two-sided" and is_commutative(span.algebra)
    return FreeModule(span.algebra, count, "right" if is_right else span.side)


def modulo(images: Iterable[Any], span: Subspan[Any], **options: Unpack[Options]) -> Submodule:
    """The combinations of the images that lie in an ideal or submodule.

    This is the kernel of the map from a free module to the quotient by `span` that sends the
    generators to the images. It has the side of `span`. It is taken modulo `span` if that is a
    two-sided ideal, and otherwise modulo the same ideal as `span`.

    >>> from algebras import FreeAlgebra
    >>> I = FreeAlgebra("ZZ", "x y").ideal(["4*x*y"], side="right")
    >>> modulo(["6*x"], I).generators
    (2*e1*y,)
    """
    if not isinstance(span, Subspan):
        raise AlgebraError(f"{span!r} is not an ideal or a submodule")
    if isinstance(images, str | Polynomial | ResidueClass | ModuleElement):
        images = [images]
    algebra, ring, budget = span.algebra, span.algebra.ring, Budget(options)
    images = [span._decode(span._encode(image)) for image in images]
    source = combinations_of(span, len(images))
    if span._setting.markers:
        target, relations = span, [*map(span._encode, span.generators)]
        background = span.modulo
    else:
        # As a bimodule, the algebra has one generator, which commutes with the variables.
        target, e = algebra.ideal([], "right"), span._setting.marker()
        letters = algebra.order.alphabet if source.side == "two-sided" else ""
        relations = [{x + e: ring.one, e + x: ring.from_int(-1)} for x in letters]
        background = cast("Ideal", span) if span.generators else span.modulo
    pairs = [(target._encode(f), v._coded) for f, v in zip(images, source.gens, strict=True)]
    pairs += [(terms, {}) for terms in relations]
    ranks = target._setting.markers, source.rank
    found, stop = second_halves(algebra, source.side, background, ranks, pairs, budget)
    kernel = source.submodule(map(source._element, found), modulo=background)
    return result(kernel, stop, partial(image_in, span, partial(_multiplied_out, span, images)))


def _multiplied_out(span: Subspan[Any], images: list[Any], combination: ModuleElement) -> Any:
    return combination.substitute(images) if combination else span._ambient.zero


def syzygies(span: Subspan[Any], options: Options) -> Submodule:
    """The combinations of the generators that are zero."""
    return modulo(span.generators, span._like([], span.modulo), **options)
