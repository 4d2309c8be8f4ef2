"""The user's own metrics: functions from an episode to a number."""

import math
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.model.episode import Episode

Metrics = Mapping[str, Callable[[Episode], float]]


def checked_metrics(metrics: object) -> Metrics:
    """Return the `metrics` of `compare`, having checked their form."""
    if metrics is None:
        return {}
    if not isinstance(metrics, Mapping) or not all(map(callable, metrics.values())):
        raise InputError(
            f"metrics is {brief(metrics)}. Give a function of an episode for each name, as in "
            "{'energy': energy}."
        )
    return {str(name): function for name, function in metrics.items()}


def measure(episode: Episode, metrics: Metrics) -> dict[str, Any]:
    """Return what the metrics add to an episode's row. They are nested, so no name can clash."""
    values: dict[str, Any] = {name: function(episode) for name, function in metrics.items()}
    for name, value in values.items():
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(
                f"the metric {brief(name)} gave {brief(value)}. Return a finite number."
            )
    return {"metrics": {name: float(value) for name, value in values.items()}} if values else {}
