"""Classes whose attributes are constants in kernels. numba's enums would not index like ints."""

from typing import Any

from numba import extending, types


class _ConstantsType(type):
    pass


class Constants(metaclass=_ConstantsType):
    """A kernel may read the numbers of a subclass, as it would those of a module."""


@extending.typeof_impl.register(_ConstantsType)
def _as_module(cls: _ConstantsType, _context: Any) -> Any:
    return types.Module(cls)
