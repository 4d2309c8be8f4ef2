"""The shortlist mode, with the compact observation, commitments and shaping."""

import warnings
from copy import deepcopy
from dataclasses import replace
from functools import partial, reduce
from itertools import pairwise

import gymnasium as gym
import networkx as nx
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence
from hypothesis import given
from hypothesis import strategies as st
from stable_baselines3.common.env_checker import check_env as check_env_for_sb3

from slice_gym import (
    EmbeddingError,
    FunctionAgent,
    InputError,
    Policy,
    State,
    collect_demonstrations,
    compare,
    load_scenario,
    problems,
    run_episode,
)
from slice_gym.baselines import BnBStar, make_policy
from slice_gym.core.commitments import HORIZONS
from slice_gym.core.typical import pinned_load
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import Scenario
from tests.support.instances import live_records, scenarios, short, stormy
from tests.support.playing import legal_action, play, rollout

shortlisted = partial(FlexSliceEnv, action_mode="shortlist")
MIXED = [stormy(count=30), short("edge-latency", 20), short("vne-brain", 8), "fat-tree-2"]
MODES = ["vnf", "slice", "admission", "shortlist"]


def first_entry(observation, mask, env):
    return mask[1:].argmax() + 1 if mask[1:].any() else 0


@pytest.mark.parametrize("observation", ["compact", "flat", "dict", "graph"])
def test_both_checkers_pass_without_a_warning(observation):
    options = {"action_mode": "shortlist", "observation": observation, "commitments": True}
    env = gym.make("FlexSlice-v0", scenario=stormy(count=20), shaping=True, **options)
    with warnings.catch_warnings(action="error"):
        check_env(env.unwrapped, skip_render_check=True)
        if observation in ("compact", "flat"):
            check_env_for_sb3(env)
    env.reset(seed=0)
    assert all(step[0] in env.observation_space for step in rollout(env))


@given(st.one_of(scenarios(), live_records(), st.sampled_from(MIXED)), st.integers(0, 100))
def test_every_entry_is_valid_and_is_what_its_action_takes(scenario, seed):
    env, rng = shortlisted(scenario), np.random.default_rng(seed)
    env.reset(seed=seed)
    while (request := env.request) is not None:
        entries = list(zip(env.shortlist, env.shortlist_evictions, strict=True))
        assert env.action_masks().tolist() == [True] + [each is not None for each in env.shortlist]
        for embedding, evicted in filter(lambda entry: entry[0], entries):
            reduce(State.without, evicted, env.state).after(request, embedding)  # or it raises
        action = rng.integers(1 + len(entries))
        env.step(action)
        decision = env.stepper.simulator.last_decision()[0]
        assert (decision.embedding, decision.evicted) == [(None, ()), *entries][action]
    env.episode().verify()


def test_the_first_entry_finds_nearly_all_that_bnb_does_and_the_rules_differ():
    env, found, missed, differ = shortlisted(short("dynamic-cost266", 250)), 0, 0, 0
    env.reset(seed=0)
    while env.request is not None:
        if BnBStar().embed(env.state, env.request):
            found, missed = found + 1, missed + (env.shortlist[0] is None)
        differ += len(set(env.shortlist) - {None}) > 1
        env.step(first_entry(None, env.action_masks(), env))
    assert missed < 0.02 * found
    assert differ > found / 2


def test_the_entries_leave_room_on_the_nodes_that_requests_are_pinned_to():
    pinned = {"cpu": 1, "nodes": {"among": ["a", "b"], "random": True}}
    graph = nx.complete_graph("abc")
    nx.set_node_attributes(graph, {"a": 20, "b": 20, "c": 8}, "cpu")
    file = {
        "network": {"topology": graph, "node": {"cpu": 1}, "link": {"bandwidth": 100}},
        "slices": {"one": {"vnfs": {"P": pinned, "Q": {"cpu": 1}}, "links": {"P>Q": 1}}},
        "arrivals": {"count": 100, "rate": 1, "mean_lifetime": 30},
    }
    assert pinned_load(load_scenario(file)) == pytest.approx(np.array([[0.75, 0.75, 0]]))
    env = shortlisted(file)
    env.reset(seed=0)
    assert env.request.nodes_by_vnf(env.shortlist[0])[1] == 2  # though it is the smallest


def test_an_entry_evicts_only_where_nothing_fits_and_a_displaced_slice_mostly_stays_put():
    episode = run_episode(FunctionAgent(first_entry, "shortlist"), stormy(count=150))
    assert sum(bool(each.evicted) for each in episode.decisions) > 10
    placed_again = episode.metrics["displaced"] - episode.metrics["dropped"]
    assert 0 < episode.metrics["moved_vnfs"] < 3 * placed_again


@pytest.mark.parametrize(
    "options",
    [
        {"shaping": True, "threads": 2},
        {"observation": "graph", "commitments": True, "routing": "ten-paths"},
        {"placer": ["bfn", "priced"], "shaping": 0.3, "reward": lambda outcome: outcome.hops},
    ],
)
def test_a_batch_of_many_problems_equals_single_envs(options):
    options |= {"scenario": list(map(load_scenario, MIXED)), "action_mode": "shortlist"}
    batch = gym.make_vec("FlexSlice-v0", 3, **options)
    options.pop("threads", None)
    singles = gym.make_vec("FlexSlice-v0", 3, vectorization_mode="sync", **options)
    assert data_equivalence(batch.reset(seed=5)[0], singles.reset(seed=5)[0], exact=True)
    rng, ends = np.random.default_rng(0), 0
    for _ in range(100):
        masks = batch.action_masks()
        assert np.array_equal(masks, singles.call("action_masks"))
        actions = [legal_action(batch.single_action_space, mask, rng) for mask in masks]
        step = batch.step(actions)[:3]
        assert data_equivalence(step, singles.step(actions)[:3], exact=True)
        ends += step[2].sum()
    assert ends > 6


def test_a_shortlist_of_ones_own_has_each_placers_embedding():
    env, names = shortlisted(stormy(count=40), placer=["bnb", "bfn"]), ["bnb", "bfn"]
    env.reset(seed=0)
    while env.request is not None:
        assert env.shortlist == tuple(make_policy(n).embed(env.state, env.request) for n in names)
        env.step(first_entry(None, env.action_masks(), env))
    agent = FunctionAgent(first_entry, "shortlist", placer=["reconfigure"])
    played = (run_episode(each, stormy()).decisions for each in (agent, "reconfigure"))
    assert next(played) == next(played)


def test_a_placer_whose_embedding_does_not_fit_is_named_and_the_env_asks_for_a_reset():
    class Blind(Policy):
        def embed(self, state, request):
            return BnBStar().embed(state.empty, request)

    env = shortlisted(placer=[Blind()])
    env.reset(seed=0)
    with pytest.raises(EmbeddingError, match=r"placer Blind: request \d+ does not fit"):
        rollout(env)
    with pytest.raises(gym.error.ResetNeeded):
        env.step(0)


@pytest.mark.parametrize("name", ["reconfigure", "planner:moves=50"])
def test_any_policy_plays_through_the_shortlist_as_it_does_alone(name):
    scenario = stormy(count=40) if name == "reconfigure" else short(count=30)
    env = shortlisted(scenario)
    play(make_policy(name), env)
    assert env.episode().decisions == run_episode(name, scenario).decisions


def test_an_agent_answers_single_questions_as_it_plays():
    class Asked(Policy):
        agent = FunctionAgent(first_entry, "shortlist")

        def embed(self, state, request):
            pinned = request.only(len(request.configurations) - 1).pinned({0: 3})
            if placed := self.agent.embed(state.empty, pinned):
                assert pinned.nodes_by_vnf(placed)[0] == 3
                self.answers = getattr(self, "answers", 0) + 1
            return self.agent.embed(state, request)

    policy = Asked()
    assert run_episode(policy, short()).decisions == run_episode(Asked.agent, short()).decisions
    assert policy.answers > 30


def test_demonstrations_take_the_entry_that_is_the_teachers():
    shown = collect_demonstrations("bfn", short(), [0], "shortlist", placer=["bnb", "bfn"])
    assert shown.masks[np.arange(60), shown.actions].all()
    assert np.count_nonzero(shown.actions) == run_episode("bfn", short()).metrics["accepted"]
    assert (shown.actions == 2).sum() > (shown.actions == 1).sum()


def test_a_fork_has_the_same_shortlist():
    env = shortlisted(stormy(), placer=["random", "bnb"], shaping=True)
    env.reset(seed=0)
    env.step(1)
    assert env.fork(1).shortlist == env.shortlist
    assert env.state.fork(1, action_mode="shortlist").action_masks()[1:5].all()


def test_the_graph_observation_marks_each_entrys_nodes_and_edges():
    env = shortlisted(MIXED, observation="graph")
    observation, _ = env.reset(seed=0)
    for place, embedding in enumerate(env.shortlist[:-1]):
        assert set(np.flatnonzero(observation["entry_nodes"][place])) == set(embedding.nodes)
        edges = observation["edge_index"].T[observation["entry_edges"][place] > 0].tolist()
        hops = {hop for route in embedding.routes for hop in pairwise(route)}
        assert set(map(tuple, edges)) == hops


@pytest.mark.parametrize("lifetimes", ["known", "hidden"])
def test_commitments_are_what_the_running_slices_will_hold(lifetimes):
    env = FlexSliceEnv(short(count=50, lifetimes=lifetimes), commitments=True)
    observation, _ = env.reset(seed=0)
    actor, empty = BnBStar().as_policy(env), env.state.empty
    while env.request.index < 40:
        observation = env.step(actor.predict()[0])[0]
    parts = env.split_observation(observation)
    for column, horizon in enumerate(np.multiply(HORIZONS, env.scenario.mean_lifetime)):
        nodes = links = 0
        for request, embedding in env.state.running:
            is_hidden = lifetimes == "hidden"
            chance = (
                np.exp(-horizon / request.lifetime) if is_hidden else request.lifetime > horizon
            )
            of_nodes, of_links = env.state.usage(request, embedding)
            nodes, links = nodes + chance * of_nodes, links + chance * of_links
        expected = (nodes / empty.node_residuals).max(axis=1), links / empty.link_free
        for name, shares in zip(("node_commitments", "link_commitments"), expected, strict=True):
            assert np.allclose(parts[name][:, column], shares, atol=1e-6)
    assert parts["node_commitments"][:, 1].any()


@pytest.mark.parametrize("mode", MODES)
def test_no_aid_shows_a_hidden_lifetime(mode, monkeypatch):
    scenario = load_scenario(short(count=40, lifetimes="hidden"))
    requests, episodes = scenario.requests(0), []
    outlasts = requests.arrival + requests.lifetime > requests.arrival[-1]
    assert outlasts.sum() > 10
    for lifetime in (requests.lifetime, requests.lifetime + 1000 * outlasts):
        env = FlexSliceEnv(scenario, action_mode=mode, commitments=True, shaping=True)
        with monkeypatch.context() as patch:
            patch.setattr(
                Scenario, "requests", lambda *_, t=lifetime: replace(requests, lifetime=t)
            )
            env.reset(seed=0)
        episodes.append([step[:2] for step in rollout(env)])
    assert data_equivalence(*episodes, exact=True)


@given(
    st.one_of(live_records(), st.sampled_from([*MIXED, short(count=40, lifetimes="hidden")])),
    st.sampled_from(MODES),
    st.sampled_from([None, "revenue", lambda outcome: outcome.hops]),
    st.sampled_from([True, 0.7]),
)
def test_shaping_changes_every_policys_return_alike(scenario, mode, reward, shaping):
    options = {"action_mode": mode, "reward": reward, "evict": mode != "shortlist"}
    envs = [FlexSliceEnv(scenario, shaping=each, **options) for each in (False, shaping)]
    differences = []
    for policy_seed in range(3):
        for env in envs:
            env.reset(seed=1)
        plain, shaped = (sum(step[1] for step in rollout(env, policy_seed)) for env in envs)
        differences.append(shaped - plain)
    assert differences == pytest.approx([differences[0]] * 3, rel=1e-9, abs=1e-6)


def test_shaping_charges_a_long_slice_more_and_centres_the_reward():
    env, lifetimes, rewards, gains = shortlisted("dynamic-abilene", shaping=True), [], [], []
    env.reset(seed=0)
    while (request := env.request) is not None:
        admits = env.action_masks()[1] and request.revenue < 1500
        if admits and request.index < 200:
            lifetimes.append(request.revenue)
            gains.append(-deepcopy(env).step(0)[1])
        rewards.append(env.step(int(admits))[1])
        if len(gains) == len(lifetimes) > 0 and admits and request.index < 200:
            gains[-1] += rewards[-1]
    assert abs(np.mean(rewards)) < 0.15
    assert np.corrcoef(lifetimes, gains)[0, 1] < -0.7


def test_where_nothing_leaves_a_slice_is_charged_alike_early_and_late():
    (scenario,) = problems("static", "validation", 1, "v2")
    env, charges, rewards = shortlisted(scenario, reward="acceptance", shaping=True), {}, []
    observation, _ = env.reset(seed=0)
    while (request := env.request) is not None:
        is_worth_it = env.split_observation(observation)["entries"][0, 1] < 0
        refused = deepcopy(env).step(0)[1]
        observation, reward, is_over = env.step(int(env.action_masks()[1] and is_worth_it))[:3]
        rewards.append(reward)
        if (embedding := env.episode().embeddings[-1]) and not is_over:
            charges.setdefault(request.cost(embedding), []).append(1 + refused - reward)
    assert max(map(len, charges.values())) > 2
    assert all(0 < min(alike) == pytest.approx(max(alike)) for alike in charges.values())
    assert abs(rewards[-1]) < 0.2 * len(rewards) * np.mean(np.concatenate([*charges.values()]))


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"observation": "compact"}, "Set action_mode='shortlist'"),
        ({"action_mode": "shortlist", "evict": True}, "Leave out evict=True"),
        ({"action_mode": "shortlist", "lookahead": True}, "observation='graph'"),
        ({"action_mode": "shortlist", "placer": []}, "Give one or more"),
        ({"action_mode": "admission", "placer": ["bnb", "bfn"]}, "fills a shortlist"),
        ({"action_mode": "shortlist", "placer": ["planner"]}, "plans a whole episode"),
        ({"shaping": -1}, "a number of 0 or more"),
        ({"shaping": "yes"}, "Give True, False"),
        ({"commitments": "no"}, "commitments"),
    ],
)
def test_options_that_cannot_work_are_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        FlexSliceEnv(**options)


def test_a_plans_evictions_show_in_the_first_place():
    env, evictions = shortlisted(stormy()), 0
    actor, _ = make_policy("reconfigure").as_policy(env), env.reset(seed=0)
    while env.request is not None:
        action = actor.predict()[0]
        shown = env.shortlist_evictions[0] if action else ()
        env.step(action)
        assert env.stepper.simulator.last_decision()[0].evicted == shown
        evictions += len(shown)
    assert evictions > 0


def test_on_a_trace_an_agent_gets_a_note_on_what_the_compact_observation_tells_it():
    trace = run_episode("bfn", short(count=20)).to_dict()
    report = compare([FunctionAgent(first_entry, "shortlist")], trace)
    assert "later rows included" in str(report).replace("\n", " ")


def first_step(scenario):
    env = FlexSliceEnv(scenario, action_mode="shortlist", shaping=True)
    return env.reset(seed=0)[0].tolist(), env.step(1)[1]


def test_the_charge_shows_no_later_outage_and_no_hidden_lifetime_of_a_trace():
    base = load_scenario(short(count=200))
    nodes = [node.name for node in base.network.nodes[:6]]
    early, late = (
        {"base": base, "failures": {"table": [{"start": at, "node": node} for node in nodes]}}
        for at in (50, 190)
    )
    assert first_step(early) == first_step(late)
    requests = base.requests(0)
    true, shuffled = requests.lifetime.round(), requests.lifetime.round()
    for kind in range(len(base.slices)):
        rows = np.flatnonzero(requests.kind == kind)[5:]
        shuffled[rows] = np.sort(true[rows])
    traces = (
        Trace(requests.arrival, each, requests.kind, requests.scale) for each in (true, shuffled)
    )
    one, other = (replace(base, arrivals=trace, hides_lifetimes=True) for trace in traces)
    assert first_step(one) == first_step(other)


def charge_of(scenario):
    return FlexSliceEnv(scenario, shaping=True).stepper.env_state.shaping[0].charge


def test_a_request_that_could_never_fit_does_not_raise_the_charge():
    file = short("edge-latency", 300, rate=0.05, scale=0.01)
    file["slices"] = file["slices"] | {"xr": {"preset": "xr", "max_delay": 3}}
    assert run_episode("bnb", file).metrics["acceptance"] < 0.9
    assert charge_of(file) == 0


def test_the_charge_sees_the_whole_of_a_long_trace(monkeypatch):
    monkeypatch.setattr("slice_gym.env.break_even._MOST_REQUESTS", 200)
    base = load_scenario(short(count=800))
    requests = base.requests(0)
    gaps = np.diff(requests.arrival, prepend=0) * np.repeat([50, 1], [200, 600])
    trace = Trace(gaps.cumsum(), requests.lifetime, requests.kind, requests.scale)
    assert charge_of(replace(base, arrivals=trace)) > 0.2
