"""What earlier releases did and stored still holds. `files` were written by release 0.1.0."""

import json
import shutil
from importlib import metadata
from pathlib import Path

import pytest

from slice_gym import InputError, compare, load_episode, load_report, load_scenario, run_episode
from slice_gym.agents import train
from slice_gym.baselines import make_policy
from slice_gym.evaluation.fingerprints import policy_fingerprint
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.policies.lookup import POLICIES
from tests.released import digests
from tests.support.policies import Lowest

FILES = Path(__file__).with_name("files")
SCENARIO = FILES / "scenario.yaml"
PINS = json.loads(digests.PATH.read_text())


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_env_is_the_same_bit_for_bit(scenario):
    pinned = PINS["env"][scenario]
    assert {key: digests.env_digest(scenario, *key.split()) for key in pinned} == pinned
    assert load_scenario(scenario).fingerprint == PINS["scenarios"][scenario]


@pytest.mark.parametrize("policy", [*POLICIES, "bnb-3"])
def test_a_policy_decides_the_same_until_its_revision_rises(policy):
    """If a change is meant, raise the policy's `revision`, and run digests.py."""
    name = f"{policy} revision {make_policy(policy).revision}"
    assert policy_fingerprint(make_policy(policy)) == PINS["fingerprints"][name]
    if policy.startswith("ilp") and metadata.version("highspy") != PINS["highspy"]:
        pytest.skip("another HiGHS breaks ties in another way")
    pinned = PINS["decisions"][name]
    assert {scenario: digests.decision_digest(policy, scenario) for scenario in pinned} == pinned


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
    metrics = run_episode(FILES / "training" / name, SCENARIO, 1).metrics
    assert (metrics["accepted"], metrics["hops"]) == (16, 46)
