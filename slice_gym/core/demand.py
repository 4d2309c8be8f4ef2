"""What one request asks for, unpacked from the catalogue."""

import numpy as np

from slice_gym.core.catalogue import (
    ANYWHERE,
    FIXED,
    LISTED,
    NO_BUDGET,
    Catalogue,
    DrawnAmounts,
    Stream,
)
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.struct import Flags, FlagTable, Ints, IntTable, Struct
from slice_gym.model.network import Network


class Demand(Struct):
    """One request, scaled. Configurations from `start` up to `stop` are allowed.

    The links that are routed when position p is placed run from `first_link[configuration, p]` up
    to `first_link[configuration, p + 1]`. Each joins p to an earlier position, its `partner`. In
    a chain, link p - 1 alone joins p to p - 1.
    """

    length: int = 0
    row_count: int = 0
    configuration_count: int = 0
    start: int = 0
    stop: int = 0
    max_delay: int = 0
    has_link_limits: int = 0  # if not, `link_limit` means nothing
    order: IntTable  # [configuration, position]: the row there
    first_link: IntTable
    partner: IntTable  # [configuration, link], like the next four
    is_inward: FlagTable  # it flows to the partner
    bandwidth: IntTable
    unscaled_bandwidth: IntTable
    link_limit: IntTable  # of its route's delay, or NO_BUDGET
    amount: IntTable  # [row, resource], like the next
    unscaled_amount: IntTable
    may_share: Flags  # by row
    allowed: FlagTable  # [row, node]
    allowed_count: Ints


def new_demand(catalogue: Catalogue, network: Network) -> Demand:
    """Make room for any one request."""
    configurations, rows, links = (
        np.diff(starts).max()
        for starts in (catalogue.first_configuration, catalogue.first_row, catalogue.first_link)
    )
    length, resources = catalogue.vnf_count.max(), len(network.resources)
    return Demand(
        order=np.zeros((configurations, length), np.int64),
        first_link=np.zeros((configurations, length + 1), np.int64),
        partner=np.zeros((configurations, links), np.int64),
        is_inward=np.zeros((configurations, links), np.bool_),
        bandwidth=np.zeros((configurations, links), np.int64),
        unscaled_bandwidth=np.zeros((configurations, links), np.int64),
        link_limit=np.zeros((configurations, links), np.int64),
        amount=np.zeros((rows, resources), np.int64),
        unscaled_amount=np.zeros((rows, resources), np.int64),
        may_share=np.zeros(rows, np.bool_),
        allowed=np.zeros((rows, len(network.nodes)), np.bool_),
        allowed_count=np.zeros(rows, np.int64),
    )


@kernel
def link_count(demand: Demand, configuration: int) -> int:
    """Return a configuration's number of links."""
    return int(demand.first_link[configuration, demand.length])


@hot
def limit_of(demand: Demand, configuration: int, link: int) -> int:
    """Return the most delay that a link's route may have, or NO_BUDGET."""
    return int(demand.link_limit[configuration, link]) if demand.has_link_limits else NO_BUDGET


@kernel
def must_differ(demand: Demand, configuration: int, position: int, other: int) -> bool:
    """Say whether the VNFs at two positions need different nodes."""
    row, other_row = demand.order[configuration, position], demand.order[configuration, other]
    return not (demand.may_share[row] | demand.may_share[other_row])


@kernel
def node_total(demand: Demand, configuration: int) -> float:
    """Add up a configuration's demands over its VNFs and resources."""
    total = 0.0
    for position in range(demand.length):
        for resource in range(demand.amount.shape[1]):
            total += demand.amount[demand.order[configuration, position], resource]
    return total


@kernel
def _drawn(amounts: DrawnAmounts, index: int, stream: Stream, request: int) -> int:
    """Return one request's unscaled amount, or -1 for a link that its random graph lacks."""
    if amounts.column[index] == FIXED:
        return int(amounts.low[index])
    fraction = stream.range_fractions[request, amounts.column[index]]
    return (
        int(np.rint(amounts.low[index] + amounts.span[index] * fraction)) if fraction >= 0 else -1
    )


@kernel
def unpack_configuration(demand: Demand, stream: Stream, request: int, configuration: int) -> None:
    """Fill in one configuration's order and links, after `unpack_rows`."""
    catalogue, kind, scale = stream.catalogue, stream.kind[request], stream.scale[request]
    entry = catalogue.first_configuration[kind] + configuration
    link, position = 0, 0
    for listed in range(catalogue.first_link[entry], catalogue.first_link[entry + 1]):
        bandwidth = _drawn(catalogue.bandwidths, listed, stream, request)
        if bandwidth < 0:
            continue
        while position < catalogue.links[listed, 1]:
            position += 1
            demand.first_link[configuration, position] = link
        demand.partner[configuration, link] = catalogue.links[listed, 0]
        demand.is_inward[configuration, link] = catalogue.links[listed, 2]
        demand.unscaled_bandwidth[configuration, link] = bandwidth
        demand.bandwidth[configuration, link] = np.rint(bandwidth * scale)
        if demand.has_link_limits:
            limit = _drawn(catalogue.link_limits, listed, stream, request)
            demand.link_limit[configuration, link] = limit
        link += 1
    # A slice is connected, so its last position has a link.
    demand.length, demand.first_link[configuration, position + 1] = position + 1, link
    for position in range(demand.length):
        row = catalogue.order[catalogue.first_position[entry] + position]
        demand.order[configuration, position] = row


@kernel
def unpack_rows(demand: Demand, stream: Stream, request: int) -> None:
    """Fill in what a request's VNFs take of a node."""
    catalogue, kind, scale = stream.catalogue, stream.kind[request], stream.scale[request]
    first, resources = catalogue.first_row[kind], demand.amount.shape[1]
    demand.row_count = catalogue.first_row[kind + 1] - first
    demand.has_link_limits = catalogue.has_link_limits[kind]
    for row in range(demand.row_count):
        for resource in range(resources):
            amount = _drawn(
                catalogue.demands, (first + row) * resources + resource, stream, request
            )
            demand.unscaled_amount[row, resource] = amount
            demand.amount[row, resource] = np.rint(amount * scale)


@kernel
def unpack(demand: Demand, stream: Stream, request: int) -> None:
    """Fill `demand` with the whole of a request."""
    catalogue, kind = stream.catalogue, stream.kind[request]
    first_configuration = catalogue.first_configuration
    demand.configuration_count = first_configuration[kind + 1] - first_configuration[kind]
    demand.start, demand.stop = catalogue.allowed_start[kind], catalogue.allowed_stop[kind]
    demand.max_delay = catalogue.max_delay[kind]
    unpack_rows(demand, stream, request)
    for configuration in range(demand.configuration_count):
        unpack_configuration(demand, stream, request, configuration)
    if catalogue.is_random_graph[kind]:
        demand.row_count = demand.length
    for row in range(demand.row_count):
        entry = catalogue.first_row[kind] + row
        allowed, limit = demand.allowed[row], catalogue.limit[entry]
        demand.may_share[row], demand.allowed_count[row] = catalogue.may_share[entry], len(allowed)
        # Where processing alone takes too long, no node will do.
        allowed.fill(limit == ANYWHERE and demand.max_delay >= 0)
        if limit == LISTED:
            start, stop = catalogue.first_listed[entry], catalogue.first_listed[entry + 1]
            for listed in range(start, stop):
                allowed[catalogue.listed_nodes[listed]] = demand.max_delay >= 0
            demand.allowed_count[row] = stop - start
        elif limit != ANYWHERE:
            allowed[stream.drawn[request, limit]] = demand.max_delay >= 0
            demand.allowed_count[row] = 1
