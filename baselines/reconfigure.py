"""A policy that restores displaced slices with few moves, and evicts where that pays.

It uses public names only, so it can serve as a model for a policy of your own.
"""

from collections.abc import Iterator

import numpy as np

from slice_gym.errors import check_whole
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import PolicyLike, make_policy, needs_beam, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State


class Reconfigure(Policy):
    """Places as `placer` does, but keeps a displaced slice's VNFs where they were, and evicts.

    Args:
        placer: An online policy with no memory, since it is also asked about states that never
            come to be. Default: BnB*, or `beam` for a large graph.
        tries: How many running slices to try evicting, for a request that does not fit.
    """

    def __init__(self, placer: PolicyLike | None = None, tries: int = 10) -> None:
        check_whole("tries", tries, 0)
        self.placer = None if placer is None else online_policy(placer, "placer")
        self.tries = int(tries)
        self.name = "reconfigure" if self.placer is None else f"reconfigure+{self.placer.name}"
        self._usual = {False: make_policy("bnb"), True: make_policy("beam")}
        self.reset()

    @property
    def uses_seed(self) -> bool:
        """Only a placer can draw."""
        return self.placer is not None and self.placer.uses_seed

    def reset(self) -> None:
        """Forget the last answer."""
        self._last: tuple[Request, bytes, Embedding | None] | None = None
        if self.placer is not None:
            self.placer.reset()

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Place the request. `evict` has often just asked the same, so its answer is kept."""
        residuals = state.node_residuals.tobytes() + state.link_free.tobytes()
        if self._last is None or self._last[0] is not request or self._last[1] != residuals:
            self._last = request, residuals, self._place(state, request)
        return self._last[2]

    def evict(self, state: State, request: Request) -> int | None:
        """For a blocked request, find a slice to move, or else one that is worth dropping."""
        if self.embed(state, request) is not None:
            return None
        penalties, best, most_gain = state.penalties, None, 0.0
        for other in _most_promising(state, request)[: self.tries]:
            freed = state.without(other.index)
            if (embedding := self._place(freed, request)) is None:
                continue
            gain = request.value - penalties.move * request.moved_vnfs(embedding)
            again = self._place(freed.after(request, embedding), other)
            if again is not None and gain > penalties.move * other.moved_vnfs(again):
                return other.index
            if again is None and gain - (1 + penalties.drop) * other.value > most_gain:
                best, most_gain = other.index, gain - (1 + penalties.drop) * other.value
        return best

    def _place(self, state: State, request: Request) -> Embedding | None:
        placer = self.placer or self._usual[needs_beam(request)]
        for pins in _ever_fewer_pins(state, request):
            if embedding := placer.embed(state, request.pinned(pins) if pins else request):
                return embedding
        return None


def _most_promising(state: State, request: Request) -> list[Request]:
    """Rank the running slices by the hosts that their room would add, for their size.

    A host counts for more where a VNF has few. A small slice is the likeliest to fit again.
    """
    free, needs = state.node_residuals, np.array([vnf.demand for vnf in request.vnfs])[:, None]
    is_allowed = np.array(
        [[not v.nodes or n in v.nodes for n in range(len(free))] for v in request.vnfs]
    )
    has_room = (free >= needs).all(axis=2)
    worth = (is_allowed & ~has_room) / (0.2 + (is_allowed & has_room).sum(axis=1, keepdims=True))
    capacity = state.empty.node_residuals.sum(axis=0).clip(min=1e-9)

    def promise(other: Request) -> float:
        nodes, held = list(other.previous_nodes), np.array([vnf.demand for vnf in other.vnfs])
        added = worth[:, nodes][(free[nodes] + held >= needs).all(axis=2)].sum()
        return float(added / ((held.sum(axis=0) / capacity).max() + 1e-12))

    return sorted((each.request for each in reversed(state.running)), key=promise, reverse=True)


def _ever_fewer_pins(state: State, request: Request) -> Iterator[dict[int, int]]:
    """Yield all the VNFs that could stay, then those less each one in turn, and then none."""
    if request.previous is not None:
        is_up, free = state.nodes_up, state.node_residuals
        demands = [option.demands_of(request.vnfs) for option in request.configurations]
        kept = {
            vnf: node
            for vnf, node in enumerate(request.previous_nodes)
            if is_up[node]
            and any((free[node] >= each[vnf]).all() for each in demands)
            and request.vnfs[vnf].nodes != (node,)  # it has no choice
        }
        if kept:
            yield kept
        for freed in kept if len(kept) > 1 else ():
            yield {vnf: node for vnf, node in kept.items() if vnf != freed}
    yield {}
