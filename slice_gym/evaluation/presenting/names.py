"""What tables and figures call policies and scenarios."""

import re
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from slice_gym.errors import InputError, brief, suggest
from slice_gym.evaluation.summary import Summary
from slice_gym.model.rules import by_path
from slice_gym.model.scenario import RULES

Settings = Mapping[str, Any]
# By a built-in policy's name: its class, and its name in the papers.
_IN_PAPERS = {
    "bnb": ("BnBStar", "BnB*"),
    "bfn": ("BFN", "BFN"),
    "ilp-online": ("OnlineILP", "online ILP"),
    "ilp": ("ILP", "ILP"),
    "ppo": ("ShippedAgent", "PPO"),
    "gnn": ("ShippedGNN", "GNN"),
} | {name.lower(): (name, name) for name in ("GRC", "NRM", "RW", "PL")}
# What an axis calls a swept key: by its last parts, the longest first.
_SWEPT: dict[str, str] = {
    "arrivals.rate": "arrival rate (requests per unit of time)",
    "arrivals.count": "requests per episode",
    "arrivals.scale": "scale of demands (factor)",
    "network.seed": "seed of the network",
    "node.cpu": "CPU per node (vCPUs)",
    "node.storage": "storage per node (GB)",
    "link.bandwidth": "bandwidth per link (Gbps)",
    "link.delay": "delay per link (ms)",
    "nodes.mean_time_to_failure": "mean time to failure of a node (units of time)",
    "links.mean_time_to_failure": "mean time to failure of a link (units of time)",
    "nodes.mean_time_to_repair": "mean time to repair a node (units of time)",
    "links.mean_time_to_repair": "mean time to repair a link (units of time)",
    **{
        key: text for name, rule in RULES.items() for key, text in by_path(name, rule.label).items()
    },
    "mean_lifetime": "mean lifetime{of} (units of time)",
    "overbooking.interval": "time between meterings (units of time)",
    "overbooking.cpu": "overbooking ratio of CPU",
    "overbooking.storage": "overbooking ratio of storage",
    "overbooking.bandwidth": "overbooking ratio of bandwidth",
    "sla_penalty": "penalty{of} for load not served (times its pay)",
    "price": "price{of} (per unit of size and of time)",
    "max_delay": "delay budget{of} (ms)",
    "processing_delay": "processing delay{of} (ms)",
    "ingress_bandwidth": "ingress bandwidth{of} (Gbps)",
    "bandwidth": "bandwidth{of} (Gbps)",
    "cpu": "CPU{of} (vCPUs)",
    "storage": "storage{of} (GB)",
    "time_limit": "time limit{of} (s)",
}
_BUILT_IN = re.compile(rf"({'|'.join(_IN_PAPERS)})(?=$|-\d|:| [(#])")


class Labels:
    """The user's own texts in place of ours. It remembers which of ours were asked for."""

    def __init__(self, texts: Mapping[str, str] | None = None) -> None:
        if not isinstance(texts, Mapping | None):
            raise InputError(f"labels is {brief(texts)}. Give a dict, such as {{'BFN': 'greedy'}}.")
        self._texts, self._seen, self._other_names = texts or {}, set[str](), set[str]()

    def shown(self, text: str, *other_names: str) -> str:
        """Return the user's text for ours, which they may also call by those other names."""
        self._seen.add(text)
        self._other_names.update(other_names)
        return str(next((self._texts[n] for n in (text, *other_names) if n in self._texts), text))

    def of_policy(self, summary: Summary, settings: Settings) -> str:
        """Return `policy_label`. One that replaces the bare name is still marked if offline."""
        name = self.shown(paper_name(summary.policy, settings), summary.policy)
        return self.shown(f"{name} (offline)") if summary.offline else name

    def of_setting(self, setting: str, settings: Settings) -> str:
        """Return a sweep's `rate=2`. A label for the swept key replaces its first part."""
        key, value = settings["sweep"]["key"], setting.partition("=")[2]
        usual = setting if self.shown(key) == key else f"{self.shown(key)}={value}"
        return self._instead_of(setting, usual)

    def of_scenario(self, name: str, settings: Settings) -> str:
        """Return a scenario's name. A swept one can be relabelled whole, or part by part."""
        origin = _origin(name, settings)
        if origin == name:
            return self.shown(name)
        setting = self.of_setting(name[len(origin) + 2 : -1], settings)
        return self._instead_of(name, f"{self.shown(origin)} ({setting})")

    def _instead_of(self, text: str, usual: str) -> str:
        users_text = self.shown(text)
        return users_text if text in self._texts else usual

    @property
    def asked_for(self) -> set[str]:
        """Our texts so far, under all their names."""
        return self._seen | self._other_names

    def warn_of_unused(self, where: str) -> None:
        """Warn the caller's caller of each label that replaced nothing."""
        for text in (text for text in self._texts if text not in self.asked_for):
            known = sorted(filter(None, self._seen))
            warnings.warn(
                f"no {where} has the text {brief(text)}. {suggest(text, known)}", stacklevel=3
            )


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
    names = {_origin(summary.scenario, settings) for summary in summaries}
    return names.pop() if len(names) == 1 else None


def _origin(scenario: str, settings: Settings) -> str:
    """Return a scenario's name, less what a sweep added in brackets."""
    return str(settings.get("sweep", {}).get("origins", {}).get(scenario, [scenario])[0])


def group_labels(summaries: Sequence[Summary], settings: Settings, labels: Labels) -> list[str]:
    """Name each summary's scenario and order, less whatever is the same for all."""
    common, orders_vary = (
        common_scenario(summaries, settings),
        len({s.order for s in summaries}) > 1,
    )
    names = []
    for summary in summaries:
        if common is None:
            name, shown = summary.scenario, labels.of_scenario(summary.scenario, settings)
        else:
            name = summary.scenario[len(common) + 2 : -1]
            shown = name and labels.of_setting(name, settings)
        order = summary.order + " order" * (not name) if orders_vary else ""
        full_name = ", ".join(filter(None, (shown, order)))
        names.append(
            labels.shown(full_name, ", ".join(filter(None, (name, order)))) if order else full_name
        )
    return names


def sweep_axis(settings: Settings, labels: Labels) -> str:
    """Return the swept key in plain words, with its unit."""
    key = settings["sweep"]["key"]
    *path, last = key.split(".")
    if settings["sweep"]["of"] == "policy":
        label = ".".join(path)
        owners = [labels.shown(paper_name(label, settings), label)]
    else:  # in slices.video.vnfs.FW.cpu, these are FW and video
        owners = path[1::2][::-1] if key.casefold().startswith("slices.") else []
    plain = last.replace("_", " ") + (" per {kind}" if path[1:] in (["node"], ["link"]) else "{of}")
    ends = (form for end, form in _SWEPT.items() if f".{key.casefold()}".endswith(f".{end}"))
    of = f" of {' in '.join(owners)}" if owners else ""
    return next(ends, plain).replace("{of}", of).replace("{kind}", "".join(path[-1:]))
