"""Amounts are whole millionths, so that book-keeping is exact."""

from functools import lru_cache
from numbers import Real
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief

UNITS_PER_AMOUNT = 1_000_000


class Range(float):
    """An amount that is drawn for each request. As a number, it is the mean.

    It lies at a fraction of the way from `low` to `high`. Ranges of one slice with the same `key`
    follow one fraction, which is drawn in `steps` equal steps, or continuously if that is 0.
    """

    low: float
    high: float
    key: str
    steps: int

    def __new__(cls, low: float, high: float, key: str, steps: int) -> "Range":
        """Make a range from its ends."""
        made = super().__new__(cls, (low + high) / 2)
        made.low, made.high, made.key, made.steps = low, high, key, steps
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Range, (self.low, self.high, self.key, self.steps)

    def __repr__(self) -> str:
        return f"Range{self.__reduce__()[1]}"

    def at(self, fraction: float) -> float:
        """Return the amount for a fraction, rounding exactly as the compiled core does."""
        low = to_units(self.low)
        return round(low + (to_units(self.high) - low) * fraction) / UNITS_PER_AMOUNT


def extremes(amount: float) -> tuple[float, float]:
    """Return the least and the most that an amount can be."""
    return (amount.low, amount.high) if isinstance(amount, Range) else (amount, amount)


@lru_cache(maxsize=4096)  # the validator asks for the same few, again and again
def to_units(amount: float) -> int:
    """Return an amount as a whole number of millionths."""
    return round(amount * UNITS_PER_AMOUNT)


def scaled(amount: float, factor: float) -> float:
    """Multiply an amount, rounding exactly as the compiled core does."""
    return round(to_units(amount) * factor) / UNITS_PER_AMOUNT


def checked_number(field: str, value: object, limit: float = limits.AMOUNT) -> float:
    """Return `value` as a float, or refuse it unless it lies between 0 and `limit`."""
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0 or not value <= limit:
        raise ScenarioError(f"{field} is {brief(value)}. Give a number from 0 to {limit:g}.")
    return float(value)


def checked_amount(field: str, value: object) -> float:
    """Return a valid amount, rounded to six decimals."""
    return to_units(checked_number(field, value)) / UNITS_PER_AMOUNT
