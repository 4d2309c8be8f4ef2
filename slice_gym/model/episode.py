"""A finished episode, and its self-contained record."""

import math
import os
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from slice_gym.errors import EmbeddingError, brief
from slice_gym.files import refuse_existing, write_json
from slice_gym.model.embedding import Embedding, objective
from slice_gym.model.network import Network
from slice_gym.model.requests import Request, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator

FORMAT = "slice-gym/episode"
VERSION = 1


@dataclass(frozen=True, eq=False)
class Episode:
    """One embedding, or None, for each request decided, and the metrics that follow."""

    scenario: Scenario
    seed: int
    requests: Requests = field(repr=False)
    embeddings: tuple[Embedding | None, ...] = field(repr=False)
    metrics: dict[str, Any]
    policy: str | None = None
    offline: bool = False

    def verify(self) -> dict[str, float]:
        """Check every embedding and the metrics, and return those that were recomputed."""
        validator = Validator(self.scenario.network)
        decided = zip(self.requests, self.embeddings, strict=False)
        admitted = [(request, embedding) for request, embedding in decided if embedding is not None]
        for request, embedding in admitted:
            validator.admit(request, embedding)
        accepted, hops = len(admitted), sum(embedding.hops for _, embedding in admitted)
        measured = {
            "requests": len(self.embeddings),
            "accepted": accepted,
            "acceptance": accepted / max(len(self.embeddings), 1),
            "hops": hops,
            "objective": objective(accepted, hops),
            "revenue": sum(request.revenue for request, _ in admitted),
            "cost": sum(request.cost(embedding) for request, embedding in admitted),
        }
        for name, value in measured.items():
            claimed = self.metrics.get(name, value)
            if not _is_number(claimed) or not math.isclose(claimed, value, abs_tol=1e-6):
                raise EmbeddingError(
                    f"metrics.{name} is {brief(claimed)}, but the embeddings give {value}."
                )
        bound = self.metrics.get("accepted_bound")
        if bound is not None and not (_is_number(bound) and bound >= accepted):
            raise EmbeddingError(
                f"metrics.accepted_bound is {brief(bound)}, but {accepted} are accepted."
            )
        return measured

    def to_dict(self) -> dict[str, Any]:
        """Return the episode record, ready for JSON."""
        network = self.scenario.network
        return {
            "format": FORMAT,
            "version": VERSION,
            "scenario": self.scenario.name,
            "policy": self.policy,
            "offline": self.offline,
            "seed": self.seed,
            "network": _network_record(network),
            "requests": [
                _request_record(r, network) for r in islice(self.requests, len(self.embeddings))
            ],
            "embeddings": [
                None if entry is None else _embedding_record(entry) for entry in self.embeddings
            ],
            "metrics": {"seconds": None, "accepted_bound": None} | deepcopy(self.metrics),
        }

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Write the record as JSON."""
        refuse_existing(Path(path), overwrite)
        write_json(Path(path), self.to_dict(), indent=None)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _network_record(network: Network) -> dict[str, Any]:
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


def _request_record(request: Request, network: Network) -> dict[str, Any]:
    vnfs = {
        vnf.name: dict(zip(network.resources, vnf.demand, strict=True))
        | ({} if vnf.nodes is None else {"nodes": list(vnf.nodes)})
        for vnf in request.vnfs
    }
    configurations = [
        {
            "name": option.name,
            "order": [request.vnfs[i].name for i in option.order],
            "bandwidth": list(option.bandwidth),
        }
        for option in request.configurations
    ]
    least_listed = min(round(sum(option.bandwidth), 6) for option in request.configurations)
    return {
        "slice": request.slice,
        "arrival": request.arrival,
        "lifetime": request.lifetime,
        "max_delay": request.max_delay,
        "vnfs": vnfs,
        "configurations": configurations,
    } | (
        {"least_bandwidth": request.least_bandwidth}
        if request.least_bandwidth < least_listed
        else {}
    )


def _embedding_record(embedding: Embedding) -> dict[str, Any]:
    routes = [list(route) for route in embedding.routes]
    return {
        "configuration": embedding.configuration,
        "nodes": list(embedding.nodes),
        "routes": routes,
    }
