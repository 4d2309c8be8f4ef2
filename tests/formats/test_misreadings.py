"""Files that were once misread, other files of each kind, and the advice that errors give."""

import math
import re

import pytest
import yaml

from slice_gym import ScenarioError, load_network, load_scenario, run_episode
from tests.support.commands import ROOT
from tests.support.writers import workbook

FILES = ROOT / "tests/data/files"
DEFAULTS = {"cpu": 8}, {"bandwidth": 25}
POLSKA = {"topology": "sndlib/polska", "node": {"cpu": 8, "memory": 8}, "link": {"bandwidth": 25}}
ONE = {"vnfs": {"A": {"cpu": 1}}}
ENDS = {"IN.node": "source", "OUT.node": "destination"}
COLUMNS = ["source", "target", "bandwidth", "delay"]


@pytest.fixture
def file(tmp_path):
    """A sample by its name, or a new file with some content."""

    def file(content):
        if isinstance(content, str) and "\n" not in content:
            return FILES / content
        (tmp_path / "table").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "table"

    return file


def trace(path, kind=ONE, **keys):
    document = {"network": POLSKA, "slices": {"s": kind}, "arrivals": {"trace": path} | keys}
    return load_scenario(document)


def times(path, **keys):
    arrivals = trace(path, **keys).arrivals
    return list(zip(arrivals.arrival.tolist(), arrivals.lifetime.tolist(), strict=True))


def links(path, **options):
    return [(e.bandwidth, e.delay) for e in load_network(path, *DEFAULTS, **options).links]


def refusal(read, *arguments, **options):
    with pytest.raises(ScenarioError) as caught:
        read(*arguments, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("content", "right"),
    [
        ("mixed-cells.xlsx", [(1.25, 3.75), (10, 1), (2.5, 1)]),
        ("links-bytes.csv", [(1, 0), (2, 0)]),
        ("distance-each-way.xlsx", [(25, 2), (25, 1.5)]),
        ("from,to,bw_MB_s\na,b,125\n", [(1, 0)]),
        ("from,to,bw (MiB/s)\na,b,1000\n", [(8.388608, 0)]),
        ("from,to,bw\na,b,125000000 Bps\nb,c,1000000000 bps\n", [(1, 0), (1, 0)]),
    ],
)
def test_links_are_read_right(file, content, right):
    assert links(file(content)) == right


@pytest.mark.parametrize(
    ("content", "keys", "right"),
    [
        ("trace-zones.csv", {}, [(0, 3600)]),
        ("trace-dotted-clock.csv", {}, [(0, 60), (1800, 60)]),
        ("trace-year-first.csv", {"time_format": "%y/%m/%d %H:%M:%S"}, [(0, 600), (120, 600)]),
        ("trace-date-and-clock.csv", {}, [(0, 10), (82_800, 20)]),
        ("trace-epoch-duration-ms.csv", {}, [(1.7e9 + step, 1.5) for step in (0, 2, 4)]),
        ("trace-gaps.csv", {}, [(5, 1), (7, 1), (14, 1)]),
        (
            "trace-gaps.csv",
            {"columns": {"arrival": "inter_arrival_time"}},
            [(5, 1), (7, 1), (14, 1)],
        ),
        ("trace-already-running.csv", {}, [(0, 40), (0, math.inf), (10, 15)]),
        (
            "start,end\n,1700000040\n1700000010,1700000025\n",
            {},
            [(1700000010, 30), (1700000010, 15)],
        ),
        ("start,end\n,2024-03-01 08:00\n2024-03-01 08:01,\n", {}, [(0, 0), (60, math.inf)]),
        (
            "day,start,end\n2024-03-01,23:00,23:30\n2024-03-02,00:00,00:01\n",
            {},
            [(0, 1800), (3600, 60)],
        ),
    ],
)
def test_times_are_read_right(file, content, keys, right):
    assert times(file(content), **keys) == right


def test_a_workbooks_numbers_are_not_reread_in_a_trace_or_a_table_of_nodes(file):
    book = workbook(log=[("arrival", "lifetime"), (1.25, "2,5"), (3.125, 1)])
    assert times(file(book)) == [(1.25, 2.5), (3.125, 1)]
    nodes = [("node", "cpu"), ("a", 1.25), ("b", "2,5")]
    network = load_network(file(workbook(links=[("from", "to", "bw"), ("a", "b", 1)], nodes=nodes)))
    assert [node.capacity for node in network.nodes] == [(1.25,), (2.5,)]


def test_thousandths_of_a_core():
    requests = trace(FILES / "trace-cpu-milli.csv", columns={"cpu": "cpu_milli"}).requests(0)
    assert [request.vnfs[0].demand[0] for request in requests] == [0.5, 2]


def test_each_request_has_its_own_ends():
    vnfs = {"IN": {"endpoint": True}, "OUT": {"endpoint": True}}
    scenario = trace(FILES / "trace-ends.csv", {"vnfs": vnfs, "links": {"IN>OUT": 1}}, columns=ENDS)
    placed = [
        sorted(scenario.network.nodes[n].name for n in e.nodes)
        for e in run_episode("bnb", scenario).embeddings
    ]
    assert placed == [["Gdansk", "Krakow"], ["Rzeszow", "Szczecin"]]


def test_unix_milliseconds_show_their_unit_beside_seconds(file):
    (first, _), (second, stay) = times(file("t,duration_s\n1709280000000,3\n1709280005000,3\n"))
    assert (second - first, stay) == (5, 3)


def test_a_table_of_rates_may_give_mean_gaps():
    arrivals = {"rate": {"table": FILES / "rates-mean-gap.csv"}}
    scenario = load_scenario({"base": "dynamic-abilene", "arrivals": arrivals})
    assert scenario.arrivals.profile.rates == (0.25, 0.5)


@pytest.mark.parametrize(
    ("content", "options", "complaint"),
    [
        ("demands-only.xml", {}, "demand matrix"),
        ("?SNDlib\nNODES (\na\nb\n)\nLINKS (\n)\n", {}, "demand matrix"),
        ("nodes-above-links.txt", {"columns": COLUMNS}, "two tables"),
        ("counts-id-cpu-links.topo", {"columns": COLUMNS}, "two tables"),
        ("0 9 9\n1 9 9\n2 9 9\n0 1 40\n1 2 40\n", {"columns": COLUMNS[:3]}, "two tables"),
        ("from,to,bw (Mo/s)\na,b,1\n", {}, "unit 'Mo/s'"),
        ("from,to,BW (MB/S)\na,b,1\n", {}, "unit 'MB/S'"),
        ("from,to,delay (ticks)\na,b,1\n", {}, "unit 'ticks'"),
        ("from,to,Mbps\na,b,1\n", {"attributes": {"bandwidth": "Mbps"}}, "unit 'mbps'"),
        ("graph { a [cpu_mhz=900]; a -- b }\n", {}, "unit 'mhz'"),
    ],
)
def test_what_is_no_network_or_has_an_unknown_unit_is_refused(file, content, options, complaint):
    assert complaint in refusal(links, file(content), **options)


@pytest.mark.parametrize(
    ("content", "keys", "complaint"),
    [
        ("trace-year-first.csv", {}, "ambiguous"),
        ("trace-event-log.csv", {}, "log of events"),
        ("time,op\n0,create\n5,delete\n", {}, "log of events"),
        ("time,ttl\n24-Mar-01 23:59,1\n24-Mar-02 00:01,1\n", {}, "ambiguous"),
        ("time,ttl\n2024-01-02 08:00,1\n13/02/2024 08:00,1\n", {}, "line 3.*one format"),
        ("day,arrival\n1,08:00:00\n2,07:00:00\n", {}, "times of day"),
        ("date;arrival\n2024-03-01;08.30\n2024-03-02;07.00\n", {}, "times of day"),
        ("arrival_ts,gap,duration\n7,2,1\n9,2,1\n", {}, "has both"),
        ("Date,Hour\n2024-03-01,08:00\n2024-03-01,08:30\n", {}, "has both"),
        ("date,time\n2024-03-01,2300\n2024-03-02,100\n", {}, "times of day"),
        ("time\n20240301\n20240401\n", {}, "time_format"),
        ("arrival,duration_ms\n0,1500\n2,1500\n", {}, "none for 'arrival'"),
        ("t,lifetime_months\n0,1\n", {"columns": {"lifetime": "lifetime_months"}}, "unit 'months'"),
        ("t,milliCPU\n0,500\n", {"columns": {"cpu": "milliCPU"}}, "unit 'milli'"),
    ],
)
def test_an_unclear_trace_is_refused(file, content, keys, complaint):
    assert re.search(complaint, refusal(times, file(content), **keys))


@pytest.mark.parametrize(
    ("content", "meant", "right"),
    [
        ("t,leave_ts\n5,8\n", "departure", [(5, 3)]),
        ("t,stay_hours\n5,2\n", "lifetime", [(5, 7200)]),
        ("t,lifetme_min\n5,2\n", "lifetime", [(5, 120)]),
        ("t,lifetime_months\n5,2\n", "lifetime (d)", [(5, 172_800)]),
        ("t,holdMillis\n5,2000\n", "lifetime (ms)", None),
        ("t (min),ttl\n1,2\n", "lifetime (s)", [(60, 2)]),
    ],
)
def test_following_advice_on_columns_ends_in_the_right_times(file, content, meant, right):
    """The user knows what the column holds, and takes each offer that says so."""
    path, columns = file(content), {}
    name, _, unit = meant.partition(" ")
    for _ in range(4):
        try:
            found = times(path, columns=columns or None)
            break
        except ScenarioError as error:
            offers = map(yaml.safe_load, re.findall(r"\{[^{}]*'\}", str(error)))
            ((key, heading),) = next(
                o for o in offers if next(iter(o)).split()[0] in (name, "arrival")
            ).items()
            ours = key.split()[0]
            columns = {k: v for k, v in columns.items() if k != ours}
            columns[key.replace("(UNIT)", unit if ours == name else "(s)")] = heading
    assert columns
    assert found == (right or [(5, 2)])


@pytest.mark.parametrize(
    ("first", "second", "meant"),
    [
        ("24/03/01 23:59:00", "24/03/02 00:01:00", "%y/%m/%d"),
        ("01.03.24 23.59", "02.03.24 00.01", "%d/%m/%y"),
        ("3/1/2024 11:59 PM GMT+1", "3/2/2024 1:01 AM GMT+2", "%m/%d/%Y"),
    ],
)
def test_the_formats_on_offer_include_the_true_one(file, first, second, meant):
    path = file(f"arrival,lifetime\n{first},1\n{second},1\n")
    assert repr(meant) in refusal(times, path)
    assert times(path, time_format=meant) == [(0, 1), (120, 1)]


@pytest.mark.parametrize("name", ["nodes-above-links.txt", "counts-id-cpu-links.topo"])
def test_two_tables_are_not_told_to_name_their_columns(name):
    assert "set columns" not in refusal(links, FILES / name)


def test_advice_on_gaps_and_on_a_links_unit(file):
    path = file("wait,ttl\n5,1\n2,1\n")
    assert "{gap: NAME}" in refusal(times, path)
    assert times(path, columns={"gap": "wait"}) == [(5, 1), (7, 1)]
    path = file("from,to,bw (Mo/s)\na,b,125\n")
    offer = re.search(r"\{.*\}", refusal(links, path))[0]
    assert links(path, attributes=yaml.safe_load(offer.replace("UNIT", "MB/s"))) == [(1, 0)]
