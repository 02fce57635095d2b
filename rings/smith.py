"""Smith forms of sparse matrices, and the modules that they present."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from rings.echelon import Echelon
from rings.ring import E, Ring
from rings.vectors import add_multiple

Row = dict[int, Any]
Poll = Callable[[], None]

#: Blocks with more entries than this, zeros included, are never written out densely.
DENSE_ENTRIES = 4_000_000


def invariant_factors(
    ring: Ring[E], rows: Iterable[Mapping[Any, E]], poll: Poll = lambda: None
) -> list[E]:
    """The non-zero diagonal of the Smith form: canonical associates, each dividing the next.

    A row maps columns to non-zero entries. `poll` is called often, and may raise.

    >>> from rings import ZZ
    >>> [int(d) for d in invariant_factors(ZZ, [{0: ZZ(2), 1: ZZ(1)}, {1: ZZ(2)}])]
    [1, 4]
    """
    columns: dict[Hashable, int] = {}
    matrix = [{columns.setdefault(c, len(columns)): e for c, e in row.items()} for row in rows]
    diagonal: list[E] = []
    waiting = [matrix]
    # Echelon forms of the rows and of the columns in turn end in a diagonal (Kannan and Bachem).
    while waiting:
        rest = _split_off_pivots(ring, waiting.pop(), diagonal, poll)
        waiting += (_echelon(ring, _transposed(block), poll) for block in _blocks(rest))
    return divisor_chain(ring, diagonal)


def divisor_chain(ring: Ring[E], diagonal: Iterable[E]) -> list[E]:
    """The non-zero invariant factors of a diagonal matrix."""
    gcd, lcm = cache(ring.gcd), cache(ring.lcm)
    chain: list[E] = []
    for entry, times in Counter(map(ring.associate, diagonal)).items():
        # At each prime, this merges the new exponents into the sorted old ones.
        below, above = [ring.one] * times + chain, chain + [ring.zero] * times
        chain = [lcm(low, gcd(high, entry)) for low, high in zip(below, above, strict=True)]
    return [factor for factor in chain if factor != ring.zero]


def _split_off_pivots(ring: Ring[E], matrix: list[Row], diagonal: list[E], poll: Poll) -> list[Row]:
    """Move each entry that divides its whole row and column to the diagonal. Returns the rest."""
    rows = {at: row for at, row in enumerate(matrix) if row}
    users: defaultdict[int, set[int]] = defaultdict(set)
    for at, row in rows.items():
        for column in row:
            users[column].add(at)

    def pivot_column(row: Row) -> int | None:
        least = min(row.values(), key=ring.size, default=None)
        if least is None or not all(ring.divides(least, entry) for entry in row.values()):
            return None
        associates = (column for column, entry in row.items() if ring.divides(entry, least))
        # The emptiest column causes the least fill.
        for column in sorted(associates, key=lambda column: len(users[column])):
            if all(ring.divides(least, rows[other][column]) for other in users[column]):
                return column
        return None

    before = None
    while len(rows) != before:
        before = len(rows)
        for at in sorted(rows, key=lambda at: len(rows[at])):
            poll()
            if (pivot := pivot_column(row := rows[at])) is None:
                continue
            diagonal.append(row[pivot])
            del rows[at]
            for column in row:
                users[column].remove(at)
            for other in list(users[pivot]):
                target = rows[other]
                add_multiple(ring, target, ring.neg(ring.divide(target[pivot], row[pivot])), row)
                for column in row:
                    if column in target:
                        users[column].add(other)
                    else:
                        users[column].discard(other)
    return [row for row in rows.values() if row]


def _blocks(rows: list[Row]) -> Iterator[list[Row]]:
    """The finest groups of rows that share no column with each other."""
    users: defaultdict[int, list[int]] = defaultdict(list)
    for at, row in enumerate(rows):
        for column in row:
            users[column].append(at)
    unseen = set(range(len(rows)))
    while unseen:
        block = [unseen.pop()]
        for at in block:
            for column in rows[at]:
                new = unseen.intersection(users.pop(column, ()))
                unseen -= new
                block += new
        yield [rows[at] for at in sorted(block)]


def _transposed(rows: list[Row]) -> list[Row]:
    columns: defaultdict[int, Row] = defaultdict(dict)
    for at, row in enumerate(rows):
        for column, entry in row.items():
            columns[column][at] = entry
    return [columns[column] for column in sorted(columns)]


def _echelon(ring: Ring[E], rows: list[Row], poll: Poll) -> list[Row]:
    width = 1 + max(map(max, rows))
    if ring.machine_model() == "integers" and width * len(rows) <= DENSE_ENTRIES:
        from flint import fmpz_mat

        dense = fmpz_mat([[int(row.get(at, 0)) for at in range(width)] for row in rows])
        found = dense.hnf().tolist()
        return [{at: ring.from_int(int(e)) for at, e in enumerate(row) if e} for row in found]
    echelon: Echelon[int, E] = Echelon(ring, poll=poll)
    for row in rows:
        echelon.insert(row)
    return echelon.rows()
