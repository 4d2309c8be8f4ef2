from unittest.mock import Mock

import gymnasium as gym
import numpy as np
import pytest

from slice_gym import InputError, Outcome, RewardReference, run_episode
from slice_gym.baselines import make_policy
from slice_gym.env.single import FlexSliceEnv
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


@pytest.mark.parametrize("lifetimes", ["known", "hidden"])
def test_outcomes_that_are_read_late_and_backwards_are_those_of_their_time(lifetimes):
    arrivals = {"count": 120, "lifetimes": lifetimes, "mean_lifetime": 300}
    scenario, kept, met = {"base": "live-cost266", "arrivals": arrivals}, [], []
    env = FlexSliceEnv(scenario, evict=True, reward=lambda outcome: kept.append(outcome) or 0)
    rng, simulator = np.random.default_rng(0), env.stepper.simulator
    for seed in (1, 2):
        info = env.reset(seed=seed)[1]
        while "metrics" not in info:
            if info.get("decided", True):
                now = simulator.true_request, residuals(env.state), env.state.running
            info = env.step(legal_action(env.action_space, info["action_mask"], rng))[-1]
            if info["decided"]:
                met.append((*now, *simulator.last_decision()))
    env.reset(seed=3)
    assert {outcome.request.trigger for outcome in kept} == {"arrival", "eviction", "failure"}
    for outcome, (request, free, running, decision, reason) in list(zip(kept, met, strict=True))[
        ::-7
    ]:
        eager = Outcome(request, decision.embedding, reason, evicted=decision.evicted)
        for name in ("accepted", "dropped", "hops", "cost", "moved_vnfs"):
            assert getattr(outcome, name) == getattr(eager, name)
        assert outcome == eager
        assert np.array_equal(residuals(outcome.before), free)
        assert outcome.before.running == running


@pytest.mark.parametrize("placer", ["bnb", "bnb-2", "bnb:limit=3"])
@pytest.mark.filterwarnings("ignore:.*reached its limit")
def test_bnb_places_directly_what_it_would_embed(placer):
    direct, asked = make_policy(placer), make_policy(placer)
    asked.embed = Mock(wraps=asked.embed)
    episodes = []
    for each in (direct, asked):
        env = FlexSliceEnv(short("edge-latency", 80), action_mode="admission", placer=each)
        info, rng = env.reset(seed=0)[1], np.random.default_rng(0)
        while "metrics" not in info:
            info = env.step(legal_action(env.action_space, info["action_mask"], rng))[-1]
        episodes.append((env.episode().embeddings, info["metrics"]))
    assert episodes[0] == episodes[1]
    assert asked.embed.call_count >= episodes[0][1]["accepted"] > 10
