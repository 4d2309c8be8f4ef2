"""What earlier releases did and stored still holds.

Each folder of `files` was written by the release of its name, and the rest by release 0.1.0.
"""

import json
import shutil
from importlib import metadata
from pathlib import Path

import pytest

from slice_gym import (
    InputError,
    benchmark,
    compare,
    load_episode,
    load_report,
    load_scenario,
    run_episode,
)
from slice_gym.agents import train
from slice_gym.baselines import make_policy
from slice_gym.evaluation.fingerprints import policy_fingerprint
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.policies.lookup import POLICIES
from tests.released import digests
from tests.released.uses import USES, digest_of
from tests.support.policies import Lowest, roomiest

FILES = Path(__file__).with_name("files")
SCENARIO = FILES / "scenario.yaml"
# One of each kind. In make test-long, slow policies play all the others too.
USUAL = {
    "fat-tree-2",
    "dynamic-abilene",
    "edge-latency",
    "shapes-abilene",
    "vne-brain",
    "live-cost266",
}
PINS = json.loads(digests.PATH.read_text())


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_env_is_the_same_bit_for_bit(scenario):
    pinned = PINS["env"][scenario]
    assert {key: digests.env_digest(scenario, *key.split()) for key in pinned} == pinned
    assert load_scenario(scenario).fingerprint == PINS["scenarios"][scenario]


@pytest.mark.parametrize("policy", [*POLICIES, "bnb-3"])
def test_a_policy_decides_the_same_until_its_revision_rises(policy, sized):
    """If a change is meant, raise the policy's `revision`, and run digests.py."""
    name = f"{policy} revision {make_policy(policy).revision}"
    assert policy_fingerprint(make_policy(policy)) == PINS["fingerprints"][name]
    if policy.startswith("ilp") and metadata.version("highspy") != PINS["highspy"]:
        pytest.skip("another HiGHS breaks ties in another way")
    pinned = PINS["decisions"][name]
    if policy in digests.REQUESTS:  # it is slow
        pinned = sized({name: pinned[name] for name in pinned.keys() & USUAL}, pinned)
    for scenario, digest in pinned.items():
        # Between like nodes a network's rounding decides, and that depends on the processor.
        others = PINS["other processors"].get(name, {}).get(scenario, [])
        assert digests.decision_digest(policy, scenario) in [digest, *others], scenario


@pytest.mark.parametrize("scenario", digests.VARIED)
def test_the_envs_options_and_batches_are_the_same_bit_for_bit(scenario):
    for section, digest in (("options", digests.option_digest), ("batches", digests.batch_digest)):
        pinned = PINS[section][scenario]
        assert {kind: digest(scenario, kind) for kind in pinned} == pinned


@pytest.mark.parametrize("policy", digests.VARIANTS)
def test_a_policy_with_options_decides_the_same(policy):
    assert digests.variant_digest(policy) == PINS["variants"][policy]


@pytest.mark.parametrize("use", USES)
def test_a_whole_use_is_the_same_bit_for_bit(use):
    assert digest_of(USES[use]()) == PINS["uses"][use]


def test_a_stored_scenario_gives_the_stored_record():
    stored = json.loads((FILES / "record.json").read_text())
    record = run_episode("bnb", load_scenario(SCENARIO, "k2"), 1).to_dict()
    record["metrics"] = {name: record["metrics"][name] for name in stored["metrics"]}
    record["metrics"]["seconds"] = stored["metrics"]["seconds"]
    assert record == stored
    assert load_episode(FILES / "record.json").verify()["hops"] == 58


def test_a_stored_comparison_opens_whole():
    lines = (FILES / "comparison/episodes.jsonl").read_text().splitlines()
    report = load_report(FILES / "comparison")
    assert sorted(row["seconds"] for row in report.episodes) == sorted(
        json.loads(line)["seconds"] for line in lines
    )
    assert "| planner (offline) |" in report.to_markdown()


def stored_policies():
    return {"bnb": "bnb", "priced": "priced", "own": Lowest(), "bfn": "bfn"}


@pytest.fixture
def unrevised(tmp_path):
    """The stored comparison, without the policies that have been improved since."""
    out = shutil.copytree(FILES / "comparison", tmp_path / "out")
    lines = (out / "episodes.jsonl").read_text().splitlines(keepends=True)
    kept = [line for line in lines if json.loads(line)["policy"] in stored_policies()]
    (out / "episodes.jsonl").write_text("".join(kept))
    return out


def test_a_stored_comparison_resumes(unrevised):
    out, progress = unrevised, []
    stored = [json.loads(line) for line in (out / "episodes.jsonl").read_text().splitlines()]
    report = compare(
        stored_policies(), SCENARIO, 2, out=out, progress=lambda done, _: progress.append(done)
    )
    assert progress == [7, 8]
    assert [row["seconds"] for row in report.episodes[:7]] == [row["seconds"] for row in stored]
    assert len(compare(stored_policies(), SCENARIO, 3, out=out).episodes) == 12


@pytest.mark.parametrize("changed", [{"own": "random"}, {"bnb": "bnb-1"}])
def test_a_stored_comparison_notices_a_changed_policy(changed, unrevised):
    with pytest.raises(InputError, match=f"policy {next(iter(changed))} changed"):
        compare(stored_policies() | changed, SCENARIO, 2, out=unrevised)


def test_a_stored_training_run_resumes(tmp_path):
    out = shutil.copytree(FILES / "training", tmp_path / "out")
    before = json.loads((out / "summary.json").read_text())["history"]
    history = train(SCENARIO, out, 1024, num_envs=2, evaluations=2, teacher="bfn")["history"]
    assert history[:2] == before
    assert [evaluation["steps"] for evaluation in history] == [0, 512, 1024]


@pytest.mark.parametrize("name", ["agent.zip", "agent.safetensors"])
def test_a_stored_agent_decides_the_same(name):
    with pytest.warns(UserWarning, match="unfinished"):  # it is stored half-way, to be resumed
        metrics = run_episode(FILES / "training" / name, SCENARIO, 1).metrics
    assert (metrics["accepted"], metrics["hops"]) == (16, 46)


@pytest.fixture
def later(tmp_path, monkeypatch):
    """Work in a copy of release 0.3.0's files, which name each other by relative paths."""
    monkeypatch.chdir(shutil.copytree(FILES / "0.3.0", tmp_path / "files"))


def test_a_record_of_graphs_and_hidden_lifetimes_is_the_same(later):
    stored = json.loads(Path("record.json").read_text())
    record = run_episode("beam", "scenario.yaml", 1).to_dict()
    record["metrics"] = {name: record["metrics"][name] for name in stored["metrics"]}
    record["metrics"]["seconds"] = stored["metrics"]["seconds"]
    assert record == stored | {"attempts": record["attempts"]}  # a later, optional key
    assert load_episode("record.json").verify()["hops"] == 12


@pytest.mark.parametrize(
    ("path", "digest"),
    [
        ("prices", "10754d37667a33ac"),
        ("training/agent.zip", "145353de20d909c0"),
        ("training/agent.safetensors", "145353de20d909c0"),
    ],
)
def test_stored_prices_and_agents_with_look_ahead_decide_the_same(path, digest, later):
    assert digests.embeddings_digest(run_episode(path, "scenario.yaml", 1)) == digest


@pytest.mark.parametrize(
    ("out", "steps", "options"),
    [
        ("prices", 24_000, {"method": "prices", "threads": 1}),
        ("training", 384, {"num_envs": 2, "lookahead": True, "teacher": "bfn"}),
    ],
)
def test_a_stored_run_of_either_method_resumes(out, steps, options, later):
    before = json.loads(Path(out, "summary.json").read_text())["history"]
    history = train("scenario.yaml", out, steps, evaluations=1, **options)["history"]
    assert history[:-1] == before
    assert history[-1]["steps"] == steps


def test_a_stored_sweep_with_metrics_opens_whole_and_resumes(later):
    stored = json.loads(Path("comparison/summary.json").read_text())["summaries"]
    policies = {"bnb": "bnb", "own": Lowest(), "act": roomiest, "fitted": "prices"}
    options = {"metrics": ["fairness", "load"], "warm_up": 5, "sweep": {"arrivals.rate": [1, 2]}}
    opened = load_report("comparison")
    for report in (opened, compare(policies, "scenario.yaml", 2, out="comparison", **options)):
        summaries = json.loads(json.dumps(report.to_dict()["summaries"]))
        assert all(old.items() <= new.items() for old, new in zip(stored, summaries, strict=True))


def test_a_live_record_its_prices_and_a_comparison_of_runs_are_the_same(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES / "0.4.0", tmp_path / "files"))
    stored = load_episode("record.json")
    assert stored.verify()["profit"] == pytest.approx(20.85)
    assert run_episode("reconfigure", "scenario.yaml", 1).decisions == stored.decisions
    played = run_episode("prices/", "scenario.yaml", 1)
    assert digests.embeddings_digest(played) == "2bdf146cc2f5cab1"
    opened, policies = load_report("comparison"), {"bnb": "bnb", "mine": ["prices/", "reconfigure"]}
    assert compare(policies, "scenario.yaml", 2, out="comparison").summaries == opened.summaries
    history = train("scenario.yaml", "prices", 13_000, method="prices", evaluations=1)["history"]
    assert [evaluation["steps"] for evaluation in history] == [0, 12_000, 24_000]


@pytest.fixture
def latest(tmp_path, monkeypatch):
    """Work in a copy of release 0.7.0's files."""
    monkeypatch.chdir(shutil.copytree(FILES / "0.7.0", tmp_path / "files"))


def test_a_live_record_with_hidden_lifetimes_is_the_same(latest):
    stored = json.loads(Path("record.json").read_text())
    record = run_episode("reconfigure", "scenario.yaml", 1).to_dict()
    record["metrics"]["seconds"] = stored["metrics"]["seconds"]
    assert record == stored
    assert load_episode("record.json").verify()["profit"] == stored["metrics"]["profit"]


@pytest.mark.parametrize(
    ("path", "digest"),
    [
        ("ppo.safetensors", "657dd0ef8302ae08"),
        ("gnn/agent.safetensors", "b7847158e558c4c9"),
        ("gnn/agent.zip", "b7847158e558c4c9"),
        ("prices/", "b38d0bce92af6bdb"),
        ("slice.zip", "35ad9d22da6a5222"),
        ("admission.zip", "32c0ece3944562a4"),
    ],
)
def test_stored_agents_of_every_kind_and_mode_decide_the_same(path, digest, latest):
    assert digests.embeddings_digest(run_episode(path, "scenario.yaml", 1)) == digest


def test_a_stored_gnn_run_resumes(latest):
    before = json.loads(Path("gnn/summary.json").read_text())["history"]
    more = before[-1]["steps"] + 1
    history = train("scenario.yaml", "gnn", more, method="gnn", num_envs=2, evaluations=1)[
        "history"
    ]
    assert history[:-1] == before
    assert history[-1]["steps"] >= more


def test_a_stored_comparison_of_a_zip_and_a_stored_benchmark_resume(latest):
    policies = {"bnb": "bnb", "mine": ["prices/", "reconfigure"], "zip": "admission.zip"}
    opened = load_report("comparison")
    assert compare(policies, "scenario.yaml", 2, out="comparison").summaries == opened.summaries
    journal = Path("benchmark/static/episodes.jsonl").read_text()
    stored = json.loads(Path("benchmark/summary.json").read_text())["points"]
    resumed = benchmark(["bfn"], "static", split="validation", out="benchmark")
    assert Path("benchmark/static/episodes.jsonl").read_text() == journal
    assert means_in(resumed.to_dict()["points"]) == means_in(stored) != []


def means_in(value):
    if isinstance(value, dict):
        return [value["mean"]] if "mean" in value else means_in(list(value.values()))
    return [mean for part in value for mean in means_in(part)] if isinstance(value, list) else []
