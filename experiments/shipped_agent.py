"""Train the shipped `ppo`. Copy its agent.safetensors to agents/ppo.safetensors afterwards."""

from pathlib import Path

from experiments.output import parser
from experiments.prices import STATIC, fit
from experiments.variations import hidden, light, with_endless
from slice_gym import Scenario, load_scenario
from slice_gym.agents import train

PLACING_ONLY = ":admission=false"


def lessons() -> list[tuple[Scenario, Scenario, str]]:
    """Return each scenario, the one that its teacher's prices are fitted on, and their options."""
    cost266, fat_tree = load_scenario("dynamic-cost266"), load_scenario("dynamic-fat-tree-6")
    own = [*map(load_scenario, ("dynamic-abilene", "edge-latency", *STATIC)), cost266, fat_tree]
    own += [hidden(cost266.name), hidden(fat_tree.name)]
    return [
        *((scenario, scenario, "") for scenario in own),
        (light(cost266.name), hidden(cost266.name), PLACING_ONLY),
        (light(fat_tree.name), hidden(fat_tree.name), PLACING_ONLY),
        (light("dynamic-abilene"), hidden(cost266.name), PLACING_ONLY),
        (with_endless(cost266.name), cost266, ""),
    ]


def main() -> None:
    """Fit the teachers, or find them fitted, and then train or resume."""
    options = parser("shipped_agent", __doc__)
    options.add_argument("--teachers", type=Path, default=Path("results/prices"))
    options.add_argument("--steps", type=int, default=1_500_000)
    arguments = options.parse_args()
    scenarios = [scenario for scenario, _, _ in lessons()]
    teachers = [f"{fit(home, arguments.teachers)}{option}" for _, home, option in lessons()]
    train(
        scenarios,
        arguments.out,
        arguments.steps,
        num_envs=32,
        teacher=teachers,
        lookahead=True,
        evaluations=3,
        progress=lambda _done, _steps, evaluation: print(evaluation) if evaluation else None,
    )


if __name__ == "__main__":
    main()
