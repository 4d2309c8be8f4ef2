"""`slice-gym inspect`."""

import logging
import re
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from slice_gym.cli.output import JsonFlag, print_json, say
from slice_gym.errors import InputError, located
from slice_gym.evaluation.inspection import Facts, network_facts, scenario_facts, topology_facts
from slice_gym.files import refuse_existing
from slice_gym.formats.documents import is_record
from slice_gym.formats.scenarios import load_scenario
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.schema import validated
from slice_gym.formats.settings import parse_settings
from slice_gym.formats.text import read_head
from slice_gym.formats.topologies import build_network
from slice_gym.formats.topologies.capacities import stated_resources
from slice_gym.formats.topologies.merging import Topology
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.sources import read_topology
from slice_gym.model.network import Link, Network, Node

_MOST_CONFIGURATIONS_SHOWN = 24
_UNITS = {"bandwidth": " Gbps", "delay": " ms"}


def inspect(
    source: Annotated[str, Argument(help="A scenario, an episode record, or a topology.")],
    node: Annotated[
        list[str] | None, Option(help="For a topology, a default such as cpu=8. Repeatable.")
    ] = None,
    link: Annotated[
        list[str] | None, Option(help="For a topology, a default such as bandwidth=25.")
    ] = None,
    picture: Annotated[
        Path | None, Option(help="Draw the network to this PNG, PDF or SVG file.")
    ] = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Let --picture replace a file.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show what was understood of a scenario or a topology."""
    if picture is not None:
        refuse_existing(picture, overwrite)
        if picture.suffix.lower() not in (".png", ".pdf", ".svg"):
            raise InputError(f"{picture} has no picture's extension. Use .png, .pdf or .svg.")
    logging.disable(logging.WARNING)  # the notes are part of the result here
    try:
        facts, network = _understand(source, node, link)
    finally:
        logging.disable(logging.NOTSET)
    if as_json:
        print_json(facts)
    else:
        _print_network(source, facts)
        if "slices" in facts:
            _print_demand(facts)
    if picture is not None:
        from slice_gym.pictures.network_map import draw_capacities

        draw_capacities(network, Path(source).name, picture)


def _understand(
    source: str, node: list[str] | None, link: list[str] | None
) -> tuple[Facts, Network]:
    if _is_scenario(source):
        if node or link:
            raise InputError(
                f"{source} is a scenario, so --node and --link do not apply. Remove them."
            )
        scenario = load_scenario(source)
        return scenario_facts(scenario), scenario.network
    given = {
        "topology": source,
        "node": parse_settings(node or ()),
        "link": parse_settings(link or ()),
    }
    options = validated(NetworkOptions, given)
    if node or link:
        network = build_network(options, Path())
        return network_facts(network), network
    topology = read_topology(options, Path())
    with located(f"{source}: "):
        return topology_facts(topology), _outline(topology)


def _is_scenario(source: str) -> bool:
    path = Path(source)
    if source in SCENARIOS or path.suffix.lower() in (".yaml", ".yml"):
        return True
    if not path.is_file():
        return not re.search(r"[/.]|^(fat-tree|waxman)-\d", source)
    with located(f"{source}: "):
        head = read_head(path, 1 << 16).replace(b"\0", b"")
        return is_record(path) or bool(re.search(rb'(?im)(^|")(slices|arrivals)"? ?:', head))


def _outline(topology: Topology) -> Network:
    """Return enough of a network to draw, for a topology that may lack capacities."""
    stated = stated_resources(topology)
    nodes = tuple(
        Node(
            name, tuple(values[index] or 0 for values in stated.values()), topology.positions[index]
        )
        for index, name in enumerate(topology.names)
    )
    links = tuple(Link(link.source, link.target, link.bandwidth or 0) for link in topology.links)
    return Network(tuple(stated), nodes, links)


def _print_network(source: str, facts: Facts) -> None:
    duplex = f", {facts['duplex']} duplex" if "duplex" in facts else ""
    say(f"{source}: {facts['nodes']:,} nodes, {facts['links']:,} links{duplex}")
    if len(facts["capacities"]) == len(_UNITS):
        say("  no node capacity is stated")
    for name, span in facts["capacities"].items():
        ends = " to ".join(
            dict.fromkeys(f"{span[end]:g}" for end in ("min", "max") if span[end] is not None)
        )
        missing = f", and not stated for {span['missing']:,}" if span["missing"] else ""
        say(f"  {name}: {ends}{_UNITS.get(name, '')}{missing}" if ends else f"  {name}: not stated")
    for note in facts["notes"]:
        say(f"  note: {note}")


def _print_demand(facts: Facts) -> None:
    lifetime = facts["mean_lifetime"]
    say(
        f"{facts['requests']:,} requests, "
        + (f"mean lifetime {lifetime:g}" if lifetime is not None else "which never leave")
    )
    loads = ", ".join(
        f"{name} {load:.0%}" for name, load in facts["offered_load"].items() if load is not None
    )
    say(f"  offered load, at one hop a link: {loads}")
    for kind in facts["slices"]:
        budget = "" if kind["max_delay"] is None else f", within {kind['max_delay']:g} ms"
        say(f"slice {kind['name']}: {kind['share']:.0%} of requests{budget}")
        for name, vnf in kind["vnfs"].items():
            say(f"  {name}: " + ", ".join(_describe(key, value) for key, value in vnf.items()))
        for option in kind["configurations"][:_MOST_CONFIGURATIONS_SHOWN]:
            steps = zip(option["bandwidth"], option["order"][1:], strict=True)
            say(
                f"  {option['name']}: {option['order'][0]}"
                + "".join(f" -{gbps:g}-> {vnf}" for gbps, vnf in steps)
            )
        if len(kind["configurations"]) > _MOST_CONFIGURATIONS_SHOWN:
            say(f"  ... {len(kind['configurations'])} configurations in all; --json lists them")
        if kind["never_fits"]:
            say("  WARNING: it can never fit, even in the empty network")
        elif kind["too_large_from_scale"] is not None:
            say(f"  WARNING: at scale {kind['too_large_from_scale']:g} and above it can never fit")
    if facts["slice_count"] > len(facts["slices"]):
        say(f"... {facts['slice_count']:,} slices in all")


def _describe(key: str, value: Facts | float) -> str:
    if isinstance(value, dict):
        return f"on {'one drawn from' if value['random'] else 'any of'} {value['count']} nodes"
    return f"{key} {value:g}"
