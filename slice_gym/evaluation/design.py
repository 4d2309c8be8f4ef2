"""What a comparison will run: scenarios, orders, policies and seeds, checked before it starts."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from slice_gym.errors import InputError, brief, check_whole, suggest
from slice_gym.evaluation.metrics import Metrics, checked_metrics
from slice_gym.evaluation.sweeps import Sweep
from slice_gym.evaluation.tasks import BOUND, Task
from slice_gym.formats.scenarios import load_scenario
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, reference_policy, resolve_policy
from slice_gym.policies.policy import Policy

_SEEDS_FOR_RANDOM_REQUESTS = 10
_USUAL_POLICIES = {"bnb": ("bnb", "bnb-3", "bfn"), "beam": ("beam", "bfn")}


@dataclass(frozen=True)
class Design:
    """`scenarios` has one entry per scenario and order."""

    scenarios: list[Scenario]
    policies: dict[str, Policy]
    seeds: list[int]
    reference: str | None
    bound: bool
    metrics: Metrics
    sweep: Sweep | None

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
    ) -> "Design":
        """Load and check the arguments of `compare`."""
        sweep, sources = (
            None if varied is None else Sweep.of(varied),
            _listed("scenarios", scenarios),
        )
        if sweep and sweep.varies_scenarios:
            loaded = [scenario for source in sources for scenario in sweep.scenarios(source)]
        else:
            loaded = list(map(load_scenario, sources))
        ordered = [
            load_scenario(scenario, order)
            for scenario in loaded
            for order in _listed("orders", orders)
        ]
        _refuse_repeats(
            "scenario and order", [(scenario.name, scenario.order) for scenario in ordered]
        )
        usual = reference_policy(*loaded)
        policies = _USUAL_POLICIES[usual] if policies is None else policies
        given = policies if isinstance(policies, Mapping) else _listed("policies", policies)
        named = _name_policies(given)
        if sweep and not sweep.varies_scenarios:
            made_from = given.values() if isinstance(given, Mapping) else given
            named = sweep.policies(named, dict(zip(named, made_from, strict=False)))
        if BOUND in named:
            raise InputError(f"{BOUND!r} is the label of the bound. Give the policy another.")
        if reference is not None and reference not in named:
            raise InputError(
                f"the reference {brief(reference)} is not among the policies. "
                f"{suggest(reference, named)}"
            )
        reference = reference or next((name for name in ("bnb", usual) if name in named), None)
        return cls(
            ordered, named, _seeds(seeds, loaded), reference, bound, checked_metrics(metrics), sweep
        )

    def tasks(self) -> list[Task]:
        """List every episode, in the order of the results."""
        entrants = {**self.policies, **({BOUND: None} if self.bound else {})}
        return [
            Task(scenario, label, policy, seed, self.metrics)
            for scenario in self.scenarios
            for label, policy in entrants.items()
            for seed in self.seeds
        ]


def _listed(what: str, values: Any) -> list[Any]:
    is_single = isinstance(values, str | Mapping | os.PathLike) or not isinstance(values, Iterable)
    listed = [values] if is_single else list(values)
    if not listed:
        raise InputError(f"{what} is empty. Give at least one.")
    return listed


def _refuse_repeats(what: str, values: list[Any]) -> None:
    seen = set()
    for value in values:
        if value in seen:
            raise InputError(
                f"the {what} {value!r} is given twice. Remove one, or give it another name."
            )
        seen.add(value)


def _name_policies(policies: Mapping[str, PolicyLike] | Any) -> dict[str, Policy]:
    if isinstance(policies, Mapping):
        return {
            str(name): resolve_policy(policies[name])
            for name in _listed("policies", list(policies))
        }
    named: dict[str, Policy] = {}
    for policy in map(resolve_policy, _listed("policies", policies)):
        label, copies = policy.name, 1
        while label in named:
            copies += 1
            label = f"{policy.name} #{copies}"
        named[label] = policy
    return named


def _seeds(seeds: Any, scenarios: list[Scenario]) -> list[int]:
    if seeds is None:
        seeds = (
            _SEEDS_FOR_RANDOM_REQUESTS if any(scenario.is_random for scenario in scenarios) else 1
        )
    if not isinstance(seeds, Iterable):
        check_whole("seeds", seeds, 1)
        seeds = range(seeds)
    listed = _listed("seeds", seeds)
    for seed in listed:
        check_whole("a seed", seed, 0)
    _refuse_repeats("seed", listed)
    return list(map(int, listed))
