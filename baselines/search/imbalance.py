"""BnB*'s h: how unevenly the residuals are spread, kept up to date by running sums."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Struct
from slice_gym.core.partial import Chain


class Spread(Struct):
    """One column per node resource, and a last for bandwidth. One row per depth of the search.

    Sums are of deviations from the mean on arrival, which keeps rounding errors small.
    """

    weight: Floats  # rho / total residual on arrival
    centre: Floats
    sums: FloatTable
    squares: FloatTable


def new_spread(length: int, resources: int) -> Spread:
    """Make room for chains of up to `length` VNFs."""
    return Spread(
        weight=np.zeros(resources + 1),
        centre=np.zeros(resources + 1),
        sums=np.zeros((length + 1, resources + 1)),
        squares=np.zeros((length + 1, resources + 1)),
    )


@kernel
def _residuals(chain: Chain, column: int) -> Ints:
    ledger = chain.ledger
    return ledger.node_free[column] if column < len(ledger.node_free) else ledger.pool_free


@kernel
def _moments(residuals: Ints, centre: float) -> tuple[float, float]:
    total, squares = 0.0, 0.0
    for residual in residuals:
        total += residual - centre
        squares += (residual - centre) ** 2
    return total, squares


@kernel
def start_spread(spread: Spread, chain: Chain, rho_nodes: float, rho_links: float) -> None:
    """Measure the residuals on arrival."""
    for column in range(len(spread.weight)):
        residuals = _residuals(chain, column)
        total = _moments(residuals, 0.0)[0]
        rho = rho_links if column == len(spread.weight) - 1 else rho_nodes
        spread.weight[column] = rho / total if total > 0 else 0.0
        spread.centre[column] = total / max(len(residuals), 1)
        spread.sums[0, column], spread.squares[0, column] = _moments(
            residuals, spread.centre[column]
        )


@kernel
def steepest_fall(spread: Spread, chain: Chain, column: int) -> float:
    """Return the most that h can fall per unit reserved, by the triangle inequality."""
    return float(spread.weight[column] / np.sqrt(max(len(_residuals(chain, column)), 1)))


@kernel
def note_placement(spread: Spread, chain: Chain) -> None:
    """Fill the row for the chain's depth, just after its last placement was booked."""
    layout, ledger, links = chain.layout, chain.ledger, len(spread.weight) - 1
    position = layout.depth - 1
    for column in range(links + 1):
        spread.sums[layout.depth, column] = spread.sums[position, column]
        spread.squares[layout.depth, column] = spread.squares[position, column]
    amounts = chain.demand.amount[chain.demand.order[layout.configuration, position]]
    for column in range(links):
        left = ledger.node_free[column, layout.nodes[position]]
        _note_fall(spread, layout.depth, column, left, amounts[column])
    for slot in range(layout.first_arc[position], layout.first_arc[layout.depth]):
        left = ledger.pool_free[ledger.graph.pool[layout.arcs[slot]]]
        bandwidth = chain.demand.bandwidth[layout.configuration, position]
        _note_fall(spread, layout.depth, links, left, bandwidth)


@kernel
def _note_fall(spread: Spread, depth: int, column: int, left: int, amount: int) -> None:
    spread.sums[depth, column] -= amount
    spread.squares[depth, column] -= amount * (2 * (left - spread.centre[column]) + amount)


@kernel
def imbalance(spread: Spread, chain: Chain) -> float:
    """Return h for the chain as it stands."""
    depth, h = chain.layout.depth, 0.0
    for column in range(len(spread.weight)):
        if spread.weight[column] == 0:
            continue
        residuals = _residuals(chain, column)
        squares, mean = spread.squares[depth, column], spread.sums[depth, column] / len(residuals)
        scatter = squares - mean * spread.sums[depth, column]
        if scatter < 1e-8 * (squares + spread.squares[0, column]):
            # Nearly even residuals: the running sums have cancelled to noise.
            scatter = _moments(residuals, spread.centre[column] + mean)[1]
        h += spread.weight[column] * np.sqrt(scatter / len(residuals))
    return h
