"""From the rows of episodes to a report."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from slice_gym.evaluation.report import Report
from slice_gym.evaluation.summary import Summary, pooled, summarise
from slice_gym.evaluation.tasks import BOUND, Row, key_of


def assemble(settings: dict[str, Any], rows: Sequence[Row], random: Collection[str]) -> Report:
    """Summarise the rows in the order of `settings`. The `random` scenarios vary with the seed."""
    cells: dict[tuple[str, ...], dict[int, Row]] = defaultdict(dict)
    for row in rows:
        if "error" not in row:
            cells[key_of(row)[:3]][row["seed"]] = row
    summaries, episodes = [], []
    for name, order in ((each["name"], each["order"]) for each in settings["scenarios"]):
        by_policy = {label: cells[name, order, label] for label in settings["policies"]}
        bounds = _tightest_bounds(cells[name, order, BOUND], by_policy.values())
        for label, by_seed in by_policy.items():
            is_paired = settings["reference"] not in (None, label)
            reference = by_policy[settings["reference"]] if is_paired else {}
            if by_seed:
                own = list(by_seed.values())
                summaries.append(summarise(own, reference, bounds, name in random))
            episodes += [
                row | ({"upper_bound": bounds.get(seed)} if settings["bound"] else {})
                for seed, row in by_seed.items()
            ]
    failures = tuple(row for row in rows if "error" in row)
    return Report(settings, _with_pools(summaries, settings), tuple(episodes), failures)


def _with_pools(summaries: Sequence[Summary], settings: Mapping[str, Any]) -> tuple[Summary, ...]:
    """Put one summary for each pool, order and policy in the place of its scenarios'."""
    pools = {each["name"]: each["pool"] for each in settings["scenarios"] if "pool" in each}
    groups: dict[tuple[str, str, str], list[Summary]] = defaultdict(list)
    for summary in summaries:
        label = pools.get(summary.scenario, summary.scenario)
        groups[label, summary.order, summary.policy].append(summary)
    return tuple(
        pooled(label, members) if len(members) > 1 else replace(members[0], scenario=label)
        for (label, _, _), members in groups.items()
    )


def _tightest_bounds(
    computed: Mapping[int, Row], policies: Iterable[Mapping[int, Row]]
) -> dict[int, int]:
    """Return the bound for each seed, lowered wherever an oracle proved a tighter one."""
    bounds = {seed: row["accepted_bound"] for seed, row in computed.items()}
    for seed, row in (item for by_seed in policies for item in by_seed.items()):
        if seed in bounds and row["accepted_bound"] is not None:
            bounds[seed] = min(bounds[seed], row["accepted_bound"])
    return bounds
