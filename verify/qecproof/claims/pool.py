"""Worker processes that can each be stopped and replaced, which the standard library's pools do not allow."""

import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .runner import Stage
from .worker import Task

START_SECONDS, POLL_SECONDS = 300, 0.2
_START = (
    "import gc, json, sys; sys.path[:] = json.loads(sys.argv[1]); gc.set_threshold(100_000);"
    " from qecproof.claims.worker import serve; serve(sys.argv[2])"
)
Inbox = queue.SimpleQueue[tuple["_Process", Any]]


@dataclass(frozen=True)
class Lost:
    """A task that gave no result."""

    problem: str


class _Process:
    def __init__(self, folder: Path, inbox: Inbox) -> None:
        self.popen = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, json.dumps(list(map(str, sys.path))), folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
            start_new_session=True,
        )
        self.task: int | None = None
        self.stage: Stage | None = None
        self.since = 0.0
        threading.Thread(target=self._listen, args=(inbox,), daemon=True).start()

    def _listen(self, inbox: Inbox) -> None:
        if replies := self.popen.stdout:
            with replies, suppress(Exception):
                while True:
                    inbox.put((self, pickle.load(replies)))
        inbox.put((self, None))

    def start(self, number: int, task: Task) -> None:
        self.task, self.stage, self.since = number, None, time.monotonic()
        with suppress(OSError):  # its listener reports a worker that has died
            if orders := self.popen.stdin:
                orders.write(pickle.dumps(task))
                orders.flush()

    def stop(self) -> int:
        """End the worker and whatever it started, and return its exit status."""
        if self.task is not None:
            self.popen.terminate()
            with suppress(subprocess.TimeoutExpired):
                self.popen.wait(1)
        if hasattr(os, "killpg"):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.popen.pid, signal.SIGKILL)
        self.popen.kill()
        with suppress(OSError):
            if self.popen.stdin:
                self.popen.stdin.close()
        return self.popen.wait()


class Pool:
    def __init__(self, folder: Path, size: int) -> None:
        self.folder, self.size = folder, size
        self._processes: dict[int, _Process] = {}
        self._inbox: Inbox = queue.SimpleQueue()

    def close(self) -> None:
        while self._processes:
            self._processes.popitem()[1].stop()

    def results(self, tasks: Sequence[Task], limits: Mapping[Stage, float]) -> Iterator[tuple[int, Any] | None]:
        """Each task's number and its result, or `Lost`, as they come; and None now and then while waiting."""
        slots = min(self.size, len(tasks))
        # Neighbours share imports and cached helpers, so each worker has a stretch, and then helps at the end of one.
        stretches = [deque(range(len(tasks) * i // slots, len(tasks) * (i + 1) // slots)) for i in range(slots)]
        left = len(tasks)
        while left:
            for slot, own in enumerate(stretches):
                if any(stretches) and (process := self._process(slot)).task is None:
                    number = own.popleft() if own else max(stretches, key=len).pop()
                    process.start(number, replace(tasks[number], threads=max(1, self.size // left)))
            finished = self._receive() or self._overdue(limits)
            left -= finished is not None
            yield finished

    def _process(self, slot: int) -> _Process:
        if slot not in self._processes:
            self._processes[slot] = _Process(self.folder, self._inbox)
        return self._processes[slot]

    def _drop(self, process: _Process) -> int:
        self._processes = {slot: other for slot, other in self._processes.items() if other is not process}
        return process.stop()

    def _receive(self) -> tuple[int, Any] | None:
        try:
            process, message = self._inbox.get(timeout=POLL_SECONDS)
        except queue.Empty:
            return None
        if process not in self._processes.values():
            return None
        if isinstance(message, Stage):
            process.stage, process.since = message, time.monotonic()
            return None
        number, process.task = process.task, None
        if message is None:
            with suppress(subprocess.TimeoutExpired):
                process.popen.wait(1)
            status = self._drop(process)
            ending = f"with status {status}" if status >= 0 else f"on signal {-status}"
            message = Lost(f"the claim's process ended {ending} while {process.stage or 'starting'}")
        return None if number is None else (number, message)

    def _overdue(self, limits: Mapping[Stage, float]) -> tuple[int, Lost] | None:
        for process in self._processes.values() if self._inbox.empty() else ():
            limit = limits[process.stage] if process.stage else START_SECONDS
            if process.task is not None and time.monotonic() - process.since > limit:
                self._drop(process)
                doing = process.stage or "starting"
                return process.task, Lost(f"the claim was stopped after {limit:g} s of {doing}; --timeout allows more")
        return None
