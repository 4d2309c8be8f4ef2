"""The one place where a name becomes a policy. Imports are lazy, to keep them one-way."""

import importlib
import inspect
import logging
import os
import re
from copy import copy
from functools import singledispatch
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, cast

from slice_gym.errors import PolicyError, brief, suggest
from slice_gym.formats.settings import parse_settings
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Slice
from slice_gym.policies.policy import Policy
from slice_gym.policies.users_code import import_reference, is_code_reference

# A Policy, a name, the path of a saved agent, a Stable-Baselines3 model, or a function.
PolicyLike: TypeAlias = Any


class Entry(NamedTuple):
    """Where a named policy lives, and what `slice-gym list` says of it."""

    module: str
    factory: str
    summary: str


POLICIES = {
    name: Entry(f"baselines.{module}", factory, summary)
    for name, module, factory, summary in (
        ("bnb", "search.bnb", "BnBStar", "BnB*, the paper's search; bnb-N sets beta to N"),
        ("bfn", "greedy.bfn", "BFN", "best-fit neighbour, the paper's greedy heuristic"),
        ("random", "greedy.random_policy", "RandomPolicy", "a random order and random legal nodes"),
        ("priced", "search.priced", "Priced", "congestion prices, with admission control"),
        ("threshold", "threshold", "Threshold", "refuses large, long-lived slices, then bnb"),
        ("reconfigure", "reconfigure", "Reconfigure", "bnb, with few moves and with evictions"),
        ("overbook", "overbook", "Overbook", "bnb, up to a fitted ratio of overbooking"),
        ("forecast", "forecast", "Forecast", "avoids the fines that it expects from overbooking"),
        ("beam", "search.beam", "Beam", "a beam search, for slices of any size and shape"),
        ("grc", "greedy.rankers", "GRC", "ranks nodes by global resource capacity"),
        ("nrm", "greedy.rankers", "NRM", "ranks nodes by CPU times bandwidth"),
        ("rw", "greedy.rankers", "RW", "ranks nodes by a random walk"),
        ("pl", "greedy.rankers", "PL", "as nrm, but near the nodes already used"),
        ("ilp-online", "ilp.online", "OnlineILP", "the fewest hops for each request"),
        ("planner", "planner.policy", "Planner", "offline: a fast search over the episode"),
        ("ilp", "ilp.offline", "ILP", "offline: the integer program, with a proven bound"),
    )
}
POLICIES["ppo"] = Entry(
    "agents.shipped", "ShippedAgent", "the shipped agent (needs the agents extra)"
)
POLICIES["prices"] = Entry(
    "agents.prices.policy", "ShippedPrices", "shipped prices, fitted for any problem"
)
POLICIES["gnn"] = Entry(
    "agents.shipped", "ShippedGNN", "a shipped graph neural network (needs the agents extra)"
)
POLICIES["ppo-shortlist"] = Entry(
    "agents.shortlist_agent", "ShippedShortlist", "a shipped agent for any problem, by RL alone"
)
# These names came later, and a user's run may already have had one.
_LATER_NAMES = ("reconfigure", "prices", "gnn", "overbook", "forecast", "ppo-shortlist")
_RUN_FILES = ("prices.json", "agent.safetensors", "run-1")


def is_built_in(name: str) -> bool:
    """Say whether a name means one of `POLICIES`, and not a user's run in the working folder."""
    return name in POLICIES and not (name in _LATER_NAMES and holds_run(name))


def holds_run(folder: str) -> bool:
    """Say whether a folder has a trained agent, or several runs."""
    return any(Path(folder, file).exists() for file in _RUN_FILES)


def reference_policy(*scenarios: Scenario) -> str:
    """Name the default reference and placer: `bnb`, or `beam` where exact BnB* is out of reach."""
    return "beam" if needs_beam(*(kind for each in scenarios for kind in each.slices)) else "bnb"


def needs_beam(*slices: Slice | Request) -> bool:
    """Say whether any has too many placements for a depth-first search."""
    return any(option.is_large_graph for each in slices for option in each.configurations)


def make_policy(name: str | os.PathLike[str], **options: Any) -> Policy:
    """Make a policy.

    Args:
        name: A built-in name, a saved agent's path, `file.py:Name` or `module:Name`. Options may
            follow a colon, as in `bnb:beta=3,rho2=0.5`. That text is then its label.
        **options: The policy's own arguments.
    """
    name = os.fspath(name)
    if (written := re.fullmatch(r"(.+?):(\w+=.*)", name)) and not os.path.exists(name):
        labelled = make_policy(written[1], **parse_settings(written[2].split(",")) | options)
        labelled.name = name
        return labelled
    if limited := re.fullmatch(r"bnb-(\d{1,9})", name):
        return make_policy("bnb", **{"beta": int(limited[1])} | options)
    if name in POLICIES and not is_built_in(name):
        logging.getLogger("slice_gym").warning(
            "%s means your run's folder of that name. Rename it to get the built-in policy.", name
        )
    if is_built_in(name):
        factory = load(POLICIES[name].module, POLICIES[name].factory)
        arguments: tuple[Path, ...] = ()
    elif name.endswith(".py"):
        raise PolicyError(f"{name}: which policy in this file? Name it, as in {name}:MyPolicy.")
    elif (Path(name) / "prices.json").exists() or (name.endswith(".json") and Path(name).exists()):
        factory, arguments = load("agents.prices.policy", "FittedPrices"), (Path(name),)
    elif Path(name).exists():
        arguments = (Path(name),)
        factory = load("agents.shortlist_agent", "saved_shortlist")(*arguments)  # needs no torch
        factory = factory or load("agents.sb3.agent", "load_agent")
    elif is_code_reference(name):
        return _users_policy(name, options)
    elif Path(f"{name}.zip").exists():
        raise PolicyError(
            f"policy {brief(name)} is unknown. For your saved agent, give {name}.zip."
        )
    elif Path(name).suffix or os.sep in name:
        raise FileNotFoundError(f"{name}: there is no saved agent here. Check the path.")
    else:
        raise PolicyError(f"policy {brief(name)} is unknown. {suggest(name, POLICIES)}")
    policy: Policy = _call(name, factory, arguments, options)
    return policy


def _call(name: str, factory: Any, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    signature = inspect.signature(factory)
    try:
        signature.bind(*arguments, **options)
    except TypeError as error:
        known = list(signature.parameters)[len(arguments) :]
        for option in (option for option in options if option not in known):
            raise PolicyError(
                f"policy {name} has no option {option!r}. {suggest(option, known)}"
            ) from None
        raise PolicyError(f"policy {name} is {error}. Give it as {name}:key=value.") from None
    return factory(*arguments, **options)


def _users_policy(reference: str, options: dict[str, Any]) -> Policy:
    """Options go to a class's constructor, or to `FunctionAgent` for a function."""
    found = import_reference(reference)
    if isinstance(found, type):
        if inspect.isabstract(found):
            missing = ", ".join(sorted(getattr(found, "__abstractmethods__", ())))
            raise PolicyError(f"{reference} does not define {missing}. Add it to the class.")
        return resolve_policy(_call(reference, found, (), options))
    if inspect.isfunction(found):
        policy = _call(reference, make_agent.dispatch(type(found)), (found,), options)
    elif options:
        raise PolicyError(f"{reference} is already made, so it takes no options. Remove them.")
    else:
        policy = copy(resolve_policy(found))
    policy.name = reference.rpartition(":")[2]
    return cast(Policy, policy)


def resolve_policy(policy: PolicyLike) -> Policy:
    """Return whatever stands for a policy as a `Policy`."""
    if isinstance(policy, Policy):
        return policy
    if isinstance(policy, str | os.PathLike):
        return make_policy(policy)
    if hasattr(policy, "predict") and hasattr(policy, "action_space"):
        adapted: Policy = load("agents.sb3.agent", "Agent")(policy)
        return adapted
    if isinstance(policy, type):
        raise PolicyError(f"{policy.__name__} is a class. Give an instance: {policy.__name__}().")
    return make_agent(policy)


@singledispatch
def make_agent(policy: Any) -> Policy:
    """Adapt what acts in an env. The env registers functions, which keeps imports one-way."""
    raise PolicyError(
        f"{brief(policy)} is not a policy. Give a name, the path of a saved agent, "
        "a function act(observation, mask, env), a slice_gym.Policy, or a Stable-Baselines3 model."
    )


def online_policy(policy: PolicyLike, role: str) -> Policy:
    """Resolve a policy for a role in which others change the network between its decisions."""
    resolved = resolve_policy(policy)
    if resolved.offline:
        raise PolicyError(
            f"{resolved.name} plans a whole episode ahead, so it cannot be the {role}. "
            "Use an online policy, such as bnb or ilp-online."
        )
    return resolved


def load(module: str, name: str) -> Any:
    """Import a name from the package, or say how to install what the agents need."""
    try:
        return getattr(importlib.import_module(f"slice_gym.{module}"), name)
    except ModuleNotFoundError as error:
        if error.name not in ("torch", "stable_baselines3", "sb3_contrib", "tensorboard"):
            raise
        raise PolicyError(
            f"agents need {error.name}, which is not installed. "
            'Install slice-gym with its agents extra: in a clone, pip install ".[agents]".'
        ) from None
