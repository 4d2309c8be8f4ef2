import json
from statistics import fmean

import networkx as nx
import pytest

from slice_gym import compare, load_report, load_scenario, replay, run_episode
from slice_gym.baselines import BFN
from slice_gym.baselines.greedy.bfn import split_share
from slice_gym.evaluation.report_from_rows import assemble
from tests.support.commands import cli
from tests.support.instances import line, short

pytestmark = pytest.mark.usefixtures("no_figures")
OWN_LIFETIMES = {
    "base": "abilene",
    "slices": {"video": {"mean_lifetime": 5}},
    "arrivals": {"rate": 1},
}


class Peeker(BFN):
    def _caveats(self, scenario, seeds):
        return [f"saw 100% of {scenario.name}."]


def test_a_policys_caveat_warns_once_and_stands_under_every_table(tmp_path):
    other = BFN()
    other._caveats = "a user's own attribute"
    with pytest.warns(UserWarning, match="mine saw") as caught:
        report = compare(
            {"mine": [Peeker(), Peeker()], "other": other}, orders=["k1", "k2"], out=tmp_path
        )
    note = "mine saw 100% of abilene."
    assert [str(each.message) for each in caught] == [note]
    assert json.loads((tmp_path / "summary.json").read_text())["settings"]["notes"] == [note]
    assert f"Note: {note}" in str(load_report(tmp_path))
    assert f"Note: {note}" in report.to_markdown("acceptance")
    typeset = [line for line in report.to_latex().splitlines() if not line.startswith("%")]
    assert r"Note: mine saw 100\% of abilene." in typeset[-1]


@pytest.mark.parametrize(
    ("scenario", "key", "remedy", "change"),
    [
        (
            "fat-tree-2",
            "network.node.cpu",
            "network.override=true",
            {"network": {"override": True}},
        ),
        ("fat-tree-2", "network.link.bandwidth", "override=true", {"network": {"override": True}}),
        (
            "abilene",
            "arrivals.rate",
            "mean_lifetime too",
            {"arrivals": {"rate": 1, "mean_lifetime": 1}},
        ),
    ],
)
def test_a_sweep_that_changes_nothing_gives_a_remedy_that_works(scenario, key, remedy, change):
    with pytest.warns(
        UserWarning, match=f"{key} changes nothing in {scenario}.*{remedy}"
    ) as caught:
        flat = compare(["bnb"], scenario, 1, sweep={key: [1, 800]})
    assert len(caught) == 1
    assert f"Note: {key} changes nothing" in str(flat)
    low, high = compare(["bnb"], {"base": scenario} | change, 1, sweep={key: [1, 800]}).summaries
    assert low.accepted != high.accepted


@pytest.mark.parametrize(
    ("scenarios", "sweep", "note"),
    [
        (OWN_LIFETIMES, {"arrivals.mean_lifetime": [1, 9]}, "each slice has its own"),
        ({"set": ["abilene", "cost266"]}, {"slices.video.weight": [1, 9]}, "in set: every episode"),
        ("abilene", {"bnb.beta": [10**6, 10**7]}, "in bnb: every episode has the same result"),
    ],
)
def test_any_other_flat_sweep_is_noted(scenarios, sweep, note):
    with pytest.warns(UserWarning, match=note) as caught:
        report = compare(["bnb"], scenarios, 1, sweep=sweep)
    assert report.settings["notes"] == [str(each.message) for each in caught]
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("arguments", "is_idle"),
    [
        ("compare fat-tree-2 --set network.node.cpu=1", True),
        ("compare abilene --set arrivals.rate=3", True),
        ("solve abilene --set arrivals.rate=3", True),
        ("compare abilene --set network.node.cpu=8", False),
        ("compare abilene --set arrivals.rate=3 --sweep arrivals.mean_lifetime=0.1,9", False),
    ],
)
@pytest.mark.filterwarnings("default::UserWarning")
def test_set_has_the_same_trap(arguments, is_idle):
    result = cli(*arguments.split(), "-p", "bnb")
    assert (result.status, "changes nothing" in result.err) == (0, is_idle)
    assert ("Note: " in result.out) == (is_idle and arguments.startswith("compare"))


def caption(*design):
    return compare(*design).to_markdown().split("\n\n")[1]


def test_a_caption_claims_no_seeds_that_are_all_one_episode():
    for scenario in ("abilene", run_episode("bfn", short(count=9))):
        assert caption(["bnb"], scenario, 20).endswith("All 20 seeds have the same requests.\n")
    assert "leaves out the luck of the requests" in caption(["random"], "abilene", 3)
    mixed = caption(["bnb"], ["abilene", short(count=9)], 2)
    assert "Means over 2 seeds" in mixed
    assert "same requests in abilene." in mixed
    assert "±" not in caption(["bnb"], short(count=9), 1)


def test_a_caption_says_how_many_runs():
    assert "mine is the mean of 3 training runs" in caption({"mine": ["bfn", "bnb", "beam"]})


def test_only_timed_episodes_count_towards_the_time():
    report = compare(["bnb"], short(count=10), 2)
    for seconds, expected in (((None, 5.0), 0.5), ((None, None), None)):
        rows = [row | {"seconds": each} for row, each in zip(report.episodes, seconds, strict=True)]
        assert assemble(report.settings, rows, ()).summaries[0].seconds_per_request == expected


def test_policies_that_hold_each_other_run():
    one, other = Peeker(), BFN()
    one.helper, other.owner = other, one
    with pytest.warns(UserWarning, match="saw 100%"):
        assert compare([other]).summaries


def test_runs_that_are_one_agent_get_a_note():
    with pytest.warns(UserWarning, match="all 2 runs of mine had the same results"):
        compare({"mine": ["bnb", "bnb-1000"]}, short(count=20), 2)


def test_what_reading_a_trace_left_out_stands_under_the_table(tmp_path):
    (tmp_path / "log.csv").write_text("arrival,lifetime,Source\n0,1,a\n")
    file = line() | {"arrivals": {"trace": tmp_path / "log.csv"}}
    assert "ignored: 'Source'" in compare(["bfn"], file).to_markdown().replace("\\", "")


def with_spur_cut(**outage):
    """ATLAM5 hangs on one link."""
    table = [{"start": 0, **outage}]
    return {"base": "dynamic-abilene", "arrivals": {"count": 100}, "failures": {"table": table}}


def test_bfn_warns_where_a_cut_off_node_makes_it_refuse_everything():
    cut = with_spur_cut(source="ATLAM5", target="ATLAng")
    with pytest.warns(UserWarning, match="bfn can refuse nearly everything"):
        bnb, bfn = compare(["bnb", "bfn"], cut, 2).summaries
    assert bfn.acceptance.mean < 0.2 < 0.5 < bnb.acceptance.mean


@pytest.mark.parametrize(
    ("outage", "share"),
    [
        ({"source": "ATLAM5", "target": "ATLAng"}, 1),
        ({"source": "ATLAM5", "target": "ATLAng", "end": 30}, 0.3),
        ({"node": "ATLAng"}, 1),
        ({"node": "ATLAM5"}, 0),  # what is down is not cut off
        ({"source": "DNVRng", "target": "KSCYng"}, 0),
    ],
)
def test_the_share_of_arrivals_that_meet_a_split_network(outage, share):
    scenario = load_scenario(with_spur_cut(**outage))
    assert split_share(scenario, range(4)) == pytest.approx(share, abs=0.05)


def test_the_split_share_is_that_of_the_seeds_that_are_played():
    rule = {"mean_time_to_failure": 500, "mean_time_to_repair": 300}
    changes = {"arrivals": {"count": 40}, "failures": {"nodes": rule}}
    scenario, shares = load_scenario({"base": "dynamic-abilene"} | changes), []
    for seed in range(12):
        splits = []
        for outcome in replay(run_episode("bnb", scenario, seed)):
            if outcome.request.trigger == "arrival":
                working = scenario.network.to_networkx().subgraph(
                    outcome.before.nodes_up.nonzero()[0]
                )
                splits.append(not nx.is_connected(working))
        shares.append(fmean(splits))
        assert split_share(scenario, [seed]) == shares[-1]
    assert min(shares) == 0 < max(shares)


@pytest.mark.parametrize(("bandwidth", "cpu", "share"), [(1, 1, 0), (0, 1, 1), (0, 0, 0)])
def test_a_link_with_no_bandwidth_cuts_a_host_off(bandwidth, cpu, share):
    graph = nx.Graph([(0, 1, {"bandwidth": 1}), (1, 2, {"bandwidth": bandwidth})])
    nx.set_node_attributes(graph, {0: 1, 1: 1, 2: cpu}, "cpu")
    slices = {"one": {"vnfs": {"A": {"cpu": 1, "storage": 1}}, "ingress_bandwidth": 1}}
    network = {"topology": graph, "node": {"storage": 1}}
    file = {"network": network, "slices": slices, "arrivals": {"count": 1}}
    assert split_share(load_scenario(file), [0]) == share


def test_the_split_share_is_not_misled_by_a_daily_outage(tmp_path):
    trace = tmp_path / "hourly.csv"
    trace.write_text("arrival,lifetime\n" + "".join(f"{hour},5\n" for hour in range(960)))
    spur = {"source": "ATLAM5", "target": "ATLAng"}
    table = [spur | {"start": 24 * day + 1, "end": 24 * day + 23} for day in range(40)]
    file = {"base": "abilene", "arrivals": {"trace": str(trace)}, "failures": {"table": table}}
    assert split_share(load_scenario(file), [0]) == pytest.approx(22 / 24, abs=0.1)


@pytest.mark.parametrize(
    ("kind", "share"),
    [
        ({"vnfs": {"A": {"cpu": 1, "gpu": 1}}}, 0),
        ({"vnfs": {"A": {"cpu": 1, "gpu": [0, 1]}}}, 1),
        ({"vnfs": {"A": {}, "B": {"cpu": 1, "gpu": 1}}}, 1),
        (
            {
                "vnfs": {"A": {"cpu": 1, "gpu": 1}, "B": {"cpu": 1, "gpu": 1}},
                "configurations": [{"links": {"A>B": 1}, "vnfs": {"A": {"cpu": 1, "gpu": 0}}}],
            },
            1,
        ),
    ],
)
def test_a_node_that_is_cut_off_counts_if_any_vnf_could_start_on_it(kind, share):
    graph = nx.Graph([(0, 1, {"bandwidth": 1}), (1, 2, {"bandwidth": 0})])
    nx.set_node_attributes(graph, {0: 1, 1: 1, 2: 0}, "gpu")
    slices = {"one": kind if "configurations" in kind else kind | {"ingress_bandwidth": 1}}
    network = {"topology": graph, "node": {"cpu": 1, "gpu": 1}}
    file = {"network": network, "slices": slices, "arrivals": {"count": 1}}
    assert split_share(load_scenario(file), [0]) == share
