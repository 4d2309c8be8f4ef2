"""Laying one scenario document over another, as `base:` and `--set` do."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.formats.scenarios.schema import LINK_KEYS, TRACE_KEYS
from slice_gym.formats.schema import fold_keys
from slice_gym.formats.timed_tables.keys import TableKeys

# A key on the left takes the place of those on the right, since they cannot stand together.
_REPLACES: dict[str, tuple[str, ...]] = {
    "trace": ("count", "rate", "mean_lifetime", "lifetime", "scale"),
    "count": TRACE_KEYS,
    **dict.fromkeys(LINK_KEYS, LINK_KEYS),
}
_REPLACES_IN_A_SLICE: dict[tuple[str, ...], tuple[str, ...]] = {
    ("price",): ("value",),
    ("value",): ("price",),
    ("traffic", "table"): ("mean", "amplitude", "peak", "noise", "correlation"),
    ("traffic", "mean"): ("table", *TableKeys.model_fields),
}
_FILES = (
    ("network", "topology"),
    ("network", "nodes"),
    ("arrivals", "trace"),
    ("arrivals", "rate", "table"),
    ("failures", "table"),
    ("slices", "*", "traffic", "table"),
)


def overridden(
    base: Mapping[Any, Any], changes: Mapping[Any, Any], path: tuple[str, ...] = ()
) -> dict[Any, Any]:
    """Merge mappings key by key, in any letter case. Any other value replaces, and null removes."""
    merged = dict(base)
    for key, value in changes.items():
        folded = str(key).casefold()
        base_key = (
            key if key in base else next((k for k in base if str(k).casefold() == folded), key)
        )
        replaced = _REPLACES.get(folded, ()) if len(path) in (1, 2) else ()
        if path[:1] == ("slices",) and value is not None:
            replaced += _REPLACES_IN_A_SLICE.get((*path[2:], folded), ()) * (len(path) > 1)
        for other in base:
            if other != base_key and str(other).casefold() in replaced:
                merged.pop(other, None)
        is_new_shape = (
            folded == "lifetime" and isinstance(value, Mapping) and "distribution" in value
        )
        if (
            isinstance(value, Mapping)
            and isinstance(base.get(base_key), Mapping)
            and not is_new_shape
        ):
            merged[base_key] = overridden(base[base_key], value, (*path, folded))
        elif value is None and base_key in base:
            merged.pop(base_key, None)
        else:
            merged[base_key] = value
    return merged


def anchored(document: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Return a document whose files are found from any folder, with its network spelt out."""
    result = fold_keys(document)
    if "network" in result and not isinstance(result["network"], Mapping):
        result["network"] = {"topology": result["network"]}
    for keys in _FILES:
        result = _anchored_at(result, keys, folder)
    return dict(result)


def _anchored_at(value: Any, keys: tuple[str, ...], folder: Path) -> Any:
    if not keys:
        is_file = isinstance(value, str | os.PathLike) and os.path.exists(folder / value)
        return (folder / value).absolute() if is_file else value
    if keys[0] == "*" and isinstance(value, Mapping):
        return {name: _anchored_at(each, keys[1:], folder) for name, each in value.items()}
    part = fold_keys(value)
    if not isinstance(part, dict) or keys[0] not in part:
        return value
    return part | {keys[0]: _anchored_at(part[keys[0]], keys[1:], folder)}


def nested(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Turn keys such as `arrivals.rate` into a document."""
    document: dict[str, Any] = {}
    for path, value in settings.items():
        *sections, key = path.split(".")
        inner = document
        for section in sections:
            inner = inner.setdefault(section, {})
            if not isinstance(inner, dict):
                raise InputError(f"{brief(path)} lies inside another setting. Keep one of them.")
        inner[key] = value
    return document
