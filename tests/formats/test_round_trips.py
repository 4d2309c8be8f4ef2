"""A file gives the network that was written, or a refusal, and never another network."""

import gzip
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slice_gym import ScenarioError, load_network
from tests.support.writers import FORMATS, plans

DEFAULT = 777
TEXTS = [name for name in FORMATS if not name.endswith("xlsx")]
# Half of a bare list of links is another sound list, and so are two of them, one after the other.
LISTS = ("latencies.intra", "weights.intra", "links.csv", "pairs.txt")
SELF_CHECKING = [name for name in TEXTS if name not in LISTS]
few = settings(max_examples=settings().max_examples // 8)


def read(path, content):
    """Return the nodes' cpu and the links, by the number in each node's name."""
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    network = load_network(path, {"cpu": DEFAULT}, {"bandwidth": DEFAULT, "delay": DEFAULT})
    numbers = [re.sub(r"^(n|A,\+B)", "", node.name) for node in network.nodes]
    cpus = {number: node.capacity[0] for number, node in zip(numbers, network.nodes, strict=True)}
    return cpus, {
        frozenset((numbers[link.source], numbers[link.target])): (
            round(link.bandwidth, 9),
            round(link.delay, 9),
        )
        for link in network.links
    }


def expected(plan, name):
    def held(quantity, value):
        return value if quantity in FORMATS[name][1] else DEFAULT

    return {str(node): held("cpu", cpu) for node, cpu in enumerate(plan.cpus)}, {
        frozenset((str(a), str(b))): (held("bandwidth", gbps), held("delay", ms))
        for a, b, gbps, ms in plan.links
    }


def read_or_refused(path, content):
    try:
        return read(path, content)
    except ScenarioError as error:
        assert path.name in str(error)
        return None


@pytest.mark.parametrize("name", FORMATS)
@few
@given(plan=plans(), is_packed=st.booleans())
def test_a_network_is_read_back(name, plan, is_packed, tmp_path):
    content, path = FORMATS[name][0](plan), tmp_path / name
    if is_packed and name in TEXTS:
        content, path = gzip.compress(content.encode()), tmp_path / f"{name}.gz"
    assert read(path, content) == expected(plan, name)


@pytest.mark.parametrize("name", SELF_CHECKING)
@few
@given(plan=plans(), share=st.floats(0.1, 0.95))
def test_a_file_that_lost_its_last_lines_is_refused(name, plan, share, tmp_path):
    rows = FORMATS[name][0](plan).replace("}, ", "},\n").splitlines(keepends=True)
    kept = "".join(rows[: max(int(share * len(rows)), 2)])
    assert read_or_refused(tmp_path / "cut.txt", kept) is None


@pytest.mark.parametrize("name", ["net.graph", "net.brite", "net.alt", "inet.txt", "classic.txt"])
@few
@given(plan=plans(), share=st.floats(0, 0.99), copies=st.sampled_from([0, 2]))
def test_a_lost_or_doubled_line_never_changes_a_counted_file(name, plan, share, copies, tmp_path):
    rows = FORMATS[name][0](plan).splitlines(keepends=True)
    line = int(share * len(rows))
    damaged = "".join(rows[:line] + rows[line : line + 1] * copies + rows[line + 1 :])
    assert read_or_refused(tmp_path / "net.txt", damaged) in (None, expected(plan, name))


@settings(max_examples=3 * settings().max_examples)
@given(plan=plans(), first=st.sampled_from(TEXTS), second=st.sampled_from(SELF_CHECKING))
def test_two_formats_in_one_file_give_their_network_or_none(plan, first, second, tmp_path):
    mixed = "\n".join(FORMATS[name][0](plan) for name in (first, second))
    allowed = None, expected(plan, first), expected(plan, second)
    assert read_or_refused(tmp_path / "mixed.txt", mixed) in allowed


@given(plan=plans(), name=st.sampled_from(TEXTS), other=st.sampled_from(list(FORMATS)))
def test_a_wrong_extension_never_changes_the_graph(plan, name, other, tmp_path):
    found = read_or_refused(tmp_path / f"net.{other.partition('.')[2]}", FORMATS[name][0](plan))
    assert found is None or list(map(set, found)) == list(map(set, expected(plan, name)))
