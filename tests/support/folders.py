"""Telling whether a folder was written to, and forbidding it."""

import os
import stat
from contextlib import contextmanager
from unittest.mock import patch


def contents(folder):
    """Return each file's bytes and time of change. Locks come and go."""
    paths = (path for path in folder.rglob("*") if path.name != ".lock")
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) if p.is_file() else None for p in paths}


@contextmanager
def read_only(folder):
    """Take the right to write away, and check that nothing was written. Root ignores modes."""
    modes, before = {p: p.stat().st_mode for p in (folder, *folder.rglob("*"))}, contents(folder)
    access = os.access

    def as_a_user(path, mode, **options):
        is_denied = mode & os.W_OK and path in modes and not os.stat(path).st_mode & stat.S_IWUSR
        return not is_denied and access(path, mode, **options)

    try:
        for path, mode in modes.items():
            path.chmod(mode & ~0o222)
        with patch("os.access", as_a_user):
            yield
    finally:
        for path in filter(os.path.exists, modes):
            path.chmod(modes[path])
    assert contents(folder) == before
