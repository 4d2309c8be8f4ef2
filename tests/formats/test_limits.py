"""Small files that unpack to a great deal are refused without holding it."""

import gzip
import io
import tracemalloc
import zipfile

import pytest

from slice_gym import ScenarioError, limits, load_network, load_scenario
from tests.support.writers import workbook

MIB = 1 << 20


def packed(start, filler, mebibytes):
    """A gzip file may be a series of parts."""
    return gzip.compress(start) + gzip.compress(filler * (MIB // len(filler))) * mebibytes


def sheet_of(rows):
    source, data = zipfile.ZipFile(io.BytesIO(workbook(links=[("a", "b")]))), io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as book:
        for name in source.namelist():
            book.writestr(name, source.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    return data.getvalue()


def load_topology(path):
    load_network(path, {"cpu": 1}, {"bandwidth": 1})


def load_trace(path):
    slices = {"video": {"preset": "video"}}
    load_scenario({"network": "fat-tree-2", "slices": slices, "arrivals": {"trace": path}})


def all_to_all(count):
    sides = (" ".join(f"{side}{node}" for node in range(count)) for side in "ab")
    return "graph {{ {{{}}} -- {{{}}} }}".format(*sides).encode()


BOMBS = {
    "gzip": (lambda: packed(b"", b"a b\n", 4_000), load_topology, "16 MiB"),
    "gzip-trace": (lambda: packed(b"arrival\n", b"1\n", 4_000), load_trace, "64 MiB"),
    "gzip-scenario": (lambda: packed(b"", b"#\n", 4_000), load_scenario, "2 MiB"),
    "gzip-rows": (lambda: packed(b"", b"A,+B1 A,+B2 1\n", 2), load_topology, "100,000 links"),
    "sheet": (lambda: sheet_of(b"<row/>" * 3 * MIB), load_topology, "16 MiB"),
    "dot-size": (lambda: b"graph {" + b" " * limits.DOT_BYTES + b"}", load_topology, "256 KiB"),
    "dot-depth": (lambda: b"graph " + b"{" * 5_000, load_topology, "6 levels"),
    "counts": (lambda: b"999999999 999999999\n0 1 2\n1 2 3\n", load_topology, "999999999"),
}


@pytest.mark.parametrize("name", BOMBS)
def test_a_bomb_is_refused_within_a_little_memory(name, tmp_path):
    (write, read, complaint), path = BOMBS[name], tmp_path / "bomb"
    path.write_bytes(write())
    tracemalloc.start()
    try:
        with pytest.raises(ScenarioError, match=f"bomb: .*{complaint}"):
            read(path)
        assert tracemalloc.get_traced_memory()[1] < 48 * MIB
    finally:
        tracemalloc.stop()


def test_a_sheet_with_one_far_row_is_refused(tmp_path):
    (tmp_path / "far.xlsx").write_bytes(sheet_of(b'<row r="999999999"/>'))
    with pytest.raises(ScenarioError, match="spans more than"):
        load_topology(tmp_path / "far.xlsx")


def test_subgraphs_cannot_multiply_into_too_many_links(tmp_path):
    (tmp_path / "all.dot").write_bytes(all_to_all(320))
    with pytest.raises(ScenarioError, match="100,000"):
        load_topology(tmp_path / "all.dot")
