"""Live networks: what evicting and restoring gain, and what they cost."""

import argparse
from functools import partial
from statistics import fmean

from experiments.output import TEST_SEEDS, parser, publish, run
from experiments.rollouts import single_replay, vector_replay
from experiments.scaling import peak_megabytes
from experiments.timing import seconds
from slice_gym import Episode, load_scenario, replay, run_episode
from slice_gym.evaluation.presenting.tables import Table

EVICTING = ("dynamic-fat-tree-6", "edge-latency", "dynamic-cost266")
_REPEATS, _BATCH = 9, (256, 1, 500)


def served(episode: Episode) -> float:
    """Return the percentage of the requests that were served."""
    return float(100 * episode.metrics["served"] / episode.metrics["requests"])


def moves_for_each_restored(episode: Episode) -> float:
    """Return the mean number of VNFs moved, over the slices that were placed again."""
    restored = [each for each in replay(episode) if each.request.previous and each.embedding]
    return fmean([each.moved_vnfs for each in restored] or [0])


def reconfiguring(arguments: argparse.Namespace) -> Table:
    """Set `reconfigure` beside BnB*, with one eviction and no penalties, and with failures."""
    scenarios = [{"base": name, "name": f"{name}, 1 eviction", "evictions": 1} for name in EVICTING]
    metrics, rows = {"served": served, "moves": moves_for_each_restored}, []
    design = ["bnb", "reconfigure"], [*scenarios, "failures-cost266"], TEST_SEEDS
    summaries = run(arguments, "reconfigure", *design, metrics=metrics).summaries
    for plain, ours in zip(summaries[::2], summaries[1::2], strict=True):
        gain = ours.metric_differences["served"].format(sign="+")
        moves = (f"{each.metrics['moves'].mean:.2f}".replace("0.00", "") for each in (plain, ours))
        rows.append([plain.scenario, plain.metrics["served"].format(), gain, *moves])
    header = [
        "scenario",
        "bnb serves %",
        "reconfigure's gain",
        "bnb's moves",
        "reconfigure's moves",
    ]
    return Table(header, rows)


def step_costs() -> Table:
    """Time a step on `live-cost266` against one on `dynamic-cost266`, in turns."""
    names, rows = ("dynamic-cost266", "live-cost266"), []
    single = [single_replay(name) for name in names]
    batch = [(vector_replay(name, *_BATCH), _BATCH[0] * _BATCH[2]) for name in names]
    for label, replays in (("one env", single), (f"{_BATCH[0]} envs", batch)):
        turns = [[seconds(work) / steps for work, steps in replays] for _ in range(_REPEATS)]
        plain, live = map(min, zip(*turns, strict=True))
        rows.append([label, f"{1e6 * plain:.2f}", f"{1e6 * live:.2f}", f"{live / plain:.2f}"])
    return Table(["a step, µs", *names, "ratio"], rows)


def scaling() -> Table:
    """Grow `live-cost266` to ten times the requests, and to ten times the outages."""
    rows = []
    for count, mean_time in ((1_000, 2_000), (10_000, 2_000), (1_000, 200)):
        rule = {"mean_time_to_failure": mean_time, "mean_time_to_repair": mean_time / 100}
        changes = {"arrivals": {"count": count}, "failures": {"nodes": rule, "links": rule}}
        scenario = load_scenario({"base": "live-cost266"} | changes)
        search, (stepping, steps) = partial(run_episode, "bnb", scenario), single_replay(scenario)
        episode = search()
        counts = (count, len(episode.outages), len(episode.decisions))
        per_step = min(seconds(stepping) for _ in range(3)) / steps
        per_decision = min(seconds(search) for _ in range(3)) / counts[-1]
        times = f"{1e6 * per_step:.1f}", f"{1e6 * per_decision:.0f}"
        rows.append([*(f"{each:,}" for each in counts), *times, peak_megabytes(search)])
    header = ["requests", "outages", "decisions", "µs a step", "BnB*, µs a decision", "BnB*, MB"]
    return Table(header, rows, 0)


def main() -> None:
    """Run the study."""
    options = parser("live", __doc__)
    options.add_argument("--only", default="", help="make the tables whose name holds this")
    arguments = options.parse_args()
    for name, table in (
        ("reconfigure", partial(reconfiguring, arguments)),
        ("cost of a step", step_costs),
        ("cost of scale", scaling),
    ):
        if arguments.only in name:
            publish(table(), arguments.out, name.replace(" ", "-"))


if __name__ == "__main__":
    main()
