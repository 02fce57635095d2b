"""Abstract reduction systems."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class ReductionSystem(ABC, Generic[T]):
    """A relation → on any hashable objects. A subclass gives `steps`."""

    @abstractmethod
    def steps(self, term: T) -> Iterable[T]:
        """Everything that the term reduces to in one step."""

    def normal_form(self, term: T) -> T:
        """The normal form that taking the first step each time leads to."""
        while True:
            for term in self.steps(term):  # noqa: B020
                break
            else:
                return term
