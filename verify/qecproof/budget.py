"""How long a search may run, on how many threads, and where it reports."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from pathlib import Path


class Stopped(Exception):
    """The time ran out, or the user interrupted the search."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _ignore(*_: object) -> None:
    pass


@dataclass
class Budget:
    seconds: float | None = None
    threads: int = field(default_factory=available_cores)
    notify: Callable[[str], None] = _ignore  # a line worth keeping, such as new bounds
    progress: Callable[[str, float], None] = _ignore  # the current step, and the estimated share of it that is done
    checkpoint: Path | None = None  # the folder that keeps a long search's progress
    scheduler: str | None = None  # the address of a Dask cluster that runs a tree's jobs
    started: float = field(default_factory=time.monotonic)
    interrupted: bool = False

    @property
    def remaining(self) -> float:
        if self.interrupted:
            return 0.0
        return inf if self.seconds is None else max(0.0, self.started + self.seconds - time.monotonic())

    def check(self) -> None:
        """Raise `Stopped` if the search must end."""
        if not self.remaining:
            raise Stopped
