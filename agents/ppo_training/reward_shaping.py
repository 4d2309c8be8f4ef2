"""The training reward: what a request is worth, less a charge for what it will occupy.

With a horizon of some ten requests, the critic cannot see most of what a long-lived slice
displaces. The charge stands in for that, in training only. docs/training.md has the formula.
"""

from collections.abc import Sequence

import numpy as np

from slice_gym.env.rewards import LinearReward
from slice_gym.model.episode import Episode

# The critic sees the nearest part of the displacement, so only this share is charged.
_CHARGED_SHARE = 0.7
# Static episodes are discounted less. Their returns are scaled to about those of dynamic ones.
_STATIC_RETURN = 20
# Among slices that leave, one that never does is charged for this many mean lifetimes.
_ENDLESS_STAY = 20


def training_reward(references: Sequence[Episode], reward: str = "acceptance") -> LinearReward:
    """Set the charge from the load that a reference policy carried.

    If only the most worthwhile requests were admitted, up to that same load, the last one
    admitted would break even. Nothing is charged where everything fits, or where nothing leaves.
    """
    carried, used = (sum(e.metrics[name] for e in references) for name in ("revenue", "cost"))
    requests = [request for episode in references for request in episode.requests]
    sizes, mean_value = (
        np.array([each.revenue for each in requests]),
        references[0].scenario.mean_value,
    )
    values = [
        max(each.value / mean_value, 1e-9) if reward == "profit" else 1.0 for each in requests
    ]
    ranking = np.argsort(sizes / values, kind="stable")
    sizes, per_value = sizes[ranking], (sizes / values)[ranking]
    mean_lifetime = references[0].scenario.mean_lifetime
    scale = 1.0 if mean_lifetime else _STATIC_RETURN / len(references[0].requests)
    left_out = per_value[np.cumsum(sizes) > carried * 1.001]
    share = _CHARGED_SHARE if mean_lifetime and left_out.size and carried else 0.0
    endless = _ENDLESS_STAY * (mean_lifetime or 0.0)
    if reward == "revenue":
        worth = scale / (float(sizes.mean()) or 1.0)
        charge = share and share * worth * carried / used
        return LinearReward(per_revenue=worth, per_cost=-charge, endless_lifetime=endless)
    charge = share and share / float(left_out[0])
    if reward == "profit":
        return LinearReward(
            per_profit=scale / mean_value, per_cost=-charge, endless_lifetime=endless
        )
    return LinearReward(per_acceptance=scale, per_cost=-charge, endless_lifetime=endless)
