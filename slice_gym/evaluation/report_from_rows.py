"""From the rows of episodes to a report."""

from collections.abc import Collection, Sequence
from typing import Any

from slice_gym.evaluation.report import Report
from slice_gym.evaluation.samples import Sample, label_of, samples_of
from slice_gym.evaluation.summary import summarise
from slice_gym.evaluation.tasks import BOUND, Row, run_of


def assemble(settings: dict[str, Any], rows: Sequence[Row], random: Collection[str]) -> Report:
    """Summarise the rows in the order of `settings`. The `random` scenarios vary with the seed."""
    rank = {each["name"]: index for index, each in enumerate(settings["scenarios"])}
    played = [row for row in rows if "error" not in row]
    bounds = _tightest_bounds(played)

    def completed(row: Row) -> Row:
        # A row that was saved before its policy had more runs has no number.
        run = {"run": run_of(row)} if row["policy"] in settings.get("runs", ()) else {}
        bound = {"upper_bound": bounds.get(_requests_of(row))} if settings["bound"] else {}
        return row | run | bound

    played.sort(key=lambda row: (rank[row["scenario"]], run_of(row)))
    own_rows = (completed(row) for row in played if row["policy"] != BOUND)
    samples, nothing = samples_of(own_rows, settings["scenarios"], random), Sample([], ())
    summaries, episodes = [], list[Row]()
    for label, order in dict.fromkeys((label_of(s), s["order"]) for s in settings["scenarios"]):
        reference = samples.get((label, order, settings["reference"]), nothing)
        for policy in settings["policies"]:
            if sample := samples.get((label, order, policy)):
                summaries.append(
                    summarise(label, sample, nothing if sample is reference else reference)
                )
                episodes += sample.rows.values()
    failures = tuple(row for row in rows if "error" in row)
    return Report(settings, tuple(summaries), tuple(episodes), failures)


def _requests_of(row: Row) -> tuple[str, str, int]:
    return row["scenario"], row["order"], row["seed"]


def _tightest_bounds(rows: Sequence[Row]) -> dict[tuple[str, str, int], float]:
    """Return the bound for each episode, lowered wherever an oracle proved a tighter one."""
    proven = [
        (row, bound)
        for row in rows
        if (bound := row.get("profit_bound", row.get("accepted_bound"))) is not None
    ]
    bounds = {_requests_of(row): bound for row, bound in proven if row["policy"] == BOUND}
    for row, bound in proven:
        if (requests := _requests_of(row)) in bounds:
            bounds[requests] = min(bounds[requests], bound)
    return bounds
