"""Copying the lists, dicts and arrays that a user keeps on an env, for a fork."""

from collections import deque
from copy import copy
from typing import Any

import numpy as np

CONTAINERS = (list, dict, set, deque, np.ndarray)


def copied_containers(value: Any, copies: dict[int, Any]) -> Any:
    """Copy containers at any depth, and share all else, such as other forks and open files.

    `copies` has what was copied already, by id, so what was one object stays one.
    """
    if id(value) in copies or not isinstance(value, CONTAINERS):
        return copies.get(id(value), value)
    made: Any = copies.setdefault(id(value), copy(value))
    if isinstance(value, dict | list | deque):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            made[key] = copied_containers(item, copies)
    return made
