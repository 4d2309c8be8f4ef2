"""What is drawn for each request of a slice with ranges, or of a random graph.

A request draws one fraction from 0 to 1 for each of `Slice.ranges`. In a random graph, the fraction
of a link that the request lacks is UNLINKED, and its VNFs are those up to the last one linked.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.amounts import Range, scaled
from slice_gym.model.shapes import UNLINKED, connected_graphs, placement_orders
from slice_gym.model.slices import (
    Configuration,
    RandomGraph,
    Slice,
    Vnf,
    stated_ends,
    stated_limits,
)
from slice_gym.model.streams import RANGE_FRACTIONS, stream

Fractions = NDArray[np.float64]
# Random graphs are drawn this many at a time, which bounds the memory for their matrices.
_GRAPHS_AT_ONCE = 4_096


def draw_fractions(
    slices: Sequence[Slice], kind: NDArray[np.int64], width: int, seed: int
) -> Fractions:
    """Return [request, range]. They have a stream of their own, so they change no other draw."""
    fractions = np.zeros((len(kind), width))
    if fractions.size:
        rng = stream(seed, RANGE_FRACTIONS)
        for index, each in enumerate(slices):
            rows = np.flatnonzero(kind == index) if each.ranges else np.zeros(0, np.int64)
            for start in range(0, len(rows), _GRAPHS_AT_ONCE):
                some = rows[start : start + _GRAPHS_AT_ONCE]
                fractions[some, : len(each.ranges)] = _draw(each, len(some), rng)
    return fractions


def _draw(kind: Slice, count: int, rng: np.random.Generator) -> Fractions:
    steps = np.array([each.steps for each in kind.ranges.values()], float)
    fractions = rng.random((count, len(steps)))
    fractions = np.where(
        steps > 0, np.floor(fractions * (steps + 1)) / steps.clip(min=1), fractions
    )
    if kind.random_graph is not None and (links := kind.configurations[0].bandwidth):
        fractions[:, -len(links) :] = _draw_links(kind, kind.random_graph, fractions, rng)
    return fractions


def _draw_links(
    kind: Slice, rule: RandomGraph, fractions: Fractions, rng: np.random.Generator
) -> Fractions:
    """Keep some links of each graph. Its VNFs are all alike, so renumber them in placing order."""
    count, length, links = len(fractions), len(kind.vnfs), kind.configurations[0].bandwidth
    sizes = rng.integers(rule.smallest, length, count, endpoint=True)
    is_linked = connected_graphs(sizes, length, rule.link_probability, rng)
    lower, higher = np.triu_indices(length, 1)
    kept = np.where(is_linked, fractions[:, -len(links) :], UNLINKED)
    amount = next(reversed(kind.ranges.values()))
    units = np.rint(1e6 * (amount.low + (amount.high - amount.low) * kept))
    pair = np.full((length, length), len(links))  # a VNF with itself gets the column added below
    pair[lower, higher] = pair[higher, lower] = range(len(links))
    by_pair = np.column_stack([np.where(is_linked, units, UNLINKED), np.full(count, UNLINKED)])
    order = placement_orders(by_pair.take(pair, axis=1))
    return np.take_along_axis(kept, pair[order[:, lower], order[:, higher]], axis=1)


def with_fractions(kind: Slice, fractions: Sequence[float], scale: float) -> Slice:
    """Return the slice as one request has it."""
    fraction_of = dict(zip(kind.ranges, fractions, strict=False))

    def amount(stated: float) -> float:
        drawn = stated.at(fraction_of[stated.key]) if isinstance(stated, Range) else stated
        return drawn if scale == 1 else scaled(drawn, scale)

    kind = kind.with_limits(lambda limit: limit.at(fraction_of[limit.key]))  # these never scale
    if kind.random_graph is None:
        return kind.with_amounts(amount)
    (option,) = kind.configurations
    of_links = fractions[len(fraction_of) - len(option.links) :]
    is_linked = [fraction >= 0 for fraction in of_links]
    links = list(compress(option.links, is_linked))
    length, ends = 1 + max((link[1] for link in links), default=0), tuple(e[:2] for e in links)
    shape = Configuration(
        option.name,
        tuple(range(length)),
        tuple(amount(link[2]) for link in links),
        stated_ends(ends, length),
        max_delays=option.max_delays and stated_limits(compress(option.limits, is_linked)),
    )
    vnfs = tuple(Vnf(vnf.name, tuple(map(amount, vnf.demand))) for vnf in kind.vnfs[:length])
    return replace(kind, vnfs=vnfs, configurations=(shape,), random_graph=None)
