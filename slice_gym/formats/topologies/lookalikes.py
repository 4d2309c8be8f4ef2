"""Text that could pass for a table of links: other formats, and tables of other things."""

import re
from itertools import groupby, pairwise

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import Row

FORMATS_READ = (
    "slice-gym reads GML, GraphML, DOT, node-link JSON, SNDlib, BRITE, Repetita, Inet, Rocketfuel, "
    "GT-ITM, capacities then links, and link tables or matrices as text or .xlsx."
)
_MARKS = {
    "a Pajek file": r"^\*(?i:vertices|network)\b",
    "a Matrix Market file": r"\A%%MatrixMarket",
    "a DIMACS file": r"^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$",
    "a LEMON file": r"^@(nodes|arcs|edges)\b",
    "GT-ITM's own file, which its sgb2alt converts": r"\A\* GraphBase",
    "a Rocketfuel map (.cch)": r"^-?\d+ @\S+ .{0,40}->",
    "a Repetita list of demands": r"\ADEMANDS\b",
    "an ns-2 script": r"^[ \t]*(\$ns\w* |set \w+ \[)",
    "a program's source": r"^(import [\w.]+|from [\w.]+ import |#include ?[<\"]|network \w+\s*\{)",
    "a JSON list": r"\A\s*\[\s*[\[{]",
    "YAML, or an adjacency list": r"\A(---\n)?\s*(#.*\n\s{0,9})*[\w-]+:( .*)?\n\s*(- |[\w-]+:\s)",
    "a Git LFS pointer, and not the file itself": r"\Aversion https://git-lfs",
}
Pairs = list[tuple[str, str]]
_NAME_THE_COLUMNS = "If it lists links, set columns, as in [source, target, bandwidth]."
USE_NODES = "Give the links as the topology, and a table of nodes as `nodes`."
_COLUMN_NAME = re.compile(r"cpus?|storage|ram|memory|bandwidth|capacity|latitude|longitude", re.I)


def not_a_link_table(looks_like: str, remedy: str = "") -> ScenarioError:
    """Return the refusal of text that is something else."""
    return ScenarioError(f"looks like {looks_like}. {remedy + ' ' if remedy else ''}{FORMATS_READ}")


def refuse_lookalikes(text: str) -> None:
    """Name a format that is known by a mark near its start."""
    for name, mark in _MARKS.items():
        if re.search(mark, text[:5_000], re.M):
            raise not_a_link_table(name, "Convert it.")


def check_steady(rows: list[Row]) -> None:
    """Refuse rows without a header that differ in width."""
    check_one_table(rows, [])
    for before, row in pairwise(rows):
        if len(row.cells) != len(before.cells):
            raise not_a_link_table(
                f"two tables, or none: line {before.line} has {len(before.cells)} cells, and line "
                f"{row.line} has {len(row.cells)}",
                f"{USE_NODES} {_NAME_THE_COLUMNS}",
            )


def check_one_table(rows: list[Row], pairs: Pairs) -> None:
    """Refuse a block of nodes beside a block of links, told by their widths or by their ends."""
    blocks = [len(list(block)) for _, block in groupby(len(row.cells) for row in rows)]
    if (len(blocks) == 2 and min(blocks) > 1) or _has_node_block(pairs):
        raise not_a_link_table(
            "two tables: one of nodes, and one of links",
            f"{USE_NODES} Only if every row is a link, add a header row.",
        )


def check_names(names: list[str]) -> None:
    """Refuse what cannot be the name of a node."""
    spellings: dict[str, str] = {}
    for name in names:
        other = spellings.setdefault(name.casefold(), name)
        if other != name:
            raise ScenarioError(
                f"has the nodes {brief(other)} and {brief(name)}, which differ only in letter "
                "case. Spell them alike if they are one node, or rename one."
            )
        if any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}")):
            raise ScenarioError(
                f"has an unmatched bracket in the node {brief(name)}. Write plain rows, not Python "
                "lists or dicts."
            )
        if "\n" in name:
            raise ScenarioError(
                f"has a line break in the node {brief(name)}. Look for an unclosed quote."
            )
        if not re.search(r"\w", name) or name.endswith((":", ";")):
            raise not_a_link_table(f"something other than links: {brief(name)} is no node's name")
    headings = [name for name in names if _COLUMN_NAME.fullmatch(name)]
    is_header = any({a, b} <= spellings.keys() for a, b in (("source", "target"), ("src", "dst")))
    if is_header or (headings and spellings.keys() & {"node", "name", "id", "site"}):
        raise not_a_link_table("a table of nodes, or two tables in one file", USE_NODES)


def check_plausible(pairs: Pairs) -> None:
    """Refuse columns that nothing names as endpoints, unless they read like the ends of links."""
    sources, targets = ([pair[end] for pair in pairs] for end in (0, 1))
    for name in {*sources, *targets}:
        if is_number(name) and not re.fullmatch(r"\d+|inf|nan", name, re.I):
            raise not_a_link_table(
                f"a table of amounts: {brief(name)} is no node's number", _NAME_THE_COLUMNS
            )
    if _is_node_table(sources, targets):
        raise not_a_link_table("a table of nodes", f"{USE_NODES} {_NAME_THE_COLUMNS}")
    others = {end for pair in pairs[1:] for end in pair}
    if len(pairs) > 2 and not others & set(pairs[0]) and not re.search(r"\d", "".join(pairs[0])):
        source, target = map(brief, pairs[0])
        raise ScenarioError(
            f"starts with {source} and {target}, which no other row names. If that is a header, "
            f"set attributes: {{source: {source}, target: {target}}}. {_NAME_THE_COLUMNS}"
        )


def _is_node_table(sources: list[str], targets: list[str]) -> bool:
    """Each row has a name of its own, and beside it something that is never such a name."""
    if len(sources) < 2 or len(set(sources)) < len(sources) or set(sources) & set(targets):
        return False
    if not all(map(str.isdigit, targets)):  # unless some hub repeats, no two links would touch
        return len(set(targets)) == len(targets) > 2
    names = {*sources, *targets}
    return not names <= {str(number) for number in range(len(names) + 1)}


def _has_node_block(pairs: Pairs) -> bool:
    """The first rows each bring a new node, and the rest link all of those and nothing else."""
    listed: set[str] = set()
    for source, _ in pairs:
        if source in listed:
            break
        listed.add(source)
    block, rest = pairs[: len(listed)], pairs[len(listed) :]
    strangers = sum(target not in listed for _, target in block)
    return {end for pair in rest for end in pair} == listed and 2 * strangers > len(block) > 2
