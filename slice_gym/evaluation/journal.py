"""The episodes that a comparison has finished, saved one by one."""

import json
import os
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from slice_gym.env.adapters.env_agent import EnvAgent
from slice_gym.errors import InputError
from slice_gym.evaluation.fingerprints import fingerprint, is_outdated
from slice_gym.evaluation.tasks import BOUND, Key, Row, Task, key_of, perform, run_name
from slice_gym.files import writing
from slice_gym.runs import is_read_only

Fingerprints = Mapping[Key, Mapping[str, str]]
# In these releases, `env.np_random` gave an agent the numbers that had drawn the requests.
_SHARED_RNG = ("0.1.0", "0.2.0", "0.3.0")


class Journal:
    """One JSON line per episode, with the fingerprints of the scenario and policy that gave it."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "episodes.jsonl"

    def read(self, tasks: Mapping[Key, Task], wanted: Fingerprints) -> dict[Key, Row]:
        """Return the saved rows. Each must belong to this comparison, as it now is."""
        data = self._bytes()
        rows, unchecked, checked = {}, defaultdict(list), {(BOUND, 1)}
        earlier: dict[int, str] = {}

        def as_in_earlier_releases(policy: object) -> str:
            if id(policy) not in earlier:
                earlier[id(policy)] = fingerprint(policy, left_out=())
            return earlier[id(policy)]

        for key, row, stored in self._parse(data):
            self._check_belongs(key, stored, wanted)
            policy, digest = tasks[key].policy, str(stored.get("policy"))
            is_same = digest == wanted[key]["policy"]
            is_readable = not is_outdated(digest, wanted[key]["policy"])
            if is_readable and not is_same and digest != as_in_earlier_releases(policy):
                raise self._changed("policy", run_name(row["policy"], tasks[key].run))
            may_have_peeked = isinstance(policy, EnvAgent) and row.get("slice_gym") in _SHARED_RNG
            if may_have_peeked or not is_readable or _has_outdated_metrics(stored, wanted[key]):
                unchecked[key[2:4]].append(row)
            else:
                checked.add(key[2:4])
            rows[key] = row
        for run in unchecked.keys() - checked:
            self._check_by_replay(tasks, unchecked[run])
        if data and not data.endswith(b"\n") and not is_read_only(self._path.parent):
            os.truncate(self._path, data.rfind(b"\n") + 1)
        return rows

    def entries(self) -> Iterator[tuple[Key, Row, dict[str, str]]]:
        """Yield each saved row with its fingerprints. A kill may have cut the last line short."""
        return self._parse(self._bytes())

    def _parse(self, data: bytes) -> Iterator[tuple[Key, Row, dict[str, str]]]:
        for number, line in enumerate(data.split(b"\n")[:-1], 1):
            try:
                row = json.loads(line)
                key, stored = key_of(row), dict(row.pop("fingerprints"))
            except (ValueError, KeyError, TypeError, AttributeError):
                raise InputError(
                    f"{self._path}: line {number} is damaged. Delete that line to run it again."
                ) from None
            yield key, row, stored

    def _bytes(self) -> bytes:
        return self._path.read_bytes() if self._path.exists() else b""

    def _check_belongs(self, key: Key, stored: Mapping[str, str], wanted: Fingerprints) -> None:
        scenario, order, label, run, seed = key
        policy = run_name(label, run if run > 1 else None)
        if key not in wanted:
            raise InputError(
                f"{self._path.parent} holds results that this comparison would leave out: {policy} "
                f"on {scenario}, order {order}, seed {seed}. Include them, or choose another "
                "folder."
            )
        if stored.get("scenario") != wanted[key]["scenario"]:
            raise self._changed("scenario", scenario)
        if stored.get("warm_up") != wanted[key].get("warm_up"):
            raise InputError(
                f"{self._path.parent} holds results with a warm-up of {stored.get('warm_up', 0)}. "
                "Give the same to resume, or choose another folder."
            )
        is_same = stored.get("metrics") == wanted[key].get("metrics")
        if not is_same and not _has_outdated_metrics(stored, wanted[key]):
            raise InputError(
                f"{self._path.parent} holds results with other metrics. Give the same ones to "
                "resume, or choose another folder."
            )

    def _check_by_replay(self, tasks: Mapping[Key, Task], rows: list[Row]) -> None:
        """Play a policy's busiest episode again, where its fingerprint cannot vouch for it."""
        repeatable = [row for row in rows if row["status"] != "time_limit"]
        if repeatable:
            row = max(repeatable, key=lambda row: (row["requests"], -row["accepted"]))
            replayed = _outcome(perform([tasks[key_of(row)]])[0])
            if replayed == _outcome(row):
                return
            if replayed == _outcome(perform([tasks[key_of(row)]])[0]):
                raise InputError(
                    f"{self._path.parent} holds results that do not repeat. Either the policy "
                    f"{row['policy']} changed, a metric did, or this release corrects them. "
                    "Use another folder."
                )
        warnings.warn(
            f"{self._path.parent} is from an earlier release, and {rows[0]['policy']} does not "
            "repeat its episodes, so it resumes unchecked. If it has changed, use a new folder.",
            stacklevel=7,
        )

    def _changed(self, part: str, name: str) -> InputError:
        return InputError(
            f"{self._path.parent} holds results from before the {part} {name} changed. "
            "Restore it to resume, or choose another folder. A new release can change it too."
        )

    def append(self, row: Row, fingerprints: Mapping[str, str]) -> None:
        """Save a row."""
        if is_read_only(self._path.parent):
            raise PermissionError(
                f"{self._path.parent} is read-only, and lacks some episodes of {row['policy']}. "
                "Make it writable, or use a writable copy."
            )
        with writing(self._path), self._path.open("a", encoding="utf-8") as file:
            file.write(json.dumps(row | {"fingerprints": fingerprints}) + "\n")


def _has_outdated_metrics(stored: Mapping[str, str], wanted: Mapping[str, str]) -> bool:
    digests = stored.get("metrics", ""), wanted.get("metrics", "")
    return all(digests) and is_outdated(*digests)


def _outcome(row: Row) -> list[object]:
    amounts = {"": row.get("cost", 0)} | row.get("metrics", {})
    return [row.get("accepted"), row.get("hops"), {n: f"{x:.9g}" for n, x in amounts.items()}]
