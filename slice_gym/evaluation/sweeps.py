"""One value of the scenarios, or one option of a policy, varied across a comparison."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from slice_gym.errors import InputError, brief, located, suggest
from slice_gym.formats.scenarios import ScenarioLike, load_variant
from slice_gym.formats.scenarios.overriding import nested
from slice_gym.limits import limited_list
from slice_gym.model.scenario import RULES, Scenario
from slice_gym.policies.lookup import make_policy
from slice_gym.policies.policy import Policy

_SCENARIO_SECTIONS = ("network", "slices", "arrivals", "failures", "overbooking", *RULES)


@dataclass(frozen=True)
class Sweep:
    """`origins` maps each name that the sweep made to the name it came from, and its place."""

    key: str
    values: list[Any]
    origins: dict[str, tuple[str, int]] = field(default_factory=dict)

    @classmethod
    def of(cls, given: object) -> "Sweep":
        """Check the `sweep` of `compare`."""
        if not isinstance(given, Mapping) or len(given) != 1:
            raise InputError("sweep needs exactly one key, as in {'arrivals.rate': [0.5, 1, 2]}.")
        ((key, values),) = given.items()
        rule = RULES.get(str(key).casefold())
        if "." not in str(key) and (rule is None or rule.is_section):
            raise InputError(
                f"sweep names {brief(key)}. Start it with its section or its policy, as in "
                "arrivals.rate or bnb.beta."
            )
        is_list = isinstance(values, Iterable) and not isinstance(values, str)
        plain = limited_list(f"sweep: {key}", map(_plain, values)) if is_list else []
        is_plain = all(isinstance(each, str | int | float | None) for each in plain)
        if not (is_plain and 0 < len(plain) == len(set(plain))):
            raise InputError(f"sweep: {key} needs a list of distinct numbers or words. Give one.")
        return cls(str(key), plain)

    @property
    def varies_scenarios(self) -> bool:
        """Whether the key is a scenario's, and not a policy's."""
        return self.key.partition(".")[0].casefold() in _SCENARIO_SECTIONS

    def name(self, origin: str, index: int) -> str:
        """Return the name of a scenario, pool or policy at the index-th value, and remember it."""
        name = f"{origin} ({self.key.rpartition('.')[2]}={self.values[index]})"
        self.origins[name] = origin, index
        return name

    def documents(self, source: ScenarioLike) -> list[dict[str, Any]]:
        """Return a scenario as it would be written at each value."""
        return [{"base": source} | nested({self.key: value}) for value in self.values]

    def scenarios(self, source: ScenarioLike, origin: Scenario) -> list[Scenario]:
        """Return a scenario at each value. `origin` is the source as loaded."""
        varied = []
        for index, document in enumerate(self.documents(source)):
            with located(f"sweep: {self.key}={self.values[index]}: "):
                varied.append(
                    load_variant(document | {"name": self.name(origin.name, index)}, origin)
                )
        added = set(varied[0].network.resources) - set(origin.network.resources)
        for resource in added if self.key.casefold().startswith("network.node.") else ():
            raise InputError(
                f"sweep: {self.key} adds the resource {brief(resource)}, which no slice uses. "
                f"{suggest(resource, origin.network.resources)}"
            )
        return varied

    def policies(
        self, named: Mapping[str, dict[int, Policy]], given: Mapping[str, Mapping[int, Any]]
    ) -> dict[str, dict[int, Policy]]:
        """Replace the swept policy by one for each value. `given` has each run's source."""
        swept, _, option = self.key.rpartition(".")
        if swept in named and not all(
            isinstance(s, str | os.PathLike) for s in given[swept].values()
        ):
            raise InputError(
                f"sweep: {brief(swept)} is already made, so its options cannot change. Give it by "
                "name, as in 'bnb' or 'mine.py:MyPolicy'."
            )
        if swept not in named:
            raise InputError(
                f"sweep names {brief(swept)}, which is not one of {', '.join(_SCENARIO_SECTIONS)}, "
                f"nor a policy. The policies are {brief(', '.join(named))}."
            )
        varied = {}
        for label, runs in named.items():
            if label != swept:
                varied[label] = runs
            for index, value in enumerate(self.values if label == swept else ()):
                varied[self.name(label, index)] = {
                    run: make_policy(source, **{option: value})
                    for run, source in given[label].items()
                }
        return varied

    def settings(self) -> dict[str, Any]:
        """Return what a report keeps of it. JSON has no infinity, so values are text."""
        return {
            "key": self.key,
            "of": "scenario" if self.varies_scenarios else "policy",
            "values": list(map(str, self.values)),
            "origins": {name: list(origin) for name, origin in self.origins.items()},
        }


def _plain(value: Any) -> Any:
    """Return a Python value, without the rounding error that `linspace` would put in its name."""
    value = value.item() if isinstance(value, np.generic) else value
    return float(f"{value:.12g}") if isinstance(value, float) else value
