"""What tables and figures call policies and scenarios."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from slice_gym.evaluation.summary import Summary

Settings = Mapping[str, Any]
# By a built-in policy's name: its class, and its name in the papers.
_IN_PAPERS = {
    "bnb": ("BnBStar", "BnB*"),
    "bfn": ("BFN", "BFN"),
    "ilp-online": ("OnlineILP", "online ILP"),
    "ilp": ("ILP", "ILP"),
    "ppo": ("ShippedAgent", "PPO"),
} | {name.lower(): (name, name) for name in ("GRC", "NRM", "RW", "PL")}
_BUILT_IN = re.compile(rf"({'|'.join(_IN_PAPERS)})(?=$|-\d|:| [(#])")


def paper_name(label: str, settings: Settings) -> str:
    """Return BnB* for bnb, and so on. A label that is the user's own stays as it is."""
    found = _BUILT_IN.match(label)
    if found is None:
        return label
    (kind, name), policies = _IN_PAPERS[found[1]], settings["policies"]
    renamed = name + label[found.end() :]
    is_built_in = policies.get(label, {}).get("class", kind) == kind
    return renamed if is_built_in and renamed not in policies else label


def policy_label(summary: Summary, settings: Settings) -> str:
    """Return the policy's name, marked if it saw the future."""
    return paper_name(summary.policy, settings) + " (offline)" * summary.offline


def common_scenario(summaries: Sequence[Summary], settings: Settings) -> str | None:
    """Return the one scenario that all the summaries are of, swept or not, if there is one."""
    origins = settings.get("sweep", {}).get("origins", {})
    names = {origins.get(summary.scenario, [summary.scenario])[0] for summary in summaries}
    return names.pop() if len(names) == 1 else None


def group_labels(summaries: Sequence[Summary], settings: Settings) -> list[str]:
    """Name each summary's scenario and order, less whatever is the same for all."""
    common, orders_vary = (
        common_scenario(summaries, settings),
        len({s.order for s in summaries}) > 1,
    )
    labels = []
    for summary in summaries:
        # What a sweep added to the common name is in brackets.
        name = summary.scenario if common is None else summary.scenario[len(common) + 2 : -1]
        order = summary.order + " order" * (not name) if orders_vary else ""
        labels.append(", ".join(filter(None, (name, order))))
    return labels
