"""Driving an environment to the end of an episode."""

import numpy as np


def legal_action(space, mask, rng):
    """Draw an unmasked action, which is seldom a rejection."""
    sizes = getattr(space, "nvec", None)
    scores = rng.random(len(mask)) * mask
    scores[0] *= 0.3
    if sizes is None:
        return int(scores.argmax())
    return np.array([part.argmax() for part in np.split(scores, np.cumsum(sizes)[:-1])])


def rollout(env, seed=0):
    """Return every remaining step under seeded legal actions."""
    rng, steps = np.random.default_rng(seed), []
    while not steps or not steps[-1][2]:
        steps.append(env.step(legal_action(env.action_space, env.unwrapped.action_masks(), rng)))
    return steps


def play(policy, env, seed=0):
    """Play a policy through `env.step`, and return the return and the last info."""
    actor = policy.as_policy(env)
    observation, _ = env.reset(seed=seed)
    total, is_over = 0.0, False
    while not is_over:
        observation, reward, is_over, _, info = env.step(actor.predict(observation)[0])
        total += reward
    return total, info
