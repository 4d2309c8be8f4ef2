"""`slice-gym list`."""

from typing import Any

from slice_gym.benchmarking.tracks import SUITES, TRACKS
from slice_gym.cli.output import JsonFlag, print_json, say
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.scenarios.presets import PRESETS
from slice_gym.policies.lookup import POLICIES


def list_names(as_json: JsonFlag = False) -> None:
    """List what is built in. That is the scenarios, policies, slice presets and tracks."""
    names = {
        "scenarios": {name: _summary(file) for name, file in SCENARIOS.items()},
        "policies": {name: entry.summary for name, entry in POLICIES.items()},
        "presets": {name: ", ".join(preset["vnfs"]) for name, preset in PRESETS.items()},
        "tracks": {name: track.summary for name, track in TRACKS.items()},
        "tracks of v2": {name: track.summary for name, track in SUITES["v2"].tracks.items()},
    }
    if as_json:
        print_json(names)
        return
    for heading, entries in names.items():
        say(heading)
        for name, summary in entries.items():
            say(f"  {name:19} {summary}")


def _summary(file: dict[str, Any]) -> str:
    count, topology = file["arrivals"]["count"], file["network"]["topology"]
    slices = dict.fromkeys(kind.get("preset", name) for name, kind in file["slices"].items())
    live = " and ".join(key for key in ("failures", "evictions") if key in file)
    return f"{count} requests ({', '.join(slices)}) on {topology}" + f", with {live}" * bool(live)
