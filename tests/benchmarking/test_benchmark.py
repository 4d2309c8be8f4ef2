import json
from itertools import product

import numpy as np
import pytest
from scipy import stats

from slice_gym import BenchmarkReport, InputError, Report, benchmark, problems, run_episode
from slice_gym.baselines import BFN, make_policy
from slice_gym.benchmarking import report as reporting
from slice_gym.benchmarking import running
from slice_gym.benchmarking.tracks import TRACKS
from tests.support.commands import ROOT, cli
from tests.support.figures import drawn_figures
from tests.support.folders import contents, read_only

pytestmark = pytest.mark.usefixtures("small")


def first_two(track, split, suite="v1"):
    return problems(track, split, 2 if track == "static" else 1)


@pytest.fixture
def small(monkeypatch):
    for module in (running, reporting):
        monkeypatch.setattr(module, "problems", first_two)
    monkeypatch.setitem(TRACKS, "static", TRACKS["static"]._replace(seeds=4))
    for name in ("hidden", "live"):
        monkeypatch.setitem(TRACKS, name, TRACKS[name]._replace(seeds=2))


def mean_share(policy, problem, track):
    seeds = range(TRACKS[track].seeds)
    return np.mean([run_episode(policy, problem, seed).metrics["profit_share"] for seed in seeds])


def test_its_points_scores_and_figure_are_those_of_plain_episodes_and_it_resumes(tmp_path):
    policies, tracks, progress = {"file": ["bfn", "bnb-1"]}, ["static", "hidden"], []
    with drawn_figures() as drawn:
        report = benchmark(policies, tracks, out=tmp_path, progress=lambda *p: progress.append(p))
    plain = np.array(
        [
            [
                mean_share(policy, each, track)
                for track in tracks
                for each in first_two(track, "test")
            ]
            for policy in ("bnb", "bfn", "bnb-1")
        ]
    )
    with np.load(tmp_path / "scores.npz") as saved:
        assert list(saved) == ["reference", "rival", "file"]
        assert np.vstack([saved["reference"], saved["file"]]) == pytest.approx(plain)
    gains = 100 * (plain[1:] - plain[0]).mean(axis=0)
    expected = [gains[:2].mean(), gains[2], (gains[:2].mean() + gains[2]) / 2]
    assert [report.points("file", t).mean for t in (*tracks, None)] == pytest.approx(expected)
    dots = [line.get_ydata()[0] for line, *_ in drawn["points"].axes[0].containers]
    assert dots[1::2] == pytest.approx(expected)
    in_track = report.tracks["static"].summaries[-1].difference.times(100)
    assert report.points("file", "static").margin == pytest.approx(in_track.margin)
    revenues = np.array(
        [
            [r["revenue"] for r in report.tracks["hidden"].episodes if r["policy"] == label]
            for label in ("reference", "rival")
        ]
    ).sum(axis=1)
    alone = BenchmarkReport("test", {"hidden": report.tracks["hidden"]})
    assert alone.revenue("rival").mean == pytest.approx(100 * (revenues[1] / revenues[0] - 1))
    assert progress[-1] == (40, 40)
    assert "(2 runs)" in report.to_text()
    assert any("more cautious interval" in note for note in report.notes)
    assert "overall" not in report.to_text()  # it is not all six tracks
    assert benchmark(policies, tracks, out=tmp_path).tracks == report.tracks
    with pytest.raises(InputError, match="track hidden"):
        benchmark(policies, "static", out=tmp_path)
    with pytest.raises(InputError, match="split was test"):
        benchmark(policies, tracks, split="validation", out=tmp_path)


def test_a_policy_that_fails_on_one_problem_gets_no_score():
    class Choosy(BFN):
        def embed(self, state, request):
            assert len(state.network.nodes) == 22
            return super().embed(state, request)

    with pytest.warns(UserWarning, match="failed in 4"):
        report = benchmark({"<b>_": Choosy()}, "static")
    assert (report.points("<b>_"), report.revenue("<b>_")) == (None, None)
    assert list(report.scores()) == ["reference", "rival"]
    assert "<b>" not in report.to_markdown()
    assert r"\_" in report.to_latex()


def test_masked_actions_and_foresight_are_named(tmp_path):
    policies = {"blind": lambda observation, mask, env: 1, "seer": "planner:moves=0"}
    with drawn_figures() as drawn:
        (report := benchmark(policies, "static")).save_figure(tmp_path / "points")
    assert "blind had the status masked_action in 8 episodes." in report.notes
    assert "seer (offline)" in drawn.texts("points")
    assert report.to_dict()["points"]["seer"]["offline"]


def test_a_built_in_policy_has_one_name_in_the_table_the_figure_and_the_tracks(tmp_path):
    with drawn_figures() as drawn:
        report = benchmark({"bfn": "bfn", "bnb": "random"}, "static")
        report.save_figure(tmp_path / "points")
    assert {"BFN", "bnb"} <= set(drawn.texts("points"))  # the second label is the user's own
    for text in (report.to_text(), report.tracks["static"].to_text()):
        assert "\nBFN " in text
        assert "\nbnb " in text
    assert report.labels[2:] == ["bfn", "bnb"]


def words(table):
    return [word for word in table.split() if word.strip("-─")]


def test_rows_are_renamed_without_running_again(tmp_path, monkeypatch):
    command = "benchmark", "--track", "static", "-p", "bnb:beta=1", "--out", tmp_path
    plain = cli(*command).out
    monkeypatch.setattr("slice_gym.evaluation.tasks.run_episodes", None)
    with drawn_figures() as drawn:
        result = cli(*command, "--label", "BnB*:beta=1=β=1", "--label", "reference=BnB*")
    renamed = plain.replace("\nreference", "\nBnB*").replace("\nBnB*:beta=1", "\nβ=1")
    assert words(result.out) == words(renamed) != words(plain)
    assert "| β=1 |" in (tmp_path / "table.md").read_text()
    assert "β=1" in drawn.texts("points")
    assert "bnb:beta=1" in json.loads((tmp_path / "summary.json").read_text())["points"]
    assert "two rows would be called 'rival'" in cli(*command, "--label", "reference=rival").err


def test_the_command_scores_the_shipped_prices_and_the_planner_sits_out_the_live_track():
    result = cli("benchmark", "--track", "static", "--split", "validation", "--json")
    assert json.loads(result.out)["points"]["prices"]["over_rival"]["mean"] > 0
    named = {"planner": {1: make_policy("planner")}}
    edge, live = (
        running._design(named, t, "test", "v1", False, None).policies for t in ("edge", "live")
    )
    assert "planner" in edge
    assert (list(live), live["rival"][1].name) == (["reference", "rival"], "threshold+reconfigure")
    assert cli("benchmark", "-p", "rival=bfn").status == 2


def simulated(rng, runs, between_problems=0.015):
    """Tracks differ widely. Problems, seeds and runs add noise around a true gain of 2.5 points."""
    of_runs, of_seeds, tracks = (
        rng.normal(0, 0.004, runs) * (runs > 1),
        rng.normal(0, 0.002, 10),
        {},
    )
    for level, (track, seeds) in enumerate(zip(TRACKS, (10, 3, 3, 3, 3, 3), strict=True)):
        of_problems, rows = rng.normal(0, between_problems, 8), []
        for problem, seed in product(range(8), range(seeds)):
            row = {
                "scenario": f"{track} #{problem}",
                "seed": seed,
                "accepted": 0,
                "hops": 0,
                "cost": 0,
            }
            rows.append(row | {"policy": "reference", "profit_share": 0.7})
            gains = level / 100 + of_problems[problem] + of_seeds[seed] + of_runs
            for run, gain in enumerate(gains + rng.normal(0, 0.01, runs), 1):
                rows.append(row | {"policy": "mine", "run": run, "profit_share": 0.7 + gain})
        settings = {"policies": ["reference", "mine"], "bound": False}
        tracks[track] = Report(settings, (), tuple(rows), ())
    return BenchmarkReport("test", tracks).points("mine")


@pytest.mark.parametrize("runs", [1, 3])
def test_the_overall_interval_covers_the_truth_and_leaves_out_the_spread_of_the_tracks(runs):
    rng = np.random.default_rng(0)
    estimates = [simulated(rng, runs) for _ in range(100)]
    assert np.mean([abs(each.mean - 2.5) <= each.margin for each in estimates]) >= 0.9
    spread = np.std([each.mean for each in estimates])
    assert np.median([each.margin for each in estimates]) < 3.6 * spread


@pytest.mark.parametrize("runs", [1, 3])
def test_where_only_problems_differ_the_overall_interval_is_that_of_a_stratified_sample(runs):
    gains, tracks = np.random.default_rng(0).normal(0, 0.05, (6, 8)), {}
    for track, own in zip(TRACKS, gains, strict=True):
        entrants = [("reference", 1, 0), *(("mine", run + 1, 1) for run in range(runs))]
        rows = [
            {"scenario": f"{track} #{problem}", "seed": seed, "policy": policy, "run": run}
            | {"profit_share": 0.7 + share * own[problem], "accepted": 0, "hops": 0, "cost": 0}
            for problem, seed, (policy, run, share) in product(range(8), range(3), entrants)
        ]
        tracks[track] = Report({"policies": ["reference", "mine"], "bound": False}, (), rows, ())
    expected = 100 * stats.t.ppf(0.975, 42) * np.sqrt(gains.var(axis=1, ddof=1).mean() / 48)
    assert BenchmarkReport("test", tracks).points("mine").margin == pytest.approx(expected)


@pytest.mark.long
@pytest.mark.parametrize("runs", [1, 3])
def test_the_overall_interval_covers_95_percent_where_problems_differ_widely(runs):
    rng = np.random.default_rng(0)
    estimates = [simulated(rng, runs, between_problems=0.5) for _ in range(4000)]
    coverage = np.mean([abs(each.mean - 2.5) <= each.margin for each in estimates])
    assert 0.945 <= coverage <= 0.96  # its standard error is 0.0034


def test_version_1_says_that_its_problems_share_their_draws():
    one, other = (
        problems(*place)[0].requests(0) for place in (("known", "validation"), ("hidden", "test"))
    )
    assert np.corrcoef(np.diff(one.arrival), np.diff(other.arrival))[0, 1] > 0.999
    report, manual = benchmark(["bfn"], "static"), (ROOT / "docs/benchmark.md").read_text()
    for text in (report.to_text(1000), report.to_markdown(), report.to_latex(), manual):
        assert "share their random draws" in text


@pytest.mark.parametrize(
    ("policies", "options", "problem"),
    [
        ({"mine": "bnb-1"}, {}, "policy mine changed"),
        ({"other": "bfn"}, {}, "would leave out: mine"),
        ({"mine": "bfn"}, {"jobs": 2, "scheduler": "unused"}, "both say where to run"),
    ],
)
def test_a_call_that_a_later_track_refuses_writes_nothing(tmp_path, policies, options, problem):
    saved = benchmark({"mine": "bfn"}, "hidden", out=tmp_path)
    before = contents(tmp_path)
    with pytest.raises(InputError, match=problem):
        benchmark(policies, ["static", "hidden"], out=tmp_path, **options)
    assert contents(tmp_path) == before
    grown = benchmark({"mine": "bfn"}, ["static", "hidden"], out=tmp_path)
    assert grown.tracks["hidden"] == saved.tracks["hidden"]


def test_a_finished_benchmark_opens_from_a_read_only_folder(tmp_path):
    policies = {"mine": ["bfn", "bnb-1"]}
    saved = benchmark(policies, "static", out=tmp_path)
    command = "benchmark", "--track", "static", "-p", "mine=bfn", "-p", "mine=bnb-1"
    with read_only(tmp_path):
        assert benchmark(policies, "static", out=tmp_path).tracks == saved.tracks
        assert "\nours " in cli(*command, "--out", tmp_path, "--label", "mine=ours").out
        with pytest.raises(InputError, match="split was test"):
            benchmark(policies, "static", split="validation", out=tmp_path)
        with pytest.raises(PermissionError, match="read-only, and lacks some episodes of more"):
            benchmark(policies | {"more": "bfn"}, "static", out=tmp_path)
        with pytest.raises(PermissionError, match="read-only, and lacks the track hidden"):
            benchmark(policies, ["static", "hidden"], out=tmp_path)


def test_the_worst_episode_can_be_played_again_and_explained(tmp_path):
    report = benchmark({"mine": ["bfn", "random"]}, "static", metrics=["fairness"])
    assert "fairness" in report.tracks["static"].episodes[0]["metrics"]
    problem, seed, run, points = report.worst_episode("mine")
    losses = {
        (each.name, played_seed, number): run_episode(policy, each, played_seed).metrics[
            "acceptance"
        ]
        - run_episode("bnb", each, played_seed).metrics["acceptance"]
        for each, played_seed in product(first_two("static", "test"), range(4))
        for number, policy in enumerate(["bfn", "random"], 1)
    }
    assert points / 100 == pytest.approx(losses[problem.name, seed, run]) == min(losses.values())
    result = cli(
        "benchmark", "--track", "static", "-p", "a=bfn", "-p", "a=random", "--metric", "fairness"
    )
    assert "fairness" in result.out
    _, *command, _ = result.err.splitlines()[-1].split()
    assert command[:5] == [
        "explain",
        problem.name,
        f"--seed={seed}",
        "-p",
        ["bfn", "random"][run - 1],
    ]
    assert "dead end" in cli(*command, tmp_path / "worst.html").out
