"""The shapes that a distribution of lifetimes may have. Each is scaled to a mean of 1.

A *hazard* is minus the logarithm of the chance to outlive an age. A lifetime's hazard is a standard
exponential number in every shape, and what is left of it at any age is another. So all shapes use
the same draws, and a fork can draw what is left.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import ScenarioError, brief, suggest

Floats = NDArray[np.float64]
# Each distribution, with the name of its parameter.
DISTRIBUTIONS = {"exponential": None, "lognormal": "sigma", "pareto": "shape", "fixed": None}
_MOST_SIGMA, _MOST_SHAPE = 5, 1_000


@dataclass(frozen=True)
class LifetimeShape:
    """One of `DISTRIBUTIONS`, and its parameter if it has one."""

    distribution: str = "exponential"
    parameter: float = 0.0

    def __post_init__(self) -> None:
        name, number = self.distribution, self.parameter
        if name not in DISTRIBUTIONS:
            raise ScenarioError(f"distribution is {brief(name)}. {suggest(name, DISTRIBUTIONS)}")
        if name == "lognormal" and not 0 < number <= _MOST_SIGMA:
            raise ScenarioError(f"sigma is {number:g}. Give a number above 0, up to {_MOST_SIGMA}.")
        if name == "pareto" and not 1 < number <= _MOST_SHAPE:
            raise ScenarioError(
                f"shape is {number:g}. Give a number above 1, so that there is a mean, up to "
                f"{_MOST_SHAPE:,}."
            )

    def age_at(self, hazard: Floats) -> Floats:
        """Return the age that has each hazard."""
        if self.distribution == "lognormal":
            from scipy.special import ndtri_exp

            sigma = self.parameter
            return np.asarray(np.exp(-sigma * ndtri_exp(-hazard) - sigma**2 / 2))
        if self.distribution == "pareto":
            return (1 - 1 / self.parameter) * np.exp(hazard / self.parameter)
        return hazard if self.distribution == "exponential" else np.ones(len(hazard))

    def hazard_at(self, age: Floats) -> Floats:
        """Return the hazard of each age."""
        if self.distribution == "lognormal":
            from scipy.special import log_ndtr

            sigma = self.parameter
            return np.asarray(-log_ndtr(-np.log(age.clip(min=1e-300)) / sigma - sigma / 2))
        if self.distribution == "pareto":
            return np.asarray(self.parameter * np.log((age / (1 - 1 / self.parameter)).clip(min=1)))
        return age if self.distribution == "exponential" else np.zeros(len(age))


EXPONENTIAL = LifetimeShape()
