"""Draw the benchmark's validation or test problems, and fit each one's rival.

The shipped ones are a copy of this output. With --refit, it only fits their rivals again.
"""

import json
import math
from itertools import count, product
from statistics import fmean
from typing import Any

import yaml
from joblib import Parallel, delayed

from experiments.output import parser
from slice_gym import Embedding, Policy, Request, Scenario, State, run_episode
from slice_gym.baselines import make_policy, upper_bound
from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.baselines.threshold import fitted_threshold
from slice_gym.benchmarking.generator import build_problem, draw_problem
from slice_gym.benchmarking.splits import (
    FROZEN_PROBLEMS,
    frozen_index,
    problem_name,
    problem_seed,
    problems,
)
from slice_gym.benchmarking.tracks import NETWORKS, TRACKS, VERSION
from slice_gym.files import write_json, write_text

_REFERENCE_SHARE, _LEAST_ROOM, _PLANNER_MOVES = (0.5, 0.9), 0.03, 4_000


class OnEmptyNetwork(Policy):
    """Counts the requests that would not fit even the empty network, and admits none."""

    def __init__(self, placer: str) -> None:
        self.placer, self.misfits = make_policy(placer), 0

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Only count."""
        self.misfits += self.placer.embed(state.empty, request) is None
        return None


def is_worth_posing(track: str, problem: Scenario) -> bool:
    """Say whether the reference is quick, the load is right, all fits, and there is room."""
    seeds, check = (
        range(TRACKS[track].seeds),
        OnEmptyNetwork("beam" if track == "graphs" else "bnb-1"),
    )
    played = [run_episode(bounded_reference(problem), problem, seed).metrics for seed in seeds]
    share = fmean(metrics["profit_share"] for metrics in played)
    is_quick = not any(metrics["status"] for metrics in played)
    if not (is_quick and _REFERENCE_SHARE[0] <= share <= _REFERENCE_SHARE[1]):
        return False
    for seed in seeds:
        if run_episode(check, problem, seed) and check.misfits:
            return False
    if track == "live":
        best = [upper_bound(problem, s) / played[s]["offered_value"] for s in seeds]
    else:  # a bound may be loose, but no bound is below what a plan reaches
        planner = make_policy("planner", moves=_PLANNER_MOVES)
        best = [run_episode(planner, problem, seed).metrics["acceptance"] for seed in seeds]
    return fmean(best) >= share + _LEAST_ROOM


def rival_threshold(track: str, problem: Scenario) -> float | None:
    """Fit it as `threshold` does, on seeds that are never scored. None refuses nothing."""
    threshold = fitted_threshold(problem, make_policy(TRACKS[track].placer))
    return None if threshold == math.inf else threshold


def draw(split: str, track: str, number: int) -> tuple[str, dict[str, Any]]:
    """Return the first draw that is worth posing, as a file, with its entry in the index."""
    networks = NETWORKS[split]
    topology = networks[(number - 1 + list(TRACKS).index(track)) % len(networks)]
    name = problem_name(split, track, number, topology)
    for attempt in count():
        document = draw_problem(track, topology, problem_seed(track, split, number, attempt))
        if is_worth_posing(track, problem := build_problem(document, name)):
            break
    # Dumping and loading JSON parts the values that YAML would write as aliases.
    plain = json.loads(json.dumps({"version": 1, "name": name} | document))
    entry = {"name": name, "fingerprint": problem.fingerprint, "draws": attempt + 1}
    print(entry, flush=True)
    text = yaml.safe_dump(plain, sort_keys=False, default_flow_style=None, width=100)
    return text, entry | {"threshold": rival_threshold(track, problem)}


def main() -> None:
    """Write a split, or print each stored threshold beside a new fit."""
    options = parser("frozen_splits", __doc__)
    options.add_argument("split", choices=["validation", "test"])
    options.add_argument("--refit", action="store_true")
    arguments = options.parse_args()
    split, places = arguments.split, list(product(TRACKS, range(1, 1 + FROZEN_PROBLEMS)))
    stems, parallel = [f"{track}-{number}" for track, number in places], Parallel(arguments.jobs)
    if arguments.refit:
        fits = (delayed(rival_threshold)(t, problems(t, split, n)[-1]) for t, n in places)
        for stem, threshold in zip(stems, parallel(fits), strict=True):
            print(f"{stem}: stored {frozen_index(split)[stem]['threshold']}, fitted {threshold}")
        return
    drawn = dict(zip(stems, parallel(delayed(draw)(split, *p) for p in places), strict=True))
    for stem, (text, _) in drawn.items():
        write_text(arguments.out / split / f"{stem}.yaml", text)
    index = {stem: entry for stem, (_, entry) in drawn.items()}
    header = {"format": "slice-gym/problems", "version": VERSION}
    write_json(arguments.out / split / "index.json", header | {"problems": index})


if __name__ == "__main__":
    main()
