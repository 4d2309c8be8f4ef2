"""The sentences that say what a table's means and intervals are taken over."""

from collections.abc import Iterator, Sequence

from slice_gym.evaluation.presenting.names import Labels, Settings, common_scenario, paper_name
from slice_gym.evaluation.samples import label_of
from slice_gym.evaluation.summary import Summary


def caption(summaries: Sequence[Summary], settings: Settings, labels: Labels) -> Iterator[str]:
    """Say what is the same in every row, and what ± means."""
    if not summaries:
        return
    if scenario := common_scenario(summaries, settings):
        yield f"Scenario: {labels.shown(scenario)}."
    if len({summary.order for summary in summaries}) == 1 and summaries[0].order != "flexible":
        yield f"Order: {summaries[0].order}."
    # Rows show a swept key's last part alone, which for `failures.nodes.…` does not say enough.
    if (
        (sweep := settings.get("sweep"))
        and sweep["of"] == "scenario"
        and sweep["key"].count(".") > 1
    ):
        yield f"The sweep is over {labels.shown(sweep['key'])}."
    yield from _seeds(summaries, settings, labels)
    for policy in settings.get("runs", ()):
        counts = sorted({summary.runs for summary in summaries if summary.policy == policy})
        if counts and counts[-1] > 1:
            name, runs = (
                labels.shown(paper_name(policy, settings), policy),
                " or ".join(map(str, counts)),
            )
            yield f"{name} is the mean of {runs} training runs."
    if any(summary.runs > 1 and summary.acceptance.margin is not None for summary in summaries):
        yield "Intervals cover the luck of training."
    if any("pool" in each for each in settings["scenarios"]):
        yield "A pool's interval covers both its scenarios and the seeds."
    if settings.get("warm_up"):
        yield f"The first {settings['warm_up']:,} requests are not counted."


def random_scenarios(summaries: Sequence[Summary], settings: Settings) -> set[str]:
    """Name the scenarios whose requests change with the seed."""
    # Earlier releases did not record it. Their fixed scenarios have rows with no interval.
    fixed = {summary.scenario for summary in summaries if summary.acceptance.margin is None}
    return {s["name"] for s in settings["scenarios"] if s.get("random", label_of(s) not in fixed)}


def _seeds(summaries: Sequence[Summary], settings: Settings, labels: Labels) -> Iterator[str]:
    seeds, random = len(settings["seeds"]), random_scenarios(summaries, settings)
    shown = dict.fromkeys(summary.scenario for summary in summaries)
    varying = {label_of(each) for each in settings["scenarios"] if each["name"] in random}
    origins = settings.get("sweep", {}).get("origins", {})
    fixed = dict.fromkeys(origins.get(name, [name])[0] for name in shown if name not in varying)
    has_intervals = any(summary.acceptance.margin is not None for summary in summaries)
    random_margins = [each.acceptance.margin for each in summaries if each.scenario in varying]
    if random_margins and (seeds > 1 or any(each is not None for each in random_margins)):
        over = f"Means over {seeds} seeds" if seeds > 1 else "One seed of each scenario"
        yield f"{over}; ± marks a 95% interval."
        if seeds == 1 and None in random_margins:
            yield "At one seed, random requests have an interval only in a pool of streams."
        if fixed:
            yield f"Every seed has the same requests in {', '.join(map(labels.shown, fixed))}."
        return
    if seeds > 1:
        yield f"All {seeds} seeds have the same requests."
    elif random_margins:
        yield "One seed gives no interval where the requests are random."
    else:
        yield "One episode of fixed requests. A policy that draws at random needs more seeds."
    if has_intervals:
        yield "± marks a 95% interval" + (
            ", which leaves out the luck of the requests." if seeds > 1 or fixed else "."
        )
