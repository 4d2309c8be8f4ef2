"""What an agent learnt from, so that nobody scores it on the same requests unawares."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from slice_gym.benchmarking.splits import is_test_problem
from slice_gym.formats.scenarios import load_scenario
from slice_gym.model.arrivals import Trace
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Remark
from slice_gym.runs import stored_settings

# A trace is known again by some of its runs of this many requests, whichever rows are taken.
_RUN, _MOST_MARKS = 8, 200
TRAINING_FORMAT = "slice-gym/training"
HOLD_OUT = "Score it on other arrivals.rows than it trains on"


@dataclass(frozen=True)
class TrainingData:
    """`marks` identify networks, and scenarios whose arrivals no seed changes.

    `seeds` were validated on. `doubts` say why its run may not be the one that was asked for.
    """

    marks: frozenset[str] = frozenset()
    seeds: frozenset[int] = frozenset()
    doubts: tuple[str, ...] = ()

    @classmethod
    def of(cls, scenarios: Iterable[Scenario]) -> "TrainingData":
        """Mark the scenarios that an agent trains on."""
        scenarios = list(scenarios)
        marks = {_network_mark(scenario.network) for scenario in scenarios}
        for scenario in filter(has_fixed_arrivals, scenarios):
            runs = _runs(scenario)
            marks |= {*_fingerprints(scenario), *runs[:: 1 + len(runs) // _MOST_MARKS], *runs[-1:]}
        return cls(frozenset(marks))

    @classmethod
    def beside(cls, path: Path) -> "TrainingData":
        """Read it from the run's folder that a saved agent is, or is in, if there is one."""
        folder = path if path.is_dir() else path.parent
        settings, marks = stored_settings(folder), set()
        with suppress(OSError, ValueError, KeyError, TypeError):
            marks |= {fingerprint for _, _, fingerprint in settings["scenarios"]}
            marks |= set(json.loads((folder / "summary.json").read_bytes())["trained_on"])
        seeds = frozenset(settings.get("validation_seeds", ()))
        return cls(frozenset(marks), seeds, tuple(_doubts(folder)))

    def caveats(self, scenario: Scenario) -> list[str]:
        """Say why its score on a scenario may mislead."""
        return [*self.doubts, *self._overlaps(scenario)]

    def _overlaps(self, scenario: Scenario) -> list[str]:
        """Say so if it learnt from a scenario's arrivals, or from a network of the test split."""
        if is_test_problem(scenario) and (
            scenario.fingerprint in self.marks or _network_mark(scenario.network) in self.marks
        ):
            return ["was trained on a network of the test split, so that network is not unseen."]
        if not (self.marks and has_fixed_arrivals(scenario)):
            return []
        if self.marks.isdisjoint([*_fingerprints(scenario), *_runs(scenario)]):
            return []
        if isinstance(scenario.arrivals, Trace):
            return [
                f"was trained on arrivals of {scenario.name}, and is scored on them. {HOLD_OUT}."
            ]
        return [
            Remark(f"was trained on the one episode of {scenario.name}, so nothing is held out.")
        ]


def _doubts(folder: Path) -> list[str]:
    """Say so if a folder's training run stopped early. Its summary lists each validation."""
    file = folder / "run.json"
    if not file.is_file():
        return []
    try:
        run = json.loads(file.read_bytes())
        if not isinstance(run, dict) or run.get("format") != TRAINING_FORMAT:
            return []
        steps, file = run["settings"]["steps"], folder / "summary.json"
        done = json.loads(file.read_bytes())["history"][-1]["steps"]
        if done >= steps:
            return []
    except (OSError, ValueError, LookupError, TypeError):
        return [
            f"may be from an unfinished training run: {file} is missing or damaged. Restore it, or "
            "give the same train command again."
        ]
    return [
        f"is from an unfinished training run: {folder} has reached step {done:,} of {steps:,}. "
        "Give the same train command again to finish it."
    ]


def has_fixed_arrivals(scenario: Scenario) -> bool:
    """Say whether every seed has the same arrivals, so that other seeds hold nothing out."""
    return isinstance(scenario.arrivals, Trace) or not scenario.has_random_requests


def _network_mark(network: Network) -> str:
    """Digest the degrees at the ends of each link, which no renaming or renumbering changes."""
    degree = Counter(end for link in network.links for end in (link.source, link.target))
    pairs = sorted(sorted((degree[link.source], degree[link.target])) for link in network.links)
    return hashlib.blake2b(repr(pairs).encode(), digest_size=8).hexdigest()


def _fingerprints(scenario: Scenario) -> set[str]:
    return {scenario.fingerprint, load_scenario(scenario, "flexible").fingerprint}


def _runs(scenario: Scenario) -> list[str]:
    """Digest each run of a trace's rows, by their gaps where it can: those survive a shift."""
    trace = scenario.arrivals
    if not isinstance(trace, Trace):
        return []
    arrivals, stays = trace.arrival.tolist(), trace.lifetime.tolist()
    names = [scenario.slices[kind].name for kind in trace.kind.tolist()]
    whole = list(map(repr, zip(arrivals, stays, names, trace.scale.tolist(), strict=True)))
    by_gap = [
        f"{b - a:.5g} {stay:.5g}" for a, b, stay in zip(arrivals, arrivals[1:], stays, strict=False)
    ]
    digests = []
    for start in range(len(whole) - _RUN):
        gaps = by_gap[start : start + _RUN]
        is_telling = len(set(gaps)) > _RUN // 2  # any trace may have even gaps
        run = gaps if is_telling else whole[start : start + _RUN]
        digests.append(hashlib.blake2b(",".join(run).encode(), digest_size=8).hexdigest())
    return digests
