"""The parts of an episode record, ready for JSON. formats/record_reader.py reads them."""

from typing import Any

from slice_gym.model.decision import Attempt, Decision
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.outages import Outage
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Configuration, Vnf, sizes_of

FORMAT = "slice-gym/episode"
LIVE_VERSION, VERSION = 3, 4


def version_needed(request: Request) -> int:
    """Return the oldest version that can hold a request, which older releases can then read."""
    is_plain = (
        not request.colocate
        and request.least_demand is None
        and not any(vnf.endpoint or vnf.processing_delay for vnf in request.vnfs)
        and all(option.ends is option.demands is None for option in request.configurations)
    )
    if request.price is not None or any(
        o.max_delays or o.endpoints for o in request.configurations
    ):
        return VERSION
    return 1 if is_plain else 2


def of_network(network: Network) -> dict[str, Any]:
    """Return a network's part."""
    nodes = [
        {"name": node.name}
        | dict(zip(network.resources, node.capacity, strict=True))
        | ({"position": list(node.position)} if node.position else {})
        for node in network.nodes
    ]
    tiers = [node.tier for node in network.nodes]
    return {
        "resources": list(network.resources),
        "duplex": network.duplex,
        "nodes": nodes,
        "links": [dict(vars(link)) for link in network.links],
    } | ({"tiers": tiers} if any(tiers) else {})


def of_overbooking(scenario: Scenario) -> dict[str, Any]:
    """Return the parts of an overbooked scenario. `traffic` is what each slice's tenant states."""
    assert scenario.overbooking is not None
    stated = {kind.name: kind.traffic for kind in scenario.slices if kind.traffic}
    traffic = {name: each.written() for name, each in stated.items()}
    return {"overbooking": scenario.overbooking.written(), "traffic": traffic}


def of_request(request: Request, network: Network) -> dict[str, Any]:
    """Return a request's part."""
    record = {
        "slice": request.slice,
        "arrival": request.arrival,
        "lifetime": request.lifetime,
        "max_delay": request.max_delay,
        "vnfs": {vnf.name: _of_vnf(vnf, network) for vnf in request.vnfs},
        "configurations": [_of_configuration(o, request, network) for o in request.configurations],
    }
    if request.value != 1:
        record["value"] = request.value
    if request.price is not None:
        record["price"] = request.price
    if request.colocate:
        record["colocate"] = True
    if (request.least_demand, request.least_bandwidth) not in map(sizes_of, request.configurations):
        record["least_bandwidth"] = request.least_bandwidth
        if request.least_demand is not None:
            record["least_demand"] = request.least_demand
    return record


def _of_vnf(vnf: Vnf, network: Network) -> dict[str, Any]:
    record: dict[str, Any] = dict(zip(network.resources, vnf.demand, strict=True))
    if vnf.nodes is not None:
        record["nodes"] = list(vnf.nodes)
    optional = {"endpoint": vnf.endpoint, "processing_delay": vnf.processing_delay}
    return record | {key: value for key, value in optional.items() if value}


def _of_configuration(option: Configuration, request: Request, network: Network) -> dict[str, Any]:
    order = [request.vnfs[vnf].name for vnf in option.order]
    record: dict[str, Any] = {"name": option.name, "order": order}
    if option.ends is None and option.max_delays is None:
        record["bandwidth"] = list(option.bandwidth)
    else:
        record["links"] = [
            list(link) if limit is None else [*link, limit]
            for link, limit in zip(option.links, option.limits, strict=True)
        ]
    if option.endpoints:
        record["endpoints"] = [request.vnfs[vnf].name for vnf in option.endpoints]
    if option.demands is not None:
        record["vnfs"] = {
            vnf.name: dict(zip(network.resources, demand, strict=True))
            for vnf, demand in zip(request.vnfs, option.demands, strict=True)
        }
    return record


def of_embedding(embedding: Embedding) -> dict[str, Any]:
    """Return an embedding's part."""
    routes = [list(route) for route in embedding.routes]
    return {
        "configuration": embedding.configuration,
        "nodes": list(embedding.nodes),
        "routes": routes,
    }


def of_attempt(decision: int, attempt: Attempt) -> dict[str, Any]:
    """Return the part of an attempt at the decision of that number."""
    return {"decision": decision} | attempt._asdict() | {"nodes": list(attempt.nodes)}


def of_outage(outage: Outage) -> dict[str, Any]:
    """Return an outage's part."""
    place = {"node": outage.node} if outage.link is None else {"link": list(outage.link)}
    return {"start": outage.start, "end": outage.end} | place


def of_decision(decision: Decision) -> dict[str, Any]:
    """Return a decision's part."""
    embedding = decision.embedding and of_embedding(decision.embedding)
    return decision._asdict() | {"evicted": list(decision.evicted), "embedding": embedding}
