"""Going through a finished episode again, decision by decision."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, repeat
from typing import Any

import numpy as np

from slice_gym.core.choice import UNEXPLAINED, Choice
from slice_gym.core.simulator import Simulator
from slice_gym.env.past_decisions import PastEpisode
from slice_gym.env.rewards import Outcome
from slice_gym.errors import InputError, brief, check_whole
from slice_gym.model.decision import CAUSES
from slice_gym.model.episode import Episode, admissions
from slice_gym.model.traffic import counting_from
from slice_gym.policies.state import State


def _choices(episode: Episode) -> Iterator[Choice]:
    causes = repeat(UNEXPLAINED) if episode.reasons is None else map(CAUSES.index, episode.reasons)
    for decision, cause in zip(episode.decisions, causes, strict=False):
        yield Choice(decision.embedding, decision.evicted, cause)


def moments(episode: Episode) -> Iterator[Simulator]:
    """Yield one simulator at the start of a valid episode, and again after each decision."""
    simulator = Simulator(episode.scenario, episode.seed, episode.requests)
    if episode.stopped_at is not None:
        simulator.run_until(episode.stopped_at)
    yield simulator
    for choice in _choices(episode):
        simulator.apply(choice, simulator.request)
        yield simulator


def replay(episode: Episode) -> Iterator[Outcome]:
    """Yield each decision as a reward function sees it, with the network before and after.

    Args:
        episode: One that was played, or loaded from a record.
    """
    replace(episode, metrics={}).verify()  # a record from a file may be wrong
    steps, counted = moments(episode), Counter[str]()
    past = PastEpisode(next(steps))
    stated = episode.metrics.get("rejections") if episode.reasons is None else None
    for _ in steps:
        outcome = Outcome.of_last(past)
        if isinstance(stated, dict) and outcome.reason and not outcome.dropped:
            counted[outcome.reason] += 1
            if counted[outcome.reason] > stated.get(outcome.reason, np.inf):
                stated = None
                warnings.warn(
                    "this record has no reasons for its rejections, and a replay finds others than "
                    "its agent met. Read them from metrics['rejections'], or play it again.",
                    stacklevel=2,
                )
        yield outcome


def time_average(episode: Episode, f: Callable[[State], Any], warm_up: int = 0) -> Any:
    """Return the mean of a function of the network over time, from the first arrival to the last.

    Each state counts for as long as it lasts: until an arrival, a departure, a failure, a repair
    or a metering.

    Args:
        episode: One that was played, or loaded from a record.
        f: Takes a `State`, and returns a number or an array.
        warm_up: Start at the arrival of this index, and not at the first.
    """
    if not (isinstance(episode, Episode) and callable(f)):
        raise InputError("time_average takes an episode, and then a function of a State.")
    check_whole("warm_up", warm_up, 0)
    replace(episode, metrics={}).verify()
    requests = episode.requests
    arrivals = requests.arrival[: len(episode.embeddings)]
    if warm_up + 1 >= len(arrivals):
        raise InputError(
            f"the episode has {len(arrivals)} arrivals, and {warm_up} are to warm up. An average "
            "over time needs two more. Play more of it, or lower warm_up."
        )
    if arrivals[warm_up] == arrivals[-1]:
        raise InputError(
            "no time passes between the episode's arrivals, so it has no average over time. Give "
            "the scenario an arrivals.rate."
        )
    admitted = [index for index, each in enumerate(episode.embeddings) if each is not None]
    departures = (requests.arrival + requests.lifetime)[admitted]
    events = np.concatenate([arrivals, departures, requests.outages.start, requests.outages.end])
    if (overbooking := episode.scenario.overbooking) and (loads := requests.loads):
        counts = np.diff(loads.starts) + 1  # the metering after a stay shows that it is over
        meterings = counting_from(loads.first, counts)
        events = np.append(events, np.unique(meterings) * overbooking.interval)
    times = np.unique(events.clip(arrivals[warm_up], arrivals[-1])).tolist()
    simulator = Simulator(episode.scenario, episode.seed, requests)
    state, choices, total = State(simulator), _choices(episode), 0.0
    for start, stop in pairwise(times):
        simulator.run_until(start)
        while not simulator.is_over:
            simulator.apply(next(choices), simulator.request)
        if (value := np.asarray(f(state))).dtype.kind not in "biuf":
            raise InputError(
                f"f gave {brief(value.tolist())}. Return a number, or an array of them."
            )
        total = total + value.astype(float) * (stop - start)
    mean = total / (times[-1] - times[0])
    return mean if np.ndim(mean) else float(mean)


def episode_so_far(simulator: Simulator) -> Episode:
    """Return all that a simulator has decided."""
    logged, scenario = list(simulator.decisions()), simulator.scenario
    decisions = tuple(decision for decision, _ in logged)
    embeddings, stopped_at = admissions(decisions), None
    requests = simulator.requests.stretch(0, len(embeddings))
    last_is_settled = not decisions or (decisions[-1].trigger, decisions[-1].evicted) == (
        "arrival",
        (),
    )
    is_metered = bool(scenario.overbooking and decisions)  # its meter must stop here too
    if not simulator.is_over and (is_metered or not last_is_settled):
        stopped_at = simulator.history.last.time
        requests = replace(requests, outages=simulator.requests.outages.known_at(stopped_at))
    return Episode(
        scenario,
        simulator.seed,
        requests,
        embeddings,
        simulator.metrics(),
        live_decisions=decisions if scenario.is_live else None,
        reasons=tuple(reason for _, reason in logged),
        stopped_at=stopped_at,
        attempts=simulator.attempts(),
    )
