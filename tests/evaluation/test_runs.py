import csv
import json
from itertools import product

import numpy as np
import pytest
from scipy import stats

from slice_gym import InputError, compare, load_report
from slice_gym.agents.prices.weights import STARTING_WEIGHTS, as_vector, save_prices
from slice_gym.baselines import BFN
from slice_gym.evaluation.statistics import estimate, estimate_over_runs
from tests.support.commands import cli
from tests.support.instances import short
from tests.support.policies import Broken

pytestmark = pytest.mark.usefixtures("no_figures")
SCENARIO = short(count=30)


class Picky(BFN):
    """Stands for a training run: it refuses all but the first `most` requests."""

    uses_seed = False

    def __init__(self, most):
        super().__init__()
        self.most = most

    def embed(self, state, request):
        return super().embed(state, request) if request.index < self.most else None


RUNS = [Picky(3), Picky(6), Picky(14)]


def coverage(shape, spreads, rng, trials=4000, kept=100):
    """`spreads` has the deviation of the effect of each set of axes.

    The mean of normal effects is independent of the margin, so each trial gives an exact chance.
    Trials are sorted by how spread out they are, and evenly thinned: quicker, and hardly noisier.
    """
    shapes = {axes: [n if a in axes else 1 for a, n in enumerate(shape)] for axes in spreads}
    error = sum(spreads[axes] ** 2 / np.prod(shapes[axes]) for axes in spreads) ** 0.5
    grids = sum(rng.normal(0, spreads[axes], [trials, *shapes[axes]]) for axes in spreads)
    axes, step = set(range(1, grids.ndim)), trials // kept
    spread = sum(grids.mean(tuple(axes - {a})).var(1, ddof=1) / shape[a - 1] for a in axes)
    thinned = grids[np.argsort(spread)[step // 2 :: step]]
    margins = np.array([estimate_over_runs(grid).margin for grid in thinned])
    return np.mean(2 * stats.norm.cdf(margins / error) - 1)


@pytest.mark.parametrize(("runs", "seeds"), list(product((3, 10), (5, 10, 20))))
def test_the_interval_covers_the_true_mean_93_to_98_times_in_100(runs, seeds):
    rng = np.random.default_rng(0)
    for run, seed in ((0, 0), (0, 3), (0.5, 0.5), (1, 3), (2, 1), (3, 0)):
        spreads = {(0,): run, (1,): seed, (0, 1): 1}
        assert 0.93 <= coverage((runs, seeds), spreads, rng) <= 0.98


@pytest.mark.parametrize(
    ("shape", "spreads"),
    [
        ((3, 5, 10), {(0,): 1, (1,): 1, (2,): 1, (0, 1): 0.5, (1, 2): 0.5, (0, 1, 2): 1}),
        ((10, 5, 10), {(0,): 0.2, (1,): 2, (2,): 1, (0, 1, 2): 1}),
        ((3, 3, 10), {(0,): 1, (1,): 1, (2,): 0.5, (0, 2): 1, (1, 2): 1}),
    ],
    ids=["a pool", "a pool of unlike scenarios", "a reference with runs"],
)
def test_it_covers_three_factors_too(shape, spreads):
    assert 0.93 <= coverage(shape, spreads, np.random.default_rng(0)) <= 0.98


def test_two_runs_err_on_the_wide_side():
    assert coverage((2, 10), {(0,): 1, (1,): 1, (0, 1): 1}, np.random.default_rng(0)) > 0.95


def test_three_runs_are_one_row_with_the_wider_interval():
    options = {"seeds": 4, "metrics": "nodes_in_use"}
    report = compare({"bnb": "bnb", "mine": RUNS}, SCENARIO, **options)
    apart = compare(["bnb", *RUNS], SCENARIO, **options).summaries[1:]
    _, mine = report.summaries
    assert (mine.runs, mine.episodes) == (3, 12)
    for of in (
        lambda summary: summary.acceptance,
        lambda summary: summary.difference,
        lambda summary: summary.metrics["nodes_in_use"],
        lambda summary: summary.metric_differences["nodes_in_use"],
        lambda summary: summary.over_time["nodes_in_use"][-1].value,
    ):
        over_runs = estimate([of(each).mean for each in apart])
        assert of(mine).mean == pytest.approx(over_runs.mean)
        assert of(mine).margin > 0.75 * over_runs.margin
    assert mine.acceptance.margin > 2 * max(each.acceptance.margin for each in apart)


@pytest.mark.parametrize("seeds", [1, 2, 5])
def test_on_fixed_requests_only_the_runs_vary(seeds):
    others = [Picky(1), Picky(2), Picky(4), Picky(5)]
    mine, theirs = compare(
        {"mine": RUNS, "theirs": others}, "cost266", seeds, reference="theirs"
    ).summaries
    own, other = estimate([3, 6, 14]), estimate([1, 2, 4, 5])
    assert (mine.accepted.mean, mine.accepted.margin) == pytest.approx((own.mean, own.margin))
    assert theirs.accepted.margin == pytest.approx(other.margin)
    welch = stats.ttest_ind([3, 6, 14], [1, 2, 4, 5], equal_var=False).confidence_interval()
    assert 75 * mine.difference.mean == pytest.approx(own.mean - other.mean)
    assert 75 * mine.difference.margin == pytest.approx((welch.high - welch.low) / 2, rel=0.1)


def test_one_seed_of_random_requests_gives_no_interval():
    assert compare({"mine": RUNS}, SCENARIO, 1).summaries[0].acceptance.margin is None


def test_the_gap_covers_the_runs():
    (mine,) = compare({"mine": RUNS[:2]}, "abilene", bound=True).summaries
    assert mine.gap.margin == pytest.approx(mine.acceptance.margin)
    assert mine.gap.margin > 0


def test_a_pool_has_runs_too():
    members = [short(count=30, rate=rate) for rate in (1, 2, 4)]
    (pool,) = compare({"mine": RUNS}, {"set": members}, 3).summaries
    apart = compare(RUNS, {"set": members}, 3).summaries
    assert pool.accepted.mean == pytest.approx(np.mean([each.accepted.mean for each in apart]))
    assert pool.accepted.margin > max(each.accepted.margin for each in apart)
    assert pool.episodes == 27


def test_runs_stay_apart_in_the_files_and_one_can_be_added(tmp_path):
    def versions():
        return {
            json.loads((tmp_path / f).read_text())["version"] for f in ("run.json", "summary.json")
        }

    done = []
    compare({"bnb": "bnb", "mine": RUNS[0]}, SCENARIO, 2, out=tmp_path)
    assert versions() == {1}
    policies = {"bnb": "bnb", "mine": RUNS}
    report = compare(policies, SCENARIO, 2, out=tmp_path, progress=lambda n, _: done.append(n))
    assert (done[0], done[-1], versions()) == (4, 8, {2})
    rows = list(csv.DictReader((tmp_path / "episodes.csv").read_text().splitlines()))
    assert [row["run"] for row in rows] == ["", "", *"112233"]
    assert [row["accepted"] for row in rows[2:6]] == list("3366")
    assert load_report(tmp_path) == report == compare(policies, SCENARIO, 2, out=tmp_path)
    for runs, complaint in (
        (RUNS[:2], r"leave out: mine \(run 3\)"),
        (RUNS[::-1], r"\(run 1\) changed"),
    ):
        with pytest.raises(InputError, match=complaint):
            compare(policies | {"mine": runs}, SCENARIO, 2, out=tmp_path)
    (tmp_path / "summary.json").unlink()
    assert load_report(tmp_path).summaries == report.summaries


def test_a_failing_run_costs_no_other_and_is_shown():
    with pytest.warns(UserWarning, match=r"mine \(run 2\) failed in 2 of"):
        report = compare({"mine": [RUNS[0], Broken(), RUNS[1]]}, SCENARIO, 2)
    assert (report.summaries[0].runs, report.summaries[0].accepted.mean) == (2, 4.5)
    assert "failed (2 of 6)" in report.to_markdown()


def test_a_run_that_lacks_seeds_still_counts_as_one():
    grid = np.array([[1, 1, 1, 1], [2, 2, 2, 2], [6, np.nan, np.nan, 6]])
    assert estimate_over_runs(grid).mean == 3
    assert estimate_over_runs(grid).margin == pytest.approx(estimate([1, 2, 6]).margin, rel=0.1)


@pytest.fixture
def trained(tmp_path, monkeypatch):
    """A folder of three runs of fitted prices."""
    monkeypatch.chdir(tmp_path)
    for run in (1, 2, 10):
        (tmp_path / f"lr=1/run-{run}").mkdir(parents=True)
        save_prices(run * as_vector(STARTING_WEIGHTS), {}, tmp_path / f"lr=1/run-{run}/prices.json")
    return tmp_path / "lr=1"


def test_a_folder_of_runs_is_one_row_and_can_be_swept(trained):
    report = compare([trained], SCENARIO, 1, sweep={f"{trained}.admission": [True, False]})
    assert [summary.runs for summary in report.summaries] == [3, 3]
    assert [row["run"] for row in report.episodes] == [1, 2, 10] * 2
    (trained / "run-3").mkdir()
    with pytest.raises(FileNotFoundError, match=r"run-3.*no saved agent"):
        compare([trained])


def test_the_command_gathers_runs_under_a_repeated_label(trained):
    given = [
        "mine=lr=1/run-1",
        "bnb:beta=2",
        "mine=lr=1/run-2",
        "lr=1",
        "lr=1:admission=false",
        "greedy=bfn",
    ]
    result = cli("compare", "abilene", "--json", *(f"--policy={each}" for each in given))
    assert [(row["policy"], row["runs"]) for row in json.loads(result.out)["summaries"]] == [
        ("mine", 2),
        ("bnb:beta=2", 1),
        ("lr=1", 3),
        ("lr=1:admission=false", 3),
        ("greedy", 1),
    ]


@pytest.mark.parametrize(
    ("policies", "complaint"),
    [
        ({"mine": []}, r"policies\['mine'\]: the list is empty"),
        ({"mine": ["bfn", "bnb", "bfn"]}, "runs 1 and 3 are the same"),
        ({"mine": ["bfn", "planner"]}, "mixes offline and online"),
        (["bnb", ["bfn", "beam"]], "give it a label"),
        ([{"mine": "bfn"}, {"mine": "bnb"}], "given twice"),
    ],
)
def test_bad_runs_are_refused(policies, complaint):
    with pytest.raises(InputError, match=complaint):
        compare(policies)
