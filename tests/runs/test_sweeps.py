import json
import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from algebras import AlgebraError, FreeAlgebra
from algebras.cli import main
from algebras.formats import Problem
from algebras.runs import load, sweep

RELATIONS = ["6*x*y*x - y*x*y", "10*y^3 - x"]
PRIMES = [2, 3, 5, 7, 11]
needs_fork = pytest.mark.skipif(
    multiprocessing.get_context().get_start_method() != "fork",
    reason="a fresh interpreter cannot import the functions of a test",
)


def ideal(ring="ZZ"):
    return FreeAlgebra(ring, "x y").ideal(RELATIONS)


def direct(prime, degree=6):
    return ideal(f"GF({prime})").groebner_basis(degree)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "problem.toml"
    path.write_text(f'ring = "ZZ"\nvariables = ["x", "y"]\nmax_degree = 6\nrelations = {RELATIONS}')
    return str(path)


def test_problems_times_rings_in_order(file):
    reported = []
    outcomes = sweep([file, Problem(ideal(), 5)], [2, "GF(7)"], report=reported.append)
    assert [(o.problem, o.ring, o.value, o.error) for o in outcomes] == [
        (file, "GF(2)", direct(2), None),
        (file, "GF(7)", direct(7), None),
        (1, "GF(2)", direct(2, 5), None),
        (1, "GF(7)", direct(7, 5), None),
    ]
    assert set(reported) == set(outcomes)


def test_names_own_rings_and_then(file):
    outcomes = sweep({"a": file, "b": ideal("QQ")}, then=str, max_degree=4)
    assert [(o.problem, o.ring, o.value) for o in outcomes] == [
        ("a", "ZZ", str(ideal().groebner_basis(4))),
        ("b", "QQ", str(ideal("QQ").groebner_basis(4))),
    ]


def test_bad_jobs_cost_only_themselves(file, tmp_path):
    halves = FreeAlgebra("QQ", "x").ideal(["x - 1/2"])
    outcomes = sweep([tmp_path / "absent.toml", halves, ideal("GF(7)"), file], 2)
    assert "absent.toml: No such file" in outcomes[0].error
    assert "no image" in outcomes[1].error
    assert "no ring map" in outcomes[2].error
    assert outcomes[3].value == direct(2)


def troublesome(basis):
    match basis.algebra.ring.modulus:
        case 2:
            os.kill(os.getpid(), signal.SIGKILL)
        case 3:
            raise ZeroDivisionError("mine")
        case 5:
            return lambda: None
    return basis


@needs_fork
@pytest.mark.parametrize("pool", [None, ProcessPoolExecutor])
def test_a_job_that_kills_its_process(file, pool):
    executor = pool and pool(2)
    outcomes = sweep(file, PRIMES, then=troublesome, workers=2, executor=executor)
    if executor:
        executor.shutdown()
    assert outcomes[0].error == "its process was killed by signal 9"
    assert outcomes[1].error == "ZeroDivisionError: mine"
    assert "pickle" in outcomes[2].error
    assert [o.value for o in outcomes[3:]] == [direct(7), direct(11)]


def test_any_executor(file):
    with ThreadPoolExecutor(2) as executor:
        outcomes = sweep(file, PRIMES, executor=executor)
    assert [o.value for o in outcomes] == list(map(direct, PRIMES))


def test_ctrl_c_keeps_what_is_finished(file):
    def interrupt(_):
        raise KeyboardInterrupt

    endless = FreeAlgebra("ZZ", "x y").ideal(["x*y*x - y*x*y"])
    outcomes = sweep([file, endless, endless], [7], workers=2, report=interrupt)
    assert outcomes[0].value == direct(7)
    assert [o.error for o in outcomes] == [None, "interrupted", "interrupted"]
    assert not multiprocessing.active_children()


def test_each_job_has_its_own_checkpoint(file, tmp_path):
    folder = tmp_path / "runs"
    sweep(file, [7, 11], checkpoint=folder, max_degree=4)
    outcomes = sweep(file, [11, 7], checkpoint=folder)
    assert [o.value for o in outcomes] == [direct(11), direct(7)]
    assert [load(path) for path in sorted(folder.iterdir())] == [direct(11), direct(7)]


@pytest.mark.parametrize(
    "keywords", [{"rings": [1.5]}, {"workers": 0}, {"strategy": "f5"}, {"problems": [3]}]
)
def test_bad_arguments_are_refused_at_once(keywords):
    with pytest.raises(AlgebraError):
        sweep(**{"problems": ideal(), **keywords})


def test_the_command(file, capsys):
    assert main(["sweep", file, "--primes", "2..6,11", "--ring", "QQ", "--json"]) == 0
    jobs = json.loads(capsys.readouterr().out)["jobs"]
    assert [job["ring"] for job in jobs] == ["QQ", "GF(2)", "GF(3)", "GF(5)", "GF(11)"]
    assert jobs[-1]["basis"] == list(map(str, direct(11)))

    assert main(["sweep", file, "absent.toml"]) == 2
    _, good, bad = capsys.readouterr().out.splitlines()
    assert good.split()[1:3] == ["ZZ", str(len(ideal().groebner_basis(6)))]
    assert "error: absent.toml: No such file" in bad

    assert main(["sweep", file, "--time-limit", "0"]) == 3
    for primes in "4", "24..28", "x", "2..99999999":
        assert main(["sweep", file, "--primes", primes]) == 2
