"""Further metrics of an episode, built in or the user's own, and what they add to its row."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import InputError, brief, suggest
from slice_gym.evaluation.builtin_metrics import IN_ROWS, IN_ROWS_ONLY, ON_REQUEST
from slice_gym.model.episode import Episode
from slice_gym.policies.users_code import import_reference, is_code_reference

# A built-in metric's name, or a function.
Measure = str | Callable[[Episode], Any]
Metrics = Mapping[str, Measure]
MetricsLike = Measure | Metrics | Iterable[Measure | Metrics]
_WINDOWS = 20


def checked_metrics(given: object) -> Metrics:
    """Return the `metrics` of `compare` by name, having checked their form."""
    metrics: dict[str, Measure] = {}
    for name, metric in _named(() if given is None else given):
        if name in metrics:
            raise InputError(f"two metrics are called {brief(name)}. Name them in a dict.")
        if isinstance(metric, str) and is_code_reference(metric):
            metric = import_reference(metric)
        if isinstance(metric, str) and metric not in ON_REQUEST:
            raise InputError(
                f"metric {brief(metric)} is unknown. {suggest(metric, ON_REQUEST)} These are "
                f"always measured, so choose them as columns: {', '.join(IN_ROWS | IN_ROWS_ONLY)}."
            )
        if not isinstance(metric, str) and not callable(metric):
            raise InputError(
                f"metrics holds {brief(metric)}. Give a function of an episode, as in "
                "{'energy': energy}, or a built-in metric's name."
            )
        metrics[name] = metric
    return metrics


def _named(given: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(given, Mapping):
        yield from ((str(name), metric) for name, metric in given.items())
    elif isinstance(given, str):
        yield given.rpartition(":")[2], given
    elif isinstance(given, Iterable):
        yield from (pair for each in given for pair in _named(each))
    else:
        yield getattr(given, "__name__", type(given).__name__), given


def measure(episode: Episode, metrics: Metrics, warm_up: int) -> dict[str, Any]:
    """Return what the metrics add to an episode's row. They are nested, so no name can clash."""
    means, curves = {}, {}
    for name, value in _values(episode, metrics, warm_up):
        if isinstance(value, Real | np.bool_) and math.isfinite(value):
            means[name] = float(value)
        else:
            counted = _by_request(name, value, len(episode.embeddings))[warm_up:]
            if (mean := _mean(counted)) is not None:
                means[name], curves[name] = mean, _window_means(counted)
    added: dict[str, Any] = {"metrics": means} if metrics else {}
    if curves:
        arrival = episode.requests.arrival
        times = arrival if np.ptp(arrival) else np.arange(1.0, len(arrival) + 1)
        added["over_time"] = {"times": _window_means(times[warm_up:]), "metrics": curves}
    return added


def _values(episode: Episode, metrics: Metrics, warm_up: int) -> Iterator[tuple[str, Any]]:
    for name, metric in metrics.items():
        try:
            value = (
                ON_REQUEST[metric](episode, warm_up) if isinstance(metric, str) else metric(episode)
            )
            value = list(value) if isinstance(value, Iterator) else value
        except Exception as error:  # or else the policy would be blamed
            raise RuntimeError(f"the metric {brief(name)} raised {error!r}") from error
        if isinstance(value, Mapping):
            yield from ((f"{name}.{key}", part) for key, part in value.items())
        else:
            yield name, value


def _by_request(name: str, value: Any, count: int) -> NDArray[np.float64]:
    try:
        values = np.asarray(value, float)
    except (TypeError, ValueError):
        values = np.zeros(0)
    if values.shape != (count,) or np.isinf(values).any():
        what = f"{len(values):,} values" if values.ndim == 1 and len(values) else brief(value)
        raise InputError(
            f"the metric {brief(name)} gave {what}. Return a finite number; or one for each of the "
            f"{count:,} requests, with None for any that is not to count; or a dict of either."
        )
    return values


def _mean(values: NDArray[np.float64]) -> float | None:
    counted = values[~np.isnan(values)]
    return float(counted.mean()) if counted.size else None


def _window_means(values: NDArray[np.float64]) -> list[float | None]:
    return list(map(_mean, np.array_split(values, min(_WINDOWS, len(values)))))
