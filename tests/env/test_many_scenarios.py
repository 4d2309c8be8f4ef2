import gymnasium as gym
import networkx as nx
import numpy as np
import pytest

from slice_gym import InputError, RewardReference
from slice_gym.agents import make_sb3_env
from tests.support.instances import line, short
from tests.support.playing import legal_action

FIRST = short(count=10)
SECOND = {"base": "dynamic-abilene", "network": {"node": {"cpu": 4}}, "arrivals": {"count": 14}}


def play(env, **options):
    steps, rng = [env.reset(seed=3, **options)], np.random.default_rng(0)
    while "metrics" not in steps[-1][-1]:
        steps.append(env.step(legal_action(env.action_space, steps[-1][-1]["action_mask"], rng)))
    return [step[:-1] for step in steps], steps[-1][-1]["regret"]


@pytest.mark.parametrize(
    "options", [{"lookahead": True, "order": "k1"}, {"action_mode": "admission"}]
)
def test_a_changed_env_equals_a_new_one(options):
    changed, new = (
        RewardReference(gym.make("FlexSlice-v0", scenario=each, **options))
        for each in (FIRST, SECOND)
    )
    play(changed)
    np.testing.assert_equal(play(changed, options={"scenario": SECOND}), play(new))
    np.testing.assert_equal(play(changed), play(new))
    with pytest.warns(UserWarning, match="ignores 'scenaro'"):
        changed.reset(options={"scenaro": FIRST})
    with pytest.raises(InputError, match="node_count is 37, not 12"):
        changed.reset(options={"scenario": "dynamic-cost266"})


@pytest.mark.parametrize(
    "make", [lambda s: gym.make_vec("FlexSlice-v0", 3, scenario=s), lambda s: make_sb3_env(s, 3)]
)
def test_a_list_is_dealt_out_in_turn(make):
    assert [each.arrivals.count for each in make([FIRST, SECOND]).get_attr("scenario")] == [
        10,
        14,
        10,
    ]
    for scenarios, complaint in (
        ([FIRST] * 4, "4 scenarios for 3"),
        ([FIRST, "cost266"], "spaces"),
    ):
        with pytest.raises(InputError, match=complaint):
            make(scenarios)


def test_a_batch_changes_its_scenario():
    envs, new = (gym.make_vec("FlexSlice-v0", 2, scenario=each) for each in (FIRST, SECOND))
    expected = new.reset(seed=0)[0]
    assert np.array_equal(envs.reset(seed=0, options={"scenario": SECOND})[0], expected)
    assert np.array_equal(envs.step([1, 1])[0], new.step([1, 1])[0])
    envs = make_sb3_env(FIRST, 2)
    envs.set_options({"scenario": SECOND})
    envs.seed(0)
    assert np.array_equal(envs.reset(), expected)


def test_one_list_of_links_for_different_networks_warns():
    def on(topology):
        return line() | {"network": line()["network"] | {"topology": nx.path_graph(topology)}}

    star = on("abcd")
    star["network"]["topology"] = nx.star_graph("abcd")
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=[on("abcd"), star])
    with pytest.warns(UserWarning, match="get_attr"):
        assert envs.link_endpoints.tolist() == envs.get_attr("link_endpoints")[0].tolist()
    assert len(gym.make_vec("FlexSlice-v0", 2, scenario=[on("abcd")] * 2).link_endpoints) == 6
