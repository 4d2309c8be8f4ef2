"""Policies that misbehave, importable by worker processes."""

import os
import signal
from pathlib import Path

from slice_gym import Policy
from slice_gym.baselines import BFN


class Broken(Policy):
    def embed(self, state, request):
        raise ZeroDivisionError("oops")


class Killer(BFN):
    """Kills its process at seed 3: every time, or only until the `once` file exists."""

    def __init__(self, once=None):
        super().__init__()
        self.once = once and str(once)

    def embed(self, state, request):
        if state.workspace.simulator.seed == 3 and not (self.once and Path(self.once).exists()):
            if self.once:
                Path(self.once).touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return super().embed(state, request)


class Lowest(Policy):
    def __init__(self, configuration=0):
        self.configuration = configuration

    def embed(self, state, request):
        nodes = []
        for _ in request.vnfs:
            nodes += state.candidates(request, self.configuration, nodes)[:1]
        is_whole = len(nodes) == len(request.vnfs)
        return state.place(request, self.configuration, nodes) if is_whole else None


def roomiest(observation, mask, env):
    """The first configuration, and then the legal node with the most CPU. Batched or not."""
    column = env.observation_layout.features["nodes"].index("cpu_free")
    scores = mask * 0.5
    scores[..., 0] = 0.1
    cpu = env.split_observation(observation)["nodes"][..., column]
    scores[..., -cpu.shape[-1] :] *= 1 + cpu
    return scores.argmax(axis=-1)
