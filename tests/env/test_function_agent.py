from itertools import count

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.wrappers import FrameStackObservation, TimeLimit

from slice_gym import FunctionAgent, InputError, PolicyError, compare, load_scenario, run_episode
from tests.support.commands import python
from tests.support.instances import short
from tests.support.playing import play
from tests.support.policies import roomiest

SCENARIO = load_scenario(short("edge-latency", 40))


def last_legal(observation, mask, env):
    sizes = getattr(env.action_space, "nvec", None)
    if sizes is None:
        return np.flatnonzero(mask)[-1]
    parts = np.split(mask, np.cumsum(sizes)[:-1])
    return np.array([np.flatnonzero(part)[-1 - i % part.sum()] for i, part in enumerate(parts)])


def own_loop(act, env, seed):
    observation, info = env.reset(seed=seed)
    while "metrics" not in info:
        action = act(observation, env.unwrapped.action_masks(), env.unwrapped)
        observation, _, _, _, info = env.step(action)
    assert info["metrics"]["accepted"] > 0
    return info["metrics"].items()


@pytest.mark.parametrize(
    ("act", "options"),
    [
        (roomiest, {}),
        (roomiest, {"observation": "dict"}),
        (last_legal, {"action_mode": "slice"}),
        (last_legal, {"action_mode": "admission", "placer": "bfn"}),
    ],
)
def test_a_function_scores_as_in_its_own_loop(act, options):
    env, agent = (
        gym.make("FlexSlice-v0", scenario=SCENARIO, **options),
        FunctionAgent(act, **options),
    )
    episode = run_episode(agent, SCENARIO, 4)
    assert own_loop(act, env, 4) <= episode.metrics.items()
    _, info = play(agent, gym.make("FlexSlice-v0", scenario=SCENARIO), 4)
    assert info["metrics"].items() <= episode.metrics.items()


def test_wrappers_see_the_whole_episode():
    def wrap(env):
        return FrameStackObservation(env, 3)

    def act(observation, mask, env):
        return roomiest(observation[0], mask, env)

    expected = own_loop(act, wrap(gym.make("FlexSlice-v0", scenario=SCENARIO)), 1)
    assert expected <= compare([FunctionAgent(act, wrap=wrap)], SCENARIO, 2).episodes[1].items()
    assert not expected <= run_episode(roomiest, SCENARIO, 1).metrics.items()


def test_a_batched_function_sees_all_seeds_together_and_scores_the_same():
    sizes = set()

    def batched(observations, masks, env):
        sizes.add(len(masks))
        return roomiest(observations, masks, env)

    report = compare({"one": roomiest, "all": FunctionAgent(batched, batched=True)}, SCENARIO, 5)
    costs = [row["cost"] for row in report.episodes]
    assert (sizes, costs[:5], len(set(costs))) == ({5, 1}, costs[5:], 5)


@pytest.mark.parametrize("takes_one_row", [True, False])
@pytest.mark.parametrize("seeds", [1, 8])
def test_a_decisions_time_does_not_fall_with_the_seeds(seeds, takes_one_row, monkeypatch):
    clock = [0.0]
    monkeypatch.setattr("slice_gym.env.adapters.env_agent.now", lambda: clock[0])

    def refuse(observations, masks, env):
        assert takes_one_row or len(masks) == seeds
        clock[0] += 4 + len(masks)
        return [0] * len(masks)

    (summary,) = compare([FunctionAgent(refuse, batched=True)], SCENARIO, seeds).summaries
    assert summary.seconds_per_request == (5 if takes_one_row else 4 + seeds)


@pytest.mark.parametrize(("mode", "searches"), [("vnf", 0), ("admission", 1), ("shortlist", 1)])
def test_a_search_in_the_env_counts_as_the_agents_time(mode, searches, monkeypatch):
    ticks = count()
    monkeypatch.setattr("slice_gym.env.adapters.env_agent.now", lambda: next(ticks))
    (summary,) = compare([FunctionAgent(lambda *_: 0, mode)], SCENARIO, 1).summaries
    assert summary.seconds_per_request == 1 + searches


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: lambda observation: 0, r"act\(observation, mask, env\)"),
        (lambda: lambda *_: 10**6, "policy lambda: the action 1000000 is outside"),
        (lambda: lambda *_: None, "outside"),
        (lambda: FunctionAgent(lambda *_: 0, batched=True), "one action for each"),
        (
            lambda: FunctionAgent(roomiest, wrap=lambda env: TimeLimit(env, 9)),
            "end an episode early",
        ),
        (lambda: FunctionAgent(roomiest, wrap=lambda _: gym.make("FlexSlice-v0")), "wrap returned"),
    ],
)
def test_what_cannot_be_scored_is_refused(make, complaint):
    with pytest.raises(InputError, match=complaint):
        run_episode(make(), SCENARIO)


def test_an_agent_with_wrappers_cannot_decide_a_single_request():
    env = gym.make("FlexSlice-v0")
    with pytest.raises(PolicyError, match="whole episode"):
        play(FunctionAgent(roomiest, wrap=gym.Wrapper), env)


def test_a_function_needs_no_torch():
    code = (
        "import sys; sys.modules['torch'] = None\n"
        "import slice_gym, tempfile\n"
        "act = lambda observation, mask, env: mask.nonzero()[0][-1]\n"
        "print(slice_gym.compare([act], out=tempfile.mkdtemp()).episodes[0]['accepted'] > 0)"
    )
    assert python(code).out == "True\n"


def test_a_masked_action_shows_in_the_table():
    report = compare([lambda observation, mask, env: mask.argmin(), roomiest])
    assert [summary.statuses for summary in report.summaries] == [{"masked_action": 1}, {}]
