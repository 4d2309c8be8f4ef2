"""Oracles and bounds stay right with awkward numbers, long episodes, threads and time limits."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib import import_module
from itertools import count
from pathlib import Path

import networkx as nx
import pytest

from slice_gym import compare, load_scenario, run_episode
from slice_gym.baselines import ILP, Planner, upper_bound
from slice_gym.baselines.programs.solvers import Solver
from slice_gym.baselines.search.runner import SearchRunner, SearchSettings
from tests.support.instances import endless_search, line, pinned_chain, record, short

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize(("name", "best"), [("bound", 4), ("ilp", 5), ("crash", 2)])
def test_large_amounts_give_true_proofs(name, best):
    """`exhaustive.optimum` gives these counts, too slowly to run here."""
    scenario = load_scenario(DATA / f"large-amounts-{name}.json")
    metrics = run_episode(ILP(warm_start=False), scenario).metrics
    assert (metrics["accepted"], metrics["status"]) == (best, "optimal")
    assert upper_bound(scenario) >= best == metrics["accepted_bound"]


@pytest.mark.parametrize("policy", ["planner", "ilp"])
def test_paths_of_equal_cost_and_unequal_length_give_valid_plans(policy):
    links = [(0, 1, 10), (0, 2, 20), (2, 1, 20), (1, 3, 100)]
    episode = run_episode(policy, record([8] * 4, links, [pinned_chain([0, 3], [8])] * 2))
    assert episode.metrics["accepted"] == 2


@pytest.mark.parametrize("policy", ["ilp-online", ILP(warm_start=False)])
@pytest.mark.parametrize("capacity", [10, 1000, 1e9])
def test_an_overdraft_of_one_millionth_is_avoided(policy, capacity):
    links = [(a, b, capacity) for a, b in ((0, 1), (1, 2), (1, 3), (2, 3))]
    first = round(capacity / 3, 6)
    for excess, hops in ((0, 3), (1e-6, 4)):
        request = pinned_chain([0, 2, 1], [first, round(capacity - first + excess, 6)])
        scenario = record([1] * 4, links, [request], "shared")
        assert run_episode(policy, scenario).metrics["hops"] == hops


@pytest.mark.parametrize("lie", [{"bound": 0.0}, {"values": None, "bound": 0.0}])
def test_a_proof_that_a_known_plan_refutes_is_not_believed(lie, monkeypatch):
    solve = Solver.solve
    monkeypatch.setattr(Solver, "solve", lambda *a, **k: replace(solve(*a, **k), **lie))
    metrics = run_episode(ILP(warm_start=False), line()).metrics
    assert metrics["status"] == "solver_failed"
    assert metrics["accepted_bound"] >= metrics["accepted"] > 0


@pytest.mark.parametrize("requests", [10_100, 21_000])
def test_the_bound_counts_every_request_of_a_long_episode(requests, monkeypatch, sized):
    module = import_module(upper_bound.__module__)
    monkeypatch.setattr(module, "_MOST_TERMS", sized(0, module._MOST_TERMS))  # 0 skips a slow bound
    file = line(vnfs={"A": {"cpu": 1}})
    file["network"] |= {"topology": nx.path_graph(1), "node": {"cpu": 4}}
    file["arrivals"] = {"count": requests, "rate": 1, "mean_lifetime": 0.01}
    assert upper_bound(file, time_limit=None) == requests


def test_a_bound_that_runs_out_of_time_says_so(monkeypatch):
    with pytest.warns(UserWarning, match="time_limit"):
        assert upper_bound(short(), time_limit=0) == 60
    monkeypatch.setattr("slice_gym.core.compiler.jit.perf_counter", count(0, 100).__next__)
    with pytest.warns(UserWarning, match="upper bound stopped early .time_limit. in 2 episodes"):
        compare(["bfn"], short(), 2, bound=True)


def test_solves_run_side_by_side_in_one_process():
    seeds, scenario = range(8), load_scenario(short(count=400))
    with ThreadPoolExecutor(4) as threads:
        together = list(threads.map(lambda seed: upper_bound(scenario, seed), seeds))
    assert together == [upper_bound(scenario, seed) for seed in seeds]


def test_there_is_no_gap_unless_every_seed_has_a_bound(monkeypatch):
    solve, calls = Solver.solve, count()
    monkeypatch.setattr(Solver, "solve", lambda *a, **k: 1 / next(calls) and solve(*a, **k))
    with pytest.warns(UserWarning, match="upper bound failed in 1 of its episodes"):
        assert compare(["bfn"], short(), 3, bound=True).summaries[0].gap is None


@pytest.mark.parametrize("policy", [Planner(time_limit=1), ILP(time_limit=1)])
def test_a_time_limit_holds_even_inside_bnb(policy, monkeypatch):
    """This clock gains 10 ms at each reading, so a search that never reads it takes no time."""
    clock = count(0, 0.01)
    monkeypatch.setattr("slice_gym.core.compiler.jit.perf_counter", clock.__next__)
    monkeypatch.setattr(SearchRunner, "settings", SearchSettings(bounded_visits=1 << 60))
    assert run_episode(policy, endless_search(3)).metrics["accepted"] == 3
    assert next(clock) < 3


def test_the_planner_says_when_it_was_stopped():
    assert run_episode(Planner(time_limit=0), "abilene").metrics["status"] == "time_limit"
    assert run_episode(Planner(moves=10), endless_search()).metrics["status"] == "search_limit"
    assert run_episode(Planner(moves=10), "abilene").metrics["status"] is None
