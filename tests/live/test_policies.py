"""What policies see of a live network, and what the built-in ones do there."""

from dataclasses import replace

import gymnasium as gym
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from slice_gym import (
    Embedding,
    EmbeddingError,
    FunctionAgent,
    Policy,
    PolicyError,
    collect_demonstrations,
    load_scenario,
    replay,
    run_episode,
)
from slice_gym.agents import FittedPrices
from slice_gym.agents.prices.scoring import Scorer
from slice_gym.baselines import BnBStar, Reconfigure, make_policy, upper_bound
from slice_gym.env.adapters.demonstrations import advice
from slice_gym.env.single import FlexSliceEnv
from slice_gym.policies.lookup import POLICIES
from tests.support.exhaustive import optimum
from tests.support.instances import line, live_records, record, short, stormy
from tests.support.playing import play

STORMY = load_scenario(stormy(count=50))
ONLINE = [name for name in POLICIES if name not in ("planner", "ilp", "threshold")]
ONLINE += ["threshold:threshold=900,placer=reconfigure", "grc:routing=ten-paths"]


def last_legal(observation, mask, env):
    """It evicts whenever it may."""
    return mask.nonzero()[0][-1]


@pytest.mark.parametrize("policy", [*ONLINE, FittedPrices(), FunctionAgent(last_legal, evict=True)])
def test_an_online_policy_plays_the_same_through_the_env(policy):
    policy = make_policy(policy) if isinstance(policy, str) else policy
    episode = run_episode(policy, STORMY, 1)
    assert episode.verify()["displaced"] > 0
    for mode, evict in (("vnf", False), ("slice", True), ("admission", False), ("vnf", True)):
        env = gym.make("FlexSlice-v0", scenario=STORMY, action_mode=mode, evict=evict)
        total, _ = play(policy, env, 1)
        assert env.unwrapped.episode().decisions == episode.decisions
        assert total == pytest.approx(episode.metrics["profit"])
        if policy.name not in ("reconfigure", "last_legal", "prices"):
            break


@settings(max_examples=settings().max_examples // 2)
@given(live_records())
def test_no_policy_breaks_a_rule_or_exceeds_the_bound(record):
    scenario = load_scenario(record)
    bound = upper_bound(scenario)
    for policy in (
        "reconfigure",
        "reconfigure:placer=beam",
        "priced",
        "pl:routing=ten-paths",
        FittedPrices(),
    ):
        assert run_episode(policy, scenario).metrics["profit"] <= bound + 1e-9


@settings(max_examples=settings().max_examples // 3)
@given(live_records(most_nodes=4, most_requests=5, failures=False))
def test_with_values_the_ilp_equals_exhaustive_search(record):
    scenario = load_scenario(record | {"evictions": 0})
    value, _ = optimum(scenario)
    for policy in ("ilp:time_limit=1", "ilp:warm_start=false"):
        metrics = run_episode(policy, scenario).metrics
        assert (metrics["profit"], metrics["profit_bound"]) == (value, value)
        assert (metrics["status"], metrics["accepted_bound"]) == ("optimal", None)
    assert (
        run_episode("planner:moves=200", scenario).metrics["profit"]
        <= value
        <= upper_bound(scenario)
    )


def test_the_bound_holds_where_only_moving_a_slice_serves_all():
    def request(arrival, lifetime, nodes=(0, 1)):
        vnfs, order = {"A": {"cpu": 1, "nodes": list(nodes)}}, {"order": ["A"], "bandwidth": []}
        return {"arrival": arrival, "lifetime": lifetime, "vnfs": vnfs, "configurations": [order]}

    requests = [request(0, 9), request(1, 1, [0]), request(3, 1, [1])]
    fixed = record([1, 1], [(0, 1, 1)], requests)
    moving = fixed | {"version": 3, "evictions": 1}
    assert (upper_bound(fixed), upper_bound(moving)) == (2, 3)
    assert run_episode("reconfigure", moving).metrics["profit"] == 3
    for oracle in ("ilp:warm_start=false", "planner:moves=50"):
        metrics = run_episode(oracle, moving).metrics
        assert (metrics["profit"], metrics["profit_bound"], metrics["accepted_bound"]) == (
            2,
            None,
            None,
        )


@pytest.mark.parametrize("oracle", ["planner", "ilp"])
def test_offline_oracles_refuse_outages_by_name(oracle):
    with pytest.raises(PolicyError, match=f"{oracle} keeps each slice in one place.*failures"):
        run_episode(oracle, STORMY)


def test_threshold_and_the_planner_go_by_value():
    scenario = load_scenario(stormy("tenants-fat-tree-6", 120) | {"evictions": 0})
    blind = replace(scenario, slices=tuple(replace(kind, value=1.0) for kind in scenario.slices))
    values = scenario.requests(0).value
    for policy in ("threshold", "planner:moves=2000"):
        admitted = [bool(each) for each in run_episode(policy, blind).embeddings]
        assert run_episode(policy, scenario).metrics["profit"] > values[admitted].sum()


@pytest.mark.parametrize("rule", ["threshold:threshold=900", "priced", FittedPrices()])
def test_no_admission_rule_refuses_a_displaced_slice(rule):
    scenario = stormy("failures-cost266", 200)
    scenario["network"] = scenario["network"] | {"link": {"bandwidth": 250}}
    outcomes = list(replay(run_episode(rule, scenario, 1)))
    declined = {outcome.request.trigger for outcome in outcomes if outcome.reason == "declined"}
    assert declined == {"arrival"}
    assert sum(outcome.request.trigger == "failure" for outcome in outcomes) > 20


def test_reconfigure_moves_fewer_vnfs_than_bnb_and_evicts_only_where_that_pays():
    ours, plain = (run_episode(name, stormy(count=150), 1) for name in ("reconfigure", "bnb"))
    outcomes = list(replay(ours))
    moved = [o.moved_vnfs for o in outcomes if o.request.trigger == "failure" and o.embedding]
    assert np.mean(moved) < 0.6 * plain.metrics["moved_vnfs"] / plain.metrics["displaced"]
    pairs = [(o, outcomes[at + 1]) for at, o in enumerate(outcomes) if o.evicted]
    assert {other.dropped for _, other in pairs} == {True, False}
    for outcome, other in pairs:
        assert outcome.embedding
        assert not other.dropped or outcome.request.value > 2 * other.request.value


def test_an_agent_can_be_reconfigures_placer():
    agent = FunctionAgent(lambda _, mask, env: mask.nonzero()[0][-1])
    assert any(d.evicted for d in run_episode(Reconfigure(agent, tries=3), STORMY, 1).decisions)


def test_fitted_prices_play_the_same_in_compiled_code():
    policy, metrics = FittedPrices(), run_episode(FittedPrices(), STORMY, 1).metrics
    (score,) = Scorer(STORMY, 1).score([(policy._vector, 1)])
    assert score._asdict() == {name: metrics[name] for name in score._fields}


def test_demonstrations_hold_the_evictions_that_an_agent_could_make():
    shown = collect_demonstrations(FittedPrices(), STORMY, [1], evict=True)
    assert shown.masks[range(len(shown.actions)), shown.actions].all()
    assert (shown.actions >= shown.masks.shape[1] - 12).any()
    assert shown.rewards.sum() == pytest.approx(
        run_episode(FittedPrices(), STORMY, 1).metrics["profit"]
    )
    with pytest.warns(UserWarning, match="evictions of prices are not recorded"):
        collect_demonstrations(FittedPrices(), STORMY, [1])


def test_asking_a_teacher_leaves_the_student_free_to_evict():
    env = FlexSliceEnv(STORMY, evict=True)
    actor, _ = BnBStar().as_policy(env), env.reset(seed=1)
    while not env.action_masks()[-12:].any():
        env.step(actor.predict()[0])
    assert len(advice(BnBStar(), env.stepper)) > 1
    assert not env.step(last_legal(None, env.action_masks(), env))[-1]["decided"]


@pytest.fixture
def busy():
    env = FlexSliceEnv(short(count=30))
    actor, _ = BnBStar().as_policy(env), env.reset(seed=0)
    while env.request.index < 12:
        env.step(actor.predict()[0])
    return env


def test_without_and_after_undo_each_other_in_any_scenario_and_change_nothing(busy):
    state, (request, embedding) = busy.state, busy.state.running[2]
    free = state.node_residuals
    freed = state.without(request.index)
    assert np.allclose(freed.node_residuals - free, state.usage(request, embedding)[0])
    assert len(freed.running) == len(state.running) - 1
    assert BnBStar().embed(freed, request.pinned(dict(enumerate(request.previous_nodes)))).hops
    again = freed.after(request, embedding)
    assert (again.running, again.link_residuals) == (state.running, state.link_residuals)
    assert np.array_equal(state.node_residuals, free)
    assert again.without(request.index).running == freed.running
    assert (state.empty.running, state.nodes_up.all(), state.links_up.all()) == ((), True, True)


@pytest.mark.parametrize(
    "policy", ["bnb", "bfn", "beam", "random", "priced", "nrm", "ilp-online", "ppo"]
)
def test_a_pinned_vnf_stays_on_its_node(policy, busy):
    request, state = busy.request, busy.state.empty
    pinned = request.pinned({request.vnfs[1].name: 7})
    embedding = make_policy(policy).embed(state, pinned)
    assert request.nodes_by_vnf(embedding)[1] == 7
    assert len(state.candidates(request, 0)) == 12


def test_misuse_is_named(busy):
    state, request = busy.state, busy.request
    running, embedding = state.running[0]
    for misuse, complaint in (
        (lambda: state.without(request.index), "not the index of a running slice"),
        (lambda: state.without(running), "not the index of a running slice"),
        (lambda: state.after(running, embedding), "already runs"),
        (lambda: state.after(replace(running, index=20), embedding), "has not arrived"),
        (lambda: state.candidates(replace(request, index=20), 0), "is not waiting"),
        (lambda: request.pinned({"nothing": 0}), "has no VNF 'nothing'"),
        (lambda: request.pinned({0: 1}).pinned({0: 2}), "cannot be pinned to 2"),
        (lambda: state.candidates(request.pinned({0: 99}), 0), "node 99, which does not exist"),
    ):
        with pytest.raises(EmbeddingError, match=complaint):
            misuse()


def test_what_does_not_fit_has_no_state_after_it():
    env = FlexSliceEnv(line() | {"failures": {"table": [{"start": 0, "link": ["a", "b"]}]}})
    env.reset(seed=0)
    embedding = env.state.empty.place(env.request, 0, [0, 1])
    with pytest.raises(EmbeddingError, match="uses what is down"):
        env.state.after(env.request, embedding)


def test_a_bad_eviction_is_blamed_on_its_policy():
    class Clumsy(Policy):
        def embed(self, state, request):
            return None

        def evict(self, state, request):
            return request.index

    with pytest.raises(EmbeddingError, match="policy Clumsy: request 0 evicts 0, which is not"):
        run_episode(Clumsy(), STORMY)
    assert run_episode(Clumsy(), "abilene").metrics["accepted"] == 0


def test_a_teacher_plans_again_after_another_eviction_than_its_own():
    env, overruled = FlexSliceEnv(STORMY, evict=True), 0
    actor, (_, info) = Reconfigure().as_policy(env), env.reset(seed=1)
    while env.request is not None:
        action = actor.predict()[0]
        if action >= env.stepper.mode.first_eviction:
            action, overruled = last_legal(None, env.action_masks(), env), overruled + 1
        info = env.step(action)[-1]
        assert info.get("reason") != "masked_action"
    assert overruled > 2


def test_an_agent_answers_about_another_state_in_the_middle_of_a_request(busy):
    freed = busy.state.without(busy.state.running[0].request.index)
    expected = FunctionAgent(last_legal).embed(freed, busy.request)
    observation = busy.step(1)[0]
    assert FunctionAgent(last_legal).embed(freed, busy.request) == expected
    assert np.array_equal(busy.observe(), observation)


def test_rounded_values_never_put_an_oracle_below_bnb_or_the_bound_above_all_value():
    order = {"order": ["A"], "bandwidth": []}
    requests = [
        {"value": value, "vnfs": {"A": {"cpu": cpu}}, "configurations": [order]}
        for value, cpu in ((1e6, 3), (15, 2), (1, 1), (1, 1))
    ]
    scenario = record([2], [], requests) | {"version": 3}
    for oracle in ("planner:moves=50", "ilp"):
        assert run_episode(oracle, scenario).metrics["profit"] == 15
    assert upper_bound(record([7], [], requests) | {"version": 3}) == 1_000_017


def test_the_ilp_does_not_take_rounded_values_for_a_failed_solver():
    network = {"resources": ["cpu"], "nodes": [{"cpu": 2}], "links": []}
    requests = [
        {
            "value": v,
            "vnfs": {"A": {"cpu": c}},
            "configurations": [{"order": ["A"], "bandwidth": []}],
        }
        for v, c in ((1999.99, 3), (10, 2), (4.98, 1), (5.01, 1))
    ]
    file = {"format": "slice-gym/episode", "version": 3, "network": network, "requests": requests}
    metrics = run_episode("ilp", file).metrics
    assert (metrics["profit"], metrics["status"]) == (10, "gap_reached")


def test_an_agent_is_not_asked_about_a_half_placed_request():
    env = FlexSliceEnv()
    env.reset(seed=0)
    env.step(1)
    with pytest.raises(EmbeddingError, match="half placed"):
        FunctionAgent(last_legal).embed(env.state, env.request)
    assert env.stepper.placed == 0


def test_a_policy_keeps_its_routes_whichever_node_evicts_its_slice():
    class Detour(Policy):
        def evict(self, state, request):
            return 0 if state.running else None

        def embed(self, state, request):
            return Embedding(0, (0, 1), ((0, 2, 1),)) if request.trigger == "arrival" else None

    network = {"topology": nx.cycle_graph(3), "node": {"cpu": 1}, "link": {"bandwidth": 9}}
    pair = {"vnfs": {"A": {"cpu": 1, "position": 1}, "B": {"cpu": 1}}, "ingress_bandwidth": 6}
    file = {"network": network, "slices": {"pair": pair}, "arrivals": {"count": 2}, "evictions": 1}
    env = FlexSliceEnv(file, evict=True)
    env.reset(seed=0)
    actor = Detour().as_policy(env)
    while env.request is not None:
        action = actor.predict()[0]
        env.step(action + (action >= env.stepper.mode.first_eviction))
    assert env.episode().decisions[1][2:] == ((0,), Embedding(0, (0, 1), ((0, 2, 1),)))
