"""The PyTorch Geometric classes behind `to_pyg`. Only this file needs that library."""

from collections.abc import Mapping
from typing import Any

import torch
from torch import Tensor
from torch_geometric.data import Batch, Data

from slice_gym.errors import InputError

_WHOLE_PARTS = (
    *("request", "configurations", "action_mask", "node_mask", "configuration_mask"),
    *("overview", "entries", "entry_nodes", "entry_edges"),
)
# The env's options and its padding settle how wide these are.
_TABLES = (*_WHOLE_PARTS, "x", "edge_attr", "vnf_x", "vnf_edge_attr")


class _NoShift(Tensor):
    """A table's shift of 0, with its shape.

    PyTorch Geometric stacks the graphs' shifts just before it joins their tables. Nowhere else can
    we see all the graphs of a batch, and say why they do not fit.
    """

    key: str
    row_shape: tuple[int, ...]

    @classmethod
    def __torch_function__(cls, func: Any, types: Any, args: Any = (), kwargs: Any = None) -> Any:
        if func is not torch.stack:
            return super().__torch_function__(func, types, args, kwargs)  # type: ignore[no-untyped-call]
        if len(shapes := sorted({shift.row_shape for shift in args[0]})) > 1:
            raise InputError(
                f"these graphs cannot be batched: their {args[0][0].key} has rows of shape "
                f"{shapes[0]} and {shapes[1]}. Give every env the same options and the same list "
                "of scenarios, as in scenario=['abilene', 'cost266'], which pads them alike."
            )
        return torch.zeros(len(args[0]), dtype=torch.long)


class NetworkAndSlice(Data):  # type: ignore[misc]
    """Two graphs in one. When several are batched, each index shifts by its own graph's size."""

    def __inc__(self, key: str, value: Any, *args: Any, **kwargs: Any) -> Any:
        if key == "vnf_edge_index":
            return len(self.vnf_x)
        if key == "placement_index":
            return torch.tensor([[len(self.vnf_x)], [len(self.x)]], device=value.device)
        if key == "vnf_batch":  # it may itself be a batch, whose last env has no VNFs left
            return 1 if self.batch is None else int(self.batch.max()) + 1
        if key in _TABLES:
            shift = torch.tensor(0).as_subclass(_NoShift)
            shift.key, shift.row_shape = key, tuple(value.shape[1:])
            return shift
        return super().__inc__(key, value, *args, **kwargs)


def as_batch(graphs: Mapping[str, Tensor], parts: Mapping[str, Tensor]) -> Batch:
    """Return the joined graphs, with the parts of their observation that keep a row each."""
    names = [name for name in _WHOLE_PARTS if name in parts]
    whole = {n: parts[n] > 0 if n.endswith("mask") else parts[n].clone() for n in names}
    joined = {name: part.contiguous() for name, part in graphs.items()}
    batch = Batch(_base_cls=NetworkAndSlice, **joined, **whole)
    _allow_separating(batch, parts)
    return batch


def _allow_separating(batch: Batch, parts: Mapping[str, Tensor]) -> None:
    """Leave the notes that `Batch.from_data_list` would, which is many times slower."""

    def bounds(flags: Tensor) -> Tensor:
        return torch.nn.functional.pad(flags.flatten(1).sum(dim=1).cumsum(dim=0).long(), (1, 0))

    nodes, edges, vnfs, links = (
        bounds(parts[f"{n}_mask"]) for n in ("node", "edge", "vnf", "vnf_edge")
    )
    rows = torch.arange(len(nodes), device=nodes.device)
    slices = dict.fromkeys((name for name in _WHOLE_PARTS if name in parts), rows) | {
        "x": nodes,
        **dict.fromkeys(("edge_index", "edge_attr"), edges),
        **dict.fromkeys(("vnf_x", "vnf_batch", "vnf_configuration"), vnfs),
        **dict.fromkeys(("vnf_edge_index", "vnf_edge_attr"), links),
        "placement_index": bounds(parts["vnf_nodes"] >= 0),
    }
    increments = dict.fromkeys(slices) | {
        "edge_index": nodes[:-1],
        "vnf_edge_index": vnfs[:-1],
        "vnf_batch": rows[:-1],
        "placement_index": torch.stack([vnfs[:-1], nodes[:-1]], dim=1)[..., None],
    }
    batch.ptr = nodes
    batch._slice_dict, batch._inc_dict, batch._num_graphs = slices, increments, len(rows) - 1  # noqa: SLF001
