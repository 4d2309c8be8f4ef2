"""Telling whether a folder was written to."""


def contents(folder):
    """Return each file's bytes and time of change. Locks come and go."""
    paths = (path for path in folder.rglob("*") if path.name != ".lock")
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) if p.is_file() else None for p in paths}
