import numpy as np
import pytest

from slice_gym import ScenarioError, load_scenario


def arrivals(rate):
    changes = {"arrivals": {"count": 60_000, "rate": rate}}
    return load_scenario({"base": "dynamic-abilene"} | changes).requests(0).arrival


def measured(times, edges, period):
    return np.histogram(times % period, edges)[0] / np.diff(edges) / (times[-1] / period)


def test_a_wave_is_highest_at_its_peak():
    times = arrivals({"mean": 2, "amplitude": 1.5, "period": 100, "peak": 20})
    middles = np.arange(5, 100, 10)
    wave = 2 + 1.5 * np.cos(2 * np.pi * (middles - 20) / 100)
    assert measured(times, np.arange(0, 101, 10), 100) == pytest.approx(wave, abs=0.15)


def test_a_table_repeats_or_keeps_its_last_rate(tmp_path):
    table = [[0, 1], [30, 0], [60, 5]]
    times = arrivals({"table": table, "period": 90})
    assert measured(times, [0, 30, 60, 90], 90) == pytest.approx([1, 0, 5], rel=0.04)
    (tmp_path / "day.csv").write_text("time (min),rate (/min)\n0,60\n0.5,0\n1,300\n")
    assert arrivals({"table": tmp_path / "day.csv", "period": "1.5 min"}) == pytest.approx(times)
    assert arrivals({"table": table})[-1] == pytest.approx(60 + 60_000 / 5, rel=0.02)


def test_a_flat_table_gives_the_steady_process():
    assert arrivals({"table": [[0, 3]]}) == pytest.approx(arrivals(3))


@pytest.mark.parametrize(
    ("rate", "complaint"),
    [
        ({"mean": 1, "amplitude": 2, "period": 9}, "amplitude is 2"),
        ({"table": [[0, 1], [0, 2]]}, "out of order"),
        ({"table": [[0, 1], [5, 0]]}, "ends on a rate of 0"),
        ({"table": [[0, 0]], "period": 5}, "too low"),
    ],
)
def test_an_impossible_rate_is_refused(rate, complaint):
    with pytest.raises(ScenarioError, match=f"arrivals.rate.*{complaint}"):
        arrivals(rate)
