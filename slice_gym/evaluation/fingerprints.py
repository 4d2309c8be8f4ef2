"""Digests of policies, by which a resumed run notices that one has changed."""

import hashlib
import math
import types
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any

import numpy as np

from slice_gym.policies.policy import Policy

_DEEPEST = 12
# What a policy holds after a run, which says nothing of what it is.
_RESULTS = ("status", "accepted_bound", "_plan")


def policy_fingerprint(policy: Policy) -> str:
    """Digest a policy's settings and weights, and the code of a user's own."""
    policy.reset()
    digest = hashlib.sha256()
    for part in _parts(policy, _DEEPEST, {}):
        digest.update(part if isinstance(part, bytes) else part.encode())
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


def _parts(value: Any, depth: int, seen: dict[int, Any]) -> Iterator[str | bytes]:
    """Walk an object. A pickle would not do: it differs between processes for equal objects."""
    if value is None or isinstance(value, str | bytes | int | float | np.generic | PurePath):
        yield repr(value)
    elif isinstance(value, np.ndarray):
        yield value.tobytes()
    elif isinstance(value, set | frozenset):
        yield from sorted(map(repr, value))
    elif depth and id(value) not in seen:
        seen[id(value)] = value  # held, so that its id is not used again
        for child in _children(value):
            yield from _parts(child, depth - 1, seen)


def _children(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        return [part for item in value.items() for part in item]
    if isinstance(value, list | tuple):
        return list(value)
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, types.FunctionType):
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        used = [value.__globals__.get(name) for name in value.__code__.co_names]
        own = [
            item
            for item in used
            if getattr(item, "__module__", value.__module__) == value.__module__
        ]
        return [value.__code__, value.__defaults__, cells, own]
    if isinstance(value, types.ModuleType):
        return [value.__name__]
    if isinstance(value, type):
        return [
            value.__name__,
            *(_definitions(kind) for kind in value.__mro__ if _is_users_policy(kind)),
        ]
    if hasattr(value, "named_parameters"):  # a torch module
        return [
            [name, tensor.detach().cpu().numpy()] for name, tensor in value.state_dict().items()
        ]
    fields = getattr(value, "__dict__", {})
    return [
        type(value),
        {name: item for name, item in sorted(fields.items()) if name not in _RESULTS},
    ]


def _is_users_policy(kind: type) -> bool:
    return issubclass(kind, Policy) and not kind.__module__.startswith("slice_gym.")


def _definitions(kind: type) -> dict[str, Any]:
    bookkeeping = ("__module__", "__doc__", "__firstlineno__", "__slotnames__", "_abc_impl")
    return {
        name: getattr(member, "__func__", member)
        for name, member in vars(kind).items()
        if name not in bookkeeping
    }
