import gzip
import pickle

import networkx as nx
import pytest

from slice_gym import ScenarioError, load_network, load_scenario
from tests.support import samples

TRIANGLE = {"AB": 10, "BC": 2.5, "AC": 40}


@pytest.fixture
def load(tmp_path):
    def load(content, node={"cpu": 1}, **options):  # noqa: B006
        path = tmp_path / "net.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_network(path, node, **options)

    return load


def bandwidths(network):
    names = [node.name for node in network.nodes]
    return {
        "".join(sorted((names[link.source], names[link.target]))): link.bandwidth
        for link in network.links
    }


@pytest.mark.parametrize("encoding", samples.ENCODINGS)
@pytest.mark.parametrize("name", samples.TOPOLOGIES)
def test_every_format_is_told_by_content_however_it_was_saved(load, name, encoding):
    assert bandwidths(load(samples.ENCODINGS[encoding](samples.TOPOLOGIES[name]))) == TRIANGLE


@pytest.mark.parametrize(
    "text",
    [
        "Source;Target;Bandwidth\nA;B;1e1\nB;C;2,5\n;;\nC;A;40\n",
        "sep=;\nOur backbone, 2026\nFROM;TO;BW\nA;B;10\nB;C;2,5\nC;A;40\n",
        'Our backbone,,\n,,\nsrc,dst,capacity\nA,B,10\nB,C,"2,5"\nC,A,40,\n',
        "link_id\tnode_a\tnode_b\tlength_km\tbandwidth "
        "(Mbps)\n1\tA\tB\t5\t10000\n2\tB\tC\t5\t2500\n3\tC\tA\t5\t40000\n",
        "from,to,bandwidthMbps\nA,B,10000\nB,C,2500\nC,A,5 GBps\n",
        "from,to,bw (MB/s)\nA,B,1250\nB,C,312.5\nC,A,5000\n",
        "3\n3\nsource target bw\nA B 10\nB  C 2,5\nC A 40\n",
        "# from to bandwidth\nA B 10\n# B's \"uplink\nB C 2.5\nC A 40\n",
        "bandwidth, target, source\n10 Gbps, B, A\n2500 Mbit/s, C, B\n40, A, C\n",
        ",node,node,bandwidth\n0,A,B,4\n1,B,C,2.5\n2,C,A,40\n3,B,A,6\n4,A,A,1\n",
        "source,target,bw\nA,B,10\nB,A,12\nB,C,2.5\nC,B,2.5\nC,A,41\nA,C,40\n",
    ],
)
def test_link_tables_as_people_write_them(load, text):
    assert bandwidths(load(text)) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("a,b\nb,c\n", "ab bc"),
        ("NO,NA\nNA,007\n", "NANO 007NA"),
        ("node1 node2\nnode2 node3\n", "node1node2 node2node3"),
        ("source,a\na,sink\n", "asource asink"),
        ("3 2\n1 2\n2 3\n", "12 23"),
        ("1 2\n2 3\n3 1\n", "12 23 13"),
        ("1 2 100\n2 3 100\n3 1 100\n", "12 23 13"),
        ("# title\n3\n2\n1 2 7\n2 3 1\n", "12 23"),
        ("1 1 2 50\n2 2 3 50\n3 3 1 50\n", "12 23 13"),
        ("u,v\n1,2\n2,3\n", "12 23"),
        ("u v\nv w\n", "uv vw"),
        ("src_idx,dst_idx\nx,y\n", "xy"),
        ("NSFNET topology\n4 nodes\n1 2\n2 3\n3 4\n", "12 23 34"),
        ("% sym unweighted\n#1 3\nA -- B # main\nB -> C\n", "AB BC"),
        ("3 2\n1 2\n2 1\n2 3\n3 2\n", "12 23"),
        ("1,2.0\n2,3.000e+00\n", "12 23"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "01 12"),
        ("x,0,1,0\ny,1,0,1\nz,0,1,0\n", "xy yz"),
        ("3 2\n0 1 0\n1 0 1\n0 1 0\n", "01 12"),
        ("L1 a b\nL2 b c\n", "ab bc"),
        ("1,hub,x\n2,hub,y\n", "hubx huby"),
        ("Three towns of the north\nx y\ny z\n", "xy yz"),
        ("New York,Boston\nBoston,Salem\n", "BostonNew_York BostonSalem"),
        ("0 1 0\n1 0 1\n0 1 0\n", "01 12"),
        ("3\n0,1,1\n0,0,0\n0,0,0\n", "01 02"),
        ("x y z\n0 1 0\n1 0 1\n0 1 0\n", "xy yz"),
        (",1,2,3\n1,,5,\n2,5,,7\n3,,7,\n", "12 23"),
    ],
)
def test_tables_without_names_give_links_and_never_a_bandwidth(load, text, links):
    assert bandwidths(load(text, link={"bandwidth": 25})) == {
        link.replace("_", " "): 25 for link in links.split()
    }


def test_the_user_can_name_what_a_table_leaves_open(load):
    assert bandwidths(load(samples.MATRIX, matrix="bandwidth")) == TRIANGLE
    assert (
        bandwidths(load("A B 10\nB C 2.5\nC A 40", columns=["source", "target", "bandwidth"]))
        == TRIANGLE
    )
    assert (
        load("A B 1000", link={"bandwidth": 1}, columns=["source", "target", "length"])
        .links[0]
        .delay
        == 5
    )
    assert bandwidths(load("source,target,bw\nA,B,4\nB,A,6", directed=True)) == {"AB": 4}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("source;target;bw\nA;B;1.000\n", "line 2.*thousands separator"),
        ('source,target,bw\nA,B,"1,250"\n', "line 2.*thousands separator"),
        ("source,target,bw\nA,B,2,5\n", "line 2 has 4 cells"),
        ("source,target,bw\nA,B,-1\n", "link A - B: line 2: bw is -1"),
        ("source,target,bw\nA,B,nan\n", "bw is nan"),
        ("source,target,bw\nA,B,fast\n", "line 2: bw is 'fast'"),
        ("source,target,bw\nA,B,1\nC\n", "line 3.*lacks a source or a target"),
        ("source,target,bw,capacity\nA,B,1,2\n", "two different values for its bandwidth"),
        ("source,target,bw\nParis,Lyon,1\nparis,Nice,1\n", "letter case"),
        ("source,target,length\nA,B,100\n", "states no bandwidth for 1 of its 1 links"),
        ("A B 100\n", "states no bandwidth.*set columns"),
        ("1 2 3\n2 3 1\n3 1 2\n4 1 3\n", "link ids or nodes"),
        ("14\n22\n1 2 5\n2 3 5\n", "announces 14 nodes and 22 links"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "never declares"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "twice"),
        (samples.GML[:-4], "ends before"),
        (samples.SNDLIB.replace("2500.00", "0.00"), "no bandwidth for 1 of its 3"),
        (b"PK\x03\x04", "spreadsheet"),
        ("  \n", "empty"),
        ("5 9\n1 2\n2 3\n3 4\n4 5\n", "announces 5 nodes and 9 links"),
        ("1 2\n2 3 10\n3 4 10\n", "announces 1 nodes"),
        ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n", "not square"),
        ("0\n7 0\n3 9 0\n", "not square"),
        ("A,B\nC,D,5\nD,E,5\n", "line 1 has 2 cells, and line 2 has 3"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "a Pajek file.*slice-gym reads GML"),
        ("Oslo 16\nBergen 8\nBodø 4\n", "a table of nodes"),
        (pickle.dumps(nx.path_graph(3)), "pickle.*never loaded"),
        (gzip.compress(pickle.dumps({}, 0), mtime=0), "pickle.*never loaded"),
        (gzip.compress(samples.CSV.encode(), mtime=0)[:-9], "damaged gzip"),
        ("(1,2)\n(2,3)\n", "bracket"),
        ("source\ttarget\tbw\nA\tB\t2.500\n", "thousands separator"),
        ("target,bw,length\nB,1,2\n", "lacks a source or a target column"),
        ("Genève,Zürich\n".encode() + b"K\xf6ln,Bonn\n", "mixes UTF-8"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(load, text, complaint):
    with pytest.raises(ScenarioError, match=rf"net\.dat: .*({complaint})"):
        load(text)


QUIRKY = """graph [
  node [ id 0 label "São Paulo" cpu 4 ]  node [ id 1 label "None" ]  node [ id 2 label "None" ]
  node [ id 3 label "K&#246;ln" ]  node [ id 4 ]
  edge [ source 0 target 1 bw 3 ]  edge [ source 1 target 0 bw 4 ]  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]  edge [ source 1 target 2 ]  edge [ source 3 target 3 ]
]"""


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_quirky_file_loads_and_says_what_was_done(load, encoding, caplog):
    network = load(QUIRKY.encode(encoding), link={"bandwidth": 25})
    assert [node.name for node in network.nodes] == ["São Paulo", "None #1", "None #2", "Köln", "4"]
    assert [node.capacity for node in network.nodes] == [(4,), (1,), (1,), (1,), (1,)]
    assert [link.bandwidth for link in network.links] == [7, 25]
    for said in (
        "1 labels are repeats",
        "1 self loops",
        "3 parallel links",
        "3 components",
        "1 take your default",
    ):
        assert said in caplog.text
    assert ("Windows-1252" in " ".join(network.notes)) == (encoding == "cp1252")


def test_capacities_can_be_overridden_or_drawn(load):
    assert set(bandwidths(load(samples.CSV, link={"bandwidth": 7}, override=True)).values()) == {7}
    drawn = [
        load_network("waxman-30", {"cpu": (4, 6)}, {"bandwidth": (0.5, 1)}, seed=seed)
        for seed in (1, 1, 2)
    ]
    assert drawn[0] == drawn[1] != drawn[2]
    assert {node.capacity[0] for node in drawn[0].nodes} == {4, 5, 6}
    assert all(0.5 <= link.bandwidth <= 1 for link in drawn[0].links)
    assert nx.is_connected(drawn[0].to_networkx())


def test_a_node_capacity_is_never_invented(load):
    with pytest.raises(ScenarioError, match="no node capacity"):
        load(samples.CSV, node=None)


def test_delay_comes_from_the_file_then_length_then_coordinates(load):
    assert [link.delay for link in load(samples.BRITE).links] == [2, 3, 2.7]
    assert [link.delay for link in load(samples.SNDLIB).links] == pytest.approx(
        [71.47 * 0.005, 0, 0], abs=1e-4
    )


@pytest.mark.parametrize(
    ("name", "nodes", "links"),
    [("abilene", 12, 15), ("cost266", 37, 57), ("fat-tree-2", 18, 20), ("fat-tree-6", 99, 162)],
)
def test_built_in_networks_have_the_papers_size_and_survive_networkx(name, nodes, links):
    network = load_scenario(name).network
    assert (len(network.nodes), network.to_networkx().number_of_edges()) == (nodes, links)
    again = load_network(network.to_networkx())
    assert (again.nodes, set(again.links)) == (network.nodes, set(network.links))


def test_topohub_names():
    network = load_network("TopoZoo/abilene", {"cpu": 1}, {"bandwidth": 1})
    assert (len(network.nodes), network.notes) == (11, ())
    with pytest.raises(ScenarioError, match="Did you mean 'sndlib/germany50'"):
        load_network("sndlib/germany5")
    with pytest.raises(FileNotFoundError, match=r"nowhere\.gml"):
        load_network("nowhere.gml")
