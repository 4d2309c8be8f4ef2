"""The user's own metrics: functions from an episode to a number."""

import math
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

import numpy as np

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
    values = {name: _value(name, function, episode) for name, function in metrics.items()}
    return {"metrics": values} if values else {}


def _value(name: str, function: Callable[[Episode], Any], episode: Episode) -> float:
    try:
        value = function(episode)
    except Exception as error:  # or else the policy would be blamed
        raise RuntimeError(f"the metric {brief(name)} raised {error!r}") from error
    if not isinstance(value, Real | np.bool_) or not math.isfinite(value):
        raise InputError(f"the metric {brief(name)} gave {brief(value)}. Return a finite number.")
    return float(value)
