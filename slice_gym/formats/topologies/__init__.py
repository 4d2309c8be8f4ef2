"""Networks from files, topohub, generators and networkx."""

import logging
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from slice_gym.errors import ScenarioError, located
from slice_gym.formats.schema import validated
from slice_gym.formats.topologies.capacities import equip
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.sources import read_topology, source_name
from slice_gym.model.network import Network

Capacities = Mapping[str, float | str | Sequence[float | str]]


def load_network(
    topology: Any,
    node: Capacities | None = None,
    link: Capacities | None = None,
    *,
    attributes: Mapping[str, str | None] | None = None,
    nodes: str | os.PathLike[str] | Mapping[Any, Mapping[str, float | str]] | None = None,
    duplex: str | None = None,
    override: bool = False,
    seed: int = 0,
    columns: Sequence[str] | None = None,
    matrix: str | None = None,
    directed: bool | None = None,
) -> Network:
    """Load a file, a topohub name, `fat-tree-K`, `metro-N`, `waxman-N` or a networkx graph.

    The result's `notes` say what was merged, assumed or left unread.

    Args:
        topology: The source. A file's format is told from its content.
        node: Capacities for the nodes that state none. A `(low, high)` pair is drawn.
        link: The same for `bandwidth` and `delay`.
        attributes: The file's name for each quantity, as in `{"cpu": "NodeCap"}`.
        nodes: Capacities by node: a table's path, or a mapping.
        duplex: `full` or `shared`.
        override: Whether `node` and `link` replace what the source states.
        seed: Fixes the draws.
        columns: The names of a table's columns, if it has no header.
        matrix: What a matrix's cells hold.
        directed: Whether A-B and B-A are two directions, and not parallel links.
    """
    given = {name: value for name, value in locals().items() if value is not None}
    network = build_network(validated(NetworkOptions, given), Path())
    report(source_name(topology), network.notes)
    return network


def build_network(options: NetworkOptions, folder: Path) -> Network:
    """Build the network that checked options describe."""
    if isinstance(options.topology, Network):
        if options.model_fields_set - {"topology", "duplex"}:
            raise ScenarioError("topology is a finished Network. Give its options to load_network.")
        return replace(options.topology, duplex=options.duplex or options.topology.duplex, notes=())
    topology = read_topology(options, folder)
    with located(f"{source_name(options.topology)}: "):
        return equip(topology, options)


def report(source: str, notes: Sequence[str]) -> None:
    """Tell the user what loading merged, dropped or assumed."""
    for note in notes:
        logging.getLogger("slice_gym").warning("%s: %s", source, note)
