"""The keys of a scenario file."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.overbooking import OverbookingSection
from slice_gym.formats.rules import RuleKeys
from slice_gym.formats.schema import (
    Amount,
    BandwidthSpan,
    Delay,
    DelaySpan,
    Duration,
    Name,
    Names,
    Number,
    PointInTime,
    Positive,
    Rate,
    Resources,
    Section,
    Span,
    Whole,
    as_range,
    fold_keys,
    listed,
    match_name,
    validated,
)
from slice_gym.formats.timed_tables.keys import TableKeys
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.units import in_our_unit, resources_in_our_units
from slice_gym.model.lifetimes import DISTRIBUTIONS, LifetimeShape

VERSION = 1


def _spell_out_limit(value: Any) -> Any:
    if isinstance(value, str) and value.casefold() == "random":
        return {"random": True}
    return value if isinstance(value, dict) else {"among": value}


def _spell_out_network(value: Any) -> Any:
    return value if isinstance(value, dict) else {"topology": value}


class NodeLimit(Section):
    """Where a VNF may go: some listed nodes, some tiers, and perhaps one drawn from those."""

    among: Names | None = None
    tier: Names | None = None
    random: bool = False


class GrowingDemand(Section):
    """A demand that grows with the traffic into its VNF."""

    base: Any = 0
    per_gbps: Any


class VnfSection(Section):
    """A VNF. Every other key is a resource."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Span] = Field(init=False)

    endpoint: bool = False
    processing_delay: Delay = 0.0
    position: Whole | None = None
    traffic_ratio: Number | None = None
    nodes: Annotated[NodeLimit, BeforeValidator(_spell_out_limit)] | None = None
    per_gbps: dict[str, Amount] = Field(default_factory=dict)  # gathered from the resources

    @model_validator(mode="before")
    @classmethod
    def _read_demands(cls, written: Any) -> Any:
        if not isinstance(written, Mapping):
            return written
        demands = {
            k: v for k, v in written.items() if str(k).strip().casefold() not in cls.model_fields
        }
        if "per_gbps" in fold_keys(written):
            raise ScenarioError("has per_gbps. Put it under a resource: cpu: {per_gbps: 0.25}.")
        growing = {
            name: validated(GrowingDemand, value, str(name))
            for name, value in demands.items()
            if isinstance(value, Mapping)
        }
        bases = demands | {name: each.base for name, each in growing.items()}
        slopes = fold_keys({name: each.per_gbps for name, each in growing.items()})
        return {
            **written,
            **resources_in_our_units(bases),
            "per_gbps": resources_in_our_units(slopes),
        }


def _check_links(value: Any) -> Any:
    if isinstance(value, list):
        raise ScenarioError("is a list. Give each link its bandwidth, as in {A>B: 10, B>C: 5}.")
    return value


class LinkSection(Section):
    """A virtual link, and the most delay that its own route may have."""

    bandwidth: BandwidthSpan
    max_delay: DelaySpan | None = None


def _spell_out_link(value: Any) -> Any:
    if isinstance(value, Mapping | LinkSection):
        return value
    return LinkSection.model_construct(bandwidth=as_range(in_our_unit("bandwidth")(value)))


VirtualLink = Annotated[LinkSection, BeforeValidator(_spell_out_link)]
Links = Annotated[dict[Name, VirtualLink], BeforeValidator(_check_links)]


class ShapeSection(Section):
    """One configuration of a slice that states its links."""

    links: Links
    order: list[Name] | None = None
    vnfs: dict[Name, Resources] = Field(default_factory=dict)
    endpoints: Names = Field(default_factory=list)


class RandomGraphSection(Section):
    """A slice whose size, links and demands are drawn for each request."""

    size: Span
    link_probability: Number
    node: Resources
    bandwidth: BandwidthSpan
    max_delay: DelaySpan | None = None


class LifetimeSection(Section):
    """The shape of the lifetimes' distribution."""

    distribution: Name
    sigma: Number | None = None
    shape: Number | None = None


def _lifetime_shape(written: Any) -> LifetimeShape | None:
    if written is None:
        return None
    if not isinstance(written, Mapping):
        raise ScenarioError(
            f"is {brief(written)}. Give the mean as mean_lifetime. This key is for the shape, as "
            "in {distribution: lognormal, sigma: 1}."
        )
    section = validated(LifetimeSection, written)
    name = match_name("distribution", section.distribution, DISTRIBUTIONS, "a distribution")
    given, needed = (
        {k for k in ("sigma", "shape") if getattr(section, k) is not None},
        DISTRIBUTIONS[name],
    )
    if given != {needed} - {None}:
        raise ScenarioError(f"is {name}, which takes {needed or 'no parameter'}. Give only that.")
    return LifetimeShape(name, getattr(section, needed) if needed else 0.0)


Lifetime = Annotated[Any, BeforeValidator(_lifetime_shape)]


class SliceSection(Section):
    """A slice, with its preset already applied."""

    preset: Name | None = None
    weight: Number = 1.0
    value: Amount = 1.0
    price: Rate | None = None
    sla_penalty: Amount = 1.0
    traffic: Any = None
    mean_lifetime: Duration | None = None
    lifetime: Lifetime = None
    vnfs: dict[Name, VnfSection] = Field(default_factory=dict)
    colocate: bool = False
    before: list[tuple[Name, Name]] = Field(default_factory=list)
    adjacent: list[tuple[Name, Name]] = Field(default_factory=list)
    max_delay: Delay | None = None
    ingress_bandwidth: BandwidthSpan | None = None
    bandwidth: dict[Name, VirtualLink] | None = None
    links: Links | None = None
    order: list[Name] | None = None
    configurations: Annotated[list[ShapeSection], Field(min_length=1)] | None = None
    random_graph: RandomGraphSection | None = None


# The keys that say how a slice's VNFs are linked. It has at most one of them.
LINK_KEYS = ("bandwidth", "ingress_bandwidth", "links", "configurations", "random_graph")


class SteadyRate(Section):
    """A rate that does not change."""

    rate: Annotated[Positive, BeforeValidator(in_our_unit("rate"))]


class WaveSection(Section):
    """A rate that follows a cosine, which is highest at the time `peak`."""

    mean: Rate
    amplitude: Rate
    period: Duration
    peak: PointInTime | None = None


class RateTableSection(TableKeys):
    """A rate for each stretch of time, as pairs or as a file."""

    table: Any
    period: Duration | None = None


class TrafficTableSection(TableKeys):
    """A file of measured traffic, which repeats more or less after each `period`."""

    table: Any
    period: Duration
    full_load: Number | None = None


class RatePairs(Section):
    """Each time from which a rate holds, with that rate."""

    table: Annotated[list[tuple[PointInTime, Rate]], Field(min_length=1)]


TRACE_KEYS = ("trace", "rows", *TableKeys.model_fields)


class FixedArrivals(Section):
    """What may be changed even where the requests are fixed, as in a record."""

    rows: tuple[Whole, Whole | None] | None = None
    lifetimes: Name = "known"


class ArrivalsSection(TableKeys, FixedArrivals):
    """A random process, or a trace."""

    count: Whole | None = None
    rate: Any = None
    mean_lifetime: Duration | None = None
    lifetime: Lifetime = None
    scale: Annotated[tuple[Positive, ...], BeforeValidator(listed), Field(min_length=1)] = (1.0,)
    trace: Any = None


class ReliabilitySection(Section):
    """How often each node, or each link, fails, and for how long."""

    mean_time_to_failure: Duration
    mean_time_to_repair: Duration


class OutageSection(Section):
    """One outage that is written in the scenario itself. Without an end, it is never repaired."""

    start: PointInTime
    end: PointInTime | None = None
    node: Name | None = None
    link: tuple[Name, Name] | None = None
    source: Name | None = None
    target: Name | None = None


class FailuresSection(TableKeys):
    """Random failures, and a table of outages as a file or a list."""

    nodes: ReliabilitySection | None = None
    links: ReliabilitySection | None = None
    table: Any = None


class _SectionKeys(Section):
    failures: FailuresSection | None = None
    overbooking: OverbookingSection | None = None


class LiveKeys(RuleKeys, _SectionKeys):
    """Failures, overbooking and the rules. These may be added to any requests, even a record's."""


class ScenarioFile(LiveKeys):
    """A whole scenario. Slices are checked one by one, after their presets are applied."""

    version: Whole = VERSION
    name: Name | None = None
    base: None = None  # overriding.py has applied it
    network: Annotated[NetworkOptions, BeforeValidator(_spell_out_network)]
    slices: dict[Name, Any]
    arrivals: ArrivalsSection
