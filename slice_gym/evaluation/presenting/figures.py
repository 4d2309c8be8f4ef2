"""A report's figures: which there are, and the points on each."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from slice_gym.errors import brief, suggest
from slice_gym.evaluation.builtin_metrics import METRICS, Metric
from slice_gym.evaluation.presenting.columns import Column, mean_column, metric_columns, time_column
from slice_gym.evaluation.presenting.names import Settings, group_labels, policy_label
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import BOUND
from slice_gym.pictures.chart_parts import Axis, Mark
from slice_gym.pictures.curve_chart import as_numbers, draw_curves, places_of
from slice_gym.pictures.dot_chart import draw_dots
from slice_gym.pictures.style import policy_styles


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
    labels: Mapping[str, str] | None = None,
) -> None:
    """Write each figure as PNG and PDF: curves along numbers, and else grouped dots."""
    sweep, own = settings.get("sweep"), labels or {}
    is_along = bool(sweep and as_numbers(sweep["values"]))
    unswept, places = _unswept(summaries, settings) if is_along else (summaries, None)
    names = [policy_label(summary, settings) for summary in (*unswept, *summaries)]
    styles = {str(own.get(name, name)): style for name, style in policy_styles(names).items()}

    seen: set[str] = set()

    def shown(text: str) -> str:
        seen.add(text)
        return str(own.get(text, text))

    def relabelled(marks: Iterable[Mark]) -> list[Mark]:
        return [mark._replace(group=shown(mark.group), policy=shown(mark.policy)) for mark in marks]

    for figure in _figures(summaries, settings):
        stem, axis = prefix + figure.stem, figure.axis._replace(label=shown(figure.axis.label))
        if curves := relabelled(_marks_over_time(figure, summaries, settings)):
            over_time = folder / f"{stem.removesuffix('-over-time')}-over-time"
            draw_curves(curves, styles, shown("time of arrival"), axis, over_time)
        if stem.endswith("-over-time"):
            continue
        marks = relabelled(_marks(figure, unswept, settings, places or [[0.0]] * len(summaries)))
        if not marks:
            continue
        if sweep and is_along:
            ticks = dict(zip(places_of(sweep["values"]), sweep["values"], strict=True))
            draw_curves(marks, styles, shown(sweep["key"]), axis, folder / stem, ticks)
        else:
            draw_dots(marks, styles, axis, folder / stem)
    for text in (text for text in own if text not in seen):
        warnings.warn(
            f"no figure has the text {brief(text)}. {suggest(text, sorted(seen))}", stacklevel=3
        )


def _figures(summaries: Sequence[Summary], settings: Settings) -> Iterator[_Figure]:
    for score in dict.fromkeys(summary.score for summary in summaries):
        yield _figure_of(METRICS[score], [mean_column(METRICS[score], summaries, settings)])
    yield _Figure("decision-time", Axis("ms per request", is_log=True), [time_column(summaries)])
    families: dict[tuple[str, Metric], list[Column]] = {}
    for column in metric_columns(summaries, settings):
        assert column.metric is not None
        families.setdefault((column.family, column.metric), []).append(column)
    own = 0
    for (_, metric), columns in families.items():
        if metric.of_episode:
            yield _figure_of(metric, columns)
        else:  # its file is numbered, since a user's name may be no file's
            own += 1
            yield _figure_of(metric, columns)._replace(stem=f"metric-{own}")


def _figure_of(metric: Metric, columns: list[Column]) -> _Figure:
    label = (metric.axis or metric.heading) + f" ({metric.unit})" * bool(metric.unit)
    return _Figure(metric.name.replace("_", "-"), Axis(label, metric.unit == "%"), columns)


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
    figure: _Figure, summaries: Sequence[Summary], settings: Settings
) -> Iterator[tuple[Column, list[str]]]:
    """Yield each column with the name of each summary's group, or panel."""
    labels = group_labels(summaries, settings)
    for column in figure.columns:
        part = column.name[len(column.family) + 1 :] if column.family else ""
        names = (", ".join(filter(None, (label, part))) for label in labels)
        yield column, [name or summaries[0].scenario for name in names]


def _marks(
    figure: _Figure, summaries: Sequence[Summary], settings: Settings, places: list[list[float]]
) -> Iterator[Mark]:
    groups = list(_groups(figure, summaries, settings))
    for index, summary in enumerate(summaries):
        label = policy_label(summary, settings)
        for column, names in groups:
            if not isinstance(value := column.values[index], Estimate):
                continue
            for x in places[index]:
                yield Mark(names[index], label, x, value.mean, value.margin)
                if column.name == summary.score and not column.family and summary.gap:
                    bound = value.mean + 100 * summary.gap.mean
                    yield Mark(names[index], BOUND, x, bound, None, is_bound=True)


def _marks_over_time(
    figure: _Figure, summaries: Sequence[Summary], settings: Settings
) -> Iterator[Mark]:
    groups, factor = (
        list(_groups(figure, summaries, settings)),
        100 if figure.axis.is_percentage else 1,
    )
    for index, summary in enumerate(summaries):
        label = policy_label(summary, settings)
        for column, names in groups:
            for time, value in summary.over_time.get(column.name, ()) if column.family else ():
                scaled = value.times(factor)
                yield Mark(names[index], label, time, scaled.mean, scaled.margin)
