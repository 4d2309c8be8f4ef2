"""`base:`, `--set`, and lifetimes that are hidden or a slice's own."""

import json

import gymnasium as gym
import numpy as np
import pytest

from slice_gym import ScenarioError, collect_demonstrations, load_scenario, run_episode
from slice_gym.baselines import BFN
from tests.support.commands import cli
from tests.support.instances import short

HIDDEN = {"base": short(), "arrivals": {"lifetimes": "hidden"}}


class Watcher(BFN):
    def reset(self):
        self.seen = set()

    def embed(self, state, request):
        self.seen.add((request.slice, request.lifetime))
        return super().embed(state, request)


def test_hidden_lifetimes_change_what_is_seen_and_nothing_else():
    file, watcher = HIDDEN | {"slices": {"iot": {"mean_lifetime": 5}}}, Watcher()
    hidden = run_episode(watcher, file, 3)
    known = run_episode("bfn", file | {"arrivals": {"lifetimes": "known"}}, 3)
    means = {("video", 18), ("security", 18), ("iot", 5)}
    assert watcher.seen == means
    assert (list(hidden.requests), hidden.embeddings) == (list(known.requests), known.embeddings)
    assert hidden.verify()["revenue"] == known.verify()["revenue"]
    assert hidden.scenario.fingerprint != known.scenario.fingerprint
    replayed = run_episode(watcher, json.loads(json.dumps(hidden.to_dict())))
    assert watcher.seen == means
    assert [r.lifetime for r in replayed.requests] == [r.lifetime for r in known.requests]


def test_neither_observations_nor_teachers_see_a_hidden_lifetime():
    watcher, env = Watcher(), gym.make("FlexSlice-v0", scenario=HIDDEN).unwrapped
    requests = env.split_observation(collect_demonstrations(watcher, HIDDEN).observations)[
        "request"
    ]
    column = env.observation_layout.features["request"].index("lifetime")
    assert set(requests[:, column].tolist()) == {0.5}
    assert {lifetime for _, lifetime in watcher.seen} == {18}


def test_a_slices_own_mean_scales_the_same_draws():
    usual = load_scenario(short()).requests(0)
    own = load_scenario({"base": short(), "slices": {"iot": {"mean_lifetime": 36}}}).requests(0)
    assert own.lifetime / usual.lifetime == pytest.approx(np.where(usual.kind == 2, 2, 1))
    only = {"base": "abilene", "slices": {"iot": {"preset": "iot", "mean_lifetime": 3}}}
    requests = load_scenario(only | {"arrivals": {"rate": 1}}).requests(0)
    assert {(r.slice, r.lifetime is None) for r in requests} == {("video", True), ("iot", False)}
    with pytest.raises(ScenarioError, match="rate is missing"):
        load_scenario(only)


def test_a_base_is_overridden_key_by_key_and_keeps_its_own_files(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a/net.csv").write_text("source,target,bandwidth,delay\nx,y,10,1\n")
    (tmp_path / "a/first.yaml").write_text("base: dynamic-abilene\nnetwork: net.csv\n")
    (tmp_path / "second.yaml").write_text(
        "Base: a/first.yaml\nnetwork: {node: {CPU: 3}, link: null}\nslices: {video: null}\n"
    )
    scenario = load_scenario(tmp_path / "second.yaml")
    assert (scenario.name, scenario.network.nodes[1].capacity) == ("second", (3, 64))
    assert [kind.name for kind in scenario.slices] == ["security", "iot"]
    assert scenario.arrivals == load_scenario("dynamic-abilene").arrivals
    assert load_scenario({"base": "cost266"}).fingerprint == load_scenario("cost266").fingerprint


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("base: s.yaml", "leads back to itself"),
        ("base: abilen", "Did you mean 'abilene'"),
        ("base: [abilene]", "base is a list"),
        ("base: abilene\narrivals: {lifetimes: hiden}", "Did you mean 'hidden'"),
        ("base: abilene\narrivals: {cont: 3}", "Did you mean 'count'"),
        ("base: record.json\narrivals: {count: 3}", "requests are fixed"),
    ],
)
def test_a_bad_base_is_refused(text, complaint, tmp_path):
    run_episode("bfn").save(tmp_path / "record.json")
    (tmp_path / "s.yaml").write_text(text)
    with pytest.raises(ScenarioError, match=rf"s\.yaml: .*{complaint}"):
        load_scenario(tmp_path / "s.yaml")


def test_set_changes_a_scenario_and_its_name():
    changes = ("--set", "arrivals.count=7", "--set", "arrivals.lifetimes=hidden")
    record = json.loads(cli("solve", "dynamic-abilene", *changes, "--json").out)
    assert record["scenario"] == "dynamic-abilene (count=7, lifetimes=hidden)"
    assert [request["shown_lifetime"] for request in record["requests"]] == [18] * 7
    assert "count=7" in cli("compare", "dynamic-abilene", *changes, "--seeds", 1).out
    assert "7 requests, mean lifetime 18, hidden" in cli("inspect", "dynamic-abilene", *changes).out
