"""Overbooking: the compiled meter and the audit against a plain loop, and what agents see of it."""

import math
from copy import deepcopy
from dataclasses import replace

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence
from hypothesis import given, settings
from hypothesis import strategies as st

from slice_gym import (
    EmbeddingError,
    FunctionAgent,
    InputError,
    RewardReference,
    compare,
    load_episode,
    load_scenario,
    replay,
    run_episode,
    time_average,
)
from slice_gym.agents import make_sb3_env
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.overbooking import FINE_METRICS
from tests.support.instances import exact, overbooked, overbooked_record, short
from tests.support.plain_meter import MeteredLoop
from tests.support.playing import legal_action, play, rollout

pytestmark = pytest.mark.filterwarnings("ignore:episode.. shows")
MODES = ("vnf", "slice", "admission", "shortlist")
RECORDS = st.integers(0, 2**32).map(overbooked_record)
FAILING = {"mean_time_to_failure": "100 h", "mean_time_to_repair": "4 h"}
STORMY = overbooked(60) | {"failures": {"nodes": FAILING, "links": FAILING}, "evictions": 1}
HIDDEN = STORMY | {"arrivals": STORMY["arrivals"] | {"lifetimes": "hidden"}}


def decide_once(env, loop, rng):
    """Step at random to the next decision, and repeat it in the loop. Return its step."""
    step = None
    while step is None or not step[4]["decided"]:
        assert step is None or step[4]["cost"] == 0
        step = env.step(legal_action(env.action_space, env.action_masks(), rng))
    decision = env.episode().decisions[-1]
    for index in decision.evicted:
        loop.evict(index)
    loop.decide(decision.embedding)
    return step


def check_usage(state, loop, passed):
    demand, _ = loop.metering(passed - 1)
    nodes = [
        [demand[n, name] for name in loop.network.resources] for n in range(len(loop.network.nodes))
    ]
    links = [demand[loop.pool(a, b)] for a, b in state.link_endpoints.tolist()]
    assert np.allclose(state.node_usage, np.array(nodes, float))
    assert np.allclose(state.link_usage, np.array(links, float))
    for running in state.running:
        stated = loop.record["requests"][running.request.index]
        first = math.ceil(exact(stated["arrival"]) / exact(loop.interval))
        assert running.loads.tolist() == stated["loads"][: passed - first]
    assert np.array_equal(np.rint(1e6 * state.node_residuals), np.maximum(loop.books().nodes, 0))


@settings(max_examples=3 * settings().max_examples)
@given(RECORDS, st.sampled_from(MODES), st.integers(0, 99))
def test_the_core_and_the_audit_equal_a_plain_loop(record, mode, seed):
    env, loop = (
        FlexSliceEnv(record, action_mode=mode, evict=mode != "shortlist"),
        MeteredLoop(record),
    )
    rng, paid, total = np.random.default_rng(seed), 0, 0.0
    env.reset(seed=0)
    while loop.waiting:
        assert (env.request.index, env.request.trigger) == loop.waiting
        passed = math.ceil(exact(loop.time) / exact(loop.interval))
        check_usage(env.state, loop, passed)
        observation, reward, _, _, info = decide_once(env, loop, rng)
        assert env.observation_space.contains(observation)
        if not loop.waiting:  # the meter runs on until all have left, and none stays over 2
            passed += math.ceil(2 / loop.interval) + 1
        assert info["cost"] == pytest.approx(loop.meter_totals(range(paid, passed))["fines"])
        paid, total = passed, total + reward
        if rng.random() < 0.2:
            cut = load_episode(env.episode().to_dict())
            assert cut.verify()["fines"] == pytest.approx(loop.meter_totals(range(paid))["fines"])
            assert sum(outcome.profit for outcome in replay(cut)) == pytest.approx(total)
    expected = loop.meter_totals(range(paid))
    expected["profit"] = loop.totals["profit"] - expected["fines"]
    for metrics in (info["metrics"], load_episode(env.episode().to_dict()).verify()):
        assert {name: metrics[name] for name in expected} == pytest.approx(expected)
    assert total == pytest.approx(expected["profit"])


def test_those_instances_are_often_fined():
    fines = [run_episode("bfn", overbooked_record(seed)).metrics["fines"] for seed in range(40)]
    assert np.count_nonzero(fines) > 12


@given(RECORDS)
def test_with_ratios_of_1_there_is_never_a_fine(record):
    record["overbooking"] = dict.fromkeys(record["overbooking"], 1) | {
        "interval": record["overbooking"]["interval"]
    }
    metrics = run_episode("reconfigure", record).metrics
    assert [metrics[name] for name in FINE_METRICS] == [0, 0, 0]


@pytest.mark.parametrize("options", [{}, {"action_mode": "shortlist", "observation": "graph"}])
def test_later_loads_change_no_earlier_observation(options):
    record, hour = run_episode("bfn", STORMY).to_dict(), 12
    other = deepcopy(record)
    for request in other["requests"]:
        kept = max(hour - math.ceil(request["arrival"] / 3600), 0)
        request["loads"][kept:] = [1 - load for load in request["loads"][kept:]]
    envs, rng = (
        [FlexSliceEnv(each, **options) for each in (record, other)],
        np.random.default_rng(0),
    )
    steps = [env.reset(seed=0) for env in envs]
    while envs[0].state.time <= hour * 3600:
        assert data_equivalence(*steps, exact=True)
        action = legal_action(envs[0].action_space, envs[0].action_masks(), rng)
        steps = [env.step(action) for env in envs]
    assert not data_equivalence(steps[0][0], steps[1][0], exact=True)


@pytest.mark.parametrize("name", [*FINE_METRICS, "profit"])
def test_verify_catches_a_false_fine(name):
    record = run_episode("bnb", overbooked()).to_dict()
    assert load_episode(record).verify()["fines"] > 1
    record["metrics"][name] *= 0.999
    with pytest.raises(EmbeddingError, match=f"metrics.{name} is"):
        load_episode(record).verify()


def test_a_record_with_no_decisions_plays_as_its_scenario_does():
    episode = run_episode("forecast", HIDDEN, seed=2)
    record = {key: part for key, part in episode.to_dict().items() if key != "decisions"}
    assert record["version"] == 4
    assert not load_scenario(record).is_random
    again = run_episode("forecast", record, seed=9)
    assert (again.decisions, again.metrics["fines"]) == (
        episode.decisions,
        episode.metrics["fines"],
    )


@pytest.mark.parametrize("mode", ["NextStep", "SameStep"])
@pytest.mark.parametrize(
    "options",
    [
        {"scenario": HIDDEN, "evict": True, "shaping": True, "info": "fixed"},
        {"scenario": [overbooked(15), short(count=9)], "action_mode": "shortlist", "shaping": True},
        {"scenario": [overbooked(15), short(count=9)], "observation": "graph"},
    ],
)
def test_a_batch_equals_single_envs(options, mode):
    ours = gym.make_vec("FlexSlice-v0", 3, autoreset_mode=mode, **options)
    makers = [lambda: FlexSliceEnv(**options)] * 3
    plain, rng, fines = (
        gym.vector.SyncVectorEnv(makers, autoreset_mode=mode),
        np.random.default_rng(0),
        0,
    )
    assert data_equivalence(ours.reset(seed=1)[0], plain.reset(seed=1)[0], exact=True)
    for _ in range(450):
        actions = np.array(
            [legal_action(ours.single_action_space, m, rng) for m in ours.action_masks()]
        )
        (*step, info), (*expected, theirs) = ours.step(actions), plain.step(actions)
        assert data_equivalence(tuple(step), tuple(expected), exact=True)
        for one, other in ((info, theirs), (info.get("final_info"), theirs.get("final_info"))):
            if other and "cost" in other:
                assert np.array_equal(one["cost"] * one["_cost"], other["cost"])
                fines += other["cost"].sum()
    assert fines > 0


def test_stable_baselines_envs_report_the_fines_as_cost():
    envs, cost = make_sb3_env(overbooked(40), 1, action_mode="shortlist"), 0
    envs.reset()
    for _ in range(40):
        info = envs.step(envs.action_masks()[:, 1].astype(int))[3][0]
        cost += info["cost"]
    assert 0 < cost == pytest.approx(info["metrics"]["fines"])


@pytest.mark.parametrize("mode", MODES)
def test_the_checker_passes_and_shaping_changes_every_return_alike(mode):
    check_env(FlexSliceEnv(STORMY, action_mode=mode), skip_render_check=True)
    differences = []
    for seed in (0, 1):
        envs = [
            FlexSliceEnv(HIDDEN, action_mode=mode, evict=mode == "vnf", shaping=s)
            for s in (True, False)
        ]
        for env in envs:
            env.reset(seed=4)
        shaped, plain = (rollout(env, seed) for env in envs)
        assert all(np.array_equal(a[0], b[0]) for a, b in zip(shaped, plain, strict=True))
        differences.append(sum(a[1] - b[1] for a, b in zip(shaped, plain, strict=True)))
    assert differences[0] == pytest.approx(differences[1])


def part_way(file, decisions, **options):
    env = FlexSliceEnv(file, **options)
    env.reset(seed=1)
    for _ in range(decisions):
        env.step(int(env.action_masks()[1]))
    return env


@pytest.mark.parametrize("file", [STORMY, HIDDEN])
def test_a_fork_sees_what_its_env_sees_and_plays_a_valid_episode(file):
    env = part_way(file, 45, action_mode="shortlist", observation="flat")
    fork = env.fork(0)
    assert np.array_equal(fork.observe(), env.observe())
    assert [s.loads.tolist() for s in fork.state.running] == [
        s.loads.tolist() for s in env.state.running
    ]
    metrics = rollout(fork)[-1][4]["metrics"]
    assert 0 < metrics["fines"] == pytest.approx(fork.episode().verify()["fines"])


def test_a_forks_loads_follow_on_from_those_seen_and_not_from_the_true_ones():
    env = part_way(overbooked(40), 30, action_mode="shortlist")
    simulator = env.stepper.simulator
    (request, _), seen = next(
        (s, s.loads)
        for s in env.state.running
        if len(s.loads) and 0.2 < s.loads[-1] < 0.5 and s.request.lifetime > 7200
    )
    before, now = request.expected_load((np.ceil(env.state.time / 3600) + np.array([-1, 0])) * 3600)
    draws = np.array(
        [
            env.fork(i).stepper.simulator.requests.loads.of(request.index)[len(seen)]
            for i in range(300)
        ]
    )
    assert draws.mean() == pytest.approx(now * (1 + 0.8 * (seen[-1] / before - 1)), abs=0.015)
    assert draws.std() == pytest.approx(now * 0.25 * 0.6, rel=0.15)
    fork, loads = env.fork(0), simulator.requests.loads
    for index in range(len(loads.first)):
        kept = len(loads.of(index, simulator.episode.meter.next))
        loads.values[loads.starts[index] + kept : loads.starts[index + 1]] = 0.5
    assert data_equivalence(rollout(fork), rollout(env.fork(0)), exact=True)


def test_the_observation_shows_usage_and_the_expected_peak():
    env = part_way(overbooked(), 70, action_mode="shortlist", observation="dict")
    state, parts = env.state, env.observe()
    capacity = np.array([node.capacity for node in state.network.nodes])
    assert np.allclose(
        parts["node_traffic"][:, 0], (state.node_usage / capacity).max(axis=1).clip(max=2) / 2
    )
    assert np.allclose(parts["link_traffic"][:, 0], (state.link_usage / 25).clip(max=2) / 2)
    starts, expected = (state.time // 10_800 + np.arange(8)) * 10_800, 0
    for request, embedding in state.running:
        present = ((state.time + request.lifetime - starts) / 10_800).clip(0, 1)
        loads = request.expected_load(starts + 5_400) * present
        expected += state.usage(request, embedding)[0][..., None] * loads
    peaks = (expected / capacity[..., None]).max(axis=(1, 2))
    assert peaks.max() > 1
    assert np.allclose(parts["node_traffic"][:, 1], peaks.clip(max=2) / 2, atol=0.02)


def least_fine(observation, mask, env):
    fines = np.where(mask[1:], env.split_observation(observation)["entry_fines"][:, 0] / 3, np.inf)
    return fines.argmin() + 1 if fines.min() < 0.6 else 0


def test_the_expected_fine_of_an_entry_is_worth_heeding():
    agents = FunctionAgent(least_fine, "shortlist"), "overbook:ratio=2", "bnb"
    heeding, *others = (run_episode(each, overbooked(300)).metrics["profit"] for each in agents)
    assert heeding > 1.1 * max(others)


def test_an_agent_answers_single_questions_as_it_plays():
    agent = FunctionAgent(least_fine, "shortlist")
    total, _ = play(agent, FlexSliceEnv(overbooked(60)), 2)
    assert total == pytest.approx(run_episode(agent, overbooked(60), 2).metrics["profit"])


def test_a_warm_up_leaves_out_the_fines_of_its_requests():
    episode = run_episode("bnb", overbooked())
    (row,) = compare(["bnb"], overbooked(), seeds=[0], warm_up=20).episodes
    record = episode.to_dict()
    for request in record["requests"][:20]:
        request["sla_penalty"] = 0
    assert row["fines"] == pytest.approx(run_episode("bnb", record).metrics["fines"])
    assert 0 < row["fines"] < episode.metrics["fines"]


def test_a_time_average_follows_the_meter_and_utilisation_the_bookings():
    episode = run_episode("bnb", overbooked())
    used, booked = time_average(
        episode, lambda s: [s.node_usage[:, 0].mean(), 24 - s.node_residuals[:, 0].mean()]
    )
    assert used / booked == pytest.approx(0.45, abs=0.08)
    assert 1 < episode.metrics["node_utilisation"]["cpu"] == pytest.approx(booked / 8, rel=0.1)


def test_a_picture_marks_overload():
    env = part_way(overbooked(), 90, action_mode="shortlist", render_mode="ansi")
    assert "(overloaded)" in env.render()
    assert "after fines of" in env.render()


def test_a_reference_for_each_request_is_refused_and_one_for_the_episode_pays_its_fines():
    with pytest.raises(InputError, match="per='episode'"):
        RewardReference(FlexSliceEnv(overbooked()), per="request")
    _, info = play(FunctionAgent(lambda *_: 0), RewardReference(FlexSliceEnv(overbooked(60))))
    assert info["reference_return"] == pytest.approx(
        run_episode("bnb", overbooked(60)).metrics["profit"]
    )


def test_every_policy_meets_the_same_loads_and_they_change_no_other_draw():
    scenario = load_scenario(overbooked(4_000))
    requests, plain = scenario.requests(1), replace(scenario, overbooking=None).requests(1)
    assert np.array_equal(requests.lifetime, plain.lifetime)
    z = [
        (
            loads
            / each.expected_load(
                (requests.loads.first[each.index] + np.arange(len(loads))) * 3600.0
            )
            - 1
        )
        / 0.25
        for each in requests
        if len(loads := requests.loads.of(each.index)) > 1
    ]
    firsts, seconds, lasts = (np.array([each[place] for each in z]) for place in (0, 1, -1))
    assert (firsts.mean(), firsts.std()) == pytest.approx((0, 1), abs=0.06)
    assert np.corrcoef(firsts, seconds)[0, 1] == pytest.approx(0.8, abs=0.03)
    assert abs(np.corrcoef(lasts[:-1], firsts[1:])[0, 1]) < 0.06
