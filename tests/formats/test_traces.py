import math
from datetime import datetime, timedelta

import pytest

from slice_gym import ScenarioError, load_scenario, run_episode
from tests.support import samples
from tests.support.commands import ROOT
from tests.support.writers import workbook

FILES = ROOT / "tests/data/files"
PAIR = {"vnfs": {"A": {"cpu": 1, "position": 1}, "B": {"cpu": 3}}, "ingress_bandwidth": 2}


@pytest.fixture
def load(tmp_path):
    def load(trace, slices=None, **keys):
        path = tmp_path / "requests.csv"
        path.write_bytes(trace if isinstance(trace, bytes) else trace.encode())
        slices = slices or {"video": {"preset": "video"}, "NO": PAIR}
        return load_scenario(
            {"network": "fat-tree-2", "slices": slices, "arrivals": {"trace": path} | keys}
        )

    return load


def rows(scenario):
    return [
        (r.arrival, r.lifetime or math.inf, r.slice, r.vnfs[0].demand[0])
        for r in scenario.requests(0)
    ]


@pytest.mark.parametrize(
    "trace",
    [
        samples.TRACE,
        *(encode(samples.TRACE) for encode in samples.ENCODINGS.values()),
        "Our trace, day "
        "1\nArrival;Lifetime;Slice;Scale\n0;1e3;VIDEO;\n;;;\n0,5;inf;no;1,25\n2;7,5;video;0,5\n",
        "id\tslice\tscale\tarrival "
        "time\tduration\n1\tvideo\t0.5\t2\t7.5\n2\tvideo\t1\t0\t1000\n3\tNO\t1.25\t0.5\n",
        'arrival,lifetime,slice,scale\n0,"1,000",video,1\n0.5,,NO,1.25\n2,7.5,video,0.5\n',
        samples.TRACE.replace("scale\n", "scale,Remarks\n").replace("1.25", "1.25,busy"),
        "# lifetime,arrival,slice,scale\n1000,0,video,1\ninf,0.5,NO,1.25\n7.5,2,video,0.5\n",
        samples.TRACE.partition("\n")[2],
    ],
)
def test_traces_as_people_save_them(load, trace):
    assert rows(load(trace)) == [
        (0, 1000, "video", 2),
        (0.5, math.inf, "NO", 1.25),
        (2, 7.5, "video", 1),
    ]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("lifetime", "lifetme", "Did you mean 'lifetime'"),
        ("scale", "Slice", "repeats the column slice"),
        ("NO", "vido", "line 3: slice names 'vido'.*Did you mean 'video'"),
        ("0.5,,", "#DIV/0!,,", "line 3: arrival is '#DIV/0!'"),
        ("7.5", "-1", "line 4: lifetime is '-1'"),
        ("0.5,,", "nan,,", "line 3: arrival is 'nan'"),
        ("0.5,,", "12:30,,", "line 3: arrival is '12:30'"),
        ("1.25", "1,25", "line 3 has 5 cells"),
    ],
)
def test_a_bad_trace_is_refused_by_line(load, old, new, complaint):
    with pytest.raises(ScenarioError, match=rf"requests\.csv: .*{complaint}"):
        load(samples.TRACE.replace(old, new))


def test_a_changed_trace_changes_the_fingerprint(load):
    assert load(samples.TRACE).fingerprint != load(samples.TRACE.replace("7.5", "7.6")).fingerprint


def times(scenario):
    return [row[:2] for row in rows(scenario)]


@pytest.mark.parametrize("name", ["id", "departure", "units"])
def test_other_names_for_the_columns(load, name):
    trace = (FILES / f"trace-{name}.csv").read_text()
    assert times(load(trace, {"pair": PAIR})) == [(0, 10), (2, 5)]


def test_dates_become_seconds_and_a_percentage_a_factor(load):
    dates = load((FILES / "trace-dates.csv").read_text(), {"pair": PAIR})
    assert times(dates) == [(0, math.inf), (30, math.inf)]
    assert list(load((FILES / "trace-percent.csv").read_text()).requests(0).scale) == [0.5, 1]


START = datetime(2024, 3, 1, 8)


@pytest.mark.parametrize(
    ("trace", "keys"),
    [
        ("date,time,ttl\n2024-01-01,23:59:00,3600\n2024-01-02,00:01:00,1800\n", {}),
        ("arrival (min),lifetime (h)\n0,1\n2,0.5\n", {}),
        ("t0,t1,user\n0,3600,7\n120,1920,8\n", {"columns": {"arrival": "t0", "departure": "t1"}}),
        ("7,0,3600\n8,120,1800\n", {"columns": ["id", "arrival", "lifetime"]}),
        ("start,duration\n2024-03-01T08:00Z,1:00:00\n2024-03-01T09:02+01:00,30 min\n", {}),
        ("created;deleted\n13.03.2024 8:00;13.03.2024 9:00\n13.03.2024 8:02;13.03.2024 8:32\n", {}),
        ("time,ttl\n01/02/2024 23:59,3600\n02/02/2024 00:01,1800\n", {"day_first": True}),
        (
            workbook(
                log=[("start", "ttl"), (START, 3600), (START + timedelta(minutes=2), 1800)],
            ),
            {},
        ),
    ],
    ids=range(8),
)
def test_times_as_people_log_them(load, trace, keys):
    assert times(load(trace, {"pair": PAIR}, **keys)) == [(0, 3600), (120, 1800)]


@pytest.mark.parametrize(
    ("trace", "complaint"),
    [
        ("time\n01/02/2024\n03/02/2024\n", "ambiguous. Set time_format"),
        ("time\n23:59:00\n00:10:00\n", "next day"),
        ("arrival,cpu,A.cpu\n0,8,5\n", "both cpu and A.cpu"),
        ("arrival,departure\n5,4\n", "line 2: departure is '4'.*not before"),
        ("arrival,lifetime (Mbps)\n5,4\n", "unit 'Mbps'"),
        ("arrival,stays for\n5,4\n", "Did you mean 'lifetime'"),
        ("time\n2024-03-01T08:00Z\n2024-03-01T09:00\n", "time zone on only some"),
    ],
)
def test_unclear_times_are_refused(load, trace, complaint):
    with pytest.raises(ScenarioError, match=rf"requests\.csv: .*{complaint}"):
        load(trace, {"pair": PAIR})


@pytest.mark.parametrize(
    "trace",
    [
        "arrival,cpu,bandwidth (Mbps),user\n0,2,500,7\n1,,,8\n2,8,4000,9\n",
        "arrival,A.cpu,B.cpu,A>B,user\n0,0.5,1.5,0.5,7\n1,,,,8\n2,2,6,4,9\n",
    ],
)
def test_each_request_may_state_its_demands(load, trace):
    scenario = load(trace, {"pair": PAIR})
    for seed in (0, 1):
        assert [
            (*(vnf.demand[0] for vnf in request.vnfs), *request.configurations[0].bandwidth)
            for request in scenario.requests(seed)
        ] == [(0.5, 1.5, 0.5), (1, 3, 2), (2, 6, 4)]
    assert "ignored: 'user'" in " ".join(scenario.notes)
    assert run_episode("bnb", scenario).metrics["accepted"] == 3


@pytest.mark.parametrize("first", ["1700000000000", "45352.33"])
def test_a_date_written_as_a_number_gets_a_note(load, first):
    assert "may be a date" in " ".join(load(f"time\n{first}\n", {"pair": PAIR}).notes)
