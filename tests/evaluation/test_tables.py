import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from scipy import stats

from slice_gym import InputError, compare
from slice_gym.baselines import BFN
from slice_gym.evaluation.statistics import Estimate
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


def relabelled(policies, scenarios, are_alike=True):
    """Return the report with copies of one row under other names."""
    row, settings = report().summaries[2], report().settings
    rows = [
        replace(row, policy=policy, scenario=scenario, acceptance=row.acceptance.times(1 + i / 99))
        for scenario in scenarios
        for i, policy in enumerate(policies)
    ]
    if not are_alike:
        rows = [
            replace(report().summaries[1 + i % 2], policy=row.policy, scenario=row.scenario)
            for i, row in enumerate(rows)
        ]
    return replace(report(), summaries=tuple(rows), settings=settings | {"scenarios": []})


def cells(markdown):
    return [line[2:-2].split(" | ") for line in markdown.splitlines() if line.startswith("|")]


def test_bold_marks_the_best_online_policy_and_whatever_a_paired_test_cannot_tell_from_it():
    markdown = report().to_markdown(["acceptance", "energy"], best={"energy": "min"})
    header, _, *rows = cells(markdown)
    assert header == ["scenario", "policy", "acceptance %", "energy"]
    assert [row[1] for row in rows[:3]] == ["BnB\\*", "BnB\\*-3", "BFN"]
    values = [[row["acceptance"], -row["metrics"]["energy"]] for row in report().episodes]
    expected = np.zeros((2, 4, 2), bool)  # by scenario, policy and column
    for scenario, column in np.ndindex(2, 2):
        online = np.reshape(values, (2, 4, 3, 2))[scenario, :3, :, column]
        behind = online[online.mean(axis=1).argmax()] - online
        margins = stats.t.ppf(0.975, 2) * behind.std(axis=1, ddof=1) / 3**0.5
        expected[scenario, :3, column] = behind.mean(axis=1) <= margins
    assert [["**" in cell for cell in row[2:]] for row in rows] == expected.reshape(8, 2).tolist()
    assert 4 < expected.sum() < 12
    assert all(re.fullmatch(r"\**\d+\.\d ± \d+\.\d\**", row[2]) for row in rows)
    assert "Bold marks the best online policy, and any whose paired difference" in markdown
    assert "Bold" not in report().to_text()


def test_the_difference_and_the_metrics_asked_for_are_dropped_last():
    left_out = []
    for count in (2, 3, 6):
        table = relabelled(
            [f"p{n}" for n in range(6)], list("abcdef")[:count], are_alike=False
        ).to_latex()
        left_out.append(set(re.search(r"columns: (.*)\.", table)[1].split(", ")))
        assert "difference" not in left_out[-1]
        assert "energy" not in left_out[-1] or {"acceptance", "gap"} <= left_out[-1]
    assert "gap" in left_out[0]
    assert "energy" in left_out[-1] - left_out[0]


def test_no_label_breaks_inside_a_word():
    names = ["dynamic-fat-tree-6", "Deutschlandnetz"]
    for columns in (None, "acceptance"):
        each = relabelled(["transformer-large-v2", "p"], names)
        for table in (each.to_text(columns, width=44), each.to_latex(columns)):
            assert all(word in table for word in (*names, "transformer-large-v2"))


def test_one_column_is_a_grid():
    header, _, first, *_ = cells(report().to_markdown("gap"))
    assert header == ["gap to bound", "a", "b"]
    assert first[2].strip("*") == report().summaries[4].gap.times(100).format()


def test_what_is_constant_moves_to_a_note_and_a_users_label_stays():
    text = str(compare({"bnb": BFN(), "ilp": "bnb"}, metrics={"one": lambda episode: 1}))
    assert [line.split()[0] for line in text.splitlines()[2:4]] == ["bnb", "ilp"]
    assert "one" not in text.splitlines()[0]
    assert "needs more seeds. In every row: one 1.00." in text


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
    noted = replace(report(), settings=report().settings | {"notes": [" ".join(HOSTILE[1:] * 2)]})
    tables += [noted.to_latex("acceptance")]
    tables += [report().to_latex(width=400)]  # too wide, to show that LaTeX would say so
    body = "".join(
        f"\\begin{{table}}\n{t}\\end{{table}}\\clearpage\\typeout{{@@}}\n" for t in tables
    )
    start = "\\documentclass[twocolumn]{article}\\usepackage{booktabs}\\begin{document}\n"
    (tmp_path / "paper.tex").write_text(start + body + "\\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "paper"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    faults = [bool(re.search("Overfull|too large", part)) for part in log.split("@@")[:-1]]
    assert faults == [False] * 5 + [True]


def test_a_wrong_column_is_refused_before_anything_runs(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'energy'"):
        report().to_latex(["enrgy"])
    result = cli("compare", "--columns", "acceptance,fairness", "--out", tmp_path / "out")
    assert (result.status, (tmp_path / "out").exists()) == (2, False)
    assert "column 'fairness' is measured only if asked for" in result.err


def test_a_named_column_has_its_interval_and_a_default_one_is_compact():
    hops = report().summaries[2].hops
    assert cells(report().to_markdown(["hops", "cost"]))[4][2] == hops.format(0 + (hops.mean < 100))
    header, _, *rows = cells(report().to_markdown())
    assert [row for row in rows if "±" in row[header.index("hops")]] == []


def test_a_swept_scenario_is_relabelled_by_its_key_its_value_or_its_origin():
    swept = compare(["bfn"], {"net": short()}, 2, sweep={"arrivals.rate": [1, 2]})
    labels = {"arrivals.rate": "λ", "rate=2": "busy", "net": "Abilene"}
    assert cells(swept.to_markdown("acceptance", labels=labels))[0][1:] == ["λ=1", "busy"]
    rows = cells(swept.to_markdown(["acceptance", "hops"], labels=labels))[2:]
    assert [row[0] for row in rows] == ["Abilene (λ=1)", "Abilene (busy)"]
    rows = cells(swept.to_markdown(["acceptance", "hops"], labels={"net (rate=1)": "calm"}))[2:]
    assert [row[0] for row in rows] == ["calm", "net (rate=2)"]


def test_the_command_relabels_a_name_that_holds_an_equals_sign():
    labels = "bnb:beta=1=β=1", "count=2=two", "arrivals.count=n"
    options = "abilene -p bnb:beta=1 --sweep arrivals.count=2,3 --columns accepted"
    result = cli("compare", *options.split(), *(f"--label={each}" for each in labels))
    assert result.out.split()[:3] == ["accepted", "two", "n=3"]
    assert "\nβ=1 " in result.out
    assert "warning" not in result.err


def test_labels_that_are_alike_lose_no_value_of_a_grid():
    labels = {"a": "same", "b": "same", "BFN": "BnB*"}
    plain, alike = (cells(report().to_markdown("acceptance", labels=x)) for x in (None, labels))
    assert alike[0][1:] == ["same", "same"]
    assert [row[1:] for row in alike[1:]] == [row[1:] for row in plain[1:]]


@pytest.mark.parametrize(
    ("margin", "shown"),
    [(3, "119 ± 3"), (0.49, "119.2 ± 0.5"), (0.004, "119.200 ± 0.004"), (1e-14, "119 ± 0")],
)
def test_a_narrow_interval_of_a_large_mean_is_shown_unless_it_is_float_noise(margin, shown):
    rows = [replace(row, hops=Estimate(119.2, margin)) for row in report().summaries]
    assert shown in replace(report(), summaries=tuple(rows)).to_text("hops")


def test_the_narrow_interval_of_a_difference_in_an_own_metric_is_not_rounded_to_zero():
    own = {"metrics": {"x": Estimate(280, 9)}, "metric_differences": {"x": Estimate(1, 0.47)}}
    rows = [replace(row, **own) for row in report().summaries]
    assert "+1.0 ± 0.5" in replace(report(), summaries=tuple(rows)).to_text("x difference")


@pytest.mark.parametrize(("start", "step"), [(0.9999, 1e-6), (0, 1e-12)])
def test_an_own_metric_that_differs_only_in_late_decimals_keeps_its_column(start, step):
    rows = [
        replace(row, metrics={"uptime": Estimate(start + 5 * step * place, step)})
        for place, row in enumerate(report().summaries)
    ]
    header, *_ = replace(report(), summaries=tuple(rows)).to_markdown().splitlines()
    assert "uptime" in header
