"""YAML and JSON, with repeated keys refused and expansion bounded."""

import json
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.file_access import plain_name, read_head
from slice_gym.formats.text import read_text

_NULLS = ("", "~", "null", "Null", "NULL")
_HARMLESS_TAGS = [f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "map", "seq")]


def read_document(path: Path, notes: list[str]) -> Any:
    """Read a scenario file or an episode record."""
    limit = limits.RECORD_BYTES if is_record(path) else limits.SCENARIO_BYTES
    text = read_text(path, limit, notes)
    limits.check_count("requests", text.count('"arrival"'), limits.REQUESTS)
    if plain_name(path).suffix == ".json" or text.lstrip()[:1] + text.lstrip("{ \n\t")[:1] == '{"':
        return parse_json(text)
    return parse_yaml(text)


def parse_yaml(text: str) -> Any:
    """Parse YAML, keeping its scalars as text."""
    return _YamlBuilder().build(text)


def is_record(path: Path) -> bool:
    """Say whether a file starts like an episode record, with its keys sorted or not."""
    head = read_head(path).replace(b"\0", b"")
    return b"slice-gym/episode" in head or b'"embeddings"' in head


def parse_json(text: str) -> Any:
    """Parse JSON."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise too_deep() from None
    except ScenarioError:
        raise
    except ValueError as error:
        raise ScenarioError(f"is not valid JSON: {error}. Mend it there.") from None


def too_deep() -> ScenarioError:
    """Return the error for input that nests beyond the limit."""
    return ScenarioError(f"nests deeper than the limit of {limits.NESTING} levels. Flatten it.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise ScenarioError(f"repeats the key {brief(key)}. Keep one of them.")
    return mapping


class _YamlBuilder:
    """Builds from the parser's events, counting what aliases expand to.

    Scalars stay text, so that NO and 007 survive as names. The schema converts the numbers.
    """

    def __init__(self) -> None:
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._size = 0

    def build(self, text: str) -> Any:
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        try:
            events = yaml.parse(text, Loader=loader)
            documents = [
                self._value(next(events), events, 0)
                for event in events
                if isinstance(event, yaml.DocumentStartEvent)
            ]
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            where = f" at line {mark.line + 1}" if mark else ""
            problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
            if "nesting depth" in str(problem):  # the parser's own limit can come before ours
                raise too_deep() from None
            raise ScenarioError(
                f"is not valid YAML{where}: {problem}. Check the brackets, and indent with spaces."
            ) from None
        documents = [document for document in documents if document is not None]
        if len(documents) != 1:
            raise ScenarioError(f"holds {len(documents)} YAML documents. Give exactly one.")
        return documents[0]

    def _value(self, event: Any, events: Iterator[Any], depth: int) -> Any:
        line, size_before = event.start_mark.line + 1, self._size
        if depth > limits.NESTING:
            raise too_deep()
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise ScenarioError(f"line {line}: *{event.anchor} is not defined yet. Define it.")
            value, size = self._anchors[event.anchor]
            self._count(size)
            return value
        if event.tag not in (None, "!", *_HARMLESS_TAGS):
            raise ScenarioError(
                f"line {line}: the tag {brief(event.tag)} is not allowed. Remove it."
            )
        self._count(1)
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, events, depth + 1) for item in _until_end(events)]
        else:
            value = self._mapping(events, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - size_before
        return value

    def _mapping(self, events: Iterator[Any], depth: int) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key in _until_end(events):
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise ScenarioError(f"line {line}: a key is not plain text. Use a name.")
            if key.value in mapping:
                raise ScenarioError(f"line {line} repeats the key {brief(key.value)}. Keep one.")
            mapping[key.value] = self._value(next(events), events, depth)
        merged = mapping.pop("<<", [])
        for inherited in merged if isinstance(merged, list) else [merged]:
            if not isinstance(inherited, dict):
                raise ScenarioError("has a << that does not name a mapping. Point it at one.")
            mapping = inherited | mapping
        return mapping

    def _count(self, values: int) -> None:
        self._size += values
        if self._size > limits.YAML_VALUES:
            raise ScenarioError(
                f"expands to more than the limit of {limits.YAML_VALUES:,} values. Use fewer "
                "aliases."
            )


def _until_end(events: Iterator[Any]) -> Iterator[Any]:
    return takewhile(lambda event: not isinstance(event, yaml.CollectionEndEvent), events)
