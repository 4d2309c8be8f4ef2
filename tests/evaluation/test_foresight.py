"""An agent that is told the mean of a changing arrival rate gets a note."""

import gymnasium as gym
import pytest

from slice_gym import FunctionAgent, compare
from tests.support.instances import short


def rising_to(rate):
    return short(count=20, rate={"table": [[0, 0.5], [10, rate]]})


def test_the_first_request_already_shows_a_later_rate():
    def outlook(rate):
        env = gym.make("FlexSlice-v0", scenario=rising_to(rate), lookahead=True).unwrapped
        return env.split_observation(env.reset(seed=0)[0])["outlook"]

    assert outlook(5)[0] > outlook(0.5)[0]


@pytest.mark.parametrize(("rate", "told"), [(5, ["ahead", "graph", "prices", "ppo"]), (0.5, [])])
def test_whoever_is_told_the_mean_rate_has_a_note(rate, told):
    def reject(observation, mask, env):
        return 0

    policies = {
        "plain": reject,
        "ahead": FunctionAgent(reject, lookahead=True),
        "graph": FunctionAgent(reject, observation="graph"),
    }
    notes = compare([policies, "prices", "ppo"], rising_to(rate), 1).settings.get("notes", [])
    assert [note.split()[0] for note in notes if "later times included" in note] == told
