"""Demands that each request states. Such an amount becomes a range, with stated fractions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError
from slice_gym.model.amounts import Range, checked_amount
from slice_gym.model.slices import Configuration, Slice, Vnf

Floats = NDArray[np.float64]


def link_names(kind: Slice, option: Configuration) -> Iterator[str]:
    """Name each link of a configuration, as in `FW>DPI`."""
    names = [kind.vnfs[vnf].name for vnf in option.order]
    return (f"{names[source]}>{names[target]}" for source, target, _ in option.links)


def with_own_demands(
    slices: Sequence[Slice],
    resources: Sequence[str],
    kinds: NDArray[np.int64],
    stated: Mapping[str, Floats],
) -> tuple[tuple[Slice, ...], Floats]:
    """Return the slices with ranges for what is `stated`, and each request's fractions of them."""
    bound = [
        _bound(kind, resources, {name: values[kinds == index] for name, values in stated.items()})
        for index, kind in enumerate(slices)
    ]
    width = max(len(kind.ranges) for kind, _ in bound)
    limits.check_count("amounts to hold", len(kinds) * width, limits.DRAWN_AMOUNTS)
    fractions = np.zeros((len(kinds), width))
    for index, (kind, fractions_by_key) in enumerate(bound):
        for column, key in enumerate(kind.ranges):
            fractions[kinds == index, column] = fractions_by_key.get(key, np.nan)
    return tuple(kind for kind, _ in bound), fractions


def _bound(
    kind: Slice, resources: Sequence[str], columns: Mapping[str, Floats]
) -> tuple[Slice, dict[str, Floats]]:
    """Return a slice with ranges for the values on its rows, and their fractions by key."""
    stated = {name: values for name, values in columns.items() if not np.isnan(values).all()}
    fractions: dict[str, Floats] = {}
    if not stated:
        return kind, fractions
    if kind.random_graph is not None:
        raise ScenarioError(f"states demands for {kind.name}, a random_graph. Empty those cells.")

    if kind.follows_traffic and any(name == "bandwidth" or ">" in name for name in stated):
        raise ScenarioError(
            f"states bandwidths for {kind.name}, whose demands would not follow them. Give each "
            "request a scale instead, or state its demands and remove per_gbps."
        )

    def amount(name: str, usual: float, whole_name: str, whole: float, parts: int) -> float:
        """Follow the amount's own column, or else keep its proportion of the whole's column."""
        if name in stated and whole_name in stated:
            raise ScenarioError(
                f"states both {whole_name} and {name}, which could disagree. Leave one unread, as "
                f"in columns: {{{whole_name}: null}}."
            )
        if name in stated:
            key, values, part = f"{name} else {usual}", np.nan_to_num(stated[name], nan=usual), 1.0
        elif whole_name in stated:
            key, values = whole_name, np.nan_to_num(stated[whole_name], nan=whole)
            part = usual / whole if whole else 1 / parts
        else:
            return usual
        low, high = (checked_amount(name, part * end) for end in (values.min(), values.max()))
        if low == high:
            return low
        fractions[key] = (values - values.min()) / np.ptp(values)
        return Range(low, high, key, 0)

    def demand(vnf: Vnf, usual: Sequence[float]) -> tuple[float, ...]:
        each = zip(resources, usual, totals, strict=True)
        return tuple(amount(f"{vnf.name}.{r}", a, r, total, len(kind.vnfs)) for r, a, total in each)

    totals = [sum(column) for column in zip(*(vnf.demand for vnf in kind.vnfs), strict=True)]
    widest = max((gbps for option in kind.configurations for gbps in option.bandwidth), default=0)
    vnfs, options = tuple(replace(v, demand=demand(v, v.demand)) for v in kind.vnfs), []
    for option in kind.configurations:
        links = zip(link_names(kind, option), option.bandwidth, strict=True)
        bandwidth = tuple(amount(name, gbps, "bandwidth", widest, 1) for name, gbps in links)
        demands = option.demands and tuple(map(demand, kind.vnfs, option.demands))
        options.append(replace(option, bandwidth=bandwidth, demands=demands))
    return replace(kind, vnfs=vnfs, configurations=tuple(options)), fractions
