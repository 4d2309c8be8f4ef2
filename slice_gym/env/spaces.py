"""The options that settle an env's spaces, and which scenarios fit those spaces."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

import gymnasium as gym

from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import ActionMode
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.graph_layout import AnyLayout, GraphLayout
from slice_gym.env.offers import members_of
from slice_gym.errors import InputError, check_choice, check_flag
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy

OBSERVATIONS = ("flat", "dict", "graph", "compact")
_RECORD, _PLACERS = "flexslice_options", "flexslice_placers"


class SpaceOptions(NamedTuple):
    """Those options of `gym.make`."""

    action_mode: str = "vnf"
    observation: str | None = None
    lookahead: bool = False
    evict: bool = False
    commitments: bool = False
    traffic: bool | None = None

    def checked(self) -> "SpaceOptions":
        """Return them in their plain form, with the mode's own observation; or refuse them."""
        check_choice("action_mode", self.action_mode, MODES)
        has_entries, flags = MODES[self.action_mode].has_entries, self._fields[2:-1]
        observation = self.observation
        observation = ("compact" if has_entries else "flat") if observation is None else observation
        check_choice("observation", observation, OBSERVATIONS)
        for name in flags:
            check_flag(name, getattr(self, name))
        if self.traffic is not None:
            check_flag("traffic", self.traffic)
        if observation == "compact" and not has_entries:
            raise InputError(
                "the compact observation describes a shortlist. Set action_mode='shortlist'."
            )
        if observation == "compact" and self.lookahead:
            raise InputError(
                "the look-ahead has a row for each node, and the compact observation has none. "
                "Leave it out, or use observation='graph'."
            )
        if self.evict and has_entries:
            raise InputError(
                "a shortlist has its own entry with an eviction, where the scenario allows one. "
                "Leave out evict=True."
            )
        plain: dict[str, Any] = {name: bool(getattr(self, name)) for name in flags}
        return self._replace(observation=observation, **plain)

    @property
    def takes_any_sizes(self) -> bool:
        """Whether one env can play a list of scenarios."""
        return self.observation in ("graph", "compact")

    def layout(self, scenarios: Sequence[Scenario], places: int) -> AnyLayout:
        """Return the observation's layout, for a shortlist with that many places."""
        is_metered = any(each.overbooking for each in scenarios)
        traffic = is_metered if self.traffic is None else bool(self.traffic)
        if self.observation == "compact":
            return ObservationLayout((), 0, 0, 0, 0, entry_count=places, has_traffic=traffic)
        layout: AnyLayout = ObservationLayout.of(scenarios[0], self.lookahead, self.evict)
        if self.observation == "graph":
            layout = GraphLayout.of(scenarios, self.lookahead, self.evict)
        return replace(
            layout, has_commitments=self.commitments, entry_count=places, has_traffic=traffic
        )

    def action_space(self, mode: ActionMode, placer: Policy | None) -> gym.Space[Any]:
        """Return a new action space that records these options, as does any agent that saves it."""
        space = mode.space()
        setattr(space, _RECORD, self._asdict() | {"traffic": bool(self.traffic)})
        if mode.has_entries and placer is not None:
            setattr(space, _PLACERS, [each.name for each in members_of(placer)])
        return space

    @classmethod
    def recorded_in(cls, action_space: Any) -> "SpaceOptions | None":
        """Return what a space has recorded. A wrapper's own space, or an old one, has nothing."""
        record = getattr(action_space, _RECORD, None)
        return None if record is None else cls(**{"traffic": False} | record)


def recorded_placers(action_space: Any) -> list[str]:
    """Return the names of the placers behind a space's actions, if they are a user's shortlist."""
    return list(getattr(action_space, _PLACERS, ()))


class Problems(tuple[Scenario, ...]):
    """The scenarios that an env draws from. They never change, so its copies share them."""

    __slots__ = ()

    def __deepcopy__(self, memo: Any) -> "Problems":
        return self


def listed_scenarios(scenarios: Any) -> list[ScenarioLike]:
    """Return one scenario, or several, as a list."""
    listed = list(scenarios) if isinstance(scenarios, list | tuple) else [scenarios]
    if not listed:
        raise InputError("scenario is an empty list. Give at least one.")
    return listed


def check_same_spaces(
    scenario: Scenario, before: Scenario, options: SpaceOptions, layout: AnyLayout
) -> None:
    """Refuse a scenario that does not fit the layout which an env made for another."""
    if isinstance(layout, GraphLayout):
        if not layout.holds(scenario):
            raise InputError(
                f"{scenario.name} is larger than this env's spaces. Make the env with a list of "
                "scenarios that includes it."
            )
        return
    needed = options.layout([scenario], layout.entry_count)
    for name in (field.name for field in fields(layout)):
        if getattr(needed, name) != getattr(layout, name):
            raise InputError(
                f"{scenario.name} has other spaces than {before.name}: its {name} is "
                f"{getattr(needed, name)}, not {getattr(layout, name)}. Give it an env of its own, "
                "or use observation='graph', which takes any sizes."
            )
