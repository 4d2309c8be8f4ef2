"""Declaring a rule: a scenario key that is one number, or a small section of numbers.

Sweeps, overrides, `inspect`, records and fingerprints all work from these declarations.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, is_dataclass
from typing import Any, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True)
class Rule:
    """The declaration of one key. `rule` says what its parts mean."""

    default: Any
    label: str | Mapping[str, str]
    line: str
    makes_live: bool

    @property
    def is_section(self) -> bool:
        """Whether it holds several numbers."""
        return is_dataclass(self.default)

    def written(self, value: Any) -> Any:
        """Return a value as files hold it: a number, or a dict of numbers."""
        return asdict(value) if self.is_section else value

    def describe(self, written: Any) -> str:
        """Return the line that `inspect` prints."""
        return self.line.format(**written) if self.is_section else self.line.format(written)


def rule(default: Value, *, label: str | Mapping[str, str], line: str, makes_live: bool) -> Value:
    """Declare a field of `Scenario` as a rule.

    Args:
        default: A number, or a frozen dataclass of numbers. It must leave episodes as they are.
        label: What the axis of a sweep calls it. A section has a label for each of its fields.
        line: What `inspect` prints, with `{}` for the number, or `{name}` for a section's field.
        makes_live: Whether a scenario with any other value is judged by profit.
    """
    declared = Rule(default, label, line, makes_live)
    return field(default=default, repr=False, metadata={"rule": declared})


def declared_rules(kind: Any) -> dict[str, Rule]:
    """Return a dataclass's rules, by name."""
    return {each.name: each.metadata["rule"] for each in fields(kind) if "rule" in each.metadata}


def by_path(name: str, written: Any) -> dict[str, Any]:
    """Return a rule's numbers, or its labels, under keys such as `penalties.drop`."""
    if isinstance(written, Mapping):
        return {f"{name}.{key}": value for key, value in written.items()}
    return {name: written}
