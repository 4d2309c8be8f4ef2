"""A report's figures: which there are, and the points on each."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from slice_gym.errors import brief, suggest
from slice_gym.evaluation.presenting.columns import Column, metric_columns
from slice_gym.evaluation.presenting.names import Settings, group_labels, policy_label
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import BOUND
from slice_gym.pictures.chart_parts import Axis, Mark
from slice_gym.pictures.curve_chart import as_numbers, draw_curves, places_of
from slice_gym.pictures.dot_chart import draw_dots
from slice_gym.pictures.style import policy_styles

_BUILT_IN_AXES = {
    "acceptance_by_slice": Axis("acceptance (%)", is_percentage=True),
    "acceptance_over_time": Axis("acceptance (%)", is_percentage=True),
    "fairness": Axis("Jain's fairness over slices"),
    "nodes_in_use": Axis("nodes in use"),
    "load": Axis("load (%)", is_percentage=True),
}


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
    acceptance = Column("acceptance", "", [s.acceptance.times(100) for s in summaries])
    yield _Figure("acceptance", Axis("acceptance (%)", is_percentage=True), [acceptance])
    time = Column("time", "", [Estimate(1000 * s.seconds_per_request, None) for s in summaries])
    yield _Figure("decision-time", Axis("ms per request", is_log=True), [time])
    families: dict[str, list[Column]] = {}
    for column in metric_columns(summaries, settings):
        families.setdefault(column.family, []).append(column)
    own = 0
    for family, columns in families.items():
        if (kind := settings.get("metrics", {family: family}).get(family)) in _BUILT_IN_AXES:
            yield _Figure(kind.replace("_", "-"), _BUILT_IN_AXES[kind], columns)
        else:  # its file is numbered, since a user's name may be no file's
            own += 1
            yield _Figure(f"metric-{own}", Axis(family), columns)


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
                if figure.stem == "acceptance" and summary.gap:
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
