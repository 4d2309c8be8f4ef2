"""What a reader must know to trust a comparison. Each note stands under the tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from slice_gym.evaluation.design import Design
from slice_gym.evaluation.idle_settings import changes_nothing
from slice_gym.evaluation.samples import outcome_of
from slice_gym.evaluation.tasks import BOUND, Row, key_of, run_of
from slice_gym.policies.policy import Remark
from slice_gym.policies.running import caveats


def notes_before(design: Design) -> list[str]:
    """Return what is known before anything runs."""
    return list(dict.fromkeys([*design.notes, *_policies_notes(design)]))


def notes_after(design: Design, rows: Sequence[Row]) -> list[str]:
    """Return what only the results can tell."""
    return [
        *_flat_sweeps(design, rows),
        *_alike_runs(design, rows),
        *_loose_bounds(rows),
        *_missing_rows(rows),
    ]


def _policies_notes(design: Design) -> Iterator[str]:
    for label, runs in design.policies.items():
        for policy in runs.values():
            yield from caveats(policy, label, design.scenarios, design.seeds)


def _flat_sweeps(design: Design, rows: Sequence[Row]) -> Iterator[str]:
    if not (sweep := design.sweep):
        return
    # By what was swept, and then by episode: its outcome at each value.
    outcomes: dict[str, dict[object, list[object]]] = defaultdict(lambda: defaultdict(list))
    for row in (row for row in rows if "accepted" in row):
        scenario, order, policy, *run_and_seed = key_of(row)
        swept, other = (scenario, policy) if sweep.varies_scenarios else (policy, scenario)
        if swept in sweep.origins:
            pool = design.pools.get(swept, swept) if sweep.varies_scenarios else swept
            episode = sweep.origins[swept][0], other, order, *run_and_seed
            outcomes[sweep.origins[pool][0]][episode].append(outcome_of(row))
    for label, by_episode in outcomes.items():
        start, repeated = changes_nothing(sweep.key, label), by_episode.values()
        is_flat = all(len(set(each)) == 1 for each in repeated) and max(map(len, repeated)) > 1
        if is_flat and not any(note.startswith(start) for note in design.notes):
            yield (
                f"{start}every episode has the same result at each value. Try values further "
                "apart, or another key."
            )


def _alike_runs(design: Design, rows: Sequence[Row]) -> Iterator[str]:
    for label in design.with_runs:
        by_run: dict[int, list[object]] = defaultdict(list)
        for row in (row for row in rows if row["policy"] == label and "accepted" in row):
            by_run[run_of(row)].append(outcome_of(row))
        first, *others = by_run.values() or [[]]
        if (
            others
            and all(each == first for each in others)
            and any(s.is_random for s in design.scenarios)
        ):
            yield (
                f"all {len(by_run)} runs of {label} had the same results, and may be one agent. "
                "Check that training changed them, from different seeds."
            )


def _missing_rows(rows: Sequence[Row]) -> Iterator[str]:
    played = {(row["policy"], row["scenario"]) for row in rows if "error" not in row}
    for policy, scenario in dict.fromkeys((row["policy"], row["scenario"]) for row in rows):
        if (policy, scenario) not in played:
            yield Remark(f"{policy} failed in every episode of {scenario}.")


def _loose_bounds(rows: Sequence[Row]) -> Iterator[str]:
    bounds = (row for row in rows if row["policy"] == BOUND)
    stops = Counter((row["scenario"], row["status"]) for row in bounds if row.get("status"))
    for (scenario, status), count in stops.items():
        yield (
            f"the upper bound stopped early ({status}) in {count} episodes of {scenario}. It "
            "holds, but the gap may be overstated."
        )
