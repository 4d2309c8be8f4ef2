"""Keeping compiled kernels on disk, under a digest of their sources."""

import hashlib
import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import caching, config

from slice_gym.source_folders import SOURCE_FOLDERS

_IMPORT = re.compile(
    r"^from slice_gym\.((?:core|env|baselines|agents)[\w.]*) import ([\w, ]*)", re.M
)
# A cache file is named after the module, the function with its digest, the line and the Python.
_FILE = re.compile(r"(?P<kernel>\w+\.[\w.]+)_(?P<digest>[0-9a-f]{10})-\d+\.py.*\.nb[ic]")


@cache
def sources_digest(file: Path) -> str:
    """Digest a file, and every compiled part of slice-gym that it imports, directly or not."""
    sources, pending = {}, [file]
    while pending:
        path = pending.pop()
        if path not in sources:
            sources[path] = path.read_bytes()
            for package, names in _IMPORT.findall(sources[path].decode(errors="replace")):
                for stem in (folder / package.replace(".", "/") for folder in SOURCE_FOLDERS):
                    inside = (stem / f"{name}.py" for name in ("__init__", *names.split(", ")))
                    pending += filter(Path.is_file, (stem.with_suffix(".py"), *inside))
    return hashlib.sha256(b"".join(sources.values())).hexdigest()[:10]


class _BuiltAhead(caching._CacheLocator):  # noqa: SLF001
    """Finds a kernel in a folder that is not writable, as in an image. numba would pass it over."""

    def __init__(self, folder: str, line: int) -> None:
        self._folder, self._line = folder, line

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> Any:
        folder = str(Path(file).with_name("__pycache__"))
        if config.CACHE_DIR:
            folder = os.path.join(config.CACHE_DIR, cls.get_suitable_cache_subpath(file))
        start = f"{Path(file).stem}.{function.__qualname__}-"
        if any(name.startswith(start) for name in _listing(folder)):
            return cls(folder, function.__code__.co_firstlineno)
        return None

    def get_cache_path(self) -> str:
        return self._folder

    def get_source_stamp(self) -> None:
        pass

    def get_disambiguator(self) -> str:
        return str(self._line)


@cache
def _listing(folder: str) -> list[str]:
    with suppress(OSError):
        return os.listdir(folder)
    return []


class _Locating(caching.CompileResultCacheImpl):
    _locator_classes = (_BuiltAhead, *caching.CompileResultCacheImpl._locator_classes)  # noqa: SLF001


class KernelCache(caching.FunctionCache):
    """Only saves time, so a damaged file or a full disk costs a compilation and nothing else."""

    _impl_class = _Locating

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # The digest tells if the source changed. Its time, which copying changes, need not match.
        self._cache_file = caching.IndexDataCacheFile(self.cache_path, self._impl.filename_base, 0)
        self.kernel, _, self.digest = self._impl.filename_base.partition("-")[0].rpartition("_")

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Return the compiled kernel, or None."""
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        """Save a compiled kernel in place of its older versions."""
        with suppress(Exception):  # saving reads the index too
            super().save_overload(sig, data)
            _remove(
                self.cache_path, lambda name, digest: name == self.kernel and digest != self.digest
            )


def prune(caches: Iterable[KernelCache]) -> int:
    """Remove the files of every other kernel or version from these caches' folders. Count them."""
    current = {(each.cache_path, each.kernel, each.digest) for each in caches}
    return sum(
        _remove(folder, lambda *file, folder=folder: (folder, *file) not in current)
        for folder in {folder for folder, _, _ in current}
    )


def _remove(folder: str, is_stale: Callable[..., bool]) -> int:
    removed = 0
    for path in Path(folder).glob("*.nb?"):
        if (found := _FILE.fullmatch(path.name)) and is_stale(*found.groups()):
            with suppress(OSError):  # another process was first, or the folder is read-only
                path.unlink()
                removed += 1
    return removed
