"""The rule for a column that is not read: it is ignored, unless it may change what a row means."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.tables import some_of
from slice_gym.formats.timed_tables.columns import ABSENT, Column, is_date
from slice_gym.formats.timed_tables.keys import as_key, how_to_skip
from slice_gym.formats.timed_tables.kinds import Interval, TableKind
from slice_gym.formats.units import column_key

_STATE = re.compile(r"(\w+ ?)?(state|status)( code| id)?")
_EVENT = re.compile(r"event ?(type|kind|code)?")
_TYPE = re.compile(
    r"type|kind|action|op|operation|availability"
    r"|(is ?)?(up|down|available|online|alive|failed|reachable|active|healthy|ok|operational)"
)
_ZONE = re.compile(r"tz|time ?zone|utc ?offset")
_ABOUT_AN_END = re.compile(r"life|dur|hold|depart|leav|stay|ttl|expir|delet|finish|\bend")
_FLAG = re.compile(r"[01]( 0)?|true|false|yes|no|[tfyn]")
_CODE = re.compile(rf"\d{{1,3}}( 0)?|[a-z]|{_FLAG.pattern}")
_MOST_STATES = 20  # a column with more values than this holds something else


def check_unused(
    unused: Mapping[str, list[str]],
    filtered: Mapping[str, list[str]],
    columns: Mapping[str, Column],
    kind: TableKind,
    waived: Collection[str],
) -> None:
    """Refuse a column that may change what a row means. The user wants no `waived` column.

    `filtered` has the columns that `where` names, with the cells of all rows.
    """
    settled = {*columns, *waived}
    if not settled.isdisjoint(kind.either):
        settled |= {*kind.either}
    few = {h: cells for h, cells in unused.items() if len(set(cells)) < _MOST_STATES}
    if interval := kind.interval:
        ends = [columns[name] for name in kind.either if name in columns]
        # Advice to keep some rows would turn a log of events into intervals with no end.
        for heading, cells in few.items() if ends or kind.either[0] not in settled else ():
            _refuse_events(heading, cells, ends, interval)
        if not any(end.first for end in ends) and (ends or kind.either[0] not in settled):
            for heading, cells in filtered.items():  # `where` may have left out the ends
                _refuse_events(heading, cells, [], interval)
        for heading, cells in few.items():
            _refuse_other_rows(heading, cells, interval)
    for heading, cells in few.items() if is_date(columns[kind.time].first) else ():
        if _ZONE.fullmatch(column_key(heading)) and len(_words(cells)) > 1:
            raise ScenarioError(
                f"has several time zones under {brief(heading)}. Write each after its time, as "
                f"in 08:00+01:00. If the times are all in one zone, {how_to_skip(heading)}."
            )
    absent = [
        name for name, column in kind.columns.items() if column.is_usual and name not in settled
    ]
    for heading in unused:
        _refuse_misnamed(heading, absent, kind)


def _words(cells: Sequence[str]) -> set[str]:
    return {column_key(cell) for cell in set(cells) if not ABSENT.fullmatch(cell)}


def _has(pattern: str, words: Collection[str]) -> bool:
    return any(re.search(rf"\b({pattern})", word) for word in words)


def _refuse_events(heading: str, cells: list[str], ends: list[Column], row: Interval) -> None:
    """Refuse a log with one row for each start, and another for its end."""
    key, words = column_key(heading), _words(cells)
    is_coded = (_STATE.fullmatch(key) or _TYPE.fullmatch(key)) and all(map(_CODE.fullmatch, words))
    has_no_ends = not any(end.first for end in ends)
    is_log = has_no_ends and len(words) > 1 and (_EVENT.fullmatch(key) or is_coded)
    remedy = f" Only if each row is a whole {row.noun} already, {how_to_skip(heading)}."
    is_marker = any(pattern.fullmatch(key) for pattern in (_STATE, _EVENT, _TYPE))
    if (is_marker or has_no_ends) and _has(row.starts, words) and _has(row.ends, words):
        rows = zip(cells, *(end.cells for end in ends), strict=True)
        endless = [cell for cell, *end_cells in rows if all(map(ABSENT.fullmatch, end_cells))]
        if _has(row.ends, _words(endless)):
            is_log, remedy = True, "" if is_marker else remedy
    if is_log:
        raise ScenarioError(
            f"looks like a log of events, by its column {brief(heading)}. Give one row for each "
            f"{row.noun}, with its start and its end.{remedy}"
        )


def _refuse_other_rows(heading: str, cells: list[str], row: Interval) -> None:
    """Refuse a table of which only some rows may be meant, as when a node is up and then down."""
    key, words = column_key(heading), _words(cells)
    is_state, is_event, is_type = (pattern.fullmatch(key) for pattern in (_STATE, _EVENT, _TYPE))
    others = {word for word in words if re.fullmatch(row.others, word)}
    is_mixed = bool(others) and _has(row.starts, words - others)
    if row.states is not None:
        is_mixed |= bool(others and (is_state or is_event or is_type))
        is_mixed |= len(words) > 1 and bool(
            (is_state and not all(_has(row.states, [word]) for word in words))
            or (is_event and all(map(_CODE.fullmatch, words)))
            or (is_type and all(map(_FLAG.fullmatch, words)))
        )
    if is_mixed:
        raise ScenarioError(
            f"has {some_of(list(dict.fromkeys(cells)))} under {brief(heading)}, so some rows may "
            f"be no {row.noun}. Keep those that are one with where: {{{as_key(heading)}: VALUE}}. "
            f"If all are, {how_to_skip(heading)}."
        )


def _refuse_misnamed(heading: str, absent: list[str], kind: TableKind) -> None:
    """Refuse a column that may say what an absent one would."""
    key = column_key(heading)
    close = get_close_matches(key, absent, 1, 0.8)
    if kind.interval and kind.either[0] in absent and _ABOUT_AN_END.search(key):
        close = list(kind.either)
    if close:
        choices = " or ".join(f"{{{name}: {heading[:60]!r}}}" for name in close)
        raise ScenarioError(
            f"has the unknown column {brief(heading)}. Did you mean "
            f"{' or '.join(map(repr, close))}? Say so with columns: {choices}. If not, "
            f"{how_to_skip(heading)}."
        )
