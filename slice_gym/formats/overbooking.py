"""How scenario files and records write `overbooking`, and a wave of traffic."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from slice_gym.errors import located
from slice_gym.formats.schema import Duration, Number, PointInTime, Section, validated
from slice_gym.formats.units import in_our_unit
from slice_gym.model.network import Network
from slice_gym.model.overbooking import Overbooking
from slice_gym.model.traffic import Wave

Share = Annotated[Number, BeforeValidator(in_our_unit("factor"))]


class OverbookingSection(Section):
    """Every key but `interval` is a resource or `bandwidth`, with its ratio."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Number | None] = Field(init=False)

    interval: Duration

    def on(self, network: Network) -> Overbooking:
        """Return it with a network's own spelling of each resource."""
        spelt = {name.casefold(): name for name in network.resources}
        ratios = (self.model_extra or {}).items()
        stated = ((spelt.get(name, name), ratio) for name, ratio in ratios if ratio is not None)
        return Overbooking(self.interval, tuple(sorted(stated)))


class TrafficWaveSection(Section):
    """An expected load that follows a cosine, and each request's noise around it."""

    mean: Share
    amplitude: Share = 0.0
    period: Duration | None = None
    peak: PointInTime | None = None
    noise: Share = 0.0
    correlation: Number = 0.0


def read_wave(field: str, written: Any) -> Wave:
    """Check a wave. Like one of arrivals, it peaks after a quarter of its period by default."""
    section = validated(TrafficWaveSection, written, field)
    peak = (section.period or 0) / 4 if section.peak is None else section.peak
    with located(f"{field} "):
        return Wave(**dict(section) | {"peak": peak})
