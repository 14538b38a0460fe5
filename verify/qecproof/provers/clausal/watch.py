"""Runs native code so that a budget can stop it."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

from ...budget import Budget

T = TypeVar("T")
_POLL_SECONDS = 0.02


def watched(work: Callable[[], T], cancel: Callable[[], object], budget: Budget, *, abandon: bool = False) -> T:
    """The result of `work`, which must release the GIL, and end some time after `cancel` is called.

    It gets a thread of its own: there python-sat leaves SIGINT alone, and this thread stays free to handle it.
    With `abandon`, cancelled work is not waited for.
    """
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    thread = Thread(target=run, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            budget.check()
            thread.join(_POLL_SECONDS)
    finally:
        while thread.is_alive():  # z3 forgets a request that comes before its search has started
            cancel()
            thread.join(_POLL_SECONDS)
            if abandon:
                break
    return future.result()
