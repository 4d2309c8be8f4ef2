from itertools import pairwise, permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slice_gym import ScenarioError
from slice_gym.model.orders import valid_orders

NAMES = [f"V{index}" for index in range(32)]


@settings(max_examples=5 * settings().max_examples)
@given(st.data(), st.integers(1, 6))
def test_orders_equal_filtering_every_permutation(data, length):
    index = st.integers(0, length - 1)
    positions = data.draw(st.dictionaries(index, index, max_size=2))
    adjacent, before = (
        data.draw(st.lists(st.tuples(index, index), max_size=most)) for most in (2, 3)
    )
    expected = [
        order
        for order in permutations(range(length))
        if all(order[place] == vnf for vnf, place in positions.items())
        and set(adjacent) <= set(pairwise(order))
        and all(order.index(first) < order.index(second) for first, second in before)
    ]
    if expected:
        assert valid_orders(NAMES[:length], positions, adjacent, before) == expected
    else:
        with pytest.raises(ScenarioError, match="contradictory"):
            valid_orders(NAMES[:length], positions, adjacent, before)


def test_a_long_chain_with_few_orders():
    backwards = list(pairwise(range(31, 0, -1)))
    assert len(valid_orders(NAMES, {}, [], backwards)) == 32


def test_twelve_free_vnfs_are_refused():
    with pytest.raises(ScenarioError, match="limit of 720"):
        valid_orders(NAMES[:12], {}, [], [])


@pytest.mark.parametrize(
    "rules",
    [
        ({30: 31, 31: 31}, [], []),
        ({}, [], [(30, 31), (31, 30)]),
        ({30: 31}, [], [(30, 31)]),
        ({30: 15, 31: 31}, [(index, index + 1) for index in range(0, 30, 2)], []),
    ],
)
def test_a_contradiction_behind_many_free_vnfs_is_found(rules):
    with pytest.raises(ScenarioError, match="contradictory"):
        valid_orders(NAMES, *rules)
