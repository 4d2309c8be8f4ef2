"""Slices as graphs, ranges and random graphs: in scenario files, in records and from Virne."""

import json
from collections import Counter

import gymnasium as gym
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from slice_gym import ScenarioError, load_episode, load_scenario, run_episode
from slice_gym.evaluation.inspection import scenario_facts
from tests.support.commands import cli
from tests.support.instances import line, scenarios, short
from tests.support.playing import rollout

ABC = {name: {"cpu": 0.5} for name in "ABC"}
IN_ORDER = {name: {"cpu": 0.5, "position": index} for index, name in enumerate("ABC", 1)}
MESH = {"size": [1, 5], "link_probability": 0.5, "node": {"cpu": [0, 1]}, "bandwidth": [0.5, 3]}
DRAWN = {
    "flow": {
        "colocate": True,
        "vnfs": {
            "IN": {"endpoint": True, "position": 1, "nodes": "random"},
            "FW": {"cpu": [1, 4], "processing_delay": 2, "traffic_ratio": 0.3},
            "NAT": {"storage": [0.5, 2]},
        },
        "ingress_bandwidth": [1, 5],
        "max_delay": 9,
    },
    "shapes": {
        "vnfs": ABC,
        "configurations": [
            {"links": {"A>B": [1, 9], "B>C": 4}},
            {"links": {"A>B": [1, 9], "A>C": 1, "C>B": 1}, "vnfs": {"C": {"cpu": [0, 2]}}},
        ],
    },
    "mesh": {"random_graph": MESH},
}


def file(count=3, **kind):
    return line(count) | {"slices": {"s": kind}}


def shape(**kind):
    """Return the first configuration's order, and its links, by name."""
    (loaded,) = load_scenario(file(**kind)).slices
    names = [loaded.vnfs[vnf].name for vnf in loaded.configurations[0].order]
    return "".join(names), [f"{names[a]}>{names[b]}" for a, b, _ in loaded.configurations[0].links]


@pytest.mark.parametrize(
    ("kind", "order"),
    [
        ({"links": {"A>B": 1, "B>C": 2, "C>A": 0}}, "BCA"),
        ({"links": {"A>B": 1, "A>C": 1}}, "ABC"),
        ({"links": {"C>B": 0, "C>A": 0}}, "ACB"),
        ({"links": {"A>B": 1, "B>C": 2}, "order": ["C", "A", "B"]}, "CAB"),
        ({"links": {"A>B": 1, "B>C": 2}, "vnfs": ABC | {"A": {"position": 1}}}, "ABC"),
    ],
)
def test_vnfs_are_placed_by_their_bandwidth_unless_told(kind, order):
    assert shape(**{"vnfs": ABC} | kind) == (order, list(kind["links"]))


def test_a_chain_is_the_same_however_it_is_written():
    pairs = {"A>B": 1, "B>C": 2}
    by_links, by_pairs = (file(vnfs=IN_ORDER, **{key: pairs}) for key in ("links", "bandwidth"))
    assert load_scenario(by_links).fingerprint == load_scenario(by_pairs).fingerprint


@pytest.mark.parametrize("stray", ["A>C", "C>A", "B>A"])
def test_a_stated_pair_is_never_dropped(stray, caplog):
    pairs = {"A>B": 1, "B>C": 1, stray: 500}
    assert shape(vnfs=IN_ORDER, bandwidth=pairs)[1] == list(pairs)
    assert stray in caplog.text
    assert run_episode("bnb", file(vnfs=IN_ORDER, bandwidth=pairs)).metrics["accepted"] == 0


def test_pairs_for_an_order_that_is_ruled_out_are_named_and_not_routed(caplog):
    pairs = {"A>B": 1, "B>C": 1, "A>C": 1, "C>B": 1}
    assert shape(vnfs=IN_ORDER, bandwidth=pairs)[1] == ["A>B", "B>C"]
    assert "rules out: A>C, C>B" in caplog.text


def test_endpoints_may_draw_one_node(caplog):
    ends = {"IN": {"position": 1, "nodes": "random"}, "OUT": {"position": 3, "nodes": "random"}}
    for endpoint in (False, True):
        vnfs = {name: vnf | {"endpoint": endpoint} for name, vnf in ends.items()} | {"FW": {}}
        metrics = run_episode("bnb", file(50, vnfs=vnfs, ingress_bandwidth=0.01)).metrics
        assert (metrics["accepted"] == 50) == endpoint
    assert caplog.text.count("IN and OUT may draw the same node") == 1


def test_revenue_takes_the_smallest_configuration_and_cost_the_chosen_one():
    small = {"links": {"A>B": 3, "B>C": 3}, "vnfs": {"B": {"cpu": 0}}}
    large = {"links": {"A>B": 3, "B>C": 2}, "vnfs": {"B": {"cpu": 2}}}
    scenario = load_scenario(file(1, vnfs=ABC, configurations=[small, large]), order="k2")
    record = run_episode("bnb", scenario).to_dict()
    for metrics in (record["metrics"], run_episode("bnb", record).metrics):
        assert (metrics["revenue"], metrics["cost"], metrics["revenue_to_cost"]) == (7, 8, 7 / 8)


def test_ranges_are_drawn_for_each_request():
    requests = list(
        load_scenario(short(count=4000) | {"slices": {"flow": DRAWN["flow"]}}).requests(0)
    )
    scales = load_scenario(short(count=4000)).requests(0).scale
    cpus = Counter(r.vnfs[1].demand[0] / scale for r, scale in zip(requests, scales, strict=True))
    assert sorted(cpus) == [1, 2, 3, 4]
    assert min(cpus.values()) > 900
    assert len({request.vnfs[2].demand for request in requests}) > 3900
    for request in requests:
        first, second = request.configurations[0].bandwidth
        assert second == pytest.approx(0.3 * first)


def test_random_graphs_are_connected_and_follow_their_distribution():
    requests = list(load_scenario(file(5000, random_graph=MESH)).requests(0))
    sizes, triangles = Counter(len(request.vnfs) for request in requests), []
    assert sorted(sizes) == [1, 2, 3, 4, 5]
    assert min(sizes.values()) > 900
    for request in requests:
        graph = nx.empty_graph(len(request.vnfs))
        graph.add_weighted_edges_from(request.configurations[0].links)
        assert nx.is_connected(graph)
        around = [degree for _, degree in graph.degree(weight="weight")]
        assert around[0] == pytest.approx(max(around))
        triangles += [len(graph.edges) == 3] * (len(graph) == 3)
    assert np.mean(triangles) == pytest.approx(1 / 4, abs=0.04)


@pytest.mark.parametrize("mode", ["vnf", "slice", "admission"])
def test_the_core_draws_what_the_model_does(mode):
    """A record has the model's amounts as plain slices, so it must play alike."""
    env = gym.make("FlexSlice-v0", scenario=short(count=80) | {"slices": DRAWN}, action_mode=mode)
    env.reset(seed=3)
    steps, episode = rollout(env), env.unwrapped.episode()
    assert all(step[0] in env.observation_space for step in steps)
    assert episode.verify()["accepted"] > 0
    for policy in ("bnb", "bfn:ties=first"):
        drawn = run_episode(policy, env.unwrapped.scenario, 3)
        replayed = run_episode(policy, json.loads(json.dumps(drawn.to_dict())))
        assert replayed.embeddings == drawn.embeddings
        assert replayed.metrics["revenue"] == pytest.approx(drawn.metrics["revenue"])


@given(scenarios())
def test_a_record_reads_back_whole_in_the_oldest_version_that_holds_it(scenario):
    record = json.loads(json.dumps(run_episode("bfn", scenario).to_dict()))
    again = load_episode(record)
    again.verify()
    assert again.to_dict()["requests"] == record["requests"]
    text = json.dumps(record["requests"])
    is_new = any(key in text for key in ("links", "colocate", "endpoint", "processing_delay"))
    has_own_demands = any("vnfs" in o for r in record["requests"] for o in r["configurations"])
    assert record["version"] == 1 + (is_new or has_own_demands)


@pytest.mark.parametrize(
    ("kind", "complaint"),
    [
        ({"links": {"A>B": 1, "B>D": 1}}, r"s\.links names 'D'"),
        ({"links": {"A>B": 1, "B>C": 1, "C>C": 1}}, "links C to itself"),
        ({"links": {"A>B": 1}}, "disconnected: no links lead between . and C"),
        ({"links": {"A>B": [5, 1], "B>C": 1}}, r"links\.A>B is \[5.0, 1.0\].*\[low, high\]"),
        ({"links": {"A>B": 1, "A>C": 1}, "max_delay": 5}, "only a chain can have a max_delay"),
        (
            {"links": {"A>B": 1, "B>C": 1}, "ingress_bandwidth": 1},
            "both ingress_bandwidth and links",
        ),
        ({"links": {"A>B": 1, "B>C": 1}, "order": ["A", "B"]}, "order does not match"),
        ({"links": {"A>B": 1, "B>C": 1}, "before": [["A", "C"]]}, "Use order"),
        ({"configurations": [{"links": {"A>B": 1}, "vnfs": {"D": {}}}]}, r"\[0\]\.vnfs names 'D'"),
        ({"links": ["A>B", "B>C"]}, "as in {A>B: 10"),
        ({"links": {"A-B": 1}}, "as A>B"),
        ({"configurations": []}, "configurations is empty"),
        ({"random_graph": MESH}, "vnfs has no effect beside random_graph"),
        ({"vnfs": None, "random_graph": MESH | {"size": [2, 33]}}, "33 VNFs, over the limit of 32"),
        ({"vnfs": None, "random_graph": MESH | {"size": [5, 2]}}, r"size is \[5.0, 2.0\]"),
        ({"vnfs": None, "random_graph": MESH | {"link_probability": 0.01}}, "connects under"),
        ({"vnfs": None, "random_graph": MESH | {"node": {"gpu": [0, 1]}}}, "asks for 'gpu'"),
        (
            {
                "vnfs": {f"V{i}": {} for i in range(24)},
                "links": {f"V{a}>V{b}": 1 for a in range(24) for b in range(24) if a != b},
            },
            "552 links, over the limit of 500",
        ),
    ],
)
def test_a_bad_graph_is_refused_by_name(kind, complaint):
    written = {key: value for key, value in ({"vnfs": ABC} | kind).items() if value is not None}
    with pytest.raises(ScenarioError, match=complaint):
        load_scenario(file(**written))


def test_inspect_shows_shapes_and_ranges(tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(short() | {"slices": DRAWN}))
    out = cli("inspect", tmp_path / "s.json").out
    for line_part in (
        "cpu 1 to 4",
        "endpoint",
        "A -1 to 9-> B, A -1-> C",
        "with C: cpu 0 to 2",
        "of 1 to 5 VNFs",
    ):
        assert line_part in out


@pytest.mark.parametrize(
    ("changes", "fits"), [({}, True), ({"size": 4}, False), ({"node": {"cpu": [3, 9]}}, False)]
)
def test_inspect_knows_a_random_graph_that_cannot_fit(changes, fits):
    facts = scenario_facts(load_scenario(file(random_graph=MESH | changes)))
    assert facts["slices"][0]["never_fits"] != fits


def test_a_virne_data_set_loads(tmp_path):
    def write(path, graph, **attributes):
        graph.graph |= attributes | {
            "node_attrs_setting": [{"name": name, "type": "resource"} for name in ("cpu", "gpu")],
            "link_attrs_setting": [{"name": "bw", "type": "resource"}],
        }
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        nx.write_gml(graph, tmp_path / path)

    def graph(shape, cpu, bw):
        nx.set_node_attributes(shape, cpu, "cpu")
        nx.set_node_attributes(shape, 1, "gpu")
        nx.set_edge_attributes(shape, bw, "bw")
        return shape

    write("p_net/p_net.gml", graph(nx.cycle_graph(4), 50, 60))
    with pytest.raises(ScenarioError, match="0 sets of v_net"):
        load_scenario(tmp_path)
    write("v/v_nets/v_net-00000.gml", graph(nx.star_graph(2), 7, 9), arrival_time=5.0, lifetime=2.5)
    write("v/v_nets/v_net-00001.gml", graph(nx.path_graph(2), 3, 4), arrival_time=1.0, lifetime=8.0)
    scenario = load_scenario(tmp_path)
    network, (first, second) = scenario.network, scenario.requests(0)
    assert (network.duplex, network.nodes[0].capacity, network.links[0].bandwidth) == (
        "shared",
        (50, 1),
        60,
    )
    assert (first.arrival, first.lifetime, second.vnfs[0].demand) == (1, 8, (7, 1))
    assert second.configurations[0].links == ((0, 1, 9), (0, 2, 9))
    write("v/v_nets/v_net-00002.gml", graph(nx.path_graph(2), 3, 4), arrival_time=1.0)
    with pytest.raises(ScenarioError, match=r"v_net-00002\.gml: lifetime"):
        load_scenario(tmp_path)
