"""The keys that say how to read a table with times. They stand beside the key that names it."""

from collections.abc import Mapping
from datetime import date, time
from numbers import Real
from typing import Annotated, Any

from pydantic import BeforeValidator

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.schema import Name, NameMap, Section, validated

# Our name for each column with the file's, or ours alone in the order of a file with no header.
Named = Mapping[str, str | None] | list[str] | None


def _as_cell(value: object) -> str:
    if not isinstance(value, str | Real | date | time):
        raise ScenarioError(f"is {brief(value)}. Give text, a number or a date.")
    return str(value).strip()


def _as_cells(value: object) -> list[str]:
    return list(map(_as_cell, value if isinstance(value, list | tuple) else [value]))


class TableKeys(Section):
    """What every table with times takes."""

    columns: Any = None
    time_format: Name | None = None
    day_first: bool | None = None
    origin: Annotated[str, BeforeValidator(_as_cell)] | None = None
    where: dict[Name, Annotated[list[str], BeforeValidator(_as_cells)]] | None = None

    @property
    def named(self) -> Named:
        """`columns`, checked."""
        if isinstance(self.columns, list | tuple):
            return list(map(str, self.columns))
        return validated(_Columns, {"columns": self.columns}).columns

    @property
    def given(self) -> dict[str, Any]:
        """Those of these keys that have a value."""
        return {k: v for k, v in self if k in TableKeys.model_fields and v is not None}

    def refuse_without_file(self, within: str, *harmless: str) -> None:
        """Refuse a key that has no file to act on."""
        for key in (key for key in self.given if key not in harmless):
            raise ScenarioError(
                f"{within}.{key} only acts beside a trace, or a table in a file. Remove it."
            )


class _Columns(Section):
    columns: NameMap | None


def as_key(heading: str) -> str:
    """Return a heading as a key in YAML, for advice that can be pasted."""
    return heading if heading.isidentifier() else repr(heading[:60])


def how_to_skip(heading: str) -> str:
    """Return the advice on leaving a column unread."""
    return f"skip it with columns: {{{as_key(heading)}: null}}, or as ignore in a list of columns"
