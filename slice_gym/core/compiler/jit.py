"""How every kernel is compiled."""

import gc
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import Any, TypeVar, cast

from numba.core import config, event
from numba.core.registry import CPUDispatcher

from slice_gym.core.compiler.cache import KernelCache, sources_digest
from slice_gym.core.compiler.linking import EntryCompiler, callee_type
from slice_gym.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])
# Kernels only borrow arrays and allocate none, so they need no reference counting (`_nrt`).
_OPTIONS = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}
CACHES: list[KernelCache] = []


def kernel(function: Function, **options: bool) -> Function:
    """Compile `function` on first use, and keep the result on disk where that is possible."""
    # numba names cache files after the function, and watches only the function's own file.
    # With this digest in the name, an edit to a callee in another file is noticed as well.
    function.__qualname__ += "_" + sources_digest(Path(function.__code__.co_filename))
    dispatcher = _Dispatcher(function, _OPTIONS | options)
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # no cache folder is writable
        _NOTICE.is_cached = False
    return cast(Function, dispatcher)


def hot(function: Function) -> Function:
    """Compile a kernel that LLVM must inline, as a call would cost a search too much."""
    return kernel(function, forceinline=True)


def inlined(function: Function) -> Function:
    """Paste `function` into the kernels that call it. Only then may it return an array."""
    return cast(Function, CPUDispatcher(function, targetoptions=_OPTIONS | {"inline": "always"}))


class _Dispatcher(CPUDispatcher):
    """Serves calls from Python. Other kernels see `_numba_type_` instead."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._callee = callee_type(function, options)
        super().__init__(function, targetoptions=options, pipeline_class=EntryCompiler)

    @property
    def _numba_type_(self) -> Any:
        return self._callee

    def compile(self, sig: Any) -> Any:
        was_enabled = gc.isenabled()
        gc.disable()  # compiling makes so many objects that collecting them takes seconds
        try:
            return super().compile(sig)
        finally:
            if was_enabled:
                # Left for later, this would count as the time of whichever policy ran next.
                _PAUSES.on_start(None)
                gc.collect(1)
                _PAUSES.on_end(None)
                gc.enable()

    def _compile_for_args(self, *args: Any, **options: Any) -> Any:
        try:
            return super()._compile_for_args(*args, **options)
        except Exception:
            if not config.DISABLE_JIT:
                raise
            raise InputError(
                "slice-gym cannot compile its kernels while NUMBA_DISABLE_JIT is set, and they do "
                "not run as plain Python. Unset it, or first run `slice-gym compile` without it."
            ) from None

    def enable_caching(self) -> None:
        self._cache = KernelCache(self.py_func)
        CACHES.append(self._cache)


class _CompileNotice(event.Listener):
    """Explains the pause, once, when a kernel is not found in the cache."""

    is_cached = True
    was_shown = False

    def on_start(self, event: Any) -> None:
        if not self.was_shown and isinstance(event.data["dispatcher"], _Dispatcher):
            self.was_shown = True
            outlook = (
                "Later runs load it from disk."
                if self.is_cached
                else "No cache folder is writable: set NUMBA_CACHE_DIR to keep it for later runs."
            )
            print(f"slice-gym: compiling a part not used before. {outlook}", file=sys.stderr)

    def on_end(self, event: Any) -> None:
        pass


def is_cached() -> bool:
    """Say whether every kernel so far has a folder to be kept in."""
    return _NOTICE.is_cached


def now() -> float:
    """Read a clock that stands still while kernels compile or load, and in a full collection."""
    return perf_counter() - (float(_PAUSES.duration) if _PAUSES.done else 0.0)


def _note_collection(phase: str, info: dict[str, int]) -> None:
    # A full one takes longer than a short episode, and would be charged to whichever policy met it.
    if info["generation"] == 2:
        (_PAUSES.on_start if phase == "start" else _PAUSES.on_end)(None)


_NOTICE, _PAUSES = _CompileNotice(), event.TimingListener()
event.register("numba:compile", _NOTICE)
event.register("numba:compiler_lock", _PAUSES)
gc.callbacks.append(_note_collection)
