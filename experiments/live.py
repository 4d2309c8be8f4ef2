"""Live networks: what evicting and restoring gain, each policy's profit, and what it all costs."""

import argparse
from functools import partial
from statistics import fmean

from experiments.output import TEST_SEEDS, parser, publish, run
from experiments.rollouts import single_replay, vector_replay
from experiments.scaling import peak_megabytes
from experiments.timing import seconds
from slice_gym import Episode, load_scenario, replay, run_episode
from slice_gym.agents import train
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.statistics import Estimate

SCENARIOS = ("failures-cost266", "tenants-fat-tree-6", "live-cost266")
EVICTING = ("dynamic-fat-tree-6", "edge-latency", "dynamic-cost266")
RIVAL = "threshold + reconfigure"
_PPO_STEPS = 500_000
_REPEATS, _BATCH = 9, (256, 1, 500)


def _percent(estimate: Estimate | None, sign: str = "") -> str:
    return "" if estimate is None else estimate.times(100).format(sign=sign)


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
    design = ["bnb", "reconfigure"], [*scenarios, SCENARIOS[0]], TEST_SEEDS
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


def profits(arguments: argparse.Namespace) -> Table:
    """Train both agents on each scenario, and set them beside the baselines and the bound."""
    columns: list[dict[str, list[str]]] = []
    for name in SCENARIOS:
        prices, ppo = (arguments.out / "runs" / name / method for method in ("prices", "ppo"))
        train(name, prices, arguments.steps, method="prices")
        train(name, ppo, arguments.steps or _PPO_STEPS, teacher=prices, lookahead=True)
        policies = {label: label for label in ("bnb", "reconfigure", "threshold")}
        policies |= {RIVAL: "threshold:placer=reconfigure", "prices": prices, "ppo": ppo}
        report = run(arguments, name, policies, name, TEST_SEEDS, reference=RIVAL, bound=True)
        cells = {
            each.policy: [_percent(each.mean_of("profit_share")), _percent(each.difference, "+")]
            for each in report.summaries
        }
        bound = fmean(row["upper_bound"] / row["offered_value"] for row in report.episodes)
        columns.append(cells | {"upper bound": [f"{100 * bound:.1f}", ""]})
    header = ["policy", *(text for name in SCENARIOS for text in (name, "vs rival"))]
    return Table(
        header, [[label, *(c for each in columns for c in each[label])] for label in columns[0]]
    )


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
        scenario = load_scenario({"base": SCENARIOS[-1]} | changes)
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
    options.add_argument("--steps", type=int, help="of training, in place of the defaults")
    options.add_argument("--only", default="", help="make the tables whose name holds this")
    arguments = options.parse_args()
    for name, table in (
        ("reconfigure", partial(reconfiguring, arguments)),
        ("profit", partial(profits, arguments)),
        ("cost of a step", step_costs),
        ("cost of scale", scaling),
    ):
        if arguments.only in name:
            publish(table(), arguments.out, name.replace(" ", "-"))


if __name__ == "__main__":
    main()
