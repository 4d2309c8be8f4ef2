"""Checking documents with pydantic, and wording its complaints for users."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, TypeVar

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import parse_number, to_number
from slice_gym.formats.units import column_key, in_our_unit, resources_in_our_units
from slice_gym.model.amounts import checked_amount, checked_number

_REMEDIES = {
    "missing": "is missing. Add it.",
    "too_short": "is empty. Give at least one entry.",
    "dict_type": "is {value}. Give a mapping of keys to values.",
    "model_type": "is {value}. Give a mapping of keys to values.",
    "list_type": "is {value}. Give a list.",
    "tuple_type": "is {value}. Give a list.",
}
# By its spelling, `lifetime` would be taken for `lifetimes`, which says whether they are shown.
_NAMES_FOR_A_LIFETIME = ("lifetime", "holding_time", "duration")
_NEAR_LIFETIMES = {"mean_lifetime", "arrivals"}


def parse_amount(value: object) -> float:
    """Read an amount, for a field that pydantic will name."""
    return checked_amount("", to_number("", value))


def as_range(value: Any) -> tuple[float, ...]:
    """Read an amount or a range, as its two ends."""
    ends = tuple(map(parse_amount, value if isinstance(value, list | tuple) else (value, value)))
    if len(ends) != 2:
        raise ScenarioError(f"is {list(ends)[:5]}. Give one number, or a range [low, high].")
    if ends[0] > ends[1]:
        raise ScenarioError(f"is {list(ends)}, which is upside down. Give a range as [low, high].")
    return ends


def _time(value: object) -> float:
    return checked_number("", to_number("", value), limits.TIME)


def _positive(value: object) -> float:
    number = _time(value)
    if number < 1 / limits.TIME:
        raise ScenarioError(f"is {brief(value)}. Give a number above 0.")
    return number


def _whole(value: object) -> int:
    number = _time(parse_number("", value) if isinstance(value, str) else value)
    if not number.is_integer():
        raise ScenarioError(f"is {brief(value)}. Give a whole number.")
    return int(number)


def _name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | np.integer) or value == "":
        raise ScenarioError(f"is {brief(value)}. Give a name, in quotes if need be.")
    return str(value).strip()


def listed(value: Any) -> Any:
    """Let one value stand for a list of it."""
    return [value] if isinstance(value, str | int | float) else value


Amount = Annotated[float, BeforeValidator(parse_amount)]
Span = Annotated[tuple[float, float], BeforeValidator(as_range)]
Number = Annotated[float, BeforeValidator(_time)]
Positive = Annotated[float, BeforeValidator(_positive)]
Whole = Annotated[int, BeforeValidator(_whole)]
Name = Annotated[str, BeforeValidator(_name)]
Names = Annotated[list[Name], BeforeValidator(listed)]
Model = TypeVar("Model", bound=BaseModel)


def fold_keys(mapping: Any) -> Any:
    """Lower the case of a mapping's keys, and refuse two that then agree."""
    if not isinstance(mapping, Mapping):
        return mapping
    folded: dict[str, Any] = {}
    for key, value in mapping.items():
        if str(key).strip().casefold() in folded:
            raise ScenarioError(f"repeats the key {brief(key)}. Keep one of them.")
        folded[str(key).strip().casefold()] = value
    return folded


def _spell_units(names: Any) -> Any:
    """Spell out a unit such as MB/s, before its case is lost."""
    if not isinstance(names, Mapping):
        return names
    spelt = {k: column_key(k) for k in map(str, names) if column_key(k) != column_key(k.casefold())}
    return fold_keys({spelt.get(key, key): value for key, value in names.items()})


# pydantic runs the last validator first.
BandwidthSpan = Annotated[Span, BeforeValidator(in_our_unit("bandwidth"))]
DelaySpan = Annotated[Span, BeforeValidator(in_our_unit("delay"))]
Delay = Annotated[Amount, BeforeValidator(in_our_unit("delay"))]
Duration = Annotated[Positive, BeforeValidator(in_our_unit("time"))]
PointInTime = Annotated[Number, BeforeValidator(in_our_unit("time"))]
Rate = Annotated[Number, BeforeValidator(in_our_unit("rate"))]
NameMap = Annotated[dict[Name, Name | None], BeforeValidator(_spell_units)]
Resources = Annotated[
    dict[Name, Span], BeforeValidator(resources_in_our_units), BeforeValidator(fold_keys)
]


class Section(BaseModel):
    """A mapping that people write: its keys may be in any case, and unknown ones are refused."""

    model_config = ConfigDict(defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, mapping: Any) -> Any:
        mapping = fold_keys(mapping)
        if isinstance(mapping, dict) and cls.model_config.get("extra") != "allow":
            for key in mapping:
                if key not in cls.model_fields:
                    hint = suggest(key, cls.model_fields)
                    if key in _NAMES_FOR_A_LIFETIME and cls.model_fields.keys() & _NEAR_LIFETIMES:
                        hint = "Give the mean as mean_lifetime, under arrivals or under a slice."
                    raise ScenarioError(f"has an unknown key {brief(key)}. {hint}")
        return mapping


def validated(model: type[Model], document: object, within: str = "") -> Model:
    """Parse a document, or raise an error that names the first bad field."""
    try:
        return model.model_validate(document)
    except ValidationError as failure:
        error = failure.errors()[0]
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in error["loc"])
    field = "".join((within, *steps)).removeprefix(".") or "the top level"
    if error["type"] == "value_error":
        raise ScenarioError(f"{field} {str(error['ctx']['error']).strip()}")
    remedy = _REMEDIES.get(error["type"], "is {value}. {message}.")
    raise ScenarioError(
        f"{field} " + remedy.format(value=brief(error["input"]), message=error["msg"])
    )


def check_version(document: Mapping[str, Any], newest: int) -> None:
    """Refuse a newer format before its keys are taken for mistakes."""
    version = to_number("version", fold_keys(document).get("version", newest))
    if isinstance(version, bool) or version not in range(1, newest + 1):
        shown = f"{version:g}" if isinstance(version, float) else brief(version)
        raise ScenarioError(
            f"version is {shown}, but this release reads versions up to {newest}. "
            "Upgrade slice-gym, or correct the version."
        )


def match_name(field: str, name: str, known: Iterable[str], what: str) -> str:
    """Return the one known name that `name` spells, in any letter case."""
    options = list(known)
    matches = [name] if name in options else [o for o in options if o.casefold() == name.casefold()]
    if len(matches) != 1:
        raise ScenarioError(
            f"{field} names {brief(name)}, which is not {what}. {suggest(name, options)}"
        )
    return matches[0]
