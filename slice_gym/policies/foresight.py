"""What a scenario's statistics give away of its future."""

from slice_gym.model.arrivals import Arrivals, Trace
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Remark


def mean_rate_caveats(scenario: Scenario) -> list[str]:
    """Say what a policy that is told the mean arrival rate learns, if that rate changes."""
    profile = scenario.arrivals.profile if isinstance(scenario.arrivals, Arrivals) else None
    if profile is None or len(set(profile.rates)) == 1:
        return []
    return [Remark("knows the mean of an arrival rate that changes, later times included.")]


def crowding_caveats(scenario: Scenario) -> list[str]:
    """Say what an agent that weighs the requests still to come learns of a trace's future."""
    if not isinstance(scenario.arrivals, Trace):
        return []
    return [Remark("knows the mix of sizes, lifetimes and values in a trace, later rows included.")]
