"""From the rows of episodes to a report."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from slice_gym.evaluation.report import Report
from slice_gym.evaluation.summary import Place, place_of, summarise
from slice_gym.evaluation.tasks import BOUND, Row


def assemble(settings: dict[str, Any], rows: Sequence[Row], random: Collection[str]) -> Report:
    """Summarise the rows in the order of `settings`. The `random` scenarios vary with the seed."""
    labels = {each["name"]: each.get("pool", each["name"]) for each in settings["scenarios"]}
    rank = {name: index for index, name in enumerate(labels)}
    cells: dict[tuple[str, ...], dict[Place, Row]] = defaultdict(dict)
    for row in sorted(rows, key=lambda row: rank[row["scenario"]]):
        if "error" not in row:
            cells[labels[row["scenario"]], row["order"], row["policy"]][place_of(row)] = row
    summaries, episodes = [], []
    for label, order in dict.fromkeys(
        (labels[s["name"]], s["order"]) for s in settings["scenarios"]
    ):
        by_policy = {policy: cells[label, order, policy] for policy in settings["policies"]}
        bounds = _tightest_bounds(cells[label, order, BOUND], by_policy.values())
        for policy, played in by_policy.items():
            own = {
                place: row | ({"upper_bound": bounds.get(place)} if settings["bound"] else {})
                for place, row in played.items()
            }
            is_paired = settings["reference"] not in (None, policy)
            reference = by_policy[settings["reference"]] if is_paired else {}
            if own:
                is_random = any(scenario in random for scenario, _ in own)
                summaries.append(summarise(label, own, reference, is_random))
            episodes += own.values()
    failures = tuple(row for row in rows if "error" in row)
    return Report(settings, tuple(summaries), tuple(episodes), failures)


def _tightest_bounds(
    computed: Mapping[Place, Row], policies: Iterable[Mapping[Place, Row]]
) -> dict[Place, int]:
    """Return the bound for each episode, lowered wherever an oracle proved a tighter one."""
    bounds = {place: row["accepted_bound"] for place, row in computed.items()}
    for place, row in (item for rows in policies for item in rows.items()):
        if place in bounds and row["accepted_bound"] is not None:
            bounds[place] = min(bounds[place], row["accepted_bound"])
    return bounds
