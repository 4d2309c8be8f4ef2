"""BnB*'s h: how unevenly the residuals are spread, kept up to date by running sums."""

import numpy as np

from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Struct
from slice_gym.core.demand import must_differ
from slice_gym.core.ledger import Ledger
from slice_gym.core.partial import PartialEmbedding


class Imbalance(Struct):
    """One column per node resource, and a last for bandwidth. One row per depth of the search.

    Sums are of deviations from the mean on arrival, which keeps rounding errors small.
    """

    weight: Floats  # rho / total residual on arrival
    centre: Floats
    sums: FloatTable
    squares: FloatTable


def new_imbalance(length: int, resources: int) -> Imbalance:
    """Make room for slices of up to `length` VNFs."""
    return Imbalance(
        weight=np.zeros(resources + 1),
        centre=np.zeros(resources + 1),
        sums=np.zeros((length + 1, resources + 1)),
        squares=np.zeros((length + 1, resources + 1)),
    )


@inlined
def _residuals(ledger: Ledger, column: int) -> Ints:
    return ledger.node_free[column] if column < len(ledger.node_free) else ledger.pool_free


@kernel
def _moments(residuals: Ints, centre: float) -> tuple[float, float]:
    total, squares = 0.0, 0.0
    for residual in residuals:
        total += residual - centre
        squares += (residual - centre) ** 2
    return total, squares


@kernel
def measure_imbalance(
    imbalance: Imbalance, ledger: Ledger, rho_nodes: float, rho_links: float
) -> None:
    """Measure the residuals on arrival."""
    for column in range(len(imbalance.weight)):
        residuals = _residuals(ledger, column)
        total = _moments(residuals, 0.0)[0]
        rho = rho_links if column == len(imbalance.weight) - 1 else rho_nodes
        imbalance.weight[column] = rho / total if total > 0 else 0.0
        imbalance.centre[column] = total / max(len(residuals), 1)
        imbalance.sums[0, column], imbalance.squares[0, column] = _moments(
            residuals, imbalance.centre[column]
        )


@kernel
def steepest_fall(imbalance: Imbalance, ledger: Ledger, column: int) -> float:
    """Return the most that h can fall per unit reserved, by the triangle inequality."""
    return float(imbalance.weight[column] / np.sqrt(max(len(_residuals(ledger, column)), 1)))


@kernel
def note_placement(imbalance: Imbalance, partial: PartialEmbedding) -> None:
    """Fill the row for the chain's depth, just after its last placement was booked."""
    placement, ledger, links = partial.placement, partial.ledger, len(imbalance.weight) - 1
    position = placement.depth - 1
    for column in range(links + 1):
        imbalance.sums[placement.depth, column] = imbalance.sums[position, column]
        imbalance.squares[placement.depth, column] = imbalance.squares[position, column]
    amounts = partial.demand.amount[partial.demand.order[placement.configuration, position]]
    for column in range(links):
        left = ledger.node_free[column, placement.nodes[position]]
        _note_fall(imbalance, placement.depth, column, left, amounts[column])
    pool, first_arc = ledger.graph.pool, placement.first_arc
    bandwidth = partial.demand.bandwidth[placement.configuration]
    for link in range(
        partial.demand.first_link[placement.configuration, position], placement.links
    ):
        for slot in range(first_arc[link], first_arc[link + 1]):
            left = ledger.pool_free[pool[placement.arcs[slot]]]
            for later in range(link + 1, placement.links):  # as it was before these were booked
                for other in range(first_arc[later], first_arc[later + 1]):
                    is_same = pool[placement.arcs[other]] == pool[placement.arcs[slot]]
                    left += is_same * bandwidth[later]
            _note_fall(imbalance, placement.depth, links, left, bandwidth[link])


@kernel
def _note_fall(imbalance: Imbalance, depth: int, column: int, left: int, amount: int) -> None:
    imbalance.sums[depth, column] -= amount
    imbalance.squares[depth, column] -= amount * (2 * (left - imbalance.centre[column]) + amount)


@kernel
def current_h(imbalance: Imbalance, partial: PartialEmbedding) -> float:
    """Return h for the chain as it stands."""
    depth, h = partial.placement.depth, 0.0
    for column in range(len(imbalance.weight)):
        if imbalance.weight[column] == 0:
            continue
        residuals = _residuals(partial.ledger, column)
        squares, mean = (
            imbalance.squares[depth, column],
            imbalance.sums[depth, column] / len(residuals),
        )
        scatter = squares - mean * imbalance.sums[depth, column]
        if scatter < 1e-8 * (squares + imbalance.squares[0, column]):
            # Nearly even residuals: the running sums have cancelled to noise.
            scatter = _moments(residuals, imbalance.centre[column] + mean)[1]
        h += imbalance.weight[column] * np.sqrt(scatter / len(residuals))
    return h


@kernel
def least_h(imbalance: Imbalance, partial: PartialEmbedding, rebate: Floats) -> float:
    """Bound a chain's final h plus the rebate on all that it reserves, before any is placed.

    It lets every VNF, and one hop of every link, draw on the largest residual. On an even network
    that is exact, so the many embeddings that tie there need not be visited.
    """
    demand, configuration, h = partial.demand, partial.placement.configuration, 0.0
    for column in range(len(imbalance.weight)):
        residuals, is_links = _residuals(partial.ledger, column), column == len(rebate) - 1
        largest, count = 0, max(len(residuals), 1)
        for residual in residuals:
            largest = max(largest, residual)
        total, squares = 0.0, imbalance.squares[0, column]
        for position in range(demand.length):
            if not is_links:
                amount = float(demand.amount[demand.order[configuration, position], column])
            elif position > 0 and must_differ(demand, configuration, position, position - 1):
                amount = float(demand.bandwidth[configuration, position - 1])
            else:
                continue
            total += amount
            squares += amount * (amount - 2 * (largest - imbalance.centre[column]))
        scatter = squares - (imbalance.sums[0, column] - total) ** 2 / count
        scatter -= 1e-13 * (imbalance.squares[0, column] + total * largest)  # for rounding
        h += imbalance.weight[column] * np.sqrt(max(scatter, 0.0) / count) + rebate[column] * total
    return h


@kernel
def rebate_so_far(imbalance: Imbalance, depth: int, rebate: Floats) -> float:
    """Return the rebate on what the first `depth` positions have reserved."""
    total = 0.0
    for column in range(len(rebate)):
        total += rebate[column] * (imbalance.sums[0, column] - imbalance.sums[depth, column])
    return total
