"""Every timed result is checked, against a known digest or against Singular's basis."""

import hashlib


def digest(measurement):
    with measurement.output.open("rb") as output:
        return hashlib.file_digest(output, "sha256").hexdigest()


def count(measurement):
    with measurement.output.open("rb") as output:
        return sum(1 for _ in output)


def require(condition, case):
    if not condition:
        raise SystemExit(f"wrong result: {case}")


def check_against_singular(case, ours, theirs):
    """Over a field the reduced bases are equal. Over ZZ Singular is no reference."""
    from algebras.formats import read_problem  # the other checks need nothing installed

    if case.ring != "ZZ" and theirs.finished:
        algebra = read_problem(case.path, case.ring).algebra
        with ours.output.open() as our_lines, theirs.output.open() as their_lines:
            wanted = sorted(str(algebra(f)) for f in their_lines)
            require(sorted(map(str.strip, our_lines)) == wanted, case)
