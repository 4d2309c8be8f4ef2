"""Choosing the reader for a topology, by what it holds rather than by its extension."""

import os
import re
from pathlib import Path

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.documents import parse_json
from slice_gym.formats.file_access import is_zip, plain_name
from slice_gym.formats.tables import Table, parse_table
from slice_gym.formats.text import read_text
from slice_gym.formats.topologies.dot import read_dot
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.generators import dense_waxman, fat_tree, metro, waxman
from slice_gym.formats.topologies.gml import read_gml
from slice_gym.formats.topologies.graphs import (
    is_topohub_name,
    read_networkx,
    read_node_link,
    read_topohub,
)
from slice_gym.formats.topologies.link_tables import is_rocketfuel, read_link_table, read_rocketfuel
from slice_gym.formats.topologies.lookalikes import refuse_lookalikes
from slice_gym.formats.topologies.matrices import read_matrix
from slice_gym.formats.topologies.merging import Topology, merge
from slice_gym.formats.topologies.node_tables import apply_nodes
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.sections import (
    read_brite,
    read_counted,
    read_gt_itm,
    read_repetita,
)
from slice_gym.formats.topologies.sndlib import read_sndlib
from slice_gym.formats.topologies.unit_attributes import apply_graph_units
from slice_gym.formats.topologies.xml_formats import read_xml
from slice_gym.formats.workbooks import read_tables

# A mark in the text decides first, and then the extension, so that damage gets the right message.
_FORMATS = (
    (r"\A\s*<", (".graphml", ".xml"), read_xml),
    (r"\A\s*\{", (".json",), lambda text: read_node_link(parse_json(text))),
    (r"\A\s*\?SNDlib|^[ \t]*NODES[ \t]*\([ \t]*$", (), read_sndlib),
    (r"\A\s*Topology:[ \t]*\(", (".brite",), read_brite),
    (r"^(NODES|EDGES)([ \t]+\d+)?\s*\nlabel\b", (), read_repetita),
    (r"\A\s*GRAPH \(#nodes", (), read_gt_itm),
    (r'(?i:\A\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{)', (".dot", ".gv"), read_dot),
    (r"(?i:\bgraph)\s{0,80}\[", (".gml",), read_gml),
)
_COMMENT = re.compile(r"^[ \t]*(#|//).*|\A\s*/\*(?s:.*?)\*/", re.M)
_GENERATED = re.compile(r"(fat-tree|metro|waxman|dense-waxman)-(\d{1,9})")


def is_topology_name(name: str) -> bool:
    """Say whether a name that is no file's has the form of a generated or a TopoHub topology."""
    return bool(_GENERATED.fullmatch(name.casefold())) or is_topohub_name(name)


def source_name(source: object) -> str:
    """Return how messages refer to a topology."""
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "the graph"


def read_topology(options: NetworkOptions, folder: Path) -> Topology:
    """Read `options.topology`. A relative path starts from `folder`."""
    with located(f"{source_name(options.topology)}: "):
        draft = _read_source(options, folder)
        apply_graph_units(draft)
        if options.directed is not None:
            draft.is_directed = options.directed
        if options.nodes is not None:
            apply_nodes(draft, options.nodes, folder, options.attributes)
        return merge(draft, options)


def _read_source(options: NetworkOptions, folder: Path) -> Draft:
    source = options.topology
    if hasattr(source, "is_directed"):
        return read_networkx(source)
    if not isinstance(source, str | os.PathLike):
        raise ScenarioError(
            f"topology is {brief(source)}. Give a name, a path or a networkx graph."
        )
    name = os.fspath(source)
    is_own_metro = name.casefold().startswith("metro") and os.path.isfile(folder / name)
    if not is_own_metro and (generated := _GENERATED.fullmatch(name.casefold())):
        size = int(generated[2])
        if generated[1] in ("fat-tree", "metro"):
            return (metro if generated[1] == "metro" else fat_tree)(size)
        return (waxman if generated[1] == "waxman" else dense_waxman)(size, options.seed)
    path = folder / os.path.expanduser(name)
    if not os.path.exists(path) and is_topohub_name(name):
        return read_topohub(name)
    if not os.path.exists(path) and not path.suffix:
        raise FileNotFoundError(
            f"{path}: there is no such file. Check the path, or use a topohub name such as "
            "sndlib/abilene, or fat-tree-K, metro-N or waxman-N."
        )
    notes: list[str] = []
    if is_zip(path):
        tables = read_tables(path, notes, "links", *["nodes"] * (options.nodes is None))
        draft = _read_table(tables["links"], options)
        if "nodes" in tables:
            apply_nodes(draft, tables["nodes"], folder, options.attributes)
    else:
        draft = _read_text(read_text(path, limits.TOPOLOGY_BYTES, notes), plain_name(path), options)
    draft.notes[:0] = notes
    return draft


def _read_text(text: str, name: Path, options: NetworkOptions) -> Draft:
    head = _COMMENT.sub("", text[:100_000])
    readers = [reader for mark, _, reader in _FORMATS if re.search(mark, head, re.M)]
    readers += [reader for _, suffixes, reader in _FORMATS if name.suffix in suffixes]
    if readers and (options.columns or options.matrix):
        raise ScenarioError("is not a table, so columns and matrix do not apply. Remove them.")
    if readers:
        return readers[0](text)
    if not (options.columns or options.matrix):
        refuse_lookalikes(text)
    if is_rocketfuel(head, name):
        return read_rocketfuel(text, name, options)
    return _read_table(parse_table(text, limits.LINKS, "links"), options)


def _read_table(table: Table, options: NetworkOptions) -> Draft:
    meaning = options.matrix.casefold() if options.matrix else None
    draft = None if options.columns else read_matrix(table, meaning) or read_counted(table)
    return draft or read_link_table(table, options)
