"""What a fork and a shortlist cost, each timed in turns with its simplest rival."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial
from statistics import median

from sb3_contrib import MaskablePPO

from experiments.rollouts import vector_replay
from experiments.timing import seconds
from slice_gym import compare, load_scenario, run_episode
from slice_gym.agents import make_sb3_env
from slice_gym.baselines import BnBStar, make_policy
from slice_gym.env.single import FlexSliceEnv

SCENARIO, SEEDS, _STEPS = "dynamic-cost266", 20, 200


def row(work: str, timed: Callable[[], object], rival: Callable[[], object], repeats: int) -> None:
    """Print the median of one's time over the other's."""
    timed(), rival()
    pairs = [(seconds(timed), seconds(rival)) for _ in range(repeats)]
    taken, ratio = median(pair[0] for pair in pairs), median(a / b for a, b in pairs)
    print(f"| {work} | {1000 * taken:,.1f} | {ratio:.2f} |", flush=True)


def half_way(scenario: str) -> FlexSliceEnv:
    """Return an env in the middle of BnB*'s episode."""
    env = FlexSliceEnv(scenario)
    env.reset(seed=0)
    actor = BnBStar().as_policy(env)
    while env.request is not None and env.request.index < env.scenario.arrivals.count // 2:
        env.step(actor.predict()[0])
    return env


def shipped_agent(name: str) -> None:
    """Time `ppo-shortlist`. Its first episode on a scenario also measures what that can serve."""
    agent, repeats = make_policy("ppo-shortlist"), 9
    unmeasured = [load_scenario({"base": name}) for _ in range(1 + repeats)]
    for when, play in (
        ("an", partial(run_episode, agent, name)),
        ("the first", lambda: run_episode(agent, unmeasured.pop())),
    ):
        work = f"{when} episode of `ppo-shortlist` on {name}, against BnB\\*"
        row(work, play, partial(run_episode, "bnb", name), repeats)


def main() -> None:
    """Print each row as it comes."""
    print("| work | ms | over the rival's time |\n| --- | ---: | ---: |")
    for scenario in (SCENARIO, "live-cost266"):
        env = half_way(scenario)
        row(
            f"a fork of {scenario}, against `deepcopy`",
            partial(env.fork, 0),
            partial(deepcopy, env),
            51,
        )
    batches = [
        vector_replay(SCENARIO, 64, 1, _STEPS, action_mode=m) for m in ("shortlist", "admission")
    ]
    row(f"{_STEPS} steps of 64 shortlists, against the `admission` mode", batches[0], batches[1], 3)
    model = MaskablePPO(
        "MlpPolicy", make_sb3_env(SCENARIO, 1, action_mode="shortlist"), seed=100_000
    )
    scores = [partial(compare, [policy], SCENARIO, SEEDS) for policy in (model, "bnb")]
    row(f"scoring an `MlpPolicy` on {SEEDS} seeds, against BnB\\*", scores[0], scores[1], 1)
    for scenario in (SCENARIO, "cost266"):
        shipped_agent(scenario)


if __name__ == "__main__":
    main()
