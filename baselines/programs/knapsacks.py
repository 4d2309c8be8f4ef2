"""Capacity rows that stay exact, although solvers count in floating point.

Amounts reach 1e15 millionths, where solvers give false proofs. So a solver sees each row in
coarser units, rounded down on both sides. That only adds solutions, so its bounds hold. Its
answer is then checked in whole numbers, and one that overdraws is cut off.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]

# Solvers' tolerances are near 1e-6, so they can tell whole numbers apart up to about here.
LARGEST_FACTOR = 1 << 18


def knapsack_units(accounts: Ints, amounts: Ints, capacities: Ints) -> Ints:
    """Return each account's unit: its amounts' common factor, or coarser if they need it."""
    common, largest = np.zeros_like(capacities), np.zeros_like(capacities)
    np.gcd.at(common, accounts, amounts)
    np.maximum.at(largest, accounts, np.minimum(amounts, capacities[accounts]))
    return np.maximum(np.maximum(common, 1), -(-largest // LARGEST_FACTOR))


@dataclass(frozen=True)
class Knapsacks:
    """Rows in exact amounts: the terms of row r add up to at most `capacities[r]`."""

    rows: Ints
    columns: Ints
    amounts: Ints
    capacities: Ints

    def covers(self, is_chosen: NDArray[np.bool_]) -> Iterator[tuple[Ints, int]]:
        """For each row that binary choices overdraw, yield columns and how many of them fit."""
        used = np.flatnonzero(is_chosen[self.columns])
        used = used[np.lexsort((-self.amounts[used], self.rows[used]))]
        for terms in np.split(used, np.flatnonzero(np.diff(self.rows[used])) + 1):
            totals = np.cumsum(self.amounts[terms].astype(object))
            if terms.size and totals[-1] > self.capacities[self.rows[terms[0]]]:
                row = self.rows[terms[0]]
                fitting = int((totals <= self.capacities[row]).sum())
                # Any term as large as the cover's largest could stand in for one of them.
                as_large = (self.rows == row) & (self.amounts >= self.amounts[terms[0]])
                yield (
                    np.union1d(self.columns[terms[: fitting + 1]], self.columns[as_large]),
                    fitting,
                )
