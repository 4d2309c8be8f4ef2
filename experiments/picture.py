"""The README's picture: BnB* in the middle of an episode."""

import argparse
from pathlib import Path
from typing import Any

import gymnasium as gym
from matplotlib.image import imsave

from slice_gym.baselines import BnBStar
from slice_gym.files import replacing

DECISIONS = 40


def main() -> None:
    """Play until a slice is accepted on a busy network, and save that frame."""
    options = argparse.ArgumentParser("python -m experiments.picture", description=__doc__)
    options.add_argument("--out", type=Path, default=Path("results/episode.png"))
    env = gym.make("FlexSlice-v0", scenario="dynamic-cost266", render_mode="rgb_array")
    policy, decided = BnBStar().as_policy(env), 0
    observation, info = env.reset(seed=0)
    while decided < DECISIONS or not info.get("accepted"):
        observation, _, _, _, info = env.step(policy.predict(observation)[0])
        decided += info["decided"]
    frame: Any = env.render()
    with replacing(options.parse_args().out) as buffer:
        imsave(buffer, frame, format="png")


if __name__ == "__main__":
    main()
