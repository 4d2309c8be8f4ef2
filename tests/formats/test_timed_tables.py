"""Traces, outages and rates take the same keys, and their errors give advice that works."""

import math
import re

import pytest
import yaml

from slice_gym import ScenarioError, load_network, load_scenario
from tests.support.commands import ROOT

FILES = ROOT / "tests/data/files"
NETWORK = load_network("sndlib/abilene", {"cpu": 8}, {"bandwidth": 25})
BASE = {"network": NETWORK, "slices": {"s": {"vnfs": {"A": {"cpu": 1}}}}}
RANDOM = {"count": 1000, "rate": 1, "mean_lifetime": 5}
DATED = {"trace": FILES / "trace-dated.csv"}
RULE = {"mean_time_to_failure": 50, "mean_time_to_repair": 10}


@pytest.fixture
def file(tmp_path):
    """A sample by its name, or a new file with some content."""

    def file(content):
        if "\n" not in content:
            return FILES / content
        (tmp_path / "table").write_text(content)
        return tmp_path / "table"

    return file


def with_outages(path, arrivals=RANDOM, **keys):
    return load_scenario(BASE | {"arrivals": arrivals, "failures": {"table": path} | keys})


def pairs(first, second):
    return [(round(a, 9), round(b, 9)) for a, b in zip(first, second, strict=True)]


def outages(path, **keys):
    table = with_outages(path, **keys).failures.table
    return pairs(table.start.tolist(), table.end.tolist())


def dated(path, **keys):
    return outages(path, arrivals=DATED, **keys)


def rates(path, **keys):
    arrivals = RANDOM | {"rate": {"table": path} | keys}
    profile = load_scenario(BASE | {"arrivals": arrivals}).arrivals.profile
    return pairs(profile.times, profile.rates)


def trace(path, **keys):
    arrivals = load_scenario(BASE | {"arrivals": {"trace": path} | keys}).arrivals
    return pairs(arrivals.arrival.tolist(), arrivals.lifetime.tolist())


def refusal(read, path, **keys):
    with pytest.raises(ScenarioError) as caught:
        read(path, **keys)
    return str(caught.value)


@pytest.mark.parametrize(
    ("read", "content", "right"),
    [
        (outages, "outages-downtime.csv", [(60, 64), (80, 87)]),
        (outages, "outages-start-downtime.csv", [(60, 64), (80, 87)]),
        (outages, "node,time,downtime\nATLAng,60,4\n", [(60, 64)]),
        (outages, "outages-end-or-duration.csv", [(5, 25), (7, 9)]),
        (outages, "outages-ticket.csv", [(5, 25), (7, 9)]),
        (outages, "node,start,end,unit\nATLAng,1,2,min\nATLAng,1,2,h\n", [(60, 120), (3600, 7200)]),
        (trace, "trace-version.csv", [(0, 5), (3, 5)]),
        (trace, "arrival,lifetime,departure\n1,,4\n2,5,\n", [(1, 3), (2, 5)]),
        (trace, "arrival,lifetime,lifetimeUnit\n0,2,min\n", [(0, 120)]),
        (trace, "arrival,lifetime,time unit\n1,2,min\n", [(60, 120)]),
        (rates, "rates-semicolon-tab.csv", [(0, 0.5), (300, 2)]),
        (rates, "time,rate,unit\n0,30,req/min\n9,2,/s\n", [(0, 0.5), (9, 2)]),
        (rates, "time,count\n0,90\n300,150\n", [(0, 0.3), (300, 0.5)]),
    ],
)
def test_a_table_needs_no_keys(file, read, content, right):
    assert read(file(content)) == right


@pytest.mark.parametrize(
    ("read", "content", "right"),
    [
        (outages, "node,down_time,up_time\nATLAng,60,64\n", [(60, 64)]),
        (outages, "time,node,down time,up time\n99,ATLAng,60,64\n", [(60, 64)]),
        (outages, "node,down_time,duration,severity\nATLAng,60,4,2\n", [(60, 64)]),
        (
            outages,
            "node,start,end,status\nATLAng,1,2,resolved\nATLAng,3,,open\n",
            [(1, 2), (3, math.inf)],
        ),
        (
            outages,
            "node,start,end,type,unit\nATLAng,1,2,power,NOC\nATLAng,3,4,fibre,IT\n",
            [(1, 2), (3, 4)],
        ),
        (outages, "node,start,end,duration\nATLAng,1,,0\n", [(1, math.inf)]),
        (dated, "node,start,end\nATLAng,3600,9000\n", [(3600, 9000)]),
        (dated, "node,start,end\nATLAng,5 min,6 min\n", [(300, 360)]),
        (trace, "time,ttl,type,status\n0,1,0,failed\n2,1,1,finished\n", [(0, 1), (2, 1)]),
        (rates, "time,requests (/min)\n0,30\n300,60\n", [(0, 0.5), (300, 1)]),
        (rates, "time,requests\n0,3\n1,6\n", [(0, 3), (1, 6)]),
    ],
)
def test_a_clear_table_is_not_taken_for_a_doubtful_one(file, read, content, right):
    assert read(file(content)) == right


FIRST, OWN_END = {"origin": "first"}, {"columns": {"end": "Fault Fixed"}}
# Each file with the keys that it starts from, and the right reading. In between are the words that
# each refusal must hold, with the keys that a user then adds.
ADVICE = [
    (
        outages,
        "outages-up-and-down.csv",
        {},
        [("where: {event_type: VALUE}", {"where": {"event_type": 0}})],
        [(40, 45)],
    ),
    (
        outages,
        "outages-state-words.csv",
        {},
        [("where: {state: VALUE}", {"where": {"state": "down"}})],
        [(40, 45)],
    ),
    (
        outages,
        "outages-downtime-own-names.csv",
        OWN_END,
        [("{start: NAME}", {"columns": {"start": "Fault Began"}})],
        [(60, 64), (80, 87)],
    ),
    (outages, "outages-dated.csv", {}, [("Set origin", FIRST)], [(0, 60), (300, 420)]),
    (
        outages,
        "outages-no-header.csv",
        {},
        [("List all its columns", {"columns": ["node", "start", "end"]})],
        [(10, 20), (50, 55)],
    ),
    (
        outages,
        "node,start,repair time\nATLAng,60,4\n",
        {},
        [("{duration: 'repair time'}", None)],
        [(60, 64)],
    ),
    (
        outages,
        "host,start,end\nATLAng,1,2\n",
        {},
        [("{node: NAME}", {"columns": {"node": "host"}})],
        [(1, 2)],
    ),
    (
        outages,
        "node,start,end,state\nATLAng,1,2,a\nATLAng,3,4,b\n",
        {},
        [("{state: null}", None)],
        [(1, 2), (3, 4)],
    ),
    (
        dated,
        "outages-times-of-day.csv",
        {},
        [("origin to the time of day", {"origin": "08:00:00"})],
        [(3600, 9000)],
    ),
    (
        dated,
        "outages-serial-dates.csv",
        {},
        [
            ("bare numbers such as '45353.375', but the arrivals have dates", {"origin": 45353.25}),
            ("{start (UNIT): 'start'}", {"columns": {"start (d)": "start"}}),
        ],
        [(10_800, 21_600)],
    ),
    (
        trace,
        "trace-no-header-wide.csv",
        {},
        [
            (
                "List all its columns",
                {"columns": ["arrival", "ignore", "ignore", "lifetime", "ignore", "ignore"]},
            )
        ],
        [(0, 500), (12, 900)],
    ),
    (
        trace,
        "trace-semicolon-comments.txt",
        {},
        [("List all its columns", {"columns": ["id", "arrival", "ignore", "lifetime", "cpu"]})],
        [(0, 300), (45, 120)],
    ),
    (
        trace,
        "time,ttl,event\n0,5,arrival\n5,0,departure\n",
        {},
        [("where: {event: VALUE}", {"where": {"event": "arrival"}})],
        [(0, 5)],
    ),
    (
        trace,
        "arrival_ts,gap,duration\n7,2,1\n9,2,1\n",
        {},
        [("{arrival: 'arrival_ts'}", None)],
        [(7, 1), (9, 1)],
    ),
    (
        rates,
        "rates-counts.csv",
        {},
        [("{count: 'requests'}", None)],
        [(0, 0.3), (300, 0.5), (600, 0.2)],
    ),
    (
        rates,
        "rates-own-name.csv",
        {},
        [("{rate: NAME}", {"columns": {"rate": "value"}})],
        [(0, 90), (300, 150)],
    ),
    (
        rates,
        "rates-own-name.csv",
        {},
        [("{count: NAME}", {"columns": {"count": "value"}})],
        [(0, 0.3), (300, 0.5)],
    ),
    (rates, "rates-unix.csv", {}, [("Set origin to first", FIRST)], [(0, 0.5), (600, 2)]),
    (
        rates,
        "rates-per-node.csv",
        {},
        [("repeat for each 'node'", {"where": {"node": "b"}})],
        [(0, 0.25), (100, 1)],
    ),
    (
        rates,
        "t,rate\n1700000000000,1\n1700000600000,2\n",
        {},
        [("Set origin to first", FIRST), ("{time (UNIT): 't'}", {"columns": {"time (ms)": "t"}})],
        [(0, 1), (600, 2)],
    ),
    (
        rates,
        "time,rate\n01/02/2024,1\n02/02/2024,2\n",
        {},
        [("Set time_format", {"time_format": "%d/%m/%Y"})],
        [(0, 1), (86_400, 2)],
    ),
]


@pytest.mark.parametrize(("read", "content", "keys", "steps", "right"), ADVICE)
def test_following_advice_ends_in_the_right_reading(file, read, content, keys, steps, right):
    path = file(content)
    for words, added in steps:
        assert words in refusal(read, path, **keys)
        added = added or {"columns": yaml.safe_load(words)}
        if "columns" in keys and "columns" in added:
            added = {"columns": keys["columns"] | added["columns"]}
        keys = keys | added
    assert read(path, **keys) == right


@pytest.mark.parametrize(
    ("read", "content"),
    [
        (outages, "outages-event-log.csv"),
        (outages, "outages-event-log-as-advised.csv"),
        (outages, "node,time,state\nATLAng,10,down\nATLAng,14,up\n"),
        (trace, "trace-event-log.csv"),
    ],
)
def test_a_log_of_events_is_refused_with_no_key_on_offer(file, read, content):
    message = refusal(read, file(content))
    assert "log of events" in message
    assert not re.search("columns:|where:", message)


@pytest.mark.parametrize(
    ("read", "content", "keys", "complaint"),
    [
        (trace, "trace-coded-events.csv", {}, "log of events"),
        (trace, "time,ttl\n5,1\n", {"origin": 9}, "before origin"),
        (trace, "gap,ttl\n5,1\n", FIRST, "origin and where cannot act"),
        (outages, "node,end,downtime\nATLAng,64,4\n", {}, "no start column"),
        (outages, "node,start,end,duration\nATLAng,0,60,1\nATLAng,70,,1\n", {}, "does not agree"),
        (outages, "outages-state-words.csv", {"where": {"state": "dwn"}}, "keeps no row.*'down'"),
        (outages, "outages-state-words.csv", {"where": {"stat": "down"}}, "Did you mean 'state'"),
        (outages, "outages-dated.csv", {"origin": 5}, "origin is '5'. The times are dates"),
        (outages, "outages-unix.csv", {"origin": "2024-03-01"}, "Give first, or a time written"),
        (dated, "outages-unix.csv", {}, "bare numbers"),
        (rates, "t,n (/h)\n0,3\n9,3\n", {"columns": {"count": "n (/h)"}}, "that of a rate"),
        (rates, "time,rate,unit\n0,30,rpm\n", {}, "fit none of its columns"),
        (
            rates,
            "time,requests per 5 min\n0,30\n",
            {"columns": {"rate": "requests per 5 min"}},
            "number in its unit",
        ),
    ],
)
def test_what_is_unclear_is_refused(file, read, content, keys, complaint):
    assert re.search(complaint, refusal(read, file(content), **keys))


@pytest.mark.parametrize(("read", "name"), [(trace, "ttl"), (outages, "duration"), (rates, "rate")])
@pytest.mark.parametrize(
    ("times", "keys"),
    [
        (("1700000010", "1700000070"), FIRST),
        (("1700000010", "1700000070"), {"origin": 1_700_000_010}),
        (("2 May 2023 09:00", "2 May 2023 09:01"), {"origin": "2023-05-02 09:00"}),
        (("0900/2023.122", "0901/2023.122"), FIRST | {"time_format": "%H%M/%Y.%j"}),
    ],
)
def test_every_kind_takes_the_same_keys(file, read, name, times, keys):
    rows = [f"{times[0]},2,ATLAng,A", "soon,?,nowhere,B", f"{times[1]},2,ATLAng,c"]
    path = file("\n".join([f"when,{name},node,batch", *rows]))
    ours = {trace: "arrival", outages: "start", rates: "time"}[read]
    found = read(path, columns={ours: "when"}, where={"Batch": ["a", "C"]}, **keys)
    assert found == [(0, 2), (60, 62 if read is outages else 2)]


def test_unix_outages_need_an_origin_and_random_failures_do_not_hide_that():
    path = FILES / "outages-unix.csv"
    assert "no outage of the table" in with_outages(path, nodes=RULE).notes[-1]
    assert outages(path, **FIRST) == [(0, 10), (40, 45)]


def test_outages_share_the_origin_of_the_arrivals(file):
    arrivals = RANDOM | {"rate": {"table": FILES / "rates-unix.csv"} | FIRST}
    assert outages(FILES / "outages-unix.csv", arrivals=arrivals) == [(10, 20), (50, 55)]
    arrivals = DATED | {"origin": "2024-03-01 07:00"}
    path = file("node,start,end\nATLAng,1 Mar 2024 09:00,\n")
    assert outages(path, arrivals=arrivals) == [(7200, math.inf)]


def test_rates_before_the_origin_give_way_to_the_one_that_holds_at_it(file):
    assert rates(file("time,rate\n0,1\n10,2\n20,3\n"), origin=15) == [(0, 2), (5, 3)]


def test_a_named_value_may_have_any_currency():
    arrivals = {"trace": FILES / "trace-price.csv", "columns": {"value": "price (EUR)"}}
    assert load_scenario(BASE | {"arrivals": arrivals}).arrivals.value.tolist() == [5]


@pytest.mark.parametrize(
    ("read", "listed"), [(outages, [{"start": 1, "node": 0}]), (rates, [[0, 1]])]
)
def test_an_origin_is_refused_beside_a_list(read, listed):
    assert "origin only acts beside" in refusal(read, listed, origin=5)


def test_outages_cannot_count_from_an_ambiguous_first_arrival(file):
    arrivals = {"trace": file("arrival\n01/02/2024 08:00\n")}
    message = refusal(outages, FILES / "outages-dated.csv", arrivals=arrivals)
    assert "ambiguous. Set arrivals.time_format" in message


def test_where_on_a_column_of_units_keeps_the_unit(file):
    path = file("start (s),duration,unit,node\n10,5,min,0\n20,7,s,1\n")
    assert with_outages(path, where={"unit": "min"}).failures.table.end == pytest.approx([310])


def test_where_does_not_turn_a_log_of_events_into_endless_outages(file):
    path = file("start,end,node,event\n10,,0,down\n20,,0,up\n")
    with pytest.raises(ScenarioError, match="log of events"):
        with_outages(path, where={"event": "down"})


@pytest.mark.parametrize("heading", ["availability", "reachable", "is_active"])
def test_a_flag_that_may_say_a_node_was_up_is_not_ignored(file, heading):
    path = file(f"start,end,node,{heading}\n0,10,0,1\n10,20,0,0\n")
    with pytest.raises(ScenarioError, match="where"):
        with_outages(path)
    assert with_outages(path, where={heading: 0}).failures.table.start.tolist() == [10]


def test_a_table_with_no_number_in_it_has_its_header_above_its_dates(file):
    rows = "2024-03-01 08:00:10,ATLAng,down\n2024-03-01 08:00:40,ATLAng,up\n"
    with pytest.raises(ScenarioError, match=r"Timestamp|log of events"):
        with_outages(file("Timestamp,Device,Status\n" + rows))
