"""Demands that follow the traffic into their VNFs, and so differ between configurations."""

from collections.abc import Sequence
from dataclasses import replace

from slice_gym.errors import ScenarioError
from slice_gym.formats.demands import demand_vector, stated_amount
from slice_gym.formats.scenarios.schema import SliceSection
from slice_gym.model.amounts import Range, checked_amount, extremes
from slice_gym.model.network import Network
from slice_gym.model.slices import Configuration, Slice


def with_growing_demands(
    field: str, kind: Slice, section: SliceSection, network: Network, notes: list[str]
) -> Slice:
    """Add each `per_gbps` to its base. The VNFs themselves get the first configuration's."""
    if not any(vnf.per_gbps for vnf in section.vnfs.values()):
        return kind
    span = section.ingress_bandwidth
    ingress = [] if span is None else [stated_amount("ingress", span)]

    def demand(option: Configuration, vnf: int) -> tuple[float, ...]:
        name, position = kind.vnfs[vnf].name, option.order.index(vnf)
        where = f"{field}.vnfs.{name}"
        slopes = demand_vector(where, section.vnfs[name].per_gbps, network)
        entering = [gbps for _, target, gbps in option.links if target == position]
        entering += ingress * (position == 0)
        if any(slopes) and not entering:
            notes.append(f"{where} has per_gbps, but no traffic enters it. Use ingress_bandwidth.")
        bases = option.demands_of(kind.vnfs)[vnf]
        return tuple(_grown(where, *pair, entering) for pair in zip(bases, slopes, strict=True))

    options = tuple(
        replace(option, demands=tuple(demand(option, vnf) for vnf in range(len(kind.vnfs))))
        for option in kind.configurations
    )
    firsts = zip(kind.vnfs, options[0].demands_of(kind.vnfs), strict=True)
    vnfs = tuple(replace(vnf, demand=first) for vnf, first in firsts)
    return replace(kind, vnfs=vnfs, configurations=options, follows_traffic=True)


def _grown(field: str, base: float, slope: float, entering: Sequence[float]) -> float:
    """Return base + slope × traffic. If one of those is drawn, the result follows that draw."""
    if not slope:
        return base
    drawn = {each.key: each for each in (base, *entering) if isinstance(each, Range)}
    if len(drawn) > 1:
        raise ScenarioError(
            f"{field} has per_gbps, and its base and the traffic into it are drawn from several "
            "ranges. Keep one range, and make the others numbers."
        )
    low, high = (
        checked_amount(field, extremes(base)[end] + slope * sum(extremes(e)[end] for e in entering))
        for end in (0, 1)
    )
    return next((Range(low, high, each.key, each.steps) for each in drawn.values()), low)
