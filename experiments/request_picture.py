"""The manual's picture of one request's steps. Its masks, routes and rewards are the env's own."""

import argparse
from pathlib import Path

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from slice_gym.env.single import FlexSliceEnv
from slice_gym.files import replacing

_POINTS = np.array([(0, 0.5), (1, 1), (1, 0), (2, 1), (2, 0), (3, 0.5)])
_LINKS = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 4), (3, 4), (3, 5), (4, 5)]
_CPU = [4, 2, 1, 4, 1, 4]
_VNFS = {"FW": {"cpu": 2, "position": 1}, "DPI": {"cpu": 3}, "NAT": {"cpu": 1}}
_ORDER, _NODES = ("FW", "DPI", "NAT"), (0, 3, 5)
_LEGAL, _TAKEN, _PLAIN = "#bfe3d0", "#08306b", "#eeeeee"


def _new_env() -> FlexSliceEnv:
    graph: nx.Graph[int] = nx.Graph(_LINKS)
    nx.set_node_attributes(graph, dict(enumerate(_CPU)), "cpu")
    slices = {"web": {"vnfs": _VNFS, "ingress_bandwidth": 1}}
    network = {"topology": graph, "link": {"bandwidth": 10, "delay": 1}}
    scenario = {"network": network, "slices": slices, "arrivals": {"count": 2}}
    return FlexSliceEnv(scenario, reward="acceptance")


def _draw(axes: Axes, env: FlexSliceEnv, placed: int, title: str, caption: str) -> None:
    """Show what is placed so far, and in green where the next VNF may go."""
    state, is_legal = env.state, env.action_masks()[-len(_CPU) :]
    used = {frozenset(ends) for ends, free in state.link_residuals.items() if free < 10}
    for ends in _LINKS:
        colour, width = (_TAKEN, 4) if frozenset(ends) in used else ("#aaaaaa", 1)
        axes.plot(*_POINTS[list(ends)].T, color=colour, linewidth=width, zorder=0)
    hosted = dict(zip(_NODES[:placed], _ORDER, strict=False))
    for node, (x, y) in enumerate(_POINTS):
        fill = _TAKEN if node in hosted else _LEGAL if is_legal[node] else _PLAIN
        axes.scatter(x, y, 850, fill, edgecolors="#555555", linewidths=0.8)
        ink = "white" if node in hosted else "black"
        axes.text(x, y, hosted.get(node, str(node)), color=ink, ha="center", va="center")
        free = f"{state.node_residuals[node, 0]:g} CPU"
        axes.text(x, y + (0.27 if y == 1 else -0.3), free, ha="center", va="center", size=8.5)
    axes.set(xlim=(-0.4, 3.4), ylim=(-1.15, 1.45))
    axes.set_title(title, loc="left", weight="bold", size=11)
    axes.text(-0.4, -0.55, caption, va="top", size=9.5)
    axes.set_axis_off()


def main() -> None:
    """Play one request, and draw the network after each step."""
    options = argparse.ArgumentParser("python -m experiments.request_picture", description=__doc__)
    options.add_argument("--out", type=Path, default=Path("results/request.png"))
    env, figure = _new_env(), Figure((7.2, 5.8), layout="constrained")
    env.reset(seed=0)
    first_node = int(env.action_space.n) - len(_CPU)  # type: ignore[attr-defined]
    needs = [f"Next is {name}, which needs {_VNFS[name]['cpu']} CPU." for name in _ORDER]
    steps = [(1, f"Choose the order {' → '.join(_ORDER)}")]
    steps += [(first_node + n, f"Put {v} on node {n}") for v, n in zip(_ORDER, _NODES, strict=True)]
    notes = [*needs, "The slice is accepted. The next request waits."]
    for placed, (axes, (action, what)) in enumerate(
        zip(figure.subplots(2, 2).flat, steps, strict=True)
    ):
        reward = env.step(action)[1]
        caption = f"Action {action}, reward {reward:g}.\n{notes[placed]}"
        _draw(axes, env, placed, f"{placed + 1}. {what}", caption)
    with replacing(options.parse_args().out) as buffer:
        figure.savefig(buffer, format="png", dpi=130)


if __name__ == "__main__":
    main()
