"""Indexing without numba's test for negative indices.

That test costs three instructions for every index, and keeps loops from being vectorised. In a
kernel, only an index that is wholly constant, such as `[-1]`, may count from the end.
"""

from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler_machinery import FunctionPass, register_pass


@register_pass(mutates_CFG=False, analysis_only=False)
class UnsignedIndices(FunctionPass):
    """Has each variable index of an array cast to an unsigned type, for which there is no test."""

    _name = "slice_gym_unsigned_indices"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        """Change the signatures that type inference chose."""
        for node, signature in list(state.calltypes.items()):
            is_item = isinstance(node, ir.SetItem) or getattr(node, "op", None) == "getitem"
            if is_item and isinstance(signature.args[0], types.Array):
                array, index, *value = signature.args
                del state.calltypes[node]
                state.calltypes[node] = signature.replace(args=(array, _unsigned(index), *value))
        return True


def _unsigned(index: Any) -> Any:
    if isinstance(index, types.BaseTuple):
        return types.BaseTuple.from_types(list(map(_unsigned, index)))
    return types.uintp if isinstance(index, types.Integer) else index
