import gymnasium as gym
import numpy as np
import pytest

from tests.support.instances import short
from tests.support.playing import legal_action


@pytest.mark.parametrize("name", ["dynamic-abilene", "edge-latency", "vne-wx100"])
def test_the_columns_are_only_added_and_a_batch_has_the_same(name):
    options, rng = {"scenario": short(name, 30)}, np.random.default_rng(0)
    plain, ahead = (gym.make("FlexSlice-v0", lookahead=flag, **options) for flag in (False, True))
    batch = gym.make_vec("FlexSlice-v0", 1, lookahead=True, **options)
    extra = ahead.unwrapped.observation_layout.features["node_lookahead"].index("even_extra")
    steps, spread = [env.reset(seed=2) for env in (plain, ahead, batch)], 0
    while "metrics" not in steps[0][-1]:
        usual, more = (
            e.unwrapped.split_observation(s[0]) for e, s in zip((plain, ahead), steps, strict=False)
        )
        np.testing.assert_equal(usual, {part: more[part] for part in usual})
        assert np.array_equal(steps[1][0], steps[2][0][0])
        assert ahead.observation_space.contains(steps[1][0])
        spread = max(spread, np.ptp(more["node_lookahead"][:, extra]))
        action = legal_action(plain.action_space, steps[0][-1]["action_mask"], rng)
        steps = [plain.step(action), ahead.step(action), batch.step(np.array([action]))]
    assert spread > 0.1
