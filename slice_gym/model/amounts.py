"""Amounts are whole millionths, so that book-keeping is exact."""

from numbers import Real

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief

UNITS_PER_AMOUNT = 1_000_000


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
