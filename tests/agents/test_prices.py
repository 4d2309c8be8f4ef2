import json
import subprocess
import sys

import pytest

from slice_gym import InputError, PolicyError, load_scenario, run_episode
from slice_gym.agents import FittedPrices, train
from slice_gym.agents.prices.scoring import Scorer
from slice_gym.agents.prices.weights import STARTING_WEIGHTS, as_vector
from tests.support.commands import cli
from tests.support.instances import short

GENERATION = 24 * 15


@pytest.mark.parametrize("name", ["dynamic-abilene", "edge-latency", "vne-wx100"])
@pytest.mark.parametrize("lifetimes", ["known", "hidden"])
def test_a_compiled_episode_equals_one_played_request_by_request(name, lifetimes):
    scenario = load_scenario({"base": name, "arrivals": {"count": 120, "lifetimes": lifetimes}})
    (score,) = Scorer(scenario, 1).score([(as_vector(STARTING_WEIGHTS), 5)])
    metrics = run_episode(FittedPrices(), scenario, 5).metrics
    assert (score.revenue, score.cost) == pytest.approx((metrics["revenue"], metrics["cost"]))
    assert metrics["accepted"] > 40


def test_fitting_beats_bnb_and_a_larger_budget_extends_the_run(tmp_path):
    def fit(folder, generations, **options):
        train("fat-tree-2", tmp_path / folder, generations * GENERATION, method="prices", **options)
        return json.loads((tmp_path / folder / "prices.json").read_text())

    fit("extended", 20, threads=1)
    extended, whole = fit("extended", 60, threads=1), fit("whole", 60, threads=2)
    assert extended["version"] == 1
    assert extended["weights"] == whole["weights"]
    accepted = [
        run_episode(p, "fat-tree-2").metrics["accepted"] for p in ("bnb", tmp_path / "whole")
    ]
    assert accepted[1] > accepted[0]
    with pytest.raises(InputError, match="reward was"):
        fit("whole", 60, reward="revenue")
    (tmp_path / "whole/prices.json").write_text("{")
    with pytest.raises(InputError, match="lost its best agent"):
        fit("whole", 61)


def test_the_reward_decides_what_is_fitted(tmp_path, brief_fits, sized):
    scenario, steps, metrics = short(count=sized(200, 500)), sized(28_800, 72_000), {}
    for reward in ("acceptance", "revenue"):
        train(scenario, tmp_path / reward, steps, method="prices", reward=reward, evaluations=1)
        metrics[reward] = run_episode(tmp_path / reward, scenario, 7).metrics
    assert metrics["acceptance"]["accepted"] > metrics["revenue"]["accepted"]
    assert metrics["acceptance"]["revenue"] < metrics["revenue"]["revenue"]


def test_prices_need_no_torch(tmp_path):
    code = (
        "import sys; from slice_gym.agents import train; "
        "train('abilene', sys.argv[1], 1, method='prices'); assert 'torch' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path], check=True)
    assert cli("solve", "abilene", "-p", tmp_path).status == 0


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"version": 4}, "Upgrade"),
        ({"weights": STARTING_WEIGHTS | {"nod": {}}}, "Did you mean 'node'"),
        ({"weights": STARTING_WEIGHTS | {"link": {}}}, "weights.link lacks load"),
    ],
)
def test_a_bad_file_of_prices_is_refused(change, complaint, tmp_path):
    document = {"format": "slice-gym/prices", "version": 1, "weights": STARTING_WEIGHTS} | change
    (tmp_path / "prices.json").write_text(json.dumps(document))
    with pytest.raises((InputError, PolicyError), match=rf"prices\.json: .*{complaint}"):
        FittedPrices(tmp_path)
