"""Importing a user's policy by `file.py:Name` or `module:Name`, and showing where it failed."""

import importlib
import importlib.util
import linecache
import re
import site
import sys
import sysconfig
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from slice_gym.errors import PolicyError, suggest

_LIBRARY_FOLDERS = (
    sysconfig.get_path("stdlib"),
    site.getusersitepackages(),
    *site.getsitepackages(),
)


def is_code_reference(text: str) -> bool:
    """Say whether `text` has the form `file.py:Name` or `package.module:Name`."""
    return re.fullmatch(r"(.+\.py|\w+(\.\w+)*):\w+", text) is not None


def import_reference(reference: str) -> Any:
    """Return what a reference names."""
    source, _, name = reference.rpartition(":")
    if source.endswith(".py"):
        if not Path(source).is_file():
            raise FileNotFoundError(f"{source}: there is no such file. Check the path.")
        module = _run_file(Path(source).resolve(), Path(source).read_bytes())
    else:
        module = _import_module(source)
    if not hasattr(module, name):
        public = [key for key in vars(module) if not key.startswith("_")]
        raise PolicyError(f"{source} defines no {name}. {suggest(name, public)}")
    return getattr(module, name)


def _import_module(name: str) -> ModuleType:
    _add_to_path(Path.cwd())
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if not f"{name}.".startswith(f"{error.name}."):
            raise
        raise PolicyError(
            f"there is no module {name}. Install it, give a file as path/to/file.py:Name, or "
            "write a policy's options as name:key=value."
        ) from None


@cache
def _run_file(path: Path, source: bytes) -> ModuleType:
    """Run a file once for each content. Its code then travels to workers, which need no copy."""
    _add_to_path(path.parent)
    name = path.stem if path.stem.isidentifier() else "policy"
    while name in sys.modules or _is_other_module(name, path):
        name += "_"
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    linecache.checkcache(str(path))
    try:
        code = compile(source, path, "exec")
    except SyntaxError as error:
        raise PolicyError(f"{path}: line {error.lineno}: {error.msg}. Mend it there.") from None
    exec(code, vars(module))
    cloudpickle.register_pickle_by_value(module)
    return module


def _is_other_module(name: str, path: Path) -> bool:
    found = importlib.util.find_spec(name)
    return found is not None and found.origin != str(path)


def _add_to_path(folder: Path) -> None:
    if str(folder) not in sys.path:
        sys.path.append(str(folder))


def is_library(module: str, file: str | None) -> bool:
    """Tell slice-gym and installed packages from the user's own code."""
    is_known = module.partition(".")[0] in ("slice_gym", *sys.stdlib_module_names)
    return is_known or (file or "").startswith(_LIBRARY_FOLDERS)


def users_traceback(error: BaseException) -> str | None:
    """Return the traceback from the first frame of the user's own, or None if there is none."""
    step = error.__traceback__
    while step is not None:
        names = step.tb_frame.f_globals
        if not is_library(str(names.get("__name__")), names.get("__file__")):
            return "".join(traceback.format_exception(type(error), error, step))
        step = step.tb_next
    return None
