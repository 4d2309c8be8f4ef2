"""Nobody is scored on what they were fitted to without being told."""

import shlex

import numpy as np
import pytest
import yaml
from sb3_contrib import MaskablePPO

from slice_gym import InputError, compare, load_scenario, run_episode
from slice_gym.agents import make_sb3_env, train
from slice_gym.agents.runs.training_data import TrainingData
from tests.support.commands import cli
from tests.support.instances import line, short

QUICK = ("--method", "prices", "--steps", 100, "--evaluations", 1, "--threads", 1)


@pytest.fixture
def traced(tmp_path, monkeypatch):
    """Write log.yaml, a trace of 120 requests whose one slice has a range."""
    monkeypatch.chdir(tmp_path)
    rng = np.random.default_rng(0)
    rows = zip(rng.exponential(1, 120).cumsum(), rng.exponential(30, 120), strict=True)
    lines = (f"{arrival:.4f},{lifetime:.4f}\n" for arrival, lifetime in rows)
    (tmp_path / "log.csv").write_text("arrival,lifetime\n" + "".join(lines))
    document = {
        "network": {"topology": "sndlib/abilene", "node": {"cpu": 8}, "link": {"bandwidth": 25}},
        "slices": {"one": {"vnfs": {"A": {"cpu": [2, 6]}}}},
        "arrivals": {"trace": "log.csv"},
    }
    (tmp_path / "log.yaml").write_text(yaml.safe_dump(document))
    return "log.yaml"


def test_training_on_a_whole_trace_says_so_and_so_does_scoring_on_any_of_it(traced):
    with pytest.warns(UserWarning, match="validated on what it trains on.*arrivals.rows"):
        train(traced, "run", 100, method="prices", evaluations=1, threads=1)
    for scenario in (traced, {"base": traced, "arrivals": {"rows": [70, 100]}}):
        with pytest.warns(UserWarning, match="run was trained on arrivals"):
            assert "was trained on" in " ".join(compare(["run"], scenario, 2).to_text().split())
    with pytest.warns(UserWarning, match="was trained on arrivals"):
        run_episode("run/prices.json", traced)


@pytest.mark.filterwarnings("default:.* has the same arrivals")
def test_the_suggested_comparison_is_on_the_rows_that_were_held_out(traced):
    whole = cli("train", traced, *QUICK, "--out", "whole")
    assert "validation seeds" not in whole.out
    assert "Next:" not in whole.out
    result = cli("train", traced, "--set", "arrivals.rows=[0,60]", *QUICK, "--out", "half")
    command = shlex.split(result.out.rpartition("Next: slice-gym ")[2])
    assert "--set=arrivals.rows=[60,null]" in command
    scored = cli(*command)
    assert (scored.status, "trained on" in scored.out + scored.err) == (0, False)


def test_a_live_model_knows_its_trace_too(traced):
    model = MaskablePPO("MlpPolicy", make_sb3_env(traced, 2), n_steps=32, seed=100_000).learn(64)
    with pytest.warns(UserWarning, match="was trained on arrivals"):
        compare([model], traced, 1)


@pytest.mark.parametrize("policy", ["threshold", "priced:placer=threshold"])
def test_a_threshold_that_fits_itself_to_a_trace_says_so(policy, traced):
    with pytest.warns(UserWarning, match="is fitted to the arrivals"):
        assert "is fitted to" in " ".join(compare([policy], traced, 1).to_text().split())
    assert "fitted" not in compare(["threshold:threshold=100"], traced, 1).to_text()


def test_a_static_scenario_has_a_note_and_no_warning_since_nothing_can_be_held_out():
    assert "nothing is held out" in " ".join(compare(["ppo"], "abilene").to_text().split())


@pytest.mark.parametrize(("policy", "seed"), [("threshold", 2_000_001), ("ppo", 1_000_001)])
def test_scoring_on_the_seeds_that_selected_a_policy_warns(policy, seed):
    with pytest.warns(UserWarning, match=f"training seeds: {seed}"):
        run_episode(policy, short(count=10), seed)


def test_several_runs_differ_resume_and_make_one_row(tmp_path, brief_fits):
    options = {"method": "prices", "evaluations": 1, "threads": 1}
    first = train(short(count=40), tmp_path, 100, runs=2, **options)["runs"]
    more = train(short(count=40), tmp_path, 100, runs=3, **options)["runs"]
    assert [run["history"] for run in more[:2]] == [run["history"] for run in first]
    assert len({path.read_text() for path in tmp_path.glob("*/checkpoint.json")}) == 3
    report = compare({"mine": tmp_path}, short(count=40), 2)
    assert (len(report.summaries), len(report.episodes)) == (1, 6)
    with pytest.raises(InputError, match="other files"):
        train(short(count=40), tmp_path / "run-1", 100, runs=2, **options)


def test_a_trace_with_even_gaps_is_known_again(tmp_path):
    (tmp_path / "log.csv").write_text("arrival,lifetime\n" + "".join(f"{i},5\n" for i in range(60)))

    def stretch(*rows):
        return load_scenario(line() | {"arrivals": {"trace": tmp_path / "log.csv", "rows": rows}})

    learnt = TrainingData.of([stretch(0, 30)])
    assert learnt.caveats(stretch(10, 60))
    assert not learnt.caveats(stretch(30, 60))
