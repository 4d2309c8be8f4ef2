import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from slice_gym import InputError, compare
from slice_gym.baselines import BFN
from tests.support.commands import cli
from tests.support.instances import short

HOSTILE = [
    "W" * 40,
    "a_b & 100% {x} \\y β≥1 Tuấn",
    "[red]$x^$ #1 ~",
    "mine (" + "long words " * 5 + ")",
]


@cache
def report():
    policies = ["bnb", "bnb-3", "bfn", "planner:moves=10"]
    metrics = ["acceptance_by_slice", {"energy": lambda episode: episode.metrics["cost"] * 1e3}]
    return compare(policies, {"a": short(), "b": short(rate=2)}, 3, bound=True, metrics=metrics)


def relabelled(policies, scenarios):
    """Return the report with copies of one row under other names."""
    row, settings = report().summaries[2], report().settings
    rows = [
        replace(row, policy=policy, scenario=scenario, acceptance=row.acceptance.times(1 + i / 99))
        for scenario in scenarios
        for i, policy in enumerate(policies)
    ]
    return replace(report(), summaries=tuple(rows), settings=settings | {"scenarios": []})


def cells(markdown):
    return [line[2:-2].split(" | ") for line in markdown.splitlines() if line.startswith("|")]


def test_the_best_online_policy_is_bold_and_decimals_are_even():
    header, _, *rows = cells(report().to_markdown(["acceptance", "energy"], best={"energy": "min"}))
    assert header == ["scenario", "policy", "acceptance %", "energy"]
    assert [row[1] for row in rows[:3]] == ["BnB\\*", "BnB\\*-3", "BFN"]
    online = report().summaries[:3]
    most = max(round(summary.acceptance.mean, 3) for summary in online)
    least = min(summary.metrics["energy"].mean for summary in online)
    for row, summary in zip(rows[:4], report().summaries, strict=False):
        assert ("**" in row[2]) == (round(summary.acceptance.mean, 3) == most)
        assert ("**" in row[3]) == (summary.metrics["energy"].mean == least)
    assert report().summaries[3].acceptance.mean > most
    assert all(re.fullmatch(r"\**\d+\.\d ± \d+\.\d\**", row[2]) for row in rows)


def test_one_column_is_a_grid():
    header, _, first, *_ = cells(report().to_markdown("gap"))
    assert header == ["gap to bound", "a", "b"]
    assert first[2].strip("*") == report().summaries[4].gap.times(100).format()


def test_what_is_constant_moves_to_a_note_and_a_users_label_stays():
    text = str(compare({"bnb": BFN(), "ilp": "bnb"}, metrics={"one": lambda episode: 1}))
    assert [line.split()[0] for line in text.splitlines()[2:4]] == ["bnb", "ilp"]
    assert "one" not in text.splitlines()[0]
    assert "Scenario: abilene. In every row: one 1.00." in text


@given(st.lists(st.text(max_size=90), min_size=2, max_size=4, unique=True), st.integers(60, 120))
def test_text_fits_the_terminal_whatever_the_labels(names, width):
    for columns in (None, "acceptance"):
        text = relabelled(names, names).to_text(columns, width=width)
        assert max(map(cell_len, text.split("\n"))) <= width
        assert all(line.isprintable() for line in text.split("\n"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs LaTeX, with booktabs")
def test_latex_fits_one_column_of_two(tmp_path):
    many = relabelled([f"policy {n}" for n in range(8)], [f"dynamic-tree-{n}" for n in range(6)])
    tables = [each.to_latex() for each in (report(), relabelled(HOSTILE, HOSTILE[:2]), many)]
    tables += [report().to_latex(["time", "energy difference", "acceptance_by_slice.iot"])]
    tables += [report().to_latex(width=400)]  # too wide, to show that LaTeX would say so
    body = "".join(
        f"\\begin{{table}}\n{t}\\end{{table}}\\clearpage\\typeout{{@@}}\n" for t in tables
    )
    start = "\\documentclass[twocolumn]{article}\\usepackage{booktabs}\\begin{document}\n"
    (tmp_path / "paper.tex").write_text(start + body + "\\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "paper"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    faults = [bool(re.search("Overfull|too large", part)) for part in log.split("@@")[:-1]]
    assert faults == [False, False, False, False, True]


def test_a_wrong_column_is_refused_before_anything_runs(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'energy'"):
        report().to_latex(["enrgy"])
    result = cli("compare", "--columns", "acceptance,fairness", "--out", tmp_path / "out")
    assert (result.status, (tmp_path / "out").exists()) == (2, False)
    assert "column 'fairness' is unknown" in result.err
