"""What numba lacks for moving memory: prefetching, and a plain copy.

A batch of envs outgrows the cache, and each env's fields hang on chains of pointers that the
processor cannot foresee. Fetching the next env while this one steps hides those waits.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

from slice_gym.core.compiler.struct import Struct, address_of, slot_count

_LINE_BYTES = 64
_MOST_LINES_PER_ARRAY = 16
# Shared by all envs, replaced at each reset, or seldom or barely used.
_SKIPPED = (
    *("graph", "scales", "stream", "history", "by_departure"),
    *("spare_tree", "leaving", "delay", "is_queued", "arcs"),
)


def busy_lines(struct: Struct) -> Iterator[int]:
    """Yield an address in each cache line that a step is likely to touch."""
    yield from range(address_of(struct), address_of(struct) + 8 * slot_count(struct), _LINE_BYTES)
    for name, value in struct.__getstate__().items():
        if isinstance(value, Struct) and name not in _SKIPPED:
            yield from busy_lines(value)
        elif isinstance(value, np.ndarray) and name not in _SKIPPED:
            start = value.ctypes.data
            yield from range(start, start + value.nbytes + _LINE_BYTES - 1, _LINE_BYTES)[
                :_MOST_LINES_PER_ARRAY
            ]


@extending.intrinsic
def prefetch(_context: Any, address: Any) -> Any:
    """In a kernel, start loading an address. It is only a hint, so any address is safe."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, word, word, word])
        hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        for_reading, into_all_levels, as_data = word(0), word(3), word(1)
        builder.call(
            hint,
            [
                builder.inttoptr(arguments[0], cgutils.voidptr_t),
                for_reading,
                into_all_levels,
                as_data,
            ],
        )
        return context.get_dummy_value()

    return types.none(types.int64), generate


@extending.intrinsic
def copy_into(_context: Any, target: Any, source: Any) -> Any:
    """In a kernel, copy a contiguous array over the start of another of the same type."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        into, values = (context.make_array(source)(context, builder, array) for array in arguments)
        cgutils.raw_memcpy(builder, into.data, values.data, values.nitems, values.itemsize)
        return context.get_dummy_value()

    return (types.none(target, source), generate) if target == source else None
