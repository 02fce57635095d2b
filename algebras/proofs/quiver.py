"""Labelled quivers: between which spaces each operator acts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from algebras.errors import AlgebraError
from algebras.polynomial import Polynomial
from rings.expressions import is_name

if TYPE_CHECKING:
    from algebras.display.picture import Picture
    from algebras.proofs.certificate import Certificate

#: A source and a target.
Signature = tuple[str, str]


class QuiverError(AlgebraError):
    """A quiver is ill-formed, or a polynomial is not compatible with it."""


class Edge(NamedTuple):
    """An operator from one space to another."""

    label: str
    source: str
    target: str


class Quiver:
    """A directed graph with variables on its edges. In a product the right factor acts first.

    Args:
        edges: For each label `"source -> target"`, or a list of these if it sits on several
            edges. A sequence of (label, source, target) says the same.

    >>> from algebras import FreeAlgebra
    >>> a, b = FreeAlgebra("ZZ", "a b").gens
    >>> Quiver({"a": "U -> V", "b": "V -> W"}).signatures(b*a)
    [('U', 'W')]
    """

    def __init__(self, edges: Mapping[str, str | Sequence[str]] | Iterable[Sequence[str]]) -> None:
        if isinstance(edges, str) or not isinstance(edges, Iterable):
            raise QuiverError('a quiver is a table of labels, such as {"a": "U -> V"}')
        triples = _from_table(edges) if isinstance(edges, Mapping) else edges
        #: The edges, in the order given.
        self.edges = tuple(dict.fromkeys(map(_checked_edge, triples)))
        #: The names of the spaces.
        self.vertices = tuple(dict.fromkeys(v for edge in self.edges for v in edge[1:]))
        self._by_label: dict[str, set[Signature]] = {}
        for label, source, target in self.edges:
            self._by_label.setdefault(label, set()).add((source, target))

    @classmethod
    def infer(cls, polynomials: Iterable[Polynomial]) -> Quiver:
        """The quiver with one edge for each variable and as few ends joined as is compatible."""
        parents: dict[tuple[str, str], tuple[str, str]] = {}

        def root(end: tuple[str, str]) -> tuple[str, str]:
            while parents.setdefault(end, end) != end:
                parents[end] = end = parents[parents[end]]
            return end

        def join(ends: Sequence[tuple[str, str]]) -> None:
            for end in ends[1:]:
                parents[root(end)] = root(ends[0])

        labels: dict[str, None] = {}
        for polynomial in polynomials:
            labels |= dict.fromkeys(polynomial.algebra.variables)
            words = [word for word, _ in polynomial.terms()]
            for word in words:
                for later, earlier in pairwise(word):
                    join([(later, "source"), (earlier, "target")])
            sources = [(word[-1], "source") for word in words if word]
            targets = [(word[0], "target") for word in words if word]
            for ends in [sources + targets] if () in words else [sources, targets]:
                join(ends)
        names: dict[tuple[str, str], str] = {}
        return cls(
            [
                x,
                *(
                    names.setdefault(root((x, end)), f"V{len(names) + 1}")
                    for end in Edge._fields[1:]
                ),
            ]
            for x in labels
        )

    def _paths(self, word: Sequence[str]) -> set[Signature]:
        """The sources and targets of the paths with these labels."""
        paths = {(vertex, vertex) for vertex in self.vertices}
        for label in reversed(word):
            edges = self._by_label.get(label, ())
            paths = {(s, t) for s, middle in paths for start, t in edges if start == middle}
        return paths

    def _shared(self, polynomial: Polynomial) -> set[Signature]:
        paths = [self._paths(word) for word, _ in polynomial.terms()]
        return set.intersection(*paths or [{(s, t) for s in self.vertices for t in self.vertices}])

    def signatures(self, polynomial: Polynomial) -> list[Signature]:
        """The (source, target) pairs between which every word of the polynomial is a path."""
        return sorted(self._shared(polynomial))

    def is_compatible(self, polynomial: Polynomial) -> bool:
        """Whether the polynomial stands for an operator."""
        return not polynomial or bool(self._shared(polynomial))

    def check(self, polynomial: Polynomial) -> None:
        """Raise a `QuiverError` that names the fault, unless the polynomial is compatible."""
        if self.is_compatible(polynomial):
            return
        words = [word for word, _ in polynomial.terms()]
        for word in words:
            if missing := [label for label in word if label not in self._by_label]:
                raise QuiverError(f"in {polynomial}, no edge has the label {missing[0]}")
            if word and not self._paths(word):
                raise QuiverError(f"in {polynomial}, {self._why_not_composed(word)}")
        shared = self._paths(words[0])
        for word in words[1:]:
            if not shared & (paths := self._paths(word)):
                before = (
                    _text(words[0]) if shared == self._paths(words[0]) else "the terms before it"
                )
                raise QuiverError(
                    f"in {polynomial}, {_text(word)} ({_arrows(paths)}) cannot be added to "
                    f"{before} ({_arrows(shared)})"
                )
            shared &= paths
        raise QuiverError(f"{polynomial} has no space to act on: the quiver is empty")

    def _why_not_composed(self, word: Sequence[str]) -> str:
        start = next(at for at in reversed(range(len(word))) if not self._paths(word[at:]))
        end = next(at for at in range(start, len(word)) if not self._paths(word[start : at + 1]))
        later, earlier = word[start : start + 1], word[start + 1 : end + 1]
        return (
            f"the product {_text(word[start : end + 1])} does not compose: {_text(later)} "
            f"({_arrows(self._paths(later))}) cannot follow {_text(earlier)} "
            f"({_arrows(self._paths(earlier))})"
        )

    def carries(self, certificate: Certificate) -> bool:
        """Whether the proof uses each relation only between spaces where all of it is defined.

        That is certain if all words of each relation have the same signatures. It can fail with
        a constant term, which acts on every space, or with a label on several edges.
        """
        paths, wanted = cache(self._paths), self._shared(certificate.claim)
        defined = list(map(self._shared, certificate.relations))
        for _, left, at, right in certificate.terms:
            sound = {
                (source, target)
                for source, start in paths(right)
                for end, target in paths(left)
                if (start, end) in defined[at]
            }
            words = (left + word + right for word, _ in certificate.relations[at].terms())
            if any(paths(word) & wanted - sound for word in words):
                return False
        return True

    def draw(self) -> Picture:
        """The picture, which a notebook shows and `save` writes as DOT, SVG, PNG or PDF."""
        from algebras.display.picture import Picture

        labels: dict[Signature, list[str]] = {}
        for label, source, target in self.edges:
            labels.setdefault((source, target), []).append(label)
        at = {vertex: number for number, vertex in enumerate(self.vertices)}
        return Picture.digraph(
            ({"label": vertex, "shape": "ellipse", "width": 0.5} for vertex in self.vertices),
            ((at[s], at[t], {"label": ", ".join(names)}) for (s, t), names in labels.items()),
            rankdir="LR",
        )

    def _repr_svg_(self) -> str | None:
        return self.draw()._repr_svg_()

    def __eq__(self, other: object) -> bool:
        return set(self.edges) == set(other.edges) if isinstance(other, Quiver) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.edges))

    def __repr__(self) -> str:
        arrows = {x: [f"{s} -> {t}" for s, t in sorted(e)] for x, e in self._by_label.items()}
        return f"Quiver({ {x: each[0] if len(each) == 1 else each for x, each in arrows.items()} })"


def _from_table(table: Mapping[str, str | Sequence[str]]) -> Iterable[Sequence[str]]:
    for label, arrows in table.items():
        for arrow in arrows if isinstance(arrows, list | tuple) else [arrows]:
            ends = arrow.replace("→", "->").split("->") if isinstance(arrow, str) else []
            if len(ends) != 2:
                raise QuiverError(f'quiver, label {label}: {arrow!r} is not of the form "U -> V"')
            yield label, *map(str.strip, ends)


def _checked_edge(edge: object) -> Edge:
    is_triple = isinstance(edge, list | tuple) and len(edge) == 3
    parts = list(edge) if isinstance(edge, list | tuple) else []
    if not (is_triple and all(isinstance(part, str) and part for part in parts)):
        raise QuiverError(f"quiver: {edge!r} is not three names (label, source, target)")
    if not is_name(parts[0]):
        raise QuiverError(f"quiver: the label {parts[0]!r} is not the name of a variable")
    return Edge(*parts)


def _text(word: Sequence[str]) -> str:
    return "*".join(word) or "1"


def _arrows(signatures: Iterable[Signature]) -> str:
    return " or ".join(f"{source} -> {target}" for source, target in sorted(signatures))
