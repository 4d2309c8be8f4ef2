"""Damaged or oversized input gives our error, and nothing else."""

import json
import random
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slice_gym import InputError, ScenarioError, limits, load_episode, load_network, load_scenario
from tests.support import samples

JUNK = [
    *'[]{}()<>,;:#"&*\n\t\0-',
    *(
        "",
        "",
        "-1",
        "0",
        "1e999",
        "9" * 400,
        "nan",
        "null",
        "true",
        "[]",
        "{}",
        "[[1]]",
        "²",
        "\u0661",
        "\ud800",
        "é",
        "node",
        "1,000",
    ),
]
RECORD = (Path(__file__).parents[1] / "data/episode-v1.json").read_text()


def damaged(text, seed):
    rng, parts = random.Random(seed), re.findall(r'"[\w/-]*"|[\w.]+|\W', text)
    for _ in range(rng.randint(1, 3)):
        index = rng.randrange(len(parts))
        parts[index] = rng.choice([rng.choice(JUNK), rng.choice(parts), parts[index] * 2])
    text = "".join(parts[: rng.randrange(len(parts))] if rng.random() < 0.1 else parts)
    return text.encode(errors="surrogatepass")


def load_topology(path):
    return load_network(path, {"cpu": 1}, {"bandwidth": 1}).nodes


def load_trace(path):
    slices = {"video": {"preset": "video"}, "NO": {"preset": "iot"}}
    return list(
        load_scenario(
            {"network": "fat-tree-2", "slices": slices, "arrivals": {"trace": path}}
        ).requests(0)
    )


READERS = {
    **{name: (text, load_topology) for name, text in samples.TOPOLOGIES.items()},
    "matrix": (samples.MATRIX, load_topology),
    "text": ("# links\n3\n3\n0 1 2 50\n1 2 3 60\n2 3 1 70\n", load_topology),
    "scenario": (samples.SCENARIO, lambda path: load_scenario(path).requests(0)[0]),
    "trace": (samples.TRACE, load_trace),
    "record": (RECORD, lambda path: load_episode(path).verify()),
}


@pytest.mark.parametrize("name", READERS)
@settings(max_examples=2 * settings().max_examples)
@given(seed=st.integers(0, 2**32))
def test_damage_gives_a_result_or_our_error(name, seed, tmp_path):
    (text, read), path = READERS[name], tmp_path / "damaged.txt"
    path.write_bytes(damaged(text, seed))
    try:
        outcome = read(path)
    except (InputError, FileNotFoundError) as error:
        outcome = str(error)
    assert outcome


def alias_bomb():
    levels = [f"l{i}: &l{i} [{', '.join([f'*l{i - 1}'] * 9)}]" for i in range(1, 12)]
    return "\n".join(["l0: &l0 [x]", *levels])


def entity_bomb():
    entities = "".join(f'<!ENTITY e{i} "{f"&e{i - 1};" * 9}">' for i in range(1, 12))
    return f'<!DOCTYPE graphml [<!ENTITY e0 "x">{entities}]><graphml>&e11;</graphml>'


def chain_of(count):
    vnfs = {f"V{index}": {"cpu": 1} for index in range(count)}
    return json.dumps(
        {"network": "fat-tree-2", "slices": {"s": {"vnfs": vnfs}}, "arrivals": {"count": 1}}
    )


OVERSIZED = {
    "aliases": (alias_bomb, load_scenario, "expands to more than"),
    "self-alias": (lambda: "a: &a [*a]", load_scenario, "not defined yet"),
    "deep-yaml": (lambda: "a: " + "[" * 100_000, load_scenario, "nests deeper"),
    "deep-json": (lambda: '{"a": ' * 100_000, load_scenario, "nests deeper"),
    "large-scenario": (
        lambda: "#" * (limits.SCENARIO_BYTES + 1),
        load_scenario,
        "larger than the limit",
    ),
    "free-vnfs": (lambda: chain_of(12), load_scenario, "limit of 720"),
    "vnfs": (lambda: chain_of(33), load_scenario, "limit of 32"),
    "entities": (entity_bomb, load_topology, "entities"),
    "outside-entity": (
        lambda: '<!DOCTYPE g [<!ENTITY e SYSTEM "other.xml">]><graphml>&e;</graphml>',
        load_topology,
        "entities",
    ),
    "deep-xml": (lambda: "<graphml>" + "<a>" * 100_000, load_topology, "nests deeper"),
    "deep-gml": (lambda: "graph [ " + "a [ " * 100_000, load_topology, "nests deeper"),
    "gml-nodes": (
        lambda: "graph [" + "".join(f" node [ id {i} ]" for i in range(10_001)),
        load_topology,
        "limit of 10,000",
    ),
    "table-nodes": (
        lambda: "".join(f"{i} {i + 1}\n" for i in range(10_000)),
        load_topology,
        "limit of 10,000",
    ),
    "requests": (lambda: "arrival\n" + "1\n" * 1_000_011, load_trace, "limit of 1,000,000"),
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_limits_refuse(name, tmp_path):
    (write, read, complaint), path = OVERSIZED[name], tmp_path / "huge.txt"
    path.write_text(write())
    with pytest.raises(ScenarioError, match=rf"huge\.txt: .*{complaint}"):
        read(path)
