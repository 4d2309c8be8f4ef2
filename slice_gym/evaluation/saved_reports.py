"""Reading a comparison's folder, without running or changing anything."""

import json
import os
from pathlib import Path
from typing import Any

from slice_gym.errors import InputError
from slice_gym.evaluation.journal import Journal
from slice_gym.evaluation.report import HEADER, Report
from slice_gym.evaluation.report_from_rows import assemble
from slice_gym.evaluation.tasks import BOUND
from slice_gym.runs import stored_run, stored_settings


def load_report(folder: str | os.PathLike[str]) -> Report:
    """Return the episodes that `compare` saved, whether or not it finished.

    Args:
        folder: That comparison's `out`.
    """
    folder = Path(folder)
    if not (folder / "run.json").is_file():
        raise InputError(f"{folder} holds no run.json. Give a folder that compare wrote as `out`.")
    if "benchmark_version" in stored_settings(folder):
        raise InputError(
            f"{folder} is a benchmark's. Give the folder of one track inside it. For its whole "
            "table, call `benchmark` as before, with this `out`: no episode runs again."
        )
    stored_run(folder / "run.json", HEADER)
    entries = list(Journal(folder).entries())
    try:
        settings, failures, with_intervals = _last_finished(folder / "summary.json")
        scenarios = {(each["name"], each["order"]): each for each in settings["scenarios"]}
        # A run that was stopped may have saved more than its last summary lists.
        for (name, order, label, run, seed), row, fingerprints in entries:
            entry: dict[str, Any] = {
                "name": name,
                "order": order,
                "fingerprint": fingerprints["scenario"],
            }
            entry = scenarios.setdefault((name, order), entry)
            if "requests" in fingerprints:
                entry["random"] = fingerprints["requests"] == "random"
            if "run" in row:
                settings.setdefault("runs", {}).setdefault(label, {}).setdefault(str(run), "")
            if label == BOUND:
                settings["bound"] = True
            else:
                settings["policies"].setdefault(label, {})
            if "warm_up" in fingerprints:
                settings["warm_up"] = int(fingerprints["warm_up"])
            if seed not in settings["seeds"]:
                settings["seeds"].append(seed)
        settings["scenarios"] = list(scenarios.values())
        settings.setdefault("reference", "bnb" if "bnb" in settings["policies"] else None)
        rank = {seed: index for index, seed in enumerate(settings["seeds"])}
        rows = sorted((row for _, row, _ in entries), key=lambda row: rank[row["seed"]])
        for (_, _, label, run, _), _, _ in entries:  # a policy may have stood alone at first
            settings.get("runs", {}).get(label, {}).setdefault(str(run), "")
        random = {
            n for (n, _), each in scenarios.items() if each.get("random", n in with_intervals)
        }
        return assemble(settings, [*rows, *failures], random)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{folder} has a damaged summary.json or episodes.jsonl. Restore it. The episodes "
            "also load without summary.json."
        ) from None


def _last_finished(path: Path) -> tuple[dict[str, Any], list[Any], set[str]]:
    """Return a summary's settings and failures, and the scenarios that had intervals throughout."""
    if not path.exists():
        return {"scenarios": [], "policies": {}, "seeds": [], "bound": False}, [], set()
    stored = json.loads(path.read_bytes())
    names = {each["scenario"] for each in stored["summaries"]}
    fixed = {each["scenario"] for each in stored["summaries"] if each["hops"]["margin"] is None}
    return stored["settings"], stored["failures"], names - fixed
