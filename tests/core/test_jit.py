import gc

import pytest

from slice_gym.core.compiler.jit import now
from tests.support.commands import python

KERNEL = (
    "from slice_gym.core.compiler.jit import kernel\n\n@kernel\ndef double(x):\n    return 2 * x\n"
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
    # Root may write anywhere, so the folders refuse where numba tries them.
    result = python(
        "from numba.core import caching\n"
        "def refuse(self): raise PermissionError\n"
        "caching._CacheLocator.ensure_cache_path = refuse\n"
        "import own; print(own.double(4), own.double(0.5))",
        tmp_path,
    )
    assert result.out == "8 1.0\n"
    assert result.err.count("compiling") == result.err.count("NUMBA_CACHE_DIR") == 1


def test_the_clock_stands_still_in_a_full_collection(monkeypatch):
    monkeypatch.setattr("slice_gym.core.compiler.jit.perf_counter", lambda: 0.0)
    before = now()
    gc.collect()
    assert now() < before
