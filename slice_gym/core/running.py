"""The slices that hold resources now."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Indices, Struct


class Running(Struct):
    """The first `listed_count` of `listed` are in order of arrival, and include all that run."""

    is_running: Flags  # by request, like the next
    placed_at: Indices  # where its latest placement is in the history's log
    count: int = 0
    listed: Indices
    listed_count: int = 0


def new_running(count: int) -> Running:
    """Make room for that many requests."""
    return Running(
        is_running=np.zeros(count, np.bool_),
        placed_at=np.zeros(count, np.uint32),
        listed=np.zeros(count, np.uint32),
    )


@kernel
def list_admitted(running: Running, request: int) -> None:
    """Add an arrival to the list. Those that have gone are swept out once they are half of it."""
    if running.listed_count > 2 * running.count:
        kept = 0
        for other in running.listed[: running.listed_count]:
            running.listed[kept] = other
            kept += running.is_running[other]
        running.listed_count = kept
    running.listed[running.listed_count] = request
    running.listed_count += 1
