"""Named arrays and numbers that Python and compiled code share through one pointer.

numba's own containers do not fit: a jitclass defeats the disk cache, a namedtuple is copied
field by field on every call, and a structref counts references on every field access and does
not pickle. Here Python owns the arrays, and a table of 8-byte slots holds each number, and each
array's address and shape. Kernels only borrow, so they must never store a struct's arrays.
"""

import operator
from collections.abc import Collection
from ctypes import addressof, c_char
from functools import reduce
from typing import Annotated, Any, ClassVar, TypeVar, dataclass_transform, get_args, get_origin

import numpy as np
from llvmlite import ir
from numba import extending, from_dtype, types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate
from numpy.typing import NDArray

Ints = Annotated[NDArray[np.int64], np.int64, 1]
IntTable = Annotated[NDArray[np.int64], np.int64, 2]
Floats = Annotated[NDArray[np.float64], np.float64, 1]
FloatTable = Annotated[NDArray[np.float64], np.float64, 2]
Flags = Annotated[NDArray[np.bool_], np.bool_, 1]
FlagTable = Annotated[NDArray[np.bool_], np.bool_, 2]
Bytes = Annotated[NDArray[np.uint8], np.uint8, 1]
Singles = Annotated[NDArray[np.float32], np.float32, 1]
SingleTable = Annotated[NDArray[np.float32], np.float32, 2]
# Unsigned, which spares numba its test for negative indices.
Indices = Annotated[NDArray[np.uint32], np.uint32, 1]
IndexTable = Annotated[NDArray[np.uint32], np.uint32, 2]

_SLOT = ir.IntType(64)
AnyStruct = TypeVar("AnyStruct", bound="Struct")


class _StructType(types.Type):
    def __init__(self, name: str, fields: dict[str, tuple[Any, int]]) -> None:
        self.fields = fields
        super().__init__(name)


class _ListType(types.Type):
    def __init__(self, item: _StructType) -> None:
        self.item = item
        super().__init__(f"list[{item.name}]")


@dataclass_transform(kw_only_default=True, eq_default=False)
class Struct:
    """Subclass it, and annotate fields: int, float, the arrays above, structs or lists of them.

    A number that is not given starts at 0.
    """

    _numba_type_: ClassVar[_StructType]
    _slot_count: ClassVar[int]
    _forms: ClassVar[dict[str, tuple[Any, int]]]  # int, float, list, Struct or a dtype; and a slot

    def __init_subclass__(cls) -> None:
        fields, cls._forms, slot = {}, {}, 0
        for name, annotation in cls.__annotations__.items():
            kind = _numba_type(annotation)
            fields[name], cls._forms[name] = (kind, slot), (_form(annotation), slot)
            slot += 1 + getattr(kind, "ndim", 0)
            if isinstance(kind, types.Number):
                setattr(cls, name, _number_property(slot - 1, annotation))
        cls._numba_type_ = _StructType(f"{cls.__module__}.{cls.__name__}", fields)
        cls._slot_count = slot

    def __init__(self, **fields: Any) -> None:
        self.__setstate__(fields)

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._forms}

    def __setstate__(self, fields: dict[str, Any]) -> None:
        _keep_table(self, np.zeros(self._slot_count, np.int64))
        for name, (form, _) in self._forms.items():
            if name in fields or not (form is int or form is float):
                setattr(self, name, fields[name])

    def __setattr__(self, name: str, value: Any) -> None:
        (form, slot), attributes = self._forms[name], vars(self)
        slots = attributes["_floats" if form is float else "_ints"]
        if form is int or form is float:
            slots[slot] = value
            return
        if form is Struct:
            slots[slot] = address_of(value)
        elif form is list:
            addresses = np.array(list(map(address_of, value)), np.int64)
            attributes[f"_{name}_at"] = addresses
            slots[slot] = _start_of(addresses)
        else:
            value = np.asarray(value, form, "C")
            value = value if value.flags.writeable else value.copy()
            for axis in range(self._numba_type_.fields[name][0].ndim):
                slots[slot + 1 + axis] = value.shape[axis]
            slots[slot] = _start_of(value)
        attributes[name] = value


def _start_of(array: Any) -> int:
    """Return `array.ctypes.data`, which itself took a tenth of a short episode."""
    return addressof(c_char.from_buffer(array)) if array.size else int(array.ctypes.data)


def address_of(struct: Struct) -> int:
    """Return where a struct's table is. It stays valid for as long as the struct lives."""
    address: int = vars(struct)["_at"]
    return address


def replaced(struct: AnyStruct, **fields: Any) -> AnyStruct:
    """Return a struct with other values for some fields. It shares the rest of the arrays."""
    return type(struct)(**struct.__getstate__() | fields)


def copied(struct: AnyStruct, shared: Collection[str] = ()) -> AnyStruct:
    """Return a copy with its own arrays and inner structs, but for the fields named in `shared`."""
    copy = object.__new__(type(struct))
    _keep_table(copy, np.array(vars(struct)["_ints"]))
    for name, value in vars(struct).items():
        if name in shared:
            vars(copy)[name] = value
        elif isinstance(value, Struct):
            setattr(copy, name, copied(value, shared))
        elif isinstance(value, list):
            setattr(copy, name, [copied(item, shared) for item in value])
        elif name[0] != "_":
            array = vars(copy)[name] = value.copy()
            vars(copy)["_ints"][struct._forms[name][1]] = _start_of(array)  # noqa: SLF001
    return copy


def relink(struct: Struct) -> None:
    """Bring the addresses of all inner structs up to date, after some have moved."""
    for name, value in struct.__getstate__().items():
        if isinstance(value, Struct | list):
            setattr(struct, name, value)
            for inner in value if isinstance(value, list) else [value]:
                relink(inner)


def replace_item(struct: Struct, name: str, index: int, item: Struct) -> None:
    """Change one item of a field that is a list."""
    getattr(struct, name)[index], vars(struct)[f"_{name}_at"][index] = item, address_of(item)


def move_table(struct: Struct, slots: NDArray[np.int64]) -> None:
    """Keep a struct's table in `slots` from now on. Whatever holds it must be given it again."""
    slots[:] = vars(struct)["_ints"]
    _keep_table(struct, slots)


def _keep_table(struct: Struct, slots: NDArray[np.int64]) -> None:
    vars(struct).update(_ints=slots.data, _floats=slots.view(float).data, _at=_start_of(slots))


def slot_count(struct: Struct) -> int:
    """Return the length of a struct's table."""
    return len(vars(struct)["_ints"])


def _form(annotation: Any) -> Any:
    if get_origin(annotation) is Annotated:
        return np.dtype(get_args(annotation)[1])
    return get_origin(annotation) or (annotation if annotation in (int, float) else Struct)


def _numba_type(annotation: Any) -> Any:
    if annotation in (int, float):
        return types.int64 if annotation is int else types.float64
    if get_origin(annotation) is list:
        return _ListType(_numba_type(get_args(annotation)[0]))
    if get_args(annotation):
        _, dtype, dimensions = get_args(annotation)
        return types.Array(from_dtype(np.dtype(dtype)), dimensions, "C")
    return vars(annotation)["_numba_type_"]


def _number_property(slot: int, kind: type) -> property:
    if kind is int:
        return property(lambda self: self._ints[slot])
    return property(lambda self: self._floats[slot])


@extending.register_model(_StructType)
@extending.register_model(_ListType)
class _StructModel(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _StructType | _ListType) -> None:
        super().__init__(manager, kind, _SLOT.as_pointer())


@extending.unbox(_StructType)
def _unbox(struct_type: _StructType, instance: Any, c: Any) -> Any:
    boxed = c.pyapi.object_getattr_string(instance, "_at")
    address = c.pyapi.long_as_longlong(boxed)
    c.pyapi.decref(boxed)
    return extending.NativeValue(c.builder.inttoptr(address, _SLOT.as_pointer()))


@extending.infer_getattr
class _StructAttributes(AttributeTemplate):
    key = _StructType

    def generic_resolve(self, struct_type: _StructType, name: str) -> Any:
        return struct_type.fields[name][0] if name in struct_type.fields else None


def _slot_pointer(builder: Any, table: Any, slot: int, content: Any) -> Any:
    return builder.bitcast(builder.gep(table, [_SLOT(slot)]), content.as_pointer())


def _load_fixed(builder: Any, table: Any, slot: int, content: Any) -> Any:
    """Load an address or a size. No kernel changes these, so LLVM may hoist them from loops."""
    value = builder.load(_slot_pointer(builder, table, slot, content))
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@lower_getattr_generic(_StructType)
def _get_field(context: Any, builder: Any, struct_type: _StructType, table: Any, name: str) -> Any:
    kind, slot = struct_type.fields[name]
    if isinstance(kind, types.Number):
        return builder.load(_slot_pointer(builder, table, slot, context.get_value_type(kind)))
    if isinstance(kind, _StructType | _ListType):
        return _load_fixed(builder, table, slot, _SLOT.as_pointer())
    element = context.get_data_type(kind.dtype)
    shape = [_load_fixed(builder, table, slot + 1 + axis, _SLOT) for axis in range(kind.ndim)]
    strides = [_SLOT(context.get_abi_sizeof(element))]
    for size in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], size))
    members = {
        "nitems": reduce(builder.mul, shape),
        "itemsize": strides[-1],
        "data": _load_fixed(builder, table, slot, element.as_pointer()),
        "shape": cgutils.pack_array(builder, shape),
        "strides": cgutils.pack_array(builder, strides),
    }
    # numba's `populate_array` goes through the stack, which is several times as much to compile.
    model, array = context.data_model_manager[kind], context.get_constant_null(kind)
    for member, value in members.items():
        array = model.set(builder, array, value, member)
    return array


@lower_setattr_generic(_StructType)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    kind, slot = signature.args[0].fields[name]
    if not isinstance(kind, types.Number):
        raise TypeError(f"a kernel may assign only numbers, and {name} is not one")
    value = context.cast(builder, arguments[1], signature.args[1], kind)
    builder.store(value, _slot_pointer(builder, arguments[0], slot, value.type))


@extending.type_callable(operator.getitem)
def _item_type(_context: Any) -> Any:
    return lambda items, index: items.item if isinstance(items, _ListType) else None


@extending.lower_builtin(operator.getitem, _ListType, types.Integer)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    index = context.cast(builder, arguments[1], signature.args[1], types.int64)
    return _load_fixed(builder, builder.gep(arguments[0], [index]), 0, _SLOT.as_pointer())
