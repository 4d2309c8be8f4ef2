"""Going through a finished episode again, decision by decision."""

from collections.abc import Iterator
from dataclasses import replace

from slice_gym.core.simulator import Simulator
from slice_gym.env.past_decisions import PastEpisode
from slice_gym.env.rewards import Outcome
from slice_gym.model.episode import Episode, admissions


def moments(episode: Episode) -> Iterator[Simulator]:
    """Yield one simulator at the start of a valid episode, and again after each decision."""
    simulator = Simulator(episode.scenario, episode.seed)
    yield simulator
    for decision in episode.decisions:
        for index in decision.evicted:
            simulator.evict(index)
        simulator.commit(simulator.request, decision.embedding)
        yield simulator


def replay(episode: Episode) -> Iterator[Outcome]:
    """Yield each decision as a reward function sees it, with the network before and after.

    Args:
        episode: One that was played, or loaded from a record.
    """
    replace(episode, metrics={}).verify()  # a record from a file may be wrong
    steps = moments(episode)
    past = PastEpisode(next(steps))
    for _ in steps:
        yield Outcome.of_last(past)


def episode_so_far(simulator: Simulator) -> Episode:
    """Return a simulator's episode up to the last arrival that is settled, evictions and all."""
    decisions, scenario = list(simulator.decisions()), simulator.scenario
    ends = (at + 1 + len(d.evicted) for at, d in enumerate(decisions) if d.trigger == "arrival")
    settled = tuple(decisions[: max((end for end in ends if end <= len(decisions)), default=0)])
    embeddings = admissions(settled)
    requests = simulator.requests.stretch(0, len(embeddings))
    episode = Episode(
        scenario,
        simulator.seed,
        requests,
        embeddings,
        simulator.metrics(),
        live_decisions=settled if scenario.is_live else None,
    )
    if len(settled) == len(decisions):
        return episode
    *_, earlier = moments(episode)
    return replace(episode, metrics=earlier.metrics())
