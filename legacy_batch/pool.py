"""Worker processes, each with a pipe of its own.

The standard library's pools share one pipe, and wait for ever if a worker dies while writing to it.
"""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from itertools import islice
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from threading import Thread
from typing import Any, TypeVar

from legacy_io.errors import UnsolvableError

Case = TypeVar("Case")
Outcome = TypeVar("Outcome")


def in_parallel(
    work: Callable[[Case], Outcome], cases: Sequence[Case], jobs: int
) -> Iterator[Outcome]:
    """Outcomes in the order of the cases."""
    size = min(32, 1 + len(cases) // (16 * jobs))
    starts = range(0, len(cases), size)
    unsent = iter(starts)
    busy: dict[Any, int] = {}  # where the cases that each pipe was sent start
    done: dict[int, list[Outcome]] = {}

    def send_next(pipe: Any) -> None:
        for start in islice(unsent, 1):
            pipe.send(cases[start : start + size])
            busy[pipe] = start

    with ExitStack() as workers:
        pipes = [_start_worker(work, workers) for _ in range(jobs)]
        try:
            for pipe in pipes:
                send_next(pipe)
            for start in starts:
                while start not in done:
                    ready: Any = wait(list(busy))[0]
                    done[busy.pop(ready)] = ready.recv()
                    send_next(ready)
                yield from done.pop(start)
        except (EOFError, OSError):
            raise UnsolvableError(
                "a worker was killed, perhaps for memory; try fewer --jobs"
            ) from None


def _start_worker(work: Callable[[Case], Outcome], workers: ExitStack) -> Connection:
    """Returns the pipe to it. It is stopped when `workers` closes."""
    ours, theirs = Pipe()
    worker = Process(target=_serve, args=(work, theirs), daemon=True)
    with theirs:  # once only the worker holds this end, its death is the end of the pipe
        worker.start()
    workers.enter_context(ours)
    workers.callback(worker.join)
    workers.callback(worker.kill)
    return ours


def _serve(work: Callable[[Case], Outcome], pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    Thread(target=_leave_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send([work(case) for case in pipe.recv()])


def _leave_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
