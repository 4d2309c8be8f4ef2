"""Graphviz's DOT language, parsed by pydot."""

import re
import warnings
from collections.abc import Mapping
from itertools import accumulate, product
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError
from slice_gym.formats.topologies.draft import Attributes, Draft

# The parser's time doubles with each level.
_DEEPEST = 6
_QUOTED_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*"|/\*.*?\*/|//[^\n]*|^[ \t]*#[^\n]*', re.S | re.M)
_NODE = re.compile(r'"((?:[^"\\]|\\.)*)"|([^:]*)', re.S)
# These steer the drawing. So does `len`, which is renamed so as not to pass for a link's length.
_LAYOUT = re.compile(r"minlen|penwidth|width|height|fontsize|labelfontsize|arrowsize|margin")


def read_dot(text: str) -> Draft:
    """Read the file's graph. Ports are dropped, and subgraphs are merged into it."""
    graph = _parse(text)
    reader = _Reader(Draft(is_directed=graph["type"] == "digraph"), graph["strict"])
    reader.read(graph, {}, {})
    for node, attributes in reader.nodes.items():
        # A label may be HTML, or hold escapes such as \N.
        label = attributes.get("label", "")
        label = None if re.search(r"^<|\\", label) else label
        position = attributes.get("pos", "").rstrip("!")
        reader.draft.add_node(node, attributes | {"label": label, "pos": position})
    for (source, target, _), attributes in reader.links.items():
        reader.draft.add_link(source, target, attributes)
    return reader.draft


def _parse(text: str) -> Any:
    if len(text) > limits.DOT_BYTES:
        raise ScenarioError(
            f"is larger than the limit of {limits.DOT_BYTES >> 10} KiB for DOT, which is slow to "
            "parse. Convert it, as with Graphviz's gv2gml."
        )
    braces = re.findall("[{}]", _QUOTED_OR_COMMENT.sub("", text))
    if max(accumulate(1 if brace == "{" else -1 for brace in braces), default=0) > _DEEPEST:
        raise ScenarioError(f"nests deeper than DOT's limit of {_DEEPEST} levels. Flatten it.")
    with warnings.catch_warnings(action="ignore"):  # it calls pyparsing by its older names
        from pydot import dot_parser
        from pyparsing import ParseBaseException
    try:
        # pydot's own function prints its errors, and ignores text after the graph.
        graphs = dot_parser.GraphParser.parser.parse_string(text, parse_all=True)
    except (ParseBaseException, RecursionError) as error:
        where = f" near line {error.lineno}" if isinstance(error, ParseBaseException) else ""
        raise ScenarioError(f"is not valid DOT{where}. Mend it there.") from None
    if len(graphs) != 1:
        raise ScenarioError(f"holds {len(graphs)} DOT graphs. Give exactly one.")
    return graphs[0].obj_dict


class _Reader:
    def __init__(self, draft: Draft, is_strict: bool) -> None:
        self.draft, self._is_strict = draft, is_strict
        self.nodes: dict[str, Attributes] = {}
        self.links: dict[tuple[str, str, int], Attributes] = {}

    def read(self, graph: Any, of_nodes: Attributes, of_links: Attributes) -> list[str]:
        """Follow the statements in order, as defaults hold from there on. Return the nodes met."""
        kinds = ("nodes", "edges", "subgraphs")
        statements = [each for kind in kinds for alike in graph[kind].values() for each in alike]
        met: list[str] = []
        for statement in sorted(statements, key=lambda each: each["sequence"]):
            attributes, name = (
                _attributes(statement["attributes"]),
                statement.get("name", "").lower(),
            )
            if statement["type"] == "edge":
                ends = [self._ends(end, of_nodes, of_links) for end in statement["points"]]
                met += [*ends[0], *ends[1]]
                count = len(self.links) + len(ends[0]) * len(ends[1])
                limits.check_count("links", count, limits.LINKS)
                for source, target in product(*ends):
                    self._link(source, target, of_links | attributes)
            elif statement["type"] != "node":
                met += self.read(statement, of_nodes, of_links)
            elif name == "node":
                of_nodes = of_nodes | attributes
            elif name == "edge":
                of_links = of_links | attributes
            elif name != "graph":
                met += self._ends(statement["name"], of_nodes, of_links)
                self.nodes[met[-1]].update(attributes)
        return list(dict.fromkeys(met))

    def _ends(self, end: Any, of_nodes: Attributes, of_links: Attributes) -> list[str]:
        if isinstance(end, Mapping):  # a subgraph stands for all its nodes
            return self.read(end, of_nodes, of_links)
        name = _unquoted(str(end))
        self.nodes.setdefault(name, dict(of_nodes))
        return [name]

    def _link(self, source: str, target: str, attributes: Attributes) -> None:
        if self._is_strict and not self.draft.is_directed and (target, source, 0) in self.links:
            source, target = target, source
        # A strict graph has one link for a pair, however often it is written.
        key = source, target, 0 if self._is_strict else len(self.links)
        self.links[key] = self.links.get(key, {}) | attributes


def _attributes(written: Mapping[str, Any]) -> Attributes:
    pairs = ((_unquoted(name), str(value)) for name, value in written.items() if value is not None)
    return {
        "layout len" if name == "len" else name: _unquoted(value) if value[:1] == '"' else value
        for name, value in pairs
        if not _LAYOUT.fullmatch(name)
    }


def _unquoted(text: str) -> str:
    """Return an id without its quotes, and without any port."""
    match: Any = _NODE.match(text)
    return str(match[2] if match[1] is None else match[1].replace('\\"', '"'))
