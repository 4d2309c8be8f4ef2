"""The picture of a training run."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from slice_gym.pictures.style import COLUMN_INCHES, chart, line_style


def draw_learning_curve(
    history: Sequence[Mapping[str, Any]], bnb: Mapping[str, float], label: str, path: Path
) -> None:
    """Plot validation acceptance against steps, beside the reference, one panel a scenario."""
    millions = [evaluation["steps"] / 1e6 for evaluation in history]
    with chart(COLUMN_INCHES, 0.7 + 1.5 * len(bnb), path) as figure:
        panels = figure.subplots(len(bnb), sharex=True, squeeze=False)[:, 0]
        for axes, (name, reference) in zip(panels, bnb.items(), strict=True):
            acceptance = [100 * evaluation["acceptance"][name] for evaluation in history]
            axes.plot(millions, acceptance, label="agent", **line_style(0))
            axes.axhline(100 * reference, color="black", linestyle="--", linewidth=0.8, label=label)
            axes.set(title=name, ylabel="acceptance (%)")
        panels[0].legend(loc="lower right")
        panels[-1].set_xlabel("training steps (millions)")
