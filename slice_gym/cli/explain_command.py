"""`slice-gym explain`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from slice_gym.benchmarking.report import REFERENCE, RIVAL
from slice_gym.benchmarking.rival import reference_and_rival
from slice_gym.benchmarking.splits import frozen_slot_named
from slice_gym.cli.options import OrderOption, SeedOption, changed_scenario
from slice_gym.cli.output import POLICY_HELP, SetOption, complain
from slice_gym.errors import InputError, located
from slice_gym.explaining import explanation
from slice_gym.formats.documents import read_document
from slice_gym.formats.scenarios import load_episode
from slice_gym.model.episode import Episode
from slice_gym.policies.lookup import PolicyLike, holds_run, reference_policy, resolve_policy
from slice_gym.policies.running import run_episode


def explain(
    scenario: Annotated[str, Argument(metavar="SCENARIO", hidden=True)] = "dynamic-abilene",
    policies: Annotated[
        list[str] | None,
        Option("--policy", "-p", metavar="POLICY", help=f"{POLICY_HELP}. Give one, or two."),
    ] = None,
    order: OrderOption = "flexible",
    seed: SeedOption = 0,
    out: Annotated[Path | None, Option(metavar="FILE", help="Save the page here.")] = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Let --out replace a file.")] = False,
    settings: SetOption = None,
) -> None:
    """Say why a policy lost requests, and save a page to look through its episode.

    SCENARIO is a built-in name, a file, or a benchmark problem's name. Default: dynamic-abilene.
    On such a problem, `reference` and `rival` are policies too.
    Given an episode record, it explains that, against one policy if you name one.
    """
    if out is not None:
        explanation.check_page_path(out, overwrite)
    names, episodes = policies or [], _recorded(scenario)
    if len(names) + len(episodes) > 2:
        raise InputError("explain takes two policies at most, or a record and one. Drop a -p.")
    if episodes and (seed or settings or order != "flexible"):
        raise InputError(f"{scenario} is a finished episode. Drop --seed, --order and --set.")
    known = _benchmarks_rows(scenario)
    if known.keys() & names and (settings or order != "flexible"):
        raise InputError(
            f"the reference and the rival are those of {scenario} as it stands. Drop --set and "
            "--order, or name a policy such as bnb."
        )
    players = [resolve_policy(known.get(name, name)) for name in names]
    if episodes:
        loaded, seed = episodes[0].scenario, episodes[0].seed
    else:
        loaded = changed_scenario(scenario, settings, order)
    episodes += [run_episode(each, loaded, seed) for each in players]
    why = explanation.explain(*episodes or [run_episode(reference_policy(loaded), loaded, seed)])
    print(why, end="")
    if out is not None:
        why.save(out, overwrite)
    complain(
        f"Saved {out}. Open it in a browser." if out else "For a page too, add --out NAME.html."
    )


def _benchmarks_rows(problem: str) -> dict[str, PolicyLike]:
    """Return a benchmark problem's reference and rival by those names, unless a run has one."""
    if (slot := frozen_slot_named(problem)) is None:
        return {}
    suite, split, track, _ = slot
    rows = zip((REFERENCE, RIVAL), reference_and_rival(track, split, suite), strict=True)
    return {name: policy for name, policy in rows if not holds_run(name)}


def _recorded(source: str) -> list[Episode]:
    """Return the episode that a file holds, if it has decisions."""
    if not os.path.isfile(source):
        return []
    with located(f"{source}: "):
        document = read_document(Path(source), [])
    return [load_episode(source)] if {"embeddings", "decisions"} & set(document) else []
