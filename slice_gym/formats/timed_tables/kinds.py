"""How a kind of table describes its columns and its rows to the reader."""

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from slice_gym.formats.units import bare_name, column_key, split_name

AT = "( ?time| at| date)?"  # may follow the name of a moment, as in "created at"
GAP = r"(inter ?arrival|iat|gap)s?( time)?|time (between|since (last|prev))\w*( \w+)?"


class ColumnKind(NamedTuple):
    """The units that a column takes, and patterns for its name, best first.

    One with no pattern is read only if the user names it. A table with no header has the usual
    columns. A moment is a point in time, and so may be a date.
    """

    quantity: str | None
    names: tuple[str, ...]
    is_usual: bool = True
    is_moment: bool = False

    def find(self, headings: Sequence[str]) -> list[int]:
        """Return the columns with the best of its names, as it stands or else with a unit."""
        keys, bare = list(map(column_key, headings)), list(map(bare_name, headings))
        split = [split_name(self.quantity, key)[0] for key in keys] if self.quantity else keys
        for name, spellings in product(self.names, ([keys], [bare, split])):
            found = {
                i for spelt in spellings for i, key in enumerate(spelt) if re.fullmatch(name, key)
            }
            if found:
                return sorted(found)
        return []

    def called(self, heading: str) -> "ColumnKind":
        """Return the same kind, which goes by that name alone."""
        return self._replace(names=(column_key(heading),))


Kinds = Mapping[str, ColumnKind]


class Interval(NamedTuple):
    """A row that has a start and an end, and patterns for the words that give away other rows.

    Attributes:
        noun: What one row is, such as "outage".
        starts: How a log of events words the start of one.
        ends: How it words the end.
        others: A whole cell that marks its row as something else, such as "up".
        states: If a column of states may mark other rows, the states that are known not to.
    """

    noun: str
    starts: str
    ends: str
    others: str
    states: str | None = None


class TableKind(NamedTuple):
    """A kind of table.

    Attributes:
        columns: The columns that it may have. The first is its time, which it must have.
        either: Those that stand in for each other, best first, as an end and a duration do.
        interval: What a row is, if it has an end.
        other_times: Any advice on another way to give its time.
    """

    columns: Kinds
    either: tuple[str, ...] = ()
    interval: Interval | None = None
    other_times: str = ""

    @property
    def time(self) -> str:
        """The name of its column of times."""
        return next(iter(self.columns))
