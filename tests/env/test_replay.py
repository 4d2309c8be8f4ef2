"""What a replay shows is what happened: causes, times, states and stopped episodes."""

from collections import Counter
from dataclasses import replace

import gymnasium as gym
import numpy as np
import pytest
from hypothesis import given
from stable_baselines3.common.monitor import Monitor

from slice_gym import (
    EmbeddingError,
    FunctionAgent,
    InputError,
    load_episode,
    load_scenario,
    replay,
    run_episode,
    time_average,
)
from slice_gym.baselines import BnBStar, make_policy
from slice_gym.env.single import FlexSliceEnv
from tests.support.instances import line, live_records, short, stormy
from tests.support.playing import legal_action, play


def last_legal(observation, mask, env):
    return np.flatnonzero(mask)[-1]


def test_a_replay_gives_the_reasons_that_the_reward_saw(tmp_path):
    episode = run_episode(FunctionAgent(last_legal), short(count=200))
    episode.save(tmp_path / "episode.json")
    for each in (episode, load_episode(tmp_path / "episode.json")):
        counted = Counter(outcome.reason for outcome in replay(each) if outcome.reason)
        assert counted == +Counter(episode.metrics["rejections"])
    with pytest.warns(UserWarning, match="no reasons for its rejections"):
        list(replay(replace(episode, reasons=None)))
    with pytest.raises(EmbeddingError, match="a cause for each rejection"):
        replace(episode, reasons=("",) * 200).verify()


@pytest.mark.parametrize("name", ["bnb", "prices", "random", "ppo"])
def test_a_past_state_answers_as_it_did_at_the_time(name):
    policy, kept, answers = make_policy(name), [], []
    env = FlexSliceEnv(stormy(count=40), reward=lambda outcome: kept.append(outcome) or 0)
    env.reset(seed=1)
    actor = BnBStar().as_policy(env)
    while env.request is not None:
        if env.stepper.placed is None:
            answers.append(policy.embed(env.state, env.request))
        env.step(actor.predict()[0])
    env.reset(seed=2)
    assert None in answers
    for outcomes in (kept, replay(run_episode("bnb", stormy(count=40), 1))):
        assert [policy.embed(each.before, each.request) for each in outcomes] == answers


def held_cpu(state):
    return sum(vnf.demand[0] for request, _ in state.running for vnf in request.vnfs)


@given(live_records())
def test_a_time_average_counts_each_slice_for_as_long_as_it_ran(record):
    episode = run_episode("reconfigure", record)
    first, last = episode.requests.arrival[[0, -1]]
    if first == last:
        with pytest.raises(InputError, match=r"(over time|time passes)"):
            time_average(episode, held_cpu)
        return
    stays = {}
    for outcome in replay(episode):
        request = episode.requests[outcome.request.index]
        if outcome.accepted:
            stays[request] = request.arrival + (
                np.inf if request.lifetime is None else request.lifetime
            )
        elif outcome.dropped:
            stays[request] = outcome.before.time
    expected = sum(
        (min(end, last) - request.arrival) * sum(vnf.demand[0] for vnf in request.vnfs)
        for request, end in stays.items()
    )
    assert time_average(episode, held_cpu) == pytest.approx(expected / (last - first))


def test_a_time_average_follows_outages_and_takes_arrays_and_a_warm_up():
    record = run_episode("bnb", line()).to_dict() | {"version": 3}
    for request, arrival in zip(record["requests"], (0, 6, 10), strict=True):
        request |= {"arrival": arrival, "lifetime": 1}
    record["outages"] = [{"start": 2, "end": 7, "node": 2}]
    episode = run_episode("bnb", load_scenario(record))
    assert time_average(episode, lambda state: state.nodes_up).tolist() == [1, 1, 0.5]
    assert time_average(episode, lambda state: state.nodes_up[2], warm_up=1) == 0.75


@pytest.mark.parametrize("seed", range(4))
def test_a_blackout_leaves_no_revenue_and_its_record_verifies(seed, tmp_path):
    file = short(count=60, mean_lifetime="365 d")
    end = load_scenario(file).requests(seed).arrival[-2:].mean()
    file["failures"] = {"table": [{"start": float(end), "node": node} for node in range(12)]}
    episode = run_episode("bfn", file, seed)
    assert (episode.metrics["revenue"], episode.metrics["served"]) == (0, 0)
    episode.save(tmp_path / "episode.json")
    assert load_episode(tmp_path / "episode.json").verify()["revenue"] == 0


@pytest.mark.parametrize("steps", range(20, 140, 7))
def test_a_truncated_episode_has_its_metrics_and_its_return(steps, tmp_path):
    options = {"scenario": stormy(), "evict": True, "action_mode": "admission"}
    env = gym.make("FlexSlice-v0", max_episode_steps=steps, **options)
    rng, total, is_over = np.random.default_rng(steps), 0.0, False
    info = env.reset(seed=steps)[1]
    while not is_over:
        assert "metrics" not in info
        action = legal_action(env.action_space, info["action_mask"], rng)
        _, reward, terminated, truncated, info = env.step(action)
        total, is_over = total + reward, terminated or truncated
    episode = env.unwrapped.episode()
    episode.save(tmp_path / "episode.json")
    loaded = load_episode(tmp_path / "episode.json")
    profits = info["metrics"]["profit"], episode.verify()["profit"], loaded.verify()["profit"]
    assert profits == pytest.approx([total] * 3)
    assert sum(outcome.profit for outcome in replay(loaded)) == pytest.approx(total)


def test_an_episode_that_ends_by_itself_is_not_marked_as_stopped():
    env = FlexSliceEnv(stormy(count=40))
    play(make_policy("reconfigure"), env)
    assert (env.episode().stopped_at, env.episode().to_dict()["version"]) == (None, 3)


def test_a_time_limit_over_a_wrapper_that_takes_several_steps_brings_no_early_metrics():
    class Twice(gym.Wrapper):
        def step(self, action):
            self.env.step(action)
            return self.env.step(action)

    env = gym.wrappers.TimeLimit(Twice(FlexSliceEnv(short())), 6)
    env.reset(seed=0)
    assert not any("metrics" in env.step(0)[4] for _ in range(5))


def test_requests_slice_like_a_list_and_time_average_names_its_misuse():
    episode = run_episode("bfn", short(count=5))
    assert episode.requests[1:3] == list(episode.requests)[1:3]
    for arguments, complaint in (
        ((held_cpu, episode), "an episode, and then a function"),
        ((episode, lambda state: {"cpu": 1}), "Return a number"),
        ((episode, held_cpu, 4), "lower warm_up"),
    ):
        with pytest.raises(InputError, match=complaint):
            time_average(*arguments)


@pytest.mark.parametrize("wrap", [gym.wrappers.NormalizeReward, Monitor])
def test_a_time_limit_outside_a_librarys_wrapper_gives_the_metrics(wrap):
    env = gym.wrappers.TimeLimit(wrap(FlexSliceEnv(short())), 3)
    env.reset(seed=0)
    assert [env.step(0)[4] for _ in range(3)][-1]["metrics"]["requests"] == 3


def test_a_time_average_adds_up_in_double_precision():
    episode = run_episode("bfn", short())
    assert time_average(episode, lambda _: np.float16(60_000)) == pytest.approx(60_000)
