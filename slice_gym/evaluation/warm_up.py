"""An episode's usual metrics, without its first requests."""

from typing import Any

from slice_gym.env.playback.replay import moments
from slice_gym.model.audit import tally
from slice_gym.model.embedding import objective, revenue_to_cost
from slice_gym.model.episode import Episode


def after_warm_up(episode: Episode, warm_up: int) -> dict[str, Any]:
    """Return `episode.metrics` less what its first `warm_up` requests gave."""
    whole = episode.metrics
    if not warm_up:
        return whole
    for simulator in moments(episode):
        if simulator.episode.arrived == warm_up:
            early = simulator.metrics()
    # Not `whole`: an agent's old record lacks its causes of rejection, so a replay finds others.
    final = simulator.metrics()
    late = {n: final[n] - early[n] for n in ("requests", "accepted", "hops", "revenue", "cost")}

    def mean(over: str, at_end: float, at_start: float) -> float:
        return float((at_end * final[over] - at_start * early[over]) / max(late[over], 1))

    def means(over: str, name: str) -> dict[str, float]:
        return {key: mean(over, end, early[name].get(key, 0)) for key, end in final[name].items()}

    derived = {
        "acceptance": late["accepted"] / late["requests"],
        "objective": objective(late["accepted"], late["hops"]),
        "revenue_to_cost": revenue_to_cost(late["revenue"], late["cost"]),
        "node_utilisation": means("requests", "node_utilisation"),
        "link_utilisation": mean("requests", final["link_utilisation"], early["link_utilisation"]),
        "configurations": means("accepted", "configurations"),
        "rejections": {key: n - early["rejections"][key] for key, n in final["rejections"].items()},
        # Decisions are not timed one by one, so the time per request stays the whole episode's.
        "seconds": whole["seconds"] * late["requests"] / whole["requests"],
        "accepted_bound": None,
    }
    # A drop or a move counts with its request, however late it comes.
    by_request = tally(episode.scenario, episode.requests, episode.decisions, warm_up)
    if episode.scenario.is_live:
        return whole | derived | by_request | {"profit_bound": None}
    return whole | by_request | late | derived  # the core's sums, which round as they always have
