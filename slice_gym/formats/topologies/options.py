"""What a user may say about a topology."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from slice_gym.errors import ScenarioError
from slice_gym.formats.schema import Name, Section, Whole, fold_keys, parse_amount


def _as_range(value: Any) -> tuple[float, ...]:
    ends = tuple(map(parse_amount, value if isinstance(value, list | tuple) else (value, value)))
    if len(ends) != 2 or ends[0] > ends[1]:
        raise ScenarioError(f"is {list(ends)[:5]}. Give one number, or a range [low, high].")
    return ends


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Capacity = Annotated[tuple[float, float], BeforeValidator(_as_range)]
Names = Annotated[list[Name], BeforeValidator(_as_list)]


class LinkOptions(Section):
    """Values for links that state none."""

    bandwidth: Capacity | None = None
    delay: Capacity | None = None


class NetworkOptions(Section):
    """The `network` section of a scenario, and the arguments of `load_network`."""

    topology: Any
    node: Annotated[dict[Name, Capacity], BeforeValidator(fold_keys)] = Field(default_factory=dict)
    link: LinkOptions = Field(default_factory=LinkOptions)
    duplex: Name | None = None
    override: bool = False
    seed: Whole = 0
    columns: Names | None = None
    matrix: Name | None = None
    directed: bool | None = None
