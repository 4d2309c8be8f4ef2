"""The look of every chart: legible at a paper's column width, and in greyscale."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from slice_gym.files import replacing
from slice_gym.quoting import printable

COLUMN_INCHES = 3.5
# Neighbours differ in lightness as well as in hue, and markers, dashes and hatches differ too.
_COLOURS = (
    *("#08306b", "#e69f00", "#56b4e9", "#007f5f", "#999999", "#a50f15"),
    *("#cc79a7", "#000000", "#d55e00", "#6a3d9a", "#9acd32", "#8c564b"),
)
_MARKERS = "os^DvP<*Xd>p"
# These keep their look from one comparison to the next. Others take what is left.
_USUAL_POLICIES = (
    "BnB*",
    "BFN",
    "BnB*-3",
    "priced",
    "threshold",
    "PPO",
    "beam",
    "planner (offline)",
)
_DASHES = ("-", "--", "-.", ":")
_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "----", "++++", "oo")
_STYLE: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": 8,
    "legend.fontsize": 7,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "hatch.linewidth": 0.5,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,
    # Names come from users, and must stay text.
    "text.parse_math": False,
    "text.usetex": False,
}


@contextmanager
def chart(width: float, height: float, *paths: Path) -> Iterator[Figure]:
    """Yield a figure in our style, and then save it atomically to each path."""
    with matplotlib.rc_context(_STYLE):
        figure = Figure((width, height), layout="constrained")
        yield figure
        for path in paths:
            with replacing(path) as buffer:
                figure.savefig(buffer, format=path.suffix[1:].lower(), dpi=200)


def line_style(index: int) -> dict[str, Any]:
    """Return the look of the index-th line. Past the last colour, markers are hollow."""
    colour, marker = _COLOURS[index % len(_COLOURS)], _MARKERS[index % len(_MARKERS)]
    return {
        "color": colour,
        "marker": marker,
        "markersize": 6 if marker == "*" else 4,
        "markerfacecolor": colour if index < len(_COLOURS) else "white",
        "markeredgecolor": "black" if index < len(_COLOURS) else colour,
        "markeredgewidth": 0.4 if index < len(_COLOURS) else 0.8,
        "linestyle": _DASHES[index % len(_DASHES)],
    }


def policy_styles(labels: Iterable[str]) -> dict[str, dict[str, Any]]:
    """Give each policy a look of its own."""
    names = list(dict.fromkeys(labels))
    slots = {name: slot for slot, name in enumerate(_USUAL_POLICIES) if name in names}
    if "reference" in names and "BnB*" not in names:  # the benchmark calls it so
        slots["reference"] = _USUAL_POLICIES.index("BnB*")
    spare = [*range(len(_USUAL_POLICIES), len(_COLOURS)), *reversed(range(len(_USUAL_POLICIES)))]
    free = (slot for slot in chain(spare, count(len(_COLOURS))) if slot not in slots.values())
    return {name: line_style(slots[name] if name in slots else next(free)) for name in names}


def bar_style(index: int) -> dict[str, Any]:
    """Return the look of the index-th series of bars."""
    fills = ("#7fa8d9", "#f7dc9b", "#ffffff", "#9ecae1", "#d98880", "#dddddd", "#7fbf9f", "#bcbd22")
    return {
        "facecolor": fills[index % 8],
        "hatch": _HATCHES[index % 8],
        "edgecolor": "black",
        "linewidth": 0.5,
    }


def png_and_pdf(stem: Path) -> tuple[Path, Path]:
    """Return the two files of a chart."""
    return stem.with_name(f"{stem.name}.png"), stem.with_name(f"{stem.name}.pdf")


def plain_log_ticks(axis: Axis) -> None:
    """Label a logarithmic axis without the mathematical notation that our style turns off."""
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())


def shortened(name: str, most: int = 28) -> str:
    """Return a user's name so that it fits, and prints as text."""
    start = most * 3 // 8
    return printable(name if len(name) <= most else f"{name[:start]}…{name[start + 1 - most :]}")
