"""beam and the rankers, and the benchmark that they are measured on."""

import networkx as nx
import pytest
from hypothesis import given

from experiments import literal
from experiments.vne_instances import instance
from slice_gym import InputError, Policy, compare, load_scenario, run_episode
from slice_gym.baselines import Beam, cheapest_embedding, make_policy
from tests.support.instances import endless_search, pinned_chain, record, scenarios, short


@pytest.mark.parametrize(
    ("name", "policy", "accepted", "ratio"),
    [
        ("wx100", "pl", 681, 0.6689),
        ("brain", "nrm", 483, 0.6448),
        pytest.param("wx100", "grc", 589, 0.5566, marks=pytest.mark.long),
        pytest.param("brain", "rw", 502, 0.6490, marks=pytest.mark.long),
    ],
)
def test_a_ranker_gives_what_virne_does(name, policy, accepted, ratio):
    metrics = run_episode(make_policy(policy, routing="ten-paths"), instance(name, 0)).metrics
    assert (metrics["accepted"], round(metrics["revenue_to_cost"], 4)) == (accepted, ratio)


def test_beam_beats_the_best_ranker_by_far_under_the_benchmarks_rule():
    scenario = load_scenario(short("vne-brain", 200))
    beam, ranker = (run_episode(f"{p}:routing=ten-paths", scenario, 100) for p in ("beam", "pl"))
    assert beam.metrics["accepted"] > 1.3 * ranker.metrics["accepted"]
    assert beam.metrics["revenue_to_cost"] > 0.85 > ranker.metrics["revenue_to_cost"]


class Checked(Policy):
    """Decides as `policy` does, and shows `check` each decision with the books that it met."""

    def __init__(self, policy, check, network):
        self.policy, self.check, self.books = policy, check, literal.Books(network)

    def embed(self, state, request):
        self.books.advance_to(request.arrival)
        embedding = self.policy(state, request)
        self.check(self.books, request, embedding)
        if embedding:
            self.books.accept(request, embedding)
        return embedding


@given(scenarios(most_nodes=5))
def test_a_beam_that_holds_everything_finds_whatever_fits(scenario):
    def check(books, request, embedding):
        assert bool(embedding) == bool(literal.BranchAndBound(beta=1)(books, request))

    run_episode(Checked(Beam(width=1024).embed, check, scenario.network), scenario)


def test_beam_takes_bounded_time_where_nothing_can_be_pruned():
    assert run_episode("beam", endless_search()).metrics["hops"] == 11


def test_the_rule_looks_at_ten_paths_only():
    def accepted(wide):
        """Twelve ways of two hops join nodes 0 and 1, and only one has room."""
        links = [(end, via, 1) for via in range(2, 14) for end in (0, 1)]
        graph = nx.Graph([link[:2] for link in links])
        via = list(nx.shortest_simple_paths(graph, 0, 1))[wide][1]
        links = [(a, b, 9 if b == via else 1) for a, b, _ in links]
        scenario = record([1] * 14, links, [pinned_chain([0, 1], [5])])
        policies = ("nrm", "beam", "nrm:routing=ten-paths", "beam:routing=ten-paths")
        return [run_episode(policy, scenario).metrics["accepted"] for policy in policies]

    assert (accepted(9), accepted(10)) == ([1, 1, 1, 1], [1, 1, 0, 0])


@pytest.mark.parametrize(
    ("name", "policies"), [("vne-wx100", "beam bfn"), ("shapes-abilene", "bnb bnb-3 bfn")]
)
def test_the_reference_is_beam_only_where_bnb_is_out_of_reach(name, policies):
    settings = compare(scenarios=short(name, 10), seeds=1).settings
    assert (list(settings["policies"]), settings["reference"]) == (
        policies.split(),
        policies.split()[0],
    )


def test_cheapest_embedding_follows_its_prices():
    def priced(prices):
        def embed(state, request):
            return cheapest_embedding(state, request, prices, 0)

        request = {"vnfs": {"A": {"cpu": 1}}, "configurations": [{"order": ["A"], "bandwidth": []}]}
        scenario = load_scenario(record([1] * 3, [], [request] * 3))
        episode = run_episode(Checked(embed, lambda *_: None, scenario.network), scenario)
        return [embedding.nodes[0] for embedding in episode.embeddings]

    assert priced([[3], [1], [2]]) == [1, 2, 0]
    for wrong in ([[1], [1]], [[1], [-1], [1]], float("nan"), "free"):
        with pytest.raises(InputError, match="node_prices"):
            priced(wrong)


@pytest.mark.parametrize("options", [{"width": 0}, {"width": 10**6}, {"routing": "ten"}])
def test_bad_options_are_refused_by_name(options):
    with pytest.raises(InputError, match=next(iter(options))):
        Beam(**options)
