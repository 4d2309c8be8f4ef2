"""Acceptance and time against beta, and acceptance against load."""

from experiments.output import parser, run

BETAS = (1, 2, 3, 5, 10, 20, 50, float("inf"))
BETA_SCENARIOS = ("cost266", "fat-tree-6", "dynamic-cost266")
# At rate 1, the mean lifetime is the number of slices offered at once.
LOADS = (20, 30, 40, 60, 80, 120)
LOAD_POLICIES = ("bnb", "bfn", "threshold", "priced", "ppo")


def main() -> None:
    """Run the study. Each part's folder has its curves."""
    options = parser("sweeps", __doc__)
    options.add_argument("--seeds", type=int, default=5)
    arguments = options.parse_args()
    for part, policies, scenarios, sweep in (
        ("beta", ["bnb"], BETA_SCENARIOS, {"bnb.beta": BETAS}),
        ("load", LOAD_POLICIES, "dynamic-cost266", {"arrivals.mean_lifetime": LOADS}),
    ):
        report = run(arguments, part, policies, scenarios, arguments.seeds, sweep=sweep)
        print(report.to_markdown("acceptance"))


if __name__ == "__main__":
    main()
