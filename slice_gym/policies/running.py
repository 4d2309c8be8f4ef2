"""Running a policy over an episode."""

from time import perf_counter

from slice_gym.core.jit import loading_seconds
from slice_gym.core.simulator import Simulator
from slice_gym.errors import located
from slice_gym.model.episode import Episode
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator
from slice_gym.policies.lookup import PolicyLike, resolve_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.scenarios import ScenarioLike, load_scenario


def run_episode(policy: PolicyLike, scenario: ScenarioLike = "abilene", seed: int = 0) -> Episode:
    """Let a policy decide every request, and check each decision with the validator."""
    return play(resolve_policy(policy), load_scenario(scenario), seed)[1]


def play(policy: Policy, scenario: Scenario, seed: int) -> tuple[Simulator, Episode]:
    """Run an episode, and return its simulator too."""
    simulator = Simulator(scenario, seed)
    state, validator = State(simulator), Validator(scenario.network)
    policy.reset()
    decisions, seconds = [], 0.0
    for request in simulator.requests:
        started = perf_counter() - loading_seconds()
        embedding = policy.embed(state, request)
        seconds += perf_counter() - loading_seconds() - started
        if embedding is not None:
            with located(f"policy {policy.name}: "):
                validator.admit(request, embedding)
        simulator.commit(request, embedding)
        decisions.append(embedding)
    extras = {"seconds": seconds, "accepted_bound": policy.accepted_bound, "status": policy.status}
    metrics = simulator.metrics() | extras
    return simulator, Episode(
        scenario,
        simulator.seed,
        simulator.requests,
        tuple(decisions),
        metrics,
        policy.name,
        policy.offline,
    )
