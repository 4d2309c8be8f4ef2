"""From an observation to inputs whose size and scale do not depend on the topology."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.live import Candidates, LiveNodes, LiveRequest
from slice_gym.env.observation.lookahead import ConfigurationLookahead, NodeLookahead, Outlook
from slice_gym.env.observation.writer import Nodes, Request

_TINY = 1e-3
# The optional parts of the observation that a network may read, and what each adds to its inputs.
EXTRA_PARTS = {
    "node_links": {"candidates": 3},
    "node_lookahead": {"summary": 12, "chains": 7, "candidates": 10},
    "live_request": {"summary": 5, "chains": 1, "candidates": 2},
    "candidates": {},  # for eviction, which has a scorer of its own
}


class Inputs(NamedTuple):
    """The batch comes first in each, except that `candidates` has one row per legal node."""

    summary: Tensor
    loads: Tensor  # [batch, node, feature]
    chains: Tensor  # [batch, configuration, feature]
    candidates: Tensor
    candidate_rows: Tensor
    candidate_nodes: Tensor


def input_sizes(resources: int, extra_parts: Sequence[str]) -> dict[str, int]:
    """Return the width of each input."""
    chain = 5 + 2 * resources
    sizes = Counter(
        summary=Request.width + 7 + 6 * resources + chain,
        loads=2 + 2 * resources,
        chains=chain,
        candidates=Nodes.width + 1 + 4 * resources,
        evictions=6 + 2 * resources,
    )
    for part in extra_parts:
        sizes.update(EXTRA_PARTS[part])
    return sizes


def prepare(observations: Tensor, layout: ObservationLayout, extra_parts: Sequence[str]) -> Inputs:
    """Derive the inputs. They are ratios and means, so they carry over between networks."""
    parts, resources = layout.split(observations), len(layout.resources)
    nodes, request = parts["nodes"], parts["request"].clone()
    request[:, Request.episode_progress] = 0  # the length of an episode says nothing of its load
    chains = [_describe_chains(parts["chains"])]
    rows, indices = nodes[..., Nodes.legal].nonzero(as_tuple=True)
    demand = request[:, Request.width :][:, :resources]
    summary = [_summarise(parts, request, chains[0], resources)]
    candidates = [_describe_candidates(nodes[rows, indices], demand[rows], resources)]
    if "node_links" in extra_parts:
        candidates.append(_describe_routes(parts, rows, indices))
    if "node_lookahead" in extra_parts:
        summary.append(_describe_outlook(parts))
        chains.append(_sharpened(parts["configuration_lookahead"]))
        candidates.append(_describe_ways_on(parts["node_lookahead"][rows, indices]))
    if "live_request" in extra_parts:
        parts = _live_parts_of_an_arrival(parts) | parts
        summary.append(_describe_displacement(parts))
        chains.append(4 * parts["live_configurations"])
        candidates.append(4 * parts["live_nodes"][rows, indices, LiveNodes.next_vnf_was_here :])
    return Inputs(
        summary=torch.cat(summary, dim=1),
        loads=torch.cat([nodes[..., : Nodes.legal], nodes[..., Nodes.width :]], dim=2)
        .mul_(4)
        .sub_(2),
        chains=torch.cat(chains, dim=2),
        candidates=torch.cat(candidates, dim=1),
        candidate_rows=rows,
        candidate_nodes=indices,
    )


def _summarise(parts: dict[str, Tensor], request: Tensor, chains: Tensor, resources: int) -> Tensor:
    means = parts["nodes"].mean(dim=1)
    free, capacity = means[:, Nodes.width :].split(resources, dim=1)
    link_free, link_capacity = parts["links"].sum(dim=1).split(1, dim=1)
    total = request[:, -resources:]
    size = total / (1 - total + _TINY) / (capacity + _TINY)
    lifetime = torch.logit(request[:, Request.lifetime, None], eps=0.02)
    allowed, chosen = parts["configurations"].split(1, dim=2)
    in_play = torch.where(request[:, Request.placing, None, None] > 0, chosen, allowed)
    return torch.cat(
        [
            request,
            lifetime / 2,
            torch.full_like(lifetime, parts["nodes"].shape[1] / 32).log() / 2,
            means[:, [Nodes.legal, Nodes.bandwidth_capacity, Nodes.route_hops, Nodes.route_load]],
            2 * link_free / (link_capacity + _TINY) - 1,
            2 * free / (capacity + _TINY) - 1,
            (free / (capacity + _TINY) + 0.02).log() / 2,
            (size + 0.02).log(),
            capacity,
            (chains * in_play).sum(dim=1) / in_play.sum(dim=1).clamp(min=1),
        ],
        dim=1,
    )


def _describe_chains(chains: Tensor) -> Tensor:
    present, bandwidth, demands = chains[..., :1], chains[..., 1:2], chains[..., 2:]
    length = present.sum(dim=2, keepdim=True).clamp(min=1)
    along = present.cumsum(dim=2) / length
    amounts = torch.cat([bandwidth, demands], dim=3) / length
    second = bandwidth[:, :, min(1, chains.shape[2] - 1)]
    last = (bandwidth * (along == 1)).sum(dim=2)
    return 2 * torch.cat(
        [amounts.sum(2), (amounts * along).sum(2), bandwidth.amax(2), second, last], dim=2
    )


def _describe_candidates(nodes: Tensor, demand: Tensor, resources: int) -> Tensor:
    free, capacity = nodes[:, Nodes.width :].split(resources, dim=1)
    outgoing = nodes[:, Nodes.bandwidth_free, None] / (
        nodes[:, Nodes.bandwidth_capacity, None] + _TINY
    )
    ratios = [outgoing, demand / (free + _TINY), (free - demand) / (capacity + _TINY)]
    return 2 * torch.cat([nodes, *ratios], dim=1) - 1


def _describe_routes(parts: dict[str, Tensor], rows: Tensor, indices: Tensor) -> Tensor:
    """Say what a graph's routes to each node would take. A scenario of chains has zeros."""
    if "node_links" not in parts:
        return parts["nodes"].new_zeros(len(rows), 3)
    routed = parts["node_links"][rows, indices, :1]
    free = parts["nodes"][rows, indices, Nodes.bandwidth_free, None]
    onward = parts["request"][rows, Request.bandwidth_out, None]
    taken = (routed / (1 - routed + _TINY)).clamp(max=8)
    return torch.cat([4 * routed - 2, taken, 2 * onward * free], dim=1)


def _sharpened(columns: Tensor) -> Tensor:
    """Add a view of the extra costs in which only the cheapest stand out."""
    extras = columns[..., NodeLookahead.even_extra : NodeLookahead.least_delay]
    return torch.cat([4 * columns - 2, 2 * (-20 * extras).exp()], dim=-1)


def _describe_ways_on(columns: Tensor) -> Tensor:
    costs = columns[:, NodeLookahead.even_extra :]
    return torch.cat([_sharpened(columns), (costs / (1.1 - costs)).mul_(0.5)], dim=1)


def _describe_outlook(parts: dict[str, Tensor]) -> Tensor:
    outlook, lifetime = parts["outlook"], parts["request"][:, Request.lifetime, None]
    allowed, chosen = parts["configurations"].split(1, dim=2)
    in_play = torch.where(parts["request"][:, Request.placing, None, None] > 0, chosen, allowed)
    best = parts["configuration_lookahead"].where(in_play > 0, 1).amin(dim=1)
    others_leave = 1 - outlook[:, Outlook.nothing_leaves, None]
    ratios = [
        outlook[:, : Outlook.nothing_leaves],
        outlook[:, Outlook.relative_size :],
        best[:, :2],
    ]
    return torch.cat(
        [
            torch.cat(ratios, dim=1).logit(eps=0.02),
            2 * outlook[:, Outlook.nothing_leaves : Outlook.relative_size] - 1,
            best[:, ConfigurationLookahead.least_delay :],
            best[:, :1] == 1,
            others_leave * lifetime.logit(eps=0.02),
            others_leave * lifetime.logit(eps=0.02).relu(),
            others_leave * (lifetime == 1),
        ],
        dim=1,
    )


def _live_parts_of_an_arrival(parts: dict[str, Tensor]) -> dict[str, Tensor]:
    """Return what stands in for the live parts, in a scenario that has none."""
    request = parts["request"].new_zeros(len(parts["request"]), LiveRequest.width)
    request[:, LiveRequest.value] = 0.5
    return {
        "live_request": request,
        "live_configurations": torch.zeros_like(parts["configurations"][..., :1]),
        "live_nodes": torch.zeros_like(parts["nodes"][..., : LiveNodes.width]),
    }


def _describe_displacement(parts: dict[str, Tensor]) -> Tensor:
    live_request = parts["live_request"]
    is_displaced = live_request[:, : LiveRequest.value].sum(dim=1, keepdim=True)
    value = live_request[:, LiveRequest.value, None].logit(eps=0.01)
    return torch.cat(
        [
            4 * is_displaced,
            live_request[:, LiveRequest.eviction, None],
            2 * value,
            value.exp().clamp(max=8),
            live_request[:, LiveRequest.may_evict :],
        ],
        dim=1,
    )


def prepare_evictions(
    observations: Tensor, layout: ObservationLayout
) -> tuple[Tensor, Tensor, Tensor]:
    """Return inputs for each slice that may be evicted, with its row and its node."""
    parts = layout.split(observations)
    rows, indices = parts["candidates"][..., Candidates.present].nonzero(as_tuple=True)
    features, nodes = (
        parts["candidates"][rows, indices, Candidates.value :].logit(eps=0.01),
        parts["nodes"][rows, indices],
    )
    value = parts["live_request"][rows, LiveRequest.value, None].logit(eps=0.01)
    loads = torch.cat([nodes[:, : Nodes.legal], nodes[:, Nodes.width :]], dim=1)
    return torch.cat([features, value - features[:, :1], 4 * loads - 2], dim=1), rows, indices
