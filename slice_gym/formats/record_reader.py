"""Reading episode records. model/record_writer.py writes them."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, get_args

import numpy as np
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    FiniteFloat,
    StrictInt,
    create_model,
)

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import demand_vector
from slice_gym.formats.outages import checked_outages
from slice_gym.formats.overbooking import OverbookingSection, read_wave
from slice_gym.formats.rules import RuleKeys, given_rules
from slice_gym.formats.schema import (
    Amount,
    Name,
    Number,
    Positive,
    Whole,
    check_version,
    match_name,
    validated,
)
from slice_gym.model.arrivals import Trace
from slice_gym.model.consistency import check_configuration
from slice_gym.model.decision import CAUSES, Attempt, Decision
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode, admissions
from slice_gym.model.lifetimes import LifetimeShape
from slice_gym.model.network import Link, Network, Node
from slice_gym.model.outages import Failures, Outage
from slice_gym.model.record_writer import FORMAT, LIVE_VERSION, VERSION
from slice_gym.model.scenario import RULES, Scenario
from slice_gym.model.slices import Configuration, Slice, Vnf, stated_ends, stated_limits
from slice_gym.model.traffic import Measured, Traffic

_NEWEST_KEYS = ("price", "sla_penalty", "loads", "overbooking", "traffic", "lifetime_shape")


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
    endpoint: bool = False
    processing_delay: Amount = 0.0


def _padded(link: Any) -> Any:
    """A link's fourth entry, its delay limit, may be left out."""
    return [*link, None] if isinstance(link, list | tuple) and len(link) == 3 else link


class _Configuration(_Part):
    name: Name | None = None
    order: list[Name]
    bandwidth: list[Amount] | None = None
    links: (
        list[Annotated[tuple[Whole, Whole, Amount, Amount | None], BeforeValidator(_padded)]] | None
    ) = None
    vnfs: dict[Name, dict[Name, Amount]] | None = None
    endpoints: list[Name] = Field(default_factory=list)


class _Shape(_Part):
    distribution: Name
    parameter: Number = 0.0


class _Slice(_Part):
    slice: Name = "slice"
    max_delay: Amount | None = None
    least_bandwidth: Number | None = None
    least_demand: Number | None = None
    colocate: bool = False
    shown_lifetime: Number | None = None
    lifetime_shape: _Shape | None = None
    price: Number | None = None
    sla_penalty: Amount = 1.0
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


class _Value(_Part):
    value: Amount = 1.0


class _PricedValue(_Part):
    value: Number | None = None


class _Outage(_Part):
    start: Number
    end: Number | None = None
    node: Whole | None = None
    link: tuple[Whole, Whole] | None = None


class _Outages(_Part):
    outages: list[_Outage] = Field(default_factory=list, max_length=limits.OUTAGES)


def _rule_entry(name: str) -> Any:
    """Return a rule's entry as a record has it: never null, and with unknown keys ignored."""
    kind, _ = get_args(RuleKeys.model_fields[name].annotation)
    if RULES[name].is_section:
        entries: dict[str, Any] = {k: (f.annotation, f) for k, f in kind.model_fields.items()}
        kind = create_model(kind.__name__, __base__=_Part, **entries)
    return kind, None


_Live = create_model("_Live", __base__=_Outages, **{name: _rule_entry(name) for name in RULES})


class _Overbooked(_Part):
    overbooking: OverbookingSection | None = None
    traffic: dict[Name, dict[str, Any]] = Field(default_factory=dict)


class _Profile(_Part):
    period: Positive
    start: Number = 0.0
    noise: Number = 0.0
    expected: list[FiniteFloat]


class _Loads(_Part):
    loads: list[FiniteFloat] | None = None


class _Decision(_Part):
    request: StrictInt
    trigger: Literal["arrival", "failure", "eviction"]
    evicted: tuple[StrictInt, ...] = ()
    embedding: _Embedding | None


class _Decisions(_Part):
    decisions: list[_Decision]


class _Embeddings(_Part):
    embeddings: list[_Embedding | None]


class _Attempt(_Part):
    decision: Whole
    configuration: Whole | None = None
    nodes: tuple[Whole, ...] = ()
    is_stuck: bool = True


class _Results(_Part):
    policy: Name | None = None
    offline: bool = False
    seed: StrictInt = 0
    metrics: dict[str, Any] = Field(default_factory=dict)
    reasons: tuple[str, ...] | None = None
    stopped_at: Number | None = None
    attempts: tuple[_Attempt, ...] = ()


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
        times = validated(_Times, request, field := f"requests[{index}]")
        if rows and times.arrival < rows[-1][0]:
            raise ScenarioError(f"{field}.arrival is before the previous one. Sort the requests.")
        key = repr([request.get(part) for part in _Slice.model_fields])
        if key not in kind_of:
            kind_of[key] = len(slices)
            slices.append(_slice(field, _readable(request, document), network))
        stay = np.inf if times.lifetime is None else times.lifetime
        rows.append((times.arrival, stay, kind_of[key]))
    arrival, lifetime, kind = (np.array(column) for column in zip(*rows, strict=True))
    trace = Trace(arrival, lifetime, kind, np.ones(len(rows)))
    is_hidden = any("shown_lifetime" in request for request in record.requests)
    scenario = Scenario(
        record.scenario or name, network, tuple(slices), trace, hides_lifetimes=is_hidden
    )
    stated = set(document).union(*record.requests)
    if float(document.get("version", 1)) < VERSION:
        scenario = _noting_ignored(scenario, stated.intersection(_NEWEST_KEYS), VERSION)
    if _is_live_version(document):
        return _with_overbooking(_with_live_parts(scenario, trace, document), document)
    keys = {*_Live.model_fields, "value"} & stated
    return _noting_ignored(scenario, keys, LIVE_VERSION)


def _noting_ignored(scenario: Scenario, keys: set[str], version: int) -> Scenario:
    note = f"{', '.join(sorted(keys))}: ignored, unless the record's version is {version}."
    return replace(scenario, notes=(*scenario.notes, note)) if keys else scenario


def _readable(part: Mapping[str, Any], document: Mapping[str, Any]) -> Mapping[str, Any]:
    """Leave out the keys that an older version did not have, and so ignored."""
    if float(document.get("version", 1)) >= VERSION:
        return part
    return {key: value for key, value in part.items() if key not in _NEWEST_KEYS}


def _is_live_version(document: Mapping[str, Any]) -> bool:
    return float(document.get("version", 1)) >= LIVE_VERSION


def _with_live_parts(scenario: Scenario, trace: Trace, document: Mapping[str, Any]) -> Scenario:
    live, values = validated(_Live, document), _values(scenario, document["requests"])
    stated = ((f"outages[{i}]", Outage(**dict(each))) for i, each in enumerate(live.outages))
    table = checked_outages(stated, scenario.network)
    return replace(
        scenario,
        arrivals=replace(trace, value=values) if (values != 1).any() else trace,
        failures=Failures(table=table) if len(table) else None,
        **given_rules(live),
    )


def _with_overbooking(scenario: Scenario, document: Mapping[str, Any]) -> Scenario:
    parts = validated(_Overbooked, _readable(document, document))
    requests = [_readable(each, document) for each in document["requests"]]
    if parts.overbooking is None:
        if any("loads" in each for each in requests):
            raise ScenarioError("has loads, but no overbooking. Add it, with its interval.")
        return scenario
    stated = (validated(_Loads, each, f"requests[{i}]").loads for i, each in enumerate(requests))
    loads = tuple(None if each is None else np.array(each, float) for each in stated)
    traffic = {name: _traffic(f"traffic.{name}", each) for name, each in parts.traffic.items()}
    assert isinstance(scenario.arrivals, Trace)
    return replace(
        scenario,
        slices=tuple(replace(kind, traffic=traffic.get(kind.name)) for kind in scenario.slices),
        arrivals=replace(scenario.arrivals, loads=loads),
        overbooking=parts.overbooking.on(scenario.network),
    )


def _traffic(field: str, written: Mapping[str, Any]) -> Traffic:
    if "expected" not in written:
        return read_wave(field, written)
    part = validated(_Profile, written, field)
    with located(f"{field} "):
        return Measured(np.array(part.expected)[None, None], part.period, part.start, part.noise)


def _values(scenario: Scenario, requests: list[Any]) -> np.ndarray:
    """Return the stated values, and NaN for those that follow from a price."""
    values, priced = [], scenario.requests(0) if scenario.has_prices else None
    for index, request in enumerate(requests):
        field = f"requests[{index}]"
        if priced is None or priced[index].price is None:
            values.append(validated(_Value, request, field).value)
            continue
        value, stated = priced.value.item(index), validated(_PricedValue, request, field).value
        if stated is not None and not math.isclose(stated, value, abs_tol=2e-6):
            raise ScenarioError(
                f"{field}.value is {stated}, but its price gives {value}. Keep one."
            )
        values.append(np.nan)
    return np.array(values)


def episode_from_record(document: Mapping[str, Any], name: str) -> Episode:
    """Return a record as an episode, as it stands. `Episode.verify` checks it."""
    scenario = scenario_from_record(document, name)
    results, decisions = validated(_Results, document), None
    if _is_live_version(document) and "embeddings" not in document:
        decisions = tuple(
            Decision(each.request, each.trigger, each.evicted, _embedding(each.embedding))
            for each in validated(_Decisions, document).decisions
        )
        embeddings = admissions(decisions)
    else:
        embeddings = tuple(map(_embedding, validated(_Embeddings, document).embeddings))
        if len(embeddings) != scenario.arrivals.count:
            raise ScenarioError(
                f"embeddings has {len(embeddings)} entries for {scenario.arrivals.count} "
                "requests. Give one each, and null for a rejection."
            )
    if unknown := set(results.reasons or ()) - set(CAUSES):
        raise ScenarioError(f"reasons has {brief(min(unknown))}. Use {', '.join(CAUSES[1:])}.")
    requests, stopped_at = scenario.requests(0), results.stopped_at
    if stopped_at is not None and stopped_at < requests.arrival[-1]:
        raise ScenarioError("stopped_at is before the last arrival. Correct it, or remove it.")
    if stopped_at is not None and scenario.failures is not None:
        outages = scenario.failures.table.between(requests.arrival[0], stopped_at)
        requests = replace(requests, outages=outages)
    played = scenario, results.seed, requests, embeddings, results.metrics
    attempts = {a.decision: Attempt(a.configuration, a.nodes, a.is_stuck) for a in results.attempts}
    extras = decisions, results.reasons, stopped_at, attempts
    return Episode(*played, results.policy, results.offline, *extras)


def _embedding(part: _Embedding | None) -> Embedding | None:
    return None if part is None else Embedding(**dict(part))


def _network(part: _Network) -> Network:
    nodes = []
    for index, node in enumerate(part.nodes):
        field, stated = f"network.nodes[{index}]", node.model_extra or {}
        if missing := [resource for resource in part.resources if resource not in stated]:
            raise ScenarioError(f"{field}.{missing[0]} is missing. Add it.")
        amounts = validated(_Amounts, {name: stated[name] for name in part.resources}, field)
        tier = part.tiers[index] if index < len(part.tiers) else None
        capacity = tuple((amounts.model_extra or {}).values())
        nodes.append(Node(node.name or str(index), capacity, node.position, tier))
    links = tuple(Link(link.source, link.target, link.bandwidth, link.delay) for link in part.links)
    with located("network "):
        return Network(tuple(part.resources), tuple(nodes), links, part.duplex)


def _slice(field: str, request: Any, network: Network) -> Slice:
    part = validated(_Slice, request, field)
    vnfs = tuple(_vnf(f"{field}.vnfs.{key}", key, vnf, network) for key, vnf in part.vnfs.items())
    configurations = []
    for index, option in enumerate(part.configurations):
        where = f"{field}.configurations[{index}]"
        configurations.append(_configuration(where, option, f"k{index + 1}", part, network))
        with located(f"{where} "):
            check_configuration(configurations[-1], vnfs, part.max_delay)
    with located(f"{field}.lifetime_shape."):
        shape = None if part.lifetime_shape is None else LifetimeShape(**dict(part.lifetime_shape))
    return Slice(
        part.slice,
        vnfs,
        tuple(configurations),
        part.max_delay,
        unlisted_bandwidth=part.least_bandwidth,
        unlisted_demand=part.least_demand,
        colocate=part.colocate,
        mean_lifetime=part.shown_lifetime,
        lifetime=shape,
        price=part.price,
        sla_penalty=part.sla_penalty,
    )


def _vnf(field: str, name: str, part: _Amounts, network: Network) -> Vnf:
    if any(node >= len(network.nodes) for node in part.nodes or ()):
        raise ScenarioError(f"{field}.nodes lists a node that does not exist. Remove it.")
    demand = demand_vector(field, part.model_extra or {}, network)
    nodes = None if part.nodes is None else tuple(dict.fromkeys(part.nodes))
    return Vnf(name, demand, nodes, False, part.endpoint, part.processing_delay)


def _configuration(
    field: str, part: _Configuration, name: str, request: _Slice, network: Network
) -> Configuration:
    if (part.bandwidth is None) == (part.links is None):
        raise ScenarioError(f"{field} needs either bandwidth or links. Give one of them.")
    names = list(request.vnfs)
    order = tuple(names.index(vnf) if vnf in names else -1 for vnf in part.order)
    bandwidth, ends, demands = tuple(part.bandwidth or ()), None, None
    if part.links is not None:
        bandwidth = tuple(link[2] for link in part.links)
        ends = stated_ends(tuple(link[:2] for link in part.links), len(names))
    if part.vnfs:
        demand_by_vnf = {
            match_name(f"{field}.vnfs", k, names, "its VNF"): v for k, v in part.vnfs.items()
        }
        demands = tuple(
            demand_vector(
                f"{field}.vnfs.{k}", (vnf.model_extra or {}) | demand_by_vnf.get(k, {}), network
            )
            for k, vnf in request.vnfs.items()
        )
    delays = stated_limits(link[3] for link in part.links or ())
    sharing = (match_name(f"{field}.endpoints", vnf, names, "its VNF") for vnf in part.endpoints)
    endpoints = tuple(map(names.index, sharing))
    return Configuration(part.name or name, order, bandwidth, ends, demands, delays, endpoints)
