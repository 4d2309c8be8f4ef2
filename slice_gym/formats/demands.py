"""A VNF's demands, as scenario files and episode records state them."""

from collections.abc import Iterable, Mapping

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.model.amounts import Range
from slice_gym.model.network import Network


def demand_vector(
    field: str, amounts: Mapping[str, float], network: Network, other_keys: Iterable[str] = ()
) -> tuple[float, ...]:
    """Order a VNF's demands as the network's resources. It may ask for nothing else."""
    for resource, amount in amounts.items():
        if resource not in network.resources and amount > 0:
            raise ScenarioError(
                f"{field} asks for {brief(resource)}, a resource that the network lacks. Add it "
                "under network.node, or set it to 0, or spell it the same in both places. "
                f"{suggest(resource, (*network.resources, *other_keys))}"
            )
    return tuple(amounts.get(resource, 0.0) for resource in network.resources)


def stated_amount(what: str, span: tuple[float, float]) -> float:
    """Return a number, or else a range. Equal ranges for the same `what` share their draw."""
    low, high = span
    if low == high:
        return low
    steps = int(high - low) if low.is_integer() and high.is_integer() else 0
    return Range(low, high, f"{what} from {low} to {high}", steps)
