"""The process in which claims are imported and run, so that none can hang, end or write into the command's own."""

import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Any

from ..budget import Budget
from ..proof import Json, Proof
from ..statements.base import Statement
from .loader import Broken, Package, claim_id
from .model import Claim, Part
from .runner import Stage, check_claim, run_claim
from .verdicts import ClaimResult, PartResult


@dataclass(frozen=True)
class Task:
    """Describe the claims of a module; or with an `id`, check or prove that one."""

    module: Path
    id: str = ""
    certificates: Path = Path()
    prove: bool = False
    seconds: float | None = None
    threads: int = 1


class _Elsewhere(Statement):
    """Stands for a statement that stays in its worker. Its finding holds its data."""

    def data(self) -> Json:
        raise NotImplementedError

    def prove(self, budget: Budget) -> Proof:
        raise NotImplementedError


def _no_body() -> None:
    pass


def _without_code(part: Part) -> Part:
    return replace(part, says=str(part.says), instances=str(part.instances), reason=str(part.reason), body=_no_body)


def _described(claim: Claim) -> Claim:
    return replace(claim, place=str(claim.place), note=str(claim.note), parts=list(map(_without_code, claim.parts)))


def _portable(result: ClaimResult) -> ClaimResult:
    parts = [
        PartResult(
            _without_code(done.part),
            [(replace(step, statement=_Elsewhere(), label=str(step.label)), finding) for step, finding in done.steps],
        )
        for done in result.parts
    ]
    return replace(result, claim=result.claim and _described(result.claim), parts=parts)


class _Worker:
    def __init__(self, folder: Path, replies: IO[bytes]) -> None:
        self.package, self.replies = Package(folder), replies

    def send(self, message: object) -> None:
        self.replies.write(pickle.dumps(message))
        self.replies.flush()

    def describe(self, task: Task) -> Sequence[Claim | Broken]:
        return [c if isinstance(c, Broken) else _described(c) for c in self.package.load(task.module)]

    def decide(self, task: Task) -> ClaimResult:
        loaded = [c for c in self.package.load(task.module) if c.id in (task.id, claim_id(task.module))]
        claim = max(loaded, key=lambda c: c.id == task.id, default=Broken(task.id, "the claim vanished while it ran"))
        if task.prove:
            result = run_claim(claim, task.certificates, Budget(task.seconds, task.threads), self.send)
        else:
            result = check_claim(claim, task.certificates, task.threads, self.send)
        return _portable(replace(result, id=task.id))


def _listen(orders: IO[bytes], tasks: "queue.SimpleQueue[Task]") -> None:
    """Runs beside the claims, so that a worker in an endless loop still ends with its parent."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            tasks.put(pickle.load(orders))
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def serve(folder: str) -> None:
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    tasks: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(orders, tasks), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that a half-written certificate is removed
    with open(os.devnull) as nothing, suppress(KeyboardInterrupt):
        os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)  # what a claim prints must not mix with the results
        sys.stdout = sys.stderr
        worker = _Worker(Path(folder), replies)
        while task := tasks.get():
            worker.send(Stage.BUILDING)
            worker.send(worker.decide(task) if task.id else worker.describe(task))
    os._exit(1)
