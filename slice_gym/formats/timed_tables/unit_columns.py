"""The unit of a column: in its heading, in the user's name for it, or in a column of units."""

import re
from collections.abc import Mapping

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.timed_tables.columns import Column
from slice_gym.formats.timed_tables.keys import how_to_skip
from slice_gym.formats.units import (
    bare_name,
    column_key,
    heading_factor,
    seems_unit,
    unit_factor,
    unit_owner,
)

_MULTIPLE = re.compile(r"(per|[(\[/]) ?(?!1 ?[^\d.,])\d[\d.,]*[ _]?[^\W\d]+[)\]]?$")
_RATE = re.compile(r"^[qrt]p[smh]$|(/|\bper ) ?(\d|s\b|sec|min|h\b|hour|day)", re.I)


def column_factor(heading: str, name: str, quantity: str | None, is_named: bool) -> float | None:
    """Return the factor of a heading's unit. `is_named` says that the user chose the column."""
    if quantity is None or column_key(heading) == column_key(name):
        return None
    if quantity != "factor":
        if (factor := heading_factor(heading, quantity, name)) and _MULTIPLE.search(heading):
            raise ScenarioError(
                f"{brief(heading)} has a number in its unit. Convert its cells to a plain unit, "
                "and state that."
            )
        return factor
    # A price, a count or a scale is a plain number, whatever it is a number of.
    try:
        return heading_factor(heading, quantity, name)
    except ScenarioError:
        if is_named:
            return None
        raise ScenarioError(
            f"{brief(heading)} seems to have a unit. To read its numbers as they stand, name it "
            f"with columns: {{{name}: {heading[:60]!r}}}."
        ) from None


def apply_unit_columns(columns: Mapping[str, Column], unused: dict[str, list[str]]) -> None:
    """Write each row's unit after its number, and take those columns out of `unused`."""
    for heading in list(unused):
        if (owner := unit_owner(column_key(heading))) is None:
            continue
        # req/min is /min.
        units = [re.sub(r"^(1|req\w*|arrivals?) ?(?=/|per )", "", c) for c in unused[heading]]
        stated = set(units) - {""}
        if any(map(is_number, stated)):  # such as a count of cpu units
            continue
        numeric = [
            column for column in columns.values() if column.quantity and is_number(column.first)
        ]
        owners = [
            column
            for column in numeric
            if owner in (column_key(column.name), bare_name(column.heading))
        ]
        if not owners and owner:
            owners = [column for column in numeric if column.quantity == owner]
        elif not owners:  # a bare `unit` may as well be a department
            owners = [column for column in numeric if any(_fits(unit, column) for unit in stated)]
            owners = [column for column in owners if not column.factor] or owners
        has_units = any(seems_unit(unit) or _RATE.search(unit) for unit in stated)
        if owners:
            del unused[heading]
        elif has_units and not owner and not all(column.has_unit for column in numeric):
            raise ScenarioError(
                f"has units under {brief(heading)} that fit none of its columns. Write ones such "
                f"as min or /s. If they are of no column that is read, {how_to_skip(heading)}."
            )
        owners = [
            column
            for column in owners
            if any(unit_factor(column.quantity, unit) != (column.factor or 1) for unit in stated)
        ]
        if not owner and len({column.is_moment or column.name for column in owners}) > 1:
            raise ScenarioError(
                f"has units under {brief(heading)}, and several columns that they fit. Say whose "
                f"they are, by a heading such as '{owners[-1].name} unit', or 'time unit' for all "
                f"times. If they are none's, {how_to_skip(heading)}."
            )
        if any(column.is_moment for column in owners):  # a start and an end are on one clock
            owners += [column for column in numeric if column.is_moment and not column.factor]
        for column in owners:
            pairs = zip(column.cells, units, strict=True)
            column.cells = [type(c)(f"{c} {u}") if u and is_number(c) else c for c, u in pairs]


def _fits(unit: str, column: Column) -> bool:
    is_rate = bool(unit_factor("rate", unit))
    return column.quantity == "rate" if is_rate else bool(unit_factor(column.quantity, unit))
