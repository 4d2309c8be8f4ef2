"""A Stable-Baselines3 model scores what it would in its own loop, or is refused."""

import warnings

import gymnasium as gym
import numpy as np
import pytest
import torch
from gymnasium.wrappers import FlattenObservation, FrameStackObservation, NormalizeObservation
from sb3_contrib import MaskablePPO
from sb3_contrib.common.wrappers import ActionMasker
from stable_baselines3 import DQN, PPO
from stable_baselines3.common.vec_env import (
    VecEnvWrapper,
    VecFrameStack,
    VecMonitor,
    VecNormalize,
)

from slice_gym import PolicyError, compare, load_scenario, run_episode
from slice_gym.agents import Agent, make_ppo, make_sb3_env
from tests.support.instances import short

SCENARIO = load_scenario(short(count=30) | {"slices": {"iot": {"preset": "iot"}}})


def make(**options):
    return gym.make("FlexSlice-v0", scenario=SCENARIO, **options)


def trained(env, algorithm=MaskablePPO, seed=100, policy="MlpPolicy"):
    """Learn for a moment, and then make the choices depend on the observation, rejection last."""
    sizes = {"buffer_size": 99} if algorithm is DQN else {"n_steps": 16, "batch_size": 16}
    model = algorithm(policy, env, seed=seed, **sizes).learn(16)
    head = model.policy.q_net.q_net[-1] if algorithm is DQN else model.policy.action_net
    with torch.no_grad():
        head.weight.normal_(std=3)
        head.bias[0] = -200
    return model


def own_loop(model, env, normalise=lambda observation: observation):
    observation, info = env.reset(seed=2)
    while "metrics" not in info:
        masks = {"action_masks": info["action_mask"]} if isinstance(model, MaskablePPO) else {}
        action, _ = model.predict(normalise(observation), deterministic=True, **masks)
        observation, _, _, _, info = env.step(action)
    assert info["metrics"]["accepted"] > 0
    return info["metrics"].items()


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [
        (PPO, {"action_mode": "admission"}),
        (DQN, {"action_mode": "admission"}),
        (MaskablePPO, {}),
        (MaskablePPO, {"action_mode": "slice"}),
        (MaskablePPO, {"observation": "dict"}),
    ],
)
def test_a_model_that_has_just_learnt_scores_as_in_its_own_loop(algorithm, options, tmp_path):
    policy = "MultiInputPolicy" if "observation" in options else "MlpPolicy"
    model = trained(make(**options), algorithm, policy=policy)
    model.save(tmp_path / "agent.zip")
    report = compare([model, tmp_path / "agent.zip"], SCENARIO, 3)
    expected = own_loop(model, make(**options))
    assert expected <= report.episodes[2].items()
    assert expected <= report.episodes[5].items()


def test_a_model_keeps_the_placer_that_it_was_trained_with():
    env = make(action_mode="admission", placer="bfn")
    model = trained(env, PPO)
    assert own_loop(model, env) <= run_episode(model, SCENARIO, 2).metrics.items()
    assert (
        not own_loop(model, env)
        <= run_episode(Agent(model, placer="bnb"), SCENARIO, 2).metrics.items()
    )


def test_a_wrapper_must_be_given_or_the_model_is_refused(tmp_path):
    training = NormalizeObservation(make())
    model = trained(training)
    model.save(tmp_path / "agent.zip")
    with pytest.raises(PolicyError, match=r"inside NormalizeObservation.*wrap="):
        run_episode(model, SCENARIO)
    with pytest.raises(PolicyError, match="normalised observations"):
        run_episode(tmp_path / "agent.zip", SCENARIO)

    def frozen(env):
        env = NormalizeObservation(env)
        env.obs_rms, env.update_running_mean = training.obs_rms, False
        return env

    metrics = run_episode(Agent(model, wrap=frozen), SCENARIO, 2).metrics
    assert own_loop(model, frozen(make())) <= metrics.items()
    assert run_episode(trained(FlattenObservation(make())), SCENARIO).metrics["accepted"] > 0


def test_vec_normalize_is_applied_or_refused(tmp_path):
    envs = VecNormalize(make_sb3_env(SCENARIO, 2))
    model = trained(envs)
    expected = own_loop(model, make(), envs.normalize_obs)
    assert expected <= run_episode(model, SCENARIO, 2).metrics.items()
    model.save(tmp_path / "agent.zip")
    with pytest.raises(PolicyError, match="VecNormalize"):
        run_episode(tmp_path / "agent.zip", SCENARIO)
    with pytest.raises(PolicyError, match="NodePolicy"):
        Agent(make_ppo(envs, batch_size=128))
    with pytest.warns(UserWarning, match="its VecNormalize has seen 0"):
        Agent(MaskablePPO.load(tmp_path / "agent.zip", VecNormalize(make_sb3_env(SCENARIO, 2))))


def test_scoring_on_training_seeds_warns(tmp_path):
    model = trained(make_sb3_env(SCENARIO, 3), seed=1)
    model.save(tmp_path / "agent.zip")
    for policy in (model, tmp_path / "agent.zip"):
        with pytest.warns(UserWarning, match="training seeds: 1, 2, 3[.]"):
            compare([policy], SCENARIO, 5)
    envs = make_sb3_env(SCENARIO, 2)
    envs.seed(7)
    with pytest.warns(UserWarning, match="training seeds: 8[.]"):
        run_episode(trained(envs, seed=None), SCENARIO, 8)
    with warnings.catch_warnings(action="error"):
        compare([model], SCENARIO, [0, 4])
        compare([model], run_episode("bfn", SCENARIO), 5)  # every seed replays the same record


def test_a_subclass_of_agent_is_still_asked_request_by_request():
    class Picky(Agent):
        def embed(self, state, request):
            return super().embed(state, request) if request.index < 3 else None

    model = trained(make())
    own, whole = (run_episode(kind(model), SCENARIO).embeddings for kind in (Picky, Agent))
    assert np.any([embedding is not None for embedding in own])
    assert own == whole[:3] + (None,) * 27 != whole


def test_a_normalised_model_is_saved_and_sent_to_workers(tmp_path):
    envs = VecNormalize(make_sb3_env(SCENARIO, 2))
    model = trained(envs)
    report = compare([model], SCENARIO, [2], out=tmp_path / "out", jobs=2)
    assert own_loop(model, make(), envs.normalize_obs) <= report.episodes[0].items()
    model.save(tmp_path / "agent.zip")
    with pytest.raises(PolicyError, match="normalised observations"):
        run_episode(MaskablePPO.load(tmp_path / "agent.zip", make()), SCENARIO)


@pytest.mark.parametrize("mode", ["vnf", "slice"])
def test_masks_of_a_wrapper_are_not_left_out(mode):
    def masked(last):
        def mask(env):
            legal = env.unwrapped.action_masks()
            return legal & (np.arange(len(legal)) < last)

        return trained(ActionMasker(make(action_mode=mode), mask))

    assert run_episode(masked(99), SCENARIO).metrics["requests"] == 30
    with pytest.raises(PolicyError, match="inside ActionMasker"):
        run_episode(masked(10), SCENARIO)


class OwnVecWrapper(VecEnvWrapper):
    def __init__(self, envs, observations=1, rewards=1, actions=1):
        super().__init__(envs)
        self.factors = observations, rewards, actions

    def reset(self):
        return self.venv.reset() * self.factors[0]

    def step_async(self, actions):
        self.venv.step_async(actions * self.factors[2])

    def step_wait(self):
        observations, rewards, *others = self.venv.step_wait()
        observations *= self.factors[0]
        return observations, rewards * self.factors[1], *others


class Halving(gym.Wrapper):
    def step(self, action):
        observation, *others = self.env.step(action)
        return observation / 2, *others


@pytest.mark.parametrize(
    ("wrap", "name"),
    [
        (lambda envs: OwnVecWrapper(envs, observations=0.5), "OwnVecWrapper"),
        (lambda envs: VecMonitor(OwnVecWrapper(envs, actions=0)), "OwnVecWrapper"),
        (lambda envs: VecFrameStack(envs, 2), "VecFrameStack"),
        (lambda envs: VecNormalize(VecNormalize(envs), norm_obs=False), "VecNormalize"),
        (lambda _: Halving(make()), "Halving"),
    ],
)
@pytest.mark.filterwarnings("ignore:The environment is already wrapped with a `Monitor`")
def test_any_wrapper_that_changes_observations_or_actions_is_refused(wrap, name):
    with pytest.raises(PolicyError, match=f"inside {name}.*wrap="):
        Agent(trained(wrap(make_sb3_env(SCENARIO, 2))))


def test_a_wrapper_that_changes_only_rewards_is_scored_and_one_that_cannot_be_tried_warns(tmp_path):
    model = trained(envs := OwnVecWrapper(make_sb3_env(SCENARIO, 2), rewards=2))
    assert own_loop(model, make()) <= run_episode(model, SCENARIO, 2).metrics.items()
    with (tmp_path / "log").open("w") as envs.log, pytest.warns(UserWarning, match="not be tried"):
        Agent(model)


def stack_of_two(env):
    return FlattenObservation(FrameStackObservation(env, 2, padding_type="zero"))


@pytest.mark.parametrize("is_normalised_first", [True, False])
def test_stacked_and_normalised_frames_score_as_in_the_training_envs(is_normalised_first):
    envs = make_sb3_env(SCENARIO, 1)
    if is_normalised_first:
        envs = VecFrameStack(VecNormalize(envs), 2)
    else:
        envs = VecNormalize(VecFrameStack(envs, 2))
    model = trained(envs)
    model.get_vec_normalize_env().training = False
    envs.seed(2)
    observations, infos = envs.reset(), [{}]
    while "metrics" not in infos[0]:
        masks = np.stack(envs.env_method("action_masks"))
        actions, _ = model.predict(observations, deterministic=True, action_masks=masks)
        observations, _, _, infos = envs.step(actions)
    scored = run_episode(Agent(model, wrap=stack_of_two), SCENARIO, 2).metrics
    assert scored["accepted"] > 0
    assert infos[0]["metrics"].items() <= scored.items()


def test_normalising_between_two_wrappers_is_refused():
    envs = VecFrameStack(VecNormalize(OwnVecWrapper(make_sb3_env(SCENARIO, 1), 0.5)), 2)
    with pytest.raises(PolicyError, match="between two other wrappers"):
        Agent(trained(envs), wrap=stack_of_two)


@pytest.mark.parametrize(("seed", "steps"), [(100_000, 0), (100_000, 5), (None, 0)])
def test_an_episode_from_before_the_model_is_no_training_seed(seed, steps):
    env = make()
    env.reset(seed=0)
    for _ in range(steps):
        env.step(0)
    model = trained(env, seed=seed)
    own_loop(model, env)
    assert "notes" not in compare([model], SCENARIO, 3).settings


def test_seeding_the_envs_after_the_model_was_made_still_warns():
    model = MaskablePPO("MlpPolicy", make(), n_steps=16, batch_size=16, seed=100_000)
    model.env.seed(1)
    with pytest.warns(UserWarning, match="training seeds: 1[.]"):
        compare([model.learn(16)], SCENARIO, 3)


def test_a_wrapper_that_keeps_the_inner_env_and_changes_nothing_is_scored():
    class Keeping(gym.Wrapper):
        def __init__(self, env):
            super().__init__(env)
            self.inner = env.unwrapped

        def action_masks(self):
            return self.inner.action_masks()

    env = Keeping(gym.make("FlexSlice-v0"))
    assert run_episode(MaskablePPO("MlpPolicy", env, seed=0)).metrics["status"] is None
