"""The tighter bounds of a hard search change no decision."""

import math
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from experiments import literal
from slice_gym import State, load_scenario, run_episode
from slice_gym.baselines import BnBStar
from slice_gym.baselines.search.runner import SearchRunner, SearchSettings
from slice_gym.core.simulator import Simulator
from tests.support.instances import endless_search, scenarios

AT_ONCE = SearchSettings(visits_before_penalties=0, visits_per_distance=0)
PLAIN = SearchSettings(most_distances=0)
BETAS = st.sampled_from([math.inf, math.inf, 3])
RHOS = st.sampled_from([(1, 1), (1, 1), (0, 1), (2.5, 0), (0.3, 7)])


def decisions(settings, policy, scenario):
    with patch.object(SearchRunner, "settings", settings):
        return run_episode(policy, scenario).embeddings


@given(scenarios(), BETAS, RHOS)
def test_they_agree_with_the_literal_search(scenario, beta, rhos):
    expected = literal.run(literal.BranchAndBound(beta, *rhos), scenario)
    assert decisions(AT_ONCE, BnBStar(beta, *rhos), scenario) == expected


@given(st.randoms(use_true_random=True), BETAS, RHOS)
def test_they_agree_with_the_plain_search_on_longer_chains(rng, beta, rhos):
    length = rng.randint(5, 7)
    vnfs = {
        f"V{i}": {"cpu": rng.randint(1, 3), "traffic_ratio": rng.choice([0.5, 1, 1])}
        | ({"position": i + 1} if i > 1 else {})
        | ({"endpoint": True} if rng.random() < 0.1 else {})
        for i in range(length)
    }
    network = {
        "topology": f"waxman-{rng.randint(8, 12)}",
        "seed": rng.randrange(99),
        "node": {"cpu": rng.choice([6, [2, 9]])},
        "link": {"bandwidth": rng.choice([9, [3, 12]])},
        "duplex": rng.choice(["full", "shared"]),
    }
    chain = {"vnfs": vnfs, "ingress_bandwidth": 2, "max_delay": rng.choice([None, None, 12])}
    arrivals = {"count": 12, "rate": 1, "mean_lifetime": 6}
    scenario = load_scenario({"network": network, "slices": {"c": chain}, "arrivals": arrivals})
    policy = BnBStar(beta, *rhos)
    assert decisions(AT_ONCE, policy, scenario) == decisions(PLAIN, policy, scenario)


@pytest.mark.parametrize(("cpu", "nodes"), [(1, tuple(range(12))), (9, None)])
def test_they_settle_what_the_plain_search_never_would(cpu, nodes):
    """Either every placement ties, or two large VNFs at the end have one host between them."""
    record = run_episode("bfn", endless_search()).to_dict()
    for name in ("V10", "V11"):
        record["requests"][0]["vnfs"][name]["cpu"] = cpu
    for node in record["network"]["nodes"]:
        node["cpu"] = 8
    record["network"]["nodes"][-1]["cpu"] = max(cpu, 8)
    (embedding,) = run_episode("bnb", record).embeddings
    assert (embedding and embedding.nodes) == nodes


def test_a_network_in_parts_that_are_each_too_small_is_seen_at_once():
    record = run_episode("bfn", endless_search()).to_dict()
    for link in record["network"]["links"]:
        link["bandwidth"] = 100 * (link["source"] % 3 == link["target"] % 3)
    with patch.object(SearchRunner, "settings", AT_ONCE):
        simulator = Simulator(load_scenario(record))
        state = State(simulator)
        assert BnBStar(3).embed(state, simulator.request) is None
    assert state.workspace.cached(SearchRunner).search.branches < 100
