"""Draw the benchmark's validation or test problems, and fit each one's rival.

The shipped ones are a copy of this output. With --refit, it only fits their rivals again.
"""

import json
import math
from collections.abc import Iterable
from itertools import count, product
from pathlib import Path
from statistics import fmean
from time import monotonic
from typing import Any

import yaml
from joblib import Parallel, delayed

from experiments.output import parser
from slice_gym import Embedding, Policy, Request, Scenario, State, run_episode
from slice_gym.baselines import Overbook, Threshold, make_policy, upper_bound
from slice_gym.baselines.fitting import TRAINING_SEEDS
from slice_gym.baselines.overbook import fitted_ratio
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.baselines.threshold import fitted_threshold
from slice_gym.benchmarking.generator import build_problem
from slice_gym.benchmarking.splits import (
    FROZEN_PROBLEMS,
    FROZEN_SPLITS,
    Slot,
    frozen_index,
    problems,
)
from slice_gym.benchmarking.tracks import SUITES, Track
from slice_gym.files import write_json, write_text
from slice_gym.policies.lookup import PolicyLike

_REFERENCE_SHARE, _LEAST_ROOM, _PLANNER_MOVES = (0.5, 0.9), 0.03, 4_000
_CHOOSING_SEED = 4_000_000


class OnEmptyNetwork(Policy):
    """Counts the requests that would not fit even the empty network, and admits none."""

    def __init__(self, placer: str) -> None:
        self.placer, self.misfits = make_policy(placer), 0

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Only count."""
        self.misfits += self.placer.embed(state.empty, request) is None
        return None


def _score(policy: PolicyLike, problem: Scenario, seeds: Iterable[int]) -> float:
    """Return the mean share of profit, or 0 if a search had to be cut short."""
    shares = []
    for seed in seeds:
        metrics = run_episode(policy, problem, seed).metrics
        if metrics["status"] == "search_limit":
            return 0.0
        shares.append(metrics["profit_share"])
    return fmean(shares)


def is_worth_posing(track: Track, problem: Scenario) -> bool:
    """Say whether the reference is quick, the load is right, all fits, and there is room."""
    scored, reference = range(track.seeds), bounded_reference(problem)
    # Version 1 chose on the seeds that it scores, which can flatter whatever passed the test.
    seeds = [_CHOOSING_SEED + seed for seed in scored] if problem.stream else scored
    if problem.overbooking:
        rough = _score(Overbook(reference, 2), problem, seeds)  # a fit takes long
        if reference.status or rough < _REFERENCE_SHARE[0] - _LEAST_ROOM:
            return False
        reference = Overbook(ratio=fitted_ratio(problem, make_policy("bnb")))
    share = _score(reference, problem, seeds)
    if not _REFERENCE_SHARE[0] <= share <= _REFERENCE_SHARE[1]:
        return False
    check = OnEmptyNetwork("beam" if track.reference == "beam" else "bnb-1")
    if any(run_episode(check, problem, seed) and check.misfits for seed in scored):
        return False
    if problem.failures:  # the bound is slow, and is above whatever a policy earns
        best = _score("prices", problem, seeds)
        if best < share + _LEAST_ROOM:
            best = fmean(upper_bound(problem, s) / problem.requests(s).value.sum() for s in seeds)
    elif problem.overbooking:
        best = _score("forecast", problem, seeds)
    else:  # a bound may be loose, but no bound is below what a plan reaches
        best = _score(make_policy("planner", moves=_PLANNER_MOVES), problem, seeds)
    return best >= share + _LEAST_ROOM


def fitted_settings(track: Track, problem: Scenario) -> dict[str, Any]:
    """Fit them on seeds that are never scored. A threshold of None refuses nothing."""
    if problem.overbooking:
        return {"ratio": fitted_ratio(problem, make_policy("bnb"))}
    placers = list(track.placers)
    if len(placers) > 1 and not _score(BoundedBnB(), problem, TRAINING_SEEDS[:1]):
        placers.remove("bnb")  # its search is too long here
    fits = {name: fitted_threshold(problem, make_policy(name)) for name in placers}
    if len(placers) > 1:
        placers.sort(key=lambda name: -_score(Threshold(name, fits[name]), problem, TRAINING_SEEDS))
    threshold = fits[placers[0]]
    chosen = {"placer": placers[0]} if len(track.placers) > 1 else {}
    return chosen | {"threshold": None if threshold == math.inf else threshold}


def draw(slot: Slot, folder: Path) -> dict[str, Any]:
    """Write the first draw that is worth posing, and return its entry in the index. It resumes."""
    tracks, networks = SUITES[slot.suite].tracks, slot.networks()
    stem, track = folder / f"{slot.track}-{slot.number}", tracks[slot.track]
    if (done := stem.with_suffix(".entry")).exists():
        return dict(json.loads(done.read_bytes()))
    topology = networks[(slot.number - 1 + list(tracks).index(slot.track)) % len(networks)]
    name, started = slot.name(topology), monotonic()
    for attempt in count():
        document = slot.draw(topology, attempt)
        if is_worth_posing(track, problem := build_problem(document, name)):
            break
    # Dumping and loading JSON parts the values that YAML would write as aliases.
    plain = json.loads(json.dumps({"version": 1, "name": name} | document))
    entry = {"name": name, "fingerprint": problem.fingerprint, "draws": attempt + 1}
    entry |= fitted_settings(track, problem)
    print(entry, f"{monotonic() - started:.0f} s", flush=True)
    text = yaml.safe_dump(plain, sort_keys=False, default_flow_style=None, width=100)
    write_text(stem.with_suffix(".yaml"), text)
    write_json(done, entry)
    return entry


def main() -> None:
    """Write a split, or print each stored entry beside a new fit."""
    options = parser("frozen_splits", __doc__)
    options.add_argument("split", choices=FROZEN_SPLITS)
    options.add_argument("--suite", choices=SUITES, default="v2")
    options.add_argument("--refit", action="store_true")
    arguments = options.parse_args()
    suite, split, parallel = (
        arguments.suite,
        arguments.split,
        Parallel(arguments.jobs, batch_size=1),
    )
    version, tracks, _ = SUITES[suite]
    places = list(product(range(1, 1 + FROZEN_PROBLEMS), tracks))
    stems = [f"{track}-{number}" for number, track in places]
    if arguments.refit:
        posed = zip(places, problems("all", split, suite=suite), strict=True)
        fits = (delayed(fitted_settings)(tracks[track], each) for (_, track), each in posed)
        for stem, fit in zip(stems, parallel(fits), strict=True):
            print(f"{stem}: stored {frozen_index(suite, split)[stem]}, fitted {fit}")
        return
    folder = arguments.out / suite / split
    entries = parallel(delayed(draw)(Slot(suite, split, t, n), folder) for n, t in places)
    index = dict(sorted(zip(stems, entries, strict=True)))
    write_json(
        folder / "index.json",
        {"format": "slice-gym/problems", "version": version, "problems": index},
    )


if __name__ == "__main__":
    main()
