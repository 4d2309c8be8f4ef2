import sys
from itertools import product

import pytest
from hypothesis import given, settings

from experiments import literal
from slice_gym import PolicyError, load_scenario, run_episode
from slice_gym.baselines import ILP, Planner, upper_bound
from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.programs.upper_bound import pooled_bound
from slice_gym.policies.ten_paths import ROUTINGS
from tests.support import exhaustive
from tests.support.instances import scenarios, short

TINY = scenarios(most_nodes=4, most_vnfs=3, most_requests=4)


def solve(scenario, **options):
    try:
        return run_episode(ILP(**options), scenario).metrics
    except PolicyError as error:
        if "expired" in str(error):
            pytest.skip("the licence bundled with gurobipy has expired")
        raise


@pytest.mark.parametrize("solver", ["highs", "gurobi"])
@settings(max_examples=settings().max_examples // 4)
@given(scenario=TINY)
def test_both_formulations_equal_exhaustive_search(solver, scenario):
    accepted, hops = exhaustive.optimum(scenario)
    options = [option for kind in scenario.slices for option in kind.configurations]
    are_chains = all(option.path and not option.demands for option in options)
    for formulation, warm_start in product(["layered"] + ["paper"] * are_chains, (False, True)):
        metrics = solve(scenario, formulation=formulation, solver=solver, warm_start=warm_start)
        assert (metrics["accepted"], metrics["hops"]) == (accepted, hops)
        assert (metrics["status"], metrics["accepted_bound"]) == ("optimal", accepted)


@settings(max_examples=settings().max_examples // 3)
@given(scenarios(most_nodes=5, most_vnfs=3, most_requests=7))
def test_policies_optimum_and_bounds_come_in_that_order(scenario):
    planned = run_episode(Planner(moves=300), scenario).metrics
    best = solve(scenario, warm_start=False, gap=0.05)["accepted"]
    assert run_episode("bnb", scenario).metrics["accepted"] <= planned["accepted"] <= best
    assert best <= upper_bound(scenario) <= planned["accepted_bound"]
    ranked = [f"{name}:routing={way}" for name in ("beam", "grc", "rw", "pl") for way in ROUTINGS]
    for policy in ("random", "priced", *ranked):
        assert run_episode(policy, scenario).metrics["accepted"] <= best


def test_the_papers_formulation_refuses_a_graph():
    with pytest.raises(PolicyError, match=r"only chains.*layered"):
        solve("shapes-abilene", formulation="paper", warm_start=False)


@settings(max_examples=settings().max_examples // 2)
@given(scenarios(most_nodes=4, most_vnfs=3))
def test_the_online_ilp_is_optimal_for_each_request(scenario):
    episode, books = run_episode("ilp-online", scenario), literal.Books(scenario.network)
    for request, embedding in zip(episode.requests, episode.embeddings, strict=True):
        books.advance_to(request.arrival)
        assert (embedding and embedding.hops) == exhaustive.fewest_hops(books, request)
        if embedding:
            books.accept(request, embedding)


@pytest.mark.parametrize(
    ("name", "order", "accepted", "bound"),
    [
        ("abilene", "k1", 11, 11),
        ("fat-tree-2", "flexible", 11, 11),
        ("cost266", "flexible", 37, 37),
    ],
)
def test_the_planner_meets_the_bound_on_the_papers_scenarios(name, order, accepted, bound):
    scenario = load_scenario(name, order)
    assert run_episode("planner", scenario).metrics["accepted"] == accepted
    assert upper_bound(scenario, time_limit=None) == bound


def test_the_planner_fits_all_of_fat_tree_6():
    assert run_episode("planner", "fat-tree-6").metrics["accepted"] == 75


@pytest.mark.parametrize("name", ["dynamic-abilene", "edge-latency"])
def test_foresight_pays_in_a_dynamic_episode(name):
    scenario = load_scenario(short(name, 200))
    accepted = [
        run_episode(policy, scenario).metrics["accepted"] for policy in ("bnb", Planner(moves=3000))
    ]
    assert accepted[0] + 10 < accepted[1] <= upper_bound(scenario) <= 200


def test_a_time_out_returns_a_plan_and_a_true_bound():
    metrics = solve("abilene", time_limit=0)
    assert metrics["status"] == "time_limit"
    assert metrics["accepted"] >= 11
    assert metrics["accepted_bound"] >= 12


@pytest.mark.parametrize("warm_start", [True, False])
def test_ctrl_c_returns_a_plan_and_a_true_bound(warm_start, ctrl_c_after):
    run_episode(Planner(moves=100), "fat-tree-2")
    ctrl_c_after(1)
    metrics = solve("fat-tree-2", time_limit=30, warm_start=warm_start)
    assert metrics["status"] == "interrupted"
    assert metrics["accepted_bound"] >= 11
    assert metrics["accepted"] >= 8


def test_a_loose_gap_is_not_called_optimal():
    assert solve(load_scenario("abilene", "k2"), gap=0.1)["status"] == "gap_reached"


def test_a_huge_model_is_refused_with_the_way_out():
    with pytest.raises(PolicyError, match=r"too large.*planner.*upper_bound"):
        solve("dynamic-fat-tree-6")


def test_a_missing_gurobipy_names_the_way_out(monkeypatch):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    with pytest.raises(PolicyError, match=r"highs.*pip install gurobipy"):
        ILP(solver="gurobi")


def test_prices_tighten_the_bound_where_particular_links_bind():
    vnfs = {"A": {"cpu": 1, "position": 1, "nodes": [0]}, "B": {"cpu": 1, "nodes": [3]}}
    slices = {"pinned": {"vnfs": vnfs, "ingress_bandwidth": 10}, "video": None}
    changes = {"slices": slices | {"iot": None, "security": None}, "arrivals": {"count": 200}}
    scenario = load_scenario({"base": "dynamic-abilene"} | changes)
    epochs = Epochs.of(scenario.requests(0))
    pooled, priced = (
        pooled_bound(scenario, epochs, Deadline(None), flag) for flag in (False, True)
    )
    planned = run_episode(Planner(moves=3_000), scenario).metrics["accepted"]
    assert planned <= priced.worth < pooled.worth / 2
