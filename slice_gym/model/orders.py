"""Listing the orders of a chain that respect its rules."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import islice

from slice_gym import limits
from slice_gym.errors import ScenarioError

Pair = tuple[int, int]
Block = tuple[int, ...]

_MOST_DEAD_ENDS = 5_000


def valid_orders(
    names: Sequence[str],
    positions: Mapping[int, int],
    adjacent: Sequence[Pair],
    before: Sequence[Pair],
) -> list[tuple[int, ...]]:
    """Return every valid order in lexicographic order. VNFs and positions count from 0."""
    search = _OrderSearch(names, _blocks(names, adjacent), positions, before)
    orders = list(
        islice(search.completions(frozenset(search.blocks), 0), limits.CONFIGURATIONS + 1)
    )
    if not orders:
        raise _contradiction("no order meets them all")
    if len(orders) > limits.CONFIGURATIONS:
        raise ScenarioError(
            f"allows more orders than the limit of {limits.CONFIGURATIONS} configurations. "
            "Rule some out with `position`, `before` or `adjacent`."
        )
    return orders


def _contradiction(reason: str) -> ScenarioError:
    return ScenarioError(
        f"has contradictory order rules: {reason}. "
        "Remove or change one of its `position`, `before` or `adjacent` rules."
    )


def _blocks(names: Sequence[str], adjacent: Sequence[Pair]) -> list[Block]:
    """Glue adjacent VNFs into blocks, which then move as one."""
    block_of: dict[int, Block] = {vnf: (vnf,) for vnf in range(len(names))}
    for first, second in dict.fromkeys(adjacent):
        left, right = block_of[first], block_of[second]
        if left == right or left[-1] != first or right[0] != second:
            raise _contradiction(f"{names[second]} cannot also directly follow {names[first]}")
        block_of.update(dict.fromkeys(left + right, left + right))
    return sorted(set(block_of.values()))


class _OrderSearch:
    """A depth-first search that gives each block a window, so that dead ends show early."""

    def __init__(
        self,
        names: Sequence[str],
        blocks: list[Block],
        positions: Mapping[int, int],
        before: Sequence[Pair],
    ) -> None:
        self.blocks = blocks
        self.length = len(names)
        self.dead_ends: set[frozenset[Block]] = set()
        self.earliest = dict.fromkeys(blocks, 0)
        self.latest = {block: self.length - len(block) for block in blocks}
        self.predecessors: dict[Block, set[Block]] = {block: set() for block in blocks}
        block_of = {vnf: block for block in blocks for vnf in block}
        for vnf, position in positions.items():
            block = block_of[vnf]
            self.earliest[block] = max(self.earliest[block], position - block.index(vnf))
            self.latest[block] = min(self.latest[block], position - block.index(vnf))
        for first, second in before:
            block = block_of[second]
            if block_of[first] != block:
                self.predecessors[block].add(block_of[first])
            elif block.index(first) >= block.index(second):
                raise _contradiction(f"{names[first]} cannot come before {names[second]}")
        self._narrow_windows(names)

    def _narrow_windows(self, names: Sequence[str]) -> None:
        try:
            ranked = list(TopologicalSorter(self.predecessors).static_order())
        except CycleError as error:
            loop = " before ".join(names[block[0]] for block in error.args[1])
            raise _contradiction(f"{loop} is a loop") from None
        for block in ranked:
            for other in self.predecessors[block]:
                self.earliest[block] = max(self.earliest[block], self.earliest[other] + len(other))
        for block in reversed(ranked):
            for other in self.predecessors[block]:
                self.latest[other] = min(self.latest[other], self.latest[block] - len(other))
            if self.earliest[block] > self.latest[block]:
                raise _contradiction(f"no position is left for {names[block[0]]}")

    def _windows_can_hold(self, remaining: frozenset[Block], position: int) -> bool:
        """Check that the blocks can meet their deadlines, packed from either end."""
        for block in sorted(remaining, key=lambda block: self.latest[block] + len(block)):
            if position > self.latest[block]:
                return False
            position += len(block)
        for block in sorted(remaining, key=self.earliest.__getitem__, reverse=True):
            position -= len(block)
            if position < self.earliest[block]:
                return False
        return True

    def completions(self, remaining: frozenset[Block], position: int) -> Iterator[tuple[int, ...]]:
        """Yield the ways to lay out `remaining` from `position` on."""
        if not remaining:
            yield ()
            return
        if remaining in self.dead_ends:
            return
        found = False
        if self._windows_can_hold(remaining, position):
            for block in sorted(remaining):
                if self.earliest[block] <= position and not self.predecessors[block] & remaining:
                    for rest in self.completions(remaining - {block}, position + len(block)):
                        found = True
                        yield block + rest
        if not found:
            self.dead_ends.add(remaining)
        if len(self.dead_ends) > _MOST_DEAD_ENDS:
            raise _contradiction("or rules so tangled that the search for orders gave up")
