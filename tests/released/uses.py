"""Digests of whole uses of a release: graph observations, live episodes, agents and the benchmark.

`USES` has a function for each, by name. digests.py pins what they return.
"""

import hashlib
import warnings
from functools import partial

import gymnasium as gym
import numpy as np

from slice_gym import (
    FunctionAgent,
    Policy,
    collect_demonstrations,
    load_scenario,
    problems,
    replay,
    run_episode,
)
from slice_gym.baselines import make_policy
from slice_gym.benchmarking.tracks import TRACKS
from tests.support.instances import live_record, short, stormy
from tests.support.playing import legal_action

MODES = ("vnf", "slice", "admission")


def digest_of(value, digest=None):
    """Digest arrays, numbers and text, however they are nested."""
    digest = digest or hashlib.sha256()
    if isinstance(value, dict):
        digest_of(sorted(value.items()), digest)
    elif isinstance(value, list | tuple) or getattr(value, "dtype", None) == np.dtype(object):
        for part in value:
            digest_of(part, digest)
    else:
        is_array = isinstance(value, np.ndarray | np.generic)
        digest.update(value.tobytes() if is_array else repr(value).encode())
    return digest.hexdigest()[:16]


def random_steps(scenario, **options):
    """Two episodes under seeded actions, of which a few are masked."""
    env, rng, steps = gym.make("FlexSlice-v0", scenario=scenario, **options), _rng(), []
    for seed in (3, None):
        steps.append(env.reset(seed=seed))
        while env.unwrapped.request is not None:
            mask = env.unwrapped.action_masks() | (rng.random() < 0.03)
            steps.append(env.step(legal_action(env.action_space, mask, rng)))
        steps.append(env.unwrapped.episode().decisions)
    return steps


def batch_steps(scenario, **options):
    envs, rng = gym.make_vec("FlexSlice-v0", 3, scenario=scenario, **options), _rng()
    steps = [envs.reset(seed=3)]
    for _ in range(250):
        actions = [legal_action(envs.single_action_space, m, rng) for m in envs.action_masks()]
        steps.append(envs.step(np.array(actions)))
    return steps


def policy_steps(policy, scenario, **options):
    """A policy plays through the env, and now and then another action is taken in its place."""
    env, rng = gym.make("FlexSlice-v0", scenario=scenario, **options), _rng()
    actor, steps = policy().as_policy(env), [env.reset(seed=3)]
    while env.unwrapped.request is not None:
        action = actor.predict(steps[-1][0])[0]
        steps.append((action, env.unwrapped.action_masks()))
        steps.append(env.step(action * (rng.random() > 0.05)))
    return steps, env.unwrapped.episode().decisions


def demonstrations(policy, scenario, **options):
    with warnings.catch_warnings(action="ignore"):  # of routes and evictions that no action makes
        shown = collect_demonstrations(policy, scenario, [3], **options)
    return (*shown, shown.rewards)


def outcomes(scenario):
    """All that a reward function sees of a live episode."""
    seen = []
    for each in replay(run_episode("reconfigure", scenario, 3)):
        seen += [each.request, each.embedding, each.evicted, each.profit, each.revenue, each.cost]
        for state in (each.before, each.after):
            seen += [state.time, state.node_residuals, state.link_free, state.running]
    return seen


def by_observation(observation, mask, env):
    """Act on a digest of the observation, so that any change in it shows."""
    rng = np.random.default_rng(int(digest_of((observation, mask)), 16))
    return legal_action(env.action_space, mask, rng)


class AsksWhatIf(Policy):
    """Plays `reconfigure`, and keeps what another policy would do in states derived from each."""

    def __init__(self, asked):
        self.asked, self.player, self.answers = asked, make_policy("reconfigure"), []

    def evict(self, state, request):
        return self.player.evict(state, request)

    def embed(self, state, request):
        questions = [(state, request), (state.empty, request), (state, request.only(0))]
        for running, embedding in state.running[:1]:
            freed = state.without(running.index)
            questions += [(freed, request), (freed, running)]
            questions.append((freed, running.pinned({0: running.previous_nodes[0]})))
            questions.append((freed.after(running, embedding), request))
        for question in questions:
            self.answers += [self.asked.evict(*question), self.asked.embed(*question)]
        return self.player.embed(state, request)


def what_if(asked, scenario):
    policy = AsksWhatIf(asked())
    return run_episode(policy, scenario, 3).decisions, policy.answers


def benchmark_problems(split):
    listed = problems("all", split, 12 if split == "train" else None)
    requests = [each.requests(1) for each in listed]
    columns = [(own.arrival, own.lifetime, own.kind, own.outages.start) for own in requests]
    return [(each.name, each.fingerprint) for each in listed], columns


def on_a_problem(policy, track, count):
    record = run_episode("beam", problems(track, "validation", 1)[0], 0).to_dict()
    return run_episode(policy, record | {"requests": record["requests"][:count]}, 0).decisions


def generated_live_steps(**options):
    return [random_steps(load_scenario(live_record(seed)), **options) for seed in range(12)]


def _rng():
    return np.random.default_rng(0)


def _uses():
    live = stormy(count=60)
    mixed = [short("edge-latency", 15), short("shapes-abilene", 15), stormy(count=20)]
    reconfigure = partial(make_policy, "reconfigure")
    for mode in MODES:
        own = {"action_mode": mode}
        graph, evict = own | {"observation": "graph"}, own | {"evict": True}
        for each in (*mixed, short("vne-brain", 6), short("fat-tree-2", 15)):
            yield f"graph {mode} {each['name']}", partial(random_steps, each, **graph)
        rich = graph | {"lookahead": True, "evict": True}
        yield f"graph {mode} list", partial(random_steps, mixed, **rich)
        yield f"graph {mode} batch", partial(batch_steps, mixed, **rich)
        yield f"live {mode} generated", partial(generated_live_steps, **evict)
        yield f"live {mode} batch", partial(batch_steps, stormy(count=20), **evict, info="fixed")
        for name, options in {
            "plain": own,
            "evict": evict,
            "ten paths": evict | {"routing": "ten-paths", "lookahead": True},
        }.items():
            agent = partial(FunctionAgent, by_observation, **options)
            yield f"live {mode} {name}", partial(random_steps, live, **options)
            yield f"policy {mode} {name}", partial(policy_steps, reconfigure, live, **options)
            yield f"agent {mode} {name}", partial(policy_steps, agent, live, **options)
            yield f"teacher {mode} {name}", partial(demonstrations, "prices", live, **options)
            yield f"what if {mode} {name}", partial(what_if, agent, stormy(count=30))
    placing = {"action_mode": "admission", "placer": "reconfigure"}
    for routing in ("router", "ten-paths"):
        yield f"placer {routing}", partial(random_steps, live, **placing, routing=routing)
        yield f"placer {routing} batch", partial(batch_steps, live, **placing, routing=routing)
    yield "what if prices", partial(what_if, partial(make_policy, "prices"), live)
    yield "outcomes", partial(outcomes, live)
    for split in ("train", "validation", "test"):
        yield f"problems {split}", partial(benchmark_problems, split)
    for track in TRACKS:
        yield f"prices {track}", partial(on_a_problem, "prices", track, 300)
        yield f"gnn {track}", partial(on_a_problem, "gnn", track, 25)


USES = dict(_uses())
