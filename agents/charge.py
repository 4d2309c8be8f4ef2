"""The training reward: one per acceptance, less a charge for what the slice will occupy.

With a horizon of some ten requests, the critic cannot see most of what a long-lived slice
displaces. The charge stands in for that, in training only.
"""

from collections.abc import Sequence

import numpy as np

from slice_gym.env.rewards import LinearReward
from slice_gym.model.episode import Episode

# The critic sees the nearest part of the displacement, so only this share is charged.
_CHARGED_SHARE = 0.7
# Static episodes are discounted less. Their returns are scaled to about those of dynamic ones.
_STATIC_RETURN = 20


def training_reward(references: Sequence[Episode]) -> LinearReward:
    """Set the charge from the load that a reference policy carried.

    If only the smallest requests were admitted, up to that same load, the last one admitted
    would break even. Nothing is charged where everything fits, or where nothing leaves.
    """
    carried = sum(episode.metrics["revenue"] for episode in references)
    if references[0].scenario.mean_lifetime is None:
        return LinearReward(per_acceptance=_STATIC_RETURN / len(references[0].requests))
    sizes = np.sort([request.revenue for episode in references for request in episode.requests])
    left_out = sizes[np.cumsum(sizes) > carried * 1.001]
    charge = _CHARGED_SHARE / left_out[0] if left_out.size and carried else 0.0
    return LinearReward(per_acceptance=1.0, per_cost=-float(charge))
