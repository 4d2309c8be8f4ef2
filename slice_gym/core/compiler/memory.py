"""What numba lacks for moving memory: packing structs, prefetching, copying and converting."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numpy.typing import NDArray

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Struct, move_table, slot_count

_LINE_BYTES, _MOST_BYTES_FETCHED = 64, 16_384


class Block(Struct):
    """Where `pack_together` put some structs. With no size, nothing is fetched."""

    at: int = 0
    row_bytes: int = 0


def pack_together(structs: Sequence[Struct], left_out: Collection[str]) -> Block:
    """Move alike structs, with all that they hold, into the rows of one block, and return it.

    Fields named in `left_out` stay where they are. Any other holder of a struct must `relink`.
    """
    sizes = [list(_sizes(struct, left_out)) for struct in structs]
    size = -(-max(map(sum, sizes)) // _LINE_BYTES) * _LINE_BYTES
    memory = np.zeros(len(structs) * size + _LINE_BYTES, np.uint8)
    block = memory[-memory.ctypes.data % _LINE_BYTES :][: len(structs) * size].reshape(-1, size)
    for struct, row, parts in zip(structs, block, sizes, strict=True):
        _move(struct, left_out, iter(np.split(row, np.cumsum(parts))))
    return Block(at=block.ctypes.data, row_bytes=size)


@kernel
def prefetch_row(block: Block, row: int) -> None:
    """A batch outgrows the cache. Fetching the next env while this one steps hides the wait."""
    for offset in range(0, min(block.row_bytes, _MOST_BYTES_FETCHED), _LINE_BYTES):
        _prefetch(block.at + row * block.row_bytes + offset)


@kernel
def prefetch_items(array: NDArray[Any], start: int, count: int) -> None:
    """Start loading a stretch of an array. It may pass the end."""
    for offset in range(0, count * array.itemsize, _LINE_BYTES):
        _prefetch(int(np.int64(array.ctypes.data)) + start * array.itemsize + offset)


def _members(struct: Struct, left_out: Collection[str]) -> Iterator[tuple[str, Any]]:
    fields = struct.__getstate__().items()
    return ((k, v) for k, v in fields if k not in left_out and not isinstance(v, int | float))


def _sizes(value: Any, left_out: Collection[str]) -> Iterator[int]:
    """Yield the bytes of each table and array, in the order that `_move` meets them."""
    if isinstance(value, Struct):
        yield 8 * slot_count(value)
        for _, member in _members(value, left_out):
            yield from _sizes(member, left_out)
    elif isinstance(value, list):
        yield from (size for item in value for size in _sizes(item, left_out))
    else:
        yield -(-value.nbytes // 8) * 8


def _move(value: Any, left_out: Collection[str], places: Iterator[NDArray[np.uint8]]) -> Any:
    if isinstance(value, Struct):
        move_table(value, next(places).view(np.int64))
        for name, member in _members(value, left_out):
            setattr(value, name, _move(member, left_out, places))
        return value
    if isinstance(value, list):
        return [_move(item, left_out, places) for item in value]
    moved = next(places)[: value.nbytes].view(value.dtype).reshape(value.shape)
    moved[...] = value
    return moved


@extending.intrinsic
def _prefetch(_context: Any, address: Any) -> Any:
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


@extending.intrinsic
def amount_as_single(_context: Any, amount: Any) -> Any:
    """In a kernel, `np.float32` of a whole number from 0 to 2⁵², such that it vectorises."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        # These are the bits of 2⁵² + amount, as a double.
        bits = builder.or_(arguments[0], ir.IntType(64)(0x433 << 52))
        exact = builder.fsub(builder.bitcast(bits, ir.DoubleType()), ir.DoubleType()(2.0**52))
        return builder.fptrunc(exact, ir.FloatType())

    return types.float32(types.int64), generate


@extending.intrinsic
def count_bits(_context: Any, word: Any) -> Any:
    """In a kernel, count the bits of a word that are set."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.int64), generate
