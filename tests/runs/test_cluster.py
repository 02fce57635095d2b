import json
import os
import signal

import pytest

from algebras import FreeAlgebra
from algebras.cli import main
from algebras.runs import sweep

dask, distributed = pytest.importorskip("dask"), pytest.importorskip("distributed")

RELATIONS = ["6*x*y*x - y*x*y", "10*y^3 - x"]
PRIMES = [2, 3, 5, 7, 11, 13]


def ideal(ring="ZZ"):
    return FreeAlgebra(ring, "x y").ideal(RELATIONS)


def direct(prime):
    return ideal(f"GF({prime})").groebner_basis(6)


@pytest.fixture(scope="module")
def client():
    # With no failure allowed, Dask also blames the jobs that were queued on a dying worker.
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(
            host="127.0.0.1",
            protocol="tcp",
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=50,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_the_splittings(client):
    split = ideal("ZZ/210").groebner_basis(5, split=True, executor=client.get_executor())
    (job,) = sweep(ideal("ZZ/210"), max_degree=5, split=True, executor=client)
    assert split == job.value == ideal("ZZ/210").groebner_basis(5), job.error


def test_the_command(client, tmp_path, capsys):
    file = tmp_path / "problem.toml"
    file.write_text(f'ring = "ZZ"\nvariables = ["x", "y"]\nmax_degree = 6\nrelations = {RELATIONS}')
    address = client.scheduler.address
    assert main(["sweep", str(file), "--primes", "2..13", "--json", "--scheduler", address]) == 0
    jobs = json.loads(capsys.readouterr().out)["jobs"]
    assert [job["basis"] for job in jobs] == [list(map(str, direct(p))) for p in PRIMES]


def test_workers_killed_on_the_way(client, tmp_path):
    killed = tmp_path / "killed"

    def kill_once_at_3_and_always_at_7(basis):
        prime = basis.algebra.ring.modulus
        if prime == 7 or (prime == 3 and not killed.exists()):
            if prime == 3:
                killed.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return basis

    outcomes = sweep(
        ideal(), PRIMES, max_degree=6, then=kill_once_at_3_and_always_at_7, executor=client
    )
    assert killed.exists()
    assert [o.value for o in outcomes] == [None if p == 7 else direct(p) for p in PRIMES]
    assert outcomes[3].error == "every worker that took it died"
