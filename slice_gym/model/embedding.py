"""A decision to admit a request, and what it is worth."""

from dataclasses import dataclass
from operator import index

from slice_gym.errors import EmbeddingError

GAMMA = 0.999


@dataclass(frozen=True)
class Embedding:
    """Where a request runs: a node for each VNF, and a route for each virtual link.

    Attributes:
        configuration: An index into the request's `configurations`.
        nodes: The index of each VNF's node, in that configuration's `order`.
        routes: A route for each of that configuration's `links`. It lists every node from the
            link's source to its target, both included.
    """

    configuration: int
    nodes: tuple[int, ...]
    routes: tuple[tuple[int, ...], ...]

    def __post_init__(self) -> None:
        # Policies hand over lists and numpy integers; records and comparisons need plain tuples.
        try:
            vars(self).update(
                configuration=index(self.configuration),
                nodes=tuple(map(index, self.nodes)),
                routes=tuple([tuple(map(index, route)) for route in self.routes]),
            )
        except TypeError:
            raise EmbeddingError(
                "an embedding needs a configuration index, a list of node indices, and a list "
                "of node indices for each route. Use whole numbers throughout."
            ) from None

    @classmethod
    def unchecked(
        cls, configuration: int, nodes: tuple[int, ...], routes: tuple[tuple[int, ...], ...]
    ) -> "Embedding":
        """Make one from plain tuples of ints, without the time that converting them takes."""
        made = object.__new__(cls)
        vars(made).update(configuration=configuration, nodes=nodes, routes=routes)
        return made

    @property
    def hops(self) -> int:
        """The number of links crossed, summed over the routes."""
        return sum(map(len, self.routes)) - len(self.routes)


def revenue_to_cost(revenue: float, cost: float) -> float:
    """Return their ratio, or 0 where nothing was spent."""
    return revenue / cost if cost else 0.0


def objective(accepted: int, hops: int) -> float:
    """Return the paper's objective."""
    return round(GAMMA * accepted - (1 - GAMMA) * hops, 9)
