"""The neural network: one small scorer shared by all nodes, and one by all configurations."""

import math
from itertools import pairwise

import torch
from torch import Tensor, nn

from slice_gym.agents.neural.inputs import Inputs, input_sizes, prepare, prepare_evictions
from slice_gym.env.observation import ObservationLayout

_POOLED, CONTEXT, _SCORER = 12, 64, 32
ILLEGAL = -1e4


def layers(*sizes: int) -> nn.Sequential:
    """Return linear layers, each after a ReLU."""
    return nn.Sequential(
        *(m for pair in pairwise(sizes) for m in (nn.ReLU(inplace=True), nn.Linear(*pair)))
    )


class _Scorer(nn.Module):
    """Scores items from their own features and a shared context."""

    def __init__(self, features: int, width: int = _SCORER) -> None:
        super().__init__()
        # Saved weights and fingerprints hold these names. The first layer reads the items.
        self.own, self.shared = nn.Linear(features, width), nn.Linear(CONTEXT, width)
        self.rest = layers(width, width // 2, 1)

    def forward(self, items: Tensor, context: Tensor, rows: Tensor) -> Tensor:
        score: Tensor = self.rest(self.own(items).add_(self.shared(context).index_select(0, rows)))
        return score.squeeze(1)


Scorer = _Scorer  # stored comparisons know the class by its first name


class SliceNetwork(nn.Module):
    """Gives logits and a value for any topology with the resources that it was made for.

    `extra_parts` names the optional parts of the observation that it reads.
    """

    def __init__(self, resources: tuple[str, ...], extra_parts: tuple[str, ...] = ()) -> None:
        super().__init__()
        self.resources, self.extra_parts = resources, extra_parts
        sizes = input_sizes(len(resources), extra_parts)
        width = sizes["summary"] + _POOLED
        self.load = nn.Linear(sizes["loads"], _POOLED)
        self.context = nn.Sequential(nn.Linear(width, CONTEXT), layers(CONTEXT, CONTEXT), nn.ReLU())
        self.reject = nn.Linear(CONTEXT, 1)
        self.configuration = _Scorer(sizes["chains"])
        self.node = _Scorer(sizes["candidates"])
        self.value = nn.Sequential(nn.Linear(width, CONTEXT), layers(CONTEXT, CONTEXT, 1))
        if "candidates" in extra_parts:
            self.eviction = _Scorer(sizes["evictions"])

    def forward(self, observations: Tensor, layout: ObservationLayout) -> tuple[Tensor, Tensor]:
        """Return the `vnf` mode's logits, and the value. Only legal nodes are scored."""
        inputs = prepare(observations, layout, self.extra_parts)
        state = torch.cat([inputs.summary, self.load(inputs.loads).relu_().mean(dim=1)], dim=1)
        context = self.context(state)
        logits = [
            self.reject(context),
            self._configurations(inputs, context),
            self._nodes(inputs, context),
        ]
        if layout.has_candidates:
            logits.append(self._evictions(observations, layout, context))
        return torch.cat(logits, dim=1), self.value(state)

    def _configurations(self, inputs: Inputs, context: Tensor) -> Tensor:
        batch, count, _ = inputs.chains.shape
        rows = torch.arange(batch, device=context.device).repeat_interleave(count)
        scores: Tensor = self.configuration(inputs.chains.flatten(0, 1), context, rows)
        return scores.view(batch, count)

    def _nodes(self, inputs: Inputs, context: Tensor) -> Tensor:
        scores = self.node(inputs.candidates, context, inputs.candidate_rows)
        logits = context.new_full(inputs.loads.shape[:2], ILLEGAL)
        return logits.index_put((inputs.candidate_rows, inputs.candidate_nodes), scores)

    def _evictions(
        self, observations: Tensor, layout: ObservationLayout, context: Tensor
    ) -> Tensor:
        logits = context.new_full((len(context), layout.node_count), ILLEGAL)
        if "candidates" not in self.extra_parts or not layout.is_live:
            return logits
        inputs, rows, nodes = prepare_evictions(observations, layout)
        # There is one for each node. Together they start out as likely as any one other action.
        scores = self.eviction(inputs, context, rows) - math.log(layout.node_count)
        return logits.index_put((rows, nodes), scores)
