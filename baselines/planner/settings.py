"""The planner's constants."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PlannerSettings:
    """A move re-embeds one request. Prices are in units of the least penalty for an overload.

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
        scarcity: The price of taking all that an account has free, while fitting at prices.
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
    scarcity: float = 0.1


@dataclass(frozen=True)
class PassSettings:
    """The constants of the passes through an episode in which slices leave.

    Attributes:
        share_of_moves: What the passes may spend. The rest improves the best of them.
        first_usable: The share of each pooled resource that the first pass plans to fill.
        tolerated_loss: The share of the chosen requests that should find no place. With more the
            next pass chooses fewer, and with fewer it chooses more.
        usable_step: How far that share moves, for each unit of loss beyond the tolerated one.
        price_step: How fast an account's price follows its load from pass to pass.
        patience: Moves spent on making room for one request.
        evictions: How many present slices are tried as the one to give way.
        negotiation: A pass makes many small moves, so each is cheaper and gentler.
    """

    share_of_moves: float = 0.9
    first_usable: float = 0.94
    tolerated_loss: float = 0.02
    usable_step: float = 1.0
    price_step: float = 3.0
    patience: int = 40
    evictions: int = 3
    negotiation: PlannerSettings = PlannerSettings(
        branches_per_vnf=4, hop_price=0.02, rise=0.03, bystander_percent=10
    )


SETTINGS, PASS_SETTINGS = PlannerSettings(), PassSettings()
