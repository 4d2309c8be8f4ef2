import gymnasium as gym
import numpy as np
import pytest

from slice_gym import Embedding, EmbeddingError, Policy, PolicyError, run_episode
from slice_gym.baselines import make_policy
from tests.support.instances import line
from tests.support.playing import play


class Function(Policy):
    def __init__(self, function):
        self.function = function

    def embed(self, state, request):
        return self.function(state, request)


def test_the_state_shows_residuals_and_offers_the_router():
    seen = []

    def look(state, request):
        seen.append(
            (state.node_residuals.tolist(), state.link_residuals[0, 1], state.route(0, 2, 6))
        )
        return state.place(request, 0, np.array([0, 2]))

    episode = run_episode(Function(look), line(2))
    assert seen == [([[2], [2], [2]], 10, (0, 1, 2)), ([[1], [2], [1]], 4, None)]
    assert episode.embeddings == (Embedding(0, [0, 2], [[0, 1, 2]]), None)


def test_the_router_keeps_a_delay_budget():
    routes = []
    run_episode(
        Function(lambda state, _: routes.extend(state.route(0, 2, 1, ms) for ms in (1.9, 2))),
        line(1),
    )
    assert routes == [None, (0, 1, 2)]


def test_the_state_is_read_only():
    with pytest.raises(ValueError, match="read-only"):
        run_episode(Function(lambda state, _: state.node_residuals.fill(9)), line())


@pytest.mark.parametrize(
    "call",
    [
        lambda s, r: s.route(0, 3, 1),
        lambda s, r: s.place(r, 0, [0, -1]),
        lambda s, r: s.candidates(r, 1),
    ],
)
def test_indices_are_checked_before_the_core_sees_them(call):
    with pytest.raises(EmbeddingError, match="Use 0 to"):
        run_episode(Function(call), line())


def test_an_invalid_decision_names_the_policy_and_the_rule():
    greedy = Function(lambda *_: Embedding(0, [0, 1], [[0, 1]]))
    with pytest.raises(EmbeddingError, match="policy Function: request 1 overdraws bandwidth 0>1"):
        run_episode(greedy, line())


def test_the_env_rejects_a_proposal_that_does_not_fit():
    greedy = Function(lambda *_: Embedding(0, [0, 1], [[0, 1]]))
    _, info = play(greedy, gym.make("FlexSlice-v0", scenario=line()))
    assert (info["metrics"]["accepted"], info["metrics"]["rejections"]["masked_action"]) == (1, 2)


def test_unknown_names_and_options_get_the_nearest_spelling():
    with pytest.raises(PolicyError, match="Did you mean 'planner'"):
        make_policy("planer")
    with pytest.raises(PolicyError, match="Did you mean 'time_limit'"):
        make_policy("ilp", timelimit=3)
    with pytest.raises(FileNotFoundError, match=r"runs/agent\.zip"):
        make_policy("runs/agent.zip")
