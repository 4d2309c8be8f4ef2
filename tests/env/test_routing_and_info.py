"""The options `routing` and `info`."""

import gymnasium as gym
import minari
import numpy as np
import pytest
from hypothesis import given, settings
from sb3_contrib import MaskablePPO

from slice_gym import (
    FunctionAgent,
    RewardReference,
    collect_demonstrations,
    load_scenario,
    run_episode,
)
from slice_gym.agents import FittedPrices, make_sb3_env
from slice_gym.agents.prices.weights import STARTING_WEIGHTS
from slice_gym.baselines import make_policy, place_on_ten_paths
from slice_gym.core.choice import Choice
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.decision import CAUSES
from slice_gym.policies.snapshot import Snapshot
from tests.support.instances import scenarios, short
from tests.support.playing import legal_action, play
from tests.support.policies import roomiest

RULE = {"routing": "ten-paths"}
NETWORK = {"topology": "sndlib/cost266", "node": {"cpu": 400}, "link": {"bandwidth": 300}}
NARROW = load_scenario(short("vne-wx100", 30) | {"network": NETWORK})


def follows_the_rule(episode):
    """Say whether every slice has the rule's routes between its nodes."""
    env = FlexSliceEnv(episode.scenario)
    env.reset(seed=episode.seed)
    simulator, agree = env.stepper.simulator, []
    for request, own in zip(episode.requests, episode.embeddings, strict=True):
        if own:
            agree.append(
                own == place_on_ten_paths(env.state, request, own.configuration, own.nodes)
            )
        simulator.apply(Choice(own), request)
    assert agree
    return all(agree)


@settings(max_examples=settings().max_examples // 3)
@given(scenarios())
def test_only_the_last_step_of_a_request_differs_under_the_rule(scenario):
    env, rng = FlexSliceEnv(scenario, **RULE), np.random.default_rng(0)
    env.reset(seed=0)
    while (request := env.request) is not None:
        before, nodes = Snapshot(env.stepper.simulator).state(), []
        info = env.step(1 + request.first_configuration)[4]
        while not info["decided"] and (legal := before.candidates(request, 0, nodes)):
            offset = 1 + scenario.most_configurations
            assert np.flatnonzero(info["action_mask"][offset:]).tolist() == legal
            nodes.append(legal[rng.integers(len(legal))])
            info = env.step(offset + nodes[-1])[4]
        if not info["decided"]:
            env.step(0)
            continue
        expected = place_on_ten_paths(before, request, 0, nodes)
        assert env.episode().embeddings[-1] == expected
        assert info["reason"] == ("" if expected else "bandwidth")
    env.episode().verify()


def test_every_kind_of_agent_takes_the_rule(tmp_path):
    def model(**options):
        envs = make_sb3_env(NARROW, 1, action_mode="admission", placer="random", **options)
        made = MaskablePPO("MlpPolicy", envs, seed=0)
        made.policy.action_net.bias.data[1] = 50
        return made

    model().save(tmp_path / "agent.zip")
    scattering = STARTING_WEIGHTS | {"node": STARTING_WEIGHTS["node"] | {"constant": 9, "load": 9}}
    saved = f"{tmp_path / 'agent.zip'}:placer=random"
    for routed, plain in (
        (FunctionAgent(roomiest, **RULE), FunctionAgent(roomiest)),
        (model(**RULE), model()),
        (f"{saved},routing=ten-paths", saved),
        (FittedPrices(scattering, **RULE), FittedPrices(scattering)),
    ):
        assert follows_the_rule(run_episode(routed, NARROW))
        assert not follows_the_rule(run_episode(plain, NARROW))
    assert make_policy("ppo:routing=ten-paths").routing == "ten-paths"


def test_an_agent_under_the_rule_decides_single_requests_alike():
    agent = FunctionAgent(roomiest, **RULE)
    _, info = play(agent, gym.make("FlexSlice-v0", scenario=NARROW))
    assert info["metrics"].items() <= run_episode(agent, NARROW).metrics.items()


def kinds_of(info):
    return {key: (np.asarray(value).dtype.kind, np.shape(value)) for key, value in info.items()}


def test_fixed_info_keeps_its_numeric_keys_and_says_the_same():
    usual, fixed = (
        RewardReference(gym.make("FlexSlice-v0", scenario=short(), info=form), per="request")
        for form in ("varying", "fixed")
    )
    (_, info), (_, first), rng = usual.reset(seed=0), fixed.reset(seed=0), np.random.default_rng(0)
    assert {kind for kind, _ in kinds_of(first).values()} == {"b", "i", "f"}
    while "metrics" not in info:
        action = legal_action(usual.action_space, info["action_mask"], rng)
        info, own = usual.step(action)[4], fixed.step(action)[4]
        assert kinds_of(own) == kinds_of(first)
        said = (own["decided"], own["accepted"], CAUSES[own["reason"]])
        assert said == (info["decided"], info.get("accepted", False), info.get("reason", ""))


def test_a_batch_has_the_fixed_info_of_its_single_envs():
    options = {"scenario": short(count=5), "info": "fixed"}
    batches = [
        gym.make_vec("FlexSlice-v0", 3, mode, **options) for mode in ("vector_entry_point", "sync")
    ]
    steps, rng = [envs.reset(seed=0) for envs in batches], np.random.default_rng(0)
    for _ in range(80):
        np.testing.assert_equal(*(step[-1] for step in steps))
        masks = steps[0][-1]["action_mask"]
        actions = [legal_action(batches[0].single_action_space, mask, rng) for mask in masks]
        steps = [envs.step(np.array(actions)) for envs in batches]


@pytest.mark.filterwarnings("ignore:`.*` is set to None")  # Minari asks for an author and the like
def test_demonstrations_come_back_whole_from_minari(tmp_path, monkeypatch):
    monkeypatch.setenv("MINARI_DATASETS_PATH", str(tmp_path))
    seeds, scenario = [5, 6], short(count=10)
    lessons = collect_demonstrations("bnb", scenario, seeds)
    env = gym.make("FlexSlice-v0", scenario=scenario, info="fixed")
    collector, starts = minari.DataCollector(env, record_infos=True), iter(seeds)
    for action, is_start in zip(lessons.actions, lessons.episode_starts, strict=True):
        if is_start:
            collector.reset(seed=next(starts))
        collector.step(action)
    collector.create_dataset("slices/bnb-v0")
    episodes = list(minari.load_dataset("slices/bnb-v0"))
    for own, stored in (
        (lessons.observations, [episode.observations[:-1] for episode in episodes]),
        (lessons.masks, [episode.infos["action_mask"][:-1] for episode in episodes]),
        (lessons.rewards, [episode.rewards for episode in episodes]),
        (lessons.episode_ends, [episode.terminations for episode in episodes]),
    ):
        assert np.array_equal(own, np.concatenate(stored))
