import json

import pytest

from slice_gym import InputError, load_scenario, run_episode
from slice_gym.agents import train
from slice_gym.agents.ppo_training.dagger import Dagger, DaggerSettings
from tests.support.commands import cli
from tests.support.figures import drawn_figures
from tests.support.instances import endless_search, line, short, stormy

SMALL = {"num_envs": 16, "evaluations": 2}


def test_training_clearly_improves_on_the_untrained_policy(tmp_path, sized):
    scenario = short(count=sized(60, 100))
    with drawn_figures(is_rendered=True) as drawn:
        summary = train(scenario, tmp_path, sized(40_000, 60_000), **SMALL)
    assert summary["best"]["gain"] > max(summary["history"][0]["gain"] + 0.1, -0.05)
    saved = [run_episode(path, scenario).embeddings for path in (tmp_path, tmp_path / "agent.zip")]
    assert saved[0] == saved[1]
    assert any(saved[0])
    curve = drawn["learning-curve"].axes[0].lines[0].get_ydata()
    assert list(curve) == [100 * max(each["acceptance"].values()) for each in summary["history"]]
    assert list((tmp_path / "tensorboard").iterdir())
    assert "torch" in json.loads((tmp_path / "run.json").read_text())["versions"]


def test_a_stopped_run_resumes_from_its_checkpoint(tmp_path, sized):
    def stop_late(done, total, evaluation):
        if done > 4_096:
            raise KeyboardInterrupt

    scenarios, seen = [short(count=sized(10, 20)), "fat-tree-2"], []
    with pytest.raises(KeyboardInterrupt):
        train(scenarios, tmp_path, 8_192, progress=stop_late, **SMALL)
    before = json.loads((tmp_path / "summary.json").read_text())["history"]
    with pytest.raises(InputError, match="seed was 0, and is 1 now"):
        train(scenarios, tmp_path, 8_192, seed=1, **SMALL)
    history = train(
        scenarios, tmp_path, 8_192, progress=lambda done, *_: seen.append(done), **SMALL
    )["history"]
    assert seen[0] == 4_096 + 2_048
    assert history[:2] == before
    assert [evaluation["steps"] for evaluation in history] == [0, 4_096, 8_192]


def test_the_command_trains_after_a_teacher(tmp_path, monkeypatch, sized):
    monkeypatch.setattr(Dagger, "settings", DaggerSettings(updates=sized(150, 600)))
    result = cli(
        "train",
        "abilene",
        "--out",
        tmp_path,
        "--steps",
        100,
        "--num-envs",
        2,
        "--teacher",
        "bnb",
        "--json",
    )
    assert json.loads(result.out)["history"][0]["acceptance"]["abilene"] >= 9 / 15
    assert "against BnB*" in result.err


def test_a_folder_with_other_files_is_left_alone(tmp_path):
    (tmp_path / "agent.zip").write_text("precious")
    result = cli("train", "abilene", "--out", tmp_path)
    assert (result.status, [path.name for path in tmp_path.iterdir()]) == (2, ["agent.zip"])


def test_training_does_not_wait_on_an_endless_search(tmp_path, caplog):
    summary = train(endless_search(), tmp_path, 1, num_envs=1, evaluations=1)
    assert list(summary["bnb"].values()) == [1]
    assert "limited search" in caplog.text
    (tmp_path / "checkpoint.pt").write_bytes(b"")
    with pytest.raises(InputError, match=r"checkpoint.pt: is damaged"):
        train(endless_search(), tmp_path, 1, num_envs=1, evaluations=1)


def test_both_methods_learn_profit_on_a_live_scenario(tmp_path, monkeypatch, brief_fits, sized):
    settings = DaggerSettings(requests=sized(100, 150), updates=sized(80, 150))
    monkeypatch.setattr(Dagger, "settings", settings)
    scenario, prices, ppo = load_scenario(stormy(count=50)), tmp_path / "prices", tmp_path / "ppo"
    fitted = train(scenario, prices, 1, method="prices", evaluations=1)
    assert (fitted["reward"], json.loads((prices / "prices.json").read_text())["version"]) == (
        "profit",
        2,
    )
    assert fitted["best"]["gain"] > 0.05
    train(scenario, ppo, 1, teacher=prices, num_envs=4, evaluations=1)
    episode, from_zip = (run_episode(path, scenario) for path in (ppo, ppo / "agent.zip"))
    assert episode.decisions == from_zip.decisions
    assert episode.metrics["profit"] > run_episode("random", scenario).metrics["profit"]
    assert episode.metrics["moved_vnfs"] < 2 * episode.metrics["displaced"]
    assert run_episode(ppo, "abilene").metrics["accepted"] > 0


def test_ppo_learns_from_its_teacher_to_evict(tmp_path, monkeypatch, brief_fits, sized):
    settings = DaggerSettings(requests=sized(400, 600), updates=sized(120, 200))
    monkeypatch.setattr(Dagger, "settings", settings)
    one, arrivals = {"vnfs": {"A": {"cpu": 1}}}, {"count": 100, "rate": 1, "mean_lifetime": 15}
    slices = {"cheap": one | {"weight": 4}, "dear": one | {"value": 5}}
    scenario = line() | {"slices": slices, "arrivals": arrivals, "evictions": 1}
    train(scenario, tmp_path / "p", 1, method="prices", evaluations=1)
    teacher = f"{tmp_path / 'p'}:admission=false"
    train(scenario, tmp_path / "ppo", 1, teacher=teacher, num_envs=2, evaluations=1)
    ours, plain = (run_episode(policy, scenario) for policy in (tmp_path / "ppo", "bnb"))
    assert sum(len(each.evicted) for each in ours.decisions) > 3
    assert ours.metrics["profit"] > 1.2 * plain.metrics["profit"]
