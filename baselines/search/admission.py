"""An admission rule that learns how selective to be from the load that it meets."""

# How fast the pressure moves, per request.
_STEP = 0.03
# Blocking up to this rate is put down to chance, so that nothing is refused at light load.
_TOLERATED_BLOCKING = 0.02
# Above it, the pressure settles where one request is blocked for every two refused.
_RELIEF_PER_REFUSAL = 0.5
# Never refuse a bill near the mean: that would only swap one request for its like.
_HIGHEST_PRESSURE = 0.8
_BILLS_REMEMBERED = 100


class AdmissionRule:
    """Refuses a request that is expected to displace more than one other.

    A bill is a price times a lifetime. `pressure` estimates how many later requests a mean bill
    displaces. Only ratios of bills matter, so units of time and of resources do not.
    """

    def __init__(self) -> None:
        self.pressure, self._mean_bill, self._bills = 0.0, 0.0, 0

    def admits(self, bill: float) -> bool:
        """Decide on a request that has a place."""
        self._bills += 1
        self._mean_bill += (bill - self._mean_bill) / min(self._bills, _BILLS_REMEMBERED)
        is_refused = self.pressure * bill > self._mean_bill
        self._adjust(-_RELIEF_PER_REFUSAL * is_refused)
        return not is_refused

    def note_blocked(self) -> None:
        """Learn of a request that found no place because of the load."""
        self._adjust(1)

    def _adjust(self, signal: float) -> None:
        pressure = self.pressure + _STEP * (signal - _TOLERATED_BLOCKING)
        self.pressure = min(max(pressure, 0), _HIGHEST_PRESSURE)
