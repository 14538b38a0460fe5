"""Replays a tree's chunks in order, on several processes when there are many.

A job is a list of nodes, and takes one chunk. The nodes that it defers are dealt alternately into two new jobs.
"""

from collections import deque
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack
from typing import Any

from ..data import Context

SERIAL_TOKENS = 3_000  # starting processes would cost more than replaying this many
worker_tree: list[Any] = []


def adopt(tree: Any) -> None:
    worker_tree.append(tree)


def replay_in_worker(nodes: list[Any], chunk: bytes) -> Any:
    return worker_tree[0].replay(nodes, chunk)


def run_jobs(tree: Any, roots: list[Any], context: Context) -> int:
    """Close every root, and return the number of tokens that it took."""
    waiting, tokens = deque([roots]), 0
    running: deque[Future[Any]] = deque()
    with ExitStack() as stack:
        pool, replay = (context.tree_replay and context.tree_replay(tree, stack)) or (None, replay_in_worker)
        while waiting or running:
            if not pool and context.workers > 1 and tokens > SERIAL_TOKENS:
                pool = stack.enter_context(ProcessPoolExecutor(context.workers, initializer=adopt, initargs=(tree,)))
            if waiting and len(running) < 4 * context.workers:
                tokens += len(chunk := context.next_chunk())
                if pool:
                    running.append(pool.submit(replay, waiting.popleft(), chunk))
                    continue
                deferred = tree.replay(waiting.popleft(), chunk)
            else:
                deferred = running.popleft().result()
            waiting.extend(job for job in (deferred[::2], deferred[1::2]) if job)
    return tokens
