"""Formats that we do not read, and that could pass for a table of links."""

import re

from slice_gym.errors import ScenarioError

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


def not_a_link_table(looks_like: str, remedy: str = "") -> ScenarioError:
    """Return the refusal of text that is something else."""
    return ScenarioError(f"looks like {looks_like}. {remedy + ' ' if remedy else ''}{FORMATS_READ}")


def refuse_lookalikes(text: str) -> None:
    """Name a format that is known by a mark near its start."""
    for name, mark in _MARKS.items():
        if re.search(mark, text[:5_000], re.M):
            raise not_a_link_table(name, "Convert it.")
