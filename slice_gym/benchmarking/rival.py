"""Each track's simplest rival, with the threshold that was fitted to each problem."""

import math

from slice_gym.baselines.reconfigure import Reconfigure
from slice_gym.baselines.threshold import Threshold
from slice_gym.benchmarking.splits import frozen_index
from slice_gym.benchmarking.tracks import TRACKS
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy


class FrozenRival(Threshold):
    """Decides as `threshold` does on a split's problems, without fitting again."""

    def __init__(self, track: str, split: str) -> None:
        placer = TRACKS[track].placer
        super().__init__(Reconfigure() if placer == "reconfigure" else placer)
        entries = (each for stem, each in frozen_index(split).items() if stem.startswith(track))
        self.thresholds = {each["fingerprint"]: each["threshold"] for each in entries}

    def _threshold_for(self, scenario: Scenario, placer: Policy) -> float:
        threshold = self.thresholds[scenario.fingerprint]
        return math.inf if threshold is None else float(threshold)
