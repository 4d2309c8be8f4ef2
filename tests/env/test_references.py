import pickle

import gymnasium as gym
import numpy as np
import pytest

from slice_gym import PolicyError, RewardReference, collect_demonstrations, run_episode
from slice_gym.baselines import BnBStar, make_policy
from tests.support.instances import short
from tests.support.playing import play, rollout


def wrapped(scenario, *arguments, **options):
    return RewardReference(gym.make("FlexSlice-v0", scenario=scenario), *arguments, **options)


@pytest.mark.parametrize("relative", [False, True])
def test_the_regret_against_an_oracle(relative):
    total, info = play(BnBStar(), wrapped("abilene", "planner", relative=relative))
    best, own = (run_episode(name, "abilene").metrics["objective"] for name in ("planner", "bnb"))
    assert (info["reference_return"], info["regret"]) == pytest.approx((best, best - own))
    assert total == pytest.approx(own - best if relative else own)


def test_the_reference_uses_the_envs_own_reward():
    env = RewardReference(gym.make("FlexSlice-v0", scenario=short(), reward="revenue"), "bfn")
    env.reset(seed=3)
    assert rollout(env)[-1][4]["reference_return"] == pytest.approx(
        run_episode("bfn", short(), 3).metrics["revenue"]
    )


@pytest.mark.parametrize("name", ["bnb", "bfn", "priced"])
def test_a_baseline_has_no_regret_against_itself_per_request(name):
    total, info = play(
        make_policy(name), wrapped(short(count=150), name, per="request", relative=True), seed=2
    )
    assert (total, info["regret"]) == pytest.approx((0, 0), abs=1e-9)
    assert info["reference_return"] > 50


def test_the_reference_decides_from_the_agents_state():
    env = wrapped("abilene", per="request", relative=True)
    env.reset()
    assert [env.step(0)[1] for _ in range(15)] == pytest.approx([-0.995] * 15)


class Counting(BnBStar):
    decisions = 0
    uses_seed = False

    def embed(self, state, request):
        Counting.decisions += 1
        return super().embed(state, request)


@pytest.mark.parametrize(("scenario", "runs"), [("abilene", 1), (short(count=15), 2)])
def test_repeated_requests_are_served_from_the_cache(scenario, runs):
    env, Counting.decisions = wrapped(scenario, Counting()), 0
    for seed in (1, 2, 1, 2):
        env.reset(seed=seed)
        rollout(env)
    assert Counting.decisions == 15 * runs


def test_an_offline_policy_cannot_be_the_reference_per_request():
    with pytest.raises(PolicyError, match="online policy"):
        wrapped("abilene", "planner", per="request")


@pytest.mark.filterwarnings("ignore:planner accepted")
@pytest.mark.parametrize("mode", ["vnf", "slice", "admission"])
@pytest.mark.parametrize("teacher", ["bnb", "planner"])
def test_demonstrations_replay_with_the_router_alone(teacher, mode):
    lessons = collect_demonstrations(teacher, "abilene", [0, 1], mode)
    env = gym.make("FlexSlice-v0", action_mode=mode)
    for seen, mask, action, is_start in zip(*lessons, strict=True):
        if is_start:
            observation, info = env.reset(seed=0)
        assert np.array_equal(observation, seen)
        assert np.array_equal(info["action_mask"], mask)
        observation, _, _, _, info = env.step(action)
    assert lessons.episode_starts.sum() == 2
    assert info["metrics"]["rejections"]["masked_action"] == 0
    assert info["metrics"]["accepted"] >= 8


def test_demonstrations_that_fall_short_of_their_teacher_warn_with_both_counts():
    with pytest.warns(UserWarning, match="planner accepted 75 requests, but .* accept 59"):
        lessons = collect_demonstrations("planner", "fat-tree-6", reward="acceptance")
    assert lessons.rewards.sum() == 59
    assert np.flatnonzero(lessons.episode_ends).tolist() == [len(lessons.actions) - 1]
    assert np.array_equal(pickle.loads(pickle.dumps(lessons)).rewards, lessons.rewards)
