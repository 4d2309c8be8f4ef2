"""From an observation to inputs whose size and scale do not depend on the topology."""

from typing import NamedTuple

import torch
from torch import Tensor

from slice_gym.env.observation import NODE_FEATURES, REQUEST_FEATURES, ObservationLayout
from slice_gym.env.observation import writer as column

_TINY = 1e-3


class Inputs(NamedTuple):
    """The batch comes first in each, except that `candidates` has one row per legal node."""

    summary: Tensor
    loads: Tensor  # [batch, node, feature]
    chains: Tensor  # [batch, configuration, feature]
    candidates: Tensor
    candidate_rows: Tensor
    candidate_nodes: Tensor


def input_sizes(resources: int) -> dict[str, int]:
    """Return the width of each input."""
    chain = 5 + 2 * resources
    return {
        "summary": len(REQUEST_FEATURES) + 7 + 6 * resources + chain,
        "loads": 2 + 2 * resources,
        "chains": chain,
        "candidates": len(NODE_FEATURES) + 1 + 4 * resources,
    }


def prepare(observations: Tensor, layout: ObservationLayout) -> Inputs:
    """Derive the inputs. They are ratios and means, so they carry over between networks."""
    parts, resources = layout.split(observations), len(layout.resources)
    nodes, request = parts["nodes"], parts["request"].clone()
    request[:, column.EPISODE_PROGRESS] = 0  # the length of an episode says nothing of its load
    chains = _describe_chains(parts["chains"])
    rows, indices = nodes[..., column.LEGAL].nonzero(as_tuple=True)
    demand = request[:, column.REQUEST_RESOURCES :][:, :resources]
    return Inputs(
        summary=_summarise(parts, request, chains, resources),
        loads=torch.cat([nodes[..., : column.LEGAL], nodes[..., column.NODE_RESOURCES :]], dim=2)
        .mul_(4)
        .sub_(2),
        chains=chains,
        candidates=_describe_candidates(nodes[rows, indices], demand[rows], resources),
        candidate_rows=rows,
        candidate_nodes=indices,
    )


def _summarise(parts: dict[str, Tensor], request: Tensor, chains: Tensor, resources: int) -> Tensor:
    means = parts["nodes"].mean(dim=1)
    free, capacity = means[:, column.NODE_RESOURCES :].split(resources, dim=1)
    link_free, link_capacity = parts["links"].sum(dim=1).split(1, dim=1)
    total = request[:, -resources:]
    size = total / (1 - total + _TINY) / (capacity + _TINY)
    lifetime = torch.logit(request[:, column.LIFETIME, None], eps=0.02)
    allowed, chosen = parts["configurations"].split(1, dim=2)
    in_play = torch.where(request[:, column.PLACING, None, None] > 0, chosen, allowed)
    return torch.cat(
        [
            request,
            lifetime / 2,
            torch.full_like(lifetime, parts["nodes"].shape[1] / 32).log() / 2,
            means[
                :, [column.LEGAL, column.BANDWIDTH_CAPACITY, column.ROUTE_HOPS, column.ROUTE_LOAD]
            ],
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
    free, capacity = nodes[:, column.NODE_RESOURCES :].split(resources, dim=1)
    outgoing = nodes[:, column.BANDWIDTH_FREE, None] / (
        nodes[:, column.BANDWIDTH_CAPACITY, None] + _TINY
    )
    ratios = [outgoing, demand / (free + _TINY), (free - demand) / (capacity + _TINY)]
    return 2 * torch.cat([nodes, *ratios], dim=1) - 1
