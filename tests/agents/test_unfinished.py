"""A training run that stopped early is never scored in silence."""

import pytest

from slice_gym import compare, load_report, run_episode
from slice_gym.agents import train
from tests.support.instances import short

pytestmark = pytest.mark.usefixtures("brief_fits")
SCENARIO = short(count=20)
OPTIONS = {"prices": {"steps": 100}, "ppo": {"steps": 64, "num_envs": 2}}


def trained(out, method="prices", **options):
    train(SCENARIO, out, method=method, evaluations=1, threads=1, **OPTIONS[method] | options)


def stopping_at_start_of(run):
    starts = []

    def progress(done, steps, evaluation):
        starts.extend([done] * (done == 0))
        if len(starts) == run:
            raise KeyboardInterrupt

    return progress


@pytest.mark.filterwarnings("ignore:all 3 runs")  # so brief a training may change nothing
def test_a_row_names_its_unfinished_run_until_that_is_finished(tmp_path):
    runs = tmp_path / "runs"
    with pytest.raises(KeyboardInterrupt):
        trained(runs, runs=3, progress=stopping_at_start_of(2))
    with pytest.warns(UserWarning) as caught:
        compare({"mine": runs}, SCENARIO, 2, out=tmp_path / "out")
    (warning,) = (str(each.message) for each in caught if "unfinished" in str(each.message))
    assert f"{runs / 'run-2'} has reached step 0 of 100" in warning
    assert warning in load_report(tmp_path / "out").settings["notes"]
    trained(runs, runs=3)
    assert "unfinished" not in str(compare({"mine": runs}, SCENARIO, 2))


@pytest.mark.parametrize(("method", "file"), [("prices", "prices.json"), ("ppo", "agent.zip")])
def test_it_warns_alone_by_its_folder_or_its_file(tmp_path, method, file):
    with pytest.raises(KeyboardInterrupt):
        trained(tmp_path, method, progress=stopping_at_start_of(1))
    for path in (tmp_path, tmp_path / file):
        with pytest.warns(UserWarning, match="is from an unfinished training run"):
            run_episode(path, SCENARIO)


def test_a_run_that_cannot_be_checked_says_so(tmp_path):
    trained(tmp_path)
    for name in ("summary.json", "run.json"):
        whole = (tmp_path / name).read_bytes()
        (tmp_path / name).write_bytes(whole[:30])
        with pytest.warns(UserWarning, match=f"{name} is missing or damaged"):
            run_episode(tmp_path, SCENARIO)
        (tmp_path / name).write_bytes(whole)
    (tmp_path / "prices.json").unlink()
    with pytest.raises(FileNotFoundError, match="same train command"):
        run_episode(tmp_path, SCENARIO)
