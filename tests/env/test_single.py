import pickle
import warnings
from copy import deepcopy

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence
from hypothesis import given
from hypothesis import strategies as st
from stable_baselines3.common.env_checker import check_env as check_env_for_sb3

from experiments import literal
from slice_gym import Embedding, EmbeddingError, InputError, run_episode
from slice_gym.formats.scenarios.builtin import SCENARIOS
from tests.support.instances import line, scenarios, short
from tests.support.playing import legal_action, rollout

MODES = ["vnf", "slice", "admission"]


def make(scenario="abilene", **options):
    return gym.make("FlexSlice-v0", scenario=scenario, **options)


def residuals(env):
    state = env.unwrapped.stepper.state
    return state.node_residuals.tolist(), state.link_residuals


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", SCENARIOS)
def test_both_checkers_pass_without_a_warning(name, mode, sized):
    scenario = sized(short(name, 12), name)
    with warnings.catch_warnings(action="error"):
        check_env(
            make(scenario, action_mode=mode).unwrapped,
            skip_render_check=name != "abilene" or mode != "vnf",
        )
        check_env_for_sb3(make(scenario, action_mode=mode))


@given(scenarios(), st.sampled_from(MODES), st.integers(0, 1000))
def test_any_actions_keep_the_books_exact(scenario, mode, seed):
    env, rng, books = (
        make(scenario, action_mode=mode),
        np.random.default_rng(seed),
        literal.Books(scenario.network),
    )
    env.action_space.seed(seed)
    _, info = env.reset(seed=0)
    for request in scenario.requests(0):
        books.advance_to(request.arrival)
        links = {hop: books.pools[pool] / 1e6 for hop, pool in books.pool_of.items()}
        assert residuals(env) == ((np.array(books.nodes) / 1e6).tolist(), links)
        info["decided"] = False
        while not info["decided"]:
            is_wild = rng.random() < 0.1
            action = (
                env.action_space.sample()
                if is_wild
                else legal_action(env.action_space, info["action_mask"], rng)
            )
            observation, _, is_over, _, info = env.step(action)
            assert observation in env.observation_space
            assert info["action_mask"][0]
        if info["accepted"]:
            books.accept(request, env.unwrapped.episode().embeddings[-1])
    assert is_over
    assert env.unwrapped.episode().verify()["accepted"] == info["metrics"]["accepted"]


@given(scenarios(), st.integers(0, 1000))
def test_a_node_is_unmasked_exactly_when_it_is_legal(scenario, seed):
    env, rng, books = make(scenario), np.random.default_rng(seed), literal.Books(scenario.network)
    env.reset(seed=0)
    first_node = 1 + scenario.most_configurations
    for request in scenario.requests(0):
        books.advance_to(request.arrival)
        assert np.flatnonzero(env.unwrapped.action_masks()).tolist() == list(
            range(1 + len(request.configurations))
        )
        index = int(rng.integers(len(request.configurations)))
        trial, steps, info = deepcopy(books), [], env.step(1 + index)[4]
        while not info["decided"]:
            legal = list(trial.legal_steps(request, index, steps))
            unmasked = np.flatnonzero(info["action_mask"]).tolist()
            assert unmasked == [0, *(first_node + step.node for step in legal)]
            if legal:
                steps.append(legal[rng.integers(len(legal))])
                trial.book(request, index, len(steps) - 1, steps[-1], 1)
            info = env.step(first_node + steps[-1].node if legal else 0)[4]
        if info["accepted"]:
            assert env.unwrapped.episode().embeddings[-1] == literal.embedding_of(index, steps)
            books.accept(request, literal.embedding_of(index, steps))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("duplicate", [deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
def test_a_copy_made_in_mid_episode_goes_on_alike(mode, duplicate):
    env, rng = make(short("edge-latency"), action_mode=mode), np.random.default_rng(0)
    env.reset(seed=1)
    for _ in range(23):
        env.step(legal_action(env.action_space, env.unwrapped.action_masks(), rng))
    copy = duplicate(env)
    steps, next_start = rollout(env), env.reset()
    del env
    assert data_equivalence(rollout(copy), steps, exact=True)
    assert data_equivalence(copy.reset(), next_start, exact=True)


def test_a_seed_fixes_the_requests_and_an_unseeded_episode_has_its_own():
    env = make(short())
    for seed in (4, None):
        env.reset(seed=seed)
        rollout(env)
        episode = env.unwrapped.episode()
        assert list(episode.requests) == list(run_episode("bfn", short(), episode.seed).requests)
        assert (episode.seed == 4) == (seed == 4)


def test_an_order_masks_configurations_but_keeps_the_spaces():
    flexible, fixed = make(), make(order="k2")
    assert (fixed.action_space, fixed.observation_space) == (
        flexible.action_space,
        flexible.observation_space,
    )
    assert fixed.reset()[1]["action_mask"][:4].tolist() == [1, 0, 1, 0]
    assert fixed.step(1)[4]["reason"] == "masked_action"


def test_the_slice_mask_has_the_nodes_with_room_at_each_position():
    env = make(
        line(vnfs={"A": {"cpu": 2, "position": 1}, "B": {"cpu": 1, "nodes": ["c"]}}),
        action_mode="slice",
    )
    env.reset()
    assert env.step([1, 1, 2])[4]["action_mask"].tolist() == [1, 1, 1, 0, 0, 0, 0, 1]


@pytest.mark.parametrize("action", [-1, 15, 1.0, "1", None, [1], 2**70, np.array([1, 2])])
def test_an_action_outside_the_space_raises(action):
    env = make().unwrapped
    env.reset()
    with pytest.raises(InputError, match="outside Discrete"):
        env.step(action)


def test_a_step_after_the_end_raises():
    env = make(line(1))
    env.reset()
    assert env.step(0)[2]
    with pytest.raises(gym.error.ResetNeeded):
        env.step(0)


@pytest.mark.parametrize(
    ("reward", "metric"),
    [
        ("objective", "objective"),
        ("acceptance", "accepted"),
        ("revenue", "revenue"),
        (lambda outcome: outcome.cost, "cost"),
    ],
)
def test_the_return_is_the_metric(reward, metric):
    env = make(short(), reward=reward)
    env.reset(seed=0)
    steps = rollout(env)
    assert sum(step[1] for step in steps) == pytest.approx(steps[-1][4]["metrics"][metric])
    assert len(
        {id(step[0]) for step in steps} | {id(step[4]["action_mask"]) for step in steps}
    ) == 2 * len(steps)


def test_the_observation_on_paper():
    env = make(
        line(
            max_delay=4, vnfs={"FW": {"cpu": 1, "position": 1}, "DU": {"cpu": 0.5, "nodes": ["c"]}}
        )
    ).unwrapped
    env.reset()
    ahead = env.split_observation(env.step(1)[0])["nodes"][:, 4:6]
    assert ahead == pytest.approx(np.array([[0.6, 0], [0.6, 0.5], [0.6, 0]]))
    parts, features = env.split_observation(env.step(2)[0]), env.observation_layout.features
    nodes = dict(zip(features["nodes"], parts["nodes"].T.tolist(), strict=True))
    expected = {
        "bandwidth_free": [0.5, 1, 0.5],
        "bandwidth_capacity": [0.5, 1, 0.5],
        "legal": [0, 0, 1],
        "in_chain": [1, 0, 0],
        "exit_tightness": [0, 0, 0],
        "onward_hosts": [0, 0, 0],
        "route_hops": [0, 1 / 4, 2 / 5],
        "route_tightness": [0, 0.6, 0.6],
        "route_load": [0, 0.6 / 1.6, 1.2 / 2.2],
        "route_delay": [0, 0.25, 0.5],
        "anchor_nearness": [0.5, 0.75, 1],
        "cpu_free": [0.5, 1, 1],
        "cpu_capacity": [1, 1, 1],
    }
    assert nodes == {name: pytest.approx(values) for name, values in expected.items()}
    assert parts["request"] == pytest.approx([1, 1, 0.5, 2 / 7, 0, 1, 1, 0.6, 0, 0.25, 0.75 / 1.75])
    assert parts["chains"][0] == pytest.approx(np.array([[1, 0, 0.5], [1, 0.6, 0.25]]))
    links = env.split_observation(env.step(4)[0])["links"]
    assert env.link_endpoints[links[:, 0] < 1].tolist() == [[0, 1], [1, 2]]


def test_proposed_routes_are_used_only_while_the_actions_follow():
    file = line()
    file["network"]["topology"].add_edge("a", "c")
    env, detour = make(file).unwrapped, Embedding(0, [0, 1], [[0, 2, 1]])
    for nodes, routes in (([0, 1], ((0, 2, 1),)), ([2, 1], ((2, 1),))):
        env.reset()
        env.propose_routes(detour)
        for action in (1, 2 + nodes[0], 2 + nodes[1]):
            env.step(action)
        assert env.episode().embeddings[0].routes == routes
    with pytest.raises(EmbeddingError, match="no link joins"):
        env.propose_routes(Embedding(0, [0, 1], [[0, 77, 1]]))


def test_the_placer_serves_the_chosen_configuration():
    env = make(action_mode="admission", placer="bnb-3")
    env.reset()
    steps = [env.step(2) for _ in range(15)]
    assert (steps[-1][4]["metrics"]["accepted"], steps[-1][4]["metrics"]["hops"]) == (6, 54)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"action_mode": "vfn"}, "vnf, slice, admission"),
        ({"reward": "revenu"}, "Did you mean 'revenue'"),
        ({"scenario": "abilen"}, "Did you mean 'abilene'"),
        ({"order": "k3"}, "more than 2 configurations"),
        ({"placer": "bfn"}, "admission"),
        ({"placer": "planner", "action_mode": "admission"}, "whole episode"),
    ],
)
def test_bad_options_are_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        gym.make("FlexSlice-v0", **options)


def test_renderings_show_the_chain():
    frames = {}
    for mode in ("rgb_array", "ansi"):
        env = make(
            line(vnfs={"$x^$": {"cpu": 1, "position": 1}, "\x1b[31m": {"cpu": 2}}), render_mode=mode
        )
        env.reset()
        for action in (1, 2, 4):
            frames.setdefault(mode, []).append(env.render())
            env.step(action)
        with warnings.catch_warnings(action="ignore"):  # the font has no glyph for the escape
            frames[mode].append(env.render())
    assert "2. \\x1b[31m on c via a > b > c" in frames["ansi"][-1]
    chain_pixels = [(frame == (8, 81, 156)).all(axis=2).sum() for frame in frames["rgb_array"]]
    assert 0 == chain_pixels[0] < chain_pixels[2] < chain_pixels[3]


def test_the_observation_of_a_graph_on_paper():
    vnfs = {"A": {"cpu": 1}, "B": {"cpu": 1}, "C": {"endpoint": True}}
    file = line()
    file["slices"] = {
        "s": {"vnfs": vnfs, "links": {"A>B": 5, "C>A": 2, "B>C": 1}, "order": list(vnfs)}
    }
    env = make(file).unwrapped
    env.reset()
    parts = env.split_observation([env.step(action)[0] for action in (1, 2, 3)][-1])
    links = np.array([[0, 0.5, 0], [0, 0, 0.1], [0.2, 0, 0]])
    assert parts["virtual_links"][0] == pytest.approx(np.stack([links > 0, links], axis=2))
    assert parts["positions"][0] == pytest.approx(np.array([[0, 1 / 3], [0, 2 / 3], [1, 0]]))
    totals = np.array([[0.1, 0.2], [0.2, 0.1], [0.5, 0]])
    assert parts["node_links"] == pytest.approx(totals / (totals + 1))
    hops = parts["nodes"][:, env.observation_layout.features["nodes"].index("route_hops")]
    assert hops == pytest.approx([1 / 4, 1 / 4, 3 / 6])
    assert "positions" not in make().unwrapped.observation_layout.features
