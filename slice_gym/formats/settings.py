"""Options written as `key=value`."""

import json
from collections.abc import Iterable
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.formats.documents import parse_yaml

_SPELLINGS = {"True": "true", "False": "false", "None": "null", "inf": "Infinity"}


def parse_settings(pairs: Iterable[str]) -> dict[str, Any]:
    """Read each value as JSON, as a YAML mapping, or else as text."""
    settings = {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"{brief(pair)} is not a setting. Write it as key=value.")
        settings[key.strip()] = _value(text)
    return settings


def _value(text: str) -> Any:
    try:
        return json.loads(_SPELLINGS.get(text, text))
    except ValueError:
        return parse_yaml(text) if text.startswith("{") else text


def parse_sweep(text: str) -> dict[str, list[Any]]:
    """Read `key=first,second`."""
    key, equals, values = text.partition("=")
    if not equals:
        raise InputError(f"{brief(text)} is not a sweep. Write it as arrivals.rate=0.5,1,2.")
    return {key.strip(): [_value(each.strip()) for each in values.split(",")]}
