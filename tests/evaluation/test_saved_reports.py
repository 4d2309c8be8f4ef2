import pytest

from slice_gym import InputError, compare, load_report
from tests.support.instances import short


def test_a_folder_gives_back_its_report_and_stays_as_it_was(tmp_path):
    report = compare(["bfn", "bnb"], [short(count=30), "fat-tree-2"], [4, 1], out=tmp_path)
    with (tmp_path / "episodes.jsonl").open("a") as journal:
        journal.write('{"cut short')
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert load_report(tmp_path) == report
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    (tmp_path / "summary.json").write_text("[]")
    with pytest.raises(InputError, match=r"damaged summary\.json"):
        load_report(tmp_path)
    (tmp_path / "summary.json").unlink()
    assert load_report(tmp_path).summaries == report.summaries


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="Give a folder that compare wrote"):
        load_report(tmp_path)
