"""Abstract rewriting: reduction systems, words and their orders, and the completion loop."""

from rewrite.answer import Answer, UndecidedError
from rewrite.automaton import Automaton
from rewrite.completion import Procedure, Round, Statistics, all_at_once, complete, one_by_one
from rewrite.limits import Limits, StopReason, Watch
from rewrite.orders import OrderError, WordOrder
from rewrite.system import ReductionSystem

__all__ = [
    "Answer",
    "Automaton",
    "Limits",
    "OrderError",
    "Procedure",
    "ReductionSystem",
    "Round",
    "Statistics",
    "StopReason",
    "UndecidedError",
    "Watch",
    "WordOrder",
    "all_at_once",
    "complete",
    "one_by_one",
]
