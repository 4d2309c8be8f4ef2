"""The paper's problem SE-FO as printed, with the repairs and additions in docs/oracles.md."""

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.formulation import (
    ACCEPTANCE_GAIN,
    Formulation,
    TimedRequest,
    chosen,
    demands,
)
from slice_gym.baselines.programs.program import Indices
from slice_gym.baselines.programs.solvers import Values
from slice_gym.core.ledger import Ledger
from slice_gym.errors import PolicyError, brief
from slice_gym.model.amounts import to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.slices import Configuration

INF = np.inf


class _Variables(NamedTuple):
    """One slice's variables, under the paper's names."""

    pairs: list[tuple[int, int]]
    pi: Indices
    selector: Indices  # [configuration]
    theta: Indices  # [vnf, position]
    y: Indices  # [pair]
    x_node: Indices  # [vnf, node]
    x_link: Indices  # [pair, arc]
    z: Indices  # [term, arc]
    z_pair: Indices  # [term]: its pair
    z_switch: Indices  # [term]: the column that it multiplies x_link by


class Paper(Formulation):
    """Every ordered pair of VNFs may be a virtual link, switched on and off by big-M rows."""

    def __init__(
        self,
        ledger: Ledger,
        timed_requests: Sequence[TimedRequest],
        hop_cost: float,
        deadline: Deadline,
    ) -> None:
        self._slices: list[_Variables] = []
        super().__init__(ledger, timed_requests, hop_cost, deadline)

    @staticmethod
    def size(timed: TimedRequest, nodes: int, arcs: int) -> int:
        """Estimate a request's number of terms."""
        request, epochs, length = timed.request, timed.stop - timed.start, len(timed.request.vnfs)
        links = length**2 + len(request.configurations) * length
        per_vnf = nodes * (2 + epochs * len(request.vnfs[0].demand))
        return int(
            links * (arcs * (10 + epochs) + 6 * nodes) + length * per_vnf + 2**length * length**2
        )

    def add_request(self, timed: TimedRequest) -> Indices:
        """Add one slice."""
        program, request, length = self.program, timed.request, len(timed.request.vnfs)
        options = request.configurations
        if any(o.path is None or o.demands or o.max_delays or o.endpoints for o in options):
            raise PolicyError(
                "the paper's formulation covers only chains whose VNFs have one demand each, with "
                f"no limits or endpoints by configuration, and {brief(request.slice)} is not one. "
                "Use formulation=layered."
            )
        pairs = list(permutations(range(length), 2))
        selector = program.add_columns(np.ones(len(request.configurations)))
        y = program.add_columns(np.ones(len(pairs)))
        z_pair, z_switch, bandwidths = _bandwidth_terms(request, pairs, y, selector)
        v = _Variables(
            pairs=pairs,
            pi=program.add_columns(1, ACCEPTANCE_GAIN * timed.worth),
            selector=selector,
            theta=program.add_columns(np.ones((length, length))),
            y=y,
            x_node=program.add_columns(self.hosts(request, request.configurations[0])),
            x_link=program.add_columns(np.ones((len(pairs), len(self.graph.head))), -self.hop_cost),
            z=program.add_columns(np.ones((len(z_pair), len(self.graph.head)))),
            z_pair=z_pair,
            z_switch=z_switch,
        )
        self._slices.append(v)
        self._add_mapping(v, request)
        self._add_chain(v)
        self._add_allowed_orders(v, request)
        self.limit_delay(request, v.x_link, v.pi)
        self.use_nodes(timed, v.x_node, demands(request, request.configurations[0]))
        self.use_arcs(timed, v.z, bandwidths)
        return v.pi.reshape(1)

    def _add_mapping(self, v: _Variables, request: Request) -> None:
        program, graph = self.program, self.graph
        first, second = np.array(v.pairs, int).reshape(-1, 2).T
        x, switch, big_m = v.x_link[v.z_pair], v.z_switch[:, None], max(len(graph.head), 1)
        # z is x times y.
        program.constrain(v.z.shape, -INF, 0, (v.z, 1), (x, -1))
        program.constrain(v.z.shape, -INF, 0, (v.z, 1), (switch, -1))
        program.constrain(v.z.shape, -1, INF, (v.z, 1), (x, -1), (switch, -1))
        # A node hosts at most one VNF of the slice, and an accepted slice is served.
        apart = v.x_node[[not request.may_share(vnf) for vnf in range(len(v.x_node))]]
        program.constrain(graph.node_count, -INF, 0, (apart, 1), (v.pi, -1))
        program.constrain(len(v.x_node), 0, 0, (v.x_node.T, 1), (v.pi, -1))
        # Flow is conserved on the chosen links, and the others have none.
        for sign in (1, -1):
            ends = (v.x_node[first], -sign), (v.x_node[second], sign)
            rows = program.constrain(
                (len(v.y), graph.node_count), -INF, big_m, *ends, (v.y[:, None], big_m)
            )
            program.add_terms(rows[:, graph.tail], v.x_link, sign)
            program.add_terms(rows[:, graph.head], v.x_link, -sign)
            program.constrain(len(v.y), -INF, 0, (v.x_link.T, sign), (v.y, -big_m))

    def _add_chain(self, v: _Variables) -> None:
        program, length = self.program, len(v.theta)
        first, second = np.array(v.pairs, int).reshape(-1, 2).T
        # Each VNF has at most one link in and one out, and there are no loops.
        for end in (first, second):
            program.add_terms(program.constrain(length, -INF, 0, (v.pi, -1))[end], v.y)
        for size in range(2, length + 1):
            for subset in combinations(range(length), size):
                is_inside = np.isin(first, subset) & np.isin(second, subset)
                program.constrain((), -INF, 0, (v.y[is_inside], 1), (v.pi, 1 - size))
        # A chosen link joins consecutive positions.
        position, big_m = np.arange(1, length + 1)[:, None], length
        for sign in (1, -1):
            ends = (v.theta[second].T, sign * position), (v.theta[first].T, -sign * position)
            program.constrain(len(v.y), -INF, sign + big_m, *ends, (v.y, big_m))
        # One position per VNF, and one VNF per position.
        for theta in (v.theta, v.theta.T):
            program.constrain(length, 0, 0, (theta, 1), (v.pi, -1))
        # A repair: without it, the solver chooses no flexible link and routes nothing.
        program.constrain((), 0, 0, (v.y, 1), (v.pi, 1 - length))

    def _add_allowed_orders(self, v: _Variables, request: Request) -> None:
        """Tie theta and y to the selectors. Whatever all orders fix then equals pi, not 1."""
        program = self.program
        program.constrain((), 0, 0, (v.selector, 1), (v.pi, -1))
        theta_rows = program.constrain(v.theta.shape, 0, 0, (v.theta, 1))
        y_rows = program.constrain(len(v.y), 0, 0, (v.y, 1))
        for selector, option in zip(v.selector, request.configurations, strict=True):
            program.add_terms(theta_rows[_along(option), range(len(option.order))], selector, -1)
            program.add_terms(
                y_rows[[v.pairs.index(pair) for pair in _pairs(option)]], selector, -1
            )

    def decode(self, values: Values) -> list[Embedding | None]:
        """Read each request's embedding from a solution."""
        slices = zip(self._slices, self.timed_requests, strict=True)
        return [
            self._embedding(values, v, timed.request) if chosen(values, v.pi) else None
            for v, timed in slices
        ]

    def _embedding(self, values: Values, v: _Variables, request: Request) -> Embedding:
        configuration = int(chosen(values, v.selector).argmax())
        option = request.configurations[configuration]
        node_of, is_used = (
            chosen(values, v.x_node).argmax(axis=1).tolist(),
            chosen(values, v.x_link),
        )
        routes = (
            self.route_within(is_used[v.pairs.index((a, b))], node_of[a], node_of[b])
            for a, b in _pairs(option)
        )
        return Embedding(configuration, tuple(node_of[vnf] for vnf in option.order), tuple(routes))

    def encode(self, embeddings: Sequence[Embedding | None]) -> Values:
        """Write a valid plan as a solution."""
        values = np.zeros(self.program.column_count)
        for v, timed, embedding in zip(self._slices, self.timed_requests, embeddings, strict=True):
            if embedding is not None:
                option = timed.request.configurations[embedding.configuration]
                values[v.pi] = values[v.selector[embedding.configuration]] = 1
                values[v.theta[_along(option), range(len(option.order))]] = 1
                values[v.x_node[option.order, embedding.nodes]] = 1
                pairs = map(v.pairs.index, _pairs(option))
                for pair, route in zip(pairs, embedding.routes, strict=True):
                    values[v.y[pair]] = values[v.x_link[pair, self.arcs_of(route)]] = 1
                values[v.z] = values[v.x_link[v.z_pair]] * values[v.z_switch][:, None]
        return values


def _along(option: Configuration) -> list[int]:
    """Return a chain's VNFs in the order that traffic passes them."""
    return [option.order[position] for position in option.path or ()]


def _pairs(option: Configuration) -> list[tuple[int, int]]:
    return [(option.order[source], option.order[target]) for source, target, _ in option.links]


def _bandwidth_terms(
    request: Request, pairs: list[tuple[int, int]], y: Indices, selector: Indices
) -> Indices:
    """Return the pair, the switch and the bandwidth of each product z, as three rows.

    The paper has one bandwidth per pair, switched by y. Traffic ratios can make it depend on the
    whole order, and then each configuration's selector switches its own.
    """
    uses: dict[int, list[tuple[int, int]]] = {}
    for column, option in zip(selector, request.configurations, strict=True):
        for pair, gbps in zip(_pairs(option), option.bandwidth, strict=True):
            uses.setdefault(pairs.index(pair), []).append((column, to_units(gbps)))
    terms: list[tuple[int, int, int]] = []
    for index, options in uses.items():
        is_constant = len({bandwidth for _, bandwidth in options}) == 1
        switches = [(y[index], options[0][1])] if is_constant else options
        terms += [(index, column, bandwidth) for column, bandwidth in switches]
    return np.array(terms, np.int64).reshape(-1, 3).T
