"""The keys of a scenario file."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from slice_gym.errors import ScenarioError
from slice_gym.formats.schema import Amount, Name, Number, Positive, Section, Span, Whole, fold_keys
from slice_gym.formats.topologies.options import Names, NetworkOptions

VERSION = 1


def _spell_out_limit(value: Any) -> Any:
    if isinstance(value, str) and value.casefold() == "random":
        return {"random": True}
    return value if isinstance(value, dict) else {"among": _listed(value)}


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str | int | float) else value


def _spell_out_network(value: Any) -> Any:
    return value if isinstance(value, dict) else {"topology": value}


class NodeLimit(Section):
    """Where a VNF may go: some listed nodes, some tiers, and perhaps one drawn from those."""

    among: Names | None = None
    tier: Names | None = None
    random: bool = False


class VnfSection(Section):
    """A VNF. Every other key is a resource."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Span] = Field(init=False)

    endpoint: bool = False
    processing_delay: Amount = 0.0
    position: Whole | None = None
    traffic_ratio: Number | None = None
    nodes: Annotated[NodeLimit, BeforeValidator(_spell_out_limit)] | None = None


def _check_links(value: Any) -> Any:
    if isinstance(value, list):
        raise ScenarioError("is a list. Give each link its bandwidth, as in {A>B: 10, B>C: 5}.")
    return value


Links = Annotated[dict[Name, Span], BeforeValidator(_check_links)]
Resources = Annotated[dict[Name, Span], BeforeValidator(fold_keys)]


class ShapeSection(Section):
    """One configuration of a slice that states its links."""

    links: Links
    order: list[Name] | None = None
    vnfs: dict[Name, Resources] = Field(default_factory=dict)


class RandomGraphSection(Section):
    """A slice whose size, links and demands are drawn for each request."""

    size: Span
    link_probability: Number
    node: Resources
    bandwidth: Span


class SliceSection(Section):
    """A slice, with its preset already applied."""

    preset: Name | None = None
    weight: Number = 1.0
    mean_lifetime: Positive | None = None
    vnfs: dict[Name, VnfSection] = Field(default_factory=dict)
    colocate: bool = False
    before: list[tuple[Name, Name]] = Field(default_factory=list)
    adjacent: list[tuple[Name, Name]] = Field(default_factory=list)
    max_delay: Amount | None = None
    ingress_bandwidth: Span | None = None
    bandwidth: dict[Name, Span] | None = None
    links: Links | None = None
    order: list[Name] | None = None
    configurations: Annotated[list[ShapeSection], Field(min_length=1)] | None = None
    random_graph: RandomGraphSection | None = None


# The keys that say how a slice's VNFs are linked. It has at most one of them.
LINK_KEYS = ("bandwidth", "ingress_bandwidth", "links", "configurations", "random_graph")


class ArrivalsSection(Section):
    """A random process, or a trace."""

    count: Whole | None = None
    rate: Positive | None = None
    mean_lifetime: Positive | None = None
    scale: Annotated[tuple[Positive, ...], BeforeValidator(_listed), Field(min_length=1)] = (1.0,)
    trace: Any = None
    lifetimes: Name = "known"


class ScenarioFile(Section):
    """A whole scenario. Slices are checked one by one, after their presets are applied."""

    version: Whole = VERSION
    name: Name | None = None
    base: None = None  # overriding.py has applied it
    network: Annotated[NetworkOptions, BeforeValidator(_spell_out_network)]
    slices: dict[Name, Any]
    arrivals: ArrivalsSection
