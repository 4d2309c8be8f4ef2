import pytest

from slice_gym import Embedding, EmbeddingError, load_scenario, run_episode
from slice_gym.model.validator import Validator
from tests.support.instances import line

FORWARD, BACKWARD = Embedding(0, [0, 1], [[0, 1]]), Embedding(0, [1, 0], [[1, 0]])


def admit(file, *embeddings):
    scenario = load_scenario(file)
    validator = Validator(scenario.network)
    for request, embedding in zip(scenario.requests(0), embeddings, strict=False):
        validator.admit(request, embedding)


@pytest.mark.parametrize(
    ("changes", "embeddings", "complaint"),
    [
        ({}, ["yes"], "got a str"),
        ({}, [Embedding(1, [0, 1], [[0, 1]])], "configuration 1"),
        ({}, [Embedding(-1, [0, 1], [[0, 1]])], "configuration -1"),
        ({}, [Embedding(0, [0, 1], [])], "2 nodes and 0 routes"),
        ({}, [Embedding(0, [1, 1], [[1]])], "two VNFs on one node"),
        ({}, [Embedding(0, [0, -1], [[0, -1]])], "node -1"),
        ({}, [Embedding(0, [0, 1], [[1, 0]])], "not a loop-free path"),
        ({}, [Embedding(0, [0, 1], [[0, 1, 2, 1]])], "not a loop-free path"),
        ({}, [Embedding(0, [0, 1], [[]])], "not a loop-free path"),
        ({}, [Embedding(0, [0, 2], [[0, 2]])], "no link joins"),
        ({}, [FORWARD, FORWARD], "request 1 overdraws bandwidth 0>1: it needs 6, and 4 is free"),
        ({"ingress_bandwidth": 0}, [FORWARD] * 3, "request 2 overdraws cpu on node 0"),
        ({"max_delay": 1.5}, [Embedding(0, [0, 2], [[0, 1, 2]])], "delay of 2 ms"),
        ({"vnfs": {"A": {"cpu": 1, "nodes": ["c"]}}}, [Embedding(0, [0], [])], "may not go"),
    ],
)
def test_each_rule_is_enforced(changes, embeddings, complaint):
    with pytest.raises(EmbeddingError, match=complaint):
        admit(line(**changes), *embeddings)


def test_only_shared_duplex_joins_the_directions():
    file = line()
    admit(file, FORWARD, BACKWARD)
    file["network"]["duplex"] = "shared"
    with pytest.raises(EmbeddingError, match="overdraws bandwidth"):
        admit(file, FORWARD, BACKWARD)


def test_a_slice_counts_its_own_earlier_routes():
    file = line(vnfs={name: {"cpu": 1, "position": i + 1} for i, name in enumerate("ABC")})
    file["network"]["duplex"] = "shared"
    with pytest.raises(EmbeddingError, match="needs 12"):
        admit(file, Embedding(0, [1, 0, 2], [[1, 0], [0, 1, 2]]))


def test_three_tenths_fit_in_three_tenths():
    file = line(4, vnfs={"A": {"cpu": 0.1, "nodes": ["a"]}})
    file["network"]["node"] = {"cpu": 0.3}
    assert run_episode("bnb", file).metrics["accepted"] == 3


def test_a_departure_at_an_arrival_happens_first():
    record = run_episode("bnb", line(2, vnfs={"A": {"cpu": 2, "nodes": ["a"]}})).to_dict()
    record["requests"][0] |= {"arrival": 0.1, "lifetime": 0.2}
    for arrival, accepted in ((0.3, 2), (0.299999, 1)):
        record["requests"][1]["arrival"] = arrival
        assert run_episode("bnb", record).metrics["accepted"] == accepted


def test_fractional_indices_are_refused():
    with pytest.raises(EmbeddingError, match="whole numbers"):
        Embedding(0, [0.5, 1], [[0, 1]])
