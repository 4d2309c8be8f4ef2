"""An output folder that belongs to one run, which may stop and resume."""

import json
import os
import platform
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from slice_gym.errors import InputError, located
from slice_gym.files import write_json, writing
from slice_gym.formats.schema import check_version

_LIBRARIES = (
    "slice-gym",
    "gymnasium",
    "numpy",
    "numba",
    "highspy",
    "gurobipy",
    "topohub",
    "cmaes",
    "torch",
    "stable-baselines3",
    "sb3-contrib",
)


def library_versions() -> dict[str, str]:
    """Return the versions of what can affect a result."""
    versions = {"python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions


@contextmanager
def claim_folder(
    folder: Path,
    header: Mapping[str, Any],
    settings: Mapping[str, Any],
    implied: Mapping[str, Any] | None = None,
    growing: str | None = None,
) -> Iterator[None]:
    """Hold a folder that is new, or that a run with the same settings left.

    `header` has the run's `format` and `version`. `run.json` records both, and the settings.
    `implied` has the settings that older versions left out. The one named by `growing` may rise.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the output.")
    manifest = folder / "run.json"
    if not manifest.exists() and any(not path.name.startswith(".") for path in folder.glob("*")):
        raise InputError(f"{folder} already holds other files. Choose a new or empty folder.")
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise InputError(
            f"{folder} is in use by another run. Wait for it, or choose another folder."
        ) from None
    try:
        before = stored_run(manifest, header) if manifest.exists() else None
        if before is not None:
            _check_same_run(folder, {**(implied or {}), **before}, settings, growing)
        if before is None or (growing and before[growing] != settings[growing]):
            write_json(manifest, {**header, "settings": settings, "versions": library_versions()})
        for leftover in folder.rglob(".partial-*"):
            leftover.unlink()
        yield
    finally:
        lock.release()


@contextmanager
def open_folder(
    folder: Path, header: Mapping[str, Any], settings: Mapping[str, Any]
) -> Iterator[None]:
    """Claim a folder. A read-only one cannot be locked, and is only checked."""
    if is_read_only(folder):
        _check_same_run(folder, stored_run(folder / "run.json", header), settings, None)
        yield
    else:
        with claim_folder(folder, header, settings):
            yield


def is_read_only(folder: Path) -> bool:
    """Say whether a folder holds a run that this user may not change."""
    manifest = folder / "run.json"
    return manifest.exists() and not all(os.access(each, os.W_OK) for each in (folder, manifest))


def stored_settings(folder: Path) -> dict[str, Any]:
    """Return the settings of the run in a folder, or nothing. `claim_folder` does the checking."""
    try:
        return dict(json.loads((folder / "run.json").read_bytes())["settings"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def stored_run(manifest: Path, header: Mapping[str, Any]) -> dict[str, Any]:
    """Return the settings in a `run.json`, having checked its format and version."""
    try:
        stored = json.loads(manifest.read_bytes())
        is_same_kind = isinstance(stored, dict) and stored.get("format") == header["format"]
        before = dict(stored["settings"]) if is_same_kind else {}
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{manifest} is damaged. Restore it, or choose another folder.") from None
    if not is_same_kind:
        raise InputError(f"{manifest} is not from a run of this kind. Choose another folder.")
    with located(f"{manifest}: "):
        check_version(stored, header["version"])
    return before


def _check_same_run(
    folder: Path, before: Mapping[str, Any], settings: Mapping[str, Any], growing: str | None
) -> None:
    for key, value in json.loads(json.dumps(settings)).items():
        old = before.get(key)
        if old != value and not (key == growing and isinstance(old, int) and old < value):
            raise InputError(
                f"{folder} holds a run with other settings: {key} was {old}, and is {value} now. "
                "Restore it to resume, or choose another folder."
            )
