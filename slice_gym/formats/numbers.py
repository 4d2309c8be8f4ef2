"""Numbers as people type them, with a decimal point or a decimal comma."""

import re

from slice_gym.errors import ScenarioError, brief

_PLAIN = re.compile(r"[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)", re.I | re.A)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '\u2019\u202f_])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_LONGEST = 400


class Typed(str):
    """A workbook's number or date, spelt exactly. No decimal mark or date format applies to it."""


def is_number(text: str) -> bool:
    """Say whether text is a number under some convention."""
    return len(text) < _LONGEST and bool(
        _PLAIN.fullmatch(text.replace(",", ".")) or _GROUPED.fullmatch(text)
    )


def proven_mark(text: str) -> str | None:
    """Return the decimal mark that a number must have been written with, if it shows that."""
    last = max(".,", key=text.rfind)
    if last not in text or _EITHER_WAY.fullmatch(text):
        return None
    return last if text.count(last) == 1 else ".,".replace(last, "")


def parse_number(field: str, text: str, mark: str | None = None) -> float:
    """Read a number. `mark` settles whether 1,234 has decimals; None refuses to guess."""
    mark = "." if isinstance(text, Typed) else mark
    text = text.strip().replace("\u2212", "-")
    if not is_number(text):
        raise ScenarioError(f"{field} is {brief(text)}. Give a number.")
    if _EITHER_WAY.fullmatch(text):
        whole = re.sub("[.,]", "", text)
        if mark is None:
            raise ScenarioError(
                f"{field} is {text}, which may have decimals or a thousands separator. "
                f"Write {whole}, or {text}0 for the decimals."
            )
        return float(text.replace(",", ".") if mark in text else whole)
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return float(text.replace(",", "."))


def to_number(field: str, value: object) -> object:
    """Convert a document's text to a number, and leave anything else for later checks."""
    if not isinstance(value, str):
        return value
    return parse_number(field, value, None if "," in value else ".")
