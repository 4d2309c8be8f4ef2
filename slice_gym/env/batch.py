"""Many envs stepped by one compiled call. Both vector environments stand on it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.catalogue import STREAM_COLUMNS
from slice_gym.core.choice import UNDECIDED
from slice_gym.core.compiler.memory import Block, pack_together
from slice_gym.core.compiler.struct import relink, replace_item
from slice_gym.env.modes.base import Mask
from slice_gym.env.observation.graph_layout import GraphLayout
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Observation
from slice_gym.env.threads import Threads, Work
from slice_gym.env.transition import BatchState, step_batch
from slice_gym.errors import InputError, brief, check_whole
from slice_gym.formats.scenarios import ScenarioLike

Result = TypeVar("Result")
_ALL = slice(None)
# Shared by all envs, replaced at each reset, or large and barely used.
_SELDOM_TOUCHED = (
    *(
        "graph",
        "scales",
        "shaping",
        "foresight",
        "catalogue",
        *STREAM_COLUMNS,
        "gone_by",
        "by_departure",
    ),
    *("status", "placed_at", "booked", "listed", "placements", "log", "configurations", "hidden"),
    *("outages", "evicted", "hit", "previous_node"),
    *("meter", "load_first", "load_starts", "load_values"),
    *("detour", "delay", "is_queued", "link_limit", "room", "spare_columns", "arcs"),
)


class EnvBatch:
    """Independent episodes, set up like one env. `results` describes each one's last step.

    A placer, the ten-paths rule and a user's reward run in Python, around the compiled call. The
    envs take the scenario of `env` and the `others` in turn.
    """

    def __init__(
        self, env: FlexSliceEnv, count: int, threads: int, others: Sequence[ScenarioLike] = ()
    ) -> None:
        check_whole("num_envs", count, 1)
        check_whole("threads", threads, 1)
        examples = [env, *(env.sibling() for _ in others)]
        for example, scenario in zip(examples[1:], others, strict=True):
            example.change_scenario(scenario)
        self.envs = [examples[row % len(examples)].sibling() for row in range(count)]
        self.steppers = [each.stepper for each in self.envs]
        self.everyone, self._nobody = np.arange(count), np.zeros(count, np.bool_)
        self.masks: Mask = np.stack([each.action_masks() for each in self.envs])
        self.results = BatchState(
            envs=[stepper.env_state for stepper in self.steppers],
            block=Block(),
            rewards=np.zeros(count),
            fines=np.zeros(count),
            causes=np.zeros(count, np.int64),
            is_over=np.zeros(count, np.bool_),
            needs_python=np.zeros(count, np.bool_),
        )
        self._threads, self.are_envs_lent = Threads(min(threads, count)), False
        self._form, self.has_started = _form(env), False
        self._gather()
        self._note_settings()

    def _gather(self) -> None:
        """Put the envs' masks side by side in memory, and their busy fields too."""
        states = [stepper.env_state for stepper in self.steppers]
        is_settled = len(self.envs[0].scenarios) == 1  # else a reset replaces an env's state
        self.results.block = pack_together(states, _SELDOM_TOUCHED) if is_settled else Block()
        self.results.envs = states
        for stepper, mask in zip(self.steppers, self.masks, strict=True):
            stepper.mask = mask
        for foresight in (each for state in states for each in state.foresight):
            relink(foresight)
        self._writers = []
        for alike in zip(*(stepper.writers for stepper in self.steppers), strict=True):
            scratches = [writer.scratch for writer in alike]
            for scratch in scratches:  # they point to what has just moved
                relink(scratch)
            together = alike[0].together(scratches, is_settled, self._threads.count)
            self._writers.append((type(alike[0]).write_rows, together))
        for stepper in self.steppers:
            stepper.join_writers()
        layout = self.steppers[0].layout
        flat_size = layout.flat_size if isinstance(layout, GraphLayout) else 0
        self._flats = np.empty((len(states), flat_size), np.float32)

    def _adopt(self, row: int) -> None:
        """Follow an env that has drawn another scenario."""
        stepper = self.envs[row].stepper
        self.masks[row], stepper.mask = stepper.mask, self.masks[row]
        replace_item(self.results, "envs", row, stepper.env_state)
        for (_, together), writer in zip(self._writers, stepper.writers, strict=True):
            replace_item(together, "envs", row, writer.scratch)
        self.steppers[row] = stepper  # last, so that Ctrl-C cannot leave this half done

    def _note_settings(self) -> None:
        self._chooses = any(env.chooses_in_python for env in self.envs)
        self.has_fines = any(env.has_fines for env in self.envs)
        self._pays = any(env.has_own_reward for env in self.envs)

    def lend_envs(self) -> list[FlexSliceEnv]:
        """Return the envs to a user, who may change, reset or step any of them from then on."""
        self.are_envs_lent = True
        return self.envs

    def follow_envs(self) -> None:
        """Catch up with what a user may have done to the envs. Due before anything is read."""
        if self.are_envs_lent:
            changed = [
                row
                for row, env in enumerate(self.envs)
                if not isinstance(env, FlexSliceEnv) or env.stepper is not self.steppers[row]
            ]
            if changed:
                self._follow_changes(changed)
            self.has_started = self.has_started or all(each.is_running for each in self.steppers)
            self.results.is_over[:] = [
                not each.is_running or each.simulator.is_over for each in self.steppers
            ]
            self._note_settings()

    def _follow_changes(self, rows: list[int]) -> None:
        """Adopt the envs that a user has replaced or given another scenario, or refuse them."""
        for row in rows:
            env = self.envs[row]
            if not (isinstance(env, FlexSliceEnv) and _form(env) == self._form):
                raise InputError(
                    f"env {row} of a compiled batch was replaced by {brief(env)}, which is a "
                    "wrapper or has other spaces. For wrappers, use "
                    "make_vec(vectorization_mode='sync', wrappers=[...])."
                )
        if len(set(map(id, self.envs))) < len(self.envs):
            raise InputError("one env is in two rows of a batch. Give each row its own copy.")
        for row in rows:  # its old env may have moved to another row, and needs its mask
            if np.shares_memory(self.steppers[row].mask, self.masks):
                self.steppers[row].mask = self.steppers[row].mask.copy()
        for row in rows:
            self._adopt(row)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._gather()

    def new_observations(self) -> Observation:
        """Return an unfilled array with a row for each env."""
        return np.empty((len(self.steppers), self.steppers[0].observation_size), np.float32)

    def reset(
        self,
        row: int,
        seed: int | None,
        observations: Observation,
        options: dict[str, Any] | None = None,
    ) -> None:
        """Start one env's next episode, drawing its seed just as a single env would."""
        self._has_reset = True
        self.envs[row].begin_episode(seed, options)
        if self.envs[row].stepper is not self.steppers[row]:
            self._adopt(row)
            self.has_fines |= self.envs[row].has_fines
        self.results.is_over[row] = self.results.needs_python[row] = False
        self.observe(row, observations)

    def observe(self, row: int, observations: Observation) -> None:
        """Write one env's observation and mask."""
        self.steppers[row].observe_into(observations[row])

    def step(self, actions: Any, rows: NDArray[np.int64]) -> tuple[Observation, list[int]]:
        """Step the envs in `rows`. Return the observations, and the rows whose episode ended."""
        results, observations = self.results, self.new_observations()
        entries = self.steppers[0].mode.checked(actions, (len(self.steppers),))
        is_chosen = self._choose_in_python(entries, rows) if self._chooses else self._nobody
        self._stepped = rows
        flats = observations if self.steppers[0].flat is None else self._flats
        step = partial(step_batch, results, entries, is_chosen, flats, self.masks)
        if self._writers:
            self._step_and_write(step, partial(self._write_rows, flats, observations), rows)
        else:
            self._threads.run(step, rows)
        ended = self._settle(rows)
        if self._pays:
            rewards = results.rewards
            for row in rows[results.causes[rows] != UNDECIDED].tolist():
                if (env := self.envs[row]).has_own_reward:
                    rewards[row] = env.own_reward()
        return observations, ended

    def _step_and_write(self, step: Work, write: Work, rows: NDArray[np.int64]) -> None:
        if not self.steppers[0].asks_placers:
            self._threads.run(lambda part: (step(part), write(part)), rows)
            return
        self._threads.run(step, rows)
        for row in rows.tolist():
            self.steppers[row].ask_placers()
        self._threads.run(write, rows)

    def _choose_in_python(self, entries: Any, rows: NDArray[np.int64]) -> Mask:
        is_chosen = self._nobody.copy()
        for row in rows.tolist():
            self.steppers[row].actions.action[:] = entries[row]
            is_chosen[row] = self.envs[row].choose_in_python()
        return is_chosen

    def _write_rows(
        self, flats: Observation, observations: Observation, rows: NDArray[np.int64]
    ) -> None:
        for write_rows, together in self._writers:
            write_rows(together, flats, observations, self.masks, rows)

    def _settle(self, rows: NDArray[np.int64]) -> list[int]:
        """Follow up the steps that need it, and return the rows whose episode ended."""
        if not np.count_nonzero(self.results.needs_python):
            return []
        due = rows[self.results.needs_python[rows]].tolist()
        for row in due:
            self.steppers[row].settle()
        return [row for row in due if not self.steppers[row].is_running]

    def guarded(self, work: Callable[..., Result], *arguments: Any) -> Result:
        """Do a caller's whole step or reset, and stay sound whatever exception ends it.

        The caller then never sees what happened. If an episode ended or began, it must reset.
        """
        self._stepped, self._has_reset = self.everyone[:0], False
        try:
            return work(*arguments)
        except BaseException:  # an error in a user's code, Ctrl-C, or a time limit's signal
            stepped = [self.steppers[row] for row in self._stepped.tolist()]
            for stepper in () if self._has_reset else stepped:
                stepper.recover()
            if self._has_reset or not all(stepper.is_running for stepper in stepped):
                self.has_started = False
                for env in self.envs:
                    env.stepper.is_running = False
            raise

    def action_masks(self) -> Mask:
        """Return which actions are legal now, one row per env."""
        self.follow_envs()
        return self.masks.copy()

    def present(self, observations: Observation, row: int | slice = _ALL) -> Any:
        """Return the observations, or one of them, in the form that the envs were asked for."""
        return self.envs[0].present(observations[row], self.masks[row])

    def close(self) -> None:
        """Stop the threads."""
        self._threads.close()


def _form(env: FlexSliceEnv) -> tuple[Any, ...]:
    """Return what settles an env's spaces, and so the sizes of the arrays that kernels write."""
    return env.stepper.layout, env.space_options, env.stepper.asks_placers
