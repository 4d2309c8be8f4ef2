import ast
import gc
import os
import re
from pathlib import Path

import pytest

from slice_gym.core.compiler.jit import CACHES, now
from tests.support.commands import ROOT, python

KERNEL = (
    "from slice_gym.core.compiler.jit import kernel\n\n@kernel\ndef double(x):\n    return 2 * x\n"
)
# Root may write anywhere, so the folders refuse where numba tries them.
REFUSING = (
    "from numba.core import caching\n"
    "def refuse(self): raise PermissionError\n"
    "caching._CacheLocator.ensure_cache_path = refuse\n"
)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_file_is_replaced(suffix, tmp_path):
    def run():
        return python("import own; print(own.double(4))", tmp_path, NUMBA_CACHE_DIR=str(tmp_path))

    (tmp_path / "own.py").write_text(KERNEL)
    run()
    (damaged,) = tmp_path.rglob(f"*.{suffix}")
    damaged.write_bytes(b"")
    assert run()[:2] == (0, "8\n")
    assert damaged.stat().st_size > 0


def test_it_runs_when_no_cache_folder_is_writable(tmp_path):
    (tmp_path / "own.py").write_text(KERNEL)
    result = python(REFUSING + "import own; print(own.double(4), own.double(0.5))", tmp_path)
    assert result.out == "8 1.0\n"
    assert result.err.count("compiling") == result.err.count("NUMBA_CACHE_DIR") == 1


def test_the_clock_stands_still_in_a_full_collection(monkeypatch):
    monkeypatch.setattr("slice_gym.core.compiler.jit.perf_counter", lambda: 0.0)
    before = now()
    gc.collect()
    assert now() < before


def test_an_edit_replaces_the_old_files_and_a_read_only_cache_is_still_read(tmp_path):
    def run(prelude=""):
        code = prelude + "import own; print(own.double(4))"
        return python(code, tmp_path, NUMBA_CACHE_DIR=str(tmp_path), PYTHONDONTWRITEBYTECODE="1")

    for factor in (2, 3):
        (tmp_path / "own.py").write_text(KERNEL.replace("2 * x", f"{factor} * x"))
        assert run().out == f"{4 * factor}\n"
    assert len(list(tmp_path.rglob("*.nb?"))) == 2
    os.utime(tmp_path / "own.py", (0, 0))
    assert run(REFUSING) == (0, "12\n", "")


def test_compile_builds_every_kernel_that_python_calls_and_prunes_the_rest():
    stale = Path(CACHES[0].cache_path) / "gone.kernel_0123456789-1.py311.nbi"
    stale.touch()
    result = python(
        "from slice_gym.cli.compiling import CACHES, compile_kernels; compile_kernels()\n"
        "import gc, numba\n"
        "kind = numba.core.dispatcher.Dispatcher\n"
        "kernels = (k for k in gc.get_objects() if isinstance(k, kind))\n"
        "print(*(k.py_func.__name__ for k in kernels if k.signatures))"
    )
    kernels, plain, called = set(), set(), set()
    for path in (
        p for top in ("slice_gym", "baselines", "agents") for p in (ROOT / top).rglob("*.py")
    ):
        for function in ast.walk(ast.parse(path.read_text())):
            if not isinstance(function, ast.FunctionDef):
                continue
            if {"kernel", "hot", "inlined"} & set(map(ast.unparse, function.decorator_list)):
                kernels.add(function.name)
                continue
            plain.add(function.name)
            calls = (ast.unparse(n.func) for n in ast.walk(function) if isinstance(n, ast.Call))
            called |= {re.sub(r"^(kernels|depth_first)\.", "", name) for name in calls}
    assert len(kernels & called) > 20
    assert (kernels - plain) & called <= set(result.out.splitlines()[-1].split())
    assert not stale.exists()


def test_the_garbage_of_compiling_is_not_left_for_a_policy_to_pay(tmp_path):
    (tmp_path / "own.py").write_text(KERNEL)
    code = (
        "import gc, own\n"
        "young = []\n"
        "from slice_gym.core.compiler.jit import _PAUSES\n"
        "gc.collect()\n"
        "gc.callbacks.append(lambda *_: _PAUSES._depth or young.append(gc.get_count()[0]))\n"
        "own.double(4); kept = [[] for _ in range(5000)]\n"
        "print(max(young))"
    )
    assert int(python(code, tmp_path, NUMBA_CACHE_DIR=str(tmp_path)).out) < 5_000


def test_without_the_compiler_it_says_that_it_cannot_run(tmp_path):
    code = "import slice_gym; slice_gym.run_episode('bfn')"
    result = python(code, NUMBA_CACHE_DIR=str(tmp_path), NUMBA_DISABLE_JIT="1")
    assert "InputError: slice-gym cannot compile" in result.err
