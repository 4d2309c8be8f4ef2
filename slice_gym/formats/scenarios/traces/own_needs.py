"""The columns that state each request's own demands and nodes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from slice_gym.formats.scenarios.slices import node_finder
from slice_gym.formats.timed_tables.columns import Column
from slice_gym.formats.timed_tables.kinds import ColumnKind
from slice_gym.formats.units import column_key, resource_quantity
from slice_gym.model.network import Network
from slice_gym.model.slices import Slice
from slice_gym.model.stated_demands import link_names

_OTHER_NAMES = {"bandwidth": "|bw", "cpu": "|cpus|cores|vcpus?"}


def demand_columns(slices: Sequence[Slice], resources: Sequence[str]) -> dict[str, ColumnKind]:
    """Return the columns that may state a demand: `cpu`, `bandwidth`, `FW.cpu` and `FW>DPI`."""
    quantities = {name: resource_quantity(name) for name in resources} | {"bandwidth": "bandwidth"}
    for kind in (kind for kind in slices if kind.random_graph is None):
        quantities |= {f"{v.name}.{r}": resource_quantity(r) for v in kind.vnfs for r in resources}
        for option in kind.configurations:
            quantities |= dict.fromkeys(link_names(kind, option), "bandwidth")
    return {
        name: ColumnKind(q, (f"{column_key(name)}( demand)?{_OTHER_NAMES.get(name, '')}",), False)
        for name, q in quantities.items()
    }


def node_columns(slices: Sequence[Slice]) -> dict[str, ColumnKind]:
    """Return the columns that may state a node."""
    names = (f"{vnf.name}.node" for kind in slices if not kind.random_graph for vnf in kind.vnfs)
    return {name: ColumnKind(None, (column_key(name),), False) for name in names}


def with_own_nodes(
    slices: Sequence[Slice],
    network: Network,
    kinds: NDArray[np.int64],
    stated: Mapping[str, Column],
) -> tuple[tuple[Slice, ...], NDArray[np.int64]]:
    """Return the slices with those VNFs marked as drawn, and `Trace.nodes`."""
    find, bound = node_finder(network), []
    nodes = np.full((len(kinds), max(len(kind.vnfs) for kind in slices)), -1)
    for index, kind in enumerate(slices):
        vnfs = list(kind.vnfs)
        for position, vnf in enumerate(() if kind.random_graph else kind.vnfs):
            if column := stated.get(f"{vnf.name}.node"):
                draw = sum(earlier.drawn for earlier in vnfs[:position])
                vnfs[position] = replace(vnf, drawn=True)
                for row in np.flatnonzero(kinds == index).tolist():
                    if column.cells[row]:
                        node = nodes[row, draw] = find(column.field(row), column.cells[row])
                        if vnf.nodes and node not in vnf.nodes:
                            raise column.refusal(row, f"Give one of the nodes of {vnf.name}.")
                    elif not vnf.drawn:
                        raise column.refusal(row, f"Name one, or give {vnf.name} `nodes: random`.")
        bound.append(replace(kind, vnfs=tuple(vnfs)))
    return tuple(bound), nodes[:, : max(sum(vnf.drawn for vnf in kind.vnfs) for kind in bound)]
