"""Keeping users' text as text, wherever it is written."""

import re
import unicodedata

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
# pdfLaTeX stops at any of the following, unless it is spelt out.
_MATHEMATICS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega leq geq neq "
    "approx infty"
)
_LATEX |= {
    symbol: f"$\\{name}$"
    for symbol, name in zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ≤≥≠≈∞", _MATHEMATICS.split(), strict=True
    )
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0308\u030c\u0323", "`'^~=u\"vd", strict=True)
)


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
    escaped = "".join(_LATEX.get(char) or _with_accents(char) for char in printable(text))
    return re.sub("-(?=-)", "-{}", escaped)  # or they would join into a dash


def _with_accents(char: str) -> str:
    letter, *accents = list(unicodedata.normalize("NFD", char))
    if not letter.isascii() or not set(accents) <= set(_ACCENTS):
        return char
    for accent in accents:
        letter = f"\\{_ACCENTS[accent]}{{{letter}}}"
    return letter


def for_markdown(text: str) -> str:
    """Escape Markdown's special characters."""
    return re.sub(r"([\\`*_\[\]<>|$~&])", r"\\\1", printable(text))
