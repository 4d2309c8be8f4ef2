"""Prices, demands that follow the traffic, and other shapes of lifetime."""

from dataclasses import replace

import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from slice_gym import ScenarioError, load_episode, load_scenario, run_episode
from slice_gym.baselines import BnBStar, Planner, upper_bound
from slice_gym.baselines.threshold import fitted_threshold
from slice_gym.core.commitments import HORIZONS, expected_stay, yardstick_of
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.arrivals import lifetime_shapes
from slice_gym.model.lifetimes import LifetimeShape
from slice_gym.model.scenario import Scenario
from tests.support.instances import line, scenarios, short, stormy
from tests.support.playing import legal_action, rollout

SHAPES = {
    "lognormal": ({"sigma": 1}, stats.lognorm(1, scale=np.exp(-0.5))),
    "pareto": ({"shape": 2.5}, stats.pareto(2.5, scale=0.6)),
    "exponential": ({}, stats.expon()),
}


def priced(source, price=0.5):
    scenario = load_scenario(source)
    return replace(
        scenario, slices=tuple(replace(k, price=price, value=1) for k in scenario.slices)
    )


def shaped(name, count=60, **arrivals):
    parameters = SHAPES[name][0] if name in SHAPES else {}
    return load_scenario(
        short(count=count, lifetime={"distribution": name} | parameters, **arrivals)
    )


@given(
    st.one_of(scenarios(), st.sampled_from([short("vne-brain"), short("shapes-abilene"), short()]))
)
def test_a_priced_request_is_worth_its_price_times_its_revenue(source):
    for request in priced(source).requests(0):
        assert request.value == pytest.approx(0.5 * request.revenue, rel=1e-12, abs=1e-6)


def test_a_price_makes_a_scenario_live_and_the_oracles_follow_it():
    scenario = priced(short(count=40), 1e6)
    bnb, planned = (run_episode(policy, scenario).metrics for policy in ("bnb", Planner(500)))
    assert bnb["profit"] == pytest.approx(1e6 * bnb["revenue"])
    assert bnb["profit"] < planned["profit"] <= upper_bound(scenario)
    assert run_episode("threshold", scenario).metrics["profit"] == bnb["profit"]
    episode = run_episode("bfn", load_scenario(scenario, "k2"))
    assert load_episode(episode.to_dict()).verify()["profit"] == pytest.approx(
        episode.metrics["profit"]
    )


def test_a_price_takes_the_place_of_a_value():
    file = {"base": "tenants-fat-tree-6", "slices": {"video-gold": {"price": "2/min"}}}
    assert load_scenario(file).slices[0].price == pytest.approx(2 / 60)
    with pytest.raises(ScenarioError, match="both value and price"):
        load_scenario(line(value=2, price=1))


@pytest.mark.parametrize(
    "options",
    [{"evict": True}, {"observation": "graph", "lookahead": True}, {"action_mode": "shortlist"}],
)
def test_no_value_gives_a_hidden_lifetime_away(options, monkeypatch):
    file = stormy(count=30)
    scenario = priced(file | {"arrivals": file["arrivals"] | {"lifetimes": "hidden"}})
    envs, true = [FlexSliceEnv(scenario, **options) for _ in range(2)], scenario.requests(0)
    steps, rng = [], np.random.default_rng(0)
    for env, factors in zip(envs, (1, rng.uniform(1, 9, 30)), strict=True):
        lifetime = (1_000 + true.lifetime) * factors
        requests = replace(true, lifetime=lifetime, value=true.valued_at(lifetime))
        monkeypatch.setattr(Scenario, "requests", lambda *_, requests=requests: requests)
        steps.append(env.reset(seed=0))
    returns = np.zeros(2)
    while envs[0].request:
        assert data_equivalence(steps[0][0], steps[1][0], exact=True)
        assert len({(env.request, env.state.running) for env in envs}) == 1
        assert envs[0].request.value == pytest.approx(0.5 * envs[0].request.revenue)
        action = legal_action(envs[0].action_space, envs[0].action_masks(), rng)
        steps = [env.step(action) for env in envs]
        returns += [step[1] for step in steps]
    assert returns[0] != returns[1]


def test_a_fork_values_its_own_lifetimes():
    env = FlexSliceEnv(priced(shaped("lognormal", lifetimes="hidden")), action_mode="shortlist")
    env.reset(seed=0)
    for _ in range(20):
        env.step(int(env.action_masks()[1]))
    fork = env.fork(0)
    metrics = rollout(fork)[-1][4]["metrics"]
    assert fork.episode().verify()["profit"] == pytest.approx(0.5 * metrics["revenue"])


@pytest.mark.parametrize("name", SHAPES)
def test_lifetimes_have_their_shape_and_change_no_other_draw(name):
    requests, plain = shaped(name, 3_000).requests(0), load_scenario(short(count=3_000)).requests(0)
    assert stats.kstest(requests.lifetime / 18, SHAPES[name][1].cdf).pvalue > 0.01
    assert np.array_equal(requests.scale, plain.scale)


def test_a_slices_own_shape_outranks_that_of_the_arrivals():
    file = short(lifetime={"distribution": "pareto", "shape": 2})
    file["slices"] = file["slices"] | {
        "iot": {"preset": "iot", "lifetime": {"distribution": "fixed"}}
    }
    assert all((r.lifetime == 18) == (r.slice == "iot") for r in load_scenario(file).requests(0))


@pytest.mark.parametrize("name", SHAPES)
def test_forks_and_commitments_know_what_is_left_of_a_hidden_lifetime(name):
    scenario = shaped(name, 100, lifetimes="hidden")
    env = FlexSliceEnv(scenario, action_mode="shortlist", observation="dict", commitments=True)
    env.reset(seed=0)
    for _ in range(50):
        env.step(int(env.action_masks()[1]))
    state, alive, oldest = env.state, SHAPES[name][1].sf, env.state.running[0].request
    age = (state.time - oldest.arrival) / 18
    lifetimes = [env.fork(i).stepper.simulator.requests.lifetime[oldest.index] for i in range(300)]
    assert age > 0.7
    assert stats.kstest(np.divide(lifetimes, 18), lambda t: 1 - alive(t) / alive(age)).pvalue > 0.01
    held = 0
    for request, embedding in state.running:
        since = (state.time - request.arrival) / 18
        held += (
            state.usage(request, embedding)[1][:, None]
            * alive(since + np.array(HORIZONS))
            / alive(since)
        )
    assert np.allclose(env.observe()["link_commitments"], held / 25, atol=1e-6)
    stay = integrate.quad(alive, age, age + 50 / 18)[0] / alive(age)
    episode = env.stepper.simulator.episode
    assert expected_stay(episode, yardstick_of(scenario), oldest.index) == pytest.approx(
        stay, rel=1e-5
    )


def growing(ingress=8, **changes):
    vnfs = {
        "FW": {"cpu": {"per_gbps": "125 m"}, "position": 1},
        "DPI": {"cpu": {"base": 0.5, "per_gbps": 0.25}},
        "ZIP": {"cpu": 0.1, "traffic_ratio": 0.5},
    }
    file = line(20, vnfs=vnfs, ingress_bandwidth=ingress, **changes)
    return file | {"network": file["network"] | {"node": {"cpu": 40}, "link": {"bandwidth": 99}}}


@pytest.mark.parametrize("ingress", [8, [2, 8]])
def test_a_demand_follows_the_traffic_into_its_vnf_in_each_order(ingress):
    episode = run_episode("bnb", growing(ingress))
    for request in episode.requests:
        gbps = request.configurations[0].bandwidth[0]
        demands = [np.ravel(option.demands) for option in request.configurations]
        assert np.allclose(
            demands, [[gbps / 8, 0.5 + gbps / 4, 0.1], [gbps / 8, 0.5 + gbps / 8, 0.1]]
        )
    assert load_episode(episode.to_dict()).verify()["accepted"] > 5


@pytest.mark.parametrize(
    ("file", "complaint"),
    [
        (short(lifetime=60), "Give the mean as mean_lifetime"),
        (short(lifetime={"distribution": "lognormal"}), "takes sigma"),
        (short(lifetime={"distribution": "fixed", "sigma": 1}), "no parameter"),
        (short(lifetime={"distribution": "pareto", "shape": 1}), "above 1"),
        (short(lifetime={"distribution": "gauss"}), "Choose from"),
        (line(lifetime={"distribution": "fixed"}), "Add a mean_lifetime"),
        (line(vnfs={"A": {"cpu": {"base": 1}}}), "per_gbps is missing"),
        (line(vnfs={"A": {"cpu": 1, "per_gbps": 1}}), "under a resource"),
        (
            line(vnfs={"A": {"cpu": {"base": [1, 2], "per_gbps": 1}}}, ingress_bandwidth=[1, 3]),
            "several ranges",
        ),
    ],
)
def test_bad_keys_are_refused(file, complaint):
    with pytest.raises(ScenarioError, match=complaint):
        load_scenario(file)


def test_a_record_keeps_the_shape_of_hidden_lifetimes():
    file = short(lifetimes="hidden", lifetime={"distribution": "pareto", "shape": 2})
    loaded = load_scenario(run_episode("bfn", file).to_dict())
    assert set(lifetime_shapes(loaded.arrivals, loaded.slices)) == {LifetimeShape("pareto", 2)}


def test_threshold_can_refuse_a_cheap_class_that_is_most_of_the_requests():
    kinds = {"cheap": {"weight": 3, "price": 1}, "dear": {"weight": 1, "price": 10}}
    file = short(count=200, mean_lifetime=60)
    file["slices"] = {name: {"preset": "video"} | keys for name, keys in kinds.items()}
    assert fitted_threshold(load_scenario(file), BnBStar()) == 0.1


def test_threshold_still_refuses_long_slices_where_only_some_have_a_price():
    kinds = {"plain": {"weight": 9}, "priced": {"weight": 1, "price": 0.003}}
    file = short(count=200, mean_lifetime=60)
    file["slices"] = {name: {"preset": "video"} | keys for name, keys in kinds.items()}
    scenario = load_scenario(file)
    threshold = fitted_threshold(scenario, BnBStar())
    assert np.mean([each.revenue / each.value <= threshold for each in scenario.requests(0)]) < 0.8
