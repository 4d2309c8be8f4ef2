"""Keeping users' text as text, wherever it is written."""

import re

_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # At the start of a row, these would be read as options of the line break before it.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
} | {symbol: "\\" + symbol for symbol in "&%$#_{}"}


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def for_csv(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula."""
    return (
        "'" + text
        if text.lstrip().startswith(("=", "+", "-", "@")) or text[:1] in ("\t", "\r")
        else text
    )


def for_latex(text: str) -> str:
    """Escape LaTeX's special characters."""
    return "".join(_LATEX.get(char, char) for char in printable(text))


def for_markdown(text: str) -> str:
    """Escape Markdown's special characters."""
    return re.sub(r"([\\`*_\[\]<>|$~&])", r"\\\1", printable(text))
