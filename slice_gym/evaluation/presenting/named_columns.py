"""Columns that are shown only if named: the rest of an episode's metrics, and differences."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial

from slice_gym.evaluation.builtin_metrics import IN_ROWS, IN_ROWS_ONLY, Metric
from slice_gym.evaluation.presenting.best import Samples
from slice_gym.evaluation.presenting.columns import (
    Column,
    all_columns,
    decimals,
    metric_named,
    reference_name,
    refuse_column,
)
from slice_gym.evaluation.presenting.names import Labels, Settings
from slice_gym.evaluation.samples import Sample
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import Row

_TIME = Metric(
    "time",
    "ms/request",
    of_row=lambda row: row["seconds"] and 1000 * row["seconds"] / row["requests"],
)
_METRICS = IN_ROWS | IN_ROWS_ONLY | {"time": _TIME}


def named_columns(
    names: Collection[str],
    summaries: Sequence[Summary],
    samples: Samples,
    settings: Settings,
    labels: Labels,
) -> Iterator[Column]:
    """Work out, from the episodes, the columns of each metric that one of `names` is about."""
    nothing, versus = Sample([], ()), f"vs {reference_name(settings, labels)}"
    pairs = [
        (
            samples.get((s.scenario, s.order, s.policy), nothing),
            nothing
            if s.policy == settings["reference"]
            else samples.get((s.scenario, s.order, settings["reference"]), nothing),
        )
        for s in summaries
    ]
    rows = [row for sample, _ in pairs for row in sample.rows.values()]
    own_metrics = {metric_named(name) for summary in summaries for name in summary.metrics}
    asked = set(map(metric_named, names)) - own_metrics  # a user's metric keeps its name
    for family in filter(asked.__contains__, _METRICS):
        metric = _METRICS[family]
        has_parts = "{part}" in metric.heading
        parts = dict.fromkeys(p for row in rows for p in row[family]) if has_parts else [None]
        for part in parts:
            of_row = partial(_value, metric, part)
            means = [
                sample.mean(v) if (v := sample.values(of_row)) else None for sample, _ in pairs
            ]
            differences = [a.difference(a.values(of_row), b, b.values(of_row)) for a, b in pairs]
            means, differences = (
                [value and value.times(metric.factor) for value in values]
                for values in (means, differences)
            )
            digits = 1 if metric.unit == "%" else decimals(means, differences)
            name = family if part is None else f"{family}.{part}"
            heading = labels.shown(metric.heading.format(part=part))
            if family in IN_ROWS_ONLY:
                header = labels.shown(f"{heading} {metric.unit}") if metric.unit else heading
                yield Column(
                    name, header, means, digits, metric.better, None, "", family, metric, of_row
                )
            name, header = f"{name} difference", labels.shown(f"{heading} {versus}")
            yield Column(name, header, differences, digits, 0, None, "+", f"{family} difference")


def check_names(names: Sequence[str], metrics: Collection[str]) -> None:
    """Refuse a column that a comparison with these metrics cannot have, before it runs."""
    usual = all_columns([], {"reference": None, "scenarios": []}, Labels())
    families = [*metrics, *_METRICS]
    known = [*(c.name for c in usual), *families, *(f"{name} difference" for name in families)]
    with_parts = [*metrics, *(name for name, m in _METRICS.items() if "{part}" in m.heading)]
    for name in names:
        if name not in known and name.partition(".")[0] not in with_parts:
            refuse_column(name, known)


def _value(metric: Metric, part: str | None, row: Row) -> float | None:
    if part is None:
        return metric.value_in(row)
    # A pool's scenario may lack a resource, which then has no utilisation. A count or share is 0.
    value: float | None = row[metric.name].get(
        part, None if metric.name == "node_utilisation" else 0
    )
    return value
