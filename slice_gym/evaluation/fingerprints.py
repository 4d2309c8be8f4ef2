"""Digests of policies, by which a resumed run notices that one has changed."""

import dis
import hashlib
import math
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym.policies.policy import Policy

_DEEPEST = 24
# What a policy holds after a run, and what Python adds to a class, say nothing of what it is.
_IGNORED = (
    *("status", "accepted_bound", "_plan"),
    *(
        "__module__",
        "__doc__",
        "__firstlineno__",
        "__slotnames__",
        "_abc_impl",
        "__dict__",
        "__weakref__",
    ),
    *("__dataclass_fields__", "__dataclass_params__"),
)
_LIBRARY_FOLDERS = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


def policy_fingerprint(policy: Policy) -> str:
    """Digest a policy's settings and weights, and whatever code of the user's own it reaches."""
    policy.reset()
    digest = hashlib.sha256()
    for part in _parts(policy, _DEEPEST, {}):
        digest.update(part + b"\0")
    return digest.hexdigest()[:16]


def describe_policy(policy: Policy) -> dict[str, Any]:
    """Return a policy's class and plain public settings, for the record."""
    settings = {
        name: value if not isinstance(value, float) or math.isfinite(value) else str(value)
        for name, value in vars(policy).items()
        if not name.startswith("_")
        and not hasattr(Policy, name)
        and isinstance(value, str | int | float | None)
    }
    return {"class": type(policy).__name__} | settings


def _parts(value: Any, depth: int, seen: dict[int, Any]) -> Iterator[bytes]:
    """Walk an object. A pickle would not do: it differs between processes, and leaves code out."""
    if value is None or isinstance(value, str | bytes | int | float | np.generic):
        yield repr(value).encode()
    elif isinstance(value, np.ndarray) and value.dtype != object:
        yield value.tobytes()
    elif isinstance(value, set | frozenset):
        yield from sorted(b",".join(_parts(item, depth - 1, {})) for item in value)
    elif depth > 0 and id(value) not in seen:
        seen[id(value)] = value  # held, so that its id is not used again
        yield b"("
        for child in _children(value):
            yield from _parts(child, depth - 1, seen)
        yield b")"


def _children(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        return [part for key, item in value.items() if key not in _IGNORED for part in (key, item)]
    if isinstance(value, list | tuple):
        return list(value)
    if isinstance(value, type | types.FunctionType | types.ModuleType | types.CodeType):
        return _code(value)
    if isinstance(value, property):
        return [value.fget]
    if hasattr(type(value), "named_parameters"):  # a torch module
        return [
            type(value),
            *([name, tensor.detach().cpu().numpy()] for name, tensor in value.state_dict().items()),
        ]
    if isinstance(value, types.MethodType | staticmethod | classmethod):
        return [value.__func__, getattr(value, "__self__", None)]
    try:
        reduced = value.__reduce_ex__(4)
    except Exception:  # a lock, an open file or the like
        reduced = getattr(value, "__dict__", None)
    contents = reduced if isinstance(reduced, tuple) else [reduced]
    return [type(value), *(list(item) if isinstance(item, Iterator) else item for item in contents)]


def _code(value: Any) -> list[Any]:
    """Return a library's name for something, or the user's own definition of it."""
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    module = value.__name__ if isinstance(value, types.ModuleType) else value.__module__
    file = getattr(sys.modules.get(module), "__file__", None)
    is_library = str(module).partition(".")[0] in ("slice_gym", *sys.stdlib_module_names)
    if is_library or (file and file.startswith(_LIBRARY_FOLDERS)):
        return [value.__name__]
    if isinstance(value, types.ModuleType):
        return [Path(file).read_bytes() if file else module]
    if isinstance(value, type):
        return [value.__name__, value.__bases__, vars(value)]
    cells = [cell.cell_contents for cell in value.__closure__ or ()]
    used = [value.__globals__.get(name) for name in _global_names(value.__code__)]
    return [value.__code__, value.__defaults__, value.__kwdefaults__, cells, used]


def _global_names(code: types.CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL")
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _global_names(constant)
