"""Abstract rewriting: reduction systems, words and their orders, and the completion loop."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rewrite.answer import Answer, UndecidedError
    from rewrite.automaton import Automaton
    from rewrite.completion import Procedure, Round, Statistics, all_at_once, complete, one_by_one
    from rewrite.finite import FiniteSystem
    from rewrite.graph import ReductionGraph
    from rewrite.knuth_bendix import KnuthBendix
    from rewrite.limits import Limits, StopReason, Watch
    from rewrite.orders import OrderError, WordOrder
    from rewrite.strings import CriticalPair, StringRewritingSystem
    from rewrite.system import ReductionSystem
    from rewrite.witnesses import Cycle, Peak, Valley, Verdict

__all__ = [
    "Answer",
    "Automaton",
    "CriticalPair",
    "Cycle",
    "FiniteSystem",
    "KnuthBendix",
    "Limits",
    "OrderError",
    "Peak",
    "Procedure",
    "ReductionGraph",
    "ReductionSystem",
    "Round",
    "Statistics",
    "StopReason",
    "StringRewritingSystem",
    "UndecidedError",
    "Valley",
    "Verdict",
    "Watch",
    "WordOrder",
    "all_at_once",
    "complete",
    "one_by_one",
]

# Each module is loaded when first used, so that a small problem starts fast.
_HOMES = {
    "answer": "Answer UndecidedError",
    "automaton": "Automaton",
    "completion": "Procedure Round Statistics all_at_once complete one_by_one",
    "finite": "FiniteSystem",
    "graph": "ReductionGraph",
    "knuth_bendix": "KnuthBendix",
    "limits": "Limits StopReason Watch",
    "orders": "OrderError WordOrder",
    "strings": "CriticalPair StringRewritingSystem",
    "system": "ReductionSystem",
    "witnesses": "Cycle Peak Valley Verdict",
}


if not TYPE_CHECKING:  # a type checker would take any misspelt name for a lazy one

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
