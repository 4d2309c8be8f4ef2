"""How scenario files state traffic and overbooking, and measured series as people save them."""

import logging
from datetime import datetime, timedelta

import numpy as np
import pytest
import yaml

from slice_gym import InputError, ScenarioError, compare, load_scenario, run_episode
from slice_gym.agents import make_sb3_env
from slice_gym.env.single import FlexSliceEnv
from tests.support.commands import cli
from tests.support.instances import line, overbooked

HOURS = np.arange(72)
SERIES = {"a": 10 + HOURS % 24 + 100 * (HOURS // 24), "b": 500 - HOURS}
START = datetime(2013, 11, 1, 5)
UNIX = 1_383_282_000  # the same moment in UTC


def changed(**changes):
    return {"base": "overbooking-cost266", "arrivals": {"count": 30}} | changes


def video(**keys):
    return changed(slices={"video": keys})


def from_table(tmp_path, lines, **keys):
    (path := tmp_path / "cells.csv").write_text("\n".join(lines))
    return load_scenario(video(traffic={"table": path, "period": "24 h"} | keys))


def date(hour):
    return START + timedelta(hours=int(hour))


WIDE = ["timestamp,a,b", *(f"{date(h)},{SERIES['a'][h]},{SERIES['b'][h]}" for h in HOURS)]
LONG = [f"{name},{1000 * (UNIX + 3600 * h)},{SERIES[name][h]}" for h in HOURS for name in SERIES]
FORMS = {
    "wide": (WIDE, {}),
    "backwards": ([WIDE[0], *WIDE[:0:-1]], {}),
    "a row for each cell, in Unix ms": (["CellID,datetime,internet", *LONG], {}),
    "no header": (LONG, {"columns": ["series", "time", "load"]}),
    "with gaps": ([line for hour, line in enumerate(WIDE) if hour not in (5, 6, 40)], {}),
    "with empty cells": ([*WIDE[:9], f"{date(8)},,NA", *WIDE[10:]], {}),
    "hours and commas": (
        ["time (h);a (Mbps);b", *(f"{h + 5};{SERIES['a'][h]},0;{SERIES['b'][h]},0" for h in HOURS)],
        {},
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_table_gives_the_same_loads(form, tmp_path):
    lines, keys = FORMS[form]
    traffic = from_table(tmp_path, lines, **keys).slices[0].traffic
    expected = np.array([each / each.max() for each in SERIES.values()]).reshape(2, 3, 24)
    assert np.allclose(traffic.loads, expected, atol=1e-6)
    assert traffic.expected(np.array([5 * 3600.0, 28 * 3600.0])) == pytest.approx(
        expected.mean(axis=(0, 1))[[0, 23]], abs=1e-6
    )


def test_a_request_follows_one_series_from_a_whole_period_and_a_fork_goes_on_with_it(tmp_path):
    scenario = from_table(tmp_path, WIDE)
    requests, starts = scenario.requests(0), set()
    table = scenario.slices[0].traffic.loads.reshape(2, 72)
    for index in np.flatnonzero(requests.kind == 0):
        loads = requests.loads.of(index)
        hours = requests.loads.first[index] + np.arange(len(loads)) - 5
        fitting = [
            (s, d)
            for s in (0, 1)
            for d in range(3)
            if np.array_equal(table[s, (hours + 24 * d) % 72], loads)
        ]
        assert fitting
        starts.add(fitting[0])
    assert len(starts) > 3
    env = FlexSliceEnv(scenario, action_mode="shortlist")
    env.reset(seed=0)
    for _ in range(20):
        env.step(1)
    seen = [
        s.request.index for s in env.state.running if s.request.slice == "video" and len(s.loads)
    ]
    forked = env.fork(0).stepper.simulator.requests.loads
    assert seen
    assert all(np.array_equal(forked.of(index), requests.loads.of(index)) for index in seen)
    episode = run_episode("forecast", scenario)
    assert run_episode("forecast", episode).decisions == episode.decisions


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ([*WIDE[:10], *WIDE[20:]], r"gap of 36000 s in 'a', beside line 11.*quarter"),
        (WIDE[:20], "less than its period"),
        (
            ["time,internet", *(line[2:] for line in LONG)],
            r"line 3.*that time already.*series: NAME",
        ),
        (["timestamp,a,day", *WIDE[1:]], "'day', which may be no traffic"),
        (["cell,time,sms,calls", *(f"{line},1" for line in LONG)], r"columns: \{load: NAME"),
        ([*WIDE[:9], f"{date(8)},-1,2", *WIDE[10:]], "line 10: a is '-1'"),
        (["timestamp,value", *(f"{date(h)},0" for h in HOURS)], "no traffic above 0"),
        (["timestamp,name", *(f"{date(h)},x" for h in HOURS)], "no load column"),
    ],
)
def test_a_table_that_cannot_serve_is_refused(lines, complaint, tmp_path):
    with pytest.raises(
        ScenarioError, match=rf"slices.video.traffic.table: .*cells.csv: .*{complaint}"
    ):
        from_table(tmp_path, lines)


def test_a_table_is_found_beside_its_scenario_file(tmp_path):
    (tmp_path / "cells.csv").write_text("\n".join(WIDE))
    (path := tmp_path / "mine.yaml").write_text(yaml.dump(video(traffic={"table": "cells.csv"})))
    assert "traffic: series 2, periods 3, steps 24" in cli("inspect", path).out
    wave = {"base": path, "slices": {"video": {"traffic": {"mean": 0.5}}}}
    assert load_scenario(wave).slices[0].traffic.mean == 0.5


@pytest.mark.parametrize(
    ("file", "complaint"),
    [
        (changed(overbooking={"cpu": 0.5}), "overbooking.cpu is 0.5. Give a ratio of 1 or more"),
        (changed(overbooking={"cpus": 2}), "'cpus', which the network lacks. Did you mean 'cpu'"),
        (changed(overbooking={"interval": None}), "overbooking.interval is missing"),
        (changed(overbooking={"interval": "10 ms"}), "meterings .* over the limit of 20,000,000"),
        (changed(arrivals={"mean_lifetime": None}), "a request of video never does"),
        (video(traffic={"mean": 0.9}), r"video.traffic has an expected load from 0.55 to 1.25"),
        (video(traffic={"period": None}), "no period"),
        (video(traffic={"correlation": 2}), "correlation from 0 to 1"),
        (video(traffic=0.5), "video.traffic is 0.5. Give a mapping"),
    ],
)
def test_bad_keys_are_refused(file, complaint):
    with pytest.raises(ScenarioError, match=complaint):
        load_scenario(file)


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"loads": [0.5]}, r"requests\[0\].loads has 1 entries"),
        ({"loads": [1.5]}, r"requests\[0\].loads is 1.5. Give a number from 0 to 1"),
        ({"lifetime": None, "price": None}, "never does"),
        ({"value": 77}, "its price gives"),
    ],
)
def test_a_bad_record_is_refused(change, complaint):
    record = run_episode("bfn", overbooked(3)).to_dict()
    record["requests"][0] |= change
    with pytest.raises(ScenarioError, match=complaint):
        load_scenario(record)


@pytest.mark.parametrize(
    ("file", "note"),
    [
        (changed(overbooking=None), "traffic has no effect without overbooking"),
        (video(traffic={"period": 24}), "misses the pattern"),
        (changed(arrivals={"mean_lifetime": 48}), "never metered"),
        (changed(arrivals={"mean_lifetime": 48}), "Raise the prices"),
    ],
)
def test_a_likely_slip_gets_a_note(file, note, caplog):
    with caplog.at_level(logging.WARNING):
        load_scenario(file)
    assert note in caplog.text


def test_a_sweep_varies_a_ratio_and_its_table_has_the_meters_metrics():
    report = compare(["bfn"], overbooked(60), seeds=2, sweep={"overbooking.cpu": [1, 3]})
    low, high = (summary.mean_of("fines").mean for summary in report.summaries)
    assert low < high
    assert "violations %" in report.to_text(["fines", "unserved_share", "violation_rate"])


@pytest.mark.parametrize("policy", ["planner", "ilp"])
def test_the_oracles_refuse_overbooking_by_name(policy):
    with pytest.raises(InputError, match=f"{policy} .* overbooking"):
        run_episode(policy, overbooked(3))


def test_the_bound_refuses_it_too():
    from slice_gym.baselines import upper_bound

    with pytest.raises(InputError, match=r"upper bound .* overbooking"):
        upper_bound(overbooked(3))


def test_huge_rewards_get_a_warning():
    with pytest.warns(UserWarning, match="Divide the prices"):
        make_sb3_env(video(price=1), 1)


def test_only_the_rows_that_are_kept_set_the_scale_unless_it_is_stated(tmp_path):
    lines = ["time (h),load", *(f"{hour},0.25" for hour in range(24)), "24,0.9"]
    scaled = from_table(tmp_path, lines)
    assert (scaled.slices[0].traffic.loads == 1).all()
    assert "full_load: 1" in " ".join(scaled.notes)
    assert (from_table(tmp_path, lines, full_load=1).slices[0].traffic.loads == 0.25).all()
    with pytest.raises(ScenarioError, match="a load would pass 1"):
        from_table(tmp_path, lines, full_load=0.2)


def test_a_meter_that_skips_rows_and_a_peak_without_its_unit_get_notes(tmp_path):
    lines = ["time (min),load", *(f"{minute},5" for minute in range(0, 1440, 5))]
    assert "Set overbooking.interval to 300 s" in " ".join(from_table(tmp_path, lines).notes)
    assert "write 21 h" in " ".join(load_scenario(video(traffic={"peak": 21})).notes)
    assert not from_table(tmp_path, WIDE).notes


@pytest.mark.parametrize("is_table", [False, True])
def test_traffic_keeps_its_time_of_day_beside_dated_arrivals(tmp_path, is_table):
    rows = (f"2024-03-01 {hour:02}:00,{10 if hour == 21 else 1}" for hour in range(24))
    (table := tmp_path / "cells.csv").write_text("\n".join(["timestamp,value", *rows]))
    (trace := tmp_path / "trace.csv").write_text(
        "arrival,lifetime (h)\n2024-03-01 15:00,2\n2024-03-01 21:00,2"
    )
    wave = {"mean": 0.5, "amplitude": 0.5, "peak": "21 h"}
    file = line(traffic=({"table": table} if is_table else wave) | {"period": "24 h"})
    file |= {"arrivals": {"trace": trace}, "overbooking": {"cpu": 2, "interval": "1 h"}}
    request = load_scenario(file).requests(0)[1]
    assert request.expected_load(request.arrival) == pytest.approx(1)


@pytest.mark.parametrize(("period", "zone"), [("168 h", "+00:00"), ("24 h", "+02:00")])
def test_a_weekday_or_a_time_zone_gets_a_note_whose_remedy_aligns_them(tmp_path, period, zone):
    hours = (divmod(hour, 24) for hour in range(168))
    rows = (f"2024-01-{1 + d:02} {h:02}:00Z,{10 if (d, h) == (5, 21) else 1}" for d, h in hours)
    (table := tmp_path / "cells.csv").write_text("\n".join(["timestamp,value", *rows]))
    first = f"2024-01-03 08:00{zone}"
    (trace := tmp_path / "trace.csv").write_text(
        f"arrival,lifetime (h)\n{first},2\n2024-01-06 21:00Z,2"
    )
    rest = {"arrivals": {"trace": trace}, "overbooking": {"cpu": 2, "interval": "1 h"}}
    plain, aligned = (
        load_scenario(line(traffic={"table": table, "period": period} | origin) | rest)
        for origin in ({}, {"origin": first})
    )
    assert ["weekday" in "".join(each.notes) for each in (plain, aligned)] == [True, False]
    request = aligned.requests(0)[1]
    loads = request.expected_load(request.arrival + 3600 * np.arange(24))
    assert loads[0] > loads[1:].max()


def test_a_request_shows_the_mean_of_its_series_and_not_the_series(tmp_path):
    scenario = from_table(tmp_path, WIDE)
    request = next(each for each in scenario.requests(0) if each.slice == "video")
    assert (request.traffic.loads == scenario.slices[0].traffic.loads.mean(axis=(0, 1))).all()
