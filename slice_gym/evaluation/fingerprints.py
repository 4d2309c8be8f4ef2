"""Digests of policies, by which a resumed run notices that one has changed.

A built-in policy is its class, its revision and the options that differ from their defaults. A
user's policy is all that it holds, and the source text of the user's own code that it reaches.
"""

import hashlib
import importlib.util
import inspect
import math
import re
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.optional_fields import OptionalFields
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy
from slice_gym.policies.users_code import is_library

# A prefix numbers the way of making a digest. Release 0.1.0's have none. Way 3 differs from way 2
# only in leaving out our objects' lazy caches, so a digest that meets no such object is still a 2.
_PREFIX, _PREFIX_WITH_CACHES = "2:", "3:"
_HAS_CACHES = "slice-gym: without its caches"
_DEEPEST = 40
# What a policy holds after a run, or knows of its past, says nothing of how it decides.
_RESULTS = ("status", "accepted_bound", "profit_bound", "_plan", "_training_data")
# Libraries' caches that a user's layer inherits. PyTorch Geometric fills this one only in the
# first layer of each class that a process builds.
_CACHES = ("torch_geometric.inspector.Inspector",)
_CODE = (type, FunctionType, ModuleType)
_IMPORT = re.compile(r"^\s*(?:from\s+([\w.]+)\s+)?import\s+\(?([\w., ]+)", re.M)


def policy_fingerprint(policy: Policy) -> str:
    """Digest a policy's revision, settings and weights, and the user's own code that it reaches."""
    policy.reset()
    return fingerprint(policy)


def fingerprint(value: object, left_out: Collection[str] = _CACHES) -> str:
    """Digest all that a value holds, and the user's own code that it reaches.

    `left_out` names the classes whose objects do not count. Earlier releases left none out.
    """
    digest, prefix = hashlib.sha256(), _PREFIX
    for part in _parts(value, _DEEPEST, {}, left_out):
        digest.update(part + b"\0")
        if _HAS_CACHES.encode() in part:
            prefix = _PREFIX_WITH_CACHES
    return prefix + digest.hexdigest()[:16]


def is_outdated(stored: str, present: str) -> bool:
    """Say whether a stored digest was made in an earlier way, and so cannot be compared."""
    is_second = stored.startswith(_PREFIX) and present.startswith(_PREFIX_WITH_CACHES)
    return is_second or (stored != present and ":" not in stored)


def describe_policy(policy: Policy) -> dict[str, Any]:
    """Return a policy's class, revision and plain public settings, for the record."""
    named = {k: v.name if isinstance(v, Policy) else v for k, v in vars(policy).items()}
    settings = {
        name: value if not isinstance(value, float) or math.isfinite(value) else str(value)
        for name, value in named.items()
        if not name.startswith("_")
        and not hasattr(Policy, name)
        and isinstance(value, str | int | float | None)
    }
    return {"class": type(policy).__name__, "revision": str(policy.revision)} | settings


def _parts(
    value: Any, depth: int, seen: dict[int, Any], left_out: Collection[str]
) -> Iterator[bytes]:
    """Walk an object. A pickle would not do: it differs between processes, and leaves code out."""
    if value is None or isinstance(value, str | bytes | int | float | np.generic):
        yield repr(value).encode()
    elif isinstance(value, np.ndarray) and value.dtype != object:
        yield repr(value.shape).encode() + value.tobytes()
    elif isinstance(value, set | frozenset):
        yield from sorted(b",".join(_parts(item, depth - 1, {}, left_out)) for item in value)
    elif depth > 0 and id(value) not in seen:
        seen[id(value)] = value  # held, so that its id is not used again
        yield b"("
        is_left_out = f"{type(value).__module__}.{type(value).__name__}" in left_out
        for child in () if is_left_out else _children(value):
            yield from _parts(child, depth - 1, seen, left_out)
        yield b")"


def _children(value: Any) -> list[Any]:
    kind = type(value)
    if isinstance(value, Mapping):
        return [part for pair in value.items() for part in pair]
    if isinstance(value, list | tuple):
        return list(value)
    if isinstance(value, _CODE):
        return _definition(value)
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, property):
        return [value.fget]
    if hasattr(kind, "requires_grad"):  # a torch tensor
        return [value.detach().cpu().double().numpy()]
    if hasattr(kind, "named_parameters"):
        return _torch_module(value)
    if isinstance(value, Policy):
        return [kind, value.revision, _settings(value)]
    if isinstance(value, Scenario):
        return [_HAS_CACHES, value.name, value.fingerprint]
    if caches := _lazy_caches(kind):
        state = value.__getstate__() if isinstance(value, OptionalFields) else vars(value)
        held = {name: member for name, member in sorted(state.items()) if name not in caches}
        return [_HAS_CACHES, kind, held]
    if hasattr(kind, "get_vec_normalize_env"):  # an SB3 model, less its clocks, logs and envs
        return [value.policy, getattr(value.get_vec_normalize_env(), "obs_rms", None)]
    return [] if isinstance(value, FlexSliceEnv) else [kind, *_contents(value)]


def _settings(policy: Policy) -> dict[str, Any]:
    held = {name: value for name, value in vars(policy).items() if name not in _RESULTS}
    if not type(policy).__module__.startswith("slice_gym."):
        return held
    # Leaving defaults out lets a later release add options, and still resume.
    # A default of None may stand for a value, which the class then holds.
    options = inspect.signature(type(policy)).parameters
    defaults = {name: option.default for name, option in options.items()}
    defaults |= {
        k: v
        for k, v in vars(type(policy)).items()
        if defaults.get(k, ...) is None and isinstance(v, str)
    }
    return {
        name: value
        for name, value in sorted(held.items())
        if not name.startswith("_") and not (name in defaults and value == defaults[name])
    }


def _torch_module(module: Any) -> list[Any]:
    """Leave out torch's own book-keeping, and what a library's layer caches between calls."""
    import torch

    added_names = set(vars(module)) - set(vars(torch.nn.Module())) - set(_RESULTS)
    is_library = len(_definition(type(module))) == 1
    attributes = {
        name: value
        for name, value in sorted(vars(module).items())
        if name in added_names and (not is_library or isinstance(value, str | int | float))
    }
    tensors = [*module.named_parameters(recurse=False), *module.named_buffers(recurse=False)]
    return [type(module), attributes, tensors, list(module.named_children())]


def _contents(value: Any) -> list[Any]:
    """Return what pickling would keep, and the function inside a decorator such as `cache`."""
    try:
        reduced = value.__reduce_ex__(4)
    except Exception:  # a lock, an open file or the like
        reduced = None
    if not isinstance(reduced, tuple):
        with suppress(RecursionError):  # as from a copied wrapper that has lost what it wrapped
            if inner := getattr(value, "__wrapped__", getattr(value, "func", None)):
                return [reduced, inner]
        return [reduced, getattr(value, "__dict__", None)]
    return [list(item) if isinstance(item, Iterator) else item for item in reduced]


def _lazy_caches(kind: type) -> frozenset[str]:
    """Name what our own classes compute on first use. Playing an episode fills some of it in."""
    ours = (each for each in kind.__mro__ if each.__module__.startswith("slice_gym."))
    members = (member for each in ours for member in vars(each).items())
    return frozenset(name for name, member in members if isinstance(member, cached_property))


def _definition(code: Any) -> list[Any]:
    """Return a name alone, or else the user's source and every value that it refers to."""
    module = code.__name__ if isinstance(code, ModuleType) else str(code.__module__)
    file = getattr(sys.modules.get(module), "__file__", None)
    if is_library(module, file):
        # A library's decorator may hold a user's function.
        return [code.__name__, *filter(None, [vars(code).get("__wrapped__")])]
    if isinstance(code, ModuleType):
        return [module, _imported_sources(f"import {module}", set())]
    if isinstance(code, FunctionType):
        return _function(code)
    members = {
        name: member
        for name, member in vars(code).items()
        if name != "_abc_impl" and (callable(member) or not name.startswith("__"))
    }
    return [code.__name__, code.__bases__, members]


def _function(function: FunctionType) -> list[Any]:
    blocks = _nested(function.__code__)
    source: Any = None
    # A lambda's lines hold other code too, and a prompt keeps none: there the compiled form serves.
    if function.__code__.co_name != "<lambda>":
        with suppress(OSError):
            source = inspect.getsource(function.__code__)
    names = dict.fromkeys(name for block in blocks for name in block.co_names)
    text = source or [
        (block.co_code, block.co_names, [c for c in block.co_consts if not inspect.iscode(c)])
        for block in blocks
    ]
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # it is not bound yet
            used.append(cell.cell_contents)
    defaults = function.__defaults__, function.__kwdefaults__, vars(function)
    return [text, defaults, used, _imported_sources(source or "", set())]


def _nested(code: CodeType) -> list[CodeType]:
    return [code, *(inner for c in code.co_consts if inspect.iscode(c) for inner in _nested(c))]


def _imported_sources(source: str, seen: set[str]) -> list[Any]:
    """Return the text of the user's own files that `source` imports, directly or not."""
    texts: list[Any] = []
    for package, names in _IMPORT.findall(source):
        listed = [name.split()[0] for name in names.split(",") if name.strip()]
        for module in [package, *(f"{package}.{name}" for name in listed)] if package else listed:
            file = _users_file(module)
            if file is not None and file not in seen:
                seen.add(file)
                text = Path(file).read_text("utf-8", "replace")
                texts += [text, _imported_sources(text, seen)]
    return texts


def _users_file(module: str) -> str | None:
    with suppress(ImportError, ValueError, AttributeError):
        for name in (module.partition(".")[0], module):
            found: Any = importlib.util.find_spec(name)
            if is_library(name, found.origin):
                return None
        return str(found.origin) if found.origin.endswith(".py") else None
    return None
