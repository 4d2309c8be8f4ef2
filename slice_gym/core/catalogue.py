"""A scenario's slices and an episode's requests, in flat arrays.

A slice has a *row* for each VNF, and then one for each other demand or right to share that a
configuration gives a VNF. A configuration's links are listed in the order of routing.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Ints, IntTable, Struct
from slice_gym.model.amounts import Range, extremes, to_units
from slice_gym.model.loads import Loads
from slice_gym.model.requests import COLUMNS, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Slice, route_budget, total

NO_BUDGET = 1 << 62
ANYWHERE, LISTED = -1, -2
FIXED = -1
STREAM_COLUMNS = (*COLUMNS, "shown_value")
_NO_LOADS = Loads(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))


class DrawnAmounts(Struct):
    """Amounts in millionths. A request's is `low` plus `span` times a fraction that it draws."""

    low: Ints
    span: Ints
    column: Ints  # of the stream's `range_fractions`, or FIXED


class Catalogue(Struct):
    """Every slice of a scenario, unscaled. Each `first_` array has a last entry that closes it."""

    vnf_count: Ints  # by slice, like the next eight
    first_row: Ints
    first_configuration: Ints
    allowed_start: Ints
    allowed_stop: Ints
    max_delay: Ints  # for the routes alone
    unlisted_size: Floats
    is_random_graph: Flags
    has_link_limits: Flags
    demands: DrawnAmounts  # by row, and within that by resource
    vnf: Ints  # by row, like the next three
    may_share: Flags
    limit: Ints  # ANYWHERE, LISTED, or a column of the stream's `drawn`
    first_listed: Ints
    listed_nodes: Ints
    first_position: Ints  # by configuration, like the next
    first_link: Ints
    order: Ints  # by position: its row
    links: IntTable  # by link: the earlier position, the later, and 1 if it flows to the earlier
    bandwidths: DrawnAmounts
    link_limits: DrawnAmounts  # of their delay, or NO_BUDGET


class Stream(Struct):
    """An episode's requests, as in `Requests`."""

    catalogue: Catalogue
    lifetime: Floats
    shown_lifetime: Floats
    kind: Ints
    scale: Floats
    drawn: IntTable
    range_fractions: FloatTable
    arrival: Floats
    value: Floats  # only for earnings. All that a policy or an agent sees is the next
    shown_value: Floats
    load_first: Ints  # these three are as in `Loads`, and are empty without overbooking
    load_starts: Ints
    load_values: Floats


def build_catalogue(scenario: Scenario) -> Catalogue:
    """Lay a scenario's slices out for the kernels."""
    slices = scenario.slices
    options = [option for kind in slices for option in kind.configurations]
    rows, orders = zip(*map(_rows_and_orders, slices), strict=True)
    owned = [(kind, v, d) for kind, its in zip(slices, rows, strict=True) for v, d, _ in its]
    links = [
        (kind, *option.links[link], limits[link])
        for kind in slices
        for option in kind.configurations
        for limits in [option.limits]
        for link in option.routing_order
    ]
    ends = np.array([link[1:3] for link in links], np.int64).reshape(-1, 2)
    budgets = [route_budget(kind.max_delay, kind.vnfs) for kind in slices]
    listed = [kind.vnfs[vnf].nodes or () for kind, vnf, _ in owned]
    return Catalogue(
        vnf_count=np.array([len(kind.vnfs) for kind in slices]),
        first_row=_starts(rows),
        first_configuration=_starts([kind.configurations for kind in slices]),
        allowed_start=np.array([kind.allowed(scenario.order).start for kind in slices]),
        allowed_stop=np.array([kind.allowed(scenario.order).stop for kind in slices]),
        max_delay=np.array([NO_BUDGET if budget is None else budget for budget in budgets]),
        unlisted_size=np.array(list(map(_unlisted_size, slices))),
        is_random_graph=np.array([kind.random_graph is not None for kind in slices]),
        has_link_limits=np.array([any(o.max_delays for o in k.configurations) for k in slices]),
        demands=_amounts([(kind, amount) for kind, _, demand in owned for amount in demand]),
        vnf=np.array([vnf for _, vnf, _ in owned]),
        may_share=np.array([row[2] for its in rows for row in its]),
        limit=np.array([_limit(kind, vnf) for kind, vnf, _ in owned]),
        first_listed=_starts(listed),
        listed_nodes=np.array([node for nodes in listed for node in nodes]),
        first_position=_starts([option.order for option in options]),
        first_link=_starts([option.links for option in options]),
        order=np.concatenate(orders),
        links=np.column_stack([np.sort(ends), ends[:, 0] > ends[:, 1]]),
        bandwidths=_amounts([(link[0], link[3]) for link in links]),
        link_limits=_link_limits([(link[0], link[4]) for link in links]),
    )


def _rows_and_orders(kind: Slice) -> tuple[list[tuple[int, tuple[float, ...], bool]], list[int]]:
    """Return each row's VNF, demand and right to share, and the row at each position.

    A VNF's first row may share if it may in any configuration, as searches count hosts by those.
    """
    always = [kind.colocate or vnf.endpoint for vnf in kind.vnfs]
    at_times = {vnf for option in kind.configurations for vnf in option.endpoints}
    rows = [(i, vnf.demand, always[i] or i in at_times) for i, vnf in enumerate(kind.vnfs)]
    row_of = {repr(row): index for index, row in enumerate(rows)}  # ranges differ only in print
    order: list[int] = []
    for option in kind.configurations:
        if option.demands is None and not at_times:
            order += option.order
            continue
        for vnf in option.order:
            row = vnf, option.demands_of(kind.vnfs)[vnf], always[vnf] or vnf in option.endpoints
            if row_of.setdefault(repr(row), len(rows)) == len(rows):
                rows.append(row)
            order.append(row_of[repr(row)])
    return rows, order


def _starts(parts: Sequence[Sequence[Any]]) -> Ints:
    return np.cumsum([0, *map(len, parts)])


def _limit(kind: Slice, vnf: int) -> int:
    if kind.vnfs[vnf].drawn:
        return sum(earlier.drawn for earlier in kind.vnfs[:vnf])
    return ANYWHERE if kind.vnfs[vnf].nodes is None else LISTED


def _unlisted_size(kind: Slice) -> float:
    if kind.unlisted_bandwidth is None:
        return np.inf
    demand = kind.unlisted_demand
    demand = total(vnf.demand for vnf in kind.vnfs) if demand is None else demand
    return float(to_units(kind.unlisted_bandwidth) + to_units(demand))


def _amounts(owned: list[tuple[Slice, float]]) -> DrawnAmounts:
    ends = np.array([list(map(to_units, extremes(amount))) for _, amount in owned]).reshape(-1, 2)
    columns = [
        list(kind.ranges).index(amount.key) if isinstance(amount, Range) else FIXED
        for kind, amount in owned
    ]
    return DrawnAmounts(low=ends[:, 0], span=ends[:, 1] - ends[:, 0], column=np.array(columns))


def _link_limits(owned: list[tuple[Slice, float | None]]) -> DrawnAmounts:
    limits = _amounts([(kind, 0.0 if limit is None else limit) for kind, limit in owned])
    limits.low[[limit is None for _, limit in owned]] = NO_BUDGET
    return limits


def build_stream(catalogue: Catalogue, requests: Requests) -> Stream:
    """Share an episode's requests with the kernels."""
    columns = {name: getattr(requests, name) for name in STREAM_COLUMNS}
    loads = {f"load_{name}": part for name, part in vars(requests.loads or _NO_LOADS).items()}
    return Stream(catalogue=catalogue, **columns, **loads)


def fill_stream(stream: Stream, requests: Requests) -> None:
    """Give a stream another episode's requests."""
    for name in STREAM_COLUMNS:
        if getattr(requests, name).size:
            setattr(stream, name, getattr(requests, name))
    if (loads := requests.loads) is not None:
        stream.load_first, stream.load_starts = loads.first, loads.starts
        stream.load_values = loads.values


@kernel
def vnf_of(stream: Stream, request: int, row: int) -> int:
    """Return the VNF that one of a request's rows is for."""
    return int(stream.catalogue.vnf[stream.catalogue.first_row[stream.kind[request]] + row])
