"""The planner's constants."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PlannerSettings:
    """A move re-embeds one request. Prices are in units of the least fine for an overload.

    Attributes:
        first_patience: Moves spent on making room for a request. It doubles in each round.
        moves_between_pauses: How often the search looks at its clock.
        shortenings_per_request: The most moves spent on fewer hops, for each request.
        moves_per_shortening: Moves spent on making room for one shorter embedding.
        hop_price: The price of a hop while admitting.
        strict_hop_price: The same while shortening by force.
        arcs_per_link: Caps an embedding's hops, so that a plan has a fixed size.
        branches_per_vnf: The backtracking of one move. Its bounds let VNFs meet on one node,
            which misleads a shorter search on tiered networks.
        noise: The most that is added at random to an account's rate.
        rise: What an overloaded account's contention gains with each move.
        fade: The share that every account's contention loses with each move.
        bystander_percent: How often any slice moves, in place of one that causes an overload.
            Otherwise no place would ever be cleared for those elsewhere.
    """

    first_patience: int = 8
    moves_between_pauses: int = 200
    shortenings_per_request: int = 200
    moves_per_shortening: int = 30
    hop_price: float = 0.05
    strict_hop_price: float = 1.5
    arcs_per_link: int = 16
    branches_per_vnf: int = 30
    noise: float = 0.1
    rise: float = 0.1
    fade: float = 0.001
    bystander_percent: int = 30


SETTINGS = PlannerSettings()
