"""Whether a printed basis is the right one. Nothing here uses the code that is measured."""

import tomllib

from benchmarks.suite.checks import count, digest


class Wrong(Exception):
    """A result contradicts what is known."""


def verify(row, run):
    """Raise `Wrong`, or else name what the basis was checked against, if anything."""
    evidence = []
    if row.degree is None and "; proved complete" not in run.errors:
        raise Wrong("not proved complete")
    if row.elements is not None:
        _compare("elements", count(run), row.elements)
        evidence = ["count"]
    if row.sha256 is not None:
        if digest(run) != row.sha256:
            raise Wrong("another digest")
        evidence = ["digest"]
    if row.rank is not None:
        _compare("normal words", _normal_words(set(_leads(run)), row), row.rank)
        evidence.append(f"rank {row.rank:,}")
    if row.agrees_with is not None:
        degree, elements = row.agrees_with
        found = sum(len(lead) <= degree for lead in _leads(run))
        _compare(f"elements up to degree {degree}", found, elements)
        evidence.append(f"count up to degree {degree}")
    return ", ".join(evidence)


def _compare(what, found, expected):
    if found != expected:
        raise Wrong(f"{found:,} {what}, not {expected:,}")


def _leads(run):
    """The leading words of a monic basis."""
    with run.output.open() as lines:
        for line in lines:
            powers = (power.partition("^") for power in line.split(maxsplit=1)[0].split("*"))
            yield tuple(x for x, _, exponent in powers for _ in range(int(exponent or 1)))


def _normal_words(leads, row):
    """How many words hold no leading word. The count ends once it is above the rank."""
    letters = tomllib.loads(row.path.read_text())["variables"]
    lengths = sorted(set(map(len, leads)))
    total, words = 1, [()]
    while words and total <= row.rank:
        longer = ((*word, x) for word in words for x in letters)
        words = [word for word in longer if not any(word[-n:] in leads for n in lengths)]
        total += len(words)
    return total
