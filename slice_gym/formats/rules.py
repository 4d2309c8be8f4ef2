"""How files write the rules that `Scenario` declares."""

from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from slice_gym.formats.schema import Amount, Section, Whole
from slice_gym.model.scenario import RULES


class PenaltiesSection(Section):
    """What a drop and a move cost."""

    drop: Amount = 0.0
    move: Amount = 0.0


class RuleKeys(Section):
    """An entry for each of `RULES`, in the form `Type | None = None`."""

    evictions: Whole | None = None
    penalties: PenaltiesSection | None = None
    stream: Whole | None = None


def given_rules(keys: BaseModel) -> dict[str, Any]:
    """Return the rules that a file gives, as fields of `Scenario`. A null gives the default."""
    values = {}
    for name in RULES.keys() & keys.model_fields_set:
        value, default = getattr(keys, name), RULES[name].default
        if isinstance(value, BaseModel):
            value = replace(default, **{key: getattr(value, key) for key in value.model_fields_set})
        values[name] = default if value is None else value
    return values
