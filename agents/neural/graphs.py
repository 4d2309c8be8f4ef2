"""Graph observations without their padding: as tensors, and as a PyTorch Geometric batch."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import torch
from torch import Tensor

from slice_gym.errors import InputError, PolicyError

if TYPE_CHECKING:
    from torch_geometric.data import Batch


class Graphs(NamedTuple):
    """All the networks of a batch as one graph, and all the configurations as another."""

    x: Tensor
    batch: Tensor  # the row that each node is from
    edge_index: Tensor
    edge_attr: Tensor
    vnf_x: Tensor
    vnf_batch: Tensor
    vnf_configuration: Tensor
    vnf_edge_index: Tensor
    vnf_edge_attr: Tensor
    placement_index: Tensor  # each VNF that is placed, above its node


def unpadded(parts: Mapping[str, Tensor]) -> Graphs:
    """Join a batch's graphs. Padding comes last on every axis, so a count gives an offset."""
    node_mask, vnf_mask = parts["node_mask"] > 0, parts["vnf_mask"] > 0
    rows, nodes = node_mask.nonzero(as_tuple=True)
    edge_rows, edges = parts["edge_mask"].nonzero(as_tuple=True)
    vnfs, links = vnf_mask.nonzero(as_tuple=True), parts["vnf_edge_mask"].nonzero(as_tuple=True)
    first_node = _starts(node_mask.sum(dim=1))
    first_vnf = _starts(vnf_mask.sum(dim=2).flatten()).view(vnf_mask.shape[:2])
    hosts = parts["vnf_nodes"][vnfs].long()
    (placed,) = (hosts >= 0).nonzero(as_tuple=True)
    return Graphs(
        x=parts["nodes"][rows, nodes],
        batch=rows,
        edge_index=parts["edge_index"][edge_rows, :, edges].T.long() + first_node[edge_rows],
        edge_attr=parts["edges"][edge_rows, edges],
        vnf_x=parts["vnfs"][vnfs],
        vnf_batch=vnfs[0],
        vnf_configuration=vnfs[1],
        vnf_edge_index=parts["vnf_edge_index"].transpose(2, 3)[links].T.long()
        + first_vnf[links[:2]],
        vnf_edge_attr=parts["vnf_edges"][links],
        placement_index=torch.stack([placed, (hosts + first_node[vnfs[0]])[placed]]),
    )


def _starts(counts: Tensor) -> Tensor:
    return counts.cumsum(dim=0) - counts


def to_pyg(observation: Mapping[str, Any]) -> "Batch":
    """Return a graph observation as a PyTorch Geometric `Batch`, without the padding.

    The network is `x`, `edge_index`, `edge_attr` and `batch`. The slice's configurations are
    `vnf_x`, `vnf_edge_index`, `vnf_edge_attr`, `vnf_batch` and `vnf_configuration`.
    `placement_index` joins each placed VNF to its node. `request`, `configurations`,
    `action_mask`, `node_mask` and `configuration_mask` keep a row for each env, and so do the
    parts of a shortlist. Any commitments are the last columns of `x` and `edge_attr`.

    Args:
        observation: From an env with `observation="graph"`, as arrays or as tensors. That of a
            single env gives a batch of one.
    """
    try:
        from slice_gym.agents.neural.pyg import as_batch
    except ModuleNotFoundError:
        raise PolicyError(
            'to_pyg needs PyTorch Geometric. Run pip install ".[pyg]" in your clone of slice-gym.'
        ) from None
    if not isinstance(observation, Mapping) or "edge_index" not in observation:
        raise InputError(
            "to_pyg takes one observation, without its info, from an env that was made with "
            "observation='graph'."
        )
    parts = {name: torch.as_tensor(part) for name, part in observation.items()}
    if parts["request"].ndim not in (1, 2):
        raise InputError("the observation has several batch axes. Reshape its parts to have one.")
    if parts["request"].ndim == 1:
        parts = {name: part[None] for name, part in parts.items()}
    if "node_commitments" in parts:
        parts["nodes"] = torch.cat([parts["nodes"], parts["node_commitments"]], dim=2)
        parts["edges"] = torch.cat([parts["edges"], parts["link_commitments"]], dim=2)
    return as_batch(unpadded(parts)._asdict(), parts)
