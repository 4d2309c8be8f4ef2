"""The core against a plain event loop, on small instances whose events often share an instant."""

import math

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.literal import embedding_of
from slice_gym import EmbeddingError, load_episode, load_scenario, replay, run_episode
from slice_gym.env.rewards import REWARDS
from slice_gym.env.single import FlexSliceEnv
from slice_gym.evaluation.builtin_metrics import load
from tests.support.event_loop import EventLoop
from tests.support.instances import live_records, stormy
from tests.support.playing import legal_action, rollout

MODES = ("vnf", "slice", "admission")
METRIC_OF = {
    "objective": "objective",
    "acceptance": "accepted",
    "revenue": "revenue",
    "profit": "profit",
}


def check_state(env, loop):
    request, state, books = env.request, env.state, loop.books()
    assert (request.index, request.trigger, state.time) == (*loop.waiting, loop.time)
    assert request.previous == (
        None if request.trigger == "arrival" else loop.previous[request.index]
    )
    pools = np.array([books.pools[books.pool_of[a, b]] for a, b in state.link_endpoints.tolist()])
    assert np.array_equal(np.rint(1e6 * state.node_residuals), np.maximum(books.nodes, 0))
    assert np.array_equal(np.rint(1e6 * state.link_free), np.maximum(pools, 0))
    assert state.nodes_up.tolist() == [free[0] >= 0 for free in books.nodes]
    assert np.array_equal(state.links_up, pools >= 0)
    assert [(s.request.index, s.embedding) for s in state.running] == sorted(loop.running.items())
    for each in (request, *(running.request for running in state.running)):
        left = 7 if env.scenario.hides_lifetimes else loop.time_left(each.index)
        assert (math.inf if each.lifetime is None else each.lifetime) == pytest.approx(left)


@settings(max_examples=2 * settings().max_examples)
@given(live_records(), st.integers(0, 99))
def test_every_decision_and_mask_equals_a_plain_event_loops(record, seed):
    env, loop, rng = (
        FlexSliceEnv(record, evict=True),
        EventLoop(record),
        np.random.default_rng(seed),
    )
    observation, _ = env.reset(seed=0)
    choices, nodes = 1 + env.scenario.most_configurations, range(len(env.scenario.network.nodes))
    chosen, steps, total = None, [], 0.0
    while loop.waiting:
        request, books = loop.requests[loop.waiting[0]], loop.books()
        if chosen is None:
            check_state(env, loop)
            legal = {0: None} | dict.fromkeys(range(1, 1 + len(request.configurations)))
            candidates = {choices + len(nodes) + node: loop.candidate(node) for node in nodes}
            legal |= {action: index for action, index in candidates.items() if index is not None}
        else:
            for position, step in enumerate(steps):
                books.book(request, chosen, position, step, 1)
            legal = {0: None} | {
                choices + s.node: s for s in books.legal_steps(request, chosen, steps)
            }
        assert np.flatnonzero(env.action_masks()).tolist() == sorted(legal)
        assert env.observation_space.contains(observation)
        action = legal_action(env.action_space, env.action_masks(), rng)
        observation, reward, is_over, _, info = env.step(action)
        total += reward
        if action >= choices + len(nodes):
            loop.evict(legal[action])
        elif action >= choices:
            steps.append(legal[action])
        elif action:
            chosen = action - 1
        assert info["decided"] == (not action or len(steps) == len(request.vnfs))
        if info["decided"]:
            assert info["accepted"] == (action > 0 and loop.waiting[1] == "arrival")
            loop.decide(embedding_of(chosen, steps) if action else None)
            chosen, steps = None, []
        assert is_over == (loop.waiting is None)
    assert {name: info["metrics"][name] for name in loop.totals} == pytest.approx(loop.totals)
    assert total == pytest.approx(loop.totals["profit"])
    capacity = max(sum(node.capacity[0] for node in loop.network.nodes), 1e-6)
    assert load(env.episode(), 0)["cpu"] * capacity == pytest.approx(loop.loads, abs=1e-9)
    assert info["metrics"]["node_utilisation"]["cpu"] * capacity == pytest.approx(
        np.mean(loop.loads)
    )


@given(live_records(), st.sampled_from(MODES), st.sampled_from(list(REWARDS)))
def test_each_named_reward_adds_up_to_its_metric_and_the_record_replays(record, mode, reward):
    env = FlexSliceEnv(record, action_mode=mode, reward=reward, evict=True, lookahead=True)
    env.reset(seed=0)
    steps = rollout(env)
    assert all(env.observation_space.contains(step[0]) for step in steps)
    paid = [step[1] for step in steps if step[-1]["decided"]]
    assert sum(paid) == pytest.approx(steps[-1][-1]["metrics"][METRIC_OF[reward]], abs=1e-9)
    stored = load_episode(env.episode().to_dict())
    assert stored.verify()["profit"] == pytest.approx(stored.metrics["profit"])
    assert stored.decisions == env.episode().decisions
    assert list(map(REWARDS[reward], replay(stored))) == pytest.approx(paid)


@settings(max_examples=settings().max_examples // 3)
@given(live_records())
def test_when_all_has_left_and_been_repaired_the_residuals_equal_the_capacities(record):
    requests = [each | {"lifetime": each["lifetime"] or 3} for each in record["requests"]]
    outages = [each | {"end": each["end"] or 4} for each in record["outages"]]
    last = requests[0] | {"arrival": 9}
    env = FlexSliceEnv(record | {"requests": [*requests, last], "outages": outages}, evict=True)
    rng, _ = np.random.default_rng(0), env.reset(seed=0)
    while env.request.index < len(requests):
        env.step(legal_action(env.action_space, env.action_masks(), rng))
    ledger, empty = env.state.workspace.ledger, env.state.empty.workspace.ledger
    for name in ("node_free", "pool_free", "outgoing_free"):
        assert np.array_equal(getattr(ledger, name), getattr(empty, name))


@settings(max_examples=settings().max_examples // 3)
@given(live_records())
def test_an_episode_that_is_taken_half_way_verifies_and_tells_no_outages_end(record):
    env, rng = (
        FlexSliceEnv(
            load_scenario({"base": load_scenario(record), "arrivals": {"lifetimes": "known"}}),
            evict=True,
        ),
        np.random.default_rng(0),
    )
    env.reset(seed=0)
    while env.request is not None:
        episode = env.episode()
        episode.verify()
        if len(episode.embeddings) < len(record["requests"]):
            assert all((o.end or o.start) <= env.state.time for o in episode.outages)
        env.step(legal_action(env.action_space, env.action_masks(), rng))


@pytest.mark.parametrize(
    "options", [{"lookahead": True}, {"action_mode": "slice", "info": "fixed"}]
)
def test_a_batch_equals_single_envs(options):
    options |= {"scenario": load_scenario(stormy(count=25)), "evict": True}
    batch, singles = (
        gym.make_vec("FlexSlice-v0", 3, vectorization_mode=mode, **options)
        for mode in ("vector_entry_point", "sync")
    )
    rng, results, ended = np.random.default_rng(0), [e.reset(seed=5) for e in (batch, singles)], 0
    for _ in range(500):
        masks = results[0][-1]["action_mask"]
        actions = np.array([legal_action(batch.single_action_space, m, rng) for m in masks])
        own, other = results = [envs.step(actions) for envs in (batch, singles)]
        assert all(map(np.array_equal, own[:4], other[:4]))
        for key in {"action_mask", "decided", "accepted", "reason"} & other[4].keys():
            assert np.array_equal(own[4][key], other[4][key])
        ended += own[2].sum()
    assert ended >= 3


def test_the_observation_gains_parts_after_the_others_which_show_what_is_down_and_what_was_where():
    env = gym.make("FlexSlice-v0", scenario=stormy(), lookahead=True, evict=True).unwrapped
    check_env(env, skip_render_check=True)
    assert list(env.observation_layout.features)[-6:-4] == ["outlook", "live_request"]
    rng, (observation, _), seen = np.random.default_rng(0), env.reset(seed=1), set()
    while (request := env.request) is not None:
        parts, state = env.split_observation(observation), env.state
        up, next_was_here, was_here = parts["live_nodes"].T
        assert np.array_equal(up, state.nodes_up)
        assert np.array_equal(parts["live_links"][:, 0], state.links_up)
        assert not parts["nodes"][~state.nodes_up][:, [0, 11, 12]].any()
        assert not parts["links"][~state.links_up, 0].any()
        assert set(np.flatnonzero(was_here)) == set(request.previous_nodes)
        triggers = [float(request.trigger == each) for each in ("failure", "eviction")]
        assert parts["live_request"][:3] == pytest.approx(
            [*triggers, request.value / (request.value + 2.1)]
        )
        assert parts["request"][5] == pytest.approx(request.lifetime / (request.lifetime + 40))
        if env.stepper.placed is not None and request.previous:
            order = request.configurations[parts["configurations"][:, 1].argmax()].order
            assert next_was_here.argmax() == request.previous_nodes[order[env.stepper.placed]]
        assert np.array_equal(parts["candidates"][:, 0], env.action_masks()[-len(up) :])
        seen.add(request.trigger)
        observation = env.step(legal_action(env.action_space, env.action_masks(), rng))[0]
    assert len(seen) == 3


def test_a_reward_function_sees_each_decision_and_may_keep_it_past_a_reset():
    outcomes, met, rng = [], [], np.random.default_rng(0)
    env = FlexSliceEnv(stormy(), reward=lambda o: outcomes.append(o) or o.profit, evict=True)
    info = env.reset(seed=1)[1]
    while env.request is not None:
        if info.get("decided", True):
            met.append((env.request, env.state.running, env.state.node_residuals))
        info = env.step(legal_action(env.action_space, info["action_mask"], rng))[-1]
    kept, metrics = list(outcomes), info["metrics"]
    env.reset(seed=2)
    rollout(env)
    for name in ("accepted", "dropped", "moved_vnfs", "profit", "hops", "revenue", "cost"):
        assert sum(getattr(outcome, name) for outcome in kept) == pytest.approx(metrics[name])
    for outcome, (request, running, free) in zip(kept, met, strict=True):
        assert (outcome.request, outcome.before.running) == (request, running)
        assert np.array_equal(outcome.before.node_residuals, free)
        after = {each.request.index for each in running} - set(outcome.evicted)
        after |= {request.index} if outcome.embedding else set()
        assert [each.request.index for each in outcome.after.running] == sorted(after)


def tampered(change):
    record = run_episode("reconfigure", stormy(), 1).to_dict()
    change(record, record["decisions"])
    return load_episode(record)


def first(decisions, **wanted):
    return next(d for d in decisions if d["embedding"] and wanted.items() <= d.items())


def kill_a_route(record, decisions):
    decision = first(decisions, trigger="arrival")
    start, link = (
        record["requests"][decision["request"]]["arrival"],
        decision["embedding"]["routes"][0][:2],
    )
    record["outages"].append({"start": start, "end": start + 1e-6, "link": link})


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda r, d: d.remove(first(d, trigger="failure")), r"but request \d+ \(failure\) waits"),
        (lambda r, d: d.pop(), "the decisions end"),
        (lambda r, d: d.append(d[-1]), "the episode is over"),
        (kill_a_route, r"uses link \d+-\d+, which is down"),
        (
            lambda r, d: r["metrics"].update(profit=r["metrics"]["profit"] + 0.05),
            "metrics.profit is",
        ),
        (lambda r, d: r["penalties"].update(move=0), "metrics.profit is"),
        (lambda r, d: r["metrics"].update(profit_bound=1), "metrics.profit_bound is"),
        (lambda r, d: r.update(evictions=0), "past the limit"),
        (lambda r, d: d[0].update(evicted=[5]), "not the `request.index` of a running"),
        (lambda r, d: first(d, trigger="eviction").update(evicted=[0]), "itself evicted"),
    ],
)
def test_verify_catches(change, complaint):
    tampered(lambda *_: None).verify()
    with pytest.raises(EmbeddingError, match=complaint):
        tampered(change).verify()
