"""`to_pyg`, the graph network, and its training."""

import json
import pickle
import sys

import gymnasium as gym
import numpy as np
import pytest
import torch
from sb3_contrib import MaskablePPO
from torch_geometric.data import Batch
from torch_geometric.loader import DataLoader

from examples import gnn_agent
from slice_gym import InputError, PolicyError, compare, load_scenario, problems, run_episode
from slice_gym.agents import make_ppo, make_sb3_env, to_pyg, train
from slice_gym.agents.neural.graph_network import GraphNetwork
from slice_gym.benchmarking import report, running
from slice_gym.benchmarking.tracks import TRACKS
from slice_gym.env.single import FlexSliceEnv
from tests.support.instances import short, stormy
from tests.support.playing import legal_action

MIXED = [load_scenario(s) for s in (short("edge-latency", 9), stormy(count=30), "shapes-abilene")]
OPTIONS = {"observation": "graph", "lookahead": True, "evict": True}


@pytest.fixture(scope="module")
def batch():
    """Six envs in the middle of their episodes."""
    envs, rng = gym.make_vec("FlexSlice-v0", 6, scenario=MIXED, **OPTIONS), np.random.default_rng(0)
    observation, _ = envs.reset(seed=0)
    for _ in range(9):
        actions = [
            legal_action(envs.single_action_space, mask, rng) for mask in envs.action_masks()
        ]
        observation, *_ = envs.step(np.array(actions))
    assert len(set(observation["node_mask"].sum(axis=1))) > 1
    assert (observation["vnf_nodes"] >= 0).any()
    return observation, envs.observation_layout


def test_to_pyg_gives_each_graph_without_its_padding(batch):
    observation, _ = batch
    whole = to_pyg(observation)
    assert isinstance(whole, Batch)
    assert whole.validate()
    assert whole.num_graphs == 6
    for row, graph in enumerate(whole.to_data_list()):
        own = {name: part[row] for name, part in observation.items()}
        nodes, edges, vnfs = (own[f"{name}_mask"] > 0 for name in ("node", "edge", "vnf"))
        assert np.array_equal(graph.x, own["nodes"][nodes])
        assert np.array_equal(graph.edge_index, own["edge_index"][:, edges])
        assert np.array_equal(graph.edge_attr, own["edges"][edges])
        assert np.array_equal(graph.vnf_x, own["vnfs"][vnfs])
        listed = list(zip(*vnfs.nonzero(), strict=True))
        links = [
            [listed.index((k, end)) for end in own["vnf_edge_index"][k, :, edge]]
            for k, edge in zip(*own["vnf_edge_mask"].nonzero(), strict=True)
        ]
        assert graph.vnf_edge_index.T.tolist() == links
        hosts = [
            [i, own["vnf_nodes"][at]] for i, at in enumerate(listed) if own["vnf_nodes"][at] >= 0
        ]
        assert graph.placement_index.T.tolist() == hosts
        alone = to_pyg(own)
        assert all(torch.equal(alone[name], part) for name, part in graph)
    (again,) = DataLoader(pickle.loads(pickle.dumps(whole.to_data_list())), batch_size=6)
    assert all(torch.equal(again[name], part) for name, part in whole)
    with pytest.raises(InputError, match="observation='graph'"):
        to_pyg(np.zeros(3))


def test_batches_of_several_envs_batch_again(batch):
    whole = to_pyg(batch[0])
    (nested,) = DataLoader([whole, whole], batch_size=2)
    (flat,) = DataLoader(whole.to_data_list() * 2, batch_size=12)
    assert nested.vnf_batch.bincount().tolist() == whole.vnf_batch.bincount().tolist() * 2
    assert all(torch.equal(flat[name], part) for name, part in nested)


def test_graphs_of_two_networks_batch_by_the_remedy_that_their_refusal_gives():
    def graph_of(scenario, seed=0):
        return to_pyg(FlexSliceEnv(scenario, observation="graph").reset(seed=seed)[0])[0]

    names = ["abilene", "cost266"]
    with pytest.raises(InputError, match="same list of scenarios"):
        list(DataLoader(list(map(graph_of, names)), batch_size=2))
    (mixed,) = DataLoader([graph_of(names, seed) for seed in range(6)], batch_size=6)
    assert set(mixed.batch.bincount().tolist()) == {12, 37}


def logits_of(network, observation, layout):
    with torch.no_grad():
        return network({name: torch.tensor(part) for name, part in observation.items()}, layout)[0]


def test_the_network_gives_the_same_padded_or_not():
    torch.manual_seed(0)
    network, found = GraphNetwork(lookahead=True, evicts=True), []
    for scenario in (MIXED[1], MIXED):
        env = FlexSliceEnv(scenario, **OPTIONS)
        env.reset(seed=0, options={"scenario": MIXED[1]})
        for _ in range(2):
            observation, *_ = env.step(env.action_masks().nonzero()[0][1])
        rows = {name: part[None] for name, part in observation.items()}
        found.append(logits_of(network, rows, env.observation_layout)[0, env.action_masks()])
    assert len(found[0]) > 2
    assert found[0] == pytest.approx(found[1], abs=1e-5)


@pytest.mark.parametrize("passes_messages", [True, False])
@pytest.mark.parametrize("part", ["edges", "vnf_edges"])
def test_only_messages_carry_what_is_on_an_edge(part, passes_messages, batch):
    torch.manual_seed(0)
    (observation, layout), network = batch, GraphNetwork(True, True, passes_messages)
    changed = observation | {part: observation[part] / 2}
    before, after = (logits_of(network, each, layout) for each in (observation, changed))
    assert torch.equal(before, after) != passes_messages


def test_it_learns_from_its_teacher_resumes_and_runs_on_other_resources(tmp_path):
    scenarios, options = [short(count=12), "shapes-abilene"], {"method": "gnn", "num_envs": 16}
    first = train(scenarios, tmp_path, 256, evaluations=1, **options)["history"]
    history = train(scenarios, tmp_path, 3_000, evaluations=1, **options)["history"]
    assert history[:2] == first
    assert history[-1]["gain"] > max(history[0]["gain"] + 0.1, -0.1)
    other = short("vne-brain", 4)
    saved = [run_episode(path, other).embeddings for path in (tmp_path, tmp_path / "agent.zip")]
    assert saved[0] == saved[1]
    assert any(saved[0])
    assert json.loads((tmp_path / "run.json").read_text())["settings"]["method"] == "gnn"


def test_ppo_trains_the_graph_policy_on_a_list_and_it_runs_on_a_larger_network():
    envs = make_sb3_env(MIXED[1:], 4, observation="graph")
    model = make_ppo(envs, n_steps=8, batch_size=32, seed=100_000)
    before = [weights.clone() for weights in model.policy.parameters()]
    model.learn(32)
    assert not all(map(torch.equal, before, model.policy.parameters()))
    assert run_episode(model, short("cost266", 3)).metrics["requests"] == 3


def test_a_policy_of_fixed_sizes_plays_its_own_scenario_alone():
    model = MaskablePPO("MultiInputPolicy", make_sb3_env("abilene", 1, observation="graph"), seed=1)
    assert run_episode(model, "abilene").metrics["rejections"]["masked_action"] == 0
    with pytest.raises(PolicyError, match="takes observations of shape"):
        run_episode(model, "cost266")


def test_the_example_runs_from_training_to_the_table(monkeypatch, capsys):
    for module in (running, report):
        monkeypatch.setattr(module, "problems", lambda *arguments, **_: problems(*arguments, 1))
    monkeypatch.setitem(TRACKS, "static", TRACKS["static"]._replace(seeds=2))
    monkeypatch.setattr(gnn_agent, "TRACK", "static")
    monkeypatch.setattr(sys, "argv", ["gnn_agent.py", "--updates", "3"])
    gnn_agent.main()
    (row,) = (line for line in capsys.readouterr().out.splitlines() if line.startswith("mine"))
    assert "–" not in row


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"track": "known"}, "Use the method gnn, or prices"),
        ({"track": "known", "scenarios": "abilene", "method": "gnn"}, "Give one of them"),
        ({"method": "gnn"}, "nothing to train on"),
        ({"scenarios": "abilene", "method": "gnn", "teacher": "planner"}, "online"),
        ({"scenarios": "abilene", "method": "gnn", "reward": "revenue"}, "as the teacher"),
    ],
)
def test_what_cannot_be_trained_is_refused(options, complaint, tmp_path):
    with pytest.raises(InputError, match=complaint):
        train(**{"scenarios": None, "out": tmp_path} | options)


def test_the_shipped_gnn_beats_the_reference_on_a_validation_problem_and_runs_on_virnes():
    problem = problems("static", "validation")[0]
    compared = compare(["bnb", "gnn"], problem, 2)
    assert compared.summaries[1].difference.mean > 0.03
    own, greedy = (run_episode(name, short("vne-brain", 10)) for name in ("gnn", "bfn"))
    assert own.metrics["accepted"] > greedy.metrics["accepted"] > 0
