"""The baselines for overbooking, and the agents that were not made for it."""

from dataclasses import replace

import numpy as np
import pytest

from slice_gym import FunctionAgent, InputError, compare, load_scenario, replay, run_episode
from slice_gym.agents import train
from slice_gym.baselines import BnBStar, Overbook, make_policy
from slice_gym.baselines.fitting import TRAINING_SEEDS
from slice_gym.baselines.overbook import fitted_ratio
from slice_gym.env.single import FlexSliceEnv
from tests.support.instances import overbooked, short

FAILING = {"mean_time_to_failure": "100 h", "mean_time_to_repair": "4 h"}
STORMY = load_scenario(overbooked(60) | {"failures": {"nodes": FAILING}, "evictions": 1})


@pytest.mark.parametrize("placer", ["bnb", "reconfigure", "priced"])
@pytest.mark.parametrize("ratio", [1, 1.5, 7])
def test_overbook_decides_as_its_placer_would_under_that_ratio(placer, ratio):
    ratios = tuple((name, min(most, ratio)) for name, most in STORMY.overbooking.ratios)
    smaller = replace(STORMY, overbooking=replace(STORMY.overbooking, ratios=ratios))
    episode = run_episode(Overbook(placer, ratio), STORMY)
    assert episode.decisions == run_episode(placer, smaller).decisions
    assert (episode.metrics["fines"] == 0) == (ratio == 1)


def test_the_fitted_ratio_earns_most_on_its_training_seeds():
    scenario = load_scenario(
        overbooked(300) | {"overbooking": {"cpu": 6, "bandwidth": 6, "interval": "1 h"}}
    )
    ratio = fitted_ratio(scenario, BnBStar())

    def profit(policy):
        return sum(run_episode(policy, scenario, seed).metrics["profit"] for seed in TRAINING_SEEDS)

    assert 1 < ratio < 6
    assert profit(Overbook(ratio=ratio)) > max(profit(Overbook(ratio=other)) for other in (1, 6))


def test_a_ratio_is_not_fitted_to_the_episode_that_is_scored_nor_under_1():
    with pytest.raises(InputError, match="overbook:ratio=2"):
        run_episode("overbook", run_episode("bfn", overbooked(5)))
    with pytest.raises(InputError, match="1 is no overbooking"):
        make_policy("overbook:ratio=0.5")


def test_forecast_beats_the_fitted_ratio(sized):
    scenario = sized(overbooked(150), "overbooking-cost266")
    report = compare(["overbook", "forecast"], scenario, seeds=3, reference="overbook")
    assert report.summaries[1].difference.mean > 0.05


@pytest.mark.parametrize(
    "policy", ["forecast", "beam", "grc", "prices", "ppo", "gnn", "ilp-online"]
)
def test_other_policies_play_unedited(policy):
    episode = run_episode(policy, replace(STORMY, arrivals=replace(STORMY.arrivals, count=25)))
    assert episode.verify()["accepted"] > 0


def test_a_displaced_slice_keeps_its_rate_of_pay():
    env = FlexSliceEnv(overbooked(), action_mode="shortlist")
    env.reset(seed=0)
    rate = env.request.pay_rate
    env.step(1)
    (running,) = env.state.running
    assert running.request.pay_rate == rate > 0
    assert running.request.lifetime < running.request.whole_lifetime


def test_a_shortlist_agent_plays_with_traffic_or_without_whichever_it_learnt_on(tmp_path):
    for name, (learnt, other) in {
        "a": (overbooked(20), short(count=20)),
        "b": (short(count=20), overbooked(20)),
    }.items():
        train(
            learnt,
            out=tmp_path / name,
            steps=512,
            evaluations=1,
            action_mode="shortlist",
            num_envs=2,
        )
        for scenario in (learnt, other):
            assert np.isfinite(run_episode(tmp_path / name, scenario).metrics["profit"])


def test_taking_a_slice_out_and_cutting_the_ratio_commute():
    state = list(replay(run_episode("bnb", overbooked())))[80].before
    for index in (each.request.index for each in state.running):
        one, other = state.overbooked(1).without(index), state.without(index).overbooked(1)
        assert (one.node_residuals == other.node_residuals).all()


def test_a_function_can_be_shown_one_observation_with_and_without_overbooking():
    sizes = set()
    agent = FunctionAgent(lambda seen, *_: sizes.add(len(seen)) or 0, "shortlist", traffic=True)
    for scenario in (overbooked(5), short(count=5)):
        run_episode(agent, scenario)
    assert len(sizes) == 1
