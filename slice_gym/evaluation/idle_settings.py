"""Finding the settings, swept or set, that leave a scenario's problem as it was."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from slice_gym.errors import InputError
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.formats.scenarios.overriding import nested
from slice_gym.formats.schema import fold_keys
from slice_gym.model.arrivals import Arrivals
from slice_gym.model.scenario import Scenario

_STATED = "the topology states its own values. Set network.override=true to replace them."
# By the start of a key: why it may do nothing, and the remedy.
_REASONS = {
    "network.node.": _STATED,
    "network.link.": _STATED,
    "arrivals.rate": "no request ever leaves, so the load is the same at any rate. Set "
    "arrivals.mean_lifetime too, or vary arrivals.count.",
    "arrivals.mean_lifetime": "each slice has its own. Change slices.NAME.mean_lifetime instead.",
}


def idle_sweep(key: str, label: str, varied: Sequence[Scenario]) -> list[str]:
    """Return a note if every value of a sweep gives the same problem."""
    is_idle = len(varied) > 1 and len(set(map(_problem, varied))) == 1
    return [_note(key, label)] if is_idle else []


def idle_changes(
    source: ScenarioLike, label: str, variants: Sequence[tuple[ScenarioLike, Scenario]]
) -> list[str]:
    """Return a note for each value that `source` lays over its base, as `--set` does, in vain.

    `variants` are the forms in which it runs, each as written and as loaded. Another value is
    tried, since a value that merely equals the base's is no mistake.
    """
    if not isinstance(source, Mapping) or "base" not in fold_keys(source):
        return []
    return [
        _note(key, label)
        for key, value in _settings(source)
        if _reason(key)
        and all(_is_same_with(*each, key, 2 if value == 1 else 1) for each in variants)
    ]


def changes_nothing(key: str, label: str) -> str:
    """Return the start of every such note."""
    return f"{key} changes nothing in {label}: "


def _note(key: str, label: str) -> str:
    return changes_nothing(key, label) + (
        _reason(key) or "every value gives the same scenario. Vary another key."
    )


def _reason(key: str) -> str | None:
    return next((why for start, why in _REASONS.items() if key.casefold().startswith(start)), None)


def _settings(document: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in document.items():
        if isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", item) for inner, item in _settings(value))
        elif value is not None:
            yield str(key), value


def _is_same_with(source: ScenarioLike, loaded: Scenario, key: str, value: float) -> bool:
    before = logging.root.manager.disable
    logging.disable(logging.WARNING)  # its notes would be about a scenario that nobody asked for
    try:
        other = load_scenario({"base": source} | nested({key: value}), loaded.order)
    except InputError:
        return False
    finally:
        logging.disable(before)
    return _problem(other) == _problem(loaded)


def _problem(scenario: Scenario) -> str:
    """Digest a scenario, less what cannot matter to it."""
    arrivals = scenario.arrivals
    if isinstance(arrivals, Arrivals) and arrivals.rate is not None:
        if scenario.mean_lifetime is None and scenario.failures is None:
            arrivals = replace(arrivals, rate=1.0, profile=None)
        elif all(kind.mean_lifetime for kind in scenario.slices):
            arrivals = replace(arrivals, mean_lifetime=None)
    return replace(scenario, arrivals=arrivals).fingerprint
