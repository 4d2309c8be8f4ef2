import csv
import json
import re
from functools import cache, partial

import numpy as np
import pytest
import torch
from scipy import stats

from slice_gym import InputError, Policy, compare, run_episode
from slice_gym.baselines import ILP, BnBStar, Priced, make_policy
from slice_gym.evaluation.fingerprints import policy_fingerprint
from slice_gym.evaluation.statistics import estimate
from tests.support.commands import python
from tests.support.figures import drawn_figures
from tests.support.instances import short
from tests.support.policies import Broken

SCENARIO = short(count=40)


def test_an_interval_with_a_known_answer():
    """The mean is 3 and the standard error sqrt(1/2); tables give t(0.975, 4) = 2.776445."""
    result = estimate([1, 2, 3, 4, 5])
    assert (result.mean, result.margin) == pytest.approx((3, 2.776445 / 2**0.5))


def test_intervals_cover_the_true_mean_19_times_in_20():
    results = [
        estimate(sample) for sample in np.random.default_rng(0).normal(size=(2000, 4)).tolist()
    ]
    assert np.mean([abs(result.mean) < result.margin for result in results]) == pytest.approx(
        0.95, abs=0.012
    )


def test_differences_are_paired_by_seed():
    report = compare(["bfn", "bnb"], SCENARIO, range(5, 11), bound=True)
    own, reference = (
        [run_episode(p, SCENARIO, s).metrics["acceptance"] for s in range(5, 11)]
        for p in ("bfn", "bnb")
    )
    difference, interval = (
        report.summaries[0].difference,
        stats.ttest_rel(own, reference).confidence_interval(),
    )
    assert (
        difference.mean - difference.margin,
        difference.mean + difference.margin,
    ) == pytest.approx(tuple(interval))
    assert report.summaries[1].difference is None
    assert report.summaries[0].gap.mean - report.summaries[1].gap.mean == pytest.approx(
        -difference.mean
    )


def test_there_is_no_interval_where_nothing_is_random():
    bnb, chance, planner = compare(["bnb", "random", "planner"], "abilene", 5).summaries
    assert (bnb.acceptance.margin, planner.difference.margin, bnb.episodes) == (None, None, 5)
    assert chance.acceptance.margin > 0
    assert (bnb.offline, planner.offline) == (False, True)


def test_a_failing_policy_costs_no_other_results(tmp_path):
    with pytest.warns(UserWarning, match=r'(?s)Broken failed.*raise ZeroDivisionError\("oops"\)'):
        report = compare(
            [Broken(), "bnb"], [SCENARIO, "abilene"], 2, orders=["k1", "k2"], out=tmp_path
        )
    assert (len(report.episodes), len(report.failures)) == (8, 8)
    assert (
        "Broken failed in 4 of its episodes of abilene, first at seed 0: ZeroDivisionError: oops"
        in str(report)
    )
    assert len(json.loads((tmp_path / "summary.json").read_text())["summaries"]) == 4


def test_names_stay_text_in_every_output(tmp_path):
    names = ["=1+1", "a_b%", "$x^$", "[red]"]
    with drawn_figures(is_rendered=True) as drawn:
        compare(dict.fromkeys(names, "bfn"), SCENARIO | {"name": "@\\|"}, 2, out=tmp_path)
    rows = list(csv.DictReader((tmp_path / "episodes.csv").read_text().splitlines()))
    assert [row["policy"] for row in rows[::2]] == ["'=1+1", *names[1:]]
    assert {"scenario": "'@\\|", "order": "flexible", "seed": "0"}.items() <= rows[0].items()
    latex, markdown = (tmp_path / "table.tex").read_text(), (tmp_path / "table.md").read_text()
    for escaped in (
        r"a\_b\%",
        r"\$x\textasciicircum{}\$",
        "{[}red{]}",
        r"@\textbackslash{}\textbar{}",
    ):
        assert escaped in latex
    assert len({len(re.findall(r"(?<!\\)\| ?", line)) for line in markdown.splitlines()[:6]}) == 1
    # "$x^$" is not valid mathematics, so it renders only as text.
    for stem in ("acceptance", "decision-time"):
        assert {*names, "@\\|"} <= set(drawn.texts(stem))


def test_more_seeds_run_only_what_is_new(tmp_path):
    policies, progress = (
        [make_policy("priced"), make_policy("planner", moves=10), make_policy("ppo")],
        [],
    )
    first = compare(policies, SCENARIO, 1, out=tmp_path)
    second = compare(
        policies, SCENARIO, 2, out=tmp_path, progress=lambda done, total: progress.append(done)
    )
    assert progress == [3, 4, 5, 6]
    assert second.episodes[::2] == first.episodes


@pytest.mark.parametrize(
    ("policies", "scenario", "complaint"),
    [
        (["bnb"], short(count=41), "scenario short-dynamic-abilene changed"),
        ([BnBStar(limit=10**6)], SCENARIO, "policy bnb changed"),
        (["bfn"], SCENARIO, "would leave out"),
    ],
)
def test_a_changed_run_is_never_mixed_in_or_overwritten(policies, scenario, complaint, tmp_path):
    compare(["bnb"], SCENARIO, 1, out=tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(InputError, match=complaint):
        compare(policies, scenario, 1, out=tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_fingerprint_follows_weights_and_code_but_not_the_process():
    class Mine(Policy):
        def embed(self, state, request):
            return None

    agent = make_policy("ppo")
    before = policy_fingerprint(agent), policy_fingerprint(Mine())
    code = f"from {__name__} import *; print(policy_fingerprint(make_policy('ppo')))"
    assert python(code).out.strip() == before[0]
    next(agent.model.parameters()).data[0] += 1
    Mine.embed = lambda self, state, request: state.place(request, 0, [0])
    assert policy_fingerprint(agent) != before[0]
    assert policy_fingerprint(Mine()) != before[1]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"seeds": [1, 1]}, "twice"),
        ({"seeds": 0}, "seeds is 0"),
        ({"reference": "bnb3"}, "Did you mean 'bnb-3'"),
        ({"policies": []}, "empty"),
    ],
)
def test_a_bad_design_is_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        compare(**options)


class Network(Policy, torch.nn.Module):
    def __init__(self, threshold):
        torch.nn.Module.__init__(self)
        self.threshold = threshold

    def embed(self, state, request):
        return None


class Holder(Policy):
    def __init__(self, held):
        self.held = held

    def embed(self, state, request):
        return None


@pytest.mark.parametrize(
    "make",
    [
        lambda n: partial(max, n),
        lambda n: [[1, 23], [12, 3]][n],
        lambda n: (min, max)[n],
        lambda n: range(n),
        lambda n: np.random.default_rng(n),
        lambda n: Holder(n).embed,
        lambda n: lambda: n,
        lambda n: type("Helper", (), {"size": property(lambda self: n)})(),
        lambda n: cache(lambda: n),
        lambda n: torch.full((2,), n),
        lambda n: torch.nn.Dropout(n),
        lambda n: Network(n),
        lambda n: Priced(placer=BnBStar(beta=n + 1)),
        lambda n: ILP(gap=n),
    ],
)
def test_a_fingerprint_follows_whatever_a_policy_holds(make):
    digests = [policy_fingerprint(Holder(make(n))) for n in (0, 0, 1)]
    assert digests[0] == digests[1] != digests[2]


def test_a_new_revision_of_a_built_in_policy_does_not_resume(tmp_path, monkeypatch):
    compare([Priced(placer="bnb")], SCENARIO, 1, out=tmp_path)
    monkeypatch.setattr(BnBStar, "revision", BnBStar.revision + 1)
    with pytest.raises(InputError, match="changed"):
        compare([Priced(placer="bnb")], SCENARIO, 2, out=tmp_path)


def test_a_fingerprint_follows_helpers_with_no_source_and_those_imported_late(
    tmp_path, monkeypatch
):
    def with_limit(limit):
        (tmp_path / "late_helper.py").write_text(f"LIMIT = {limit}")
        names = {"__name__": "__main__", "cache": cache}
        exec(f"@cache\ndef limit(): return {limit}\ndef act(): return limit()", names)
        return [policy_fingerprint(Holder(held)) for held in (names["act"], importing)]

    def importing():
        import late_helper

        return late_helper.LIMIT

    monkeypatch.syspath_prepend(tmp_path)
    first, again, other = map(with_limit, (5, 5, 50))
    assert first == again
    assert not set(first) & set(other)


def test_a_subclass_that_draws_is_run_at_every_seed():
    class Fickle(BnBStar):
        def embed(self, state, request):
            return super().embed(state, request) if state.rng().random() < 0.5 else None

    assert len({row["accepted"] for row in compare([Fickle()], "abilene", 5).episodes}) > 1


def test_a_table_says_when_some_seeds_failed():
    class Flaky(BnBStar):
        def embed(self, state, request):
            return super().embed(state, request) if 1 / state.workspace.simulator.seed else None

    with pytest.warns(UserWarning, match="failed in 1 of its episodes"):
        assert "failed (1 of 3)" in compare([Flaky()], SCENARIO, 3).to_markdown()


def test_a_run_that_serves_every_seed_is_timed_once():
    report = compare(["bnb"], "abilene", 3)
    timed, *copies = (row["seconds"] for row in report.episodes)
    assert (report.summaries[0].seconds_per_request, copies) == (timed / 15, [None, None])
