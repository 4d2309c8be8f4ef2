"""`observation="graph"`: what it shows, and lists of scenarios of any sizes."""

import pickle
import warnings
from collections import Counter

import gymnasium as gym
import networkx as nx
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from hypothesis import given
from hypothesis import strategies as st
from stable_baselines3.common.env_checker import check_env as check_env_for_sb3

from slice_gym import FunctionAgent, InputError, RewardReference, load_scenario, run_episode
from slice_gym.agents import make_sb3_env
from slice_gym.baselines import make_policy
from tests.support.instances import live_records, scenarios, short, stormy
from tests.support.playing import legal_action, play

MIXED = [
    load_scenario(each)
    for each in (
        short("edge-latency", 6),
        stormy(count=12),
        short("shapes-abilene", 4),
        short("vne-wx100", 3),
        short("fat-tree-2", 5),
    )
]


def make(scenario, **options):
    return gym.make("FlexSlice-v0", scenario=scenario, observation="graph", **options).unwrapped


def column(env, observation, part, name):
    return observation[part][..., env.observation_layout.features[part].index(name)]


def assert_shows_the_state(env, seen):
    """Compare with what a policy sees, in plain Python."""
    state, request, network = env.state, env.request, env.scenario.network
    count, resources = len(network.nodes), len(network.resources)
    assert seen in env.observation_space
    assert (seen["node_mask"].sum(), seen["resource_mask"].sum()) == (count, resources)
    capacity, free = np.array([node.capacity for node in network.nodes]), state.node_residuals
    largest = capacity.max(axis=0).clip(min=1e-6)
    widest = max([1e-6, *(link.bandwidth for link in network.links)])
    expected = np.stack([free, capacity], axis=2) / largest[:, None]
    assert seen["node_resources"][:count, :resources] == pytest.approx(expected, abs=1e-5)
    shares = [
        min((f / c for f, c in zip(*own, strict=True) if c), default=0)
        for own in zip(free, capacity, strict=True)
    ]
    for name, values in (
        ("least_free", shares),
        ("mean_free", (free / largest).mean(axis=1)),
        ("up", 1.0 * state.nodes_up),
    ):
        assert column(env, seen, "nodes", name)[:count] == pytest.approx(values, abs=1e-5)
    assert not seen["nodes"][count:].any()
    is_real = seen["edge_mask"] > 0
    arcs = list(map(tuple, seen["edge_index"].T[is_real].tolist()))
    assert len(arcs) == 2 * len(network.links)
    shown = dict(zip(arcs, column(env, seen, "edges", "free")[is_real] * widest, strict=True))
    assert shown == pytest.approx(state.link_residuals, abs=1e-5 * widest)
    if request is None:
        assert not seen["vnf_mask"].any()
        return
    for k, option in enumerate(request.configurations, request.first_configuration):
        demands = np.array(option.demands_of(request.vnfs))[list(option.order)] / largest
        own = seen["vnf_resources"][k, seen["vnf_mask"][k] > 0, :resources]
        assert own == pytest.approx(demands.clip(max=1), abs=1e-5)
        is_real = seen["vnf_edge_mask"][k] > 0
        edges = np.column_stack([seen["vnf_edge_index"][k].T, seen["vnf_edges"][k]])[is_real]
        links = [(a, b, min(gbps / widest, 1), 1) for a, b, gbps in option.links]
        links += [(b, a, share, 0) for a, b, share, _ in links]
        order = [0, 1, 3, 2]
        assert np.reshape(sorted(edges[:, order].tolist()), (-1, 4)) == pytest.approx(
            np.reshape(sorted(np.reshape(links, (-1, 4))[:, order].tolist()), (-1, 4)), abs=1e-5
        )


@given(st.one_of(scenarios(), live_records()), st.integers(0, 1000))
def test_padded_or_not_it_shows_the_state_and_plays_as_the_flat_env(file, seed):
    scenario, rng = load_scenario(file), np.random.default_rng(seed)
    options = {"evict": True, "lookahead": True, "reward": "profit"}
    flat = gym.make("FlexSlice-v0", scenario=scenario, **options).unwrapped
    env = make([scenario, *MIXED[:3]], **options)
    seen, _ = env.reset(seed=seed, options={"scenario": scenario})
    parts, is_over, placed = flat.split_observation(flat.reset(seed=seed)[0]), False, []
    own, (choices, nodes) = (
        flat.observation_layout,
        (len(seen[n]) for n in ("configurations", "nodes")),
    )
    real = np.arange(own.node_count)
    padded = np.r_[: 1 + own.configuration_count, 1 + choices + real, 1 + choices + nodes + real]
    while True:
        assert_shows_the_state(env, seen)
        mask = flat.action_masks()
        assert np.flatnonzero(seen["action_mask"]).tolist() == padded[mask].tolist()
        assert seen["vnf_nodes"][seen["vnf_nodes"] >= 0].tolist() == placed
        for source, name, ours in (
            ("nodes", "route_hops", "route_hops"),
            ("node_lookahead", "central_extra", "central_extra"),
            ("candidates", "size", "candidate_size"),
        ):
            theirs = parts[source][:, own.features[source].index(name)]
            assert np.array_equal(column(env, seen, "nodes", ours)[real], theirs)
        if is_over:
            break
        action = legal_action(flat.action_space, mask, rng)
        observation, reward, is_over, _, info = flat.step(action)
        seen, *result, _ = env.step(padded[action])
        assert result == [reward, is_over, False]
        parts, node = flat.split_observation(observation), action - 1 - own.configuration_count
        placed = [] if info["decided"] else placed + [node] * int(node in real)


@pytest.mark.parametrize("mode", ["vnf", "slice", "admission"])
@pytest.mark.parametrize("scenario", [MIXED, MIXED[1]], ids=["list", "one"])
def test_both_checkers_pass(scenario, mode):
    with warnings.catch_warnings(action="error"):
        check_env(make(scenario, action_mode=mode, evict=True), skip_render_check=True)
    check_env_for_sb3(make(scenario, action_mode=mode), warn=False)  # it takes 3 axes for an image


@pytest.mark.parametrize(
    "options",
    [
        {"lookahead": True, "evict": True, "threads": 2},
        {"action_mode": "slice", "evict": True, "autoreset_mode": "SameStep"},
        {"action_mode": "admission", "placer": "bfn"},
        {"scenario": MIXED[1], "lookahead": True},
    ],
)
def test_a_batch_equals_its_single_envs(options):
    options = {"scenario": MIXED} | options
    envs = gym.make_vec("FlexSlice-v0", 3, observation="graph", **options)
    own = {k: v for k, v in options.items() if k not in ("threads", "autoreset_mode")}
    singles = gym.vector.SyncVectorEnv(
        [lambda: make(**own)] * 3, autoreset_mode=envs.autoreset_mode
    )
    ours, theirs, rng = envs.reset(seed=4), singles.reset(seed=4), np.random.default_rng(0)
    met = set()
    for step in range(150):
        for name, part in ours[0].items():
            assert np.array_equal(part, theirs[0][name]), name
            assert part.dtype == envs.observation_space[name].dtype
        assert np.array_equal(ours[1:-1], theirs[1:-1])
        met |= set(ours[0]["node_mask"].sum(axis=1).tolist())
        envs = pickle.loads(pickle.dumps(envs)) if step == 60 else envs
        space = envs.single_action_space
        actions = np.array([legal_action(space, mask, rng) for mask in envs.action_masks()])
        ours, theirs = envs.step(actions), singles.step(actions)
    assert len(met) > 2 or options["scenario"] is not MIXED


def test_the_sb3_env_draws_the_same_problems():
    envs = make_sb3_env(MIXED, 4, observation="graph")
    envs.seed(7)
    seen = envs.reset()
    for row in range(4):
        assert np.array_equal(seen["nodes"][row], make(MIXED).reset(seed=7 + row)[0]["nodes"])
    for _ in range(15):
        seen, *_ = envs.step(np.zeros(4, int))
    assert seen["node_mask"].sum(axis=1).tolist() == [
        len(each.network.nodes) for each in envs.get_attr("scenario")
    ]


def test_each_reset_draws_a_problem_from_its_seed_and_scores_as_that_problem_alone():
    env, drawn = RewardReference(make(MIXED), "bfn"), Counter()
    for seed in range(20):
        _, info = play(make_policy("bfn"), env, seed)
        scenario = MIXED[info["problem"]]
        assert env.unwrapped.scenario is scenario
        assert info["metrics"].items() <= run_episode("bfn", scenario, seed).metrics.items()
        assert info["regret"] == pytest.approx(0)
        drawn[scenario] += 1
    assert len(drawn) == len(MIXED)


@pytest.mark.parametrize("steps", [[1, -1], [-1], [3]], ids=["node", "candidate", "configuration"])
def test_an_action_for_padding_is_masked_and_rejects(steps):
    env = make(MIXED, evict=True)
    env.reset(seed=0, options={"scenario": "abilene"})
    first_eviction = env.action_space.n - env.observation_layout.node_count
    for action in steps:
        last = first_eviction if len(steps) > 1 else env.action_space.n
        action = last - 1 if action < 0 else action
        is_legal, info = env.action_masks()[action], env.step(action)[-1]
    assert (is_legal, info["reason"]) == (False, "masked_action")


@given(scenarios(), st.integers(0, 1000))
def test_following_can_finish_never_meets_a_dead_end(file, seed):
    env, rng = make(file, lookahead=True), np.random.default_rng(seed)
    seen, info = env.reset(seed=seed)
    while "metrics" not in info:
        flags = (column(env, seen, part, "can_finish") for part in ("configurations", "nodes"))
        choices = 1 + np.flatnonzero(np.concatenate(list(flags)))
        assert seen["action_mask"][choices].all()
        has_cycle = any(len(o.links) >= len(o.order) for o in env.request.configurations)
        assert len(choices) or has_cycle or not column(env, seen, "request", "placing")
        seen, _, _, _, info = env.step(rng.choice(choices) if len(choices) else 0)


def test_can_finish_sees_an_island_that_the_look_aheads_bound_misses():
    network = {
        "topology": nx.Graph([(0, 1), (2, 3), (3, 4)]),
        "node": {"cpu": 1},
        "link": {"bandwidth": 9, "delay": 1},
    }
    vnfs = {name: {"cpu": 1, "position": at} for at, name in enumerate("ABC", 1)}
    slices = {"three": {"vnfs": vnfs, "ingress_bandwidth": 1}}
    env = make({"network": network, "slices": slices, "arrivals": {"count": 1}}, lookahead=True)
    env.reset(seed=0)
    seen = env.step(1)[0]
    assert column(env, seen, "nodes", "can_finish").tolist() == [0, 0, 1, 1, 1]
    assert column(env, seen, "nodes", "even_extra")[0] < 1


def test_the_columns_are_the_same_for_every_problem_and_hide_lifetimes():
    assert len({repr(make(each).observation_layout.features) for each in MIXED}) == 1
    env = make(short(count=400, lifetimes="hidden"), lookahead=True)
    seen = [env.reset(seed=0)[0], *(env.step(0)[0] for _ in range(20))]
    assert len({float(column(env, each, "request", "stay")) for each in seen}) == 1


def test_a_function_that_reads_its_sizes_plays_any_problem():
    def roomiest(observation, mask, env):
        first = 1 + len(observation["configurations"])
        if not mask[first:].any():
            return mask.nonzero()[0][-1]
        return first + np.where(mask[first:], observation["nodes"][:, 0], -1).argmax()

    env = make(MIXED)
    for seed in range(4):
        seen, info = env.reset(seed=seed)
        while "metrics" not in info:
            seen, _, _, _, info = env.step(roomiest(seen, env.action_masks(), env))
        alone = run_episode(FunctionAgent(roomiest, observation="graph"), env.scenario, seed)
        assert alone.decisions == env.episode().decisions
        assert alone.metrics["accepted"] > 0


def test_what_cannot_be_padded_is_refused():
    with pytest.raises(InputError, match="observation='graph'"):
        gym.make("FlexSlice-v0", scenario=MIXED)
    with pytest.raises(InputError, match="empty list"):
        make([])
    with pytest.raises(InputError, match="larger than this env"):
        make("abilene").reset(options={"scenario": "cost266"})
