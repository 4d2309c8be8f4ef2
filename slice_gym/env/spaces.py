"""The options that settle an env's spaces, and which scenarios fit those spaces."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any, NamedTuple

import gymnasium as gym

from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import ActionMode
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.graph_layout import AnyLayout, GraphLayout
from slice_gym.errors import InputError, check_choice, check_flag
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.model.scenario import Scenario

OBSERVATIONS = ("flat", "dict", "graph")
_RECORD = "flexslice_options"


class SpaceOptions(NamedTuple):
    """Those options of `gym.make`."""

    action_mode: str = "vnf"
    observation: str = "flat"
    lookahead: bool = False
    evict: bool = False

    def checked(self) -> "SpaceOptions":
        """Return them in their plain form, or refuse them."""
        check_choice("action_mode", self.action_mode, MODES)
        check_choice("observation", self.observation, OBSERVATIONS)
        check_flag("lookahead", self.lookahead)
        check_flag("evict", self.evict)
        return self._replace(lookahead=bool(self.lookahead), evict=bool(self.evict))

    @property
    def takes_any_sizes(self) -> bool:
        """Whether one env can play a list of scenarios."""
        return self.observation == "graph"

    def layout(self, scenarios: Sequence[Scenario]) -> AnyLayout:
        """Return the observation's layout."""
        if self.observation == "graph":
            return GraphLayout.of(scenarios, self.lookahead, self.evict)
        return ObservationLayout.of(scenarios[0], self.lookahead, self.evict)

    def action_space(self, mode: ActionMode) -> gym.Space[Any]:
        """Return a new action space that records these options, as does any agent that saves it."""
        space = mode.space()
        setattr(space, _RECORD, self._asdict())
        return space

    @classmethod
    def recorded_in(cls, action_space: Any) -> "SpaceOptions | None":
        """Return what a space has recorded. A wrapper's own space, or an old one, has nothing."""
        record = getattr(action_space, _RECORD, None)
        return None if record is None else cls(**record)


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
    needed = options.layout([scenario])
    for name in (field.name for field in fields(layout)):
        if getattr(needed, name) != getattr(layout, name):
            raise InputError(
                f"{scenario.name} has other spaces than {before.name}: its {name} is "
                f"{getattr(needed, name)}, not {getattr(layout, name)}. Give it an env of its own, "
                "or use observation='graph', which takes any sizes."
            )
