from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.literal import Books
from slice_gym import State, load_scenario
from slice_gym.core.graph import build_graph
from slice_gym.core.ledger import new_ledger
from slice_gym.core.partial import extend, mark_free_hosts, retract
from slice_gym.core.router import grow_fewest_hops, new_tree
from slice_gym.core.simulator import Simulator
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.amounts import to_units
from tests.support.instances import line
from tests.support.playing import legal_action


@settings(max_examples=settings().max_examples // 10)
@given(st.integers(0, 2**31), st.sampled_from(["waxman-30", "fat-tree-4"]), st.integers(1, 6))
def test_a_search_from_both_ends_finds_the_routers_route(seed, topology, bandwidth):
    options = {"node": {"cpu": 1}, "link": {"bandwidth": [1, 9]}, "override": True, "seed": seed}
    scenario = load_scenario(line() | {"network": {"topology": topology, **options}})
    state, books = State(Simulator(scenario)), Books(scenario.network)
    for ends in product(range(30), repeat=2):
        assert state.route(*ends, bandwidth) == books._fewest_hops(*ends, bandwidth, 1)


@settings(max_examples=settings().max_examples // 10)
@given(st.integers(0, 2**31), st.sampled_from([20, 64, 70]), st.integers(1, 9), st.integers(1, 4))
def test_sets_of_bits_grow_the_plain_tree(seed, nodes, bandwidth, most_hops):
    options = {"node": {"cpu": 1}, "link": {"bandwidth": [1, 9]}, "override": True, "seed": seed}
    topology = nx.connected_watts_strogatz_graph(nodes, 8, 0.5, seed=seed)
    network = load_scenario(line() | {"network": {"topology": topology, **options}}).network
    dense, plain = build_graph(network), build_graph(network)
    plain.neighbour_bits = plain.neighbour_bits[:0]
    assert len(dense.neighbour_bits) == nodes
    for source in range(nodes):
        grown = []
        for graph in (dense, plain):
            tree = new_tree(nodes)
            grow_fewest_hops(tree, new_ledger(graph), source, to_units(bandwidth), most_hops)
            order = tree.order[: tree.size]
            grown.append([part.tolist() for part in (order, tree.hops, tree.via[order[1:]])])
        assert grown[0] == grown[1]


@pytest.mark.parametrize("duplex", ["shared", "full"])
def test_a_graphs_mask_is_where_its_routes_can_be_booked(duplex):
    network = {"duplex": duplex, "link": {"bandwidth": [20, 60]}}
    env = FlexSliceEnv({"base": "vne-wx100", "network": network, "arrivals": {"count": 60}})
    episode, rng, blocked = env.stepper.simulator.episode, np.random.default_rng(0), 0
    partial, info = episode.partial, env.reset(seed=0)[1]
    while "metrics" not in info:
        if env.stepper.placed:
            mark_free_hosts(partial, hosts := episode.spare_flags)
            start, stop = partial.demand.first_link[0, env.stepper.placed :][:2]
            for tree in episode.routes.trees[: stop - start]:
                hosts &= tree.hops >= 0
            for node in np.flatnonzero(hosts).tolist():
                if fits := extend(partial, episode.routes, node):
                    retract(partial)
                assert fits == episode.is_legal[node]
                blocked += not fits
        info = env.step(legal_action(env.action_space, info["action_mask"], rng))[-1]
    assert blocked > 20
