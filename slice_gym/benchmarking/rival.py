"""Each track's reference and simplest rival, with the settings that were fitted to each problem."""

import math
from collections.abc import Iterator
from typing import Any

from slice_gym.baselines.overbook import Overbook
from slice_gym.baselines.reconfigure import Reconfigure
from slice_gym.baselines.threshold import Threshold
from slice_gym.benchmarking.splits import frozen_index
from slice_gym.benchmarking.tracks import SUITES
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, make_policy
from slice_gym.policies.policy import Policy


def reference_and_rival(track: str, split: str, suite: str) -> tuple[PolicyLike, PolicyLike]:
    """Return the two policies that every score stands beside."""
    about = SUITES[suite].tracks[track]
    if not about.placers:
        return FrozenOverbook(track, split, suite), "forecast"
    kind = FrozenRival if len(about.placers) == 1 else FrozenPlacersRival
    return about.reference, kind(track, split, suite)


def _fitted(key: str, track: str, split: str, suite: str) -> Iterator[tuple[str, Any]]:
    entries = (each for stem, each in frozen_index(suite, split).items() if stem.startswith(track))
    return ((each["fingerprint"], each[key]) for each in entries)


class FrozenRival(Threshold):
    """Decides as `threshold` does on a split's problems, without fitting again."""

    def __init__(self, track: str, split: str, suite: str = "v1") -> None:
        placer = SUITES[suite].tracks[track].placers[0]
        super().__init__(Reconfigure() if placer == "reconfigure" else placer)
        self.thresholds = dict(_fitted("threshold", track, split, suite))

    def _setting_for(self, scenario: Scenario, placer: Policy) -> float:
        threshold = self.thresholds[scenario.fingerprint]
        return math.inf if threshold is None else float(threshold)


class FrozenPlacersRival(FrozenRival):
    """The same, with the placer that was chosen for each problem."""

    def __init__(self, track: str, split: str, suite: str) -> None:
        super().__init__(track, split, suite)
        self.placers, self.name = dict(_fitted("placer", track, split, suite)), "threshold"

    def fit_to(self, scenario: Scenario) -> None:
        """Settle the placer first."""
        if self._fitted is None or self._fitted[0] is not scenario:
            self.placer = make_policy(self.placers[scenario.fingerprint])
            super().fit_to(scenario)


class FrozenOverbook(Overbook):
    """Decides as `overbook` does on a split's problems, without fitting again."""

    def __init__(self, track: str, split: str, suite: str) -> None:
        super().__init__()
        self.ratios = dict(_fitted("ratio", track, split, suite))

    def _setting_for(self, scenario: Scenario, placer: Policy) -> float:
        return float(self.ratios[scenario.fingerprint])
