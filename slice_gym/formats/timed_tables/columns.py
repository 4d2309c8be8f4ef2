"""A column's cells, and their numbers in our units."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number, parse_number
from slice_gym.formats.tables import Row
from slice_gym.formats.units import checked_factor, split_value

Floats = NDArray[np.float64]
ABSENT = re.compile(r"|-|n/?a|null|none|nat|never", re.I)
DURATION = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)", re.A)


def is_date(cell: str) -> bool:
    """Say whether a cell holds several numbers, and is no amount, duration or time of day."""
    is_plain = is_number(cell) or split_value(cell) or re.fullmatch(r"\d{1,6}:[\d:.]+", cell)
    return not is_plain and len(re.findall(r"\d+", cell)) > 1


@dataclass
class Column:
    """A column's cells. `factor` is that of its heading's unit, and `mark` the decimal mark."""

    name: str
    heading: str
    quantity: str
    cells: list[str]
    rows: list[Row]
    mark: str | None
    factor: float | None = None
    is_moment: bool = False

    @property
    def first(self) -> str:
        """Its first cell that holds a finite value, if any does."""
        return next((c for c in self.cells if not ABSENT.fullmatch(c) and c.lower() != "inf"), "")

    @property
    def has_unit(self) -> bool:
        """Whether its heading or its cells state a unit."""
        return bool(self.factor or (self.first and not is_number(self.first)))

    def field(self, index: int) -> str:
        """Return how messages refer to a cell. One that is in no row is a key's value."""
        return f"line {self.rows[index].line}: {self.name}" if self.rows else self.name

    def refusal(self, index: int, remedy: str) -> ScenarioError:
        """Return the error for a cell."""
        return ScenarioError(f"{self.field(index)} is {brief(self.cells[index])}. {remedy}")

    def refuse_where(self, is_wrong: NDArray[np.bool_], remedy: str) -> None:
        """Refuse the first of the flagged cells, if there is one."""
        if is_wrong.any():
            raise self.refusal(int(is_wrong.argmax()), remedy)

    def amounts(self, limit: float = np.inf) -> Floats:
        """Return the numbers, with NaN for an empty cell."""
        try:
            numbers = np.array(self.cells, float) * (self.factor or 1) if self.mark == "." else None
        except ValueError:
            numbers = None
        if numbers is None:
            numbers = np.array(list(map(self._amount, range(len(self.cells)))))
        is_vast = np.isfinite(numbers) & (numbers > limits.TIME)
        is_wrong = (numbers < 0) | (numbers > limit) | is_vast
        for index in np.flatnonzero(np.isnan(numbers)).tolist():
            is_wrong[index] = not ABSENT.fullmatch(self.cells[index])
        or_unit = ", or state its unit" * bool(is_vast.any() and not self.has_unit)
        self.refuse_where(
            is_wrong, f"Give a positive number up to {min(limit, limits.TIME):g}{or_unit}."
        )
        return numbers

    def _amount(self, index: int) -> float:
        cell, field, factor = self.cells[index], self.field(index), self.factor or 1
        if ABSENT.fullmatch(cell):
            return np.nan
        if self.quantity == "time" and ":" in cell:
            if not (clock := DURATION.fullmatch(cell)):
                advice = "Give a number, or hours:minutes:seconds."
                of_day = " For times of day, set time_format: '%H:%M'." * self.is_moment
                raise self.refusal(index, advice + of_day)
            return float(np.dot(list(map(float, clock.groups(0))), [86_400, 3_600, 60, 1]))
        if parts := split_value(cell):
            cell, factor = parts[0], checked_factor(field, self.quantity, parts[1])
        return parse_number(field, cell, self.mark) * factor
