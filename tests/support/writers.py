"""A network in each file format, written by that format's own rules."""

import io
import json
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st
from openpyxl import Workbook


class Plan(NamedTuple):
    """Each node's cpu, and each link as (source, target, Gbps, ms). Nodes are known by index."""

    cpus: list[int]
    links: list[tuple[int, int, float, float]]

    @property
    def both_ways(self):
        return [link for a, b, *rest in self.links for link in ((a, b, *rest), (b, a, *rest))]


@st.composite
def plans(draw):
    """Connected, as a table of links cannot hold a lone node."""
    count = draw(st.integers(4, 8))
    pairs = {(draw(st.integers(0, node - 1)), node) for node in range(1, count)}
    ends = st.lists(st.integers(0, count - 1), min_size=2, max_size=2, unique=True)
    pairs |= {tuple(sorted(pair)) for pair in draw(st.lists(ends, max_size=6))}
    amounts = st.integers(1, 400).map(lambda quarters: quarters / 4)
    links = [(*pair, draw(amounts), draw(amounts)) for pair in sorted(pairs)]
    return Plan([draw(st.integers(10, 99)) for _ in range(count)], links)


def lines(template, rows):
    return "".join(template.format(*row) + "\n" for row in rows)


def graph(plan):
    found = nx.Graph()
    found.add_nodes_from((f"n{node}", {"cpu": cpu}) for node, cpu in enumerate(plan.cpus))
    for a, b, gbps, ms in plan.links:
        found.add_edge(f"n{a}", f"n{b}", bandwidth=gbps, delay=ms)
    return found


def dot(plan):
    nodes = lines("n{} [cpu={}];", enumerate(plan.cpus))
    return f"graph {{\n{nodes}{lines('n{} -- n{} [bw={}, delay={}];', plan.links)}}}\n"


def repetita(plan):
    edges = [(a, b, int(gbps * 1e6), int(ms * 1e3)) for a, b, gbps, ms in plan.both_ways]
    return (
        f"NODES {len(plan.cpus)}\nlabel x y\n{lines('n{} {} 0.5', enumerate(plan.cpus))}\n"
        f"EDGES {len(edges)}\nlabel src dest weight bw delay\n{lines('e {} {} 1 {} {}', edges)}"
    )


def brite(plan):
    edges = [(i, a, b, ms, gbps * 1e3) for i, (a, b, gbps, ms) in enumerate(plan.links)]
    return (
        f"Topology: ( {len(plan.cpus)} Nodes, {len(edges)} Edges )\nModel ( 1 ): 3 1000 \0\n\n"
        f"Nodes: ({len(plan.cpus)})\n{lines('{} {} 1 1 1 -1 RT_NODE', enumerate(plan.cpus))}\n"
        f"Edges: ({len(edges)}):\n{lines('{} {} {} 9 {} {} -1 -1 E_RT U', edges)}"
    )


def gt_itm(plan):
    edges = [(a, b, ms * 200) for a, b, _, ms in plan.links]
    return (
        f"GRAPH (#nodes #edges id uu vv ww xx yy zz):\n{len(plan.cpus)} {2 * len(edges)} geo(0) 9\n"
        f"\nVERTICES (index name u v w x y z):\n{lines('{0} {0} {1} 5', enumerate(plan.cpus))}\n"
        f"EDGES (from-node to-node length a b):\n{lines('{} {} {:.0f} 0', edges)}"
    )


def sndlib(plan):
    links = [(i, a, b, gbps * 1e3) for i, (a, b, gbps, _) in enumerate(plan.links)]
    return (
        f"?SNDlib native format\nNODES (\n{lines('n{}', enumerate(plan.cpus))})\n"
        f"LINKS (\n{lines('L{} ( n{} n{} ) {} 0 0 0 ( )', links)})\n"
    )


def counted(node_row, link_row):
    return lambda plan: (
        f"{len(plan.cpus)} {len(plan.links)}\n"
        + lines(node_row, enumerate(plan.cpus))
        + lines(link_row, plan.links)
    )


def matrix(plan):
    cells = nx.to_numpy_array(graph(plan), weight=None).astype(int)
    return "".join(" ".join(map(str, row)) + "\n" for row in cells)


def workbook(**sheets):
    book, data = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


HEADER = ("from", "to", "bandwidth", "delay")
ALL = "cpu bandwidth delay"
# By a file's name: its writer, and the quantities that the format holds.
FORMATS = {
    "net.gml": (lambda plan: "\n".join(nx.generate_gml(graph(plan))), ALL),
    "net.graphml": (lambda plan: "\n".join(nx.generate_graphml(graph(plan))), ALL),
    "net.json": (lambda plan: json.dumps(nx.node_link_data(graph(plan), edges="links")), ALL),
    "net.dot": (dot, ALL),
    "net.graph": (repetita, "bandwidth delay"),
    "net.brite": (brite, "bandwidth delay"),
    "net.alt": (gt_itm, "delay"),
    "sndlib.txt": (sndlib, "bandwidth"),
    "inet.txt": (counted("{0}\t{1}\t{1}", "{}\t{}\t77"), ""),
    "classic.txt": (counted("{1}", "{} {} {}"), "cpu bandwidth"),
    "latencies.intra": (lambda plan: lines("A,+B{0} A,+B{1} {3}", plan.both_ways), "delay"),
    "weights.intra": (lambda plan: lines("A,+B{} A,+B{} {}", plan.both_ways), ""),
    "links.csv": (lambda plan: lines("{},{},{},{}", [HEADER, *plan.links]), "bandwidth delay"),
    "pairs.txt": (lambda plan: lines("n{} n{}", plan.links), ""),
    "matrix.txt": (matrix, ""),
    "links.xlsx": (lambda plan: workbook(backbone=[HEADER, *plan.links]), "bandwidth delay"),
}
