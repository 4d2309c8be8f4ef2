"""Files as other simulators write them, and the options that say what they mean."""

import pytest

from slice_gym import ScenarioError, load_network, load_scenario
from tests.support.commands import ROOT
from tests.support.writers import workbook

FILES = ROOT / "tests/data/files"
DEEPCOORD = {"cpu": "NodeCap", "bandwidth": "LinkFwdCap", "delay": "LinkDelay"}


def load(name, **options):
    return load_network(FILES / name, {"cpu": 8}, {"bandwidth": 25}, **options)


def cpus(network):
    return [node.capacity[0] for node in network.nodes]


@pytest.mark.parametrize(
    ("name", "cpu", "bandwidth", "delay"),
    [
        ("nodes-then-links.txt", [8] * 4, [25] * 3, [0] * 3),
        ("sections.graph", [8] * 3, [4, 1], [0.3, 0.5]),
        ("matrix-zero-corner.csv", [8] * 4, [25] * 4, [0] * 4),
        ("commas-in-names.intra", [8] * 3, [25] * 2, [0] * 2),
        ("more-resources.gml", [60, 80], [75], [0]),
        ("two-bandwidths.gml", [60, 80], [75], [0]),
        ("links-unit-column.csv", [8] * 3, [0.1, 10], [0, 0]),
        ("links-speed.csv", [8] * 3, [10, 100], [1, 2]),
        ("links-comment-units.csv", [8] * 3, [0.1, 0.01], [0.5, 0.2]),
        ("nul-after-model.brite", [8] * 3, [0.25, 1], [1.67] * 2),
        (
            "capacities-then-links.txt",
            [50.5 + step for step in range(12)],
            [70.25 + step for step in range(11)],
            [0] * 11,
        ),
        ("gt-itm.alt", [8] * 3, [25] * 2, [5 * 0.005] * 2),
        ("links.dot", [8] * 3, [4, 2], [0, 0]),
        ("named-ends.json", [4, 4], [25], [2]),
    ],
)
def test_each_file_gives_its_network(name, cpu, bandwidth, delay):
    network = load(name)
    assert cpus(network) == cpu
    assert [link.bandwidth for link in network.links] == pytest.approx(bandwidth)
    assert [link.delay for link in network.links] == pytest.approx(delay)


@pytest.mark.parametrize(
    ("name", "kind"), [("node-block.txt", "two tables"), ("node-table.csv", "a table of nodes")]
)
def test_what_is_no_link_table_is_named(name, kind):
    with pytest.raises(ScenarioError, match=f"{name}: looks like {kind}.*slice-gym reads GML"):
        load(name)


@pytest.mark.parametrize(
    ("name", "unread"),
    [
        ("other-attribute-names.graphml", DEEPCOORD.values()),
        ("more-resources.gml", ["gpu", "ram"]),
        ("two-bandwidths.gml", ["linkspeedraw"]),
        ("nodes-then-links.txt", ["weight"]),
    ],
)
def test_every_unread_number_is_named(name, unread):
    notes = " ".join(load(name).notes)
    assert all(f"'{attribute}'" in notes for attribute in unread)


def test_attributes_map_any_name():
    network = load("other-attribute-names.graphml", attributes=DEEPCOORD)
    assert (cpus(network), network.links[0].bandwidth, network.links[0].delay) == ([3, 0], 400, 12)
    assert "ignored" not in " ".join(network.notes)
    with pytest.raises(ScenarioError, match=r"no node has\. Did you mean 'NodeCap'"):
        load("other-attribute-names.graphml", attributes={"cpu": "NodCap"})


def test_an_override_settles_two_bandwidths():
    assert load("two-bandwidths.gml", override=True).links[0].bandwidth == 25


def test_nodes_come_from_a_table_a_sheet_or_a_mapping(tmp_path):
    links = [("from", "to", "bw"), ("Oslo", "Bergen", 1), ("Bergen", "Tromso", 2)]
    sites = {"Oslo": (16, 128), "Bergen": (8, 64), "Tromso": (32, 256)}
    rows = [("site", "cpu", "storage (MB)"), *((n, c, 1000 * s) for n, (c, s) in sites.items())]
    book = tmp_path / "net.xlsx"
    book.write_bytes(workbook(links=links, nodes=rows))
    mapping = {name: {"cpu": cpu, "storage": f"{gb} GB"} for name, (cpu, gb) in sites.items()}
    for nodes in (FILES / "node-table.csv", None, mapping):
        assert {n.name: n.capacity for n in load_network(book, nodes=nodes).nodes} == sites
    with pytest.raises(ScenarioError, match="Did you mean 'Oslo'"):
        load_network(book, nodes={"Olso": {"cpu": 1}})
    (tmp_path / "sites.csv").write_text((FILES / "node-table.csv").read_text())
    (tmp_path / "s.yaml").write_text(
        "network: {topology: net.xlsx, nodes: sites.csv}\n"
        "slices: {v: {preset: video}}\narrivals: {count: 1}"
    )
    assert cpus(load_scenario(tmp_path / "s.yaml").network) == [16, 8, 32]


def test_graphml_keeps_its_labels_directions_and_encoding(tmp_path):
    label = '<node id="{}"><data key="g"><y:ShapeNode><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode>'
    edge = '<edge source="{}" target="{}" directed="1"><data key="bw">{}</data></edge>'
    nodes = "".join(label.format(*pair) + "</data></node>" for pair in enumerate(("Łódź", "Brno")))
    text = (
        '<?xml version="1.0" encoding="ISO-8859-2"?><graphml xmlns:y="y"><graph>'
        f"{nodes}{edge.format(0, 1, 4)}{edge.format(1, 0, 6)}</graph></graphml>"
    )
    (tmp_path / "net.graphml").write_bytes(text.encode("iso-8859-2"))
    network = load(tmp_path / "net.graphml")
    assert [node.name for node in network.nodes] == ["Łódź", "Brno"]
    assert network.links[0].bandwidth == 4


def test_a_drawing_gives_no_delays():
    drawn = "atlanta di-yuan france giul39 india35 newyork norway pioro40 sun ta1 ta2 zib54"
    mapped = "abilene brain cost266 dfn-bwin geant germany50 janos-us nobel-eu pdh polska"
    for name in (*drawn.split(), *mapped.split()):
        network = load_network(f"sndlib/{name}", {"cpu": 1}, {"bandwidth": 1})
        assert ("a drawing's" in " ".join(network.notes)) == (name in drawn.split())
        assert any(link.delay for link in network.links) == (name in mapped.split())


def test_a_header_of_unknown_words_is_no_link(tmp_path):
    (tmp_path / "net.csv").write_text("local,remote\nA,B\nB,C\n")
    with pytest.raises(ScenarioError, match="If that is a header"):
        load(tmp_path / "net.csv")
    ends = {"source": "local", "target": "remote"}
    assert len(load(tmp_path / "net.csv", attributes=ends).links) == 2


def test_a_mapped_name_keeps_its_unit_and_a_skipped_row_is_named(tmp_path):
    (tmp_path / "net.csv").write_text("id,from,to,Max (M),Peak (Mo/s)\n1,A,B,100,1\n#2,B,C,5,1\n")
    network = load(tmp_path / "net.csv", attributes={"bandwidth": "Max (M)"})
    assert network.links[0].bandwidth == 0.1
    assert "skipped as comments: '#2,B,C,5,1'" in " ".join(network.notes)
    with pytest.raises(ScenarioError, match="unit 'Mo/s'"):
        load(tmp_path / "net.csv", attributes={"bandwidth": "Peak (Mo/s)"})


def test_a_formula_without_a_value_is_no_empty_cell(tmp_path):
    (tmp_path / "net.xlsx").write_bytes(workbook(links=[("from", "to", "bw"), ("A", "B", "=2*2")]))
    with pytest.raises(ScenarioError, match="never computed"):
        load(tmp_path / "net.xlsx")
