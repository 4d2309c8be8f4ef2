"""What identifies a function, class or module: a library's name for it, or the user's source."""

import importlib.util
import inspect
import re
import sys
from contextlib import suppress
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from slice_gym.policies.users_code import is_library

_IMPORT = re.compile(r"^\s*(?:from\s+([\w.]+)\s+)?import\s+\(?([\w., ]+)", re.M)


def definition(code: Any) -> list[Any]:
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
