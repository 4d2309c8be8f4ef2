"""Laying one scenario document over another, as `base:` and `--set` do."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.formats.scenarios.schema import LINK_KEYS
from slice_gym.formats.schema import fold_keys

# A key on the left takes the place of those on the right, since they cannot stand together.
_REPLACES = {
    "trace": ("count", "rate", "mean_lifetime", "scale"),
    "count": ("trace",),
    **dict.fromkeys(LINK_KEYS, LINK_KEYS),
}


def overridden(
    base: Mapping[Any, Any], changes: Mapping[Any, Any], depth: int = 0
) -> dict[Any, Any]:
    """Merge mappings key by key, in any letter case. Any other value replaces, and null removes."""
    merged = dict(base)
    for key, value in changes.items():
        folded = str(key).casefold()
        own = key if key in base else next((k for k in base if str(k).casefold() == folded), key)
        for other in base if depth in (1, 2) else ():
            if other != own and str(other).casefold() in _REPLACES.get(folded, ()):
                merged.pop(other, None)
        if isinstance(value, Mapping) and isinstance(base.get(own), Mapping):
            merged[own] = overridden(base[own], value, depth + 1)
        elif value is None and own in base:
            merged.pop(own, None)
        else:
            merged[own] = value
    return merged


def anchored(document: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Return a document whose files are found from any folder, with its network spelt out."""
    result = fold_keys(document)
    if "network" in result and not isinstance(result["network"], Mapping):
        result["network"] = {"topology": result["network"]}
    for section, key in (("network", "topology"), ("arrivals", "trace")):
        part = fold_keys(result.get(section))
        path = part.get(key) if isinstance(part, dict) else None
        if isinstance(path, str | os.PathLike) and os.path.exists(folder / path):
            result[section] = part | {key: (folder / path).absolute()}
    return dict(result)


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
