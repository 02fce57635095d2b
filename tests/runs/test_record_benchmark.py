"""The benchmark of the hard problems, on tiny ones."""

import hashlib
from importlib import import_module
from pathlib import Path

import pytest

import algebras

ROOT = Path(__file__).parents[2]
#: The symmetric group on three points.
PROBLEM = """
ring = "QQ"
variables = ["a", "b"]
relations = ["a^2 - 1", "b^2 - 1", "a*b*a - b*a*b"]
"""
DIGEST = hashlib.sha256(b"b^2 - 1\na^2 - 1\na*b*a - b*a*b\n").hexdigest()


@pytest.fixture
def record(monkeypatch, tmp_path, capsys):
    """Runs the command on one made-up row, and gives its status and what it printed."""
    monkeypatch.syspath_prepend(ROOT)
    command = import_module("benchmarks.record.__main__")
    if not (command.processes.TIME and command.processes.TIMEOUT):
        pytest.skip("GNU time or timeout is absent")
    ours = command.builds.Build("this tree", Path(algebras.__file__).parents[1])
    monkeypatch.setattr(command.builds, "present", lambda: ours)

    def run(*flags, problem=PROBLEM, digest=None, **known):
        (folder := tmp_path / "workloads").mkdir()
        (folder / "tiny.toml").write_text(problem)
        (folder / "expected.tsv").write_text(
            "problem\tring\tmax_degree\telements\tsha256\n"
            + (f"tiny\tQQ\tnone\t3\t{digest}\n" if digest else "")
        )
        monkeypatch.setattr(command.rows, "ROWS", [command.rows.Row("tiny", None, **known)])
        status = command.main([str(tmp_path), "--only", "tiny", *(flags or ["--no-baseline"])])
        return status, capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("known", "status", "text"),
    [
        ({"digest": DIGEST}, 0, "| digest |"),
        ({"digest": DIGEST[::-1]}, 1, "WRONG: another digest"),
        ({"elements": 4}, 1, "WRONG: 3 elements, not 4"),
        ({"rank": 6, "agrees_with": (2, 2)}, 0, "| rank 6, count up to degree 2 |"),
        ({"rank": 7}, 1, "WRONG: 6 normal words, not 7"),
        ({"problem": "no problem"}, 1, "FAILED with status 2"),
    ],
)
def test_a_result_is_checked_against_what_is_known(record, known, status, text):
    found, printed = record(**known)
    assert found == status and text in printed


def test_without_a_digest_the_baseline_is_the_reference(record, tmp_path):
    (package := tmp_path / "baseline/algebras").mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "cli.py").write_text(
        "import sys\ndef main():\n"
        "    print('(kernel present)')\n    print('1 element; proved complete', file=sys.stderr)\n"
    )
    status, printed = record("--baseline", str(package.parent))
    assert status == 1 and "WRONG: differs from 2715ac9" in printed


def test_an_unfinished_run_is_reported_and_is_no_fault(record):
    endless = 'ring = "QQ"\nvariables = ["a", "b"]\nrelations = ["a*b*a - b*a*b"]'
    status, printed = record("--no-baseline", "--time-limit", "1", problem=endless)
    assert status == 0 and "unfinished at 1 s" in printed and "finish: missed" in printed
