"""How long a slice with a hidden lifetime is likely to stay. Times are in mean lifetimes."""

import math

import numpy as np

from slice_gym.core.compiler.jit import kernel

EXPONENTIAL, LOGNORMAL, PARETO, FIXED_LIFETIME = range(4)  # as in DISTRIBUTIONS


@kernel
def survival(distribution: int, parameter: float, age: float) -> float:
    """Return the chance to outlive an age, in any shape but the exponential."""
    if distribution == LOGNORMAL:
        return _above(np.log(age) / parameter + parameter / 2)
    if distribution == PARETO:
        return float(np.exp(-parameter * np.log(max(age / (1 - 1 / parameter), 1.0))))
    return 1.0 if age < 1 else 0.0


@kernel
def time_beyond(distribution: int, parameter: float, age: float) -> float:
    """Return the mean time lived past an age, where a lifetime that ends before it counts as 0."""
    if distribution == LOGNORMAL:
        whole = _above(np.log(age) / parameter - parameter / 2)
        return max(whole - age * survival(distribution, parameter, age), 0.0)
    if distribution == PARETO and age > 1 - 1 / parameter:
        return age * survival(distribution, parameter, age) / (parameter - 1)
    return max(1 - age, 0.0)


@kernel
def _above(z: float) -> float:
    """Return the chance that a standard normal number is above `z`."""
    return math.erfc(z / math.sqrt(2)) / 2
