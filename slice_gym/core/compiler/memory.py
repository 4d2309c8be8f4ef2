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
    *("graph", "scales", "stream", "history", "by_departure", "detour", "delay", "is_queued"),
    *("unscaled_amount", "unscaled_bandwidth", "spare_columns", "arcs"),
)


def busy_lines(value: Any) -> Iterator[int]:
    """Yield an address in each cache line of a struct that a step is likely to touch."""
    if isinstance(value, Struct):
        yield from range(address_of(value), address_of(value) + 8 * slot_count(value), _LINE_BYTES)
        for name, member in value.__getstate__().items():
            yield from () if name in _SKIPPED else busy_lines(member)
    elif isinstance(value, list):
        yield from busy_lines(value[0])
    elif isinstance(value, np.ndarray):
        lines = range(
            value.ctypes.data, value.ctypes.data + value.nbytes + _LINE_BYTES - 1, _LINE_BYTES
        )
        yield from lines[:_MOST_LINES_PER_ARRAY]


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
