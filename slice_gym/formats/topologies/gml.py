"""GML, as the Topology Zoo and others really write it."""

import html
import re
from collections.abc import Iterator
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.documents import too_deep
from slice_gym.formats.numbers import is_number
from slice_gym.formats.topologies.draft import Draft

_TOKEN = re.compile(r'#[^\n]*|("[^"]*"?|\[|\]|[^\s\[\]"]+)')


def read_gml(text: str) -> Draft:
    """Read the file's graph. Labels may repeat or be absent, and so may edges."""
    draft, graphs = Draft(), 0
    tokens = (match[1] for match in _TOKEN.finditer(text) if match[1])
    for key, opening in _entries(tokens, is_top=True):
        if key == "graph" and opening == "[":
            graphs += 1
            _read_graph(tokens, draft)
        elif key in ("creator", "version") or _is_entry(key, opening):
            _value(opening, tokens, 1)
        else:
            raise ScenarioError(f"has {brief(key)} outside its GML graph. Remove what is not GML.")
    if graphs != 1:
        raise ScenarioError(f"holds {graphs} GML graphs. Give exactly one `graph [ ... ]`.")
    return draft


def _is_entry(key: str, opening: str) -> bool:
    return key.isidentifier() and (opening[0] in '["' or is_number(opening))


def _read_graph(tokens: Iterator[str], draft: Draft) -> None:
    for key, opening in _entries(tokens):
        value = _value(opening, tokens, 2)
        if key == "directed":
            draft.is_directed = value == "1"
        elif key in ("node", "edge") and not isinstance(value, dict):
            raise ScenarioError(f"has a GML {key} without brackets. Write `{key} [ ... ]`.")
        elif key == "node":
            draft.add_node(value.get("id"), value)
        elif key == "edge":
            draft.add_link(value.get("source"), value.get("target"), value)
        else:
            draft.attributes.setdefault(key, []).append(value)


def _entries(tokens: Iterator[str], is_top: bool = False) -> Iterator[tuple[str, str]]:
    """Yield each key with its value's first token, up to the closing bracket."""
    for key in tokens:
        if key == "]" and not is_top:
            return
        opening = next(tokens, "]")
        if not (key[0].isalpha() or key[0] == "_") or opening == "]":
            raise ScenarioError(f"is not valid GML near {brief(key)}. Give each key one value.")
        yield key.lower(), opening
    if not is_top:
        raise ScenarioError("ends before its GML brackets close. Check that the file is whole.")


def _value(opening: str, tokens: Iterator[str], depth: int) -> Any:
    if opening != "[":
        return html.unescape(opening.strip('"')[:1_000]) if opening[0] == '"' else opening
    if depth > limits.NESTING:
        raise too_deep()
    found: dict[str, list[Any]] = {}
    for key, first in _entries(tokens):
        found.setdefault(key, []).append(_value(first, tokens, depth + 1))
    return {key: values[0] if len(values) == 1 else values for key, values in found.items()}
