"""The matrices of F4, written out: symbolic preprocessing, and the echelon form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Generic, Literal, NamedTuple

from algebras.core.basis import Basis, unstarted
from algebras.core.printing import format_word
from algebras.core.relations import Relations
from algebras.engine.leads import PlainRule
from algebras.engine.plain import PlainIndex
from algebras.engine.plain_backend import plain_index
from algebras.engine.protocols import RELATION, Rule, Site
from algebras.engine.run import Run
from algebras.engine.setting import Setting, Terms
from algebras.engine.steps import Stepper
from rewrite.limits import Watch
from rewrite.orders import Word
from rings import Echelon
from rings.arithmetic import E
from rings.vectors import combine

RowKind = Literal["relation", "S-polynomial", "G-polynomial", "annihilator", "reducer", "new"]


class Row(NamedTuple, Generic[E]):
    """A polynomial, why it is in a matrix, and how it was made."""

    kind: RowKind
    label: str
    terms: Terms[E]


class Reduced(NamedTuple, Generic[E]):
    """One elimination of a run."""

    degree: int
    before: Sequence[Rule[E]]
    sites: Sequence[Site[E]]
    found: Sequence[Rule[E]]


def as_data(step: Reduced[E]) -> tuple[object, ...]:
    """The step with no rule in the kernel's form: each is a position in one list of terms."""
    paired = (rule for site in step.sites for rule in (site[1], site[3]) if rule is not None)
    rules = dict.fromkeys([*step.before, *step.found, *paired])
    at = {rule: position for position, rule in enumerate(rules)}
    sites = [(w, at[f], i, None if g is None else at[g], j) for w, f, i, g, j in step.sites]
    return step.degree, [rule.terms() for rule in rules], len(step.before), len(step.found), sites


def from_data(
    setting: Setting[E],
    degree: int,
    terms: Iterable[Terms[E]],
    before: int,
    found: int,
    sites: Iterable[tuple[Word, int, int, int | None, int]],
) -> Reduced[E]:
    """The inverse of `as_data`."""
    rules: list[Rule[E]] = [PlainRule(setting, each) for each in terms]
    own = [(w, rules[f], i, None if g is None else rules[g], j) for w, f, i, g, j in sites]
    return Reduced(degree, rules[:before], own, rules[before : before + found])


class _RecordedRun(Run[E]):
    log: list[Reduced[E]]
    may_cut_rounds = False  # a step shows its whole matrix

    def reduce(self, ambiguities: Sequence[Site[E]], watch: Watch) -> Sequence[Rule[E]]:
        found = super().reduce(ambiguities, watch)
        before = list(self.rules.by_lead.values())
        self.log.append(Reduced(self.statistics.degree, before, ambiguities, found))
        return found


def recorded(relations: Relations[E], log: list[Reduced[E]], *, track: bool) -> Basis[E]:
    """The unstarted basis whose run, and every continuation of it, notes each elimination."""
    basis = unstarted(relations, track=track)
    run = _RecordedRun(basis.setting, basis.rules, basis.run.is_homogeneous)
    run.log = log
    return Basis(relations, run, basis.stop)


def unrecorded(basis: Basis[E]) -> Basis[E]:
    """The same basis, with a run that notes nothing more."""
    run: Run[E] = object.__new__(Run)
    vars(run).update(vars(basis.run))
    del vars(run)["log"]
    return Basis(basis.relations, run, basis.stop)


class _Multiples(Generic[E]):
    """Multiples of rules that are called g0, g1 and so on."""

    def __init__(self, relations: Relations[E], index: PlainIndex[E], rules: Iterable[Rule[E]]):
        self._names = [*relations.algebra.monoid.variables, *(relations.names or ())]
        self._hidden = relations.algebra.marker if relations.is_ideal else ""
        self._index, self._number = index, {rule: at for at, rule in enumerate(rules)}

    def label(self, word: Word, rule: Rule[E], at: int) -> str:
        left, right = (
            format_word(self._names, part.strip(self._hidden))
            for part in self._index.cofactors(word, rule, at)
        )
        return "*".join(filter(None, [left, f"g{self._number[rule]}", right]))

    def reducers(
        self, rows: Iterable[Row[E]], choose: Callable[[Word], tuple[Rule[E], int] | None]
    ) -> list[Row[E]]:
        """Symbolic preprocessing: one for each word that has one, and for the words they bring."""
        seen = {word for row in rows for word in row.terms}
        waiting, found = list(seen), {}
        while waiting:
            if choice := choose(word := waiting.pop()):
                multiple = self._index.multiple(word, *choice)
                found[word] = Row("reducer", self.label(word, *choice), multiple)
                waiting += multiple.keys() - seen
                seen.update(multiple)
        return [found[word] for word in sorted(found, key=self._index.setting.descending)]


def named_rules(setting: Setting[E], step: Reduced[E]) -> list[Rule[E]]:
    """The rules that a step's labels count, in ascending order."""
    paired = (rule for site in step.sites if site[4] != RELATION for rule in (site[1], site[3]))
    rules = dict.fromkeys([*step.before, *filter(None, paired)])
    return sorted(rules, key=lambda rule: setting.descending(rule.lead), reverse=True)


def rows_of_step(relations: Relations[E], step: Reduced[E]) -> list[Row[E]]:
    """The reducers that the engine chooses, and then the polynomials that it reduces by them."""
    index = plain_index(relations.setting, step.before)
    multiples = _Multiples(relations, index, named_rules(relations.setting, step))
    waiting = (site[1] for site in step.sites if site[4] == RELATION)
    rows = [Row("relation", f"f{at}", rule.terms()) for at, rule in enumerate(waiting)]
    for site in (site for site in step.sites if site[4] != RELATION):
        word, first, first_at, second, second_at = site
        labels, polynomials = multiples.label(word, first, first_at), [*index.polynomials(site)]
        kinds: list[RowKind] = ["annihilator"]
        if second is not None:
            labels += f", {multiples.label(word, second, second_at)}"
            kinds = ["G-polynomial", "S-polynomial"]
        for kind, terms in zip(kinds[-len(polynomials) :], polynomials, strict=True):
            rows.append(Row(kind, f"{kind[0].upper()}({labels})", terms))
    return multiples.reducers(rows, index.reducer) + rows


def rows_of_division(divisors: Relations[E], polynomials: Iterable[Terms[E]]) -> list[Row[E]]:
    """The same for any divisors. A word takes one whose leading coefficient is least."""
    setting, ring = divisors.setting, divisors.ring
    rules = [PlainRule(setting, terms) if terms else None for terms in divisors.all_inputs]
    stepper = Stepper(setting, list(filter(None, rules)))
    # A generator that is zero keeps its number.
    numbered = (rule or PlainRule(setting, {"": ring.one}) for rule in rules)
    multiples = _Multiples(divisors, stepper.index, numbered)

    def choose(word: Word) -> tuple[Rule[E], int] | None:
        def preference(pair: tuple[Rule[E], int]) -> tuple[int, int, int]:
            return ring.size(pair[0].coefficient), -len(pair[0].lead), pair[1]

        return min(stepper.occurring(word), key=preference, default=None)

    rows = [Row("relation", f"f{at}", terms) for at, terms in enumerate(polynomials)]
    reducers = multiples.reducers(rows, choose)
    return [*reducers, *rows, *_annihilated(setting, reducers)]


def _annihilated(setting: Setting[E], rows: Iterable[Row[E]]) -> Iterator[Row[E]]:
    ring = setting.ring
    for _, label, terms in rows:
        annihilator = ring.annihilator(terms[min(terms, key=setting.descending)])
        if rest := combine(ring, (annihilator, terms)):
            yield Row("annihilator", f"A({label})", rest)


def echelon_rows(setting: Setting[E], rows: Sequence[Row[E]]) -> list[Row[E]]:
    """The echelon form, found as the engine finds it. A row is new unless a reducer leads alike."""
    ring, key = setting.ring, setting.descending
    reducers: dict[Word, Mapping[Word, E]] = {}
    labels = {}
    for kind, label, terms in rows:
        if kind == "reducer":
            lead = min(terms, key=key)
            reducers[lead] = combine(ring, (ring.canonical_unit(terms[lead]), terms))
            labels[lead] = label
    echelon = Echelon(ring, key, reducers.get)
    for row in rows:
        if row.kind != "reducer":
            echelon.insert(row.terms)
    new = {lead: at for at, lead in enumerate(sorted(echelon.pivots, key=key, reverse=True))}
    return [
        Row("new", f"h{new[lead]}", echelon.pivots[lead])
        if lead in new
        else Row("reducer", labels[lead], echelon.reduce(reducers[lead], keep=lead))
        for lead in sorted({*reducers, *new}, key=key)
    ]
