"""Digests of what a release observes and decides.

`python -m tests.released.digests` adds what `digests.json` lacks, and changes nothing that it has.
"""

import hashlib
import json
from importlib import metadata
from pathlib import Path

import gymnasium as gym
import numpy as np

from slice_gym import load_scenario, run_episode
from slice_gym.baselines import make_policy
from slice_gym.evaluation.fingerprints import policy_fingerprint
from slice_gym.model.decision import PROFIT_METRICS
from slice_gym.policies.lookup import POLICIES
from tests.released.uses import MODES, USES, digest_of
from tests.support.commands import cli
from tests.support.instances import short
from tests.support.playing import legal_action

PATH = Path(__file__).with_name("digests.json")
REWARDS = {"flexible": "objective", "k2": "revenue"}
# Slow policies play a record of the first requests alone.
REQUESTS = {"ilp-online": 30, "ilp": 4, "planner": 150, "ppo": 75, "gnn": 40}
REQUESTS |= dict.fromkeys(
    (
        "beam",
        "grc",
        "nrm",
        "rw",
        "pl",
        "threshold",
        "reconfigure",
        "prices",
        "overbook",
        "forecast",
        "ppo-shortlist",
    ),
    150,
)
OPTIONS = {"threshold": {"threshold": 900}, "planner": {"moves": 600}, "ilp": {"gap": 0.05}}
OPTIONS["overbook"] = {"ratio": 1.2}


# On graphs, these play fewer requests or none: exact BnB* is out of reach, and ppo needs storage.
GRAPH_REQUESTS, NOT_ON_GRAPHS = 40, ("bnb", "bnb-3", "ilp", "ilp-online", "ppo", "threshold")
LIVE_REQUESTS = 150


def shortened(scenario):
    if load_scenario(scenario).is_live:
        return short(scenario, LIVE_REQUESTS)
    return short(scenario, GRAPH_REQUESTS) if scenario.startswith("vne") else scenario


def env_digest(scenario, mode, order):
    """Digest two episodes' observations, masks, rewards and infos under seeded actions."""
    scenario = shortened(scenario)
    env = gym.make(
        "FlexSlice-v0", scenario=scenario, action_mode=mode, order=order, reward=REWARDS[order]
    )
    digest, rng = hashlib.sha256(), np.random.default_rng(0)
    for seed in (3, None):
        observation, info = env.reset(seed=seed)
        digest.update(observation.tobytes())
        while "metrics" not in info:
            is_legal = rng.random() < 0.98
            mask = info["action_mask"] if is_legal else np.ones_like(info["action_mask"])
            observation, reward, _, _, info = env.step(legal_action(env.action_space, mask, rng))
            digest.update(observation.tobytes() + info["action_mask"].tobytes())
            digest.update(repr((reward, info["decided"], info.get("reason"))).encode())
        digest.update(repr([info["metrics"][name] for name in _METRICS]).encode())
    return digest.hexdigest()[:16]


_METRICS = (
    *("requests", "accepted", "acceptance", "hops", "objective", "revenue", "cost"),
    *("node_utilisation", "link_utilisation", "configurations", "rejections"),
)


def decision_digest(policy, scenario):
    """Digest every embedding of one episode."""
    scenario = load_scenario(shortened(scenario))
    if policy in REQUESTS:
        record = run_episode("bfn", scenario, 3).to_dict()
        scenario = record | {"requests": record["requests"][: REQUESTS[policy]]}
    return embeddings_digest(
        run_episode(make_policy(policy, **OPTIONS.get(policy, {})), scenario, 3)
    )


def embeddings_digest(episode):
    decisions = [
        (e := d.embedding) and (e.configuration, e.nodes, e.routes) for d in episode.decisions
    ]
    return hashlib.sha256(repr(decisions).encode()).hexdigest()[:16]


# Options of the env, and of policies, that are pinned on a few scenarios each.
VARIED = ("dynamic-abilene", "edge-latency", "shapes-abilene", "vne-wx100", "fat-tree-2")
ENV_OPTIONS = {
    "lookahead": {"lookahead": True},
    "dict": {"observation": "dict", "action_mode": "slice"},
    "own reward": {"reward": lambda outcome: outcome.after.link_free.sum() - outcome.cost},
}
BATCHES = {
    "next step": {"lookahead": True},
    "same step": {"autoreset_mode": "SameStep", "observation": "dict", "reward": "revenue"},
    "python": {"action_mode": "admission", "placer": "bfn"},
}
VARIANTS = {
    "threshold": "dynamic-abilene",
    "threshold:placer=bfn": "edge-latency",
    "priced:admission=false": "dynamic-abilene",
    "priced:placer=bfn": "dynamic-abilene",
    "bfn:ties=first": "shapes-abilene",
    "beam:routing=ten-paths": "vne-wx100",
    "grc:routing=ten-paths": "vne-wx100",
}


def _absorb(digest, value):
    if isinstance(value, dict):
        # The pins are older than the metrics of profit.
        for key in sorted(key for key in value if key.lstrip("_") not in PROFIT_METRICS):
            digest.update(key.encode())
            _absorb(digest, value[key])
    elif isinstance(value, tuple) or getattr(value, "dtype", None) == np.dtype(object):
        for part in value:
            _absorb(digest, part)
    else:
        digest.update(np.asarray(value).tobytes() if value is not None else b"")


def _hidden(name, count):
    return short(name, count, **({"lifetimes": "hidden"} if name == "dynamic-abilene" else {}))


def option_digest(scenario, option):
    """Digest all that one episode's steps return."""
    env = gym.make("FlexSlice-v0", scenario=_hidden(scenario, 40), **ENV_OPTIONS[option])
    digest, rng = hashlib.sha256(), np.random.default_rng(0)
    step = env.reset(seed=3)
    while "metrics" not in step[-1]:
        _absorb(digest, step)
        step = env.step(legal_action(env.action_space, step[-1]["action_mask"], rng))
    _absorb(digest, step)
    return digest.hexdigest()[:16]


def batch_digest(scenario, kind):
    """Digest all that a batch returns, across several resets."""
    envs = gym.make_vec("FlexSlice-v0", 3, scenario=_hidden(scenario, 12), **BATCHES[kind])
    digest, rng = hashlib.sha256(), np.random.default_rng(0)
    _absorb(digest, envs.reset(seed=3))
    for _ in range(200):
        actions = [legal_action(envs.single_action_space, m, rng) for m in envs.action_masks()]
        _absorb(digest, envs.step(np.array(actions)))
    return digest.hexdigest()[:16]


def variant_digest(policy):
    """Digest every embedding of a policy with options, on a scenario that stays random."""
    scenario = short(VARIANTS[policy], GRAPH_REQUESTS if "routing" in policy else 200)
    return embeddings_digest(run_episode(policy, scenario, 3))


def main():
    pins = json.loads(PATH.read_text()) if PATH.exists() else {}
    pins.setdefault("highspy", metadata.version("highspy"))
    for scenario in json.loads(cli("list", "--json").out)["scenarios"]:
        pins.setdefault("scenarios", {}).setdefault(scenario, load_scenario(scenario).fingerprint)
        if scenario not in pins.setdefault("env", {}):
            pins["env"][scenario] = {
                f"{mode} {order}": env_digest(scenario, mode, order)
                for mode in MODES
                for order in REWARDS
            }
        for policy in (*POLICIES, "bnb-3"):
            name = f"{policy} revision {make_policy(policy).revision}"
            fingerprint = policy_fingerprint(make_policy(policy))
            pins.setdefault("fingerprints", {}).setdefault(name, fingerprint)
            pinned = pins.setdefault("decisions", {}).setdefault(name, {})
            is_skipped = load_scenario(scenario).has_graphs and policy in NOT_ON_GRAPHS
            cannot_plan = load_scenario(scenario).failures or load_scenario(scenario).overbooking
            is_skipped |= policy in ("planner", "ilp") and bool(cannot_plan)
            # A network's decisions depend on the processor, so it gets no further pins.
            is_skipped |= policy in ("ppo", "gnn")
            if scenario not in pinned and not is_skipped:
                pinned[scenario] = decision_digest(policy, scenario)
    for section, digest, kinds in (
        ("options", option_digest, ENV_OPTIONS),
        ("batches", batch_digest, BATCHES),
    ):
        for scenario in VARIED:
            if scenario not in pins.setdefault(section, {}):
                pins[section][scenario] = {kind: digest(scenario, kind) for kind in kinds}
    for policy in VARIANTS.keys() - pins.setdefault("variants", {}):
        pins["variants"][policy] = variant_digest(policy)
    for name, use in USES.items():
        if name not in pins.setdefault("uses", {}):
            pins["uses"][name] = digest_of(use())
    PATH.write_text(json.dumps(pins, indent=1) + "\n")


if __name__ == "__main__":
    main()
