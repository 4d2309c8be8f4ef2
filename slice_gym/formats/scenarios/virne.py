"""A data set as the Virne simulator saves it: one GML file for the network, and one a request."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.numbers import to_number
from slice_gym.formats.schema import validated
from slice_gym.formats.text import read_text
from slice_gym.formats.topologies.capacities import equip
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.gml import read_gml
from slice_gym.formats.topologies.merging import merge
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.units import column_key
from slice_gym.model.amounts import checked_amount, checked_number
from slice_gym.model.arrivals import Trace
from slice_gym.model.consistency import check_configuration
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Slice, Vnf, graph_configuration


def virne_networks(folder: Path) -> list[Path]:
    """Return the physical networks in a folder. One with none is no data set."""
    return [path for depth in range(4) for path in folder.glob("*/" * depth + "p_net.gml")]


def read_virne(folder: Path) -> Scenario:
    """Read a folder that holds one `p_net.gml` and one set of `v_net-*.gml`, at any depth."""
    networks = virne_networks(folder)
    files = [path for depth in range(5) for path in folder.glob("*/" * depth + "v_net-*.gml")]
    sets = {path.parent for path in files}
    if (len(networks), len(sets)) != (1, 1):
        raise ScenarioError(
            f"is a folder with {len(networks)} p_net.gml files and {len(sets)} sets of "
            "v_net-*.gml files. Give a Virne data set, which has one of each, or a scenario file."
        )
    limits.check_count("requests", len(files), limits.REQUESTS)
    notes: list[str] = []
    with located(f"{networks[0].relative_to(folder)}: "):
        network = _network(_read(networks[0], notes), notes)
    numbers = {int(path.stem[6:]) for path in files if path.stem[6:].isdecimal()}
    if gaps := set(range(len(numbers))) - numbers:
        notes.append(f"The requests' numbers have gaps: there is no file for {min(gaps)}.")
    rows: list[tuple[Any, ...]] = []
    for path in sorted(files):
        with located(f"{path.relative_to(folder)}: "):
            draft = _read(path, notes)
            times = (_time(draft, key) for key in ("arrival_time", "lifetime"))
            rows.append((*times, _slice(draft, network, notes)))
    arrival, lifetime, slices = zip(*sorted(rows, key=lambda row: row[0]), strict=True)
    trace = Trace(np.array(arrival), np.array(lifetime), np.arange(len(rows)), np.ones(len(rows)))
    return Scenario(
        folder.resolve().name, network, slices, trace, notes=tuple(dict.fromkeys(notes))
    )


def _read(path: Path, notes: list[str]) -> Draft:
    return read_gml(read_text(path, limits.TOPOLOGY_BYTES, notes))


def _declared(draft: Draft, owner: str) -> list[dict[str, Any]]:
    return [s for s in draft.attributes.get(f"{owner}_attrs_setting", ()) if isinstance(s, dict)]


def _latency(draft: Draft) -> str | None:
    """Name the attribute that is a link's delay in the network, and its limit in a request."""
    names = (s.get("name") for s in _declared(draft, "link") if s.get("type") == "latency")
    return next((column_key(str(name)) for name in names), None)


def _resources(draft: Draft, owner: str, usual: str, notes: list[str]) -> list[str]:
    """Return the resources that a file declares for nodes or for links, and note the rest."""
    declared = _declared(draft, owner)
    for setting in declared:
        is_latency = owner == "link" and column_key(str(setting.get("name"))) == _latency(draft)
        if setting.get("type") not in ("resource", "extrema") and not is_latency:
            notes.append(f"The {owner} attribute {brief(setting.get('name'))} was not read.")
    names = [str(setting.get("name")) for setting in declared if setting.get("type") == "resource"]
    if owner == "link" and len(names) > 1:
        raise ScenarioError(f"has the link resources {', '.join(names)}. Keep one, as bandwidth.")
    return list(map(column_key, names)) or [usual]


def _network(draft: Draft, notes: list[str]) -> Network:
    (bandwidth,), latency = _resources(draft, "link", "bw", notes), _latency(draft)

    def amounts(owner: str, attributes: dict[str, Any]) -> dict[str, float]:
        delay = _amount(owner, attributes, latency) if latency else 0
        return {"bandwidth": _amount(owner, attributes, bandwidth), "delay": delay}

    draft = replace(
        draft,
        resources=tuple(_resources(draft, "node", "cpu", notes)),
        links=[(a, b, amounts(f"edge {a} - {b}", attributes)) for a, b, attributes in draft.links],
    )
    options = validated(NetworkOptions, {"topology": "", "duplex": "shared"})
    network = equip(merge(draft, options), options)
    notes += [note for note in network.notes if "attributes were ignored" not in note]  # see above
    return network


def _slice(draft: Draft, network: Network, notes: list[str]) -> Slice:
    asked, (bandwidth,) = (
        _resources(draft, "node", "cpu", notes),
        _resources(draft, "link", "bw", notes),
    )
    if lacking := [name for name in asked if name not in network.resources]:
        raise ScenarioError(f"asks for {brief(lacking[0])}, which p_net.gml lacks. Add it there.")
    limits.check_count("VNFs", len(draft.nodes), limits.VNFS)
    index_of = {node: index for index, node in enumerate(draft.nodes)}
    if not index_of:
        raise ScenarioError("has no nodes. Check that the file is whole.")
    vnfs = tuple(
        Vnf(
            str(node),
            tuple(
                _amount(f"node {node}", attributes, r) if r in asked else 0.0
                for r in network.resources
            ),
        )
        for node, attributes in draft.nodes.items()
    )
    links: dict[tuple[int, int], float] = {}
    delays, latency = {}, _latency(draft)
    if latency and not any(link.delay for link in network.links):
        notes.append(f"The requests limit {brief(latency)}, but no link of p_net.gml has a delay.")
    for a, b, attributes in draft.links:
        if a not in index_of or b not in index_of or (index_of[a], index_of[b]) in links:
            raise ScenarioError(f"edge {a} - {b} is repeated, or has an undeclared end. Mend it.")
        links[index_of[a], index_of[b]] = _amount(f"edge {a} - {b}", attributes, bandwidth)
        if latency:
            delays[index_of[a], index_of[b]] = _amount(f"edge {a} - {b}", attributes, latency)
    configuration = graph_configuration("k1", len(vnfs), links, {}, limits=delays)
    check_configuration(configuration, vnfs, None)
    return Slice("mesh", vnfs, (configuration,))


def _amount(owner: str, attributes: dict[str, Any], name: str) -> float:
    if name not in attributes:
        raise ScenarioError(f"{owner} has no {name}. Add it.")
    return checked_amount(f"{owner}: {name}", to_number(f"{owner}: {name}", attributes[name]))


def _time(draft: Draft, key: str) -> float:
    if key not in draft.attributes:
        raise ScenarioError(f"{key} is missing. Add it to the graph.")
    return checked_number(key, to_number(key, draft.attributes[key][0]), limits.TIME)
