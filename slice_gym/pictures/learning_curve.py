"""The picture of a training run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym.pictures.style import COLUMN_INCHES, chart, line_style


def draw_learning_curve(summary: Mapping[str, Any], reference: str, path: Path) -> None:
    """Plot the validations against steps, one panel a scenario, with paired 95% intervals."""
    history, reward = summary["history"], summary["reward"]
    millions = [evaluation["steps"] / 1e6 for evaluation in history]
    with chart(COLUMN_INCHES, 0.7 + 1.5 * len(summary["bnb"]), path) as figure:
        panels = figure.subplots(len(summary["bnb"]), sharex=True, squeeze=False)[:, 0]
        for axes, (name, acceptance) in zip(panels, summary["bnb"].items(), strict=True):
            level = 100 * acceptance if reward == "acceptance" else 0
            values = np.array([100 * evaluation[reward][name] for evaluation in history])
            margins = np.array([100 * (e.get("margin", {}).get(name) or 0) for e in history])
            (line,) = axes.plot(millions, values, label="agent", **line_style(0))
            band = values - margins, values + margins
            axes.fill_between(millions, *band, color=line.get_color(), alpha=0.2, linewidth=0)
            axes.axhline(level, color="black", linestyle="--", linewidth=0.8, label=reference)
            # An untrained agent may be far below, which would flatten all that follows.
            later = slice(len(history) > 2, None)
            low, high = min(band[0][later].min(), level), max(band[1].max(), level)
            axes.set_ylim(low - 0.1 * (high - low) - 0.5, high + 0.1 * (high - low) + 0.5)
            label = "acceptance (%)" if reward == "acceptance" else "change in revenue (%)"
            axes.set(title=name, ylabel=label)
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
        panels[-1].set_xlabel("training steps (millions)")
