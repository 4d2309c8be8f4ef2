"""The kinds and the shortages, against a plain search over every placement."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from experiments.literal import Books
from slice_gym import (
    FunctionAgent,
    InputError,
    Policy,
    explain,
    load_episode,
    load_scenario,
    run_episode,
)
from slice_gym.baselines import Overbook, Reconfigure, Threshold
from slice_gym.baselines.search.runner import SearchRunner
from slice_gym.env.single import FlexSliceEnv
from slice_gym.explaining.summary import sections
from slice_gym.explaining.verdicts import Review
from tests.support.commands import cli
from tests.support.event_loop import EventLoop
from tests.support.exhaustive import all_embeddings
from tests.support.instances import (
    generated,
    limited_scenarios,
    line,
    live_records,
    overbooked,
    scenarios,
    short,
    stormy,
)
from tests.support.playing import rollout

SMALL = st.one_of(scenarios(), limited_scenarios())


def can_finish(books, request, index, nodes=(), steps=()):
    """Try every node for each VNF after those of `nodes`."""
    if len(steps) == len(request.vnfs):
        return True
    for step in list(books.legal_steps(request, index, steps)):
        if len(steps) >= len(nodes) or step.node == nodes[len(steps)]:
            books.book(request, index, len(steps), step, 1)
            is_finished = can_finish(books, request, index, nodes, (*steps, step))
            books.book(request, index, len(steps), step, -1)
            if is_finished:
                return True
    return False


def fits(books, request):
    return any(can_finish(books, request, index) for index in range(len(request.configurations)))


def play_at_random(scenario, seed):
    """Return the episode of an agent that sometimes gives up, and each arrival's true kind."""
    env, books, kinds = FlexSliceEnv(scenario), Books(scenario.network), []
    rng, first_node = np.random.default_rng(seed), 1 + scenario.most_configurations
    env.reset(seed=0)
    for request in scenario.requests(0):
        books.advance_to(request.arrival)
        actions, info = [], {"decided": False}
        while not info["decided"]:
            legal = np.flatnonzero(env.action_masks())[1:]
            actions.append(int(rng.choice(legal)) if len(legal) and rng.random() < 0.9 else 0)
            info = env.step(actions[-1])[-1]
        nodes = [action - first_node for action in actions[1:-1]]
        if actions[-1]:
            kinds.append("accepted")
            books.accept(request, env.episode().embeddings[-1])
        elif not fits(books, request):
            kinds.append("blocked")
        else:
            is_stuck = actions[0] and not can_finish(books, request, actions[0] - 1, nodes)
            kinds.append("dead_end" if is_stuck else "declined")
    return env.episode(), tuple(kinds)


@given(SMALL, st.integers(0, 99))
def test_the_kinds_are_those_of_an_exhaustive_search(scenario, seed):
    episode, kinds = play_at_random(scenario, seed)
    assert explain(episode).kinds == explain(episode.to_dict()).kinds == kinds


def test_those_instances_have_every_kind():
    kinds = Counter(
        k for seed in range(60) for k in play_at_random(generated(seed, 6, 4, 10), 0)[1]
    )
    assert min(kinds[kind] for kind in ("accepted", "declined", "dead_end", "blocked")) >= 8


@given(SMALL, st.sampled_from(["bfn", "random", "bnb"]))
def test_a_greedy_baseline_never_declines(scenario, policy):
    episode, books = run_episode(policy, scenario), Books(scenario.network)
    for request, embedding, kind in zip(
        episode.requests, episode.embeddings, explain(episode).kinds, strict=True
    ):
        books.advance_to(request.arrival)
        assert kind == (
            "accepted" if embedding else "dead_end" if fits(books, request) else "blocked"
        )
        if embedding:
            books.accept(request, embedding)


@given(live_records())
def test_a_displaced_slice_is_judged_on_what_is_up(record):
    env, loop = FlexSliceEnv(record, evict=True), EventLoop(record)
    env.reset(seed=0)
    rollout(env)
    for verdict in Review(env.episode()).verdicts:
        for index in verdict.decision.evicted:
            loop.evict(index)
        assert (verdict.kind != "blocked") == fits(loop.books(), verdict.request)
        loop.decide(verdict.decision.embedding)


@given(SMALL)
def test_what_a_blocked_request_lacks_is_a_cure(scenario):
    review, books = Review(run_episode("bnb", scenario)), Books(scenario.network)
    keys, resources = list(review.accounts.number), scenario.network.resources

    def add(lacks, sign):
        for account, needed, free in lacks:
            node, other = keys[account]
            if other in resources:
                assert sign < 0 or books.nodes[node][resources.index(other)] == free
                books.nodes[node][resources.index(other)] += sign * (needed - free)
            else:
                books.pools[books.pool_of[node, other]] += sign * (needed - free)

    for verdict in review.verdicts:
        books.advance_to(verdict.time)
        request = verdict.request
        options = tuple(replace(option, max_delays=None) for option in request.configurations)
        untimed = replace(request, max_delay=None, configurations=options)
        if verdict.decision.embedding:
            books.accept(request, verdict.decision.embedding)
        elif not verdict.shortages:
            # If processing alone passes the budget, no route is to blame.
            has_time = books.is_in_time(request, [])
            assert not fits(Books(scenario.network), untimed if has_time else request)
        for lacks, is_too_slow in verdict.shortages or ():
            add(lacks, 1)
            assert next(all_embeddings(books, untimed if is_too_slow else request), None)
            add(lacks, -1)


@pytest.mark.parametrize(
    ("file", "lacked", "places"),
    [
        (line(5), "cpu and bandwidth", None),
        (line(4, ingress_bandwidth=1), "cpu", None),
        (line(1, max_delay=0.5), "delay", ""),
        (line(1, ingress_bandwidth=11), "it fits no empty network", ""),
    ],
)
def test_the_summary_names_what_is_short(file, lacked, places):
    tables = {each.header[0]: each for each in sections(Review(run_episode("bnb", file)))}
    (name, named_places, _), *_ = tables["lacked"].rows
    assert set(name.split(" and ")) <= set(lacked.split(" and "))
    assert named_places == places if places is not None else named_places[0] in "abc"


@pytest.mark.parametrize("mode", ["slice", "admission", "shortlist"])
def test_an_agent_that_always_tries_declines_nothing(mode):
    placer = {"placer": "bfn"} if mode == "admission" else {}
    env = FlexSliceEnv(short(count=200), action_mode=mode, **placer)
    env.reset(seed=0)
    is_over = False
    while not is_over:
        legal = np.flatnonzero(env.action_masks())
        action = [1, *range(env.action_space.shape[0] - 1)] if mode == "slice" else legal[:2][-1]
        is_over = env.step(action)[2]
    counts = explain(env.episode()).counts
    assert counts["declined"] == 0 < counts["blocked"] + counts["dead_end"]
    assert mode == "shortlist" or counts["dead_end"] > 0


def test_a_policy_that_found_a_place_and_refused_has_declined():
    class Fussy(Policy):
        def embed(self, state, request):
            assert state.place(request, 0, [0, 0]) is None
            assert state.place(request, 0, [0, 1]) is not None
            assert state.place(request, 0, [1, 1]) is None

    assert explain(run_episode(Fussy(), line())).counts["declined"] == 3


def first_legal(observation, mask, env):
    return np.flatnonzero(mask)[:2][-1]


@pytest.mark.parametrize(
    ("policy", "file"),
    [
        (FunctionAgent(first_legal, routing="ten-paths"), short("vne-brain", 50, rate=0.05)),
        (Threshold(FunctionAgent(first_legal), np.inf), short()),
        (Overbook("bfn", 100), overbooked(200)),
        (Reconfigure("bfn"), stormy()),
    ],
)
def test_a_rule_around_a_greedy_placer_keeps_its_dead_ends(policy, file):
    counts = explain(run_episode(policy, file)).counts
    assert counts["declined"] == 0 < counts["dead_end"]


def test_a_search_that_is_cut_short_is_noted(monkeypatch):
    episode = run_episode("beam", short("vne-wx100", 150, rate=2))
    monkeypatch.setattr(SearchRunner, "settings", replace(SearchRunner.settings, bounded_visits=1))
    assert "The search was cut short on" in str(explain(episode))
    assert "cut short" not in str(explain(run_episode("bnb", line())))


@pytest.mark.parametrize("file", [stormy(count=150), overbooked(200)])
def test_the_origins_add_up_to_the_profit_that_was_lost(file):
    episode = run_episode("reconfigure", file)
    tables = {each.header[0]: each for each in sections(Review(episode))}
    origins = tables["overloaded" if episode.scenario.overbooking else "origin"]
    lost = sum(float(row[-1]) for table in (tables["kind"], origins) for row in table.rows)
    assert float(origins.rows[0][-1]) > 0
    assert lost == pytest.approx(episode.metrics["offered_value"] - episode.metrics["profit"], 1e-3)


def test_bad_input_is_refused(tmp_path):
    episode = run_episode("random", short())
    for other, message in (
        (run_episode("bnb", short(), 1), "differ in request 0"),
        (run_episode("bnb", short(count=5)), "60 and 5 arrivals"),
        (run_episode("bnb", line()), "another network"),
        (5, "against is 5"),
    ):
        with pytest.raises(InputError, match=message):
            explain(episode, other)
    record = episode.to_dict()
    record["attempts"][0]["nodes"] = [99]
    with pytest.raises(InputError, match="remove attempts"):
        explain(record)
    load_episode(record).verify()
    why = explain(episode)
    why.save(tmp_path / "a.html")
    with pytest.raises(InputError, match="already exists"):
        why.save(tmp_path / "a.html")
    with pytest.raises(InputError, match=r"\.html"):
        why.save(tmp_path / "a.json")


def test_an_old_record_of_an_agent_says_that_it_lacks_dead_ends():
    episode, _ = play_at_random(load_scenario(short(count=100)), 0)
    assert "no half-finished" in str(explain(replace(episode, attempts={})))
    assert "no half-finished" not in str(explain(episode))


def test_the_command_takes_a_record_and_one_policy(tmp_path):
    run_episode("random", short()).save(record := tmp_path / "episode.json")
    result = cli("explain", record, "-p", "bnb", "--out", tmp_path / "page.html")
    why = explain(load_episode(record), run_episode("bnb", short()))
    assert result.out == str(why)
    assert "random in the rows and bnb in the columns" in result.out
    assert (tmp_path / "page.html").read_text().startswith("<!doctype html>")
    assert "Drop --seed" in cli("explain", record, "--seed", 1).err
    assert "two policies at most" in cli("explain", record, "-p", "bnb", "-p", "bfn").err
