"""A scenario as the text of a file to start from."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from slice_gym.formats.scenarios.slices import with_preset
from slice_gym.formats.schema import fold_keys

_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


class _Dumper(yaml.SafeDumper):
    """Our reader keeps every scalar as text, so numbers that it has read need no quotes."""

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        if not _NUMBER.fullmatch(text):
            return self.represent_str(text)
        return self.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)


_Dumper.add_representer(str, _Dumper.represent_text)


def scenario_yaml(document: Mapping[str, Any]) -> str:
    """Write a document with its presets spelt out. It has no name, so it will take its file's."""
    file = {"version": 1} | {k: v for k, v in fold_keys(document).items() if k != "name"}
    if "slices" in file:
        slices: Any = file["slices"]
        file["slices"] = {name: _spelt_out(name, written) for name, written in slices.items()}
    # Small mappings go on one line, but the sections themselves never do.
    options: dict[str, Any] = {"sort_keys": False, "allow_unicode": True, "width": 100}
    return "".join(
        yaml.dump({key: _plain(value)}, Dumper=_Dumper, default_flow_style=style, **options)
        for key, value in file.items()
        for style in [None if isinstance(value, Mapping) else False]
    )


def _spelt_out(name: str, written: Any) -> dict[str, Any]:
    return {k: v for k, v in with_preset(f"slices.{name}", written).items() if k != "preset"}


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return str(value) if isinstance(value, Path) else value
