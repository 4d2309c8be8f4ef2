"""Nothing that an online agent may use tells it the future, or a hidden value."""

import json

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

from slice_gym import FunctionAgent, InputError, compare, load_scenario
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.streams import RANGE_FRACTIONS, stream
from tests.support.instances import line, short
from tests.support.playing import rollout

TINY = {"vnfs": {"A": {"cpu": 0.001}}}
MIXED = load_scenario(line(400) | {"slices": {"iot": TINY, "video": TINY}})


def foretold(draws, seed):
    """Return how well some uniform numbers tell the slices of a seed's requests."""
    return abs(np.corrcoef(draws, MIXED.requests(seed).kind)[0, 1])


@pytest.mark.parametrize("source", [lambda env: env, lambda env: env.action_space])
def test_a_fair_coin_accepts_half_of_each_slice(source):
    def coin(observation, mask, env):
        return int(source(env).np_random.random() < 0.5)

    report = compare([FunctionAgent(coin, "admission")], MIXED, 2, metrics="acceptance_by_slice")
    shares = [share for row in report.episodes for share in row["metrics"].values()]
    assert shares == pytest.approx([0.5] * 4, abs=0.1)


@pytest.mark.parametrize("options", [None, {}, {"action_mode": "admission"}])
@pytest.mark.parametrize("is_seeded_first", [True, False])
def test_no_generator_that_the_user_seeds_repeats_the_requests(options, is_seeded_first):
    if options is None:
        env, seed = gym.make("FlexSlice-v0", scenario=MIXED), 5
    else:
        env, seed = gym.make_vec("FlexSlice-v0", 2, scenario=MIXED, **options), 6
    if is_seeded_first:
        env.action_space.seed(seed)
    env.reset(seed=5)
    if not is_seeded_first:
        env.action_space.seed(seed)
        env.step(np.zeros(env.action_space.shape, int))
    assert foretold(np.random.default_rng(seed).random(400), seed) > 0.8
    assert foretold(env.action_space.np_random.random(400), seed) < 0.2
    assert foretold(np.ravel(env.np_random)[0].random(400), 5) < 0.2


def test_an_agents_draws_repeat_with_the_seed_and_change_no_later_episode():
    def run(draws):
        env = FlexSliceEnv(MIXED)
        env.reset(seed=1)
        drawn = env.np_random.random(draws).tolist()
        env.reset()
        return drawn[:1], env.episode().seed

    assert run(1) == run(9)
    assert run(0)[1] == run(9)[1] == np.random.default_rng(1).integers(1 << 32, 1 << 53)
    check_env(FlexSliceEnv(MIXED), skip_render_check=True)


def test_a_generator_of_the_users_own_still_draws_the_seeds():
    env = FlexSliceEnv(MIXED)
    env.reset(seed=1)
    env.np_random = np.random.default_rng(7)
    env.reset()
    assert env.episode().seed == np.random.default_rng(7).integers(1 << 32, 1 << 53)


def test_a_child_of_a_policys_generator_is_not_that_of_the_demands():
    child = FlexSliceEnv(MIXED).state.rng().spawn(1)[0]
    assert child.random() != stream(0, RANGE_FRACTIONS).random()


def test_the_record_of_a_running_episode_warns_that_it_shows_hidden_lifetimes():
    env = FlexSliceEnv(short(count=10, lifetimes="hidden"))
    env.reset(seed=0)
    env.step(0)
    with pytest.warns(UserWarning, match="true lifetimes"):
        env.episode()
    rollout(env)
    assert len(env.episode().embeddings) == 10


def test_an_earlier_releases_folder_does_not_resume_an_agent_that_saw_the_requests(tmp_path):
    agent = FunctionAgent(lambda observation, mask, env: mask.nonzero()[0][-1])
    compare({"mine": agent}, "abilene", out=tmp_path)
    journal = tmp_path / "episodes.jsonl"
    row = json.loads(journal.read_text()) | {"slice_gym": "0.3.0"}
    journal.write_text(json.dumps(row) + "\n")
    compare({"mine": agent}, "abilene", out=tmp_path)
    journal.write_text(json.dumps(row | {"accepted": row["accepted"] + 1}) + "\n")
    with pytest.raises(InputError, match="this release corrects them"):
        compare({"mine": agent}, "abilene", out=tmp_path)


def test_a_wrappers_own_action_space_is_a_fair_coin_too():
    class Admit(gym.ActionWrapper):
        def __init__(self, env):
            super().__init__(env)
            self.action_space = gym.spaces.Box(0, 1, ())

        def action(self, action):
            return int(action < 0.5)

    agent = FunctionAgent(lambda _, mask, env: env.action_space.sample(), "admission", Admit)
    shares = compare([agent], MIXED, 1, metrics="acceptance_by_slice").episodes[0]["metrics"]
    assert all(0.35 < share < 0.65 for share in shares.values())
