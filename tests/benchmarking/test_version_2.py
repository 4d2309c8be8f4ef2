"""What version 2 mends: shared draws, short episodes, and intervals for seeds within problems."""

import re
import shlex

import gymnasium as gym
import numpy as np
import pytest
from scipy.stats import rankdata

from experiments.frozen_splits import fitted_settings, is_worth_posing
from slice_gym import (
    InputError,
    Policy,
    benchmark,
    compare,
    load_report,
    load_scenario,
    problems,
    run_episode,
)
from slice_gym.agents.shortlist_agent import load_layers, save_layers
from slice_gym.baselines import BnBStar, Overbook, Threshold
from slice_gym.benchmarking import report as reporting
from slice_gym.benchmarking import running, splits
from slice_gym.benchmarking.rival import reference_and_rival
from slice_gym.benchmarking.tracks import METRO_CELLS, SUITES
from slice_gym.evaluation.statistics import margin_over_problems
from slice_gym.model.streams import decision_stream
from tests.benchmarking.test_problems import digest
from tests.support.commands import ROOT, cli
from tests.support.figures import drawn_figures

TRACKS = SUITES["v2"].tracks


def every_problem(suite, training=4):
    count = training * len(SUITES[suite].tracks)
    frozen = (problems("all", split, suite=suite) for split in ("test", "validation"))
    return [each for listed in (*frozen, problems(count=count, suite=suite)) for each in listed]


def test_it_never_changes():
    assert digest(problems("all", "test", suite="v2")) == "54fb5a5406a11842"
    assert digest(problems("all", "validation", suite="v2")) == "0e0694270d346ec2"
    assert digest(problems("all", "train", 70, "v2")) == "9500901ecca3b160"


@pytest.mark.parametrize(("suite", "is_shared"), [("v1", True), ("v2", False)])
def test_no_two_episodes_have_correlated_arrivals_or_lifetimes(suite, is_shared):
    episodes = [
        each.requests(seed)
        for each in every_problem(suite)
        if each.mean_lifetime
        for seed in (0, 1)
    ]
    for column in (lambda each: np.diff(each.arrival), lambda each: each.lifetime):
        correlations = np.corrcoef(rankdata([column(each)[:499] for each in episodes], axis=1))
        # Among some 30,000 pairs, chance alone reaches about 0.2.
        assert (np.abs(np.triu(correlations, 1)).max() > 0.25) == is_shared


def test_a_stream_changes_every_draw_under_gym_make_too():
    for name in ("live-cost266", "overbooking-cost266", "vne-brain"):
        plain, own = (load_scenario({"base": name, "stream": n}).requests(0) for n in (0, 7))
        for column in ("arrival", "lifetime", "range_fractions", "outages.start", "loads.values"):
            one, other = (getattr(each, column.split(".")[0]) for each in (plain, own))
            if "." in column and one is not None:
                one, other = (getattr(each, column.split(".")[1]) for each in (one, other))
            assert one is None or not one.size or not np.array_equal(one[:5], other[:5])
        env = gym.make("FlexSlice-v0", scenario={"base": name, "stream": 7})
        env.reset(seed=0)
        assert env.unwrapped.request.arrival == own.arrival[0]


def test_a_policys_own_draws_are_not_those_of_a_stream():
    requests = load_scenario({"base": "dynamic-abilene", "stream": 7}).requests(0)
    guess = decision_stream(0, 7).standard_exponential(500)
    assert abs(np.corrcoef(guess, np.diff(requests.arrival, prepend=0)[:500])[0, 1]) < 0.2


@pytest.mark.parametrize("source", ["state", "env", "action space"])
def test_a_policy_draws_other_numbers_in_another_stream(source):
    class Drawing(Policy):
        def embed(self, state, request):
            drawn.append(state.rng().random())

    def act(observation, mask, env):
        drawn.append(env.np_random.random() if source == "env" else env.action_space.sample())
        return 0

    drawn, policy = [], Drawing() if source == "state" else act
    for stream in (7, 7, 8, 0):
        scenario = {"base": "dynamic-abilene", "arrivals": {"count": 20}, "stream": stream}
        run_episode(policy, scenario)
    first, again, *others = np.reshape(drawn, (4, 20))
    assert np.array_equal(first, again)
    assert all(np.mean(first == other) < 0.5 for other in others)


class Memoriser(Policy):
    """Refuses the requests that were long-lived at this seed of another problem."""

    def __init__(self, seen, seed):
        lifetimes = seen.requests(seed).lifetime
        self.is_long, self.placer = lifetimes > np.quantile(lifetimes, 0.85), BnBStar()

    def embed(self, state, request):
        is_long = self.is_long[request.index % len(self.is_long)]
        return None if is_long else self.placer.embed(state, request)


@pytest.mark.long
@pytest.mark.parametrize(
    ("suite", "track", "gains"),
    [("v1", "hidden", True), ("v2", "known", False), ("v2", "paid", False)],
)
def test_memorised_lifetimes_gain_only_in_version_1(suite, track, gains):
    (seen,) = problems(track, "validation", 1, suite)
    points = [
        run_episode(Memoriser(seen, seed), problem, seed).metrics["profit_share"]
        - run_episode("bnb", problem, seed).metrics["profit_share"]
        for problem in problems(track, "test", suite=suite)
        for seed in range(3)
    ]
    assert 100 * np.mean(points) > 2 if gains else np.mean(points) < 0


@pytest.mark.parametrize("runs", [1, 3])
@pytest.mark.parametrize(("tracks", "luck_of_training"), [(1, 0.5), (7, 0.1), (7, 0.5)])
def test_the_intervals_cover_about_95_percent(runs, tracks, luck_of_training, sized):
    rng, trials, covered = np.random.default_rng(0), sized(1_500, 10_000), 0
    for _ in range(trials):
        # Each run has its own level, and its own fit to each problem. Each episode has its luck.
        of_runs = rng.normal(0, luck_of_training * (runs > 1), (runs, 1))
        groups = [
            of_runs
            + rng.normal(0, 1.5, 8)
            + rng.normal(0, 0.3, (runs, 8))
            + (rng.normal(0, 1, (8, 3)) + rng.normal(0, 0.7, (runs, 8, 3))).mean(axis=-1)
            for _ in range(tracks)
        ]
        margin = margin_over_problems([5 * track + each[None] for track, each in enumerate(groups)])
        covered += abs(np.mean(groups)) <= margin
    assert covered / trials == pytest.approx(0.955, abs=sized(0.02, 0.015))


def test_each_track_is_what_it_says():
    assert not set(METRO_CELLS["test"]) & {*METRO_CELLS["train"], *METRO_CELLS["validation"]}
    listed = every_problem("v2")
    assert len({each.stream for each in listed} - {0}) == len(listed)
    for each in listed:
        track = each.name.split("-")[2]
        assert each.has_prices == (track not in ("static", "known"))
        assert each.hides_lifetimes == (track == "paid")
        assert (each.failures is not None) == (track == "live")
        assert (each.overbooking is not None) == (track == "overbooking")
        assert each.mean_value == pytest.approx(1, 0.1)
        assert each.arrivals.count >= 10 * (each.mean_lifetime or 0)
        assert "fat-tree-6" not in each.name
    (geant,) = (each for each in problems("known", "test", suite="v2")[:6] if "geant" in each.name)
    assert max(link.delay for link in geant.network.links) > 30  # across the Atlantic


@pytest.mark.long
@pytest.mark.parametrize("track", ["static", "ran", "overbooking"])
def test_a_frozen_problem_meets_the_rules_and_has_its_fitted_settings(track):
    problem = min(problems(track, "test", suite="v2"), key=lambda each: each.arrivals.count)
    entry = splits.frozen_index("v2", "test")["-".join(problem.name.split("-")[2:4])]
    assert is_worth_posing(TRACKS[track], problem)
    assert fitted_settings(TRACKS[track], problem).items() <= entry.items()


def test_the_frozen_policies_play_with_each_problems_settings():
    index = splits.frozen_index("v2", "test")
    rival = reference_and_rival("paid", "test", "v2")[1]
    for number, problem in enumerate(problems("paid", "test", 2, "v2"), 1):
        entry = index[f"paid-{number}"]
        plain = Threshold(entry["placer"], entry["threshold"] or np.inf)
        assert run_episode(rival, problem).embeddings == run_episode(plain, problem).embeddings
    (problem,) = problems("overbooking", "test", 1, "v2")
    frozen, plain = (
        reference_and_rival("overbooking", "test", "v2")[0],
        Overbook(ratio=index["overbooking-1"]["ratio"]),
    )
    assert run_episode(frozen, problem).embeddings == run_episode(plain, problem).embeddings


def test_its_figures_are_those_of_plain_comparisons_and_it_resumes(tmp_path, monkeypatch):
    def few(track, split, suite):
        return problems(track, split, 2, suite)

    for module in (running, reporting):
        monkeypatch.setattr(module, "problems", few)
    with drawn_figures() as drawn:
        report = benchmark(["bfn"], "ran", out=tmp_path, suite="v2")
    assert {"points", "points-revenue"} <= set(drawn)
    gains, worst = [], []
    for problem in few("ran", "test", "v2"):
        plain = compare(["bnb", "bfn"], problem, 3, metrics=["acceptance_by_slice"])
        gains.append(100 * plain.summaries[1].difference.mean)
        rows = (row["metrics"] for row in plain.episodes if row["policy"] == "bfn")
        worst += [100 * min(each.values()) for each in rows]
    points = report.points("bfn")
    assert points.mean == pytest.approx(np.mean(gains))
    assert points.margin == pytest.approx(12.706 * abs(gains[0] - gains[1]) / 2, 1e-3)
    for comparison in (report.tracks["ran"], load_report(tmp_path / "ran")):
        assert 100 * comparison.summaries[2].difference.margin == pytest.approx(points.margin)
    assert report.worst_served("bfn") == pytest.approx(np.mean(worst))
    again = cli("benchmark", "--suite", "v2", "--track", "ran", "-p", "bfn", "--out", tmp_path)
    assert again.out == report.to_text() + "\n"
    problem, seed, _, lost = report.worst_episode("bfn", over="rival")
    _, *command, _, _ = again.err.splitlines()[-1].split()
    assert command == ["explain", problem.name, f"--seed={seed}", "-p", "bfn", "-p", "rival"]
    earned = re.findall(r"earned ([\d,.]+) of the ([\d,.]+) that", cli(*command).out)
    mine, rivals = (float(a.replace(",", "")) / float(b.replace(",", "")) for a, b in earned)
    assert 100 * (mine - rivals) == pytest.approx(lost, abs=0.1)
    assert "metro" in cli("inspect", problem.name).out
    with pytest.raises(InputError, match="benchmark_version"):
        benchmark(["bfn"], "known", out=tmp_path)


def test_each_printed_hint_runs_and_names_the_run_that_lost(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    layers = load_layers(ROOT / "agents/ppo-shortlist.safetensors")
    for folder in ("a/run-1", "a/run-2", "b/run-1", "ppo-shortlist"):
        if folder == "b/run-1":
            layers[-1][1][0] += 100  # from here on, it refuses everything
        (tmp_path / folder).mkdir(parents=True)
        save_layers(layers, tmp_path / folder / "agent.safetensors")
    scoring = ("benchmark", "--suite", "v2", "--track", "static", "--split", "validation")
    result = cli(*scoring, "-p", "m=a", "-p", "m=b", "-p", "b:routing=router", "--out", "rival")
    hints = [shlex.split(line)[1:] for line in result.err.splitlines() if " explain " in line]
    assert [hint[4] for hint in hints] == ["b/run-1", "b/run-1:routing=router"]
    assert [cli(*hint).status for hint in hints] == [0, 0]
    assert "explain" not in cli(*scoring).err  # that name would now mean the user's run
    (tmp_path / "ppo-shortlist").rename(tmp_path / "rival/run-1")
    assert "explain" not in cli(*scoring, "-p", "b").err


def test_a_problems_name_stands_for_its_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (problem,) = problems("static", "validation", 1, "v2")
    (tmp_path / "copy.yaml").write_text(cli("inspect", problem.name, "--yaml").out)
    assert load_scenario("copy.yaml").fingerprint == problem.fingerprint
    changed = (problem.name, "--set", "arrivals.count=17")
    assert "17 requests" in cli("inspect", *changed).out
    assert f"{problem.name} (count=17)" in cli("compare", *changed, "-p", "bfn", "--json").out
    sweep = ("compare", problem.name, "-p", "bfn", "--seeds", "2", "--out", problem.name)
    assert [cli(*sweep, "--sweep", "arrivals.count=9,17").status for _ in range(2)] == [0, 0]
    assert "Drop --set" in cli("explain", problem.name, "-p", "rival", "--order", "k1").err
    (tmp_path / problem.name / "p_net.gml").touch()  # a user's data set keeps its name
    assert "Virne" in cli("inspect", problem.name).err


def test_a_pool_of_streams_has_an_interval_at_one_seed():
    pool = [{"base": "dynamic-abilene", "arrivals": {"count": 60}, "stream": n} for n in (1, 2, 3)]
    report = compare(["bfn"], {"pool": pool}, 1)
    assert report.summaries[0].acceptance.margin > 0
    assert "One seed of each scenario; ±" in str(report)
    mixed = compare(["bfn"], {"pool": pool, "alone": pool[0] | {"name": "a"}, "f": "abilene"}, 1)
    text = " ".join(str(mixed).split())
    assert "only in a pool of streams. Every seed has the same requests in f." in text
    assert "no interval" not in text


@pytest.mark.parametrize("command", ["benchmark", "train"])
@pytest.mark.parametrize("suite", [(), ("--suite", "v2")])
def test_a_command_names_a_forgotten_suite_at_once_and_says_how_to_resume(
    command, suite, tmp_path, monkeypatch
):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(running, "benchmark", interrupt)
    monkeypatch.setattr("slice_gym.cli.training.load", interrupt)
    result = cli(command, "--track", "static", *suite, "--out", tmp_path)
    assert result.status == 130
    assert ("add --suite v2" in result.err) == (not suite)
    assert f"resumes from what is saved in {tmp_path}" in result.err


def test_a_track_of_the_other_suite_is_named():
    with pytest.raises(InputError, match="in the suite v2"):
        problems("paid")
    with pytest.raises(InputError, match="in the suite v1"):
        problems("hidden", suite="v2")
    with pytest.raises(InputError, match="suite"):
        problems(suite=2)
