"""What every built-in policy must do."""

import pickle

import gymnasium as gym
import pytest

from slice_gym import load_episode, load_scenario, run_episode
from slice_gym.baselines import make_policy
from slice_gym.policies.lookup import POLICIES
from tests.support.instances import short
from tests.support.playing import play

OPTIONS = {"threshold": {"threshold": 500}, "ilp": {"gap": 0.5}, "planner": {"moves": 500}}
BUSY = short("edge-latency", 7, mean_lifetime=8)
BUSY["network"] = {
    "topology": "sndlib/abilene",
    "node": {"cpu": 3, "storage": 64},
    "link": {"bandwidth": 15},
}
MESH = {"size": [2, 4], "link_probability": 0.6, "node": {"cpu": [1, 3]}, "bandwidth": [0, 9]}
GRAPHS = BUSY | {"slices": {"mesh": {"random_graph": MESH}}, "arrivals": {"count": 7}}
GRAPHS["network"] = BUSY["network"] | {"node": {"cpu": 3, "storage": 1}}


@pytest.fixture(params=[*POLICIES, "bnb-3"])
def policy(request):
    return make_policy(request.param, **OPTIONS.get(request.param, {}))


@pytest.mark.parametrize(
    ("mode", "order", "file"),
    [
        ("vnf", "flexible", BUSY),
        ("slice", "k2", BUSY),
        ("admission", "flexible", BUSY),
        ("vnf", "flexible", GRAPHS),
    ],
)
def test_it_plays_the_same_through_the_env(policy, mode, order, file):
    scenario = load_scenario(file, order)
    episode, env = (
        run_episode(policy, scenario, seed=5),
        gym.make("FlexSlice-v0", scenario=scenario, action_mode=mode),
    )
    total, info = play(policy, env, seed=5)
    assert env.unwrapped.episode().embeddings == episode.embeddings
    assert total == pytest.approx(episode.metrics["objective"])
    assert info["metrics"].items() <= episode.metrics.items()
    assert 0 < episode.metrics["accepted"] < 7


def test_it_is_reusable_and_picklable_and_its_record_verifies(policy):
    run_episode(policy, BUSY, seed=1)
    episode = run_episode(policy, BUSY, seed=2)
    assert (
        episode.embeddings
        == run_episode(pickle.loads(pickle.dumps(policy)), BUSY, seed=2).embeddings
    )
    assert load_episode(episode.to_dict()).verify()["accepted"] == episode.metrics["accepted"]
    assert episode.offline == (policy.name in ("ilp", "planner"))
