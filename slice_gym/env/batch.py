"""Many envs stepped by one compiled call. Both vector environments stand on it."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.catalogue import STREAM_COLUMNS
from slice_gym.core.compiler.memory import pack_together
from slice_gym.core.compiler.struct import replace_item
from slice_gym.env.actions import Mask
from slice_gym.env.observation.graph_layout import GraphLayout
from slice_gym.env.observation.graph_writer import GraphWriters, write_graphs
from slice_gym.env.observation.lookahead import LookAheads, write_lookaheads
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Observation
from slice_gym.env.transition import BatchState, step_batch
from slice_gym.errors import InputError, check_whole

_ALL = slice(None)
# Shared by all envs, replaced at each reset, or large and barely used.
_SELDOM_TOUCHED = (
    *("graph", "scales", "catalogue", *STREAM_COLUMNS),
    *("gone_by", "by_departure", "status", "placed_at", "listed", "log", "configurations"),
    *("outages", "evicted", "hit", "booked_size", "previous_node"),
    *("detour", "delay", "is_queued", "spare_columns", "arcs"),
)


class EnvBatch:
    """Independent episodes, set up like one env. `results` describes each one's last step."""

    def __init__(self, env: FlexSliceEnv, count: int, threads: int) -> None:
        check_whole("num_envs", count, 1)
        check_whole("threads", threads, 1)
        self.envs = [env.sibling() for _ in range(count)]
        self.steppers = [each.stepper for each in self.envs]
        self.everyone = np.arange(count)
        self.masks: Mask = np.stack([each.action_masks() for each in self.envs])
        self.results = BatchState(
            envs=[stepper.env_state for stepper in self.steppers],
            rewards=np.zeros(count),
            causes=np.zeros(count, np.int64),
            is_over=np.zeros(count, np.bool_),
            needs_python=np.zeros(count, np.bool_),
        )
        self._gather()
        self._threads = min(threads, count)
        self._pool: tuple[int, ThreadPoolExecutor] | None = None

    def _gather(self) -> None:
        """Put the envs' masks side by side in memory, and their busy fields if those are alike."""
        states = [stepper.env_state for stepper in self.steppers]
        if len(self.envs[0].scenarios) == 1:
            block = pack_together(states, _SELDOM_TOUCHED)
            self.results.block_at, self.results.row_bytes = block.ctypes.data, block.shape[1]
        self.results.envs = states
        for stepper, mask in zip(self.steppers, self.masks, strict=True):
            stepper.mask = mask
        looks = [stepper.lookahead for stepper in self.steppers if stepper.lookahead is not None]
        writers = [each.graph_writer for each in self.steppers if each.graph_writer is not None]
        for look in looks:  # they point to what has just moved
            look.episode, look.costs.partial = look.episode, look.costs.partial
        for writer in writers:
            writer.episode = writer.episode
        self._lookaheads = LookAheads(envs=looks) if looks else None
        self._writers = GraphWriters(envs=writers) if writers else None
        layout = self.steppers[0].layout
        flat_size = layout.flat_size if isinstance(layout, GraphLayout) else 0
        self._flats = np.empty((len(states), flat_size), np.float32)

    def _adopt(self, row: int) -> None:
        """Follow an env that has drawn another scenario."""
        stepper = self.steppers[row] = self.envs[row].stepper
        stepper.mask = self.masks[row]
        replace_item(self.results, "envs", row, stepper.env_state)
        if self._lookaheads is not None and stepper.lookahead is not None:
            replace_item(self._lookaheads, "envs", row, stepper.lookahead)
        if self._writers is not None and stepper.graph_writer is not None:
            replace_item(self._writers, "envs", row, stepper.graph_writer)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_pool": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._gather()

    def new_observations(self) -> Observation:
        """Return an unfilled array with a row for each env."""
        return np.empty((len(self.steppers), self.steppers[0].observation_size), np.float32)

    def reset(self, row: int, seed: int | None, observations: Observation) -> None:
        """Start one env's next episode, drawing its seed just as a single env would."""
        self.envs[row].begin_episode(seed)
        if self.envs[row].stepper is not self.steppers[row]:
            self._adopt(row)
        self.results.is_over[row] = self.results.needs_python[row] = False
        self.observe(row, observations)

    def observe(self, row: int, observations: Observation) -> None:
        """Write one env's observation and mask."""
        self.steppers[row].observe_into(observations[row])

    def step(self, actions: Any, rows: NDArray[np.int64]) -> tuple[Observation, list[int]]:
        """Step the envs in `rows`. Return the observations, and the rows whose episode ended."""
        results, observations = self.results, self.new_observations()
        entries = self.steppers[0].codec.checked(actions, (len(self.steppers),))
        step_rows = partial(self._step_rows, entries, observations)
        if self._threads == 1:
            step_rows(rows)
        else:
            own, *others = np.array_split(rows, self._threads)
            helpers = [self._executor().submit(step_rows, part) for part in others]
            try:
                step_rows(own)
            finally:
                for helper in helpers:
                    helper.result()
        ended = []
        for row in rows[results.needs_python[rows]].tolist():
            self.steppers[row].simulator.make_room()
            if results.is_over[row]:
                self.envs[row].stepper.is_running = False
                ended.append(row)
        return observations, ended

    def _step_rows(self, entries: Any, observations: Observation, rows: NDArray[np.int64]) -> None:
        flats = observations if self._writers is None else self._flats
        step_batch(self.results, entries, flats, self.masks, rows)
        if self._lookaheads is not None:
            write_lookaheads(self._lookaheads, flats, rows)
        if self._writers is not None:
            write_graphs(self._writers, flats, observations, rows)

    def present(self, observations: Observation, row: int | slice = _ALL) -> Any:
        """Return the observations, or one of them, in the form that the envs were asked for."""
        return self.envs[0].present(observations[row], self.masks[row])

    def attribute(self, name: str, row: int) -> Any:
        """Return an attribute or method of one env, unless it would step that env by itself."""
        if name in ("step", "reset"):
            raise InputError(f"the envs of a batch {name} together. Call {name} on the batch.")
        return getattr(self.envs[row], name)

    def _executor(self) -> ThreadPoolExecutor:
        # A forked child inherits the pool but not its threads, so it starts its own.
        if self._pool is None or self._pool[0] != os.getpid():
            self._pool = os.getpid(), ThreadPoolExecutor(self._threads - 1)
        return self._pool[1]

    def close(self) -> None:
        """Stop the threads."""
        if self._pool is not None and self._pool[0] == os.getpid():
            self._pool[1].shutdown()
        self._pool = None
