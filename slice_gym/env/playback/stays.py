"""Where each slice ran, and during which arrivals."""

from typing import NamedTuple

from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.requests import Request


class Stay(NamedTuple):
    """A slice held an embedding just after each arrival from `start` up to `stop`."""

    request: Request
    embedding: Embedding
    start: int
    stop: int


def stays(episode: Episode) -> list[Stay]:
    """Return every stay, in order of its start. A slice that was displaced may have several."""
    found: list[Stay] = []
    latest: dict[int, int] = {}
    gone_by, now = episode.requests.gone_by.tolist(), 0
    for index, trigger, evicted, embedding in episode.decisions:
        for left in (*evicted, index) if trigger == "failure" else evicted:
            found[latest[left]] = found[latest[left]]._replace(stop=now)
        if embedding is not None:
            latest[index] = len(found)
            found.append(Stay(episode.requests[index], embedding, now, gone_by[index]))
        now += trigger == "arrival"
    return [stay for stay in found if stay.start < stay.stop]
