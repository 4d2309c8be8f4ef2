import multiprocessing
import pickle
import threading
import time
from copy import deepcopy
from functools import partial
from unittest.mock import Mock

import gymnasium as gym
import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from gymnasium.vector import AsyncVectorEnv, AutoresetMode, SyncVectorEnv
from stable_baselines3.common.vec_env import SubprocVecEnv

from slice_gym import InputError
from slice_gym.baselines import BFN
from slice_gym.env.transition import step, step_batch
from slice_gym.env.vector import FlexSliceVectorEnv
from tests.support.instances import short
from tests.support.playing import legal_action

SCENARIO = short("edge-latency", 6)


def make(count=3, **options):
    return gym.make_vec("FlexSlice-v0", num_envs=count, scenario=SCENARIO, **options)


def marked(info):
    """Keep only the entries that an info's masks mark as present."""
    return {
        key: marked(value)
        if isinstance(value, dict)
        else [np.asarray(item).tolist() for item in value[info[f"_{key}"]]]
        for key, value in info.items()
        if not key.startswith("_") and info[f"_{key}"].any()
    }


def assert_same_steps(envs, others, steps=120):
    rng = np.random.default_rng(0)
    assert data_equivalence(envs.reset(seed=10), others.reset(seed=10), exact=True)
    ends = 0
    for _ in range(steps):
        actions = np.array(
            [legal_action(envs.single_action_space, mask, rng) for mask in envs.action_masks()]
        )
        (*ours, our_info), (*theirs, their_info) = envs.step(actions), others.step(actions)
        assert data_equivalence(ours, theirs, exact=True)
        assert marked(our_info) == marked(their_info)
        assert (envs.action_masks() == our_info["action_mask"]).all()
        ends += (ours[2] | ours[3]).sum()
        if envs.metadata["autoreset_mode"] == AutoresetMode.DISABLED and ours[2].any():
            restarts = [
                each.reset(options={"reset_mask": ours[2].copy()})[0] for each in (envs, others)
            ]
            assert np.array_equal(*restarts)
    assert ends > envs.num_envs


@pytest.mark.parametrize("autoreset", AutoresetMode)
@pytest.mark.parametrize(("mode", "threads"), [("vnf", 1), ("vnf", 2), ("slice", 1)])
def test_env_i_equals_a_single_env_seeded_seed_plus_i(autoreset, mode, threads):
    native = make(action_mode=mode, threads=threads, autoreset_mode=autoreset)
    assert isinstance(native, FlexSliceVectorEnv)
    assert_same_steps(
        native,
        make(
            action_mode=mode, vectorization_mode="sync", vector_kwargs={"autoreset_mode": autoreset}
        ),
    )
    native.close()


class CountingReward:
    """It remembers, so each env needs its own."""

    calls = 0

    def __call__(self, outcome):
        self.calls += 1
        return self.calls + outcome.revenue - outcome.cost + outcome.before.link_free.sum()


@pytest.mark.parametrize(
    "options",
    [
        {"action_mode": "admission"},
        {"action_mode": "admission", "placer": "random", "threads": 2},
        {"routing": "ten-paths", "threads": 3},
        {"reward": CountingReward()},
        {"reward": CountingReward(), "autoreset_mode": AutoresetMode.SAME_STEP},
        {"max_episode_steps": 25},
    ],
)
def test_options_that_need_python_equal_single_envs(options):
    envs, own = make(**options), dict(options)
    assert isinstance(envs, FlexSliceVectorEnv) == ("max_episode_steps" not in options)
    own.pop("threads", None)
    mode = {"autoreset_mode": own.pop("autoreset_mode", AutoresetMode.NEXT_STEP)}
    makers = [partial(gym.make, "FlexSlice-v0", scenario=SCENARIO, **deepcopy(own)) for _ in "abc"]
    assert_same_steps(envs, SyncVectorEnv(makers, **mode))


@pytest.mark.parametrize("options", [{}, {"lookahead": True}, {"action_mode": "admission"}])
def test_a_list_of_scenarios_equals_its_single_envs(options):
    listed = [short(count=5), short(count=9, mean_lifetime=2)]
    envs = gym.make_vec("FlexSlice-v0", 3, scenario=listed, **options)
    makers = [
        partial(gym.make, "FlexSlice-v0", scenario=listed[i % 2], **options) for i in range(3)
    ]
    assert isinstance(envs, FlexSliceVectorEnv)
    assert_same_steps(envs, SyncVectorEnv(makers))


def test_a_batch_follows_what_is_done_to_its_envs():
    pair, other = (make(), make(vectorization_mode="sync")), short("edge-latency", 9)
    for envs in pair:
        envs.reset(seed=0)
        for env in envs.envs[1:]:
            env.unwrapped.reward_function = CountingReward()
        envs.envs[2].reset(seed=5, options={"scenario": other})
        envs.envs[0].step(1)
    steps = [envs.step(np.array([0, 1, 0]))[:3] for envs in pair]
    assert data_equivalence(*steps, exact=True)
    assert_same_steps(*pair)
    pair[0].set_attr("reward_function", lambda _: 7)
    pair[0].reset()
    assert pair[0].step(np.zeros(3, int))[1].tolist() == [7] * 3


def test_an_env_that_was_played_to_its_end_is_not_stepped_again():
    envs = make(autoreset_mode=AutoresetMode.DISABLED)
    envs.reset(seed=0)
    while not envs.envs[1].step(0)[2]:
        pass
    with pytest.raises(gym.error.ResetNeeded):
        envs.step(np.zeros(3, int))


def test_threads_end_with_their_batch():
    before, envs = set(threading.enumerate()), make(threads=3)
    envs.reset(seed=0)
    envs.step(np.ones(3, int))
    helpers = set(threading.enumerate()) - before
    assert len(helpers) == 2
    del envs
    for helper in helpers:
        helper.join(30)
        assert not helper.is_alive()


def test_a_pickled_batch_is_its_own():
    envs = make(threads=2)
    envs.reset(seed=0)
    envs.step(np.ones(3, int))
    assert_same_steps(pickle.loads(pickle.dumps(envs)), envs)


def test_histories_grow_as_needed():
    envs, rng = (
        gym.make_vec("FlexSlice-v0", 2, scenario=short(count=400, mean_lifetime=1)),
        np.random.default_rng(0),
    )
    info = envs.reset(seed=0)[1]
    while "metrics" not in info:
        info = envs.step(
            [legal_action(envs.single_action_space, mask, rng) for mask in info["action_mask"]]
        )[4]
    running = envs._batch.steppers[info["_metrics"].argmax()].simulator.episode.running
    assert 400 * 18 < running.used <= len(running.placements)


@pytest.mark.parametrize("actions", [[0, 0], [0, 0, 40], [0, -1, 0], [0.0, 0.0, 0.0]])
def test_a_bad_batch_of_actions_raises_and_steps_nothing(actions):
    envs = make()
    envs.reset(seed=0)
    with pytest.raises(InputError, match="outside"):
        envs.step(actions)
    assert [stepper.simulator.episode.request for stepper in envs._batch.steppers] == [0, 0, 0]


def step_and_send(envs, queue):
    queue.put(envs.step(np.zeros(3, int))[0])


def test_threads_work_after_a_fork():
    envs, context = make(threads=2), multiprocessing.get_context("fork")
    envs.reset(seed=0)
    envs.step(np.ones(3, int))
    queue = context.Queue()
    context.Process(target=step_and_send, args=(envs, queue), daemon=True).start()
    assert np.array_equal(queue.get(timeout=60), envs.step(np.zeros(3, int))[0])


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_it_runs_in_worker_processes(method, sized):
    makers = [partial(gym.make, "slice_gym:FlexSlice-v0", scenario=SCENARIO)] * 2
    remote = AsyncVectorEnv(makers, context=method)
    assert_same_steps(make(2), remote)
    remote.close()
    # Each spawned worker would import torch.
    remote = SubprocVecEnv(makers, start_method=sized("fork", method))
    remote.seed(10)
    assert np.array_equal(remote.reset(), make(2).reset(seed=10)[0])
    assert remote.step(np.zeros(2, int))[3][1]["reason"]
    assert remote.env_method("action_masks")[0][0]
    remote.close()


@pytest.mark.parametrize("options", [{}, {"observation": "dict"}, {"render_mode": "ansi"}])
def test_the_native_and_the_fallback_env_offer_the_same(options):
    envs, single = make(**options), gym.make("FlexSlice-v0", scenario=SCENARIO, **options).unwrapped
    assert envs.autoreset_mode == envs.metadata["autoreset_mode"] == AutoresetMode.NEXT_STEP
    assert envs.observation_layout == single.observation_layout
    assert np.array_equal(envs.link_endpoints, single.link_endpoints)
    envs.reset(seed=4)
    observations = envs.step(np.array([0, 1, 0]))[0]
    assert observations in envs.observation_space
    assert envs.split_observation(observations)["nodes"].shape[:2] == (3, 37)
    assert np.array_equal(envs.call("action_masks"), envs.action_masks())
    assert [(e.seed, len(e.embeddings)) for e in envs.call("episode")][::2] == [(4, 1), (6, 1)]
    assert envs.get_attr("action_mode") == (single.action_mode,) * 3


def test_a_dict_observation_is_the_flat_one_split_with_its_mask():
    flat, named = make(), make(observation="dict")
    for envs in (flat, named):
        envs.reset(seed=0)
    (observations, *_, info), parts = (envs.step(np.ones(3, int)) for envs in (flat, named))
    expected = flat.split_observation(observations) | {"action_mask": info["action_mask"]}
    assert data_equivalence(parts[0], expected, exact=True)
    assert_same_steps(named, make(observation="dict", vectorization_mode="sync"))


@pytest.mark.parametrize(
    "options", [{"lookahead": True}, {"action_mode": "admission"}, {"render_mode": "ansi"}]
)
def test_either_kind_pickles_in_mid_episode(options):
    envs = gym.make_vec("FlexSlice-v0", 2, scenario=short(), **options)
    envs.reset(seed=0)
    envs.step([1, 1])
    copy = pickle.loads(pickle.dumps(envs))
    for _ in range(9):
        actions = envs.action_masks()[:, 1:].argmax(axis=1) + 1
        assert np.array_equal(copy.step(actions)[0], envs.step(actions)[0])


class CountingPlacer(BFN):
    calls = 0

    def embed(self, state, request):
        self.calls += 1
        return super().embed(state, request)

    def reward(self, outcome):
        return self.calls


def test_each_env_has_its_own_space_and_its_own_placer_with_that_placers_reward():
    placer = CountingPlacer()
    envs = make(action_mode="admission", placer=placer, reward=placer.reward)
    envs.call("reset", seed=0)
    assert envs.step([True, False, True])[1].tolist() == [1, 0, 1]
    assert len({id(env.action_space) for env in envs.envs}) == 3


def test_masks_follow_an_env_that_was_given_another_scenario():
    envs = make()
    envs.reset(seed=0)
    envs.step(np.ones(3, int))
    envs.envs[0].reset(options={"scenario": short("edge-latency", 9)})
    assert np.array_equal(envs.action_masks(), envs.call("action_masks"))
    envs.envs[0] = gym.Wrapper(envs.envs[0])
    with pytest.raises(InputError, match="vectorization_mode"):
        envs.step(np.zeros(3, int))


@pytest.mark.parametrize(("threads", "error"), [(1, TimeoutError), (2, KeyboardInterrupt)])
def test_an_interrupt_in_an_episodes_last_step_asks_for_a_reset(monkeypatch, threads, error):
    envs, rejections = make(threads=threads), np.zeros(3, int)
    envs.reset(seed=0)
    for _ in range(5):
        envs.step(rejections)

    def interrupted(*arguments):
        if threading.current_thread() is not threading.main_thread():
            time.sleep(0.05)  # so a helper is still at work when Ctrl-C comes
            return step_batch(*arguments)
        step_batch(*arguments)
        raise error

    with monkeypatch.context() as patch, pytest.raises(error):
        patch.setattr("slice_gym.env.batch.step_batch", interrupted)
        envs.step(rejections)
    assert envs.get_attr("request") == (None,) * 3
    with pytest.raises(gym.error.ResetNeeded):
        envs.step(rejections)
    envs.reset()
    assert [request.index for request in envs.get_attr("request")] == [0] * 3


def test_ctrl_c_in_a_single_envs_last_step_still_ends_it(monkeypatch):
    env = gym.make("FlexSlice-v0", scenario=short(count=1)).unwrapped
    env.reset(seed=0)

    def interrupted(*arguments):
        step(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("slice_gym.env.stepper.step", interrupted)
        env.step(0)
    with pytest.raises(gym.error.ResetNeeded):
        env.step(0)


def test_ctrl_c_in_a_change_of_scenario_leaves_the_env_whole(monkeypatch):
    env, other = gym.make("FlexSlice-v0", scenario=SCENARIO).unwrapped, short("edge-latency", 3)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(env.stepper, "for_simulator", Mock(side_effect=KeyboardInterrupt))
        env.reset(options={"scenario": other})
    env.reset(options={"scenario": other})
    assert [env.step(0)[2] for _ in range(3)] == [False, False, True]


def test_envs_that_were_reset_by_a_call_go_on_past_their_first_episode():
    pair = make(), make(vectorization_mode="sync")
    for envs in pair:
        envs.call("reset", seed=1)
    for _ in range(9):
        assert data_equivalence(*(envs.step(np.zeros(3, int))[:3] for envs in pair), exact=True)


def test_envs_may_change_places_but_not_spaces():
    envs = make()
    envs.reset(seed=0)
    envs.step(np.array([1, 0, 0]))
    masks = envs.action_masks()
    envs.envs.reverse()
    assert np.array_equal(envs.action_masks(), masks[::-1])
    for options in ({"lookahead": True}, {"observation": "dict"}):
        envs.envs[1] = gym.make("FlexSlice-v0", scenario=SCENARIO, **options).unwrapped
        with pytest.raises(InputError, match="other spaces"):
            envs.reset()
    envs.envs[1] = envs.envs[0]
    with pytest.raises(InputError, match="two rows"):
        envs.reset()


def test_envs_may_move_between_batches():
    pair = make(), make()
    for envs in pair:
        envs.reset(seed=0)
    pair[0].envs[0], pair[1].envs[0] = pair[1].envs[0], pair[0].envs[0]
    for envs in pair:
        envs.step(np.ones(3, int))
    for envs in pair:
        envs.step(envs.action_masks()[:, 1:].argmax(axis=1) + 1)
        assert np.array_equal(envs.action_masks(), envs.call("action_masks"))


def test_a_first_reset_that_fails_starts_nothing():
    envs = make()
    with pytest.raises(gym.error.Error):
        envs.reset(seed=[1, -5, 2])
    with pytest.raises(gym.error.ResetNeeded):
        envs.step(np.zeros(3, int))
