"""Graphs that are already structured: node-link data, topohub and networkx."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import topohub

from slice_gym.errors import ScenarioError, suggest
from slice_gym.formats.topologies.draft import Draft

_TOPOHUB_DATA = Path(topohub.__file__).parent / "data"
_SOURCES, _TARGETS = ("source", "src", "from"), ("target", "destination", "dst", "dest", "to")


def read_node_link(document: Any) -> Draft:
    """Read networkx's node-link JSON, whose links are under `links` or `edges`."""
    keys = [key for key in ("links", "edges") if isinstance(document, dict) and key in document]
    lists = [document.get(key) for key in ("nodes", *keys)] if len(keys) == 1 else [None]
    if not all(
        isinstance(entries, list) and all(isinstance(e, dict) for e in entries) for entries in lists
    ):
        raise ScenarioError("is not node-link JSON. List mappings under nodes, and links or edges.")
    draft = Draft(is_directed=document.get("directed") is True)
    if isinstance(whole := document.get("graph"), dict):
        draft.attributes = {key: [value] for key, value in whole.items()}
    links = [
        (_pop_end(link, _SOURCES), _pop_end(link, _TARGETS), link)
        for link in map(dict, document[keys[0]])
    ]
    is_by_name = any(isinstance(link[0], str) for link in links)
    for index, node in enumerate(document["nodes"]):
        other_id = node.get("name", node.get("label", index)) if is_by_name else index
        draft.add_node(node.get("id", other_id), node)
    for link in links:
        draft.add_link(*link)
    return draft


def _pop_end(link: dict[str, Any], names: tuple[str, ...]) -> Any:
    return next((link.pop(name) for name in names if name in link), None)


def read_networkx(graph: Any) -> Draft:
    """Read any of networkx's four graph classes."""
    draft = Draft(is_directed=graph.is_directed())
    draft.attributes = {key: [value] for key, value in graph.graph.items()}
    draft.resources = tuple(graph.graph.get("resources", ()))
    draft.duplex = graph.graph.get("duplex", "full")
    for node, attributes in graph.nodes(data=True):
        draft.add_node(node, attributes)
    for source, target, attributes in graph.edges(data=True):
        draft.add_link(source, target, attributes)
    return draft


def is_topohub_name(name: str) -> bool:
    """Say whether a name starts with one of topohub's groups, and has no file extension."""
    groups = {folder.name for folder in _TOPOHUB_DATA.iterdir()}
    return "/" in name and name.partition("/")[0].casefold() in groups and not Path(name).suffix


def read_topohub(name: str) -> Draft:
    """Read a topology that the topohub package ships."""
    names = _topohub_names(name.partition("/")[0].casefold())
    if not name.partition("/")[2]:
        raise ScenarioError(f"is a group. Choose from: {', '.join(sorted(names.values()))}.")
    if name.casefold() not in names:
        raise ScenarioError(f"is not in topohub. {suggest(name, names.values())}")
    # topohub.get leaves its file open, which warns.
    path = _TOPOHUB_DATA / f"{names[name.casefold()]}.json"
    document = json.loads(path.read_bytes())
    for link in document.get("edges", document.get("links")):  # topohub's own routing figures
        link.pop("ecmp_fwd", None), link.pop("ecmp_bwd", None)
    return read_node_link(document)


@cache
def _topohub_names(group: str) -> dict[str, str]:
    paths = (_TOPOHUB_DATA / group).rglob("*.json")
    names = (path.relative_to(_TOPOHUB_DATA).as_posix().removesuffix(".json") for path in paths)
    return {name.casefold(): name for name in names}
