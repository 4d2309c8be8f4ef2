import json
from pathlib import Path

import pytest
from hypothesis import given

from slice_gym import EmbeddingError, InputError, load_episode, load_scenario, run_episode
from tests.support.instances import line, scenarios, short


def test_metrics_on_paper():
    """BFN takes a>b, then c>b, and then only a and c have room, with no way from a to c or back."""
    metrics = run_episode("bfn", line(3)).metrics
    assert (metrics["accepted"], metrics["hops"], metrics["objective"]) == (2, 2, 1.996)
    assert (metrics["revenue"], metrics["cost"]) == (2 * (2 + 6), 2 * (2 + 6))
    assert metrics["node_utilisation"]["cpu"] == pytest.approx((2 + 4 + 4) / 3 / 6)
    assert metrics["link_utilisation"] == pytest.approx((6 + 12 + 12) / 3 / 40)
    assert {cause: count for cause, count in metrics["rejections"].items() if count} == {
        "bandwidth": 1
    }
    assert metrics["configurations"] == {"k1": 1}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"vnfs": {"A": {"cpu": 3}}}, "node_capacity"),
        ({"ingress_bandwidth": 11}, "bandwidth"),
        ({"max_delay": 0.5}, "delay"),
    ],
)
def test_rejections_name_their_cause(changes, cause):
    assert run_episode("bnb", line(**changes)).metrics["rejections"][cause] == 3


def test_no_order_inflates_revenue():
    for order in ("k1", "k2", "flexible"):
        metrics = run_episode("bnb", load_scenario("abilene", order)).metrics
        assert metrics["revenue"] == metrics["accepted"] * (8 + 15 + 37)


@given(scenarios())
def test_the_cores_metrics_match_plain_python(scenario):
    episode = run_episode("random", scenario)
    assert episode.verify() == pytest.approx(
        {name: episode.metrics[name] for name in episode.verify()}
    )


@pytest.mark.parametrize(
    ("name", "order"),
    [("edge-latency", "k1"), ("dynamic-fat-tree-6", "k2"), ("dynamic-abilene", "flexible")],
)
def test_a_record_replays_and_survives_whole(name, order, tmp_path):
    episode = run_episode("bnb", load_scenario(short(name), order), seed=7)
    episode.save(tmp_path / "episode.json")
    assert load_episode(tmp_path / "episode.json").to_dict() == episode.to_dict()
    bare = {
        key: value
        for key, value in episode.to_dict().items()
        if key not in ("embeddings", "metrics")
    }
    replay = run_episode("bnb", bare, seed=99)
    assert replay.embeddings == episode.embeddings
    assert replay.metrics["revenue"] == pytest.approx(episode.metrics["revenue"])


def test_a_stored_version_1_record_opens():
    episode = load_episode(Path(__file__).parents[1] / "data/episode-v1.json")
    assert episode.verify()["objective"] == 0.997


@pytest.mark.parametrize(
    ("name", "value"), [("accepted", 12), ("hops", "45"), ("revenue", 1), ("accepted_bound", 10)]
)
def test_a_false_claim_is_caught(name, value):
    record = run_episode("bnb", "abilene").to_dict()
    record["metrics"][name] = value
    with pytest.raises(EmbeddingError, match=f"metrics.{name}"):
        load_episode(record).verify()


def test_saving_never_overwrites_unasked(tmp_path):
    path, episode = tmp_path / "mine.json", run_episode("bnb", line())
    path.write_text("precious")
    with pytest.raises(InputError, match="already exists"):
        episode.save(path)
    assert path.read_text() == "precious"
    episode.save(path, overwrite=True)
    assert json.loads(path.read_text())["version"] == 1
