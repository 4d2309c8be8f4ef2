"""Every metric of an episode is a column, with its paired difference."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

from slice_gym import InputError, compare, load_report
from slice_gym.evaluation.presenting.names import Labels
from slice_gym.evaluation.report import layout_of
from tests.support.commands import cli
from tests.support.instances import short, stormy


@cache
def report():
    return compare(["bnb", "bnb-1"], stormy(count=40), 3)


def columns(report, *names):
    return layout_of(report, names, None, Labels())._columns


def test_every_metric_has_the_mean_and_the_paired_difference_of_its_episodes():
    identity = {"scenario", "order", "policy", "seed", "offline", "slice_gym", "status"}
    rows, checked = report().episodes, set()
    for name in rows[0].keys() - identity:
        shown = columns(report(), name), columns(report(), f"{name} difference")
        for mean, difference in zip(*shown, strict=True):
            part = mean.name.partition(".")[2]
            values = [row[name][part] if part else row[name] for row in rows]
            if None in values:
                assert mean.texts() == difference.texts() == ["", ""]
                continue
            theirs, own = np.reshape(values, (2, 3)) * (100 if "%" in mean.header else 1)
            margin = stats.t.ppf(0.975, 2) * stats.sem(own - theirs)
            assert mean.values[1].mean == pytest.approx(own.mean())
            assert difference.values[0] is None
            found = difference.values[1].mean, difference.values[1].margin
            assert found == pytest.approx(((own - theirs).mean(), margin))
            checked.add(mean.name)
    assert {"revenue", "rejections.bandwidth", "link_utilisation", "seconds"} <= checked


def test_the_command_takes_them_and_a_saved_report_has_them(tmp_path):
    names = ["revenue difference", "rejections.declined", "link_utilisation", "time difference"]
    result = cli("compare", "abilene", "--columns", ",".join(names), "--out", tmp_path)
    assert result.status == 0, result.err
    header = "| revenue vs BnB\\* | rejected: declined | link utilisation % | ms/request vs"
    assert header in (tmp_path / "table.md").read_text()
    assert header in load_report(tmp_path).to_markdown(names)


def test_a_users_metric_of_the_same_name_keeps_its_columns():
    own = compare(["bnb", "bfn"], short(count=5), 2, metrics={"rejections": lambda episode: 7})
    shown = columns(own, "rejections", "rejections difference")
    assert [column.values[1].mean for column in shown] == [7, 0]


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("fairness difference", "--metric fairness"),
        ("link_utilization", "Did you mean 'link_utilisation'"),
        ("rejections.bandwith", "Did you mean 'rejections.bandwidth'"),
    ],
)
def test_a_column_that_is_not_there_gives_the_remedy(name, remedy):
    with pytest.raises(InputError, match=remedy):
        report().to_text([name])
    assert remedy in cli("compare", "abilene", "-p", "bfn", "--columns", name).err
