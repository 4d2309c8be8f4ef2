"""What `info` says of a step, by its cause."""

from typing import Any

from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.model.decision import CAUSES

Info = dict[str, Any]
# The last two entries serve PLACED_AGAIN and UNDECIDED.
VARYING_INFOS: list[Info] = [
    *(
        {"decided": True, "accepted": c == ACCEPTED, "reason": name}
        for c, name in enumerate(CAUSES)
    ),
    {"decided": True, "accepted": False, "reason": ""},
    {"decided": False},
]
FIXED_INFOS: list[Info] = [
    *({"decided": True, "accepted": c == ACCEPTED, "reason": c} for c in range(len(CAUSES))),
    {"decided": True, "accepted": False, "reason": 0},
    {"decided": False, "accepted": False, "reason": 0},
]
