"""`slice-gym compile`."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from time import perf_counter
from typing import Any

import gymnasium as gym
import numpy as np

from slice_gym.cli.output import say
from slice_gym.core.compiler.cache import prune
from slice_gym.core.compiler.jit import CACHES, is_cached
from slice_gym.env.adapters.function_agent import FunctionAgent
from slice_gym.env.single import FlexSliceEnv
from slice_gym.errors import InputError
from slice_gym.formats.scenarios import load_scenario
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import POLICIES, load
from slice_gym.policies.running import run_episode


def compile_kernels() -> None:
    """Compile everything now. That suits an image or a cluster. It also removes stale files."""
    for part, work in kernel_parts():
        started = perf_counter()
        work()
        say(f"{part}: {perf_counter() - started:.1f} s")
    if not is_cached():
        raise InputError("no cache folder is writable, so nothing was kept. Set NUMBA_CACHE_DIR.")
    folder = os.path.commonpath([cache.cache_path for cache in CACHES])
    say(f"The kernels are under {folder}. Stale files removed: {prune(CACHES)}.")


def kernel_parts() -> Iterator[tuple[str, Callable[[], object]]]:
    """Yield small pieces of work that between them call every kernel."""
    arrivals = {"count": 40, "mean_lifetime": 30}
    scenario = load_scenario({"base": "dynamic-abilene", "arrivals": arrivals})
    yield "the environment", partial(_step_env, scenario)
    yield "batches", partial(_step_batch, scenario)
    yield "the shortlist", partial(_step_shortlist, scenario)
    yield "agents", partial(_ask_agents, scenario)
    yield "baselines", partial(_run_baselines, scenario)
    yield "long chains", partial(run_episode, "bnb", _long_chain())
    yield "bounds", partial(load("baselines.programs.upper_bound", "episode_bound"), scenario, 0)
    yield "fitted prices", partial(_play_prices, scenario)


def _step_env(scenario: Scenario) -> None:
    env = FlexSliceEnv(scenario, lookahead=True)
    env.reset(seed=0)
    env.step(1)
    env.propose_routes(next(filter(None, run_episode("bfn", scenario).embeddings)))
    state, request = env.state.empty, scenario.requests(0)[0]
    state.place(request, 0, range(len(request.vnfs)))
    run_episode(FunctionAgent(lambda _, mask, env: mask.nonzero()[0][-1], routing="ten-paths"))
    state.route(0, 1, 0), state.route(0, 1, 0, max_delay=1)


def _step_batch(scenario: Scenario) -> None:
    envs: Any = gym.make_vec("FlexSlice-v0", 2, scenario=scenario, lookahead=True)
    envs.reset(seed=0)
    envs.step([0, 0])
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=scenario, observation="graph")
    envs.reset(seed=0)
    envs.step([0, 0])
    envs = gym.make_vec("FlexSlice-v0", 1, scenario=scenario, action_mode="admission")
    envs.reset(seed=0)
    envs.step([1])


def _step_shortlist(scenario: Scenario) -> None:
    hidden = {"base": scenario, "arrivals": {"lifetimes": "hidden"}}
    env = FlexSliceEnv(hidden, action_mode="shortlist", observation="flat", commitments=True)
    env.reset(seed=0)
    env.fork(0).step(1)
    FlexSliceEnv({"base": "overbooking-cost266", "arrivals": {"count": 5}}).reset(seed=0)


def _ask_agents(scenario: Scenario) -> None:
    """Ask for single decisions, as of a placer or a teacher. The placer here finds nothing."""
    state = FlexSliceEnv(scenario).state
    for mode, placer in (("vnf", None), ("admission", "threshold:threshold=0")):
        agent = FunctionAgent(lambda _, mask, env: np.flatnonzero(mask)[-1], mode, placer=placer)
        agent.embed(state, scenario.requests(0)[0])
        agent.embed(state.empty, scenario.requests(0)[0])


def _run_baselines(scenario: Scenario) -> None:
    quick = {"planner": ":moves=300", "ilp": ":time_limit=0.5", "threshold": ":threshold=1000"}
    for name in (name for name in POLICIES if not POLICIES[name].module.startswith("agents")):
        run_episode(name + quick.get(name, ""), scenario)
    run_episode("reconfigure", {"base": "live-cost266", "arrivals": {"count": 200}})


def _long_chain() -> Scenario:
    """Return a request that is hard enough for BnB* to turn to its tighter bound."""
    vnfs = {f"V{position}": {"cpu": 1, "position": position} for position in range(1, 11)}
    slices = {"video": None, "chain": {"vnfs": vnfs, "ingress_bandwidth": 1}}
    return load_scenario({"base": "cost266", "slices": slices, "arrivals": {"count": 1}})


def _play_prices(scenario: Scenario) -> None:
    from slice_gym.agents.prices.policy import FittedPrices
    from slice_gym.agents.prices.scoring import Scorer
    from slice_gym.agents.prices.weights import STARTING_WEIGHTS, as_vector

    run_episode(FittedPrices(), scenario)
    Scorer(scenario, threads=1).score([(as_vector(STARTING_WEIGHTS), 0)])
