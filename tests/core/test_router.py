from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.literal import Books
from slice_gym import State, load_scenario
from slice_gym.core.simulator import Simulator
from tests.support.instances import line


@settings(max_examples=settings().max_examples // 10)
@given(st.integers(0, 2**31), st.sampled_from(["waxman-30", "fat-tree-4"]), st.integers(1, 6))
def test_a_search_from_both_ends_finds_the_routers_route(seed, topology, bandwidth):
    options = {"node": {"cpu": 1}, "link": {"bandwidth": [1, 9]}, "override": True, "seed": seed}
    scenario = load_scenario(line() | {"network": {"topology": topology, **options}})
    state, books = State(Simulator(scenario)), Books(scenario.network)
    for ends in product(range(30), repeat=2):
        assert state.route(*ends, bandwidth) == books._fewest_hops(*ends, bandwidth, 1)
