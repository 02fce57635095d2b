"""Reading a monoid's relations, finding its inverses, and completing it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from algebras.engine.native import kernel_available
from algebras.engine.run import Run
from algebras.engine.setting import Setting
from algebras.errors import AlgebraError
from rewrite import Limits, Statistics, StopReason, UndecidedError, all_at_once, complete
from rewrite.knuth_bendix import KnuthBendix
from rewrite.orders import Word, WordOrder
from rewrite.strings import Equation
from rings import ZZ
from rings.errors import ParseError
from rings.expressions import Reader

if TYPE_CHECKING:
    from rewrite.completion import Procedure

_MINUS = re.compile("[-−⁻]")


class IncompletePresentationError(UndecidedError):
    """Completion hit a limit, so words cannot be compared. `stop` says which limit."""

    def __init__(self, stop: StopReason, statistics: Statistics) -> None:
        super().__init__(stop, statistics)
        self.stop, self.statistics = stop, statistics

    def __str__(self) -> str:
        return (
            f"the monoid's relations were not completed within the {self.stop} limit "
            f"({self.statistics.rules:,} rules up to length {self.statistics.degree}), so equality "
            "of its words is not decided; a higher limit, another order or other generators may "
            "give a finite convergent system"
        )


def read_word(reader: Reader[Any], text: str) -> Word:
    """The coded word of a product of powers."""
    terms = reader.terms(text)
    if list(terms.values()) != [1]:
        raise AlgebraError(f"{text.strip()!r} is not a word: expected 1 or a product of variables")
    return next(iter(terms))


def parse_relations(letters: Mapping[str, str], texts: Iterable[str]) -> list[Equation]:
    """The sides of each "u = v". A negative power is allowed where the others show an inverse."""
    numbered = list(enumerate(texts, 1))
    for number, text in numbered:
        if not isinstance(text, str) or text.count("=") != 1:
            raise AlgebraError(f'monoid relation {number}: {text!r} is not of the form "u = v"')
    reader = Reader(ZZ, letters)
    parsed = {n: _read_relation(reader, n, text) for n, text in numbered if not _MINUS.search(text)}
    reader = Reader(ZZ, letters, _evident_inverses(list(parsed.values())))
    return [parsed.get(n) or _read_relation(reader, n, text) for n, text in numbered]


def _read_relation(reader: Reader[Any], number: int, text: str) -> Equation:
    left, right = text.split("=")
    try:
        try:
            return read_word(reader, left), read_word(reader, right)
        except ParseError:
            reader.terms(text)  # fails likewise, but counts its columns in the whole relation
            raise
    except ValueError as error:
        raise AlgebraError(f"monoid relation {number}: {error}") from error


def _evident_inverses(equations: Sequence[Equation]) -> dict[str, Word]:
    """A letter that begins one word equal to 1, and ends one, is a unit."""
    relators = sorted((u + v for u, v in equations if bool(u) != bool(v)), key=len, reverse=True)
    last_letters = {word[-1] for word in relators}
    return {word[0]: word[1:] for word in relators if word[0] in last_letters}


def invert(word: Word, inverses: Mapping[str, Word]) -> Word:
    """The inverse of a word whose letters all have one."""
    return "".join(inverses[letter] for letter in reversed(word))


def find_inverses(
    equations: Sequence[Equation], normal_form: Callable[[Word], Word]
) -> tuple[dict[str, Word], dict[str, Word]]:
    """Inverses of letters, and the right inverses that turned out not to be left inverses.

    If one side of a relation is a product of known units, the first other letter on the other
    side has a right inverse. Should that never fail to be an inverse, no relation leads out of
    the words in the known units, so no other letter is in a word equal to 1. Either way, every
    letter gets an inverse exactly if the monoid is a group.
    """
    inverses: dict[str, Word] = {}
    one_sided: dict[str, Word] = {}
    sides, known = [*equations, *((v, u) for u, v in equations)], -1
    while known < len(inverses):
        known = len(inverses)
        for word, unit in sides:
            at = next((i for i, letter in enumerate(word) if letter not in inverses), None)
            if at is not None and word[at] not in one_sided and inverses.keys() >= set(unit):
                inverse = normal_form(word[at + 1 :] + invert(unit, inverses) + word[:at])
                (one_sided if normal_form(inverse + word[at]) else inverses)[word[at]] = inverse
    return inverses, one_sided


def convergent_rules(
    equations: Sequence[Equation], order: WordOrder, commutative: bool, limits: Limits
) -> tuple[Equation, ...]:
    """The reduced convergent system, by ascending left side.

    It is the reduced basis of the binomials u - v, which the kernel finds several times faster.
    """
    setting = Setting(ZZ, order)
    if commutative:
        from algebras.monoids.commutative import CommutativeIndex, sort_letters

        equations = [(sort_letters(u), sort_letters(v)) for u, v in equations]
        setting = Setting(ZZ, order, index_type=CommutativeIndex)
    elif not kernel_available():
        completion = KnuthBendix(equations, order)
        _finish(completion, limits)
        return completion.system.rules
    one, minus_one = ZZ.one, -ZZ.one
    run = Run(setting, [{u: one, v: minus_one} for u, v in equations if u != v])
    _finish(run, limits)
    rules, key = run.result.by_lead, order.descending
    lefts = sorted(rules, key=key, reverse=True)
    return tuple((u, v) for u in lefts for v in rules[u].terms() if v != u)


def _finish(procedure: Procedure[Any, Any], limits: Limits) -> None:
    stop = complete(procedure, all_at_once, limits)
    if stop is StopReason.INTERRUPT:
        raise KeyboardInterrupt
    if stop is not StopReason.COMPLETE:
        raise IncompletePresentationError(stop, procedure.statistics)
