"""`slice-gym inspect`."""

import logging
import re
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from slice_gym.benchmarking.splits import problem_file
from slice_gym.cli.options import scenario_source
from slice_gym.cli.output import JsonFlag, SetOption, print_json
from slice_gym.cli.scenario_text import print_demand, print_network
from slice_gym.errors import InputError, located
from slice_gym.evaluation.inspection import Facts, network_facts, scenario_facts, topology_facts
from slice_gym.files import refuse_existing
from slice_gym.formats.documents import is_record
from slice_gym.formats.file_access import plain_name, read_head
from slice_gym.formats.scenarios import load_scenario, scenario_document
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.scenarios.writing import scenario_yaml
from slice_gym.formats.schema import validated
from slice_gym.formats.settings import parse_settings
from slice_gym.formats.topologies import build_network
from slice_gym.formats.topologies.capacities import stated_resources
from slice_gym.formats.topologies.merging import Topology
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.sources import is_topology_name, read_topology
from slice_gym.model.network import Link, Network, Node


def inspect(
    source: Annotated[str, Argument(metavar="SOURCE", hidden=True)],
    node: Annotated[
        list[str] | None,
        Option(metavar="NAME=VALUE", help="For a topology, a default such as cpu=8. Repeatable."),
    ] = None,
    link: Annotated[
        list[str] | None,
        Option(metavar="NAME=VALUE", help="For a topology, a default such as bandwidth=25."),
    ] = None,
    attribute: Annotated[
        list[str] | None,
        Option(
            metavar="OURS=YOURS", help="For a topology, its name for a quantity, as cpu=NodeCap."
        ),
    ] = None,
    nodes: Annotated[
        str | None, Option(metavar="FILE", help="For a topology, a table of capacities by node.")
    ] = None,
    picture: Annotated[
        Path | None, Option(metavar="FILE", help="Draw the network to this PNG, PDF or SVG file.")
    ] = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Let --picture replace a file.")] = False,
    settings: SetOption = None,
    as_json: JsonFlag = False,
    as_yaml: Annotated[
        bool, Option("--yaml", help="Print the scenario as a file to start from.")
    ] = False,
) -> None:
    """Show what was understood of a scenario or a topology.

    SOURCE is a scenario, an episode record, or a topology.
    """
    if as_yaml and as_json:
        raise InputError("--yaml and --json both say what to print. Give one of them.")
    if picture is not None:
        refuse_existing(picture, overwrite)
        if picture.suffix.lower() not in (".png", ".pdf", ".svg"):
            raise InputError(f"{picture} has no picture's extension. Use .png, .pdf or .svg.")
    logging.disable(logging.WARNING)  # the notes are part of the result here
    try:
        pairs = {"node": node, "link": link, "attributes": attribute}
        given = {key: parse_settings(each) for key, each in pairs.items() if each}
        facts, network = _understand(source, given | ({"nodes": nodes} if nodes else {}), settings)
    finally:
        logging.disable(logging.NOTSET)
    if as_yaml:
        _print_yaml(source, facts, settings)
    elif as_json:
        print_json(facts)
    else:
        print_network(source, facts)
        if "slices" in facts:
            print_demand(facts)
    if picture is not None:
        from slice_gym.pictures.network_map import draw_capacities

        draw_capacities(network, Path(source).name, picture)


def _print_yaml(source: str, facts: Facts, settings: list[str] | None) -> None:
    if "slices" not in facts:
        raise InputError(
            f"{source} is a topology, and --yaml needs a scenario. To start one on it, run: "
            f"slice-gym inspect dynamic-abilene --set network.topology={source} --yaml"
        )
    document = scenario_document(problem_file(source), parse_settings(settings or ()))
    print(scenario_yaml(document), end="")


def _understand(
    source: str, given: dict[str, Any], settings: list[str] | None
) -> tuple[Facts, Network]:
    if settings or _is_scenario(source):
        if given:
            raise InputError(
                f"{source} is a scenario, so the options for a topology do not apply. Use --set."
            )
        scenario = load_scenario(scenario_source(source, parse_settings(settings or ())))
        return scenario_facts(scenario), scenario.network
    options = validated(NetworkOptions, {"topology": source} | given)
    if given.keys() & {"node", "link"}:
        network = build_network(options, Path())
        return network_facts(network), network
    topology = read_topology(options, Path())
    with located(f"{source}: "):
        return topology_facts(topology), _outline(topology)


def _is_scenario(source: str) -> bool:
    path = Path(source)
    if source in SCENARIOS or plain_name(path).suffix in (".yaml", ".yml") or path.is_dir():
        return True
    if not path.is_file():
        return not (re.search(r"[/.]", source) or is_topology_name(source))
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
