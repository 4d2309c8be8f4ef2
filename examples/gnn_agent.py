"""A graph neural network in PyTorch Geometric, from training to the benchmark's table.

It needs `pip install ".[pyg]"`. Copy it, and change the network, the reward or the track.
"""

import argparse
from typing import Any

import gymnasium as gym
import numpy as np
import torch
from torch import Tensor, nn
from torch.distributions import Categorical
from torch_geometric.nn import GINEConv, global_mean_pool

import slice_gym
from slice_gym.agents import to_pyg

TRACK = "known"
OPTIONS: dict[str, Any] = {"observation": "graph", "lookahead": True}
WIDTH, ENVS, STEPS_PER_UPDATE, DISCOUNT = 32, 32, 8, 0.7


def mlp(inputs: int, outputs: int) -> nn.Module:
    """Return a network with one hidden layer."""
    return nn.Sequential(nn.Linear(inputs, WIDTH), nn.ReLU(), nn.Linear(WIDTH, outputs))


class Network(nn.Module):
    """Scores rejecting, each configuration and each node. No size depends on the problem."""

    def __init__(self, columns: dict[str, tuple[str, ...]]) -> None:
        super().__init__()
        width = {part: len(names) for part, names in columns.items()}
        self.read = nn.Linear(width["nodes"] + width["request"], WIDTH)
        self.layers = nn.ModuleList(
            GINEConv(mlp(WIDTH, WIDTH), edge_dim=width["edges"]) for _ in range(2)
        )
        self.node, self.configuration = mlp(WIDTH, 1), mlp(WIDTH + width["configurations"], 1)
        self.reject_and_value = mlp(WIDTH, 2)

    def forward(self, observation: dict[str, Any]) -> tuple[Categorical, Tensor]:
        """Return the policy over the env's actions, and the value."""
        batch = to_pyg(observation)
        nodes = self.read(4 * torch.cat([batch.x, batch.request[batch.batch]], dim=1) - 2).relu()
        for layer in self.layers:
            nodes = nodes + 0.2 * layer(nodes, batch.edge_index, batch.edge_attr)
        whole, count = global_mean_pool(nodes, batch.batch), batch.configurations.shape[1]
        reject, value = self.reject_and_value(whole).split(1, dim=1)
        options = torch.cat([batch.configurations, whole[:, None].expand(-1, count, -1)], dim=2)
        # The actions are: reject, then each configuration, then each node, padding included.
        of_nodes = torch.zeros(batch.node_mask.shape).masked_scatter(
            batch.node_mask, self.node(nodes)
        )
        logits = torch.cat([reject, self.configuration(options)[..., 0], of_nodes], dim=1)
        return Categorical(logits=logits.masked_fill(~batch.action_mask, -1e9)), value[:, 0]


def train(updates: int, seed: int) -> Network:
    """Train by advantage actor-critic, on a batch of envs that each draw their own problem."""
    problems = slice_gym.problems(TRACK, "train", count=min(10 * updates, 300))
    envs: Any = gym.make_vec(
        "FlexSlice-v0", ENVS, scenario=problems, autoreset_mode="SameStep", **OPTIONS
    )
    torch.manual_seed(seed)
    columns = envs.observation_layout.features
    network, extra_cost = Network(columns), columns["nodes"].index("even_extra")
    optimizer = torch.optim.Adam(network.parameters(), 3e-3)
    observation, _ = envs.reset(seed=100_000 * (1 + seed))  # far from the seeds that are scored
    accepted = decided = 0
    for update in range(1, updates + 1):
        steps = []
        for _ in range(STEPS_PER_UPDATE):
            policy, value = network(observation)
            action = policy.sample()
            # Acceptance says little about one VNF's node, so a costly node is charged at once.
            node = action.numpy() - 1 - observation["configurations"].shape[1]
            charge = (node >= 0) * observation["nodes"][np.arange(ENVS), node.clip(0), extra_cost]
            observation, reward, is_over, _, info = envs.step(action.numpy())
            accepted, decided = accepted + info["accepted"].sum(), decided + info["decided"].sum()
            # Time is discounted by the request. By the step, rejecting would look better.
            discount = np.where(info["decided"], DISCOUNT, 1.0) * ~is_over
            paid = torch.tensor(np.array([reward - 0.3 * charge, discount]), dtype=torch.float32)
            steps.append((policy.log_prob(action), policy.entropy(), value, *paid))
        following, loss = network(observation)[1].detach(), torch.zeros(())
        for log_chance, entropy, value, reward, discount in reversed(steps):
            advantage = reward + discount * following - value
            loss += (advantage**2 - advantage.detach() * log_chance - 0.003 * entropy).mean()
            following = value.detach() + 0.5 * advantage.detach()
        optimizer.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimizer.step()
        if update % 50 == 0:
            print(f"run {seed + 1}, update {update}: {accepted / decided:.0%} accepted")
            accepted = decided = 0
    return network


def as_agent(network: Network) -> slice_gym.Policy:
    """Play the most likely action, for all of a problem's seeds at once."""

    @torch.no_grad()
    def act(observation: dict[str, Any], mask: Any, env: Any) -> Any:
        return network(observation)[0].logits.argmax(dim=1)

    return slice_gym.FunctionAgent(act, batched=True, **OPTIONS)


def main() -> None:
    """Train some runs, and score them as one row."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--updates", type=int, default=600, help="how long to train")
    parser.add_argument("--runs", type=int, default=1, help="a paper needs at least 3")
    parser.add_argument("--test", action="store_true", help="score the test split too, at the end")
    arguments = parser.parse_args()
    runs = [as_agent(train(arguments.updates, seed)) for seed in range(arguments.runs)]
    for split in ["validation"] + ["test"] * arguments.test:
        print(slice_gym.benchmark({"mine": runs}, TRACK, split=split))


if __name__ == "__main__":
    main()
