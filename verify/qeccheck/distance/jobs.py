"""Replays a tree's chunks in order, on several processes when there are many.

A job is a list of nodes, and takes one chunk. The nodes that it defers are dealt alternately into two new jobs.
"""

from collections import deque
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from typing import Any

from ..data import Context

SERIAL_TOKENS = 3_000  # starting processes would cost more than replaying this many
worker_tree: list[Any] = []


def adopt(tree: Any) -> None:
    worker_tree.append(tree)


def replay_in_worker(nodes: list[Any], chunk: bytes) -> Any:
    return worker_tree[0].replay(nodes, chunk)


def run_jobs(tree: Any, roots: list[Any], context: Context) -> int:
    """Close every root, and return the number of tokens that it took. A job that no worker does is done here."""
    waiting, tokens = deque([roots]), 0
    started: deque[tuple[list[Any], bytes, Future[Any] | None]] = deque()
    with ExitStack() as stack:
        pool, replay = (context.tree_replay and context.tree_replay(tree, stack)) or (None, replay_in_worker)
        while waiting or started:
            if waiting and len(started) < 4 * max(context.workers, 1):
                nodes, chunk, future = waiting.popleft(), context.next_chunk(), None
                with suppress(BrokenExecutor, OSError, NotImplementedError):  # a worker died, or none can start
                    if not pool and context.workers > 1 and tokens > SERIAL_TOKENS:
                        pool = stack.enter_context(ProcessPoolExecutor(context.workers, None, adopt, (tree,)))
                    future = pool.submit(replay, nodes, chunk) if pool else None
                started.append((nodes, chunk, future))
                tokens += len(chunk)
                continue
            nodes, chunk, future = started.popleft()
            if future and not isinstance(future.exception(), BrokenExecutor):
                deferred = future.result()
            else:
                deferred = tree.replay(nodes, chunk)
            waiting.extend(job for job in (deferred[::2], deferred[1::2]) if job)
    return tokens
