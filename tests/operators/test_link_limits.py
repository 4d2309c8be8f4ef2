"""A delay limit on each virtual link, and the radio splits that rest on those."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments import literal
from slice_gym import EmbeddingError, load_episode, load_network, load_scenario, run_episode
from slice_gym.baselines import ILP, Planner, upper_bound
from slice_gym.env.single import FlexSliceEnv
from tests.support import exhaustive
from tests.support.commands import cli
from tests.support.instances import limited_scenarios, line, short
from tests.support.playing import legal_action, rollout

MESH = {"size": [2, 5], "link_probability": 0.6, "node": {"cpu": [0, 2]}, "bandwidth": [0, 9]}
MESHES = short(count=40, scale=[0.5, 2]) | {
    "slices": {"mesh": {"random_graph": MESH | {"max_delay": [3, 12]}}}
}


def check_masks(scenario, seed):
    env, books, rng = (
        FlexSliceEnv(scenario),
        literal.Books(scenario.network),
        np.random.default_rng(seed),
    )
    env.reset(seed=seed)
    first = 1 + scenario.most_configurations
    while request := env.request:
        books.advance_to(request.arrival)
        chosen, steps, legal = int(rng.integers(len(request.configurations))), [], {}
        observation, _, _, _, info = env.step(1 + chosen)
        while not info["decided"]:
            legal = {first + step.node: step for step in books.legal_steps(request, chosen, steps)}
            assert np.flatnonzero(env.action_masks()).tolist() == [0, *legal]
            assert env.observation_space.contains(observation)
            if action := legal_action(env.action_space, env.action_masks(), rng):
                books.book(request, chosen, len(steps), legal[action], 1)
                steps.append(legal[action])
            observation, _, _, _, info = env.step(action)
        for position, step in enumerate(steps):
            books.book(request, chosen, position, step, -1)
        if info["accepted"]:
            assert env.episode().embeddings[-1] == literal.embedding_of(chosen, steps)
            books.accept(request, env.episode().embeddings[-1])


@settings(max_examples=3 * settings().max_examples)
@given(limited_scenarios(), st.integers(0, 99))
def test_masks_and_routes_equal_brute_force(scenario, seed):
    check_masks(scenario, seed)


@pytest.mark.parametrize("file", [MESHES, short("ran-metro", 150)])
def test_so_they_do_where_limits_or_cells_are_drawn(file):
    check_masks(load_scenario(file), 0)


@settings(max_examples=2 * settings().max_examples)
@given(limited_scenarios(most_nodes=5))
def test_bnb_equals_the_literal_search(scenario):
    assert run_episode("bnb", scenario).embeddings == literal.run(
        literal.BranchAndBound(), scenario
    )


@settings(max_examples=settings().max_examples // 2)
@given(limited_scenarios(most_nodes=4, most_vnfs=3, most_requests=4))
def test_the_ilp_equals_exhaustive_search(scenario):
    for warm_start in (False, True):
        metrics = run_episode(ILP(warm_start=warm_start), scenario).metrics
        assert (metrics["accepted"], metrics["hops"]) == exhaustive.optimum(scenario)


@settings(max_examples=settings().max_examples // 2)
@given(limited_scenarios(most_nodes=5, most_vnfs=3, most_requests=7))
def test_every_policy_keeps_the_limits_and_none_passes_the_bound(scenario):
    best, bound = run_episode(ILP(warm_start=False), scenario).metrics, upper_bound(scenario)
    ranked = [f"{name}:routing={way}" for name in ("beam", "pl") for way in ("router", "ten-paths")]
    for policy in (Planner(moves=300), "random", "bfn", "priced", "prices", "ilp-online", *ranked):
        assert run_episode(policy, scenario).metrics["accepted"] <= best["accepted"] <= bound
    env = FlexSliceEnv(scenario, action_mode="shortlist")
    env.reset(seed=0)
    rollout(env)
    assert env.episode().verify()["accepted"] <= best["accepted"]


def detour(limit):
    """From a to b: one slow hop, or two quick ones."""
    graph = nx.Graph([("a", "b", {"delay": 5}), ("a", "c", {"delay": 1}), ("c", "b", {"delay": 1})])
    vnfs = {"A": {"cpu": 1, "nodes": "a"}, "B": {"cpu": 1, "nodes": "b"}}
    network = {"topology": graph, "node": {"cpu": 9}, "link": {"bandwidth": 9}}
    slices = {"pair": {"vnfs": vnfs, "links": {"A>B": {"bandwidth": 1, "max_delay": limit}}}}
    return {"network": network, "slices": slices, "arrivals": {"count": 1}}


def test_a_limited_link_goes_by_least_delay_and_verify_catches_a_route_over_its_limit():
    assert run_episode("bnb", detour(None)).embeddings[0].routes == ((0, 1),)
    assert run_episode("bnb", detour(1.5)).metrics["rejections"]["delay"] == 1
    record = run_episode("bnb", detour("2000 us")).to_dict()
    assert (record["version"], record["requests"][0]["configurations"][0]["links"]) == (
        4,
        [[0, 1, 1, 2]],
    )
    assert record["embeddings"][0]["routes"] == [[0, 2, 1]]
    record["embeddings"][0]["routes"], record["metrics"] = [[0, 1]], {}
    with pytest.raises(EmbeddingError, match="5 ms are over that link's limit of 2"):
        load_episode(record).verify()


def test_the_planner_finds_a_dear_route_that_keeps_the_limit():
    file = detour(2) | {"arrivals": {"count": 9}}
    file["slices"] = file["slices"] | {
        "hog": {"vnfs": {"A": {"cpu": 5, "nodes": "a"}}, "weight": 0.4}
    }
    scenario = load_scenario(file)
    small = sum(request.slice == "pair" for request in scenario.requests(0))
    assert run_episode("bnb", scenario).metrics["accepted"] < small
    assert run_episode("planner", scenario).metrics["accepted"] == small


def test_a_chains_table_of_bandwidths_takes_limits_too():
    file = line(ingress_bandwidth=None, bandwidth={"FW>DU": {"bandwidth": 1, "max_delay": 0.5}})
    assert run_episode("bnb", file).metrics["accepted"] == 0


def test_a_random_graphs_limits_are_drawn_for_each_link_and_never_scaled():
    limits = [
        ms for r in load_scenario(MESHES).requests(0) for ms in r.configurations[0].max_delays
    ]
    assert set(limits) == set(range(3, 13))


def test_a_virne_data_set_loads_with_its_latencies(tmp_path):
    settings = [{"name": "bw", "type": "resource"}, {"name": "ltc", "type": "latency"}]
    for name, delays in (("p_net", (70, 80)), ("v_net-0", (100,))):
        graph = nx.path_graph(1 + len(delays))
        graph.graph.update(link_attrs_setting=settings, arrival_time=0, lifetime=1)
        nx.set_node_attributes(graph, 5, "cpu")
        for edge, delay in zip(graph.edges, delays, strict=True):
            graph.edges[edge].update(bw=5, ltc=delay)
        nx.write_gml(graph, tmp_path / f"{name}.gml")
    scenario = load_scenario(tmp_path)
    assert [link.delay for link in scenario.network.links] == [70, 80]
    assert scenario.slices[0].configurations[0].max_delays == (100,)
    assert not any("ltc" in note for note in scenario.notes)


@pytest.mark.parametrize(
    ("order", "at_cell", "gbps"),
    [("k1", 2.352, 17.4), ("k2", 3.185, 5.6), ("k3", 4.41, 5.4), ("k4", 4.9, 3)],
)
def test_each_split_takes_placerans_figures_at_the_cell(order, at_cell, gbps):
    file = short("ran-metro", 1) | {"slices": {"embb": {"preset": "embb"}}}
    scenario = load_scenario(file, order)
    env, episode = FlexSliceEnv(scenario), run_episode("bnb", scenario)
    (request,), (embedding,) = episode.requests, episode.embeddings
    of_nodes, of_links = env.state.usage(request, embedding)
    cell = embedding.nodes[0]
    assert (scenario.network.nodes[cell].tier, of_nodes[cell, 0]) == ("cell", at_cell)
    assert of_links[env.link_endpoints[:, 0] == cell].sum() == gbps
    assert of_nodes.sum() == pytest.approx(4.9)
    assert [a == b for a, b in pairwise(embedding.nodes[:3])] == [order > "k2", order > "k3"]


@pytest.mark.parametrize("cells", [1, 2, 5, 8, 24, 101])
def test_a_metro_network_has_its_cells_and_survives_any_one_cut_between_them(cells):
    network = load_network(f"metro-{cells}")
    graph, tiers = network.to_networkx(), [node.tier for node in network.nodes]
    assert (tiers.count("cell"), tiers.count("core")) == (cells, 2)
    assert nx.is_connected(graph)
    assert cells % 4 or cells < 8 or not nx.has_bridges(graph)


def test_ran_metro_is_loaded_and_inspect_shows_its_limits():
    assert 0.6 < run_episode("bnb", "ran-metro").metrics["profit_share"] < 0.85
    shown = cli("inspect", "ran-metro").out
    assert "RU -17.4-> DU within 0.25 ms" in shown
    assert "WARNING" not in shown
