"""An admission rule that learns how selective to be from the load that it meets."""

from dataclasses import dataclass


@dataclass(frozen=True)
class AdmissionSettings:
    """The constants of `AdmissionRule`.

    Attributes:
        step: How fast the pressure moves, per request.
        tolerated_blocking: Blocking up to this rate is put down to chance, so that nothing is
            refused at light load.
        relief_per_refusal: Above that rate, the pressure settles where this many requests are
            blocked for each one refused.
        highest_pressure: Below 1, since refusing a bill near the mean would only swap one
            request for its like.
        bills_remembered: About how many bills make up the mean.
    """

    step: float = 0.03
    tolerated_blocking: float = 0.02
    relief_per_refusal: float = 0.5
    highest_pressure: float = 0.8
    bills_remembered: int = 100


class AdmissionRule:
    """Refuses a request that is expected to displace more than one other.

    A bill is a price times a lifetime. `pressure` estimates how many later requests a mean bill
    displaces. Only ratios of bills matter, so units of time and of resources do not.
    """

    def __init__(self, settings: AdmissionSettings) -> None:
        self._settings = settings
        self.pressure, self._mean_bill, self._bills = 0.0, 0.0, 0

    def admits(self, bill: float) -> bool:
        """Decide on a request that has a place."""
        self._bills = min(self._bills + 1, self._settings.bills_remembered)
        self._mean_bill += (bill - self._mean_bill) / self._bills
        is_refused = self.pressure * bill > self._mean_bill
        self._adjust(-self._settings.relief_per_refusal * is_refused)
        return not is_refused

    def admits_for_ever(self) -> bool:
        """Decide on a request that never leaves. Under any pressure, it displaces without end."""
        return self.pressure == 0

    def note_blocked(self) -> None:
        """Learn of a request that found no place because of the load."""
        self._adjust(1)

    def _adjust(self, signal: float) -> None:
        settings = self._settings
        pressure = self.pressure + settings.step * (signal - settings.tolerated_blocking)
        self.pressure = min(max(pressure, 0), settings.highest_pressure)
