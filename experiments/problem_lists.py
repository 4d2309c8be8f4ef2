"""The speed of a batch of mixed networks, and what a long list of problems costs to start."""

import tracemalloc
from functools import partial

import gymnasium as gym

from experiments.rollouts import vector_replay
from experiments.timing import in_cartpole_steps, seconds
from slice_gym import problems

# So many steps are about two episodes, so resets count as often as they do in training.
_ENVS, _STEPS, _MOST_NODES, _COUNTS = 64, 4_500, 40, (100, 1_000)


def start(count: int) -> None:
    """Draw that many problems, and reset a batch on them."""
    listed = problems("all", "train", count)
    gym.make_vec("FlexSlice-v0", _ENVS, scenario=listed, observation="graph").reset(seed=0)


def main() -> None:
    """Print each row as it comes."""
    print(
        "| track | problems | look-ahead | steps/s | × CartPole |\n"
        "| --- | ---: | --- | ---: | ---: |"
    )
    for track, lookahead in (("known", False), ("all", False), ("known", True)):
        small = [
            p for p in problems(track, "train", _COUNTS[0]) if len(p.network.nodes) <= _MOST_NODES
        ]
        replay = vector_replay(small, _ENVS, 1, _STEPS, observation="graph", lookahead=lookahead)
        taken, cost = in_cartpole_steps(replay, 2 if lookahead else 7)
        speed = f"{_ENVS * _STEPS / taken:,.0f} | {_ENVS * _STEPS / cost:.1f}"
        print(f"| {track} | {len(small)} | {'yes' if lookahead else 'no'} | {speed} |", flush=True)
    print("\n| problems | seconds to start | peak, MB |\n| ---: | ---: | ---: |")
    for count in _COUNTS:
        taken = seconds(partial(start, count))
        tracemalloc.start()
        start(count)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(f"| {count:,} | {taken:.1f} | {peak:.1f} |", flush=True)


if __name__ == "__main__":
    main()
