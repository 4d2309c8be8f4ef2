"""What a user may say about a topology."""

from typing import Any

from pydantic import Field

from slice_gym.formats.schema import (
    BandwidthSpan,
    DelaySpan,
    Name,
    NameMap,
    Names,
    Resources,
    Section,
    Whole,
)


class LinkOptions(Section):
    """Values for links that state none."""

    bandwidth: BandwidthSpan | None = None
    delay: DelaySpan | None = None


class NetworkOptions(Section):
    """The `network` section of a scenario, and the arguments of `load_network`."""

    topology: Any
    node: Resources = Field(default_factory=dict)
    link: LinkOptions = Field(default_factory=LinkOptions)
    attributes: NameMap = Field(default_factory=dict)
    nodes: Any = None
    duplex: Name | None = None
    override: bool = False
    seed: Whole = 0
    columns: Names | None = None
    matrix: Name | None = None
    directed: bool | None = None
