"""What a notebook shows. Large things are abridged, since typesetting them would stall it."""

from __future__ import annotations

import re
from html import escape
from typing import TYPE_CHECKING, Any

from algebras.display.latex import latex_each

if TYPE_CHECKING:
    from algebras.algebra import Algebra
    from algebras.basis import GroebnerBasis

MAX_ROWS = 40
MAX_TERMS = 30

_CUT_SHORT = {"time": "time limit", "memory": "memory limit", "interrupt": "interrupted"}


def formula(algebra: Algebra, element: Any) -> str:
    """A polynomial or module element between `$` signs."""
    text, depth, shown = str(element), 0, 1
    for sign in re.finditer(r"[()]| [-+] ", text):
        depth += {"(": 1, ")": -1}.get(sign[0], 0)
        shown += not depth and sign[0] != ")"
        if shown > MAX_TERMS:
            (start,) = latex_each(algebra, [text[: sign.start()]])
            return rf"${start} + \cdots \text{{ ({len(element):,} terms)}}$"
    return f"${latex_each(algebra, [text])[0]}$"


def basis_status(basis: GroebnerBasis[Any]) -> str:
    """What is proved of a basis, in a few words."""
    if basis.complete:
        return "proved complete"
    if basis.stop in _CUT_SHORT:
        return f"partial ({_CUT_SHORT[basis.stop]}), not proved complete"
    if (degree := basis.resolved_degree) is None or not 0 <= degree < 10**9:
        return "not proved complete"
    return f"resolved up to degree {degree}, not proved complete"


def basis_html(basis: GroebnerBasis[Any]) -> str:
    """A table of the elements, numbered as `basis[i]` counts them."""
    elements, left = map(basis.ideal._decode_rule, basis._rules[:MAX_ROWS]), "text-align: left"
    rows = [
        f'<tr><td>{at}</td><td style="{left}">{escape(formula(basis.algebra, element))}</td></tr>'
        for at, element in enumerate(elements)
    ]
    if len(basis) > MAX_ROWS:
        rows.append(f'<tr><td>⋮</td><td style="{left}">{len(basis) - MAX_ROWS:,} more</td></tr>')
    # MathJax leaves the text of <code> alone.
    return (
        f"<p>Gröbner basis over <code>{escape(basis.algebra.ring.name)}</code>: "
        f"{len(basis):,} element{'s' * (len(basis) != 1)}, <b>{basis_status(basis)}</b></p>\n"
        + "\n".join(["<table>", *rows, "</table>"])
    )
