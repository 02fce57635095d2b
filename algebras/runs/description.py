"""What a checkpoint says about its ideal or submodule, and the way back from that."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from algebras.engine.setting import Terms
from algebras.formats import Problem
from algebras.ideal import Ideal
from algebras.polynomial import Polynomial
from algebras.runs.storage import CheckpointError
from rings import Ring, parse_ring

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.span import Span


@lru_cache(32)
def is_named(ring: Ring[Any]) -> bool:
    """Whether the ring's name alone gives it back, as that of a user's own ring does not."""
    try:
        return parse_ring(ring.name) == ring
    except ValueError:
        return False


def setting_of(span: Span[Any]) -> dict[str, Any]:
    """All but the relations that two runs must share for one to continue the other."""
    setting, ring = span._setting, span.algebra.ring
    eliminated = {"greater markers": setting.greater_markers} if setting.greater_markers else {}
    return eliminated | {
        "ring": ring.name if is_named(ring) else f"{ring.name} (class {type(ring).__name__})",
        "variables": list(span.algebra.variables),
        "order": setting.order.name,
        "weights": [list(vector) for vector in setting.order.weights],
        "side": setting.side,
        "markers": setting.markers,
        "position first": setting.position_first,
        "commutative": hasattr(span.algebra, "monoid") and span.algebra.monoid.commutative,
        "divisibility by occurrence": setting.index_type is None,
    }


def recipe_of(span: Span[Any]) -> dict[str, Any]:
    """What `empty_span` needs."""
    algebra: Any = span.algebra
    recipe: dict[str, Any] = {"named ring": is_named(algebra.ring)}
    if hasattr(algebra, "central"):
        names = {"variables": algebra.noncentral, "central": algebra.central}
        recipe["algebra"] = {"ring": algebra.ring.name, **names}
    else:
        recipe["algebra"] = Problem(algebra.ideal([])).to_data()
    if isinstance(span, Ideal):
        recipe["ideal"] = {"side": span.side}
    elif (module := getattr(span, "module", None)) is not None:
        recipe["module"] = {key: getattr(module, key) for key in ("rank", "side", "order", "names")}
    recipe["modulo"] = getattr(span, "modulo", None) is not None
    return recipe


def empty_span(recipe: Mapping[str, Any], ring: Ring[Any] | None) -> Span[Any]:
    """The zero ideal or submodule in the right place."""
    data = recipe["algebra"]
    if ring is not None and ring.name != data["ring"]:
        raise CheckpointError(f"its ring is {data['ring']}, not {ring.name}")
    if ring is None and not recipe["named ring"]:
        raise CheckpointError(
            f"its ring {data['ring']} is a user's own, which a file never imports; "
            "pass it as `ring`, or with --ring module:name"
        )
    if "central" in data:
        from algebras.structure import CentralAlgebra

        algebra: Algebra = CentralAlgebra(ring or data["ring"], data["variables"], data["central"])
    else:
        algebra = Problem.from_data(data, ring).algebra
    if "ideal" in recipe:
        return algebra.ideal([], recipe["ideal"]["side"])
    from algebras.modules import FreeModule

    return FreeModule(algebra, **recipe["module"]).submodule([])


def filled_span(
    empty: Span[Any], generators: Sequence[Terms], background: Sequence[Terms] | None
) -> Span[Any]:
    """The span of these generators in the same place, modulo the background if there is one."""
    algebra, elements = empty.algebra, [empty._decode(terms) for terms in generators]
    modulo = None
    if background is not None:
        modulo = algebra.ideal([Polynomial(algebra, terms) for terms in background])
    if isinstance(empty, Ideal):
        return algebra.ideal(elements, empty.side, modulo=modulo)
    return empty.module.submodule(elements, modulo=modulo)  # type: ignore[attr-defined,no-any-return]
