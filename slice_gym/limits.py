"""The largest inputs that load. Anything larger is refused before it costs time or memory."""

from collections.abc import Iterable
from itertools import islice
from typing import TypeVar

from slice_gym.errors import InputError, ScenarioError

T = TypeVar("T")

NODES = 10_000
LINKS = 100_000
RESOURCES = 16
SLICES = 1_000
VNFS = 32
VIRTUAL_LINKS = 500
CONFIGURATIONS = 720
REQUESTS = 1_000_000
OUTAGES = 1_000_000
EVICTIONS = 100
DRAWN_AMOUNTS = 100_000_000
# Over all the requests of an episode. One with very long lifetimes may draw more than is expected.
EXPECTED_METERINGS, METERINGS = 20_000_000, 50_000_000
LAST_METERING = 1e11
AMOUNT = 1e9
TIME = 1e15
NESTING = 32
SCENARIO_BYTES = 2 << 20
YAML_VALUES = 100_000
TOPOLOGY_BYTES = 16 << 20
DOT_BYTES = 256 << 10
SHEET_CELLS = 5_000_000
TRACE_BYTES = 64 << 20
RECORD_BYTES = 1 << 30
LIST_ENTRIES = 1_000_000


def check_count(what: str, count: int, limit: int) -> None:
    """Refuse more than `limit` of something."""
    if count > limit:
        raise ScenarioError(f"has {count:,} {what}, over the limit of {limit:,}. Use fewer.")


def limited_list(what: str, values: Iterable[T]) -> list[T]:
    """Return an argument as a list. It may be a vast range, or never end."""
    entries = list(islice(values, LIST_ENTRIES + 1))
    if len(entries) > LIST_ENTRIES:
        raise InputError(f"{what} has over {LIST_ENTRIES:,} entries. Give fewer.")
    return entries
