"""A fork has its episode's past and present, and knows nothing of its future."""

from copy import deepcopy

import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import kstest

from examples.roll_out import RollOut
from slice_gym import (
    FunctionAgent,
    InputError,
    Policy,
    PolicyError,
    load_scenario,
    replay,
    run_episode,
)
from slice_gym.baselines import BnBStar, Planner, Reconfigure
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.outages import Outages
from slice_gym.model.requests import COLUMNS
from slice_gym.model.scenario import Scenario
from tests.support.commands import ROOT
from tests.support.instances import short, stormy
from tests.support.playing import legal_action, play, rollout

pytestmark = pytest.mark.filterwarnings("ignore:episode.. shows the true lifetimes")
WAVE = {"mean": 1, "amplitude": 0.9, "period": 40}


def changed(file, **arrivals):
    return load_scenario(file | {"arrivals": file["arrivals"] | arrivals})


SCENARIOS = [
    changed(stormy(count=40)),
    changed(stormy(count=40), lifetimes="hidden", mean_lifetime=15),
    changed(short("edge-latency", 30), lifetimes="hidden", rate=WAVE),
    changed(short("shapes-abilene", 20)),
]


def part_way(scenario, seed, steps, **options):
    env, rng = FlexSliceEnv(scenario, **options), np.random.default_rng(seed)
    env.reset(seed=seed)
    for _ in range(steps):
        action = legal_action(env.action_space, env.action_masks(), rng)
        if deepcopy(env).step(action)[2]:
            break
        env.step(action)
    return env


def with_another_future(env):
    """Return the env's requests, with all that it has not shown changed."""
    simulator, now, episode = env.stepper.simulator, env.state.time, env.episode()
    true, other = simulator.requests, env.scenario.requests(12345)
    known = len(episode.embeddings) + (env.request.trigger == "arrival")
    columns = {
        name: np.concatenate([getattr(true, name)[:known], getattr(other, name)[known:]])
        for name in COLUMNS
    }
    columns["arrival"][known:] += now
    if env.scenario.hides_lifetimes:
        was_refused = [each is None for each in episode.embeddings] + [True]
        is_unseen = (true.arrival + true.lifetime > now)[:known] | np.array(was_refused[:known])
        columns["lifetime"][:known] += 7 * is_unseen
    start, end, element = vars(true.outages).values()
    outages = Outages.of(start + 3 * (start > now), end + 5 * (end > now), element)
    return true.with_columns(columns, outages=outages)


@given(st.sampled_from(SCENARIOS), st.integers(0, 1000), st.integers(0, 100), st.booleans())
def test_a_fork_has_the_same_present_and_plays_a_valid_episode(scenario, seed, steps, is_graph):
    options = {"evict": True, "observation": "graph" if is_graph else "flat"}
    env = part_way(scenario, seed, steps, **options)
    untouched, fork = deepcopy(env), env.fork(1)
    assert data_equivalence(fork.observe(), env.observe(), exact=True)
    assert (fork.state.running, fork.request) == (env.state.running, env.request)
    before = env.episode().decisions
    metrics = rollout(fork)[-1][4]["metrics"]
    episode = fork.episode()
    assert episode.decisions[: len(before)] == before
    assert episode.verify()["profit"] == pytest.approx(metrics["profit"])
    assert sum(outcome.revenue for outcome in replay(episode)) == pytest.approx(metrics["revenue"])
    assert data_equivalence(rollout(env), rollout(untouched), exact=True)


@given(st.sampled_from(SCENARIOS), st.integers(0, 1000), st.integers(0, 100))
def test_the_unseen_future_changes_nothing_in_a_fork(scenario, seed, steps):
    env = part_way(scenario, seed, steps, evict=True, reward="revenue")
    requests = with_another_future(env)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Scenario, "requests", lambda *_: requests)
        other = FlexSliceEnv(scenario, evict=True, reward="revenue")
        other.reset(seed=seed + 1)
    rng = np.random.default_rng(seed)
    for _ in range(steps):
        if data_equivalence(other.observe(), env.observe(), exact=True) and (
            other.episode().decisions == env.episode().decisions
        ):
            break
        other.step(legal_action(other.action_space, other.action_masks(), rng))
    forks = env.fork(3), other.fork(3)
    assert data_equivalence(*map(rollout, forks), exact=True)
    assert forks[0].episode().to_dict() == forks[1].episode().to_dict()


def test_what_is_drawn_anew_has_the_right_distribution():
    env = part_way(SCENARIOS[1], 4, 90)
    while env.state.nodes_up.all() or len(env.state.running) < 2 or env.request.previous:
        env.step(legal_action(env.action_space, env.action_masks(), np.random.default_rng(0)))
    now, oldest, waiting = env.state.time, env.state.running[0].request, env.request
    node = int(env.state.nodes_up.argmin())
    draws = [env.fork(seed).stepper.simulator.requests for seed in range(400)]
    samples = {
        "running": [oldest.arrival + each.lifetime[oldest.index] - now for each in draws],
        "waiting": [each.lifetime[waiting.index] for each in draws],
        "gap": [each.arrival[waiting.index + 1] - now for each in draws],
        "repair": [
            each.outages.end[(each.outages.element == node) & (each.outages.end > now)][0] - now
            for each in draws
        ],
    }
    means = [oldest.lifetime, waiting.lifetime, 1 / env.scenario.arrivals.rate, 5]
    for (name, sample), mean in zip(samples.items(), means, strict=True):
        assert kstest(sample, "expon", (0, mean)).pvalue > 0.005, name


def test_later_arrivals_follow_the_time_of_day():
    env = part_way(SCENARIOS[2], 0, 30)
    profile, now = env.scenario.arrivals.profile, env.state.time
    draws = (env.fork(seed).stepper.simulator.requests for seed in range(400))
    times = [each.arrival[env.request.index + 1] for each in draws]
    grid = np.linspace(now, max(times), 20_000)
    rates = np.take(profile.rates, np.searchsorted(profile.times, grid % 40, "right") - 1)
    expected = np.interp(times, grid, np.cumsum(rates) * (grid[1] - grid[0]))
    assert kstest(expected, "expon").pvalue > 0.005


def test_a_fork_with_its_episodes_seed_does_not_repeat_that_episode():
    env = part_way(load_scenario(short()), 0, 0)
    drawn, true = (each.stepper.simulator.requests for each in (env.fork(0), env))
    assert not np.isin(drawn.lifetime[1:], true.lifetime).any()


def test_a_forks_draws_follow_its_seed_and_its_scenarios_stream():
    def draws(stream, seed):
        scenario = {"base": "dynamic-abilene", "arrivals": {"lifetimes": "hidden"}}
        fork = part_way(load_scenario(scenario | {"stream": stream}), 0, 0).fork(seed)
        requests = fork.stepper.simulator.requests
        return np.array([fork.np_random.random(), *requests.lifetime[:9]])

    assert np.array_equal(draws(7, 1), draws(7, 1))
    assert not np.isclose(draws(7, 1), [draws(8, 1), draws(7, 2)]).any()


def test_fixed_requests_stay_and_a_listed_future_is_refused():
    env = part_way(load_scenario("abilene"), 0, 9)
    assert data_equivalence(rollout(env.fork(5)), rollout(env), exact=True)
    record = run_episode("bfn", short()).to_dict()
    table = short() | {"failures": {"table": [{"start": 9, "node": 0}]}}
    for scenario, complaint in ((record, "trace or a record"), (table, "table of outages")):
        with pytest.raises(InputError, match=complaint):
            part_way(scenario, 0, 0).fork(0)
    with pytest.raises(PolicyError, match="cannot play a fork"):
        Planner().as_policy(part_way(short(), 0, 0).fork(0)).predict()


def test_a_policy_forks_the_state_that_its_evictions_leave():
    class Forking(Policy):
        placer, evictions = Reconfigure(), 0

        def evict(self, state, request):
            return self.placer.evict(state, request)

        def embed(self, state, request):
            if state.running and state.workspace.simulator.episode.evictions_left:
                freed = state.without(state.running[0].request.index)
                assert freed.fork(0).state.running == freed.running
            fork = state.fork(0, action_mode="admission")
            assert (fork.request, fork.state.running) == (request, state.running)
            assert fork.state.link_residuals == state.link_residuals
            self.evictions += len(fork.stepper.simulator.evicted)
            with pytest.raises(InputError, match="no episode to fork"):
                state.empty.fork(0)
            return self.placer.embed(state, request)

    policy = Forking()
    episode = run_episode(policy, stormy(count=50))
    assert episode.decisions == run_episode("reconfigure", stormy(count=50)).decisions
    assert policy.evictions == sum(len(each.evicted) for each in episode.decisions) > 0


def test_the_roll_out_example_is_short_and_refuses_what_would_block_others():
    assert len((ROOT / "examples/roll_out.py").read_text().splitlines()) < 40
    episode = run_episode(RollOut(futures=2, horizon=8), stormy("dynamic-abilene", 40))
    refused = [each for each in replay(episode) if not each.accepted]
    assert episode.metrics["accepted"] > 10
    assert any(BnBStar().embed(each.before, each.request) for each in refused)


def test_a_shortlists_placer_may_fork_at_any_request_and_under_any_caller():
    class Looking(BnBStar):
        def embed(self, state, request):
            if request.trigger == "arrival":
                assert state.fork(0).step(0)[4]["decided"]
            return super().embed(state, request)

    agent = FunctionAgent(lambda _, mask, env: int(mask[1]), "shortlist", placer=[Looking()])
    scenario = short("live-cost266", 200)  # its log fills up on the way
    assert run_episode(agent, scenario).decisions == run_episode("bnb", scenario).decisions
    env = FlexSliceEnv(short(count=10))
    play(agent, env)
    assert env.episode().decisions == run_episode("bnb", short(count=10)).decisions


def test_a_fork_has_its_own_reward_and_its_own_lists():
    class Paying:
        def __init__(self, amount):
            self.amount = amount

        def __call__(self, outcome):
            return self.amount

        def __repr__(self):
            return "the same for all"

    env = part_way(load_scenario(short()), 0, 0)
    assert [env.state.fork(0, reward=Paying(each)).step(0)[1] for each in (0, 5)] == [0, 5]
    env.notes = [1]
    env.fork(0).notes.append(2)
    assert env.notes == [1]


def test_a_fork_copies_nested_lists_and_shares_the_objects_in_them(tmp_path):
    class Counting:
        def __init__(self):
            self.seen = []

        def __call__(self, outcome):
            self.seen.append(outcome.request.index)
            return 0

    env = FlexSliceEnv(short(), reward=Counting())
    env.reset(seed=0)
    with (tmp_path / "log").open("w") as file:
        env.seen, env.tree = env.reward_function.seen, {"log": file, "children": []}
        env.tree["children"].append(env.fork(0))
        fork = env.fork(1)
    fork.step(0)
    assert (fork.seen, env.seen) == ([0], [])
    assert fork.tree == env.tree
    assert fork.tree["children"] is not env.tree["children"]
