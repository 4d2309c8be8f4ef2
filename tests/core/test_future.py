import numpy as np
from hypothesis import given

from slice_gym.core.simulator import Simulator
from tests.support.instances import scenarios


@given(scenarios(most_requests=40))
def test_the_kernel_finds_the_departures_that_numpy_does(scenario):
    simulator = Simulator(scenario)
    expected = simulator.requests.gone_by
    assert simulator.future.gone_by.tolist() == expected.tolist()
    assert simulator.future.by_departure.tolist() == np.argsort(expected, kind="stable").tolist()
