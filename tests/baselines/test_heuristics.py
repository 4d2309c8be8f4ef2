import csv
import math
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from experiments import literal
from slice_gym import InputError, load_scenario, run_episode
from slice_gym.baselines import BFN, BnBStar, make_policy
from slice_gym.baselines.search.runner import SearchRunner, SearchSettings
from tests.support.instances import endless_search, line, scenarios, short

KNOWN = list(
    csv.DictReader((Path(__file__).parents[1] / "data/known_values.csv").read_text().splitlines())
)


@pytest.mark.parametrize(
    "row", KNOWN, ids=lambda row: f"{row['scenario']}-{row['order']}-{row['policy']}"
)
def test_known_values(row):
    policy = BFN(ties="first") if row["policy"] == "bfn" else make_policy(row["policy"])
    episode = run_episode(policy, load_scenario(row["scenario"], order=row["order"]))
    assert episode.metrics["accepted"] == int(row["accepted"])
    assert episode.metrics["hops"] == int(row["hops"])
    assert episode.embeddings[0].nodes == tuple(map(int, row["first_nodes"].split()))


@given(
    scenarios(),
    st.sampled_from([math.inf, math.inf, 1, 3]),
    st.sampled_from([(1, 1), (1, 1), (0, 1), (2.5, 0), (0.3, 7)]),
)
def test_bnb_agrees_with_the_literal_search(scenario, beta, rhos):
    expected = literal.run(literal.BranchAndBound(beta, *rhos), scenario)
    assert run_episode(BnBStar(beta, *rhos), scenario).embeddings == expected


@given(scenarios(most_nodes=8))
def test_bfn_agrees_with_the_literal_rule(scenario):
    expected = literal.run(literal.best_fit_neighbour, scenario)
    assert run_episode(BFN(ties="first"), scenario).embeddings == expected


def test_bnb_agrees_with_the_literal_search_on_a_real_network(sized):
    scenario = load_scenario(short(count=sized(2, 25), mean_lifetime=1000))
    expected = literal.run(literal.BranchAndBound(prune=True), scenario, seed=3)
    assert run_episode("bnb", scenario, seed=3).embeddings == expected
    assert (None in expected) == sized(False, True)  # 25 requests fill the network


def test_bfn_breaks_ties_from_the_seed():
    shares = [
        run_episode("bfn", "cost266", seed).metrics["configurations"]["k1"]
        for seed in (0, 0, 1, 2, 3)
    ]
    assert shares[0] == shares[1]
    assert len(set(shares)) > 2


def test_bnb_accepts_most_but_not_all_of_edge_latency():
    acceptances = [
        run_episode("bnb", "edge-latency", seed).metrics["acceptance"] for seed in range(100, 104)
    ]
    assert 0.65 < sum(acceptances) / 4 < 0.80


def test_a_limit_returns_the_best_so_far_and_says_so():
    with pytest.warns(UserWarning, match="limit of 5000 branches"):
        metrics = run_episode(BnBStar(limit=5000), endless_search()).metrics
    assert (metrics["accepted"], metrics["hops"], metrics["status"]) == (1, 11, "search_limit")


def test_a_limit_that_is_not_reached_changes_nothing():
    limited = run_episode(BnBStar(limit=10**6), "cost266")
    assert limited.embeddings == run_episode("bnb", "cost266").embeddings
    assert limited.metrics["status"] is None


def test_a_long_search_says_where_it_is_and_how_to_bound_it(monkeypatch, caplog):
    run_episode("bnb", "cost266")
    assert not caplog.records
    monkeypatch.setattr(SearchRunner, "settings", SearchSettings(seconds_before_notice=1e-4))
    with pytest.warns(UserWarning, match="limit"):
        run_episode(BnBStar(limit=5000), endless_search())
    assert re.search("request 1 of 1.*limit.*beam.*beta", caplog.messages[0])


def test_ctrl_c_stops_the_search(ctrl_c_after, monkeypatch):
    monkeypatch.setattr(SearchRunner, "settings", SearchSettings(most_distances=0))
    run_episode("bnb", line())
    scenario = endless_search()
    ctrl_c_after(0.3)
    with pytest.raises(KeyboardInterrupt):
        run_episode("bnb", scenario)


@pytest.mark.parametrize(
    "options", [{"beta": 0}, {"beta": 1.5}, {"rho1": -1}, {"rho2": math.nan}, {"limit": 0}]
)
def test_bad_options_are_refused_by_name(options):
    with pytest.raises(InputError, match=next(iter(options))):
        BnBStar(**options)
