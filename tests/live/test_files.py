"""Writing failures, values and penalties, and what reports and pictures make of them."""

import json

import gymnasium as gym
import numpy as np
import pytest
import yaml

from slice_gym import ScenarioError, compare, load_report, load_scenario, replay, run_episode
from slice_gym.baselines import Reconfigure
from slice_gym.pictures import network_map
from tests.support.commands import cli
from tests.support.instances import line, short, stormy
from tests.support.writers import workbook

RULE = {"mean_time_to_failure": 50, "mean_time_to_repair": 10}
TIMED = line(20) | {"arrivals": {"count": 20, "rate": 1}}


def outages(file, seed=0):
    scenario = load_scenario(file)
    return scenario.requests(seed).outages.listed(scenario.network)


def test_a_seed_keeps_its_requests_and_more_requests_keep_the_earlier_outages():
    plain, live = (
        load_scenario(name).requests(3) for name in ("dynamic-cost266", "failures-cost266")
    )
    assert all(
        np.array_equal(getattr(plain, n), getattr(live, n)) for n in ("arrival", "lifetime", "kind")
    )
    few, many = (outages(short("failures-cost266", count), 3) for count in (300, 3000))
    assert few == many[: len(few)] != outages(short("failures-cost266", 300), 4)


def test_random_outages_have_the_stated_means_and_inspect_expects_as_many():
    file = TIMED | {"arrivals": {"count": 30_000, "rate": 1}, "failures": {"nodes": RULE}}
    drawn = outages(file)
    assert np.mean([end - start for start, end, _, _ in drawn]) == pytest.approx(10, rel=0.08)
    assert len(drawn) == pytest.approx(3 * 30_000 / 60, rel=0.08)
    facts = json.loads(cli("inspect", "failures-cost266", "--json").out)["expected_outages"]
    assert facts == pytest.approx({"nodes": 37 * 1000 / 2020, "links": 57 * 1000 / 2020}, rel=1e-3)
    assert "18.32 of nodes" in cli("inspect", "live-cost266").out


@pytest.mark.parametrize(
    "content",
    [
        b"start,end,node,source,target\n1,2.5,b,,\n3,,,c,b\n4,4,a,,\n",
        b"Start (ms);Duration (s);Node;From;To\n3000;;;B;C\n1000;1,5;1;;\n",
        workbook(
            outages=[
                ("start", "end", "node", "source", "target"),
                (1, 2.5, "b"),
                (3, None, None, "b", "c"),
            ]
        ),
    ],
    ids=["plain", "units", "workbook"],
)
def test_a_table_of_outages_is_read_as_a_trace_is(content, tmp_path):
    (tmp_path / "table").write_bytes(content)
    assert outages(TIMED | {"failures": {"table": tmp_path / "table"}}) == (
        (1, pytest.approx(2.5), 1, None),
        (3, None, None, (1, 2)),
    )


def test_dated_outages_are_on_the_traces_clock_and_values_need_naming(tmp_path):
    (tmp_path / "log.csv").write_text("time,value\n2024-03-01 08:00,5\n2024-03-01 10:00,\n")
    (tmp_path / "out.csv").write_text("start,end,node\n1 Mar 2024 07:00,1 Mar 2024 09:00,a\n")
    arrivals = {"trace": tmp_path / "log.csv"}
    file = line(value=2) | {"arrivals": arrivals, "failures": {"table": tmp_path / "out.csv"}}
    assert outages(file) == ((0, 3600, 0, None),)
    assert load_scenario(file).requests(0).value.tolist() == [2, 2]
    (tmp_path / "early.csv").write_text("start,end,node\n2023-03-01,2023-03-02,a\n")
    early = load_scenario(file | {"failures": {"table": tmp_path / "early.csv"}})
    assert "likely to meet no outage" in early.notes[-1]
    arrivals["columns"] = {"value": "value"}
    assert load_scenario(file).requests(0).value.tolist() == [5, 2]
    (tmp_path / "log.csv").write_text("time (min),value\n1,5\n")
    (tmp_path / "out.csv").write_text("start,end,node\n1,2,a\n")
    with pytest.raises(ScenarioError, match="no unit"):
        load_scenario(file)


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        (
            {"failures": {"table": [{"start": 1, "node": "d"}]}},
            r"table\[0\] names 'd', which is not a node",
        ),
        ({"failures": {"table": [{"start": 1, "link": ["a", "c"]}]}}, "no link joins a and c"),
        ({"failures": {"table": [{"start": 1, "source": "a"}]}}, "only one end"),
        ({"failures": {"table": [{"start": 1}]}}, "either a `node`"),
        (
            {"failures": {"table": [{"start": 2, "end": 1, "node": "a"}]}},
            "ends before it starts",
        ),
        ({"failures": {"nodes": {"mean_time_to_failure": 5}}}, "mean_time_to_repair is missing"),
        ({"failures": {"links": dict.fromkeys(RULE, 1e-6)}}, "over the limit of 1,000,000"),
        ({"failures": {"nodes": RULE}, "arrivals": {"count": 5}}, "Set arrivals.rate"),
        ({"slices": line(value=-1)["slices"]}, "slices.pair.value is -1"),
        ({"evictions": 101}, "from 0 to 100"),
        ({"penalties": {"drop": -1}}, "penalties.drop is -1"),
        ({"penalties": {"moves": 1}}, "Did you mean 'move'"),
    ],
)
def test_bad_input_is_named(keys, complaint):
    with pytest.raises(ScenarioError, match=complaint):
        load_scenario(TIMED | keys)


def test_only_a_live_episode_needs_version_3_and_without_decisions_it_is_a_scenario():
    assert run_episode("bfn", TIMED | {"evictions": 0}).to_dict()["version"] == 1
    episode = run_episode("bnb", stormy(), 1)
    record = json.loads(json.dumps(episode.to_dict()))
    assert (record["version"], "embeddings" in record) == (3, False)
    del record["decisions"]
    assert run_episode("bnb", record).decisions == episode.decisions
    assert load_scenario({"base": load_scenario(record), "evictions": 2}).evictions == 2


def test_a_built_in_scenario_is_written_out_whole():
    written = yaml.safe_load(cli("inspect", "live-cost266", "--yaml").out)
    assert load_scenario(written).fingerprint == load_scenario("live-cost266").fingerprint


def test_a_comparison_goes_by_the_share_of_profit_and_resumes(tmp_path):
    options = {"bound": True, "out": tmp_path, "metrics": "served_by_slice"}
    report = compare(["bnb", "reconfigure"], stormy(count=40), 2, **options)
    plain, ours = (report.episodes[at : at + 2] for at in (0, 2))
    gains = [a["profit_share"] - b["profit_share"] for a, b in zip(ours, plain, strict=True)]
    gaps = [(row["upper_bound"] - row["profit"]) / row["offered_value"] for row in ours]
    assert report.summaries[1].difference.mean == pytest.approx(np.mean(gains))
    assert report.summaries[1].gap.mean == pytest.approx(np.mean(gaps))
    assert "profit share %" in report.to_markdown()
    assert (tmp_path / "profit-share.png").exists()
    assert load_report(tmp_path).summaries == report.summaries


def test_a_sweep_may_cross_from_a_plain_scenario_to_a_live_one():
    report = compare(["bnb", "reconfigure"], short(count=40), 2, sweep={"evictions": [0, 1]})
    assert [summary.score for summary in report.summaries[::2]] == ["acceptance", "profit_share"]
    assert report.summaries[0].mean_of("profit_share") == report.summaries[0].acceptance


def test_a_warm_up_leaves_out_all_that_befalls_its_requests():
    (row,) = compare(["reconfigure"], stormy(), [1], warm_up=30).episodes
    outcomes = list(replay(run_episode("reconfigure", stormy(), 1)))
    late = [outcome for outcome in outcomes if outcome.request.index >= 30]
    assert any(o.dropped and o.request.index < 30 for o in outcomes[outcomes.index(late[0]) :])
    for name in ("profit", "dropped", "moved_vnfs", "revenue", "accepted"):
        assert row[name] == pytest.approx(sum(getattr(outcome, name) for outcome in late))


def test_a_picture_shows_what_is_down_and_what_moved(monkeypatch):
    text, picture = (
        gym.make("FlexSlice-v0", scenario=stormy(), render_mode=m) for m in ("ansi", "rgb_array")
    )
    actors = [(env, Reconfigure().as_policy(env)) for env in (text, picture)]
    for env, _ in actors:
        env.reset(seed=1)
    while not (
        "(moved from" in (shown := text.render()) and not text.unwrapped.state.nodes_up.all()
    ):
        for env, actor in actors:
            env.step(actor.predict()[0])
    down = text.unwrapped.state.network.nodes[text.unwrapped.state.nodes_up.argmin()].name
    assert f"down: {down}" in shown
    marked = picture.render()
    (legend,) = picture.unwrapped._viewer._figure.legends
    assert [each.get_text() for each in legend.texts] == ["node down", "link down", "VNF moved"]
    monkeypatch.setattr(network_map, "_draw_disruptions", lambda *_: None)
    assert (marked != picture.render()).any()


def test_a_loaded_scenario_keeps_the_failures_that_a_change_does_not_name():
    changes = {
        "failures": {"nodes": {"mean_time_to_failure": 9}, "table": [{"start": 1, "node": 0}]}
    }
    by_name, loaded = (
        load_scenario({"base": base} | changes)
        for base in ("failures-cost266", load_scenario("failures-cost266"))
    )
    assert by_name.fingerprint == loaded.fingerprint


def test_a_record_with_no_version_keeps_its_meaning():
    record = run_episode("bfn", line(value=2)).to_dict()
    del record["version"]
    assert not (scenario := load_scenario(record)).is_live
    assert "value: ignored" in scenario.notes[0]


@pytest.mark.parametrize("is_loaded", [False, True])
def test_null_removes_a_live_key_from_any_base(is_loaded):
    base = load_scenario("live-cost266") if is_loaded else "live-cost266"
    plain = load_scenario({"base": base, "evictions": None, "penalties": None})
    assert (plain.evictions, plain.penalties.drop, plain.penalties.move) == (0, 0, 0)
    cheap = load_scenario({"base": base, "penalties": {"drop": None}})
    assert (cheap.evictions, cheap.penalties.drop, cheap.penalties.move) == (1, 0, 0.05)


def test_only_bare_times_get_a_note_where_the_traces_unit_is_forgotten(tmp_path):
    (tmp_path / "log.csv").write_text("arrival (min),lifetime (min)\n0,5\n3,5\n")
    (tmp_path / "down.csv").write_text("start,end,node\n1,2,0\n")
    base = load_scenario(line() | {"arrivals": {"trace": tmp_path / "log.csv"}})

    def has_note(table):
        return "no unit" in str(load_scenario({"base": base, "failures": {"table": table}}).notes)

    assert has_note(tmp_path / "down.csv")
    assert has_note([{"start": 1, "end": 2, "node": 0}])
    assert not has_note([{"start": "1 min", "end": "2 min", "node": 0}])
