import gymnasium as gym
import numpy as np
import pytest
import torch
from sb3_contrib import MaskablePPO
from stable_baselines3 import DQN, PPO
from stable_baselines3.common.env_util import make_vec_env

from slice_gym import PolicyError, collect_demonstrations, compare, load_scenario, run_episode
from slice_gym.agents import Agent, RequestRolloutBuffer, imitate, make_ppo, make_sb3_env
from slice_gym.agents.charge import training_reward
from slice_gym.baselines import make_policy
from tests.support.instances import line, short
from tests.support.playing import legal_action


def test_the_vec_env_equals_sb3s_own_over_single_envs():
    scenario, rng = short("edge-latency", 5), np.random.default_rng(0)
    native = make_sb3_env(scenario, 3)
    stock = make_vec_env("FlexSlice-v0", 3, seed=4, env_kwargs={"scenario": scenario})
    native.seed(4)
    assert np.array_equal(native.reset(), stock.reset())
    ends = 0
    for _ in range(80):
        masks = native.env_method("action_masks")
        assert np.array_equal(masks, stock.env_method("action_masks"))
        actions = np.array([legal_action(native.action_space, mask, rng) for mask in masks])
        (*ours, our_infos), (*theirs, their_infos) = native.step(actions), stock.step(actions)
        assert all(map(np.array_equal, ours, theirs))
        for info, expected in zip(our_infos, their_infos, strict=True):
            assert info.get("reason") == expected.get("reason")
            assert np.array_equal(
                info.get("terminal_observation"), expected.get("terminal_observation")
            )
            if "episode" in expected:
                ends += 1
                assert (info["episode"]["r"], info["episode"]["l"]) == pytest.approx(
                    (expected["episode"]["r"], expected["episode"]["l"])
                )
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


@pytest.mark.parametrize(
    ("algorithm", "mode"),
    [
        (PPO, "vnf"),
        (DQN, "admission"),
        (MaskablePPO, "vnf"),
        (MaskablePPO, "slice"),
        (MaskablePPO, "admission"),
    ],
)
def test_any_sb3_model_decides_as_it_does_in_the_env(algorithm, mode, tmp_path):
    env = gym.make("FlexSlice-v0", scenario=short(count=30), action_mode=mode)
    model = algorithm("MlpPolicy", env, seed=1, **{"buffer_size": 10} if algorithm is DQN else {})
    if algorithm is not DQN:
        model.policy.action_net.bias.data[0] = -5  # so that it does not just reject
    observation, info = env.reset(seed=2)
    while "metrics" not in info:
        masks = {"action_masks": env.unwrapped.action_masks()} if algorithm is MaskablePPO else {}
        observation, _, _, _, info = env.step(
            model.predict(observation, deterministic=True, **masks)[0]
        )
    model.save(tmp_path / "agent.zip")
    for policy in (model, tmp_path / "agent.zip"):
        assert (
            run_episode(policy, short(count=30), seed=2).embeddings
            == env.unwrapped.episode().embeddings
        )
    assert info["metrics"]["accepted"] > 0 or algorithm is not MaskablePPO


def test_a_model_that_does_not_fit_is_refused_clearly(tmp_path):
    report = compare(["bnb", PPO("MlpPolicy", gym.make("FlexSlice-v0"))], "cost266")
    assert "Use the scenario that it was trained on" in report.failures[0]["error"]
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
    scenario = load_scenario("dynamic-abilene")
    assert (
        run_episode("ppo", scenario, 200).metrics["accepted"]
        > run_episode("bnb", scenario, 200).metrics["accepted"] + 50
    )


@pytest.mark.parametrize("name", ["abilene", "fat-tree-2"])
def test_the_shipped_agent_fills_a_static_network_too(name):
    assert run_episode("ppo", name).metrics["accepted"] >= 5
