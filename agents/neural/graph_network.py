"""The graph neural network: messages over the slice, then over the network, then a score each."""

from collections.abc import Mapping

import torch
from torch import Tensor, nn

from slice_gym.agents.neural.graphs import Graphs, unpadded
from slice_gym.agents.neural.network import CONTEXT, ILLEGAL, Scorer, layers
from slice_gym.env.observation.graph_layout import GraphLayout, graph_features

_VNF, _NODE, _MESSAGE, _SCORER, _ROUNDS = 16, 32, 16, 64, 2
_COLUMNS = graph_features(lookahead=True)
_NEXT, _LEGAL = _COLUMNS["vnfs"].index("next"), _COLUMNS["nodes"].index("legal")
_CANDIDATE = _COLUMNS["nodes"].index("candidate_present")
_CHOSEN = _COLUMNS["configurations"].index("chosen")
_EXTRA_COSTS = slice(-4, -2)  # of the look-ahead's columns


class _Round(nn.Module):
    """Each vertex hears the sum of what its neighbours say through their edges."""

    def __init__(self, width: int, edge_width: int, passes_messages: bool) -> None:
        super().__init__()
        self.passes_messages = passes_messages
        self.say, self.edge = nn.Linear(width, _MESSAGE), nn.Linear(edge_width, _MESSAGE, False)
        self.hear, self.keep = nn.Linear(_MESSAGE, width, False), nn.Linear(width, width)

    def forward(self, states: Tensor, edge_index: Tensor, edges: Tensor) -> Tensor:
        said = self.say(states)
        if self.passes_messages:  # an edge's head speaks to its tail, from which traffic leaves
            messages = said.index_select(0, edge_index[1]).add_(self.edge(edges)).relu_()
            heard = _sums(messages, edge_index[0], len(states)).mul_(0.3)
        else:
            heard = said.relu()
        new: Tensor = self.keep(states).add_(self.hear(heard)).relu_()
        return states + new


class GraphNetwork(nn.Module):
    """Gives the `vnf` mode's logits and a value, for any network, resources and slices.

    Args:
        lookahead: Whether its observations have the look-ahead's columns.
        evicts: Whether it learns to evict. If not, it never does.
        passes_messages: If false, each vertex hears only itself. That shows what messages add.
    """

    def __init__(self, lookahead: bool, evicts: bool, passes_messages: bool = True) -> None:
        super().__init__()
        self.lookahead, self.evicts, self.passes_messages = lookahead, evicts, passes_messages
        width = {part: len(names) for part, names in graph_features(lookahead).items()}
        node, option = (width[part] + 4 * lookahead for part in ("nodes", "configurations"))
        self.vnf = nn.Linear(width["vnfs"], _VNF)
        self.vnf_round = _Round(_VNF, width["vnf_edges"], passes_messages)
        self.request = nn.Linear(2 * width["request"] + option + 2 * _VNF, CONTEXT)
        self.node, self.hosted = nn.Linear(node, _NODE), nn.Linear(_VNF, _NODE, False)
        self.brief = nn.Linear(CONTEXT, _NODE, False)
        self.rounds = nn.ModuleList(
            _Round(_NODE, width["edges"], passes_messages) for _ in range(_ROUNDS)
        )
        self.context = nn.Sequential(
            nn.Linear(CONTEXT + _NODE, CONTEXT), layers(CONTEXT, CONTEXT), nn.ReLU()
        )
        self.reject, self.value = nn.Linear(CONTEXT, 1), layers(CONTEXT, CONTEXT, 1)[1:]
        self.configuration = Scorer(option + _VNF, _SCORER)
        self.placement, self.eviction = Scorer(node + _NODE, _SCORER), Scorer(node + _NODE, _SCORER)

    def forward(
        self, observations: Mapping[str, Tensor] | Tensor, layout: GraphLayout
    ) -> tuple[Tensor, Tensor]:
        """Only legal nodes, and nodes with a candidate, are scored."""
        parts = layout.split(observations)
        graphs, (rows, count, _) = unpadded(parts), parts["configurations"].shape
        vnfs, options, request = self._read_slice(parts, graphs)
        inputs = self._sharpened(graphs.x)
        nodes = self._read_network(graphs, inputs, vnfs, request)
        sizes = parts["node_mask"].sum(dim=1, keepdim=True)
        context = self.context(torch.cat([request, _sums(nodes, graphs.batch, rows) / sizes], 1))
        of_option = torch.arange(rows, device=context.device).repeat_interleave(count)

        def scores(scorer: nn.Module, column: int) -> Tensor:
            (marked,) = graphs.x[:, column].nonzero(as_tuple=True)
            blank: Tensor = context.new_full(parts["node_mask"].shape, ILLEGAL)
            if not len(marked):
                return blank
            items = torch.cat(
                [inputs.index_select(0, marked), nodes.index_select(0, marked)], dim=1
            )
            found = scorer(items, context, graphs.batch[marked])
            places = parts["nodes"][..., column].nonzero(as_tuple=True)
            return blank.index_put(places, found)

        logits = [
            self.reject(context),
            self.configuration(options.flatten(0, 1), context, of_option).view(rows, count),
            scores(self.placement, _LEGAL),
        ]
        if layout.has_candidates:  # together, they start out as likely as any one other action
            logits.append(
                scores(self.eviction, _CANDIDATE) - sizes.log() + ILLEGAL * (not self.evicts)
            )
        return torch.cat(logits, dim=1), self.value(context)

    def _read_slice(
        self, parts: Mapping[str, Tensor], graphs: Graphs
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Return a state for each VNF, for each configuration, and for each row's request."""
        configurations, request = parts["configurations"], parts["request"]
        vnfs, edges = self.vnf(4 * graphs.vnf_x - 1).relu_(), 4 * graphs.vnf_edge_attr - 1
        vnfs = self.vnf_round(vnfs, graphs.vnf_edge_index, edges)
        owners = graphs.vnf_batch * configurations.shape[1] + graphs.vnf_configuration
        pooled = (
            _sums(vnfs, owners, configurations.shape[0] * configurations.shape[1]).view(
                *configurations.shape[:2], -1
            )
            / 5
        )
        options = torch.cat([self._sharpened(configurations), pooled], dim=2)
        # The chosen one, or before that all that are allowed.
        in_play = configurations[..., :1] * (
            1 - configurations[..., _CHOSEN, None].sum(dim=1, keepdim=True)
        )
        in_play = in_play + configurations[..., _CHOSEN, None]
        summary = [
            2 * request - 1,
            request.logit(eps=0.02) / 2,
            (options * in_play).sum(dim=1) / in_play.sum(dim=1).clamp(min=1),
            _sums(vnfs * graphs.vnf_x[:, _NEXT, None], graphs.vnf_batch, len(configurations)),
        ]
        return vnfs, options, self.request(torch.cat(summary, dim=1)).relu_()

    def _read_network(
        self, graphs: Graphs, inputs: Tensor, vnfs: Tensor, request: Tensor
    ) -> Tensor:
        placed, hosts = graphs.placement_index
        nodes: Tensor = self.node(inputs).add_(self.brief(request).index_select(0, graphs.batch))
        nodes = nodes.index_add_(0, hosts, self.hosted(vnfs.index_select(0, placed))).relu_()
        edges = 4 * graphs.edge_attr - 2
        for step in self.rounds:
            nodes = step(nodes, graphs.edge_index, edges)
        return nodes

    def _sharpened(self, columns: Tensor) -> Tensor:
        """Centre the columns, and add two views of the look-ahead's extra costs."""
        if not self.lookahead:
            return 4 * columns - 2
        extra = columns[..., _EXTRA_COSTS]
        views = 2 * (-20 * extra).exp(), extra / (2.2 - 2 * extra)
        return torch.cat([4 * columns - 2, *views], dim=-1)


def _sums(values: Tensor, groups: Tensor, count: int) -> Tensor:
    return values.new_zeros(count, values.shape[1]).index_add_(0, groups, values)
