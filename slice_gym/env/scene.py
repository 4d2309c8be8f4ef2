"""What a rendering shows, and the same as text."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.simulator import Simulator
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.quoting import printable

_BAR_WIDTH = 10
_MOST_LINES = 20


@dataclass(frozen=True)
class Scene:
    """Loads from 0 to 1: of each node's fullest resource, and each link's fuller direction."""

    title: str
    node_loads: NDArray[np.float64]
    link_loads: NDArray[np.float64]
    chain: tuple[tuple[str, int], ...] = ()
    routes: tuple[tuple[int, ...], ...] = ()
    legend: str = "load (%)"


def scene_of(simulator: Simulator) -> Scene:
    """Show the chain being placed, or else the last decision."""
    episode, graph, ledger = simulator.episode, simulator.graph, simulator.episode.partial.ledger
    node_loads = (graph.node_capacity - ledger.node_free) / np.maximum(graph.node_capacity, 1)
    pool_loads = (graph.pool_capacity - ledger.pool_free) / np.maximum(graph.pool_capacity, 1)
    arc_loads = dict(
        zip(
            zip(graph.tail.tolist(), graph.head.tolist(), strict=True),
            pool_loads[graph.pool],
            strict=True,
        )
    )
    links = simulator.scenario.network.links
    link_loads = [
        max(arc_loads[link.source, link.target], arc_loads[link.target, link.source])
        for link in links
    ]
    is_placing = episode.partial.placement.depth > 0
    request = simulator.requests[episode.request if is_placing else max(episode.request - 1, 0)]
    embedding: Embedding | None
    if is_placing:
        embedding, outcome = (
            simulator.embedding_of(episode.partial.placement, request),
            "being placed",
        )
    elif episode.request:
        embedding, reason = simulator.decision(request.index), simulator.reasons()[-1]
        outcome = f"rejected ({reason})" if reason else "accepted"
    else:
        embedding, outcome = None, "waiting"
    chain: list[tuple[str, int]] = []
    if embedding is not None:
        option = request.configurations[embedding.configuration]
        chain = [
            (request.vnfs[vnf].name, node)
            for vnf, node in zip(option.order, embedding.nodes, strict=False)
        ]
        outcome += f" in order {option.name}"
    title = (
        f"{simulator.scenario.name}: {episode.history.accepted} of {episode.request} accepted\n"
        f"request {request.index + 1} of {episode.count} ({request.slice}): {outcome}"
    )
    return Scene(
        title,
        node_loads.max(axis=0),
        np.array(link_loads),
        tuple(chain),
        embedding.routes if embedding else (),
    )


def describe(network: Network, scene: Scene) -> str:
    """Return the scene as text, with the busiest nodes and links."""
    names = [printable(node.name) for node in network.nodes]
    lines = [printable(line) for line in scene.title.split("\n")]
    for position, (vnf, node) in enumerate(scene.chain):
        route = (
            " via " + " > ".join(names[stop] for stop in scene.routes[position - 1])
            if position
            else ""
        )
        lines.append(f"  {position + 1}. {printable(vnf)} on {names[node]}{route}")
    links = [f"{names[link.source]} - {names[link.target]}" for link in network.links]
    for what, labels, loads in (
        ("nodes", names, scene.node_loads),
        ("links", links, scene.link_loads),
    ):
        lines.append(f"busiest {what}:")
        for index in np.argsort(-loads, kind="stable")[:_MOST_LINES]:
            bar = ("#" * round(_BAR_WIDTH * loads[index])).ljust(_BAR_WIDTH, ".")
            lines.append(f"  {bar} {loads[index]:4.0%} {labels[index]}")
    return "\n".join(lines) + "\n"
