"""Audits many codes, one to a process, so that a code which exhausts its worker spares the others."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from ..budget import Budget
from ..errors import InputError
from ..readers import Reading
from .audit import Row, Settings, audit_code
from .audit_files import Labelled

_POLL_SECONDS = 0.1
_shared: list[Any] = []  # in a worker, the flag that says that the user interrupted the audit


@dataclass
class _WorkerBudget(Budget):
    @property
    def remaining(self) -> float:
        return 0.0 if _shared[0].value else super().remaining


def _start_worker(interrupted: Any) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    _shared.append(interrupted)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


def _audit_in_worker(label: str, reading: Reading, settings: Settings) -> Row:
    return audit_code(label, reading, settings, _WorkerBudget(settings.timeout, settings.threads))


def _without_search(label: str, reading: Reading | InputError) -> Row:
    if isinstance(reading, InputError):
        return Row(label, "error", str(reading).removeprefix(f"{label}: "))
    return Row(label, "undecided", "interrupted before it was started", reading.stated, reading=reading.description)


def audit_all(codes: Iterable[Labelled], settings: Settings, budget: Budget) -> Iterator[tuple[int, Row]]:
    """Each code's number and row, as they are finished. `budget` gives the cores, and says when to stop."""
    codes = iter(codes)
    first = list(islice(codes, budget.threads))
    settings = replace(settings, threads=budget.threads // max(len(first), 1))
    numbered = enumerate(chain(first, codes))
    if len(first) > 1:
        yield from _in_workers(numbered, settings, budget, len(first))
        return
    budget.seconds, budget.notify = settings.timeout, lambda _: None
    for number, (label, reading) in numbered:
        if isinstance(reading, InputError) or budget.interrupted:
            yield number, _without_search(label, reading)
        else:
            yield number, audit_code(label, reading, settings, budget)


def _in_workers(
    numbered: Iterator[tuple[int, Labelled]], settings: Settings, budget: Budget, workers: int
) -> Iterator[tuple[int, Row]]:
    context = multiprocessing.get_context("spawn")
    interrupted, others = context.RawValue("b", 0), set(multiprocessing.active_children())
    idle: list[ProcessPoolExecutor] = []
    running: dict[Future[Row], tuple[ProcessPoolExecutor, int, Row]] = {}

    def collect() -> Iterator[tuple[int, Row]]:
        interrupted.value = budget.interrupted
        for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
            worker, number, blank = running.pop(future)
            try:
                row = future.result()
                idle.append(worker)
            except BrokenProcessPool:
                row = replace(blank, detail="its process was killed, perhaps for lack of memory")
                worker.shutdown()
            yield number, row

    try:
        for number, (label, reading) in numbered:
            while len(running) == workers:
                yield from collect()
            blank = _without_search(label, reading)
            if isinstance(reading, InputError) or budget.interrupted:
                yield number, blank
                continue
            worker = idle.pop() if idle else ProcessPoolExecutor(1, context, _start_worker, (interrupted,))
            running[worker.submit(_audit_in_worker, label, reading, settings)] = worker, number, blank
        while running:
            yield from collect()
    finally:
        if running:  # the audit was aborted
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
        for worker in [*idle, *(worker for worker, _, _ in running.values())]:
            worker.shutdown()
