import numpy as np
import pytest

from slice_gym import InputError, compare, load_report
from slice_gym.evaluation.statistics import crossed_estimate, estimate
from tests.support.instances import short

MEMBERS = [short(count=30, rate=rate) for rate in (1, 2, 4)]


def test_a_pool_is_one_row_over_its_scenarios_means(tmp_path):
    options = {"seeds": 3, "metrics": "nodes_in_use"}
    report = compare(["bnb", "bfn"], {"base": "abilene", "set": MEMBERS}, out=tmp_path, **options)
    apart = [compare(["bnb", "bfn"], member, **options).summaries[1] for member in MEMBERS]
    assert [summary.scenario for summary in report.summaries] == ["base", "base", "set", "set"]
    pool = report.summaries[3]
    for name in ("acceptance", "difference"):
        means = [getattr(each, name).mean for each in apart]
        assert getattr(pool, name).mean == pytest.approx(np.mean(means))
        assert getattr(pool, name).margin > estimate(means).margin
    ends = [each.over_time["nodes_in_use"][-1].value.mean for each in apart]
    assert pool.over_time["nodes_in_use"][-1].value.mean == pytest.approx(np.mean(ends))
    assert "failed" not in str(report)
    assert load_report(tmp_path) == report


@pytest.mark.parametrize("spreads", [(1, 0, 0.2), (0, 1, 0.2), (1, 1, 1), (0, 0, 1)])
def test_a_pools_interval_covers_the_noise_of_scenarios_and_of_seeds(spreads):
    rng, covered = np.random.default_rng(0), []
    for _ in range(500):
        shapes = (5, 1), (1, 8), (5, 8)
        grid = sum(rng.normal(0, *each) for each in zip(spreads, shapes, strict=True))
        result = crossed_estimate(dict(np.ndenumerate(grid)), True)
        covered.append(abs(result.mean) < result.margin)
    assert np.mean(covered) > 0.93


def test_a_pool_can_be_swept():
    report = compare(["bfn"], {"set": MEMBERS}, 2, sweep={"arrivals.count": [10, 30]})
    assert [summary.scenario for summary in report.summaries] == [
        "set (count=10)",
        "set (count=30)",
    ]
    plain = compare(["bfn"], {"set": MEMBERS}, 2).summaries[0]
    assert report.summaries[1].acceptance == plain.acceptance


@pytest.mark.parametrize(
    ("scenarios", "complaint"),
    [
        ({"mine": "abilen"}, r"scenarios\['mine'\]: .*Did you mean 'abilene'"),
        ({"mine": []}, "is empty"),
        (["abilene", ["cost266"]], "To pool it, give it a label"),
        ({"base": "abilene", "arivals": {"count": 3}}, "Did you mean 'arrivals'"),
    ],
)
def test_bad_labels_are_refused(scenarios, complaint):
    with pytest.raises(InputError, match=complaint):
        compare(["bfn"], scenarios)
