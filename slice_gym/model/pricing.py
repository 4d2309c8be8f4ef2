"""What requests are worth, where their slices have a price."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.amounts import UNITS_PER_AMOUNT, Range, to_units
from slice_gym.model.slices import Slice

Floats = NDArray[np.float64]


def pay_rates(
    slices: Sequence[Slice], kind: NDArray[np.int64], scale: Floats, fractions: Floats
) -> Floats:
    """Return each request's price × size, or NaN if it has no price."""
    rates, ranking = np.full(len(kind), np.nan), np.argsort(kind, kind="stable")
    bounds = kind[ranking].searchsorted(np.arange(len(slices) + 1))
    for each, start, stop in zip(slices, bounds, bounds[1:], strict=False):
        if each.price is not None:
            rows = ranking[start:stop]
            rates[rows] = each.price * _least_sizes(each, scale[rows], fractions[rows])
    return rates


def priced_values(rates: Floats, lifetime: Floats, others: Floats) -> Floats:
    """Return price × revenue for those lifetimes, and `others` where there is no price."""
    values = (rates * np.where(lifetime == np.inf, 1, lifetime)).round(6)
    return np.where(np.isnan(rates), others, values)


def _least_sizes(kind: Slice, scale: Floats, fractions: Floats) -> Floats:
    """Return what `Request.revenue` takes for the size, for many requests at once."""
    fraction_of = dict(zip(kind.ranges, fractions.T, strict=False))

    def units(amounts: Sequence[float]) -> Any:
        """Add some up for each request. They are whole numbers, so their order does not matter."""
        fixed = [to_units(each) for each in amounts if not isinstance(each, Range)]
        total = np.rint(np.multiply.outer(fixed, scale)).sum(axis=0)
        for each in (each for each in amounts if isinstance(each, Range)):
            low, high, fraction = to_units(each.low), to_units(each.high), fraction_of[each.key]
            total += np.rint(np.rint(low + (high - low) * fraction) * scale) * (fraction >= 0)
        return total

    sizes: list[Any] = []
    for option in kind.configurations:
        demands = option.demands_of(kind.vnfs)
        if kind.random_graph is None:
            size = units([*chain(*demands), *option.bandwidth])
        else:  # it has the VNFs up to the last that is linked
            ends = [(1 + last) * (fraction_of[gbps.key] >= 0) for _, last, gbps in option.links]  # type: ignore[attr-defined]
            length = np.max([np.ones(len(scale)), *ends], axis=0)
            size = sum(units(each) * (vnf < length) for vnf, each in enumerate(demands))
            size += units(option.bandwidth)
        sizes.append(size / UNITS_PER_AMOUNT)
    if kind.unlisted_bandwidth is not None:
        sizes.append(scale * kind.smallest_size)
    return np.asarray(np.min(sizes, axis=0))
