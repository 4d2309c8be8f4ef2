"""What a comparison will run: scenarios, orders, policies and seeds, checked before it starts."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from slice_gym.errors import InputError, brief, check_whole, suggest
from slice_gym.evaluation.metrics import Metrics, checked_metrics
from slice_gym.evaluation.policy_sets import Runs, load_policies
from slice_gym.evaluation.scenario_sets import listed, load_scenarios
from slice_gym.evaluation.sweeps import Sweep
from slice_gym.evaluation.tasks import BOUND, Task
from slice_gym.formats.scenarios import load_scenario
from slice_gym.limits import LIST_ENTRIES
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import reference_policy
from slice_gym.policies.policy import Policy

_SEEDS_FOR_RANDOM_REQUESTS = 10
_USUAL_POLICIES = {"bnb": ("bnb", "bnb-3", "bfn"), "beam": ("beam", "bfn")}


@dataclass(frozen=True)
class Design:
    """`scenarios` has each scenario in each order, and `pools` the label of each that is pooled."""

    scenarios: list[Scenario]
    pools: dict[str, str]
    policies: dict[str, Runs]
    seeds: list[int]
    reference: str | None
    bound: bool
    metrics: Metrics
    sweep: Sweep | None
    warm_up: int
    notes: list[str]

    @classmethod
    def of(
        cls,
        policies: Any,
        scenarios: Any,
        orders: Any,
        seeds: Any,
        reference: str | None,
        bound: bool,
        metrics: object = None,
        varied: object = None,
        warm_up: int = 0,
    ) -> "Design":
        """Load and check the arguments of `compare`."""
        sweep = None if varied is None else Sweep.of(varied)
        notes: list[str] = []
        entries = list(load_scenarios(scenarios, sweep, notes))
        loaded = [scenario for scenario, _ in entries]
        pools = {scenario.name: pool for scenario, pool in entries if pool is not None}
        _check_warm_up(warm_up, loaded, bound)
        ordered = [
            load_scenario(scenario, order)
            for scenario in loaded
            for order in listed("orders", orders)
        ]
        _refuse_repeats(
            "scenario and order",
            [(scenario.name, scenario.order) for scenario in ordered],
            "Remove one, or label them in a dict, as in {'light': ..., 'heavy': ...}.",
        )
        usual = reference_policy(*loaded)
        named = load_policies(_USUAL_POLICIES[usual] if policies is None else policies, sweep)
        if BOUND in named:
            raise InputError(f"{BOUND!r} is the label of the bound. Give the policy another.")
        if reference is not None and reference not in named:
            raise InputError(
                f"the reference {brief(reference)} is not among the policies. "
                f"{suggest(reference, named)}"
            )
        return cls(
            scenarios=ordered,
            pools=pools,
            policies=named,
            seeds=_seeds(seeds, loaded),
            reference=reference or _default_reference(named, usual, sweep),
            bound=bound,
            metrics=checked_metrics(metrics),
            sweep=sweep,
            warm_up=int(warm_up),
            notes=notes,
        )

    @property
    def with_runs(self) -> dict[str, Runs]:
        """The policies whose episodes carry the number of their run."""
        return {label: runs for label, runs in self.policies.items() if set(runs) != {1}}

    def tasks(self) -> list[Task]:
        """List every episode, in the order of the results."""
        entrants: list[tuple[str, Policy | None, int | None]] = [
            (label, policy, run if label in self.with_runs else None)
            for label, runs in self.policies.items()
            for run, policy in runs.items()
        ]
        return [
            Task(scenario, label, policy, seed, self.metrics, self.warm_up, run)
            for scenario in self.scenarios
            for label, policy, run in entrants + [(BOUND, None, None)] * bool(self.bound)
            for seed in self.seeds
        ]


def _default_reference(named: Mapping[str, Runs], usual: str, sweep: Sweep | None) -> str | None:
    """Find bnb, or what stands in for it, under any label. If it is swept, its first value."""
    origins = sweep.origins if sweep and not sweep.varies_scenarios else {}
    names = [(label, label) for label in named]
    names += [(origin, label) for label, (origin, _) in origins.items()]
    names += [(policy.name, label) for label, runs in named.items() for policy in runs.values()]
    return next((label for each in ("bnb", usual) for name, label in names if name == each), None)


def _check_warm_up(warm_up: int, scenarios: list[Scenario], bound: bool) -> None:
    check_whole("warm_up", warm_up, 0)
    if warm_up and bound:
        raise InputError("the bound is for whole episodes. Leave out either it or the warm-up.")
    for scenario in (each for each in scenarios if each.arrivals.count <= warm_up):
        raise InputError(
            f"warm_up is {warm_up}, but {scenario.name} has only {scenario.arrivals.count} "
            "requests. Give fewer."
        )


def _refuse_repeats(what: str, values: list[Any], remedy: str = "Remove one.") -> None:
    seen = set()
    for value in values:
        if value in seen:
            raise InputError(f"the {what} {value!r} is given twice. {remedy}")
        seen.add(value)


def _seeds(seeds: Any, scenarios: list[Scenario]) -> list[int]:
    if seeds is None:
        seeds = (
            _SEEDS_FOR_RANDOM_REQUESTS if any(scenario.is_random for scenario in scenarios) else 1
        )
    if not isinstance(seeds, Iterable):
        check_whole("seeds", seeds, 1)
        if seeds > LIST_ENTRIES:
            raise InputError(
                f"seeds is a count, and {seeds:,} is over the limit of {LIST_ENTRIES:,}. Give "
                f"fewer, or for that one seed, seeds=[{seeds}]."
            )
        seeds = range(seeds)
    given = listed("seeds", seeds)
    for seed in given:
        check_whole("a seed", seed, 0)
    _refuse_repeats("seed", given)
    return list(map(int, given))
