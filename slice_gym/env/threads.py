"""Sharing the rows of a batch between threads."""

import os
from collections.abc import Callable
from queue import SimpleQueue
from threading import Thread
from typing import Any
from weakref import finalize

from slice_gym.core.compiler.struct import Ints

Work = Callable[[Ints], object]
# A helper's share of the rows, against the caller's, moves by these factors at each step.
_IF_EARLY, _IF_LATE, _LEAST_SHARE = 1.005, 0.98, 0.25


class Threads:
    """The caller's thread and some helpers. Which of them steps a row changes no result.

    Waking a thread takes as long as stepping dozens of envs. So the helpers get as many rows as
    they can finish before the caller does, and the caller seldom has to sleep and be woken too.
    """

    def __init__(self, count: int) -> None:
        self.count, self._share = count, 1.0
        self._owner: int | None = None  # the process that has the helpers

    def __reduce__(self) -> tuple[Any, ...]:
        return Threads, (self.count,)

    def run(self, work: Work, rows: Ints) -> None:
        """Call `work` on stretches of the rows at once. It must release Python's lock."""
        if self.count == 1:
            work(rows)
            return
        if self._owner != os.getpid():  # a forked child inherits no threads
            self._start()
        each = int(len(rows) * self._share / (1 + self._share * len(self._inboxes)))
        done: SimpleQueue[BaseException | None] = SimpleQueue()
        try:
            for index, inbox in enumerate(self._inboxes):
                inbox.put((work, rows[index * each : (index + 1) * each], done))
            work(rows[len(self._inboxes) * each :])
            factor = _IF_EARLY if done.qsize() == len(self._inboxes) else _IF_LATE
            errors = [done.get() for _ in self._inboxes]
        except BaseException:
            self.close()
            for helper in self._helpers:  # even after Ctrl-C, none may still be stepping
                helper.join()
            raise
        self._share = min(max(self._share * factor, _LEAST_SHARE), 1.0)
        for error in filter(None, errors):
            raise error

    def _start(self) -> None:
        self._inboxes: list[SimpleQueue[Any]] = [SimpleQueue() for _ in range(self.count - 1)]
        self._helpers = [
            Thread(target=_help, args=(inbox,), name="slice-gym", daemon=True)
            for inbox in self._inboxes
        ]
        for helper in self._helpers:
            helper.start()
        self._owner, self._stop = os.getpid(), finalize(self, _dismiss, self._inboxes)

    def close(self) -> None:
        """Stop the helpers. They start again if they are needed."""
        if self._owner is not None:
            self._stop()
        self._owner = None


def _help(inbox: "SimpleQueue[Any]") -> None:
    while job := inbox.get():
        _do(*job)
        del job  # it would keep the batch alive


def _do(work: Work, rows: Ints, done: "SimpleQueue[BaseException | None]") -> None:
    try:
        work(rows)
    except BaseException as error:
        done.put(error)
    else:
        done.put(None)


def _dismiss(inboxes: "list[SimpleQueue[Any]]") -> None:
    for inbox in inboxes:
        inbox.put(None)
