"""Copying a policy, so that no episode sees what another left in it."""

import pickle
from contextlib import suppress
from copy import deepcopy

import cloudpickle

from slice_gym.policies.policy import Policy


def own_copy(policy: Policy) -> Policy:
    """Return a copy, or the policy itself if it holds a lock, an open file or the like."""
    with suppress(Exception):
        return deepcopy(policy)
    with suppress(
        Exception
    ):  # torch pickles, but will not deepcopy, a network that has just learnt
        copied: Policy = pickle.loads(cloudpickle.dumps(policy))
        return copied
    return policy
