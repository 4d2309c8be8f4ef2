"""Running tasks here, on local cores, or on a Dask cluster. Rows come back as they finish."""

import pickle
import threading
from collections.abc import Generator, Iterator, Sequence
from typing import Any

import cloudpickle

from slice_gym.errors import InputError, check_whole
from slice_gym.evaluation.tasks import Batch, Row, Task, batches, failed, key_of, perform

_CONNECT_SECONDS = 10
_BATCHES_IN_FLIGHT = 1_000
# A Dask worker has several threads, and each would count the others' time as its own.
_ONE_AT_A_TIME = threading.Lock()


def check_executor(jobs: int, scheduler: str | None) -> None:
    """Refuse arguments that do not say where to run."""
    check_whole("jobs", jobs, 1)
    if jobs > 1 and scheduler is not None:
        raise InputError("jobs and scheduler both say where to run. Give one of them.")


def execute(tasks: Sequence[Task], jobs: int, scheduler: str | None) -> Generator[Row, None, None]:
    """Yield one row per task, in any order."""
    if scheduler is not None and tasks:
        yield from _on_cluster(batches(tasks), scheduler)
    elif jobs > 1 and tasks:
        yield from _on_cores(batches(tasks), jobs)
    else:
        for batch in batches(tasks):
            yield from perform(batch)


def _perform_pickled(pickled: bytes) -> list[Row]:
    """Batches travel in our own pickle, which alone knows to carry the code of a user's file."""
    with _ONE_AT_A_TIME:
        return perform(pickle.loads(pickled))


def _on_cores(work: list[Batch], jobs: int) -> Iterator[Row]:
    from joblib import Parallel, delayed

    pending = {batch[0].key for batch in work}
    attempts = [work]
    while attempts:
        attempt = attempts.pop()
        try:
            for rows in Parallel(jobs, return_as="generator_unordered")(
                delayed(_perform_pickled)(cloudpickle.dumps(batch)) for batch in attempt
            ):
                pending.remove(key_of(rows[0]))
                yield from rows
        except Exception as error:
            # A worker died, or a policy does not pickle. Halving finds the batches to blame.
            left = [batch for batch in attempt if batch[0].key in pending]
            if len(attempt) == 1:
                yield from failed(attempt[0], error)
            else:
                attempts += filter(None, (left[len(left) // 2 :], left[: len(left) // 2]))


def _on_cluster(work: list[Batch], address: str) -> Iterator[Row]:
    """Send each batch whole, scenario and weights included, so that workers need no files."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a scheduler needs Dask. Run pip install ".[cluster]" in your clone of slice-gym.'
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address} ({error}). Check the address."
        ) from None
    with client:
        running: dict[Any, Batch] = {}
        finished = distributed.as_completed(loop=client.loop)
        for batch in work:
            try:
                future = client.submit(_perform_pickled, cloudpickle.dumps(batch), pure=False)
            except Exception as error:  # the policy does not pickle
                yield from failed(batch, error)
                continue
            running[future] = batch
            finished.add(future)
            if len(running) == _BATCHES_IN_FLIGHT:
                yield from _collect(next(finished), running)
        for future in finished:
            yield from _collect(future, running)


def _collect(future: Any, running: dict[Any, Batch]) -> list[Row]:
    batch = running.pop(future)
    try:
        rows: list[Row] = future.result()
    except Exception as error:  # Dask has already retried a batch whose worker died
        return failed(batch, error)
    return rows
