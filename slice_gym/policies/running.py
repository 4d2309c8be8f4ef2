"""Running a policy over an episode."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from slice_gym.core.choice import UNDECIDED, Choice
from slice_gym.core.compiler.jit import now
from slice_gym.core.simulator import Simulator
from slice_gym.errors import check_whole, located
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.audit import Audit
from slice_gym.model.episode import Episode
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, resolve_policy
from slice_gym.policies.policy import EpisodePlayer, Policy, Remark, SelfFitting
from slice_gym.policies.state import State

_REJECTION = Choice()


def run_episode(policy: PolicyLike, scenario: ScenarioLike = "abilene", seed: int = 0) -> Episode:
    """Let a policy decide every request, and check each decision with the validator.

    Args:
        policy: A name, the path of a saved agent, a `Policy`, a Stable-Baselines3 model, or a
            function as `FunctionAgent` takes it.
        scenario: Anything that `load_scenario` takes.
        seed: Fixes the requests.
    """
    policy, scenario = resolve_policy(policy), load_scenario(scenario)
    check_whole("seed", seed, 0)
    warn_of(caveats(policy, policy.name, [scenario], [seed]))
    return run_episodes(policy, scenario, [seed])[0]


def run_episodes(policy: Policy, scenario: Scenario, seeds: Sequence[int]) -> list[Episode]:
    """Return a validated episode for each seed. Give at most `batch_size(policy)` of them."""
    if not (isinstance(policy, EpisodePlayer) and policy.plays_episodes):
        return [play(policy, scenario, seed)[1] for seed in seeds]
    episodes = policy.play_episodes(scenario, seeds)
    with located(f"policy {policy.name}: "):
        for episode in episodes:
            episode.verify()
    return episodes


def batch_size(policy: Policy | None) -> int:
    """Return how many episodes a policy plays together."""
    return policy.batch_size if isinstance(policy, EpisodePlayer) and policy.plays_episodes else 1


def policies_within(policy: Policy) -> list[Policy]:
    """Return a policy, its placer, that one's placer, and so on. They may lead back to it."""
    parts = [policy]
    for part in parts:
        held = (each for each in vars(part).values() if isinstance(each, Policy))
        parts += [each for each in held if not any(each is known for known in parts)]
    return parts


def caveats(
    policy: Policy, label: str, scenarios: Sequence[Scenario], seeds: Sequence[int]
) -> Iterator[str]:
    """Say why a policy's scores may mislead, as when it learnt from the very same requests."""
    if isinstance(policy, EpisodePlayer | SelfFitting):
        shared = sorted(policy.training_seeds().intersection(seeds))
        if shared and any(scenario.is_random for scenario in scenarios):
            listed = ", ".join(map(str, shared[:5])) + (", ..." if len(shared) > 5 else "")
            yield (
                f"{label} is scored on seeds that overlap its training seeds: {listed}. Score it "
                "on other seeds, or train with a large one, such as seed=100_000: "
                "Stable-Baselines3 starts env i on the episode of seed + i."
            )
    for part, scenario in product(policies_within(policy), scenarios):
        # From the class, where an attribute of a user's policy cannot hide it.
        for sentence in type(part)._caveats(part, scenario, seeds):  # noqa: SLF001
            yield type(sentence)(f"{label} {sentence}")


def warn_of(notes: Iterable[str], stacklevel: int = 3) -> None:
    """Warn, by default the caller's caller, of each note that has a remedy."""
    for note in notes:
        if not isinstance(note, Remark):
            warnings.warn(note, stacklevel=stacklevel)


def play(policy: Policy, scenario: Scenario, seed: int) -> tuple[Simulator, Episode]:
    """Run an episode, and return its simulator too."""
    simulator = Simulator(scenario, seed)
    state, audit = State(simulator), Audit(scenario, simulator.requests)
    policy.reset()
    if isinstance(policy, SelfFitting):
        policy.fit_to(scenario)
    embeddings, seconds, named = [], 0.0, located(f"policy {policy.name}: ")
    tries, attempts = state.workspace.tries, {}
    while audit.due is not None:
        request = simulator.request
        if audit.due != (request.index, request.trigger):
            raise RuntimeError(f"the core and the audit disagree on {audit.due}: this is a bug")
        tries.clear()
        started = now()
        while scenario.evictions and simulator.episode.evictions_left:
            if (index := policy.evict(state, request)) is None:
                break
            with named:
                audit.evict(index)
            simulator.apply(Choice(None, (index,), UNDECIDED), request)
            tries.clear()
        embedding = policy.embed(state, request)
        seconds += now() - started
        if embedding is None and (attempt := tries.get(request.index)):
            attempts[simulator.episode.decisions] = attempt
        with named:
            audit.decide(embedding, None if scenario.hides_lifetimes else request)
        simulator.apply(_REJECTION if embedding is None else Choice(embedding), request)
        if request.trigger == "arrival":
            embeddings.append(embedding)
    if not simulator.is_over:
        raise RuntimeError("the core goes on after the audit has ended: this is a bug")
    extras = {"seconds": seconds, "accepted_bound": policy.accepted_bound, "status": policy.status}
    if scenario.is_live:
        extras["profit_bound"] = policy.profit_bound
    return simulator, Episode(
        scenario,
        simulator.seed,
        simulator.requests,
        tuple(embeddings),
        simulator.metrics() | extras,
        policy.name,
        policy.offline,
        tuple(decision for decision, _ in simulator.decisions()) if scenario.is_live else None,
        attempts=attempts,
    )
