"""Going through a finished episode again, decision by decision."""

from collections.abc import Iterator
from dataclasses import replace

from slice_gym.core.simulator import Simulator
from slice_gym.env.rewards import Outcome
from slice_gym.model.episode import Episode
from slice_gym.policies.snapshot import Snapshot


def moments(episode: Episode) -> Iterator[Simulator]:
    """Yield one simulator at the start of a valid episode, and again after each decision."""
    simulator = Simulator(episode.scenario, episode.seed)
    yield simulator
    for decision in episode.decisions:
        simulator.commit(simulator.request, decision.embedding)
        yield simulator


def replay(episode: Episode) -> Iterator[Outcome]:
    """Yield each decision as a reward function sees it, with the network before and after."""
    replace(episode, metrics={}).verify()  # a record from a file may be wrong
    snapshot = None
    for simulator in moments(episode):
        if snapshot is not None:
            request = snapshot.request
            decision, reason = simulator.last_decision(request)
            yield Outcome(request, decision.embedding, reason, snapshot)
        snapshot = Snapshot(simulator)
