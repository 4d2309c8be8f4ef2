import json
import re

import pytest

import slice_gym
from slice_gym import load_scenario, run_episode
from slice_gym.cli import app
from slice_gym.formats.scenarios.builtin import SCENARIOS
from tests.support import samples
from tests.support.commands import cli
from tests.support.figures import drawn_figures


def test_compare_defaults_to_the_papers_baselines_under_three_orders():
    summaries = json.loads(cli("compare", "--json").out)["summaries"]
    accepted = {(row["order"], row["policy"]): row["accepted"]["mean"] for row in summaries}
    assert len(accepted) == 9
    assert [accepted[order, "bnb"] for order in ("k1", "k2", "flexible")] == [10, 11, 11]


def test_compare_prints_names_as_text_and_marks_offline_policies(tmp_path):
    (tmp_path / "my.yaml").write_text(
        'name: "[red]\\e[0m"\n' + samples.SCENARIO.replace("count: 1000", "count: 9")
    )
    result = cli(
        "compare", tmp_path / "my.yaml", "-p", "bnb", "-p", "planner:moves=5", "--seeds", 2
    )
    assert result.status == 0
    assert "[red]\\x1b[0m" in result.out
    assert "planner:moves=5 (offline)" in result.out


def test_a_failing_policy_exits_1_with_the_other_results():
    result = cli("compare", "dynamic-cost266", "-p", "ilp", "-p", "bfn", "--seeds", 1)
    assert result.status == 1
    assert "BFN" in result.out
    assert "ilp failed" in result.err


def test_solve_then_verify(tmp_path):
    path = tmp_path / "episode.json"
    record = json.loads(
        cli("solve", "cost266", "-p", "bnb-3", "--order", "k1", "--json", "--out", path).out
    )
    assert record == json.loads(path.read_text())
    assert cli("verify", path)[:2] == (0, f"{path}: valid. 16 of 75 accepted, in 187 hops.\n")
    assert cli("solve", "--out", path).status == 2
    record["embeddings"][:3] = record["embeddings"][:1] * 3
    path.write_text(json.dumps(record))
    result = cli("verify", path, "--json")
    assert (result.status, json.loads(result.out)["valid"]) == (1, False)
    assert "request 2 overdraws" in result.err


def test_inspect_shows_configurations_load_and_misfits(tmp_path):
    path = tmp_path / "my.yaml"
    path.write_text(
        samples.SCENARIO.replace("{cpu: 3", "{cpu: 33").replace("[0.5, 1, 1.5]", "[1, 2]")
    )
    with drawn_figures() as drawn:
        result = cli("inspect", path, "--picture", tmp_path / "net.png")
    assert "k3: FW -10-> 007 -10-> DPI -7.5-> ENC" in result.out
    assert (
        result.out.index("at scale 2 and above")
        < result.out.index("slice NO")
        < result.out.index("it can never fit, even")
    )
    network, (axes, *_) = load_scenario(path).network, drawn["net"].axes
    assert len(network.nodes) in [len(each.get_offsets()) for each in axes.collections]
    assert len(network.links) in [len(each.get_paths()) for each in axes.collections]
    assert json.loads(cli("inspect", "abilene", "--json").out)["offered_load"]["cpu"] == 15 * 8 / 96


def test_inspect_shows_a_topology_that_lacks_capacities(tmp_path):
    (tmp_path / "net.gml").write_text(samples.GML.replace("bw 2.5", ""))
    assert (
        "bandwidth: 10 to 40 Gbps, and not read for 1"
        in cli("inspect", tmp_path / "net.gml", "--picture", tmp_path / "a.svg").out
    )
    assert (
        "bandwidth: 1 to 40"
        in cli("inspect", tmp_path / "net.gml", "--node", "cpu=8", "--link", "bandwidth=1").out
    )


def test_list_names_everything():
    names = json.loads(cli("list", "--json").out)
    assert "edge-latency" in names["scenarios"]
    assert all(name in cli("list").out for section in names.values() for name in section)


@pytest.mark.parametrize(
    "arguments",
    [
        "compare abilen",
        "compare -p bnb-0",
        "compare -p ilp:gap=x",
        "compare -p priced:admission=no",
        "solve --order k9",
        "solve --seed -1",
        "verify missing.json",
        "inspect missing.gml",
        "verify .",
    ],
)
def test_bad_input_gives_one_line_and_exit_2(arguments):
    result = cli(*arguments.split())
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("command", ["compare", "solve", "verify", "inspect", "train", "list"])
def test_every_command_has_help(command):
    assert "--json" in cli(command, "--help").out


@pytest.mark.parametrize("source", [*SCENARIOS, "sub/mine.yaml", "sub/record.json"])
def test_inspect_prints_a_file_that_gives_the_same_scenario(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_episode("bfn").save("sub/record.json")
    (tmp_path / "sub/links.csv").write_text("from,to\nNO,007\n007,null island\n")
    (tmp_path / "sub/mine.yaml").write_text(
        "base: abilene\nnetwork: {topology: links.csv}\nslices:\n  video: null\n"
        "  007: {preset: iot, vnfs: {GW: {cpu: 500m, nodes: [NO, 007]}}, colocate: true}"
    )
    (tmp_path / "copy.yaml").write_text(cli("inspect", source, "--yaml").out)
    assert load_scenario("copy.yaml").fingerprint == load_scenario(source).fingerprint
    assert "preset" not in (tmp_path / "copy.yaml").read_text()


def test_it_tells_its_version():
    assert cli("--version").out == f"slice-gym {slice_gym.__version__}\n"


@pytest.mark.parametrize("command", [each.name for each in app.registered_commands])
def test_help_shows_no_python_types(command):
    result = cli(command, "--help")
    assert f"Usage: slice-gym {command}" in result.out
    assert not re.search(r"<(list|str|int|float|path)|TEXT|INTEGER", result.out)


@pytest.mark.parametrize("topology", ["sndlib/geant", "fat-tree-4"])
def test_a_topology_in_place_of_a_scenario_gets_a_command_that_works(topology):
    result = cli("compare", topology)
    assert result.status == 2
    advice = re.search(r"write: (.*)\. In Python", result.err)[1].split()
    assert cli("inspect", *advice).status == 0


def test_a_lifetime_is_not_taken_for_lifetimes():
    assert "as mean_lifetime" in cli("solve", "--set", "arrivals.lifetime=5").err


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ("compare -p bnb bfn", "Write -p before each"),
        ("compare -p bnb,bfn", "repeat it for each"),
        ("benchmark --track known,live", "repeat it for each"),
        ("compare --metric dropped", "are always measured"),
        ("inspect sndlib/abilene/", "Did you mean 'sndlib/abilene'?"),
        ("inspect sndlib/", "sndlib/abilene, sndlib/atlanta, "),
    ],
)
def test_a_common_slip_gets_its_remedy(arguments, remedy):
    result = cli(*arguments.split())
    assert result.status == 2
    assert remedy in result.err
