"""Stock algorithms learn on the shortlist, and their agents play any scenario."""

import json
import subprocess
import sys
from collections import Counter

import gymnasium as gym
import pytest
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import VecNormalize

from slice_gym import InputError, PolicyError, benchmark, compare, problems, run_episode
from slice_gym.agents import Agent, make_sb3_env, to_pyg, train
from slice_gym.agents.runs.validation import Group
from slice_gym.agents.shortlist_training import _evenly_played
from tests.support.commands import ROOT, cli
from tests.support.instances import short, stormy


def new_model(**options):
    envs = make_sb3_env(short(count=30), 2, action_mode="shortlist", **options)
    return MaskablePPO("MlpPolicy", envs, n_steps=32, seed=100_000).learn(1)


@pytest.mark.long
def test_stock_ppo_beats_threshold():
    envs = make_sb3_env("dynamic-cost266", 16, action_mode="shortlist", shaping=True)
    model = MaskablePPO(
        "MlpPolicy", envs, n_steps=256, batch_size=512, gae_lambda=0.8, seed=100_000
    )
    model.learn(120_000)
    report = compare(["threshold", model], "dynamic-cost266", 10, reference="threshold")
    assert report.summaries[1].difference.mean > 0.01


def test_a_saved_model_plays_any_scenario(tmp_path):
    model = new_model()
    model.save(tmp_path / "model.zip")
    for scenario in (stormy(count=30), short("vne-brain", 5), "fat-tree-2"):
        played = [run_episode(each, scenario).decisions for each in (model, tmp_path / "model.zip")]
        assert played[0] == played[1]


def test_a_zip_is_refused_without_its_own_placers_or_its_statistics(tmp_path):
    model = new_model(placer=["bfn", "bnb"])
    model.save(tmp_path / "model.zip")
    with pytest.raises(PolicyError, match="shortlist from bfn, bnb"):
        run_episode(tmp_path / "model.zip", short())
    loaded = Agent(MaskablePPO.load(tmp_path / "model.zip"), placer=["bfn", "bnb"])
    assert run_episode(loaded, short()).decisions == run_episode(model, short()).decisions
    envs = VecNormalize(make_sb3_env(short(count=30), 2, action_mode="shortlist"), clip_obs=2)
    MaskablePPO("MlpPolicy", envs, n_steps=32, seed=100_000).learn(1).save(tmp_path / "scaled.zip")
    with pytest.raises(PolicyError, match="normalised observations"):
        run_episode(tmp_path / "scaled.zip", short())


def test_the_command_trains_on_mixed_scenarios_and_a_run_resumes(tmp_path):
    scenarios, options = [stormy(count=30), short("vne-brain", 5)], {"action_mode": "shortlist"}
    first = train(scenarios, tmp_path, 512, num_envs=2, evaluations=1, **options)["history"]
    history = train(scenarios, tmp_path, 1024, num_envs=2, evaluations=2, **options)["history"]
    assert (history[:2], history[-1]["steps"]) == (first, 1024)
    played = [run_episode(path, short()).decisions for path in (tmp_path, tmp_path / "agent.zip")]
    assert played[0] == played[1]
    with pytest.raises(InputError, match="method was"):
        train(scenarios[0], tmp_path, 1024)
    with pytest.raises(InputError, match="Leave out method, teacher and lookahead"):
        train(scenarios, tmp_path, teacher="bnb", **options)
    words = ["--action-mode", "shortlist", "--steps", 1, "--num-envs", 1, "--json"]
    result = cli("train", "abilene", "--out", tmp_path / "run", *words)
    assert json.loads(result.out)["history"][-1]["steps"] == 256


def test_to_pyg_keeps_the_entries_and_the_commitments():
    options = {"action_mode": "shortlist", "observation": "graph", "commitments": True}
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=short(), **options)
    envs.reset(seed=0)
    observation = envs.step([1, 1])[0]
    batch = to_pyg(observation)
    assert batch.x[:12, -3:].tolist() == observation["node_commitments"][0].tolist()
    assert batch.to_data_list()[1].entries[0].tolist() == observation["entries"][1].tolist()


def test_the_shipped_agent_and_its_file_play_without_torch():
    script = f"""
import sys
sys.modules["torch"] = None
import slice_gym
for name in ("ppo-shortlist", {str(ROOT / "agents" / "ppo-shortlist.safetensors")!r}):
    print(slice_gym.run_episode(name, "abilene").metrics["accepted"])
"""
    played = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    accepted = run_episode("ppo-shortlist", "abilene").metrics["accepted"]
    assert list(map(int, played.stdout.split())) == [accepted, accepted] != [0, 0]


@pytest.mark.long
def test_the_shipped_agent_beats_the_rival_where_slices_have_prices():
    gain = benchmark(None, "paid", split="validation", suite="v2").points
    points = gain("ppo-shortlist", over="rival")
    assert points.mean > points.margin


def test_each_track_gets_about_as_many_steps():
    groups = [
        Group(track, problems(track, count=4, suite="v2"), ()) for track in ("static", "known")
    ]
    steps = Counter()
    for each in _evenly_played(groups):
        steps[each.mean_lifetime is None] += each.arrivals.count
    assert steps[True] == pytest.approx(steps[False], 0.1)
