"""Spreads one call over a Dask cluster or a concurrent.futures executor."""

from __future__ import annotations

import ctypes
import os
import pickle
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, Protocol

from . import _abi
from ._arguments import wrong_type
from ._calls import analyse
from ._options import Fields
from ._output import Output
from ._progress import Progress, Reporter

# Several parts for each worker even out their speeds, and keep the loss of a worker small.
_PARTS_PER_WORKER = 8
_WAIT_SECONDS = 0.01
_STOP_CHECK_SECONDS = 0.2


class Executor(Protocol):
    """A distributed.Client or a concurrent.futures.Executor."""

    @property
    def submit(self) -> Any: ...


class Source(Protocol):
    def struct(self) -> ctypes.Structure: ...


class Job(NamedTuple):
    """A call that takes an mctp_split. It can be pickled."""

    function: str
    source: Source
    fields: Fields

    def run(self, progress: Progress, split: _abi.Split | None = None) -> Output:
        return analyse(self.function, self.source.struct(), self.fields, progress,
                       None if split is None else ctypes.byref(split))


class _Stopped(Exception):
    """Nobody waits for this part any more."""


def run_job(job: Job, item_count: int, executor: Executor | None, progress: Progress) -> Output:
    """The job's result, which does not depend on the executor."""
    if executor is None:
        return job.run(progress)
    if isinstance(executor, type) or not callable(getattr(executor, "submit", None)):
        raise wrong_type("executor", "a Dask Client or a concurrent.futures executor", executor)
    with Reporter(progress) as reporter:
        # The executor supplies the parallelism, unless the user asks for threads as well.
        part_job = job._replace(fields={"threads": 1, **job.fields})
        parts = _compute_parts(part_job, item_count, executor, reporter)
        count = len(parts)
        return job.run(False, _abi.Split(
            ctypes.sizeof(_abi.Split), count, 0, (ctypes.c_char_p * count)(*parts),
            (ctypes.c_int64 * count)(*map(len, parts))))


def _compute_parts(job: Job, item_count: int, executor: Any, reporter: Reporter) -> list[bytes]:
    shared_job, stop, worker_count = _prepare(job, executor)
    count = max(1, min(item_count, _PARTS_PER_WORKER * max(worker_count, 2)))
    waiting, parts = [], []
    try:
        for part in range(count):
            waiting.append(executor.submit(_compute_part, shared_job, part, count, stop))
        while waiting:
            # Polling is the one way to wait that Dask's futures share with the standard ones.
            time.sleep(_WAIT_SECONDS)
            for future in [future for future in waiting if future.done()]:
                parts.append(future.result())
                waiting.remove(future)
            reporter.report(len(parts) / count)
    finally:
        if waiting:
            _abandon(executor, waiting, stop)
    return parts


def _is_dask(executor: object) -> bool:
    distributed = sys.modules.get("distributed")
    return distributed is not None and isinstance(executor, distributed.Client)


def _prepare(job: Job, executor: Any) -> tuple[Any, Any, int]:
    """The job as parts receive it, an event that stops running parts, and the worker count."""
    if _is_dask(executor):
        # As a task, unlike scattered data, the job is sent once and survives any worker's death.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "(Large object|Sending large graph)")
            shared = executor.submit(bytes, pickle.dumps(job), pure=False)
        stop = sys.modules["distributed"].Event(client=executor)
        return shared, stop, sum(executor.nthreads().values())
    worker_count = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
    if isinstance(executor, ThreadPoolExecutor):
        return job, threading.Event(), worker_count
    return pickle.dumps(job), None, worker_count


def _abandon(executor: Any, futures: list[Any], stop: Any) -> None:
    if not _is_dask(executor):
        for future in futures:
            future.cancel()
    elif executor.status == "running":
        executor.cancel(futures)
    else:
        return
    if stop is not None:
        stop.set()


def _compute_part(job: Job | bytes, part: int, count: int, stop: Any) -> bytes:
    next_check = time.monotonic() + _STOP_CHECK_SECONDS

    def check(_: float) -> None:
        nonlocal next_check
        if stop is not None and time.monotonic() > next_check:
            if stop.is_set():
                raise _Stopped
            next_check = time.monotonic() + _STOP_CHECK_SECONDS

    loaded: Job = job if isinstance(job, Job) else pickle.loads(job)
    try:
        return loaded.run(check, _abi.Split(ctypes.sizeof(_abi.Split), count, part)).part()
    except _Stopped:
        return b""
