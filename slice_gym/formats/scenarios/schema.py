"""The keys of a scenario file."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from slice_gym.formats.schema import Amount, Name, Number, Positive, Section, Whole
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
    __pydantic_extra__: dict[str, Amount] = Field(init=False)

    position: Whole | None = None
    traffic_ratio: Number | None = None
    nodes: Annotated[NodeLimit, BeforeValidator(_spell_out_limit)] | None = None


class SliceSection(Section):
    """A slice, with its preset already applied."""

    preset: Name | None = None
    weight: Number = 1.0
    vnfs: dict[Name, VnfSection]
    before: list[tuple[Name, Name]] = Field(default_factory=list)
    adjacent: list[tuple[Name, Name]] = Field(default_factory=list)
    max_delay: Amount | None = None
    ingress_bandwidth: Amount | None = None
    bandwidth: dict[Name, Amount] | None = None


class ArrivalsSection(Section):
    """A random process, or a trace."""

    count: Whole | None = None
    rate: Positive | None = None
    mean_lifetime: Positive | None = None
    scale: Annotated[tuple[Positive, ...], BeforeValidator(_listed), Field(min_length=1)] = (1.0,)
    trace: Any = None


class ScenarioFile(Section):
    """A whole scenario. Slices are checked one by one, after their presets are applied."""

    version: Whole = VERSION
    name: Name | None = None
    network: Annotated[NetworkOptions, BeforeValidator(_spell_out_network)]
    slices: dict[Name, Any]
    arrivals: ArrivalsSection
