import pytest

from slice_gym import InputError, compare, load_report
from tests.support.instances import short

DESIGN = ["bnb", "bfn"], short(count=60), 3


def share(episode):
    return sum(embedding is not None for embedding in episode.embeddings) / len(episode.requests)


def test_a_metric_is_summarised_as_acceptance_is_and_resumes(tmp_path):
    metrics = {"=a|b_c": share}
    compare(*DESIGN[:2], 2, metrics=metrics, out=tmp_path)
    report = compare(*DESIGN, metrics=metrics, out=tmp_path)
    bfn = report.summaries[1]
    assert bfn.metrics == {"=a|b_c": bfn.acceptance}
    assert bfn.metric_differences == {"=a|b_c": bfn.difference}
    assert bfn.acceptance.format(3) in report.to_markdown()
    assert "a|b_c" not in report.to_markdown() + report.to_latex()
    assert load_report(tmp_path) == report
    for other in (None, {"=a|b_c": lambda episode: 2 * share(episode)}):
        with pytest.raises(InputError, match="other metrics"):
            compare(*DESIGN, metrics=other, out=tmp_path)


def test_a_bad_metric_is_named():
    with pytest.raises(InputError, match="Give a function"):
        compare(*DESIGN, metrics={"energy": 3})
    with pytest.warns(UserWarning, match="the metric 'energy' gave nan"):
        compare(["bfn"], metrics={"energy": lambda episode: float("nan")})
    with pytest.warns(UserWarning, match="the metric 'energy' raised ZeroDivisionError"):
        compare(["bfn"], metrics={"energy": lambda episode: 1 / 0})
