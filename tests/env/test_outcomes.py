import gymnasium as gym
import numpy as np
import pytest

from slice_gym import InputError, RewardReference, run_episode
from slice_gym.baselines import make_policy
from tests.support.instances import short
from tests.support.playing import legal_action

SCENARIO = short(count=60, mean_lifetime=5)


def residuals(state):
    return np.append(state.node_residuals, state.link_free)


@pytest.mark.parametrize("mode", ["vnf", "admission"])
def test_a_reward_sees_the_network_before_and_after_and_may_keep_it(mode):
    outcomes, met, rng = [], [], np.random.default_rng(0)
    env = gym.make(
        "FlexSlice-v0",
        scenario=SCENARIO,
        action_mode=mode,
        reward=lambda o: outcomes.append(o) or 0,
    ).unwrapped
    info = env.reset(seed=1)[1]
    while env.request is not None:
        if info.get("decided", True):
            assert env.request.index == len(met)
            met.append(residuals(env.state))
        info = env.step(legal_action(env.action_space, info["action_mask"], rng))[-1]
    assert sum(outcome.accepted for outcome in outcomes) > 5
    for outcome, free in zip(outcomes, met, strict=True):
        before, embedding = outcome.before, outcome.embedding
        taken = np.append(*before.usage(outcome.request, embedding)) if embedding else 0
        assert np.array_equal(residuals(before), free)
        assert residuals(outcome.after) == pytest.approx(free - taken)


def test_the_state_counts_what_is_placed_so_far():
    env = gym.make("FlexSlice-v0").unwrapped
    env.reset(seed=0)
    free = env.state.node_residuals.sum()
    for _ in range(2):
        env.step(np.flatnonzero(env.action_masks())[1])
    assert env.state.node_residuals.sum() == free - sum(env.request.vnfs[0].demand)


@pytest.mark.parametrize("per", ["episode", "request"])
def test_a_reference_is_paid_from_the_network_that_it_met(per):
    def reward(outcome):
        return residuals(outcome.before).sum() - 2 * residuals(outcome.after).sum()

    env = RewardReference(gym.make("FlexSlice-v0", scenario=SCENARIO, reward=reward), "bnb", per)
    act, (observation, info) = make_policy("bnb").as_policy(env), env.reset(seed=1)
    while "metrics" not in info:
        observation, *_, info = env.step(act.predict(observation)[0])
    assert info["metrics"]["accepted"] == run_episode("bnb", SCENARIO, 1).metrics["accepted"]
    assert info["regret"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("value", [None, float("nan"), "much"])
def test_a_reward_that_is_no_number_is_named(value):
    env = gym.make("FlexSlice-v0", reward=lambda outcome: value)
    env.reset(seed=0)
    with pytest.raises(InputError, match=f"the reward function gave {value!r}"):
        env.step(0)
