"""What a scenario computes on first use is no part of a policy or a metric that holds it."""

import json

import pytest

from slice_gym import InputError, compare, load_scenario
from slice_gym.baselines import BFN
from tests.support.instances import short

pytestmark = pytest.mark.usefixtures("no_figures")


class Holder(BFN):
    def __init__(self, held, most=10):
        super().__init__()
        self.held, self.most = held, most

    def embed(self, state, request):
        return super().embed(state, request) if request.index < self.most else None


def metric_of(scenario, factor=1):
    return {"size": lambda episode: factor * len(scenario.slices)}


@pytest.mark.parametrize("part", [lambda s: s, lambda s: s.slices, lambda s: frozenset(s.slices)])
def test_a_policy_or_metric_that_holds_a_scenario_resumes_unless_it_changes(part, tmp_path):
    def run(scenario, held):
        return compare([Holder(part(held))], scenario, 2, metrics=metric_of(scenario), out=tmp_path)

    scenario = load_scenario(short(count=10))
    first = run(scenario, scenario)
    assert run(scenario, scenario) == first
    assert run(*[load_scenario(short(count=10))] * 2) == first
    other = load_scenario(short(count=10) | {"slices": {"iot": {"preset": "iot"}}})
    with pytest.raises(InputError, match="policy bfn changed"):
        run(scenario, other)


def test_a_folder_whose_digests_took_in_the_caches_is_checked_by_playing_again(tmp_path):
    scenario, journal = load_scenario(short(count=10)), tmp_path / "episodes.jsonl"

    def run(most=10, factor=1):
        metrics = metric_of(scenario, factor)
        return compare([Holder(scenario, most)], scenario, 1, metrics=metrics, out=tmp_path)

    first = run()
    row = json.loads(journal.read_text())
    row["fingerprints"] |= dict.fromkeys(("policy", "metrics"), "2:0123456789abcdef")
    journal.write_text(json.dumps(row) + "\n")
    assert run() == first
    for change in ({"most": 3}, {"factor": 2}):
        with pytest.raises(InputError, match="do not repeat"):
            run(**change)
