"""Reading episode records. model/episode.py writes them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, StrictInt

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import demand_vector
from slice_gym.formats.schema import Amount, Name, Number, Whole, check_version, validated
from slice_gym.model.arrivals import Trace
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import FORMAT, VERSION, Episode
from slice_gym.model.network import Link, Network, Node
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Configuration, Slice, Vnf


class _Part(BaseModel):
    """Unknown keys are ignored, as a later release may add some within the same version."""

    model_config = ConfigDict(defer_build=True)


class _Node(_Part):
    model_config = ConfigDict(extra="allow")
    name: Name | None = None
    position: tuple[FiniteFloat, FiniteFloat] | None = None


class _Link(_Part):
    source: Whole
    target: Whole
    bandwidth: Amount
    delay: Amount = 0.0


class _Network(_Part):
    resources: list[Name] = Field(min_length=1)
    duplex: Name = "full"
    nodes: list[_Node] = Field(max_length=limits.NODES)
    links: list[_Link] = Field(max_length=limits.LINKS)
    tiers: list[Name | None] = Field(default_factory=list)


class _Amounts(_Part):
    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Amount] = Field(init=False)
    nodes: list[Whole] | None = None


class _Configuration(_Part):
    name: Name | None = None
    order: list[Name]
    bandwidth: list[Amount]


class _Slice(_Part):
    slice: Name = "slice"
    max_delay: Amount | None = None
    least_bandwidth: Number | None = None
    vnfs: dict[Name, _Amounts] = Field(min_length=1, max_length=limits.VNFS)
    configurations: list[_Configuration] = Field(min_length=1, max_length=limits.CONFIGURATIONS)


class _Times(_Part):
    arrival: Number = 0.0
    lifetime: Number | None = None


class _Embedding(_Part):
    configuration: StrictInt
    nodes: list[StrictInt]
    routes: list[list[StrictInt]]


class _Record(_Part):
    scenario: Name | None = None
    network: _Network
    requests: list[Any] = Field(min_length=1, max_length=limits.REQUESTS)


class _Results(_Part):
    policy: Name | None = None
    offline: bool = False
    seed: StrictInt = 0
    embeddings: list[_Embedding | None]
    metrics: dict[str, Any] = Field(default_factory=dict)


def scenario_from_record(document: Mapping[str, Any], name: str) -> Scenario:
    """Return the scenario that replays a record's requests."""
    if document.get("format") != FORMAT:
        raise ScenarioError(
            f"format is {brief(document.get('format'))}. An episode record has {FORMAT!r}."
        )
    check_version(document, VERSION)
    record = validated(_Record, document)
    network = _network(record.network)
    kind_of: dict[str, int] = {}
    slices: list[Slice] = []
    rows: list[tuple[float, float, int]] = []
    for index, request in enumerate(record.requests):
        times = validated(_Times, request, f"requests[{index}]")
        if rows and times.arrival < rows[-1][0]:
            raise ScenarioError(
                f"requests[{index}].arrival is before the previous one. Sort the requests."
            )
        key = repr([request.get(field) for field in _Slice.model_fields])
        if key not in kind_of:
            kind_of[key] = len(slices)
            slices.append(_slice(f"requests[{index}]", request, network))
        rows.append(
            (times.arrival, np.inf if times.lifetime is None else times.lifetime, kind_of[key])
        )
    arrival, lifetime, kind = (np.array(column) for column in zip(*rows, strict=True))
    trace = Trace(arrival, lifetime, kind, np.ones(len(rows)))
    return Scenario(record.scenario or name, network, tuple(slices), trace)


def episode_from_record(document: Mapping[str, Any], name: str) -> Episode:
    """Return a record as an episode, as it stands. `Episode.verify` checks it."""
    scenario = scenario_from_record(document, name)
    results = validated(_Results, document)
    if len(results.embeddings) != scenario.arrivals.count:
        raise ScenarioError(
            f"embeddings has {len(results.embeddings)} entries for {scenario.arrivals.count} "
            "requests. Give one each, and null for a rejection."
        )
    embeddings = tuple(
        None if entry is None else Embedding(**dict(entry)) for entry in results.embeddings
    )
    requests = scenario.requests(0)
    return Episode(
        scenario,
        results.seed,
        requests,
        embeddings,
        results.metrics,
        results.policy,
        results.offline,
    )


def _network(part: _Network) -> Network:
    nodes = []
    for index, node in enumerate(part.nodes):
        field, stated = f"network.nodes[{index}]", node.model_extra or {}
        if missing := [resource for resource in part.resources if resource not in stated]:
            raise ScenarioError(f"{field}.{missing[0]} is missing. Add it.")
        amounts = validated(
            _Amounts, {resource: stated[resource] for resource in part.resources}, field
        )
        tier = part.tiers[index] if index < len(part.tiers) else None
        capacity = tuple((amounts.model_extra or {}).values())
        nodes.append(Node(node.name or str(index), capacity, node.position, tier))
    links = tuple(Link(link.source, link.target, link.bandwidth, link.delay) for link in part.links)
    with located("network "):
        return Network(tuple(part.resources), tuple(nodes), links, part.duplex)


def _slice(field: str, request: Any, network: Network) -> Slice:
    part = validated(_Slice, request, field)
    names, vnfs, configurations = list(part.vnfs), [], []
    for name, vnf in part.vnfs.items():
        if any(node >= len(network.nodes) for node in vnf.nodes or ()):
            raise ScenarioError(
                f"{field}.vnfs.{name}.nodes lists a node that does not exist. Remove it."
            )
        demand = demand_vector(f"{field}.vnfs.{name}", vnf.model_extra or {}, network)
        vnfs.append(
            Vnf(name, demand, None if vnf.nodes is None else tuple(dict.fromkeys(vnf.nodes)))
        )
    for index, option in enumerate(part.configurations):
        if sorted(option.order) != sorted(names) or len(option.bandwidth) != len(names) - 1:
            raise ScenarioError(
                f"{field}.configurations[{index}] does not match its VNFs. List each VNF once in "
                "order, with a bandwidth between each two."
            )
        order = tuple(map(names.index, option.order))
        configurations.append(
            Configuration(option.name or f"k{index + 1}", order, tuple(option.bandwidth))
        )
    return Slice(
        part.slice, tuple(vnfs), tuple(configurations), part.max_delay, 1.0, part.least_bandwidth
    )
