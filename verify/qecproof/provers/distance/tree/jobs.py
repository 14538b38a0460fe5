"""Runs a tree as a queue of jobs. Results are taken in order, so no byte depends on the number of threads."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from ....budget import Budget
from ....proof import Chunks, encode_chunk
from ...compiled import Words
from ..problem import Atoms
from . import kernel
from .tables import Tables


@dataclass(frozen=True)
class Level:
    """All that a job needs besides its nodes."""

    tables: Tables
    conflicts: Words
    weight: int


@dataclass(frozen=True)
class Done:
    chunk: bytes
    tokens: int
    deferred: Words


def token_limit(number: int) -> int:
    """Early jobs are short, so that even a small tree can be checked in parallel."""
    return min(20_000 + 2_000 * number, 1_000_000)


def run_job(level: Level, nodes: Words, number: int) -> Done | Atoms:
    limit, room = token_limit(number), len(nodes) + 1024
    while True:
        tokens, deferred = np.empty(limit + room, np.uint8), np.empty((room, nodes.shape[1]), np.uint64)
        written, postponed = kernel.search(level.tables, level.conflicts, level.weight, nodes, limit, tokens, deferred)
        if written >= 0:
            return Done(encode_chunk(tokens[:written].tobytes(), "zlib"), written, deferred[:postponed].copy())
        if postponed == 0:
            held = deferred[0, 1 : 1 + nodes.shape[1] // 2]
            return [int(atom) for atom in np.flatnonzero(np.unpackbits(held.view(np.uint8), bitorder="little"))]
        room *= 4


def run_tree(level: Level, roots: Words, budget: Budget, report: Callable[[int], None]) -> tuple[Chunks, int] | Atoms:
    """The tree's chunks and its number of tokens, or the first logical that it meets."""
    chunks, tokens, started = Chunks(), 0, 0
    waiting = deque([roots])
    running: deque[Future[Done | Atoms]] = deque()
    pool = ThreadPoolExecutor(budget.threads)
    try:
        while waiting or running:
            budget.check()
            while waiting and len(running) < 8 * budget.threads:
                running.append(pool.submit(run_job, level, waiting.popleft(), started))
                started += 1
            done = running.popleft().result()
            if not isinstance(done, Done):
                return done
            chunks.append(done.chunk)
            tokens += done.tokens
            report(tokens)
            waiting.extend(job.copy() for job in (done.deferred[::2], done.deferred[1::2]) if len(job))
    finally:
        pool.shutdown(cancel_futures=True)
    return chunks, tokens
