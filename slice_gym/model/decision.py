"""One decision of an episode."""

from typing import NamedTuple

from slice_gym.model.embedding import Embedding

TRIGGERS = ("arrival",)


class Decision(NamedTuple):
    """How a request was decided.

    Attributes:
        request: The request's index.
        trigger: Why it was offered.
        evicted: The indices of the running slices that were evicted for it, in order.
        embedding: Where it was placed, or None if it was rejected.
    """

    request: int
    trigger: str
    evicted: tuple[int, ...]
    embedding: Embedding | None
