"""Traces and records: a stretch of them, their stated nodes, and their hidden lifetimes."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from slice_gym import ScenarioError, load_scenario, run_episode
from slice_gym.evaluation.inspection import scenario_facts

ONE = {"vnfs": {"A": {"cpu": 1}}}
HIDDEN = {"lifetimes": "hidden"}


@pytest.fixture
def load(tmp_path):
    def load(text, slices=None, **keys):
        (tmp_path / "log.csv").write_text(text)
        arrivals = {"trace": tmp_path / "log.csv"} | keys
        return load_scenario(
            {"network": "fat-tree-2", "slices": slices or {"a": ONE}, "arrivals": arrivals}
        )

    return load


@pytest.fixture(scope="module")
def record():
    return run_episode("bfn", {"base": "vne-brain", "arrivals": {"count": 12}}).to_dict()


def flow(**nodes):
    vnfs = {name: {"endpoint": True, "nodes": nodes.get(name)} for name in ("IN", "MID", "OUT")}
    return {"a": {"vnfs": vnfs, "links": {"IN>MID": 1, "MID>OUT": 1}}}


def nodes_of(scenario, seed=0):
    return [[vnf.nodes for vnf in request.vnfs] for request in scenario.requests(seed)]


def test_rows_are_the_same_requests_on_the_same_clock(load, record):
    log = "arrival,lifetime,cpu,A.node\n9,1,3,0\n0,50,1,1\n4,2,2,2\n7,3,0.7,3\n"
    whole = list(load(log).requests(0))
    for rows, part in (([1, 3], whole[1:3]), ([2, None], whole[2:])):
        found = list(load(log, rows=rows).requests(0))
        assert found == [replace(request, index=i) for i, request in enumerate(part)]
    assert load(log, rows=[0, 2]).fingerprint != load(log, rows=[2, 4]).fingerprint
    tail = load_scenario({"base": load_scenario(record), "arrivals": {"rows": [8, 12]}})
    assert [r.arrival for r in tail.requests(0)] == [r["arrival"] for r in record["requests"][8:]]
    assert scenario_facts(tail)["requests"] == run_episode("bfn", tail).verify()["requests"] == 4


@pytest.mark.parametrize("rows", [[0, 3], [1, 1], [0, 0], [-1, 2], [1], 2])
def test_rows_must_be_a_stretch(load, rows):
    with pytest.raises(ScenarioError, match=r"arrivals\.rows"):
        load("arrival\n0\n1\n", rows=rows)


def test_rows_need_a_trace():
    with pytest.raises(ScenarioError, match="only acts on a trace"):
        load_scenario({"base": "abilene", "arrivals": {"rows": [0, 2]}})


def test_stated_nodes_are_not_random_and_survive_a_record(load):
    log, columns = "time,a,z\n5,host-0,3\n1,core-1,CORE-0\n", {"IN.node": "a", "OUT.node": "z"}
    scenario = load(log, flow(), columns=columns)
    right = [[(1,), None, (0,)], [(10,), None, (3,)]]
    replayed = load_scenario(run_episode("bnb", scenario))
    for each in (scenario, replayed, pickle.loads(pickle.dumps(scenario))):
        assert nodes_of(each, 7) == right
        assert not each.is_random
    assert (
        load(log.replace(",3", ",4"), flow(), columns=columns).fingerprint != scenario.fingerprint
    )


def test_an_empty_cell_keeps_its_draw(load):
    slices = flow(IN="random", OUT="random")
    scenario = load("time,IN.node,OUT.node\n0,2,\n1,,3\n", slices)
    (_, _, out), (into, _, _) = nodes_of(load("time\n0\n1\n", slices), 5)
    assert nodes_of(scenario, 5) == [[(2,), None, out], [into, None, (3,)]]
    assert scenario.is_random


@pytest.mark.parametrize(
    ("cell", "complaint"),
    [("", "nodes: random"), ("core-9", "not a node"), ("host-0", "one of the nodes of IN")],
)
def test_a_bad_node_is_refused_by_line(load, cell, complaint):
    with pytest.raises(ScenarioError, match=rf"line 3: IN\.node .*{complaint}"):
        load(f"time,IN.node\n0,core-0\n1,{cell}\n", flow(IN={"tier": "core"}))


@pytest.mark.parametrize("nodes", [[[18]], [[-2]], [[5]], [[0, 0]], [[0.0]]])
def test_nodes_set_by_hand_are_checked(load, nodes):
    scenario = load("time,IN.node\n0,0\n", flow(IN={"tier": "core"}))
    with pytest.raises(ScenarioError, match=r"arrivals\.nodes"):
        replace(scenario, arrivals=replace(scenario.arrivals, nodes=np.array(nodes)))


def test_requests_of_one_name_are_shown_one_mean(record):
    lifetimes = [request["lifetime"] for request in record["requests"]]
    hidden = load_scenario({"base": load_scenario(record), "arrivals": HIDDEN})
    # An older release wrote each true lifetime as the one that was shown.
    leaked = [request | {"shown_lifetime": request["lifetime"]} for request in record["requests"]]
    renamed = [request | {"slice": f"r{index}"} for index, request in enumerate(leaked)]
    older = [record | {"requests": requests} for requests in (leaked, renamed)]
    for source in (hidden, run_episode("bfn", hidden), *older):
        requests = load_scenario(source).requests(0)
        assert requests.shown_lifetime == pytest.approx([np.mean(lifetimes)] * 12)
        assert requests.lifetime.tolist() == lifetimes


def test_a_small_kind_is_shown_the_overall_mean(load):
    log = "time,lifetime,slice,cpu\n" + "".join(f"{i},{i},many,{i}\n" for i in range(1, 6))
    log += "6,23,one,1\n7,,endless,1\n8,4,stated,1\n"
    slices = {"many": ONE, "one": ONE, "endless": ONE, "stated": ONE | {"mean_lifetime": 50}}
    hidden = load(log, slices, **HIDDEN)
    assert hidden.requests(0).shown_lifetime.tolist() == [3] * 5 + [6, 6, 50]
    assert "gives hidden lifetimes away" not in " ".join(hidden.notes)
    assert "gives hidden lifetimes away" in " ".join(load(log, slices, rows=[0, 2], **HIDDEN).notes)
