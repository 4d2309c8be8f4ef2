"""An exception in a batch's step, wherever it comes, gives no wrong step and no crash."""

import sys
from contextlib import contextmanager
from copy import deepcopy

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from gymnasium.wrappers.vector import RecordEpisodeStatistics
from hypothesis import given
from hypothesis import strategies as st

from slice_gym import Policy, load_scenario
from slice_gym.agents import make_sb3_env
from slice_gym.baselines import Reconfigure
from slice_gym.env.single import FlexSliceEnv
from tests.support.instances import short, stormy
from tests.support.playing import legal_action

LIVE = load_scenario(stormy(count=25))
OPTIONS = st.fixed_dictionaries(
    {
        "routing": st.sampled_from(["router", "ten-paths"]),
        "evict": st.booleans(),
        "reward": st.sampled_from([None, lambda outcome: outcome.after.link_free.sum()]),
        "observation": st.sampled_from(["flat", "graph"]),
        "lookahead": st.booleans(),
    }
)
MODES = [
    {"action_mode": "vnf"},
    {"action_mode": "slice"},
    {"action_mode": "admission"},
    {"action_mode": "admission", "placer": "reconfigure"},
    {"action_mode": "shortlist", "evict": False, "lookahead": False, "shaping": True},
    {"action_mode": "shortlist", "evict": False, "placer": ["reconfigure"], "commitments": True},
]


@contextmanager
def raising_at(line, error):
    """Raise once the package has run that many lines. Yield a list of the lines run."""
    lines = []

    def trace(frame, event, _):
        module = frame.f_globals.get("__name__", "")
        if not module.startswith("slice_gym") or module.endswith(("jit", "cache", "linking")):
            return None
        lines.extend([frame.f_lineno] * (event == "line"))
        if len(lines) > line:
            raise error
        return trace

    sys.settrace(trace)
    try:
        yield lines
    finally:
        sys.settrace(None)


def view(env):
    return env.observe(), env.action_masks(), env.episode().decisions


def step_alone(env, action, autoreset_mode):
    """Return the observation, the reward and the end, as a batch would give them."""
    if env.request is None:
        return env.reset()[0], 0.0, False
    observation, reward, is_over, _, _ = env.step(action)
    resets = is_over and autoreset_mode == "SameStep"
    return env.reset()[0] if resets else observation, reward, is_over


@given(
    OPTIONS,
    st.sampled_from(MODES),
    st.sampled_from(["NextStep", "SameStep"]),
    st.sampled_from([1, 2]),
    st.integers(0, 1000),
)
def test_each_env_goes_on_from_its_completed_steps_or_asks_for_a_reset(
    options, mode, autoreset_mode, threads, seed
):
    options, rng = options | mode | {"scenario": LIVE}, np.random.default_rng(seed)
    envs = gym.make_vec(
        "FlexSlice-v0", 3, threads=threads, autoreset_mode=autoreset_mode, **options
    )
    members, singles = envs._batch.envs, [FlexSliceEnv(**options) for _ in range(3)]
    lines, interrupts, needs_reset = 100, 0, True
    for _ in range(60):
        if needs_reset:
            envs.reset(seed=seed)
            for row, single in enumerate(singles):
                single.reset(seed=seed + row)
        actions = [legal_action(envs.single_action_space, m, rng) for m in envs.action_masks()]
        line = rng.integers(lines) if rng.random() < 0.3 else np.inf
        try:
            with raising_at(line, rng.choice([KeyboardInterrupt, ValueError])) as run:
                observations, rewards, ends, _, _ = envs.step(np.array(actions))
        except (KeyboardInterrupt, ValueError):
            interrupts, needs_reset = interrupts + 1, not envs._batch.has_started
            if needs_reset:
                with pytest.raises(gym.error.ResetNeeded):
                    envs.step(np.array(actions))
                continue
            masks = envs.action_masks()
            for member, single, action, mask in zip(members, singles, actions, masks, strict=True):
                if not data_equivalence(view(member), view(single), exact=True):
                    assert not single.step(action)[2]  # that end would have been lost
                    assert data_equivalence(view(member), view(single), exact=True)
                assert np.array_equal(mask, single.action_masks())
            continue
        lines, needs_reset = len(run), False
        for row, single in enumerate(singles):
            is_dict = isinstance(observations, dict)
            seen = {k: v[row] for k, v in observations.items()} if is_dict else observations[row]
            expected = step_alone(single, actions[row], autoreset_mode)
            assert data_equivalence(seen, expected[0], exact=True)
            assert (rewards[row], ends[row]) == expected[1:]
    assert interrupts > 3


class Fragile(Policy):
    """`reconfigure`, until it is told to fail."""

    error = None

    def __init__(self):
        self.placer = Reconfigure()

    def evict(self, state, request):
        return self.placer.evict(state, request)

    def embed(self, state, request):
        if self.error is not None:
            raise self.error
        return self.placer.embed(state, request)


@pytest.mark.parametrize("error", [ValueError, KeyboardInterrupt])
def test_a_placers_error_leaves_nothing_for_the_next_step(error):
    options = {"action_mode": "admission", "routing": "ten-paths", "placer": Fragile()}
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=stormy(count=60), **options)
    envs.reset(seed=0)
    for _ in range(50):
        expected, envs.envs[1].placer.error = deepcopy(envs), error
        with pytest.raises(error):
            envs.step([1, 1])
        envs.envs[1].placer.error = None
        assert not deepcopy(envs).step([0, 0])[4]["accepted"].any()
        assert data_equivalence(envs.step([2, 1])[:3], expected.step([2, 1])[:3], exact=True)
    assert any(decision.evicted for decision in envs.envs[0].episode().decisions)


def test_a_reward_that_fails_on_the_last_step_loses_no_end():
    def reward(outcome):
        return 1 / (2 - outcome.request.index)

    options = {"scenario": short(count=3), "reward": reward, "autoreset_mode": "SameStep"}
    envs = gym.make_vec("FlexSlice-v0", 2, **options)
    envs.reset(seed=0)
    envs.step([0, 0]), envs.step([0, 0])
    with pytest.raises(ZeroDivisionError):
        envs.step([0, 0])
    with pytest.raises(gym.error.ResetNeeded):
        envs.step([0, 0])


@pytest.mark.parametrize("options", [{}, {"max_episode_steps": 50}, {"render_mode": "ansi"}])
def test_both_kinds_of_batch_take_the_same_seeds_and_masks(options):
    options |= {"scenario": short(count=4), "autoreset_mode": "Disabled"}
    envs = RecordEpisodeStatistics(gym.make_vec("FlexSlice-v0", 2, **options))
    with pytest.raises(gym.error.ResetNeeded):
        envs.reset(seed=5, options={"reset_mask": np.array([True, False])})
    envs.reset(seed=np.array([5, 6]))
    envs.step(np.zeros(2, int))
    envs.reset(seed=np.int64(7), options={"reset_mask": np.array([True, False])})
    envs.unwrapped.reset(options={"reset_mask": [False, False]})
    assert envs.episode_lengths.tolist() == [0, 1]
    assert [episode.seed for episode in envs.unwrapped.call("episode")] == [7, 6]


@pytest.mark.parametrize("options", [{}, {"max_episode_steps": 50}])
def test_an_sb3_batch_counts_an_env_anew_when_a_user_resets_it(options):
    envs = make_sb3_env(short(count=3), 2, **options)
    envs.reset()
    envs.step(np.zeros(2, int))
    envs.env_method("reset", indices=[0])
    infos = [envs.step(np.zeros(2, int))[3] for _ in range(3)]
    assert (infos[1][1]["episode"]["l"], infos[2][0]["episode"]["l"]) == (3, 3)


def test_info_says_decided_when_all_envs_end_together():
    options = {"action_mode": "admission", "autoreset_mode": "SameStep"}
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=short(count=1), **options)
    envs.reset(seed=0)
    assert envs.step([1, 1])[4]["decided"].shape == (2,)
