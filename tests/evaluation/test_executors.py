import os
import signal
import threading
from unittest.mock import patch

import pytest

from slice_gym import FunctionAgent, compare
from slice_gym.baselines import BFN
from tests.support.commands import ROOT, python
from tests.support.instances import short
from tests.support.policies import Killer, roomiest

SCENARIO = short("edge-latency", 20, mean_lifetime=2)  # so light that its bound is quickly proved
METRICS = {"last admitted": lambda episode: episode.embeddings[-1] is not None, "load": "load"}
OPTIONS = {"bound": True, "metrics": METRICS, "sweep": {"arrivals.rate": [1, 3]}}


def episodes(policy, **options):
    policies = {
        "bnb": "bnb",
        "other": policy,
        "own": [FunctionAgent(roomiest, batched=True), "bfn"],
    }
    report = compare(policies, SCENARIO, 6, **OPTIONS, **options)
    return [row | {"seconds": None} for row in report.episodes], report.failures


@pytest.fixture(scope="module")
def serial():
    with patch.dict(os.environ, PYTHONPATH=str(ROOT)):
        yield episodes("bfn")


def test_a_run_killed_half_way_resumes_to_the_same_result(serial, tmp_path):
    once, out = tmp_path / "once", tmp_path / "out"
    killed = python(
        f"from tests.evaluation.test_executors import *; episodes(Killer({str(once)!r}), "
        f"out={str(out)!r})"
    )
    assert killed.status == -signal.SIGKILL
    assert len((out / "episodes.jsonl").read_text().splitlines()) == 9
    with (out / "episodes.jsonl").open("a") as journal:
        journal.write('{"scenario": "cut sh')
    assert episodes(Killer(once), out=out) == serial
    assert len((out / "episodes.jsonl").read_text().splitlines()) == 60


def test_two_jobs_give_the_same_even_if_a_worker_is_killed(serial, tmp_path):
    assert episodes(Killer(tmp_path / "once"), jobs=2) == serial
    assert (tmp_path / "once").exists()


def test_a_policy_that_cannot_travel_costs_no_other_results(serial):
    stuck = BFN()
    stuck.lock = threading.Lock()
    with pytest.warns(UserWarning, match="stuck failed.*pickle"):
        report = compare({"stuck": stuck, "bnb": "bnb"}, SCENARIO, 1, jobs=2, **OPTIONS)
    assert [row["policy"] for row in report.failures] == ["stuck"] * 2
    assert [row | {"seconds": None} for row in report.episodes] == serial[0][::24]


def test_a_dask_cluster_gives_the_same_even_if_a_worker_is_killed(serial, tmp_path, sized):
    from distributed import LocalCluster  # here, as another test's child imports this file

    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=2, threads_per_worker=2, processes=True, **options) as cluster:
        for policy in [*sized([], ["bfn"]), Killer(tmp_path / "once")]:
            assert episodes(policy, scheduler=cluster.scheduler_address) == serial
    assert (tmp_path / "once").exists()
