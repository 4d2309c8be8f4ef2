"""Scenarios for tests: one to check on paper, and generated ones."""

import math
import random
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
from hypothesis import strategies as st

import slice_gym
from slice_gym.formats.scenarios.builtin import SCENARIOS


def line(count=3, **changes):
    """a - b - c, with 2 vCPUs and 10 Gbps each. A slice is FW then DU, 1 vCPU each, at 6 Gbps."""
    network = {
        "topology": nx.path_graph("abc"),
        "node": {"cpu": 2},
        "link": {"bandwidth": 10, "delay": 1},
    }
    pair = {"vnfs": {"FW": {"cpu": 1, "position": 1}, "DU": {"cpu": 1}}, "ingress_bandwidth": 6}
    return {"network": network, "slices": {"pair": pair | changes}, "arrivals": {"count": count}}


def short(name="dynamic-abilene", count=60, **arrivals):
    """A built-in scenario with fewer requests."""
    file = SCENARIOS[name]
    return file | {
        "name": f"short-{name}",
        "arrivals": file["arrivals"] | {"count": count} | arrivals,
    }


def random_record(seed, most_nodes, most_vnfs, most_requests):
    """Small amounts on a coarse grid, so that exact fits and ties are common."""
    rng = random.Random(seed)
    count, resources = (
        rng.randint(min(2, seed % 50 + 1), most_nodes),
        ["cpu", "storage", "gpu"][: rng.randint(1, 3)],
    )
    capacities = rng.choice([[0.6], [0, 0.3, 0.6, 0.9, 1], [0.3, 0.9, 1.234567]])
    density = rng.choice([0.4, 0.7, 1] if most_nodes > 4 else [0.6, 0.8])
    links = [
        {
            "source": a,
            "target": b,
            "bandwidth": rng.choice(capacities),
            "delay": rng.choice([0, 0.1, 0.1, 0.2, 0.3]),
        }
        for a, b in (
            rng.sample(pair, 2) for pair in combinations(range(count), 2) if rng.random() < density
        )
    ]
    rng.shuffle(links)
    nodes = [
        {"name": f"n{i}"} | {resource: rng.choice(capacities) for resource in resources}
        for i in range(count)
    ]

    def vnf():
        limit = (
            {"nodes": rng.sample(range(count), rng.randint(1, count))}
            if rng.random() < 0.15
            else {}
        )
        return {resource: rng.choice([0, 0.1, 0.1, 0.2, 0.3]) for resource in resources} | limit

    def kind():
        vnfs = {f"V{index}": vnf() for index in range(rng.randint(1, most_vnfs))}
        orders = list(permutations(vnfs))
        configurations = [
            {
                "order": list(order),
                "bandwidth": [rng.choice([0, 0.1, 0.2, 0.3, 0.5]) for _ in order[1:]],
            }
            for order in rng.sample(orders, min(len(orders), rng.randint(1, 3)))
        ]
        return {
            "max_delay": rng.choice([None, None, 0.2, 0.5]),
            "vnfs": vnfs,
            "configurations": configurations,
        }

    kinds, lifetimes = [kind() for _ in range(3)], rng.choice([[None], [None, 0, 0.1, 0.2, 0.5]])
    arrivals = sorted(
        rng.randrange(8) / 10 for _ in range(rng.randint(most_requests // 2, most_requests))
    )
    return {
        "format": "slice-gym/episode",
        "version": 1,
        "network": {
            "resources": resources,
            "duplex": rng.choice(["full", "shared"]),
            "nodes": nodes,
            "links": links,
        },
        "requests": [
            rng.choice(kinds) | {"arrival": time, "lifetime": rng.choice(lifetimes)}
            for time in arrivals
        ],
    }


def with_graphs(record, seed):
    """Give a record's requests shapes, sharing, demands by configuration and processing delays."""
    rng, resources, changed = random.Random(seed), record["network"]["resources"], {}

    def shaped(option, is_chain):
        count = len(option["order"])
        along = rng.sample(range(count), count)
        tree = [(along[i - 1 if is_chain else rng.randrange(i)], along[i]) for i in range(1, count)]
        others = [pair for pair in permutations(range(count), 2) if rng.random() < 0.2][:2]
        pairs = tree if is_chain else [pair[:: rng.choice([1, -1])] for pair in tree + others]
        links = [[*pair, rng.choice([0, 0.1, 0.2, 0.3, 0.5])] for pair in pairs]
        own = {rng.choice(option["order"]): {rng.choice(resources): rng.choice([0, 0.2, 0.4])}}
        shape = {"order": option["order"], "links": rng.sample(links, len(links))}
        return shape | ({"vnfs": own} if rng.random() < 0.3 else {})

    def change(request):
        extras = {"endpoint": [True] + [False] * 5, "processing_delay": [0.1] + [0] * 3}
        vnfs = {
            name: vnf | {key: rng.choice(values) for key, values in extras.items()}
            for name, vnf in request["vnfs"].items()
        }
        shapes = [shaped(o, request["max_delay"] is not None) for o in request["configurations"]]
        return {"vnfs": vnfs, "configurations": shapes, "colocate": rng.random() < 0.25}

    requests = [r | changed.setdefault(id(r["vnfs"]), change(r)) for r in record["requests"]]
    return record | {"version": 2, "requests": requests}


def resized(record, seed):
    """Move each kind of amount anywhere from millionths to the limit, keeping or spoiling ties."""
    rng = random.Random(seed)

    def converter():
        factor = rng.choice([1, 1e-5, 10, 10, 100, 1e4, 1e7, 8e8])
        spoil = rng.choice(
            [
                lambda amount: amount,
                lambda amount: amount,
                lambda amount: amount + rng.choice([0, 0, 1e-6]),
                lambda amount: amount * rng.uniform(0.7, 1),
                lambda amount: amount * rng.choice([1, 1, 1, 1e-9]),
            ]
        )
        return lambda amount: round(spoil(amount * factor), 6)

    keys = {name: converter() for name in ("cpu", "storage", "gpu", "bandwidth", "delay")}
    keys["max_delay"] = keys["processing_delay"] = keys["delay"]

    def convert(value, key=None):
        if isinstance(value, dict):
            return {name: convert(item, name) for name, item in value.items()}
        if key == "links" and isinstance(value, list) and value and isinstance(value[0], list):
            return [[*ends, convert(gbps, "bandwidth")] for *ends, gbps in value]
        if isinstance(value, list):
            return [convert(item, key) for item in value]
        return keys[key](value) if key in keys and value is not None else value

    return convert(record)


def generated(seed, most_nodes, most_vnfs, most_requests, graphs=True):
    """Half have graphs, and half have amounts of any size."""
    record = random_record(seed, most_nodes, most_vnfs, most_requests)
    record = with_graphs(record, seed) if graphs and seed % 2 else record
    return slice_gym.load_scenario(resized(record, seed) if seed // 2 % 2 else record)


def scenarios(most_nodes=6, most_vnfs=4, most_requests=10, graphs=True):
    sizes = map(st.just, (most_nodes, most_vnfs, most_requests, graphs))
    return st.builds(generated, st.integers(0, 2**32), *sizes)


def live_record(seed, most_nodes=5, most_vnfs=3, most_requests=14, failures=True):
    """Arrivals, departures and outages share a coarse grid, so many fall on one instant."""
    rng, record = random.Random(seed), random_record(seed, most_nodes, most_vnfs, most_requests)
    record = with_graphs(record, seed) if seed % 2 else record
    network = record["network"]
    places = [{"node": node} for node in range(len(network["nodes"]))]
    places += [{"link": [link["target"], link["source"]]} for link in network["links"]]
    outages = []
    for _ in range(rng.choice([2, 5, 9]) if failures else 0):
        start, length = rng.randrange(16) / 20, rng.choice([0, 0.05, 0.1, 0.1, 0.3, None])
        end = None if length is None else round(start + length, 2)
        outages.append({"start": start, "end": end} | rng.choice(places))
    hidden = {"shown_lifetime": 7} if seed % 5 == 0 else {}
    return record | {
        "version": 3,
        "requests": [
            each | {"value": rng.choice([0, 0.5, 1, 1, 3])} | hidden for each in record["requests"]
        ],
        "outages": outages,
        "evictions": rng.choice([0, 1, 1, 3]),
        "penalties": {"drop": rng.choice([0, 1]), "move": rng.choice([0.05, 0.25])},
    }


def live_records(**sizes):
    return st.integers(0, 2**32).map(lambda seed: live_record(seed, **sizes))


def exact(number):
    return Fraction(str(number))


def meterings_of(request, interval):
    """The numbers of the meterings in a record's request's stay, in exact fractions."""
    start = exact(request["arrival"])
    ends = start, start + exact(request["lifetime"])
    return range(*(math.ceil(end / exact(interval)) for end in ends))


def overbooked_record(seed, **sizes):
    """Meterings share the coarse grid of a live record's arrivals, departures and outages."""
    rng, record = random.Random(seed), live_record(seed, **sizes)
    interval, requests = rng.choice([0.05, 0.1, 0.1, 0.3, 0.35]), []
    for request in record["requests"]:
        request = request | {"lifetime": rng.choice([0, 0.3, 0.5, 0.9, 1.4, 2])}
        loads = [rng.choice([0, 0.1, 0.5, 1, 1, 1]) for _ in meterings_of(request, interval)]
        requests.append(request | {"loads": loads, "sla_penalty": rng.choice([0, 1, 5])})
    names = [*record["network"]["resources"], "bandwidth"]
    ratios = {name: rng.choice([1.5, 3, 10]) for name in names if rng.random() < 0.9}
    overbooking = ratios | {"interval": interval}
    return record | {"version": 4, "requests": requests, "overbooking": overbooking}


def overbooked(count=120, **changes):
    """The built-in overbooked scenario on Abilene, which is soon overloaded."""
    file = short("overbooking-cost266", count, **changes)
    return file | {"network": SCENARIOS["abilene"]["network"]}


def with_link_limits(record, seed):
    """Give most links of a record's graphs a delay limit, and some configurations an endpoint."""
    rng, changed = random.Random(seed), {}

    def limited(option):
        links = [[*link, rng.choice([None, 0, 0.1, 0.2, 0.3, 0.4])] for link in option["links"]]
        return option | {
            "links": links,
            "endpoints": rng.sample(option["order"], rng.random() < 0.3),
        }

    def change(request):
        return {"configurations": list(map(limited, request["configurations"]))}

    requests = [r | changed.setdefault(id(r["vnfs"]), change(r)) for r in record["requests"]]
    return record | {"version": 4, "requests": requests}


def limited_scenarios(most_nodes=6, most_vnfs=4, most_requests=10):
    def make(seed):
        record = with_graphs(random_record(seed, most_nodes, most_vnfs, most_requests), seed)
        return slice_gym.load_scenario(with_link_limits(record, seed))

    return st.integers(0, 2**32).map(make)


def stormy(name="live-cost266", count=80):
    """A built-in live scenario, cut short, that is soon full and often fails."""
    file = short(name, count, mean_lifetime=40, scale=[1, 1.5, 2])
    rule = {"mean_time_to_failure": 150, "mean_time_to_repair": 5}
    network = {"network": SCENARIOS["abilene"]["network"]}
    return (
        file
        | network
        | ({"failures": {"nodes": rule, "links": rule}} if "failures" in file else {})
    )


def record(capacities, links, requests, duplex="full"):
    """An episode record with one resource, from links as (source, target, bandwidth)."""
    network = {
        "resources": ["cpu"],
        "duplex": duplex,
        "nodes": [{"cpu": cpu} for cpu in capacities],
        "links": [
            dict(zip(("source", "target", "bandwidth"), link, strict=True)) for link in links
        ],
    }
    return {"format": "slice-gym/episode", "version": 1, "network": network, "requests": requests}


def pinned_chain(nodes, bandwidths):
    """A record's request whose VNFs, of 1 vCPU each, may each go on one node."""
    vnfs = {f"V{index}": {"cpu": 1, "nodes": [node]} for index, node in enumerate(nodes)}
    return {"vnfs": vnfs, "configurations": [{"order": list(vnfs), "bandwidth": bandwidths}]}


def endless_search(count=1):
    """Every one of the 30!/18! placements ties, so nothing can be pruned."""
    file = line(count, vnfs={f"V{i}": {"cpu": 1, "position": i + 1} for i in range(12)})
    file["network"]["topology"] = nx.complete_graph(30)
    return slice_gym.load_scenario(file)
