"""Breaking a label into lines, and never inside a word."""

import re
from collections.abc import Callable

from slice_gym.quoting import printable

Measure = Callable[[str], float]


def lines_of(text: str, width: float, measure: Measure, limit: float = 0) -> list[str]:
    """Return the fewest lines that are at most `width` wide.

    A longer word may take up to `limit`. Past that, a name such as runs/ppo-large is broken after
    its punctuation, and a word that has none loses its middle to an ellipsis.
    """
    limit = max(width, limit)
    lines: list[str] = []
    for word in printable(text).split():
        parts = [word] if measure(word) <= limit else re.findall(r"[^-/_:,=]+[-/_:,=]*|.+?", word)
        for index, part in enumerate(parts):
            joined = f"{lines[-1]}{' ' * (not index)}{part}" if lines else None
            if joined is not None and measure(joined) <= width:
                lines[-1] = joined
            else:
                lines.append(_elided(part, limit, measure))
    return lines or [""]


def _elided(word: str, width: float, measure: Measure) -> str:
    if measure(word) <= width:
        return word
    shorter = (f"{word[:kept]}…{word[-kept:]}" for kept in range(min(len(word) // 2, 60), 0, -1))
    return next((each for each in shorter if measure(each) <= width), "…")
