from functools import partial

import gymnasium as gym
import numpy as np
import pytest
import torch
from sb3_contrib import MaskablePPO
from stable_baselines3 import PPO
from stable_baselines3.common.env_util import make_vec_env

from slice_gym import PolicyError, collect_demonstrations, compare, load_scenario, run_episode
from slice_gym.agents import Agent, RequestRolloutBuffer, imitate, make_ppo, make_sb3_env
from slice_gym.agents.ppo_training.reward_shaping import training_reward
from slice_gym.agents.sb3.agent import best_actions
from slice_gym.baselines import make_policy
from slice_gym.env.spaces import SpaceOptions
from tests.support.instances import line, short
from tests.support.playing import legal_action


@pytest.mark.parametrize("options", [{}, {"observation": "dict"}, {"max_episode_steps": 9}])
def test_the_vec_env_equals_sb3s_own_over_single_envs(options):
    options, rng = options | {"scenario": short("edge-latency", 5)}, np.random.default_rng(0)
    native = make_sb3_env(num_envs=3, **options)
    stock = make_vec_env(partial(gym.make, "FlexSlice-v0", **options), 3, seed=4)
    native.seed(4)
    np.testing.assert_equal(native.reset(), stock.reset())
    ends = 0
    for _ in range(80):
        masks = native.action_masks()
        assert np.array_equal(masks, stock.env_method("action_masks"))
        assert np.array_equal(masks, [method() for method in native.get_attr("action_masks")])
        actions = np.array([legal_action(native.action_space, mask, rng) for mask in masks])
        (*ours, our_infos), (*theirs, their_infos) = native.step(actions), stock.step(actions)
        np.testing.assert_equal(ours, theirs)
        for info, expected in zip(our_infos, their_infos, strict=True):
            for key in ("action_mask", "reason", "terminal_observation", "metrics"):
                np.testing.assert_equal(info.get(key), expected.get(key))
            if "episode" in expected:
                ends += 1
                assert (info["episode"]["r"], info["episode"]["l"]) == pytest.approx(
                    (expected["episode"]["r"], expected["episode"]["l"])
                )
        played = [[e.embeddings for e in each.env_method("episode")] for each in (native, stock)]
        assert played[0] == played[1]
    assert ends > 3


def test_the_buffer_discounts_only_between_requests():
    env = gym.make("FlexSlice-v0", scenario=line(9), reward="acceptance").unwrapped
    buffer = RequestRolloutBuffer(
        7,
        env.observation_space,
        env.action_space,
        gamma=0.5,
        gae_lambda=1,
        layout=env.observation_layout,
    )
    observation, _ = env.reset()
    for action in (1, 2, 3, 0, 1, 4, 3):
        following, reward, *_ = env.step(action)
        buffer.add(observation, np.array([action]), reward, False, torch.zeros(1), torch.zeros(1))
        observation = following
    buffer.compute_returns_and_advantage(torch.tensor([8.0]), np.array([False]))
    assert buffer.returns[:, 0].tolist() == [2.25, 2.25, 2.25, 2.5, 5, 5, 5]


def test_a_model_that_does_not_fit_is_refused_clearly(tmp_path):
    with pytest.warns(UserWarning, match="Use the scenario that it was trained on"):
        compare(["bnb", PPO("MlpPolicy", gym.make("FlexSlice-v0"))], "cost266")
    with pytest.raises(PolicyError, match="trained for the resources cpu, storage"):
        run_episode("ppo", line())
    for name in ("junk.zip", "junk.safetensors"):
        (tmp_path / name).write_text("not an agent")
        with pytest.raises(PolicyError, match=name):
            make_policy(tmp_path / name)


def test_the_fast_log_probabilities_equal_sb3s():
    policy, lessons = (
        make_ppo(make_sb3_env(short(), 2), seed=0, batch_size=128).policy,
        collect_demonstrations("bfn", short()),
    )
    observations = torch.as_tensor(lessons.observations)
    actions, _, log_odds = policy(observations, action_masks=lessons.masks)
    stock = policy.get_distribution(observations, lessons.masks)
    assert lessons.masks[range(len(actions)), actions].all()
    assert torch.allclose(log_odds, stock.log_prob(actions), atol=1e-5)
    assert torch.allclose(
        policy.evaluate_actions(observations, actions, lessons.masks)[2], stock.entropy(), atol=1e-5
    )


def test_imitation_learns_and_carries_over_to_another_topology():
    model = make_ppo(make_sb3_env(short(), 2), seed=0, batch_size=128)
    before = run_episode(Agent(model), "cost266").metrics["accepted"]
    imitate(model, collect_demonstrations("bnb", short(count=300)), updates=200)
    assert run_episode(Agent(model), "cost266").metrics["accepted"] >= max(before + 5, 28)


def test_only_an_overloaded_dynamic_scenario_is_charged():
    def charge(scenario):
        return -training_reward([run_episode("bnb", scenario)]).per_cost

    assert (
        charge(short(count=500))
        > charge(short(count=500, mean_lifetime=1))
        == charge("abilene")
        == 0
    )


def test_the_shipped_agent_beats_bnb():
    scenario = load_scenario(short(count=300))
    assert (
        run_episode("ppo", scenario, 200).metrics["accepted"]
        > run_episode("bnb", scenario, 200).metrics["accepted"] + 15
    )


@pytest.mark.parametrize("name", ["abilene", "fat-tree-2", "cost266", "fat-tree-6"])
def test_the_shipped_agent_fills_a_static_network_as_well_as_bnb(name):
    assert (
        run_episode("ppo", name).metrics["accepted"] >= run_episode("bnb", name).metrics["accepted"]
    )


def test_a_batch_of_seeds_decides_as_each_does_alone_even_where_nodes_tie(sized):
    scenario = load_scenario(short("dynamic-fat-tree-6", sized(25, 60)))
    together = compare(["ppo"], scenario, 5).episodes
    alone = [run_episode("ppo", scenario, seed).metrics for seed in range(5)]
    for name in ("accepted", "hops", "cost", "link_utilisation"):
        assert [row[name] for row in together] == [metrics[name] for metrics in alone]


def test_a_near_tie_between_large_logits_does_not_follow_the_batch():
    class Rounding(torch.nn.Linear):
        def forward(self, observations, layout):
            error = 1e-4 * (len(observations) > 1)
            return torch.tensor([[250 + error, 250.00003, 0]]).repeat(len(observations), 1), None

    observations, masks = np.zeros((2, 1), np.float32), np.ones((2, 3), bool)
    assert best_actions(Rounding(1, 1), observations, masks, None).tolist() == [1, 1]


@pytest.mark.parametrize("mode", ["vnf", "slice", "admission"])
def test_a_saved_model_records_its_mode_and_the_buffer_follows_it(mode, tmp_path):
    envs = make_sb3_env(short(count=20), 2, action_mode=mode, reward="acceptance")
    layout = envs.get_attr("observation_layout")[0]
    buffer = {
        "rollout_buffer_class": RequestRolloutBuffer,
        "rollout_buffer_kwargs": {"layout": layout},
    }
    model = MaskablePPO("MlpPolicy", envs, n_steps=32, gamma=0, seed=100_000, **buffer).learn(1)
    model.save(tmp_path / "model.zip")
    assert SpaceOptions.recorded_in(
        MaskablePPO.load(tmp_path / "model.zip").action_space
    ) == SpaceOptions(mode, "flat", traffic=False)
    # With no discount left, a step that decides its request returns its own reward alone.
    returns, rewards = model.rollout_buffer.returns.reshape(2, -1).T, model.rollout_buffer.rewards
    assert np.allclose(returns, rewards, atol=1e-5) == (mode != "vnf")
