"""Every study runs from start to finish, on episodes that are cut to a few requests."""

import importlib
import logging
import shlex
import shutil
import sys
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.image import imread

from experiments import gains, paper_counts, prices, shipped_agent, vne_instances
from slice_gym.agents.ppo_training.dagger import Dagger
from slice_gym.agents.prices import learner
from slice_gym.benchmarking.tracks import SUITES
from tests.support.commands import ROOT

REQUESTS = 4
ABILENE = {"abilene": paper_counts.PAPER_COUNTS["abilene"]}


def short_instance(*arguments):
    scenario = vne_instances.instance(*arguments)
    columns = ("arrival", "lifetime", "kind", "scale", "shares")
    cut = {name: getattr(scenario.arrivals, name)[:REQUESTS] for name in columns}
    return replace(scenario, arrivals=replace(scenario.arrivals, **cut))


def last_of(listing):
    return lambda: listing()[-1:]


# For each: its arguments, what is made smaller in its module, and what it must print or draw.
STUDIES = {
    "against": (f"'{ROOT}' --only 'BnB*, cost266' --repeats 1", {}, "| BnB*, cost266 |"),
    "problem_lists": ("", {"_ENVS": 2, "_STEPS": 2, "_COUNTS": (3,)}, "| 3 |"),
    "frozen_splits": (
        "validation --out .",
        {
            "SUITES": {
                "v2": SUITES["v2"]._replace(tracks={"static": SUITES["v2"].tracks["static"]})
            },
            "FROZEN_PROBLEMS": 1,
            "is_worth_posing": lambda *_: True,
        },
        "validation-static-1-polska",
    ),
    "explaining": ("--out .", {"COUNTS": (4,), "REPEATS": 1}, "| overbooking-cost266 | 4 |"),
    "flexibility": ("--sets 2 --out .", {"PAPER_COUNTS": ABILENE}, "| abilene | bnb-3 |"),
    "forks_and_shortlists": ("", {"SEEDS": 2, "_STEPS": 2}, "| scoring an `MlpPolicy`"),
    "gains": (
        "--out .",
        {
            "trained_on": last_of(gains.trained_on),
            "unseen": last_of(gains.unseen),
            "TEST_SEEDS": range(2),
        },
        "| static mix, fat-tree-4 |",
    ),
    "learning": (
        "--only DQN --out .",
        {"BRIEF_STEPS": 1, "RUNS": 2, "ENVS": 1, "TEST_SEEDS": range(2)},
        "| dynamic-cost266 | DQN-shortlist-shaping-1 |",
    ),
    "live": (
        "--out .",
        {"TEST_SEEDS": range(2), "_REPEATS": 1, "_BATCH": (2, 1, 2)},
        "| failures-cost266 |",
    ),
    "neural_speed": ("--steps 1", {"_REPEATS": 1, "SCENARIO": "abilene", "_ENVS": 2}, "| gnn |"),
    "overbooking": (
        "--out .",
        {"STEPS": 1, "RUNS": 1, "TEST_SEEDS": range(2), "_BATCH_STEPS": 5, "_REPEATS": 1},
        "| MaskablePPO",
        "at a tenth of the interval |",
    ),
    "paper": (
        "--time-limit 0.1 --out .",
        {"PAPER_COUNTS": ABILENE, "SCALES": {"small": ["abilene"]}},
        "| abilene | bnb | 4 / 10 (-6) |",
    ),
    "picture": ("--out episode.png", {"DECISIONS": 1}, "episode.png"),
    "request_picture": ("--out request.png", {}, "request.png"),
    "prices": (
        "--steps 1 --out .",
        {
            "scenarios": last_of(prices.scenarios),
            "DYNAMIC": prices.DYNAMIC[-1:],
            "TEST_SEEDS": range(2),
        },
        "bound above the planner",
    ),
    "scaling": ("", {"_EPISODES": (2,)}, "| 1,000 | 1,000 |"),
    "scaling --long": ("--long", {"_BATCH_ENVS": 2}, "| starting 2 envs | 100,000 |"),
    "shapes": (
        "--time-limit 0.1 --out .",
        {"THEIRS": {"abilene": (2, (4, 4, 5))}},
        "| abilene | k2 |",
    ),
    "shipped_agent": (
        "--steps 1 --out run --teachers teachers",
        {"lessons": last_of(shipped_agent.lessons)},
        "'steps': 2048",
    ),
    "speed": (
        "",
        {
            "BATCHES": {"two envs": ("abilene", 2, 2, 2, {})},
            "_THREADED": ("abilene", 2, 1, 2, {}),
            "LONG_CHAINS": {},
            "_LITERAL_REQUESTS": 1,
        },
        "against the literal search",
    ),
    "sweeps": ("--seeds 2 --out .", {"BETAS": (1, 2), "LOADS": (1, 2)}, "mean\\_lifetime=2"),
    "vne": ("--seeds 1 -p pl --out .", {}, "| pl | router |"),
}


@pytest.fixture
def shrunk(monkeypatch, cut_episodes):
    """Cut episodes short, repeat nothing, and leave out what other tests cover."""
    changes = {
        "experiments.timing.cartpole_step_seconds": lambda: 1e-5,
        "experiments.timing.range": lambda count: [0],
        "experiments.speed.instance": short_instance,
        "experiments.vne.instance": short_instance,
        "slice_gym.evaluation.report.Report.save_figures": lambda *_, **__: None,
        "slice_gym.agents.runs.training_run.draw_learning_curve": lambda *_: None,
    }
    for name, value in changes.items():
        monkeypatch.setattr(name, value, raising=False)
    cut_episodes(REQUESTS)
    monkeypatch.setattr(Dagger, "settings", replace(Dagger.settings, updates=2, most_episodes=1))
    fitting = replace(learner.SETTINGS, requests_per_trial=1, most_generations=(10, 10))
    monkeypatch.setattr(learner, "SETTINGS", fitting)
    yield
    logging.getLogger("slice_gym").setLevel(logging.NOTSET)  # one study raises it


@pytest.mark.renders
@pytest.mark.usefixtures("shrunk")
@pytest.mark.parametrize("study", STUDIES)
def test_it_runs(study, tmp_path, monkeypatch, capsys):
    if study == "explaining" and not shutil.which("chromium"):
        pytest.skip("it needs chromium on the PATH")
    arguments, changes, *expected = STUDIES[study]
    module = importlib.import_module(f"experiments.{study.split()[0]}")
    for name, value in changes.items():
        monkeypatch.setattr(module, name, value)
    monkeypatch.setattr(sys, "argv", [study, *shlex.split(arguments)])
    monkeypatch.chdir(tmp_path)
    module.main()
    printed = capsys.readouterr().out
    if study.endswith("picture"):
        assert len(np.unique(imread(*expected).reshape(-1, 4), axis=0)) > 100
    else:
        assert [text for text in expected if text not in printed] == []


def test_no_study_is_left_out():
    scripts = (
        path for path in (ROOT / "experiments").glob("*.py") if "__main__" in path.read_text()
    )
    assert {path.stem for path in scripts} == {study.split()[0] for study in STUDIES}
