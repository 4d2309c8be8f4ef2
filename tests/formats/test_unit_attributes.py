"""Topologies whose units stand in attributes, or in columns, of their own."""

import json

import networkx as nx
import pytest

from slice_gym import ScenarioError, load_network
from tests.support.commands import ROOT

FILES = ROOT / "tests/data/files"


def links(source, **options):
    network = load_network(source, {"cpu": 8}, **options)
    return [number for link in network.links for number in (link.bandwidth, link.delay)]


def pair(node=(), link=(), **whole):
    graph = nx.Graph(**whole)
    graph.add_nodes_from("ab", **dict(node))
    graph.add_edge("a", "b", **dict(link))
    return graph


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("units-in-attribute.gml", [0.2, 0.004, 40, 0.06, 2000, 0.45]),
        ("units-in-column.csv", [0.2, 0, 2000, 0]),
    ],
)
def test_each_link_has_its_own_unit(name, right):
    assert links(FILES / name) == pytest.approx(right)


@pytest.mark.parametrize("key", ["bwUnit", "BW_UNITS", "unit of bw", "capacity_unit", "bw uom"])
def test_a_unit_is_found_under_any_spelling(key):
    assert links(pair(link={"bw": 200, key: "Mbps"})) == [0.2, 0]


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_graphml,
        lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges="edges"))),
    ],
    ids=["gml", "graphml", "json"],
)
def test_a_graphs_units_hold_where_a_link_has_none(write, tmp_path):
    graph = pair(link={"capacity": 200, "delay": 5}, capacity_unit="Mbps", delay_unit="us")
    graph.add_edge("b", "c", capacity=3, capacityUnit="Gbps", delay=7)
    write(graph, tmp_path / "net")
    assert links(tmp_path / "net") == links(graph) == pytest.approx([0.2, 0.005, 3, 0.007])


def test_a_nodes_unit_is_its_files_alone(tmp_path):
    node = {"cpu": 500, "cpuUnits": "millicores", "storage": 512, "storage_unit": "MB"}
    (tmp_path / "nodes.csv").write_text("node,cpu,storage,storage unit\nb,4,2,TB\n")
    network = load_network(pair(node, {"bw": 1}), nodes=tmp_path / "nodes.csv")
    assert [own.capacity for own in network.nodes] == [(0.5, 0.512), (4, 2000)]


def test_an_unknown_unit_is_refused_on_a_link_and_named_on_a_node():
    graph = pair({"cpu": 900, "cpuUnits": "MIPS"}, {"bw": 1, "bwUnits": "slots"})
    with pytest.raises(ScenarioError, match="unit 'slots'"):
        load_network(graph)
    network = load_network(graph, link={"bandwidth": 5}, override=True)
    assert network.nodes[0].capacity == (900,)
    assert "cpu is in MIPS, which was not converted." in network.notes
