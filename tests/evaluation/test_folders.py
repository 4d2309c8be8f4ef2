"""Saved folders that are damaged or read-only."""

import pytest

from slice_gym import InputError, benchmark, compare, load_report
from slice_gym.agents import train
from tests.support.commands import cli
from tests.support.folders import read_only


@pytest.mark.parametrize("text", ["", '{"format": "slice-gym/compar', "\0\0\0"])
def test_a_cut_manifest_is_called_damaged(tmp_path, text):
    (tmp_path / "run.json").write_text(text)
    for call in (
        lambda: load_report(tmp_path),
        lambda: compare(["bfn"], out=tmp_path),
        lambda: benchmark(["bfn"], "static", out=tmp_path),
        lambda: train("abilene", tmp_path, method="prices"),
    ):
        with pytest.raises(InputError, match=r"run\.json is damaged\. Restore"):
            call()
    (tmp_path / "run.json").write_text('{"of": "another program"}')
    with pytest.raises(InputError, match="not from a run of this kind"):
        load_report(tmp_path)


def test_a_read_only_comparison_is_printed_with_other_columns(tmp_path):
    command = "compare", "abilene", "-p", "bfn", "--out", tmp_path
    assert cli(*command).status == 0
    with read_only(tmp_path):
        result = cli(*command, "--columns", "cost")
    assert (result.status, result.out.split()[:2]) == (0, ["policy", "cost"])
