"""A maximisation over non-negative integers, in a form that no solver owns."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from slice_gym.baselines.programs.knapsacks import LARGEST_FACTOR, Knapsacks

Indices = NDArray[np.int64]
ABSENT = -1


class Program:
    """Columns and rows are added in blocks, as arrays of indices that broadcast together."""

    def __init__(self) -> None:
        self.column_count = self.row_count = 0
        self._columns: list[NDArray[Any]] = [np.zeros((2, 0))]
        self._rows: list[NDArray[Any]] = [np.zeros((2, 0))]
        self._terms: list[tuple[Any, ...]] = [(np.zeros(0, int), np.zeros(0, int), np.zeros(0))]
        self._knapsacks: list[Knapsacks] = []

    def add_columns(self, upper: ArrayLike, gain: ArrayLike = 0) -> Indices:
        """Add a variable for each positive entry of `upper`. The others are ABSENT, or 0."""
        upper, gain = np.broadcast_arrays(np.asarray(upper, float), gain)
        exists = upper > 0
        columns = np.full(upper.shape, ABSENT)
        columns[exists] = self.column_count + np.arange(exists.sum())
        self.column_count += int(exists.sum())
        self._columns.append(np.stack([upper[exists], gain[exists]]))
        return columns

    def add_rows(
        self, shape: int | tuple[int, ...], lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> Indices:
        """Add empty constraints, to be filled by `add_terms`."""
        size = int(np.prod(shape))
        self._rows.append(
            np.stack([np.broadcast_to(side, shape).ravel() for side in (lower, upper)])
        )
        self.row_count += size
        return np.arange(self.row_count - size, self.row_count).reshape(shape)

    def add_terms(self, rows: ArrayLike, columns: ArrayLike, factors: ArrayLike = 1) -> None:
        """Add factor times column to each row."""
        rows, columns, factors = np.broadcast_arrays(rows, columns, factors)
        counts = (columns != ABSENT) & (factors != 0)
        self._terms.append((rows[counts], columns[counts], factors[counts]))

    def constrain(
        self,
        shape: int | tuple[int, ...],
        lower: ArrayLike,
        upper: ArrayLike,
        *terms: tuple[Any, ArrayLike],
    ) -> Indices:
        """Add rows with their (columns, factors). Axes before the rows' own are summed."""
        rows = self.add_rows(shape, lower, upper)
        for columns, factors in terms:
            self.add_terms(rows, columns, factors)
        return rows

    def add_knapsacks(
        self,
        rows: ArrayLike,
        columns: Indices,
        amounts: Indices,
        capacities: Indices,
        units: Indices,
        switch: Indices | None = None,
    ) -> None:
        """Keep each row's amounts within its capacity, times the column `switch` if there is one.

        `rows` index `capacities` and `units`. See knapsacks.py for what the solver is shown.
        """
        rows, columns, amounts = np.broadcast_arrays(rows, columns, amounts)
        rows, columns, amounts = (part[columns != ABSENT] for part in (rows, columns, amounts))
        self._knapsacks.append(Knapsacks(rows, columns, amounts, capacities))
        factors, room = amounts // units[rows], capacities // units
        # What overdraws by itself need only be seen to, and room that cannot be used is left out.
        factors = np.where(factors > LARGEST_FACTOR, LARGEST_FACTOR + 1, factors)
        if (room > LARGEST_FACTOR).any():
            most = np.bincount(rows, factors * self.columns()[0, columns], len(room))
            room = np.where(room > LARGEST_FACTOR, np.minimum(room, most), room)
        added = self.add_rows(len(room), upper=room if switch is None else 0)
        self.add_terms(added[rows], columns, factors)
        if switch is not None:
            self.add_terms(added, switch, -room)

    def cut_off(self, values: NDArray[np.float64]) -> bool:
        """Forbid whatever a binary solution overdraws, and say whether there was any."""
        covers = [cover for rows in self._knapsacks for cover in rows.covers(values > 0.5)]
        for columns, fitting in covers:
            self.constrain((), -np.inf, fitting, (columns, 1))
        return bool(covers)

    def is_met_by(self, values: NDArray[np.float64]) -> bool:
        """Say whether whole numbers meet every row as the solver sees it."""
        (lower, upper), sums = self.rows(), self.matrix() @ values
        return bool(((lower <= sums) & (sums <= upper)).all())

    def bound_from(self, duals: NDArray[np.float64]) -> float:
        """Bound the relaxation by weak duality, which holds for any duals, however inexact."""
        (most, gains), (lower, upper) = self.columns(), self.rows()
        sides = np.where(duals > 0, upper, lower)
        duals, sides = (np.where(np.isfinite(sides), part, 0) for part in (duals, sides))
        return float(duals @ sides + np.maximum(gains - duals @ self.matrix(), 0) @ most)

    def columns(self) -> NDArray[np.float64]:
        """Return the upper bounds, and the gains."""
        return np.concatenate(self._columns, axis=1)

    def rows(self) -> NDArray[np.float64]:
        """Return the lower sides, and the upper sides."""
        return np.concatenate(self._rows, axis=1)

    def matrix(self) -> sparse.csr_array:
        """Return the constraint matrix."""
        rows, columns, factors = map(np.concatenate, zip(*self._terms, strict=True))
        matrix = sparse.csr_array(
            (factors, (rows, columns)), (self.row_count, self.column_count), float
        )
        matrix.eliminate_zeros()
        return matrix
