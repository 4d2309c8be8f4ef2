"""The picture of a training run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.ticker import EngFormatter

from slice_gym.pictures.chart_parts import wrapped
from slice_gym.pictures.style import COLUMN_INCHES, chart, line_style

_AXES = {
    "acceptance": ("acceptance (%)", 0, 100),
    "revenue": ("change in revenue (%)", -100, np.inf),
    "profit": ("profit share (%)", -np.inf, 100),
}


def draw_learning_curve(summary: Mapping[str, Any], reference: str, path: Path) -> None:
    """Plot the validations against steps, one panel a scenario, with paired 95% intervals."""
    history, reward = summary["history"], summary["reward"]
    label, least, most = _AXES[reward]
    steps = [evaluation["steps"] for evaluation in history]
    with chart(COLUMN_INCHES, 0.7 + 1.5 * len(summary["bnb"]), path) as figure:
        panels = figure.subplots(len(summary["bnb"]), sharex=True, squeeze=False)[:, 0]
        for axes, (name, score) in zip(panels, summary["bnb"].items(), strict=True):
            level = 0 if reward == "revenue" else 100 * score
            values = np.array([100 * evaluation[reward][name] for evaluation in history])
            margins = np.array([100 * (e.get("margin", {}).get(name) or 0) for e in history])
            (line,) = axes.plot(steps, values, label="agent", **line_style(0))
            band = np.clip([values - margins, values + margins], least, most)
            axes.fill_between(
                steps, *band, color=line.get_color(), alpha=0.2, linewidth=0, label="95% interval"
            )
            axes.axvline(summary["best"]["steps"], color="grey", linestyle=":", label="kept")
            axes.axhline(level, color="black", linestyle="--", linewidth=0.8, label=reference)
            # An untrained agent may be far below, which would flatten all that follows.
            is_outlier = len(history) > 2 and values[1:].min() - values[0] > np.ptp(values[1:]) + 5
            title = name + f" ({values[0]:.1f} at step 0)" * int(is_outlier)
            later = slice(int(is_outlier), None)
            low, high = min(band[0][later].min(), level), max(band[1].max(), level)
            room = 0.1 * (high - low) + 0.5
            axes.set_ylim(max(low - room, least - room / 4), min(high + room, most + room / 4))
            axes.set(title=wrapped(title, COLUMN_INCHES - 0.7, 8), ylabel=label)
        figure.legend(
            *panels[0].get_legend_handles_labels(),
            loc="outside upper center",
            ncols=4,
            columnspacing=1,
        )
        panels[-1].set_xlabel("training steps")
        panels[-1].xaxis.set_major_formatter(EngFormatter(sep=""))
