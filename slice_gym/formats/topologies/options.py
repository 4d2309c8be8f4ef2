"""What a user may say about a topology."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from slice_gym.formats.schema import (
    BandwidthSpan,
    DelaySpan,
    Name,
    Resources,
    Section,
    Whole,
    fold_keys,
)


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Names = Annotated[list[Name], BeforeValidator(_as_list)]


class LinkOptions(Section):
    """Values for links that state none."""

    bandwidth: BandwidthSpan | None = None
    delay: DelaySpan | None = None


class NetworkOptions(Section):
    """The `network` section of a scenario, and the arguments of `load_network`."""

    topology: Any
    node: Resources = Field(default_factory=dict)
    link: LinkOptions = Field(default_factory=LinkOptions)
    attributes: Annotated[dict[Name, Name | None], BeforeValidator(fold_keys)] = Field(
        default_factory=dict
    )
    nodes: Any = None
    duplex: Name | None = None
    override: bool = False
    seed: Whole = 0
    columns: Names | None = None
    matrix: Name | None = None
    directed: bool | None = None
