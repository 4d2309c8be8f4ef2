"""The manual's examples run, and its links and names are real.

A fence's first line says what to do with it. `file=NAME` writes it to that file. `python` runs it,
and `sh` runs its slice-gym commands. Any further word, such as `slow`, leaves it out.
Calls of `learn` are cut short and, in make test, so are episodes and seeds. That saves minutes.
"""

import dataclasses
import inspect
import re
import shlex
from itertools import chain
from pkgutil import resolve_name

import pytest

import slice_gym
from slice_gym import agents, baselines, run_episode
from slice_gym.benchmarking.tracks import NETWORKS
from slice_gym.cli import app
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.graph_layout import graph_features
from slice_gym.formats.schema import Section
from tests.support.commands import ROOT, cli

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
REQUESTS = 60


def fences(page):
    return re.findall(r"^```(.*)\n((?s:.*?))^```$", page.read_text(), re.M)


def has_examples(page):
    return any(
        info == "python" or (info == "sh" and "slice-gym " in code) for info, code in fences(page)
    )


@pytest.mark.filterwarnings("ignore:`.*` is set to None")  # Minari asks for an author and the like
@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys, cut_episodes, sized):
    """Warnings are errors in every test, and a policy that fails in `compare` warns."""
    if sized(page.name != "benchmark.md", False):  # its problems are frozen
        cut_episodes(25 if page.name == "tutorial.md" else REQUESTS)  # it has many seeds
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MINARI_DATASETS_PATH", str(tmp_path))
    names = {"__name__": "example"}
    for info, code in fences(page):
        if "file=" in info:
            (tmp_path / info.partition("file=")[2]).write_text(code)
        elif info == "python":
            code = re.sub(r"(learn\()[\d_]+", r"\g<1>512", code)
            code = re.sub(r'(seeds"?[=:] ?)[12]0\b', sized(r"\g<1>3", r"\g<0>"), code)
            exec(compile(code, page.name, "exec"), names)
        elif info == "sh":
            for command in re.findall(r"^slice-gym (.*)", code, re.M):
                result = cli(*shlex.split(command, comments=True))
                assert result.status == 0, result.err
                assert "warning" not in result.err
    if page.name == "README.md":
        assert "\nMaskablePPO " in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_metric_and_feature_is_defined():
    metrics = run_episode("bnb").metrics
    for name in (*metrics, *metrics["rejections"]):
        assert f"`{name}`" in (ROOT / "docs/model.md").read_text()
    for names in ObservationLayout(("cpu",), 1, 1, 1, 1, *[True] * 4).features.values():
        for name in names:
            assert (
                f"`{re.sub('^(cpu|storage)_', 'R_', name)}`"
                in (ROOT / "docs/environment.md").read_text()
            )
    aids = ObservationLayout((), 0, 0, 0, 0, has_commitments=True, entry_count=1)
    for name in chain(*aids.features.values()):
        assert f"`{name}`" in (ROOT / "docs/learning.md").read_text()
    for name in chain(*graph_features(lookahead=True).values()):
        pages = ("environment.md", "graph-networks.md")
        assert any(f"`{name}`" in (ROOT / "docs" / page).read_text() for page in pages)


def test_every_scenario_key_and_command_is_listed():
    page, sections = (ROOT / "docs/scenario-keys.md").read_text(), Section.__subclasses__()
    for section in sections:
        sections += section.__subclasses__()
        assert [key for key in section.model_fields if f"`{key}`" not in page] == []
    assert len(sections) > 15
    for command in app.registered_commands:
        assert f"slice-gym {command.name} --help" in (ROOT / "docs/commands.md").read_text()


def test_each_split_lists_its_networks():
    rows = (ROOT / "docs/benchmark.md").read_text().splitlines()
    for split, networks in NETWORKS.items():
        words = re.findall(r"[\w-]+", " ".join(r for r in rows if r.startswith(f"| `{split}` |")))
        assert {name.rpartition("/")[2] for name in networks} <= set(words)


def test_the_reference_has_every_public_name_and_explains_every_argument():
    entries = re.findall(
        r"\.\. auto\w+:: ([\w.]+)(.*(?:\n .*)*)", (ROOT / "docs/api.md").read_text()
    )
    public = {f"{m.__name__}.{name}" for m in (slice_gym, baselines, agents) for name in m.__all__}
    assert public - dict(entries).keys() == {"slice_gym.__version__"}
    for name, options in entries:
        owner, lists = resolve_name(name), dict(re.findall(r":([\w-]+):(.*)", options))
        is_made_by_users = not (options.startswith("()") or name.endswith("Error"))
        shown = [owner] * (is_made_by_users or dataclasses.is_dataclass(owner))
        if "members" in lists:
            keys = set(re.findall(r"\w+", lists["members"]) or vars(owner))
            keys -= set(re.findall(r"\w+", lists.get("exclude-members", "")))
            members = (getattr(owner, key, None) for key in keys if not key.startswith("_"))
            shown += filter(inspect.isfunction, members)
        for each in shown:
            arguments = set(inspect.signature(each).parameters) - {"self", "_snapshot"}
            explained = set(re.findall(r"^\s+\**(\w+): ", each.__doc__, re.M))
            assert arguments <= explained, each


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("benchmark.md", ["task_bootstrap=True", "pandas<3"]),
        ("limits.md", ["never evicts two slices", "ignores value"]),
        ("getting-started.md", [r".venv\Scripts\activate"]),
    ],
)
def test_the_manual_names_the_pitfalls_that_no_message_can(page, words):
    assert [each for each in words if each not in (ROOT / "docs" / page).read_text()] == []
