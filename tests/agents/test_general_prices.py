"""One set of prices for any problem."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from slice_gym import compare, load_scenario, problems, run_episode
from slice_gym.agents import FittedPrices, train
from slice_gym.agents.ppo_training.dagger import Dagger, DaggerSettings
from slice_gym.agents.prices.scoring import Scorer
from slice_gym.agents.prices.weights import as_vector
from slice_gym.agents.runs import validation
from slice_gym.baselines import make_policy
from slice_gym.benchmarking.tracks import TRACKS
from slice_gym.core.crowding import measure_crowding, new_crowding
from slice_gym.core.simulator import Simulator
from slice_gym.policies.running import caveats
from tests.support.commands import ROOT, cli
from tests.support.instances import line


@pytest.mark.parametrize("track", TRACKS)
def test_a_compiled_episode_equals_one_played_request_by_request(track):
    (problem,), policy = problems(track, count=1), make_policy("prices")
    (score,) = Scorer(problem, 1).score([(as_vector(policy.weights), 5)])
    metrics = run_episode(policy, problem, 5).metrics
    assert (score.profit_share, score.cost) == pytest.approx(
        (metrics["profit_share"], metrics["cost"])
    )
    assert metrics["profit_share"] > 0.5


def two_sizes(**arrivals):
    """Three nodes of 10 CPUs, and requests of 1 or 3."""
    slices = {name: {"vnfs": {"A": {"cpu": cpu}}} for name, cpu in (("small", 1), ("large", 3))}
    file = line() | {"slices": slices, "arrivals": arrivals}
    return load_scenario(file | {"network": file["network"] | {"node": {"cpu": 10}}})


def test_crowding_is_what_the_smaller_requests_to_come_would_fill():
    scenario, found = two_sizes(count=41), {}
    crowding = new_crowding(scenario)
    for seed in range(6):
        simulator = Simulator(scenario, seed)
        partial = simulator.episode.partial
        measure_crowding(crowding, partial.ledger, partial.demand, np.inf, 1.0, 40)
        found[simulator.request.slice] = crowding.of_nodes
    assert found == {"small": 0, "large": pytest.approx(20 / 30, rel=0.15)}


def test_it_keeps_room_for_small_requests_only_while_enough_remain():
    def first_large_is_admitted(count):
        episodes = (run_episode("prices", two_sizes(count=count), seed) for seed in range(9))
        return next(e for e in episodes if e.requests[0].slice == "large").embeddings[0] is not None

    assert first_large_is_admitted(10)
    assert not first_large_is_admitted(100)
    greedy = run_episode("prices:admission=false", two_sizes(count=100)).metrics
    assert greedy["rejections"]["declined"] == 0


@pytest.mark.filterwarnings("ignore:.*overlap its training seeds")
def test_a_fit_to_a_track_resumes_and_writes_version_3(tmp_path, monkeypatch, brief_fits):
    monkeypatch.setattr(
        validation, "problems", lambda track, split="train", **_: problems(track, split, 2)
    )
    options = ["--track", "static", "--method", "prices", "--evaluations", 1]
    for name, steps in (("extended", 1), ("extended", 5_000), ("whole", 5_000)):
        result = cli("train", *options, "--out", tmp_path / name, "--steps", steps)
    assert "slice-gym benchmark --track=static --split=validation" in result.out
    extended, whole = (
        json.loads((tmp_path / n / "checkpoint.json").read_text()) for n in ("extended", "whole")
    )
    assert extended["fitnesses"] == whole["fitnesses"]
    assert json.loads((tmp_path / "whole/prices.json").read_text())["version"] == 3


def test_training_on_a_test_problem_or_its_network_warns(tmp_path, brief_fits):
    first, *others = problems("static", "test")
    with pytest.warns(UserWarning, match="one of the benchmark's test problems"):
        train(first, tmp_path, 1, method="prices", evaluations=1)
    with pytest.warns(UserWarning, match="trained on a network of the test split"):
        run_episode(tmp_path, others[-1])  # the same network
    assert run_episode(tmp_path, others[0]).metrics["accepted"] > 0


@pytest.mark.parametrize("name", ["prices", "reconfigure"])
def test_a_users_run_keeps_its_name(name, tmp_path, monkeypatch, caplog):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "tests/released/files/0.3.0/prices", Path(name, "run-1"))
    assert compare([name]).settings["policies"][name]["class"] == "FittedPrices"
    shutil.copy(Path(name, "run-1/prices.json"), name)
    assert make_policy(name).weights == FittedPrices(Path(name, "run-1")).weights
    assert "your run's folder" in caplog.text


@pytest.mark.parametrize("teacher", ["ppo", "reconfigure:placer=ppo"])
def test_a_pupil_is_known_to_have_seen_its_teachers_network(tmp_path, monkeypatch, teacher):
    monkeypatch.setattr(Dagger, "settings", DaggerSettings(updates=1))
    train("abilene", tmp_path, 1, teacher=teacher, num_envs=1, evaluations=1)
    problem = problems("static", "test")[6]
    assert "network of the test split" in "".join(
        caveats(make_policy(tmp_path), "", [problem], [0])
    )


def test_the_table_says_that_a_traces_mix_is_known():
    record = run_episode("bnb").to_dict()
    report = compare(["prices", "prices:admission=false"], record)
    (note,) = report.settings["notes"]
    assert note.startswith("prices knows the mix")


@pytest.mark.parametrize("name", ["prices", "gnn", "ppo-shortlist"])
def test_a_shipped_agent_knows_the_seeds_that_chose_it(name):
    design = make_policy(name), name, problems("known", "validation")[:1]
    assert not list(caveats(*design, [0]))
    assert "1000000" in "".join(caveats(*design, [1_000_000]))
