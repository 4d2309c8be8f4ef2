"""Options written as `key=value`."""

import json
from collections.abc import Iterable
from typing import Any

from slice_gym.errors import InputError, brief

_SPELLINGS = {"True": "true", "False": "false", "None": "null", "inf": "Infinity"}


def parse_settings(pairs: Iterable[str]) -> dict[str, Any]:
    """Read each value as JSON, or else as text."""
    settings = {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"{brief(pair)} is not a setting. Write it as key=value.")
        try:
            settings[key.strip()] = json.loads(_SPELLINGS.get(text, text))
        except ValueError:
            settings[key.strip()] = text
    return settings


def parse_sweep(text: str) -> dict[str, list[Any]]:
    """Read `key=first,second`."""
    key, equals, values = text.partition("=")
    if not equals:
        raise InputError(f"{brief(text)} is not a sweep. Write it as arrivals.rate=0.5,1,2.")
    return {key.strip(): [parse_settings([f"={each.strip()}"])[""] for each in values.split(",")]}
