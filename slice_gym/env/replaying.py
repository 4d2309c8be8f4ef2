"""Going through a finished episode again, decision by decision."""

from collections.abc import Iterator

from slice_gym.core.diagnosis import CAUSES
from slice_gym.core.simulator import Simulator
from slice_gym.env.rewards import Outcome
from slice_gym.model.episode import Episode
from slice_gym.model.validator import Validator
from slice_gym.policies.snapshot import Snapshot


def replay(episode: Episode) -> Iterator[Outcome]:
    """Yield each decision as a reward function sees it, with the network before and after."""
    simulator = Simulator(episode.scenario, episode.seed)
    validator = Validator(episode.scenario.network)  # a record from a file may be wrong
    for request, embedding in zip(episode.requests, episode.embeddings, strict=False):
        if embedding is not None:
            validator.admit(request, embedding)
        snapshot = Snapshot(simulator)
        simulator.commit(request, embedding)
        reason = CAUSES[simulator.episode.history.cause[request.index]]
        yield Outcome(request, embedding, reason, snapshot)
