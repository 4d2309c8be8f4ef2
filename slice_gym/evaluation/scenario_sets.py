"""The scenarios of a comparison: listed or labelled, pooled, and swept."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from slice_gym.errors import InputError, located
from slice_gym.evaluation.idle_settings import idle_changes, idle_sweep
from slice_gym.evaluation.sweeps import Sweep
from slice_gym.formats.scenarios import load_scenario
from slice_gym.limits import limited_list
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import RULES, Scenario
from slice_gym.policies.policy import Remark

_SECTIONS = {"network", "slices", "arrivals", "version", "format"}


def listed(what: str, values: Any) -> list[Any]:
    """Return one value, or several, as a list that is not empty."""
    entries = limited_list(what, values) if is_several(values) else [values]
    if not entries:
        raise InputError(f"{what} is empty. Give at least one.")
    return entries


def load_scenarios(
    given: Any, sweep: Sweep | None, notes: list[str]
) -> Iterator[tuple[Scenario, str | None]]:
    """Yield each scenario to run, with the label of the pool that it belongs to, if any.

    `notes` gains one for each setting that changes nothing, and what reading a trace assumed.
    """
    for label, sources in _labelled(given):
        pool = label if is_several(sources) else None
        with located("" if label is None else f"scenarios[{label!r}]: "):
            for number, source in enumerate(listed("the list", sources), 1):
                scenario = load_scenario(source)
                if label is not None:
                    name = label if pool is None else f"{label} #{number}"
                    scenario = replace(scenario, name=name)
                shown = pool or scenario.name
                if isinstance(scenario.arrivals, Trace):  # loading has already warned of these
                    trace_notes = (
                        note for note in scenario.notes if note not in scenario.network.notes
                    )
                    notes += map(Remark, trace_notes)
                if not (sweep and sweep.varies_scenarios):
                    notes += idle_changes(source, shown, [(source, scenario)])
                    yield scenario, pool
                    continue
                varied = sweep.scenarios(source, scenario)
                variants = list(zip(sweep.documents(source), varied, strict=True))
                notes += idle_changes(source, shown, variants)
                notes += idle_sweep(sweep.key, shown, varied)
                for index, each in enumerate(varied):
                    yield each, None if pool is None else sweep.name(pool, index)


def _labelled(given: Any) -> list[tuple[str | None, Any]]:
    if isinstance(given, Mapping) and given and not _is_document(given):
        return [(str(label), sources) for label, sources in given.items()]
    entries = listed("scenarios", given)
    if any(map(is_several, entries)):
        raise InputError("scenarios holds a list. To pool it, give it a label: {'label': [...]}.")
    return [(None, source) for source in entries]


def is_several(values: Any) -> bool:
    """Tell a list, or the like, from one value."""
    return isinstance(values, Iterable) and not isinstance(values, str | Mapping | os.PathLike)


def _is_document(mapping: Mapping[Any, Any]) -> bool:
    """Tell a scenario written as a dict from a dict of labels, one of which may be "base"."""
    folded = {str(key).casefold(): value for key, value in mapping.items()}
    if folded.keys() & _SECTIONS:
        return True
    others = [value for key, value in folded.items() if key not in ("base", "name")]
    if "base" in folded and any(isinstance(folded.get(name), int | float) for name in RULES):
        return True
    return "base" in folded and all(isinstance(v, Mapping) and not _is_document(v) for v in others)
