import hashlib
import re
import shutil
from itertools import product

import networkx as nx
import pytest

from experiments.frozen_splits import fitted_settings, is_worth_posing
from slice_gym import InputError, load_network, load_scenario, problems, run_episode
from slice_gym.benchmarking import splits
from slice_gym.benchmarking.rival import FrozenRival
from slice_gym.benchmarking.tracks import NETWORKS, TRACKS


def digest(scenarios):
    return hashlib.sha256("".join(each.fingerprint for each in scenarios).encode()).hexdigest()[:16]


def test_version_1_never_changes():
    assert digest(problems("all", "test")) == "05ba05cf14ad8160"
    assert digest(problems("all", "validation")) == "7c0c80d48243b8bf"
    assert digest(problems("all", "train", 60)) == "c46c2004dbf521bd"


@pytest.mark.parametrize("track", TRACKS)
def test_a_test_problem_is_a_plain_scenario_file_of_its_track(track):
    listed = problems(track, "test")
    assert len(listed) == 8
    assert {each.name.split("-", 3)[3] for each in listed} == {
        name.rpartition("/")[2].lower() for name in NETWORKS["test"]
    }
    file = load_scenario(splits.FOLDER / "v1/test" / f"{track}-3.yaml")
    assert (file.name, file.fingerprint) == (listed[2].name, listed[2].fingerprint)
    for each in (*listed, *problems(track, "train", 5)):
        assert (each.mean_lifetime is None, each.hides_lifetimes, each.is_live) == (
            track == "static",
            track == "hidden",
            track == "live",
        )
        assert track == "static" or each.arrivals.count == 500
        assert all((kind.max_delay is not None) == (track == "edge") for kind in each.slices)
        assert any(kind.random_graph for kind in each.slices) == (track == "graphs")


def test_no_test_network_is_in_the_other_splits_under_any_name():
    def graphs(*names):
        return [load_network(n, {"cpu": 1}, {"bandwidth": 1}).to_networkx() for n in set(names)]

    others = (*NETWORKS["train"], *NETWORKS["validation"])
    assert not re.search("geant|uninett|cost266|nobel-eu", " ".join(others), re.I)
    held_out, seen = graphs(*NETWORKS["test"]), graphs(*others)
    assert not any(nx.faster_could_be_isomorphic(*pair) for pair in product(held_out, seen))
    assert all(10 <= len(graph) <= 100 and nx.is_connected(graph) for graph in held_out + seen)


def test_training_problems_vary_and_a_longer_list_starts_with_a_shorter():
    listed = problems("known", count=30)
    assert digest(listed[:4]) == digest(problems("all", count=24)[1::6])
    assert len({each.fingerprint for each in listed}) == 30
    assert {len(each.network.resources) for each in listed} == {1, 2, 3}
    assert {each.network.duplex for each in listed} == {"full", "shared"}


def test_a_frozen_problem_meets_the_criteria_and_its_rival_is_the_fitted_threshold():
    (problem,) = problems("static", "test", 1)
    assert is_worth_posing(TRACKS["static"], problem)
    easy = {"base": splits.FOLDER / "v1/test/static-1.yaml", "arrivals": {"count": 5}}
    assert not is_worth_posing(TRACKS["static"], load_scenario(easy))
    assert (
        fitted_settings(TRACKS["static"], problem)["threshold"]
        == splits.frozen_index("v1", "test")["static-1"]["threshold"]
    )
    frozen, fitted, plain = (
        run_episode(policy, problem).embeddings
        for policy in (FrozenRival("static", "test"), "threshold", "bnb")
    )
    assert frozen == fitted != plain


def test_an_edited_problem_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(splits, "FOLDER", shutil.copytree(splits.FOLDER, tmp_path / "copy"))
    path = splits.FOLDER / "v1/test/known-1.yaml"
    path.write_text(path.read_text().replace("count: 500", "count: 400"))
    with pytest.raises(InputError, match=r"known-1.yaml: is not the problem that was frozen"):
        splits._frozen_problem.__wrapped__("v1", "test", "known-1")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("knwon",), "Did you mean 'known'"),
        (("known", "valid"), "Did you mean 'validation'"),
        (("known", "test", 9), "fixed, and has 8"),
        (("known", "train", 0), "count is 0"),
        ((["edge", "edge"],), "twice"),
    ],
)
def test_bad_arguments_are_named(arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        problems(*arguments)
