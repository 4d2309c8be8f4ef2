import numpy as np
import pytest

from slice_gym import InputError, compare, load_report, run_episode
from slice_gym.baselines import BnBStar
from slice_gym.pictures.curve_chart import places_of
from tests.support.commands import cli
from tests.support.figures import drawn_figures
from tests.support.instances import short


def test_a_sweep_equals_its_scenarios_and_resumes_with_more_values(tmp_path):
    design, done = ({"$bnb$": "bnb"}, short(count=40), 2), []
    compare(*design, sweep={"arrivals.rate": np.array([1.0])}, out=tmp_path)
    sweep = {"arrivals.rate": [0.1, 1.0]}
    with drawn_figures() as drawn:
        report = compare(*design, sweep=sweep, out=tmp_path, progress=lambda n, _: done.append(n))
    alone = compare(design[0], short(count=40, rate=0.1), 2).summaries[0]
    assert done[0] == 2
    assert report.summaries[0].acceptance == alone.acceptance != report.summaries[1].acceptance
    assert load_report(tmp_path) == report
    (curve,) = drawn["acceptance"].axes[0].lines
    assert curve.get_xdata().tolist() == [0.1, 1]
    assert curve.get_ydata().tolist() == [100 * each.acceptance.mean for each in report.summaries]


def test_the_caption_spells_out_a_long_key():
    report = compare(["bfn"], short(count=5), 1, sweep={"network.node.cpu": [4, 8]})
    assert "The sweep is over network.node.cpu." in " ".join(report.to_text().split())


def test_the_command_sweeps_a_policys_option(tmp_path):
    result = cli("compare", "-p", "bnb", "-p", "bfn", "--sweep", "bnb.beta=1,3", "--out", tmp_path)
    assert "BnB* (beta=3)" in result.out
    accepted = [summary.accepted.mean for summary in load_report(tmp_path).summaries]
    assert accepted == [run_episode(p).metrics["accepted"] for p in ("bnb-1", "bnb-3", "bfn")]


@pytest.mark.parametrize(
    ("sweep", "complaint"),
    [
        ({"arrivals.count": [5, 5]}, "distinct"),
        ({"arrivals.cont": [5]}, "sweep: arrivals.cont=5: .*Did you mean 'count'"),
        ({"BnB.beta": [1]}, "nor a policy"),
        ({"mine.beta": [1]}, "is already made"),
        ({"rate": [1]}, "Start it with its section"),
        ({"network.node.cpus": [4]}, "no slice uses. Did you mean 'cpu'"),
        ({"bnb.bet": [1]}, "Did you mean 'beta'"),
    ],
)
def test_a_bad_sweep_is_refused_before_anything_runs(sweep, complaint):
    with pytest.raises(InputError, match=complaint):
        compare({"bnb": "bnb", "mine": BnBStar()}, sweep=sweep)


@pytest.mark.parametrize("swept", [["1", "80", "2"], ["1", "3", "2"], ["1", "inf", "2"]])
def test_numbers_are_drawn_in_rising_order(swept):
    assert np.argsort(places_of(swept)).tolist() == [0, 2, 1]
