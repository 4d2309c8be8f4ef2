"""Running tasks here, on local cores, or on a Dask cluster. Rows come back as they finish."""

from collections.abc import Generator, Sequence
from typing import Any

from slice_gym.errors import InputError
from slice_gym.evaluation.tasks import Row, Task, failed, key_of, perform

_CONNECT_SECONDS = 10
_TASKS_IN_FLIGHT = 1_000


def execute(tasks: Sequence[Task], jobs: int, scheduler: str | None) -> Generator[Row, None, None]:
    """Yield one row per task, in any order."""
    if scheduler is not None and tasks:
        yield from _on_cluster(tasks, scheduler)
    elif jobs > 1 and tasks:
        yield from _on_cores(tasks, jobs)
    else:
        yield from map(perform, tasks)


def _on_cores(tasks: Sequence[Task], jobs: int) -> Generator[Row, None, None]:
    from joblib import Parallel, delayed

    pending = {task.key: task for task in tasks}
    batches = [list(tasks)]
    while batches:
        batch = [task for task in batches.pop() if task.key in pending]
        try:
            for row in Parallel(jobs, return_as="generator_unordered")(
                delayed(perform)(task) for task in batch
            ):
                del pending[key_of(row)]
                yield row
        except Exception as error:
            # A worker died, or a policy does not pickle. Halving finds the tasks to blame.
            left = [task for task in batch if task.key in pending]
            if len(batch) == 1:
                yield failed(batch[0], error)
            else:
                batches += [
                    half for half in (left[len(left) // 2 :], left[: len(left) // 2]) if half
                ]


def _on_cluster(tasks: Sequence[Task], address: str) -> Generator[Row, None, None]:
    """Send each task whole, scenario and weights included, so that workers need no files."""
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
        running: dict[Any, Task] = {}
        finished = distributed.as_completed(loop=client.loop)
        for task in tasks:
            try:
                future = client.submit(perform, task, pure=False)
            except Exception as error:  # the policy does not pickle
                yield failed(task, error)
                continue
            running[future] = task
            finished.add(future)
            if len(running) == _TASKS_IN_FLIGHT:
                yield _collect(next(finished), running)
        for future in finished:
            yield _collect(future, running)


def _collect(future: Any, running: dict[Any, Task]) -> Row:
    task = running.pop(future)
    try:
        row: Row = future.result()
    except Exception as error:  # Dask has already retried a task whose worker died
        return failed(task, error)
    return row
