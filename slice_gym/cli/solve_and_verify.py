"""`slice-gym solve` and `slice-gym verify`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from slice_gym.cli.options import OrderOption, SeedOption, changed_scenario
from slice_gym.cli.output import POLICY_HELP, JsonFlag, SetOption, complain, print_json, say
from slice_gym.env.playback.animation import FRAMES, check_animation, save_animation
from slice_gym.errors import EmbeddingError
from slice_gym.evaluation.builtin_metrics import acceptance_by_slice
from slice_gym.files import refuse_existing
from slice_gym.formats.scenarios import load_episode
from slice_gym.model.decision import PROFIT_METRICS
from slice_gym.policies.lookup import reference_policy
from slice_gym.policies.running import run_episode


def solve(
    scenario: Annotated[str, Argument(metavar="SCENARIO", hidden=True)] = "abilene",
    policy: Annotated[
        str | None,
        Option("--policy", "-p", metavar="POLICY", help=f"{POLICY_HELP}. Default: bnb or beam."),
    ] = None,
    order: OrderOption = "flexible",
    seed: SeedOption = 0,
    out: Annotated[
        Path | None, Option(metavar="FILE", help="Save the episode record here.")
    ] = None,
    overwrite: Annotated[
        bool, Option("--overwrite", help="Let --out and --animation replace a file.")
    ] = False,
    settings: SetOption = None,
    as_json: JsonFlag = False,
    animation: Annotated[
        Path | None, Option(metavar="FILE", help="Save the episode as this GIF.")
    ] = None,
    frames: Annotated[
        int, Option(metavar="N", help="The most decisions that the GIF shows.")
    ] = FRAMES,
) -> None:
    """Run one policy for one episode. With --json, print the episode record.

    SCENARIO is a built-in name, a file or an episode record. Default: abilene.
    """
    if out is not None:
        refuse_existing(out, overwrite)
    if animation is not None:
        check_animation(animation, frames, overwrite)
    loaded = changed_scenario(scenario, settings, order)
    episode = run_episode(policy or reference_policy(loaded), loaded, seed)
    if as_json:
        print_json(episode.to_dict(), indent=None)
    else:
        offline = " (offline)" if episode.offline else ""
        say(f"{episode.policy}{offline} on {episode.scenario.name}, order {order}, seed {seed}")
        by_slice = acceptance_by_slice(episode, 0)
        for name, value in (episode.metrics | {"by slice": by_slice}).items():
            if value is not None and (loaded.is_live or name not in PROFIT_METRICS):
                say(f"  {name:17} {_shown(value)}")
    if out is not None:
        episode.save(out, overwrite)
    if animation is not None:
        save_animation(episode, animation, frames, overwrite)


def _shown(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{name} {_shown(item)}" for name, item in value.items())
    return f"{round(value, 4):.10g}" if isinstance(value, float) else str(value)


def verify(
    record: Annotated[Path, Argument(metavar="RECORD", hidden=True)],
    as_json: JsonFlag = False,
) -> None:
    """Check a record's decisions, counts, revenue, cost and profit. Exits 1 if any is wrong.

    RECORD is an episode record, as `solve --out` saves it.
    """
    episode = load_episode(record)
    try:
        measured = episode.verify()
    except EmbeddingError as error:
        complain(f"{record}: not valid: {error}")
        if as_json:
            print_json({"valid": False, "error": str(error)})
        raise typer.Exit(1) from None
    if as_json:
        print_json({"valid": True, **measured})
    else:
        live = f" {measured['dropped']} dropped, for a profit of {measured['profit']:.10g}."
        say(
            f"{record}: valid. {measured['accepted']} of {measured['requests']} accepted, in "
            f"{measured['hops']} hops." + live * episode.scenario.is_live
        )
