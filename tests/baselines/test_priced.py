from statistics import fmean

import pytest

from slice_gym import PolicyError, Scenario, load_scenario, run_episode
from slice_gym.baselines import Priced
from slice_gym.baselines.fitting import TRAINING_SEEDS
from tests.support.instances import short


def gain(policy, file):
    scenario, seeds = load_scenario(file), range(200, 203)
    pairs = [
        [run_episode(p, scenario, seed).metrics["acceptance"] for p in (policy, "bnb")]
        for seed in seeds
    ]
    return fmean(own - reference for own, reference in pairs)


@pytest.mark.parametrize("policy", [Priced(), Priced(placer="bnb")], ids=lambda policy: policy.name)
def test_refusing_pays_under_overload(policy):
    assert gain(policy, short(count=1000)) > 0.05


def test_placement_alone_gains_little():
    assert abs(gain(Priced(admission=False), short(count=1000))) < 0.03


def test_the_unit_of_time_does_not_matter():
    fast = short(count=300, rate=1024, mean_lifetime=18 / 1024)
    assert (
        run_episode("priced", fast).embeddings == run_episode("priced", short(count=300)).embeddings
    )


def test_it_sees_nothing_of_the_future():
    record = run_episode("bfn", short(count=300)).to_dict()
    first_half = record | {"requests": record["requests"][:150]}
    assert (
        run_episode("priced", first_half).embeddings
        == run_episode("priced", record).embeddings[:150]
    )


def test_a_slice_that_never_fits_is_not_taken_for_congestion():
    file = short(count=500, mean_lifetime=3)
    file["slices"] = file["slices"] | {"huge": {"vnfs": {"A": {"cpu": 99}}}}
    assert run_episode("priced", file).metrics["rejections"]["declined"] == 0


def with_endless_slices():
    file = short(count=600)
    slices = {name: kind | {"mean_lifetime": 18} for name, kind in file["slices"].items()}
    changes = {"slices": slices | {"endless": {"preset": "video", "weight": 0.05}}}
    return {"base": file, "arrivals": {"mean_lifetime": None}} | changes


def test_a_slice_that_never_leaves_is_weighed_when_others_do():
    assert gain("priced", with_endless_slices()) > 0.15
    assert run_episode("priced", "cost266").metrics["rejections"]["declined"] == 0


def test_threshold_refuses_exactly_what_is_over_it():
    episode = run_episode("threshold:threshold=400,placer=bfn", short(mean_lifetime=18, rate=0.01))
    assert [e is None for e in episode.embeddings] == [r.revenue > 400 for r in episode.requests]


def test_threshold_is_chosen_on_seeds_of_its_own(monkeypatch):
    seeds, requests = set(), Scenario.requests
    monkeypatch.setattr(Scenario, "requests", lambda s, seed: seeds.add(seed) or requests(s, seed))
    assert gain("threshold", short(count=400)) > 0.05
    assert seeds == {200, 201, 202, *TRAINING_SEEDS}
    with pytest.raises(PolicyError, match="same requests at every seed"):
        run_episode("threshold", run_episode("bfn", short()))
