"""The columns that a report's table can have."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from slice_gym.errors import InputError, brief, check_choice
from slice_gym.evaluation.builtin_metrics import (
    IN_ROWS,
    IN_ROWS_ONLY,
    METRICS,
    ON_REQUEST,
    SCORES,
    Metric,
    gap_of,
)
from slice_gym.evaluation.presenting.names import Labels, Settings, paper_name
from slice_gym.evaluation.presenting.tables import Cell
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary, seconds_per_request
from slice_gym.evaluation.tasks import Row

_DIRECTIONS = {"max": 1, "min": -1, None: 0}
_FLOAT_NOISE = 1e-9  # as a share of a column's largest value
_MOST_DECIMALS = 15


@dataclass(frozen=True)
class Column:
    """A value for each summary. `better` is 1 if more is, -1 if less is, and else 0.

    `family` is the name that chooses it together with others. Columns of `rank` 0 are always
    shown by default, those of higher ranks where there is room, and those with none never.
    `metric` is the one that it shows, if any, and `of_row` gives an episode's value.
    """

    name: str
    header: str
    values: Sequence[Estimate | str | None]
    digits: int = 1
    better: int = 0
    rank: int | None = 0
    sign: str = ""
    family: str = ""
    metric: Metric | None = None
    of_row: Callable[[Row], float | None] | None = None

    def texts(self) -> list[str]:
        """Return the values, all with the same decimals."""
        return [
            value.format(self.digits, self.sign) if isinstance(value, Estimate) else value or ""
            for value in self.values
        ]

    def cells(self, bold: Collection[int]) -> list[Cell]:
        """Return the values aligned on their means, with those at some places in bold."""
        texts = self.texts()
        margins = [text[text.index(" ± ") :] if " ± " in text else "" for text in texts]
        widest = max(margins, key=len, default="")
        return [
            Cell([text], "0" * (len(widest) - len(margin)) if margin else widest, index in bold)
            for index, (text, margin) in enumerate(zip(texts, margins, strict=True))
        ]


def all_columns(
    summaries: Sequence[Summary], settings: Settings, labels: Labels, is_compact: bool = False
) -> list[Column]:
    """Return every column, empty or not, in the order of the default table."""
    versus = f"vs {reference_name(settings, labels)}"

    def points(name: str) -> list[Estimate | None]:
        return [getattr(s, name) and getattr(s, name).times(100) for s in summaries]

    means = [mean_column(metric, summaries, settings, is_compact) for metric in IN_ROWS.values()]
    after_scores = 1 + max(index for index, column in enumerate(means) if column.name in SCORES)
    first = [
        *means[:after_scores],
        Column("difference", versus, points("difference"), sign="+"),
        Column("gap", "gap to bound", points("gap"), better=-1, of_row=gap_of),
    ]
    last = [
        *means[after_scores:],
        time_column(summaries),
        Column("status", "status", _statuses(summaries, settings)),
    ]
    usual = [*first, *last]
    taken = {column.name for column in usual} | {column.header for column in usual}
    metrics = [
        replace(column, header=f"{column.header} (own)") if column.name in taken else column
        for column in metric_columns(summaries, settings, labels, versus)
    ]
    # A metric's heading is already the user's own.
    first, last = (
        [replace(c, header=labels.shown(c.header)) for c in part] for part in (first, last)
    )
    return [*first, *metrics, *last]


def common_score(summaries: Sequence[Summary]) -> str:
    """Name the score of a table. The share of profit serves all, if any scenario is live."""
    return max((summary.score for summary in summaries), key=SCORES.index, default=SCORES[0])


def reference_name(settings: Settings, labels: Labels) -> str:
    """Return what to call the policy that differences are taken from."""
    label = settings["reference"] or "reference"
    return labels.shown(paper_name(label, settings), label)


def mean_column(
    metric: Metric, summaries: Sequence[Summary], settings: Settings, is_compact: bool = False
) -> Column:
    """Return the column of a metric measured unasked. If compact, only a share has its interval."""
    values = [summary.mean_of(metric.name) for summary in summaries]
    if metric.unit == "%":
        values, digits = [value and value.times(metric.factor) for value in values], 1
    else:
        if is_compact:
            values = [value and Estimate(value.mean, None) for value in values]
        is_whole = all(value.mean % 1 == 0 and not value.margin for value in values if value)
        digits = 0 if is_whole else decimals(values)
    score = common_score(summaries)
    is_main = metric.name == score or (
        metric.name == "revenue_to_cost" and settings.get("has_graphs")
    )
    usual_rank = metric.live_rank if score == "profit_share" else metric.rank
    header, rank = f"{metric.heading} {metric.unit}".rstrip(), 0 if is_main else usual_rank
    return Column(
        metric.name,
        header,
        values,
        digits,
        metric.better,
        rank,
        metric=metric,
        of_row=metric.value_in,
    )


def time_column(summaries: Sequence[Summary]) -> Column:
    """Return the column of the time to decide."""
    seconds = [summary.seconds_per_request for summary in summaries]
    times = [None if each is None else Estimate(1000 * each, None) for each in seconds]
    return Column("time", "ms/request", times, 3, -1, 1, of_row=seconds_per_request)


def metric_columns(
    summaries: Sequence[Summary], settings: Settings, labels: Labels, versus: str | None = None
) -> Iterator[Column]:
    """Yield a column for each metric. With `versus`, its paired difference follows."""
    # A run that never finished has no settings, and its metrics go by their names.
    asked = settings.get("metrics", {name: name for name in ON_REQUEST})
    for name in dict.fromkeys(name for summary in summaries for name in summary.metrics):
        family = max((f for f in asked if f"{name}.".startswith(f"{f}.")), key=len, default=name)
        metric = METRICS.get(asked.get(family)) or Metric(family, "{name}", axis=family)
        heading = metric.heading.format(name=name, part=name[len(family) + 1 :])
        ours, heading = f"{heading} {metric.unit}".rstrip(), labels.shown(heading)
        header = labels.shown(f"{heading} {metric.unit}".rstrip(), ours) if metric.unit else heading
        factor, rank = metric.factor, metric.rank
        values, differences = (
            [by_name[name].times(factor) if name in by_name else None for by_name in each]
            for each in ([s.metrics for s in summaries], [s.metric_differences for s in summaries])
        )
        digits = 1 if factor == 100 else decimals(values, differences)
        yield Column(
            name,
            header,
            values,
            digits,
            metric.better,
            rank,
            "",
            family,
            metric,
            partial(_metric_in, name),
        )
        if versus is not None:
            header, rank = f"{heading} {versus}", rank if name == family else None
            named, together = f"{name} difference", f"{family} difference"
            yield Column(named, header, differences, digits, 0, rank, "+", together, metric)


def chosen(columns: Sequence[Column], names: Sequence[str] | str) -> list[Column]:
    """Return the columns of those names or families, in that order."""
    found = []
    for name in [names] if isinstance(names, str) else names:
        matching = [
            column for column in columns if name in (column.name, column.family or column.name)
        ]
        if not matching:
            refuse_column(name, [n for c in columns for n in (c.family or c.name, c.name)])
        found += matching
    if not found:
        raise InputError("columns is empty. Give at least one.")
    return found


def refuse_column(name: str, known: Collection[str]) -> None:
    """Say how to get a column that is not among the `known`, or how to spell it."""
    metric = metric_named(name)
    if metric in ON_REQUEST and metric not in known:
        raise InputError(
            f"column {brief(name)} is measured only if asked for. Compare with "
            f"metrics=[{metric!r}], or --metric {metric}."
        )
    every = (f"{each}{end}" for each in IN_ROWS | IN_ROWS_ONLY for end in ("", " difference"))
    others = [each for each in dict.fromkeys([*known, *every]) if each != name]
    check_choice("column", name, others)


def metric_named(column: str) -> str:
    """Return the metric that a column's name is about: `load`, for `load.cpu difference`."""
    return str(column).removesuffix(" difference").partition(".")[0]


def with_directions(columns: Sequence[Column], best: Mapping[str, str | None]) -> list[Column]:
    """Apply the user's word on which value of a column is the best."""
    if not isinstance(best, Mapping):
        raise InputError(f"best is {brief(best)}. Give a dict, such as {{'energy': 'min'}}.")
    better: dict[str, int] = {}
    for name, direction in best.items():
        if direction is not None:
            check_choice(f"best[{name!r}]", direction, ("max", "min"))
        better |= {column.name: _DIRECTIONS[direction] for column in chosen(columns, name)}
    return [replace(column, better=better.get(column.name, column.better)) for column in columns]


def _metric_in(name: str, row: Row) -> float | None:
    value: float | None = row.get("metrics", {}).get(name)
    return value


def decimals(values: Sequence[Estimate | None], differences: Sequence[Estimate | None] = ()) -> int:
    """Return the decimals that give the largest value three digits, and each interval one.

    An interval that is tiny beside the largest value is taken for float noise, and gets none.
    """
    largest = max((abs(value.mean) for value in values if value), default=0) or 1
    margins = [each.margin or 0 for each in (*values, *differences) if each]
    needed = [-math.floor(math.log10(m)) for m in margins if _FLOAT_NOISE * largest < m < 1]
    return min(max(0, 2 - math.floor(math.log10(largest)), *needed), _MOST_DECIMALS)


def _statuses(summaries: Sequence[Summary], settings: Settings) -> list[str]:
    sizes = Counter((s.get("pool", s["name"]), s["order"]) for s in settings["scenarios"])
    texts = []
    for summary in summaries:
        runs = len(settings.get("runs", {}).get(summary.policy, ())) or 1
        due = runs * len(settings["seeds"]) * sizes[summary.scenario, summary.order]
        counts = Counter(summary.statuses) + Counter(failed=due - summary.episodes)
        texts.append(
            ", ".join(name if n == due else f"{name} ({n} of {due})" for name, n in counts.items())
        )
    return texts
