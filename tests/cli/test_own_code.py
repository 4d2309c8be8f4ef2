"""`-p file.py:Name` and `-p module:Name`, and what goes wrong around them."""

import errno
import json
from pathlib import Path

import pytest

from tests.support.commands import cli, python

MINE = """
from dataclasses import dataclass
from slice_gym.baselines import BFN

@dataclass
class Few(BFN):
    most: int = 3
    ties = "first"
    def embed(self, state, request):
        return super().embed(state, request) if request.index < self.most else None

def act(observation, mask, env):
    return mask.nonzero()[0][-1]

def broken(observation, mask, env):
    return {}["missing"]

class Lost(BFN):
    def embed(self, state, request):
        return state.route(0, 99, 1)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    Path("mine.py").write_text(MINE)


@pytest.mark.parametrize("jobs", [1, 2])
def test_classes_and_functions_come_from_files_and_modules(jobs):
    names = ["mine.py:Few", "mine.py:Few:most=2", "mine.py:act", "slice_gym.baselines:BnBStar"]
    names.append("mine.py:act:action_mode=admission")
    result = cli("compare", "abilene", *(f"-p{name}" for name in names), "--json", "--jobs", jobs)
    assert [(s["policy"], s["accepted"]["mean"]) for s in json.loads(result.out)["summaries"]] == [
        ("Few", 3),
        ("mine.py:Few:most=2", 2),
        ("act", 3),
        ("bnb", 11),
        ("mine.py:act:action_mode=admission", 11),
    ]


@pytest.mark.parametrize("command", ["compare", "solve"])
@pytest.mark.parametrize(("name", "line"), [("broken", '{}["missing"]'), ("Lost", "route(0, 99")])
def test_a_failure_shows_the_users_line_once(command, name, line):
    result = cli(command, "abilene", "-p", f"mine.py:{name}")
    assert result.status != 0
    assert result.err.count(line) == result.err.count("Traceback") == 1
    assert "mine.py" in result.err.partition("Traceback")[2].splitlines()[1]


def test_an_edited_file_does_not_resume():
    assert cli("compare", "-p", "mine.py:Few", "--out", "out").status == 0
    Path("mine.py").write_text("# A comment moves every line.\n" + MINE)
    assert cli("compare", "-p", "mine.py:Few", "--out", "out", "--seeds", 2).status == 0
    Path("mine.py").write_text(MINE.replace("index <", "index >"))
    assert (
        "policy Few changed"
        in cli("compare", "-p", "mine.py:Few", "--out", "out", "--seeds", 2).err
    )


@pytest.mark.parametrize(
    ("policy", "complaint"),
    [
        ("mine.py", "mine.py:MyPolicy"),
        ("mine.py:Fwe", "Choose from"),
        ("yours.py:Few", "no such file"),
        ("no.such:Few", "no module no.such"),
        ("mine.py:Few:moost=1", "Did you mean 'most'"),
        ("mine.py:dataclass", "act(observation, mask, env)"),
        ("slice_gym:Policy", "does not define embed"),
    ],
)
def test_a_wrong_reference_gets_one_line(policy, complaint):
    result = cli("compare", "-p", policy)
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert complaint in result.err


def test_a_full_disk_gets_one_line_and_loses_nothing(monkeypatch):
    write = Path.write_bytes

    def fill_up(path, data):
        if path.suffix == ".pdf":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    result = cli("compare", "--out", "out")
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert "acceptance.pdf: cannot be written (No space left" in result.err
    assert len(Path("out/episodes.jsonl").read_text().splitlines()) == 9


def test_a_name_beyond_the_terminals_code_page_is_spelt_out():
    Path("s.yaml").write_text(
        "{name: Łódź, network: fat-tree-2, slices: {v: {preset: video}}, arrivals: {count: 2}}"
    )
    code = "import sys, slice_gym.cli; sys.argv[1:] = ['compare', 's.yaml']; slice_gym.cli.main()"
    result = python(code, cwd=Path.cwd(), PYTHONIOENCODING="ascii")
    assert result.status == 0
    assert r"\u0141\xf3d\u017a" in result.out
