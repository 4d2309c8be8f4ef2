from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest

from slice_gym import InputError, compare
from slice_gym.evaluation.presenting.names import Labels, sweep_axis
from tests.support.commands import cli
from tests.support.figures import drawn_figures, intervals
from tests.support.instances import short


@cache
def report(is_swept=False):
    sweep = {"arrivals.rate": [0.5, 2]} if is_swept else None
    return compare(["bnb", "random"], short(count=30), 2, metrics="load", sweep=sweep)


def draw(report, folder, is_rendered=False, **options):
    with drawn_figures(is_rendered) as drawn:
        report.save_figures(folder, **options)
    return drawn


def test_the_difference_has_a_figure_with_its_paired_interval_and_zero(tmp_path):
    (axes,) = draw(report(), tmp_path)["difference"].axes
    difference = report().summaries[1].difference.times(100)
    (dot,) = axes.containers
    assert dot.lines[0].get_ydata() == pytest.approx([difference.mean])
    ends = [
        max(difference.mean - difference.margin, -100),
        min(difference.mean + difference.margin, 100),
    ]
    assert intervals(axes) == pytest.approx(ends)
    assert axes.get_ylabel().split() == ["acceptance", "vs", "BnB*", "(points)"]
    assert axes.get_ylim()[0] < 0 < axes.get_ylim()[1]


@pytest.mark.parametrize("is_swept", [False, True])
def test_no_band_or_whisker_leaves_0_to_100(is_swept, tmp_path):
    assert any(s.acceptance.mean + s.acceptance.margin > 1 for s in report(is_swept).summaries)
    drawn = draw(report(is_swept), tmp_path)
    for stem in ("acceptance", "load", "load-over-time"):
        heights = [y for axes in drawn[stem].axes for y in intervals(axes)]
        assert 0 <= min(heights) < max(heights) <= 100


def test_long_names_stay_whole_inside_the_figure_and_apart(tmp_path):
    names = ["dynamic-fat-tree-6", "Deutschlandnetzwerk", "a b", "edge-latency", "GEANT backbone"]
    policy, (row, _) = "transformer with a much longer name (large)", report().summaries
    rows = [replace(row, scenario=name, policy=policy, metrics={}) for name in names]
    drawn = draw(replace(report(), summaries=tuple(rows)), tmp_path, is_rendered=True)
    figure = drawn["acceptance"]
    ticks = [axes.get_xticklabels() for axes in figure.axes]
    assert [" ".join(tick.get_text().split()) for row in ticks for tick in row] == names
    assert policy in drawn.texts("acceptance")
    figure.draw_without_rendering()
    for one, other in (pair for row in ticks for pair in pairwise(row)):
        assert not one.get_window_extent().overlaps(other.get_window_extent())
    box = figure.get_tightbbox()
    assert 0 <= box.x0 < box.x1 <= 3.5


@pytest.mark.parametrize(
    ("key", "of", "axis"),
    [
        ("arrivals.rate", "scenario", "arrival rate (requests per unit of time)"),
        ("network.node.cpu", "scenario", "CPU per node (vCPUs)"),
        ("network.node.gpu", "scenario", "gpu per node"),
        ("slices.xr.max_delay", "scenario", "delay budget of xr (ms)"),
        ("slices.iot.vnfs.GW.cpu", "scenario", "CPU of GW in iot (vCPUs)"),
        ("bnb.beta", "policy", "beta of BnB*"),
    ],
)
def test_a_swept_key_gets_a_plain_name_and_its_unit(key, of, axis):
    assert sweep_axis({"sweep": {"key": key, "of": of}, "policies": {}}, Labels()) == axis


def test_a_sweeps_axis_is_plain_and_its_key_still_relabels_it(tmp_path):
    plain = draw(report(True), tmp_path / "a")
    assert "arrival rate (requests per unit of time)" in plain.texts("difference")
    own = draw(report(True), tmp_path / "b", labels={"arrivals.rate": "λ", "cpu": "CPU"}, width=7)
    assert {"λ", "CPU"} <= set(own.texts("load"))
    assert own["load"].get_figwidth() == 7
    with pytest.raises(InputError, match=r"width is 800\. Give inches"):
        report().save_figures(tmp_path, width=800)


@pytest.mark.filterwarnings("default::UserWarning")
def test_the_command_sets_labels_and_sizes(tmp_path):
    labels = ["bnb (beta=1)=narrow", "BFN=k=1", "acceptance (%)=admitted", "BNF=typo"]
    options = "-p bnb -p bfn --sweep bnb.beta=1,3 --figure-width 5 --figure-height 2"
    with drawn_figures() as drawn:
        result = cli(
            "compare", *options.split(), "--out", tmp_path, *(f"--label={x}" for x in labels)
        )
    assert {"k=1", "admitted"} <= set(drawn.texts("acceptance"))
    assert drawn["acceptance"].get_size_inches().tolist() == [5, 2]
    for table in (result.out, *((tmp_path / f"table.{x}").read_text() for x in ("md", "tex"))):
        assert "vs narrow" in table
        assert "k=1" in table
        assert "BFN" not in table
    assert result.err.count("warning") == 1
    assert "'BNF'. Did you mean 'BFN'" in result.err
    assert cli("compare", "--figure-width", 5).status == cli("compare", "--label", "x").status == 2


def test_a_policy_that_was_never_timed_has_no_time(tmp_path):
    timed, other = report().summaries
    rows = timed, replace(other, seconds_per_request=None)
    untimed = replace(report(), summaries=rows)
    assert "| random |  |" in untimed.to_markdown(["time"])
    assert "random" not in draw(untimed, tmp_path).texts("decision-time")
