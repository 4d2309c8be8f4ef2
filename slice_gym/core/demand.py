"""What requests ask for: a catalogue of slices, and one request unpacked from it."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import FlagTable, Floats, Ints, IntTable, Struct
from slice_gym.model.amounts import to_units
from slice_gym.model.requests import Requests
from slice_gym.model.scenario import Scenario

NO_BUDGET = 1 << 62
ANYWHERE, LISTED, DRAWN = range(3)


class Catalogue(Struct):
    """Every slice of a scenario, unscaled, in flat arrays."""

    first_vnf: Ints  # by slice, with one more entry to close the last
    first_step: Ints  # by slice: where its configurations start in `order` and `bandwidth`
    configuration_count: Ints
    allowed_start: Ints
    allowed_stop: Ints
    max_delay: Ints
    unlisted_bandwidth: Floats
    vnf_demand: IntTable  # [vnf, resource]
    limit: Ints  # by VNF: ANYWHERE, LISTED or DRAWN
    first_listed: Ints
    listed_nodes: Ints
    order: Ints
    bandwidth: Ints


class Stream(Struct):
    """An episode's requests, as in `Requests`."""

    catalogue: Catalogue
    lifetime: Floats
    kind: Ints
    scale: Floats
    drawn: IntTable
    gone_by: Ints


class Demand(Struct):
    """One request, scaled. Configurations from `start` up to `stop` are allowed."""

    length: int
    configuration_count: int
    start: int
    stop: int
    max_delay: int
    amount: IntTable  # [vnf, resource]
    order: IntTable  # [configuration, position]: the VNF there
    bandwidth: IntTable  # [configuration, position]: of the route that arrives there
    allowed: FlagTable  # [vnf, node]
    allowed_count: Ints


def build_catalogue(scenario: Scenario) -> Catalogue:
    """Lay a scenario's slices out for the kernels."""
    slices = scenario.slices
    vnfs = [vnf for kind in slices for vnf in kind.vnfs]
    options = [option for kind in slices for option in kind.configurations]
    budgets = [NO_BUDGET if kind.max_delay is None else to_units(kind.max_delay) for kind in slices]
    unlisted = [kind.unlisted_bandwidth for kind in slices]
    return Catalogue(
        first_vnf=np.cumsum([0] + [len(kind.vnfs) for kind in slices]),
        first_step=np.cumsum([0] + [len(kind.vnfs) * len(kind.configurations) for kind in slices]),
        configuration_count=np.array([len(kind.configurations) for kind in slices]),
        allowed_start=np.array([kind.allowed(scenario.order).start for kind in slices]),
        allowed_stop=np.array([kind.allowed(scenario.order).stop for kind in slices]),
        max_delay=np.array(budgets),
        unlisted_bandwidth=np.array(
            [np.inf if gbps is None else to_units(gbps) for gbps in unlisted]
        ),
        vnf_demand=np.array([[to_units(amount) for amount in vnf.demand] for vnf in vnfs]),
        limit=np.array(
            [DRAWN if v.drawn else ANYWHERE if v.nodes is None else LISTED for v in vnfs]
        ),
        first_listed=np.cumsum([0] + [len(vnf.nodes or ()) for vnf in vnfs]),
        listed_nodes=np.array([node for vnf in vnfs for node in vnf.nodes or ()]),
        order=np.array([vnf for option in options for vnf in option.order]),
        bandwidth=np.array([to_units(gbps) for o in options for gbps in (0, *o.bandwidth)]),
    )


def build_stream(catalogue: Catalogue, requests: Requests) -> Stream:
    """Share an episode's requests with the kernels."""
    return Stream(
        catalogue=catalogue,
        lifetime=requests.lifetime,
        kind=requests.kind,
        scale=requests.scale,
        drawn=requests.drawn,
        gone_by=requests.gone_by,
    )


def new_demand(scenario: Scenario) -> Demand:
    """Make room for any one request of a scenario."""
    configurations, length = scenario.most_configurations, scenario.most_vnfs
    return Demand(
        length=0,
        configuration_count=0,
        start=0,
        stop=0,
        max_delay=NO_BUDGET,
        amount=np.zeros((length, len(scenario.network.resources)), np.int64),
        order=np.zeros((configurations, length), np.int64),
        bandwidth=np.zeros((configurations, length), np.int64),
        allowed=np.zeros((length, len(scenario.network.nodes)), np.bool_),
        allowed_count=np.zeros(length, np.int64),
    )


@kernel
def vnf_count(stream: Stream, request: int) -> int:
    """Return a request's number of VNFs."""
    kind = stream.kind[request]
    return int(stream.catalogue.first_vnf[kind + 1] - stream.catalogue.first_vnf[kind])


@kernel
def unpack_amounts(demand: Demand, stream: Stream, request: int) -> None:
    """Fill `demand` with a request's amounts and orders, but not its node limits."""
    catalogue, kind, scale = stream.catalogue, stream.kind[request], stream.scale[request]
    length = demand.length = vnf_count(stream, request)
    demand.configuration_count = catalogue.configuration_count[kind]
    demand.start, demand.stop = catalogue.allowed_start[kind], catalogue.allowed_stop[kind]
    demand.max_delay = catalogue.max_delay[kind]
    for vnf in range(length):
        unscaled = catalogue.vnf_demand[catalogue.first_vnf[kind] + vnf]
        for resource in range(len(unscaled)):
            demand.amount[vnf, resource] = np.rint(unscaled[resource] * scale)
    for configuration in range(demand.configuration_count):
        first = catalogue.first_step[kind] + configuration * length
        for position in range(length):
            demand.order[configuration, position] = catalogue.order[first + position]
            bandwidth = np.rint(catalogue.bandwidth[first + position] * scale)
            demand.bandwidth[configuration, position] = bandwidth


@kernel
def unpack(demand: Demand, stream: Stream, request: int) -> None:
    """Fill `demand` with the whole of a request."""
    unpack_amounts(demand, stream, request)
    catalogue = stream.catalogue
    draws = 0
    for vnf in range(demand.length):
        entry = catalogue.first_vnf[stream.kind[request]] + vnf
        allowed, limit = demand.allowed[vnf], catalogue.limit[entry]
        allowed.fill(limit == ANYWHERE)
        demand.allowed_count[vnf] = len(allowed)
        if limit == DRAWN:
            allowed[stream.drawn[request, draws]] = True
            demand.allowed_count[vnf] = 1
            draws += 1
        elif limit == LISTED:
            start, stop = catalogue.first_listed[entry], catalogue.first_listed[entry + 1]
            for listed in range(start, stop):
                allowed[catalogue.listed_nodes[listed]] = True
            demand.allowed_count[vnf] = stop - start
