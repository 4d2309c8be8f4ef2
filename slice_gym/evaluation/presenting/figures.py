"""A report's figures: which there are, and the points on each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import NamedTuple

from slice_gym.evaluation.builtin_metrics import METRICS, SCORES, Metric
from slice_gym.evaluation.presenting.columns import (
    Column,
    common_score,
    mean_column,
    metric_columns,
    reference_name,
    time_column,
)
from slice_gym.evaluation.presenting.names import Labels, Settings, group_labels, sweep_axis
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import BOUND
from slice_gym.pictures.chart_parts import Axis, Mark, Size
from slice_gym.pictures.curve_chart import as_numbers, draw_curves, places_of
from slice_gym.pictures.dot_chart import draw_dots
from slice_gym.pictures.style import COLUMN_INCHES, policy_styles


class _Figure(NamedTuple):
    """Each of `columns` is one part of the quantity, such as one slice's acceptance."""

    stem: str
    axis: Axis
    columns: list[Column]


def draw_figures(
    summaries: Sequence[Summary],
    settings: Settings,
    folder: Path,
    prefix: str = "",
    labels: Labels | None = None,
    width: float | None = None,
    height: float | None = None,
) -> None:
    """Write each figure as PNG and PDF: curves along numbers, and else grouped dots."""
    sweep, users_labels, size = (
        settings.get("sweep"),
        labels or Labels(),
        Size(width or COLUMN_INCHES, height),
    )
    is_along = bool(sweep and as_numbers(sweep["values"]))
    unswept, places = _unswept(summaries, settings) if is_along else (summaries, None)
    # A policy keeps its look under any label.
    names = {
        users_labels.of_policy(s, settings): Labels().of_policy(s, settings)
        for s in (*unswept, *summaries)
    }
    looks = policy_styles(names.values())
    styles = {shown: looks[name] for shown, name in names.items()}
    for figure in _figures(summaries, settings, users_labels):
        stem, axis = (
            prefix + figure.stem,
            figure.axis._replace(label=users_labels.shown(figure.axis.label)),
        )
        if curves := list(_marks_over_time(figure, summaries, settings, users_labels)):
            over_time = folder / f"{stem.removesuffix('-over-time')}-over-time"
            clock = "time of arrival" if settings.get("is_timed", True) else "request number"
            draw_curves(
                curves, styles, users_labels.shown(clock, "time of arrival"), axis, over_time, size
            )
        marks = list(
            _marks(figure, unswept, settings, places or [[0.0]] * len(summaries), users_labels)
        )
        if stem.endswith("-over-time") or not marks:
            continue
        if sweep and is_along:
            ticks = dict(zip(places_of(sweep["values"]), sweep["values"], strict=True))
            x_label = users_labels.shown(sweep_axis(settings, users_labels), sweep["key"])
            draw_curves(marks, styles, x_label, axis, folder / stem, size, ticks)
        else:
            draw_dots(marks, styles, axis, folder / stem, size)


def _figures(summaries: Sequence[Summary], settings: Settings, labels: Labels) -> Iterator[_Figure]:
    score = METRICS[common_score(summaries)]
    yield _figure_of(score, [mean_column(score, summaries, settings)])
    points = Column("difference", "", [s.difference and s.difference.times(100) for s in summaries])
    if settings["reference"] is not None:
        label = f"{score.heading} vs {reference_name(settings, labels)} (points)"
        yield _Figure(
            "difference",
            Axis(label, (-100, 100) if score.limits is None else (-inf, inf), marks_zero=True),
            [points],
        )
    yield _Figure("decision-time", Axis("ms per request", is_log=True), [time_column(summaries)])
    families: dict[tuple[str, Metric], list[Column]] = {}
    for column in metric_columns(summaries, settings, Labels()):
        assert column.metric is not None
        families.setdefault((column.family, column.metric), []).append(column)
    metric_number = 0
    for (_, metric), columns in families.items():
        if metric.name == "load" and any("fines" in each.metrics for each in summaries):
            yield _figure_of(replace(metric, limits=(0, inf)), columns)  # it is overbooked
        elif metric.of_episode:
            yield _figure_of(metric, columns)
        else:  # its file is numbered, since a user's name may be no file's
            metric_number += 1
            yield _figure_of(metric, columns)._replace(stem=f"metric-{metric_number}")


def _figure_of(metric: Metric, columns: list[Column]) -> _Figure:
    label = (metric.axis or metric.heading) + f" ({metric.unit})" * bool(metric.unit)
    limits = metric.limits or ((0, 100) if metric.unit == "%" else (-inf, inf))
    return _Figure(metric.name.replace("_", "-"), Axis(label, limits), columns)


def _unswept(
    summaries: Sequence[Summary], settings: Settings
) -> tuple[Sequence[Summary], list[list[float]]]:
    """Return the summaries under their names before any sweep, and each one's places on it."""
    sweep = settings["sweep"]
    renamed, places, every = [], [], places_of(sweep["values"])
    for summary in summaries:
        name = getattr(summary, sweep["of"])
        origin, index = sweep["origins"].get(name, (name, None))
        renamed.append(replace(summary, **{sweep["of"]: origin}))
        # What is not swept stays level across all the values.
        places.append(every if index is None else [every[index]])
    return renamed, places


def _groups(
    figure: _Figure, summaries: Sequence[Summary], settings: Settings, labels: Labels
) -> Iterator[tuple[Column, list[str]]]:
    """Yield each column with the name of each summary's group, or panel."""
    ours, theirs = (group_labels(summaries, settings, each) for each in (Labels(), labels))
    for column in figure.columns:
        part = column.name[len(column.family) + 1 :] if column.family else ""
        if part:
            names = [
                labels.shown(_joined(users_name, labels.shown(part)), _joined(name, part))
                if name
                else labels.shown(part)
                for name, users_name in zip(ours, theirs, strict=True)
            ]
        else:
            names = [users_name or labels.shown(summaries[0].scenario) for users_name in theirs]
        yield column, names


def _joined(group: str, part: str) -> str:
    return f"{group}, {part}"


def _marks(
    figure: _Figure,
    summaries: Sequence[Summary],
    settings: Settings,
    places: list[list[float]],
    labels: Labels,
) -> Iterator[Mark]:
    groups = list(_groups(figure, summaries, settings, labels))
    for index, summary in enumerate(summaries):
        label = labels.of_policy(summary, settings)
        for column, names in groups:
            if not isinstance(value := column.values[index], Estimate):
                continue
            for x in places[index]:
                yield Mark(names[index], label, x, value.mean, value.margin)
                if column.name in SCORES and not column.family and summary.gap:
                    bound = value.mean + 100 * summary.gap.mean
                    yield Mark(names[index], labels.shown(BOUND), x, bound, None, is_bound=True)


def _marks_over_time(
    figure: _Figure, summaries: Sequence[Summary], settings: Settings, labels: Labels
) -> Iterator[Mark]:
    groups = list(_groups(figure, summaries, settings, labels))
    for index, summary in enumerate(summaries):
        label = labels.of_policy(summary, settings)
        for column, names in groups:
            for time, value in summary.over_time.get(column.name, ()) if column.family else ():
                scaled = value.times(column.metric.factor if column.metric else 1)
                yield Mark(names[index], label, time, scaled.mean, scaled.margin)
