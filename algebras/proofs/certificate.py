"""Certificates: the evidence for a yes or a no, as data for the checker and as text for people."""

from __future__ import annotations

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from html import escape
from itertools import count, groupby
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from attrs import frozen

from algebras import checker
from algebras.algebra import Algebra
from algebras.engine.setting import Coefficient, Side
from algebras.polynomial import Polynomial
from algebras.printing import format_word
from rings.printing import format_terms

Matrix = tuple[tuple[Coefficient, ...], ...]

#: A notebook typesets no more terms than this.
MAX_SHOWN_TERMS = 200
_LATEX_LINE = 60


class Term(NamedTuple):
    """coefficient · left · relation · right. The relation is an index, and words are names."""

    coefficient: Coefficient
    left: tuple[str, ...]
    relation: int
    right: tuple[str, ...]


@frozen(repr=False)
class Evidence(ABC):
    """A statement about a claim and some relations that `verify` can check.

    Attributes:
        relations: Polynomials of a free algebra.
        claim: A polynomial of the same algebra.
    """

    relations: tuple[Polynomial, ...]
    claim: Polynomial

    @property
    def algebra(self) -> Algebra:
        """The free algebra of the relations and the claim."""
        return self.claim.algebra

    @abstractmethod
    def _body(self) -> dict[str, Any]:
        """The keys that follow the claim."""

    @abstractmethod
    def latex(self) -> str:
        """An `aligned` environment for math mode."""

    def to_data(self) -> dict[str, Any]:
        """The certificate as data that JSON can hold."""
        return {
            "format": checker.FORMAT,
            "ring": self.algebra.ring.name,
            "variables": list(self.algebra.variables),
            "relations": list(map(str, self.relations)),
            "claim": str(self.claim),
            **self._body(),
        }

    def save(self, path: str | PathLike[str]) -> None:
        """Write the file that `ncrewrite verify` checks."""
        text = json.dumps(self.to_data(), ensure_ascii=False)
        # A line for each term; braces occur nowhere inside a name or a coefficient.
        text = text.replace('{"coefficient": ', '\n {"coefficient": ')
        Path(path).write_text(text + "\n", encoding="utf-8")

    def verify(self) -> str:
        """Run the checker, which says what is proved or raises `InvalidCertificateError`."""
        return checker.verify(self.to_data(), self.algebra.ring)

    def _repr_latex_(self) -> str | None:
        return f"$${self.latex()}$$"

    def _repr_html_(self) -> str:
        formula = self._repr_latex_()
        return f"<div>{escape(formula)}</div>" if formula else f"<pre>{escape(repr(self))}</pre>"


def _typeset(algebra: Algebra, text: str) -> str:
    from algebras.display.latex import latex_expression

    return latex_expression(text, [*algebra.variables, *algebra.ring.symbols])


def equation_rows(algebra: Algebra, left: str, right: str) -> list[str]:
    """An equation between two sums, as lines for `aligned` that fit a page."""

    def rows(text: str, start: str) -> list[str]:
        first, *others = (_typeset(algebra, line) for line in _wrapped(text))
        return [start + first, *(rf"&\quad {{}}{other}" for other in others)]

    if len(left) <= _LATEX_LINE // 2:
        return rows(right, f"{_typeset(algebra, left)} &= ")
    return rows(left, "&") + rows(right, "&= ")


def aligned(lines: Sequence[str]) -> str:
    """Lines of LaTeX, each with its `&`, as one formula."""
    return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}"


@frozen(repr=False)
class Certificate(Evidence):
    """The claim as a sum of multiples of the relations. It prints with relation 0 as f1.

    Attributes:
        terms: The summands.
        sides: For each relation, the side on which it may be multiplied.

    >>> from algebras import FreeAlgebra
    >>> G = FreeAlgebra("ZZ", "x y").ideal(["x^2 - y"]).groebner_basis()
    >>> print(G.certificate("x*y - y*x"))
    x*y - y*x = -x*f1 + f1*x
      f1 = x^2 - y
    """

    terms: tuple[Term, ...]
    sides: tuple[Side, ...]

    def _word(self, word: Sequence[str]) -> str:
        return format_word(self.algebra.variables, self.algebra._code(word))

    def _body(self) -> dict[str, Any]:
        show = self.algebra.ring.format
        terms = [
            {
                "coefficient": show(term.coefficient),
                "left": self._word(term.left) or "1",
                "relation": term.relation,
                "right": self._word(term.right) or "1",
            }
            for term in self.terms
        ]
        is_plain = set(self.sides) <= {"two-sided"}
        return {"terms": terms} if is_plain else {"sides": list(self.sides), "terms": terms}

    def _labels(self) -> dict[int, str]:
        """A name for each relation in use, with a stem that no numbered variable has."""
        names = [*self.algebra.variables, *self.algebra.ring.symbols]
        taken = {match[1] for name in names if (match := re.fullmatch(r"(\D+?)_?\d+", name))}
        stems = (letter * n for n in count(1) for letter in "fgrh")
        stem = next(stem for stem in stems if stem not in taken)
        return {at: f"{stem}{at + 1}" for at in sorted({term.relation for term in self.terms})}

    def _summands(self) -> Iterator[tuple[str, str]]:
        """(product, coefficient) as text, with common cofactors taken out."""
        algebra, labels = self.algebra, self._labels()
        for relation, group in groupby(self.terms, lambda term: term.relation):
            terms = list(group)
            by_left = len({term.left for term in terms}) <= len({term.right for term in terms})
            sums: dict[tuple[str, ...], list[tuple[tuple[str, ...], Coefficient]]] = {}
            for value, left, _, right in terms:
                shared, other = (left, right) if by_left else (right, left)
                sums.setdefault(shared, []).append((other, value))
            for shared, others in sums.items():
                if len(others) == 1:
                    varying, factor = self._word(others[0][0]), algebra.ring.format(others[0][1])
                else:
                    varying, factor = f"({algebra.from_terms(others)})", "1"
                parts = [self._word(shared), labels[relation], varying][:: 1 if by_left else -1]
                yield "*".join(filter(None, parts)), factor

    def _legend(self) -> list[tuple[str, Polynomial, str]]:
        notes = {side: f" (multiplied on the {side} only)" for side in ("left", "right")}
        return [
            (label, self.relations[at], notes.get(self.sides[at], ""))
            for at, label in self._labels().items()
        ]

    def __str__(self) -> str:
        legend = (f"\n  {label} = {relation}{note}" for label, relation, note in self._legend())
        return f"{self.claim} = {format_terms(self._summands())}" + "".join(legend)

    def __repr__(self) -> str:
        size = len(self.terms)
        return f"<certificate of {size:,} term{'s' * (size != 1)} over {self.algebra.ring}>"

    def latex(self) -> str:
        lines = equation_rows(self.algebra, str(self.claim), format_terms(self._summands()))
        for label, relation, note in self._legend():
            lines += equation_rows(self.algebra, label, str(relation))
            lines[-1] += rf"\quad\text{{{note}}}" if note else ""
        return aligned(lines)

    def _repr_latex_(self) -> str | None:
        return f"$${self.latex()}$$" if len(self.terms) <= MAX_SHOWN_TERMS else None


def _wrapped(text: str) -> list[str]:
    """A sum in lines that fit a page. Each but the first begins with its sign."""
    lines = [""]
    for summand in re.split(r"(?= [-+] )", text):
        if lines[-1] and len(lines[-1]) + len(summand) > _LATEX_LINE:
            lines.append("")
        lines[-1] += summand
    return lines


@frozen(repr=False)
class Counterexample(Evidence):
    """Square matrices that satisfy the relations and break the claim.

    Attributes:
        matrices: The rows of the matrix for each variable.
        modulus: The ring element modulo which entries are taken; zero if they are exact.
    """

    matrices: Mapping[str, Matrix]
    modulus: Coefficient

    def _texts(self) -> dict[str, list[list[str]]]:
        show = self.algebra.ring.format
        return {name: [list(map(show, row)) for row in m] for name, m in self.matrices.items()}

    def _modulus_text(self) -> str:
        ring = self.algebra.ring
        return "" if self.modulus == ring.zero else ring.format(self.modulus)

    def _body(self) -> dict[str, Any]:
        modulus = self._modulus_text()
        return {"matrices": self._texts(), **({"modulus": modulus} if modulus else {})}

    def __str__(self) -> str:
        modulo = self._modulus_text() and f" modulo {self._modulus_text()}"
        return (
            "\n".join(
                f"{name} = [{', '.join('[' + ', '.join(row) + ']' for row in rows)}]{modulo}"
                for name, rows in self._texts().items()
            )
            or f"the coefficients themselves{modulo}"
        )

    def __repr__(self) -> str:
        size = max(map(len, self.matrices.values()), default=1)
        modulo = self._modulus_text() and f" modulo {self._modulus_text()}"
        return f"<counterexample of {size}×{size} matrices over {self.algebra.ring}{modulo}>"

    def latex(self) -> str:
        typeset = partial(_typeset, self.algebra)
        modulo = self._modulus_text() and rf" \pmod{{{typeset(self._modulus_text())}}}"
        lines = []
        for name, rows in self._texts().items():
            entries = r" \\ ".join(" & ".join(map(typeset, row)) for row in rows)
            lines.append(rf"{typeset(name)} &= \begin{{pmatrix}} {entries} \end{{pmatrix}}{modulo}")
        return aligned(lines or [rf"&\text{{the coefficients themselves}}{modulo}"])
