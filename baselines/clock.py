"""A time limit that does not count compiling."""

import math

from slice_gym.core.compiler.jit import now
from slice_gym.model.amounts import checked_number

_GRACE_SECONDS = 0.5


class Deadline:
    """A moment `seconds` from now, or never."""

    def __init__(self, seconds: float | None) -> None:
        self._end = now() + (math.inf if seconds is None else seconds)

    @property
    def remaining(self) -> float:
        """The seconds left, and 0 once it has passed."""
        return max(self._end - now(), 0.0)

    @property
    def is_past_grace(self) -> bool:
        """Whether it passed a while ago. Until then a quick search goes on, to have a plan."""
        return now() - self._end > _GRACE_SECONDS

    def share(self, fraction: float) -> "Deadline":
        """Return an earlier deadline, after a fraction of the time that is left."""
        return Deadline(self.remaining * fraction)


def checked_time_limit(seconds: float | None) -> float | None:
    """Return a valid `time_limit` option. None or infinity is no limit."""
    return None if seconds is None or seconds == math.inf else checked_number("time_limit", seconds)
