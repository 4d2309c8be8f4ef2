"""The facts of a scenario or a topology, as text."""

from itertools import zip_longest
from typing import Any

from slice_gym.cli.output import say
from slice_gym.evaluation.inspection import Facts
from slice_gym.model.scenario import RULES

_MOST_CONFIGURATIONS_SHOWN = 24
_UNITS = {"bandwidth": " Gbps", "delay": " ms"}


def print_network(source: str, facts: Facts) -> None:
    """Print the sizes, capacities and notes."""
    duplex = f", {facts['duplex']} duplex" if "duplex" in facts else ""
    say(f"{source}: {facts['nodes']:,} nodes, {facts['links']:,} links{duplex}")
    if len(facts["capacities"]) == len(_UNITS):
        say("  no node capacity was read")
    for name, span in facts["capacities"].items():
        ends = " to ".join(
            dict.fromkeys(f"{span[end]:g}" for end in ("min", "max") if span[end] is not None)
        )
        missing = f", and not read for {span['missing']:,}" if span["missing"] else ""
        say(
            f"  {name}: {ends}{_UNITS.get(name, '')}{missing}"
            if ends
            else f"  {name}: none was read"
        )
    for note in facts["notes"]:
        say(f"  note: {note}")


def print_demand(facts: Facts) -> None:
    """Print the arrivals and the slices."""
    lifetime = facts["mean_lifetime"]
    say(
        f"{facts['requests']:,} requests, "
        + (f"mean lifetime {lifetime:g}" if lifetime is not None else "which never leave")
        + (", hidden from policies" if facts["lifetimes"] == "hidden" else "")
    )
    loads = ", ".join(
        f"{name} {load:.0%}" for name, load in facts["offered_load"].items() if load is not None
    )
    say(f"  offered load, at one hop a link: {loads}")
    if "expected_outages" in facts:
        nodes, links = facts["expected_outages"].values()
        say(f"judged by profit. A request is worth {facts['mean_value']:.4g} on average")
        say(f"  outages expected in an episode: {nodes:.4g} of nodes, {links:.4g} of links")
    if "overbooking" in facts:
        say(f"  overbooking: {_numbers(facts['overbooking'])}")
    for name, rule in RULES.items():
        if name in facts:
            say(f"  {rule.describe(facts[name])}")
    for kind in facts["slices"]:
        _print_slice(kind)
    if facts["slice_count"] > len(facts["slices"]):
        say(f"... {facts['slice_count']:,} slices in all")


def _print_slice(kind: Facts) -> None:
    budget = "" if kind["max_delay"] is None else f", within {kind['max_delay']:g} ms"
    stay = f", mean lifetime {kind['mean_lifetime']:g}" if kind["mean_lifetime"] else ""
    sharing = ", VNFs may share nodes" if kind["colocate"] else ""
    share = f"{kind['share']:.0%}" if kind["share"] >= 0.01 else f"{100 * kind['share']:.2g}%"
    value = "" if kind.get("value") is None else f", value {kind['value']:g}"
    value += f", price {kind['price']:g}" if "price" in kind else ""
    value += f", SLA penalty {kind['sla_penalty']:g}" if "sla_penalty" in kind else ""
    say(f"slice {kind['name']}: {share} of requests{value}{stay}{budget}{sharing}")
    for key in filter(kind.get, ("lifetime", "traffic")):
        say(f"  {key}: {_numbers(kind[key])}")
    if kind["variants"] > 1:
        say(f"  the first of its {kind['variants']:,} variants:")
    if graph := kind.get("random_graph"):
        say(
            f"  a connected random graph of {_amount(graph['size'])} VNFs, each pair linked with "
            f"probability {graph['link_probability']:g}"
        )
        link = f"{_amount(graph['bandwidth'])} Gbps{_within(graph.get('max_delay'))}"
        say(f"  each VNF: {_vnf(graph['node'])}; each link: {link}")
    for name, vnf in kind["vnfs"].items():
        say(f"  {name}: {_vnf(vnf)}")
    for option in kind["configurations"][:_MOST_CONFIGURATIONS_SHOWN]:
        say(f"  {option['name']}: {_shape(option)}")
        if "endpoints" in option:
            say(f"    with {', '.join(option['endpoints'])} free to share a node")
        for name, vnf in option.get("vnfs", {}).items():
            say(f"    with {name}: {_vnf(vnf)}")
    if len(kind["configurations"]) > _MOST_CONFIGURATIONS_SHOWN:
        say(f"  ... {len(kind['configurations'])} configurations in all; --json lists them")
    if kind["never_fits"]:
        say("  WARNING: it can never fit, even in the empty network")
    elif kind["too_large_from_scale"] is not None:
        say(f"  WARNING: at scale {kind['too_large_from_scale']:g} and above it can never fit")


def _numbers(facts: Facts) -> str:
    return ", ".join(f"{k} {v if isinstance(v, str) else format(v, 'g')}" for k, v in facts.items())


def _shape(option: Facts) -> str:
    if "links" in option:
        limited = zip_longest(option["links"], option.get("max_delays", ()))
        links = ", ".join(
            f"{a} -{_amount(gbps)}-> {b}{_within(ms)}" for (a, b, gbps), ms in limited
        )
        return f"{links}; placed as {', '.join(option['order'])}"
    steps = zip(option["bandwidth"], option["order"][1:], strict=True)
    return str(option["order"][0]) + "".join(f" -{_amount(gbps)}-> {vnf}" for gbps, vnf in steps)


def _within(limit: float | list[float] | None) -> str:
    return "" if limit is None else f" within {_amount(limit)} ms"


def _vnf(facts: Facts) -> str:
    return ", ".join(_setting(key, value) for key, value in facts.items())


def _setting(key: str, value: Any) -> str:
    if isinstance(value, dict) and "name" in value:
        return f"on {value['name']}"
    if isinstance(value, dict):
        return f"on {'one drawn from' if value['random'] else 'any of'} {value['count']} nodes"
    return key if value is True else f"{key} {_amount(value)}"


def _amount(value: float | list[float]) -> str:
    return " to ".join(
        dict.fromkeys(f"{end:g}" for end in (value if isinstance(value, list) else [value]))
    )
