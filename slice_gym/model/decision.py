"""One decision of an episode, and what it earns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from slice_gym.model.embedding import Embedding

TRIGGERS = ("arrival", "failure", "eviction")
# Why a request was rejected. One that was placed has the empty cause.
CAUSES = ("", "declined", "node_capacity", "bandwidth", "delay", "masked_action")
PROFIT_METRICS = (
    "profit",
    "profit_share",
    "offered_value",
    "served",
    "dropped",
    "displaced",
    "moved_vnfs",
)


class Decision(NamedTuple):
    """How a request was decided.

    Attributes:
        request: The request's index.
        trigger: Why it was offered: "arrival", "failure" or "eviction".
        evicted: The indices of the running slices that were evicted for it, in order.
        embedding: Where it was placed, or None if it was rejected.
    """

    request: int
    trigger: str
    evicted: tuple[int, ...]
    embedding: Embedding | None


class Attempt(NamedTuple):
    """How far a policy came with a request that it did not place.

    Attributes:
        configuration: The index of the one that it chose, or None.
        nodes: Those of the VNFs that it had placed, in that configuration's order.
        is_stuck: Whether it had no way on. Otherwise it gave up.
    """

    configuration: int | None = None
    nodes: tuple[int, ...] = ()
    is_stuck: bool = True


@dataclass(frozen=True)
class Penalties:
    """What it costs to disturb a running slice.

    Attributes:
        drop: A slice that is dropped earns nothing, and costs this many times its value.
        move: The cost of each VNF that goes to another node.
    """

    drop: float = 0.0
    move: float = 0.0

    def profit(self, admitted_value: float, dropped_value: float, moved_vnfs: int) -> float:
        """Return the profit of one decision, or of many."""
        return admitted_value - (1 + self.drop) * dropped_value - self.move * moved_vnfs


def net_revenue(running_sum: float, served: int) -> float:
    """Return the revenue. Where every slice was dropped, its running sum is only rounding."""
    return running_sum if served else 0.0


def profit_metrics(
    penalties: Penalties,
    *,
    offered_value: float,
    admitted_value: float,
    dropped_value: float,
    accepted: int,
    dropped: int,
    displaced: int,
    moved_vnfs: int,
    of_meter: Mapping[str, float],
) -> dict[str, float]:
    """Return the metrics of value, of displacement and of any meter, from an episode's totals."""
    dropped_value = dropped_value if accepted > dropped else admitted_value  # but for rounding
    profit = penalties.profit(admitted_value, dropped_value, moved_vnfs) - of_meter.get("fines", 0)
    share = profit / offered_value if offered_value else 0.0
    values = profit, share, offered_value, accepted - dropped, dropped, displaced, moved_vnfs
    return dict(zip(PROFIT_METRICS, values, strict=True)) | dict(of_meter)
