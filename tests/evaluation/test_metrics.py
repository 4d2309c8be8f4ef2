import numpy as np
import pytest
from hypothesis import given

from slice_gym import InputError, compare, load_report, replay, run_episode
from slice_gym.evaluation import builtin_metrics
from tests.support.instances import scenarios, short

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
    with pytest.warns(UserWarning, match="one for each of the 15 requests"):
        compare(["bfn"], metrics={"energy": lambda episode: [1, 2]})
    with pytest.raises(InputError, match="Did you mean 'fairness'"):
        compare(["bfn"], metrics="fair")


@given(scenarios())
def test_load_and_nodes_in_use_agree_with_a_plain_count(scenario):
    episode, present, hosts, used = run_episode("bfn", scenario), [], [], []
    for outcome in replay(episode):
        request, embedding, empty = outcome.request, outcome.embedding, outcome.after.empty
        present = [each for each in present if episode.requests.gone_by[each[0]] > request.index]
        if embedding:
            order = request.configurations[embedding.configuration].order
            places = zip(order, embedding.nodes, strict=True)
            present += [(request.index, n) for vnf, n in places if not request.vnfs[vnf].endpoint]
        hosts.append(len({node for _, node in present}))
        used.append((empty.link_free - outcome.after.link_free).sum())
    assert builtin_metrics.nodes_in_use(episode, 0).tolist() == hosts
    load = builtin_metrics.load(episode, 0)
    assert load.pop("bandwidth") * empty.link_free.sum() == pytest.approx(used, abs=1e-4)
    means = {name: values.mean() for name, values in load.items()}
    assert means == pytest.approx(episode.metrics["node_utilisation"], abs=1e-5)


def test_a_warm_up_is_played_but_not_counted(tmp_path):
    def hops(episode):
        return (outcome.hops for outcome in replay(episode))

    metrics = ["acceptance_by_slice", "fairness", "acceptance_over_time", "load", hops]
    row = compare(["bnb"], DESIGN[1], 1, metrics=metrics, warm_up=20).episodes[0]
    late = list(replay(run_episode("bnb", DESIGN[1])))[20:]
    assert (row["requests"], row["accepted"]) == (40, sum(each.accepted for each in late))
    assert row["revenue"] == pytest.approx(sum(each.revenue for each in late))
    assert row["rejections"]["node_capacity"] == [o.reason for o in late].count("node_capacity") > 0
    own = row["metrics"]
    assert (own["hops"], own["load.cpu"]) == pytest.approx(
        (row["hops"] / 40, row["node_utilisation"]["cpu"])
    )
    names = ("video", "security", "iot")
    shares = [np.mean([o.accepted for o in late if o.request.slice == name]) for name in names]
    assert [own[f"acceptance_by_slice.{name}"] for name in names] == shares
    assert own["fairness"] == pytest.approx(1 / (1 + np.var(shares) / np.mean(shares) ** 2))
    pairs = np.reshape([(o.request.arrival, o.accepted) for o in late], (20, 2, 2)).mean(axis=1)
    assert row["over_time"]["times"] == pytest.approx(pairs[:, 0])
    assert row["over_time"]["metrics"]["acceptance_over_time"] == pytest.approx(pairs[:, 1])
    compare(["bnb"], DESIGN[1], 1, warm_up=20, out=tmp_path)
    for options, complaint in (
        ({"out": tmp_path}, "a warm-up of 20"),
        ({"warm_up": 60}, "has only 60 requests"),
        ({"warm_up": 1, "bound": True}, "for whole episodes"),
    ):
        with pytest.raises(InputError, match=complaint):
            compare(["bnb"], DESIGN[1], 1, **options)


def test_a_request_with_none_does_not_count_and_a_renamed_bnb_is_still_the_reference():
    def hops(episode):
        return [embedding and embedding.hops for embedding in episode.embeddings]

    exact, greedy = compare({"exact": "bnb", "greedy": "bfn"}, metrics=hops).summaries
    assert exact.metrics["hops"].mean == exact.hops.mean / exact.accepted.mean
    assert len(exact.over_time["hops"]) == exact.accepted.mean < 15
    assert greedy.difference.mean == greedy.acceptance.mean - exact.acceptance.mean
