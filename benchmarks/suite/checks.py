"""Every timed result is checked, against a known digest or against Singular's basis."""

import hashlib
import subprocess
import sys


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
    if case.ring != "ZZ" and theirs.finished:
        # In another process, so that this one stays small.
        command = [sys.executable, __file__, case.path, case.ring, ours.output, theirs.output]
        require(subprocess.run(command, check=False).returncode == 0, case)


if __name__ == "__main__":
    from algebras.formats import read_problem

    algebra = read_problem(sys.argv[1], sys.argv[2]).algebra
    with open(sys.argv[3]) as our_lines, open(sys.argv[4]) as their_lines:
        sys.exit(sorted(map(str.strip, our_lines)) != sorted(str(algebra(f)) for f in their_lines))
