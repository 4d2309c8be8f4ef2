from dataclasses import replace

import gymnasium as gym
import numpy as np
import pytest

from slice_gym import (
    Embedding,
    EmbeddingError,
    Policy,
    PolicyError,
    ScenarioError,
    load_scenario,
    run_episode,
)
from slice_gym.baselines import make_policy
from tests.support.instances import line, short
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


@pytest.mark.parametrize(
    "edit",
    [
        lambda r: {"vnfs": tuple(replace(vnf, demand=(999.0,)) for vnf in r.vnfs)},
        lambda r: {"vnfs": r.vnfs * 2},
        lambda r: {"max_delay": 0.001},
        lambda r: {"first_configuration": 10**7},
        lambda r: {"first_configuration": -1},
        lambda r: {"configurations": r.configurations * 2},
        lambda r: {"index": 1},
    ],
)
@pytest.mark.parametrize(
    "call",
    [
        lambda state, request: state.place(request, 0, [0, 1, 2, 0][: len(request.vnfs)]),
        lambda state, request: state.candidates(request, 0),
        make_policy("bnb").embed,
        make_policy("bfn").embed,
    ],
)
def test_an_edited_request_is_refused(edit, call):
    with pytest.raises(EmbeddingError, match="waiting"):
        run_episode(Function(lambda s, r: call(s, replace(r, **edit(r))) and None), line())


@pytest.mark.parametrize(
    "edit",
    [
        lambda s: {"network": load_scenario(line()).network},
        lambda s: {"network": replace(s.network, nodes=s.network.nodes[:2], links=())},
        lambda s: {"network": replace(s.network, links=(replace(s.network.links[0], delay=-1),))},
        lambda s: {"slices": s.slices[:1]},
        lambda s: {"slices": tuple(replace(k, vnfs=k.vnfs[:1]) for k in s.slices)},
        lambda s: {"arrivals": replace(s.arrivals, scale=s.arrivals.scale[:1])},
    ],
)
def test_parts_that_do_not_fit_together_never_reach_the_core(edit):
    scenario = load_scenario(run_episode("bfn", short("edge-latency", 9)))
    with pytest.raises(ScenarioError):
        replace(scenario, **edit(scenario))


def test_an_episode_in_progress_shows_no_future_request():
    env = gym.make("FlexSlice-v0", scenario=short()).unwrapped
    env.reset(seed=0)
    env.step(0)
    requests = env.episode().requests
    assert list(requests) == [env.scenario.requests(0)[0]]
    assert requests.lifetime.base is None
