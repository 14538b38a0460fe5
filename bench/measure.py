"""Runs one command and measures it. Every benchmark here uses this, for the product and its baseline alike."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

QECPROOF = (sys.executable, "-m", "qecproof")
QECCHECK = (sys.executable, "-m", "qeccheck")


@dataclass(frozen=True)
class Measured:
    code: int  # negative if the cap stopped it
    output: str
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak resident memory of its largest process


def measure(command: Sequence[object], cap: float | None = None) -> Measured:
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        words = [str(word) for word in command]
        process = subprocess.Popen(words, stdout=output, stderr=subprocess.DEVNULL, start_new_session=True)

        def stop() -> None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        timer = threading.Timer(cap or 1e9, stop)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
            stop()
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return Measured(process.returncode, output.read(), seconds, usage.ru_utime + usage.ru_stime, megabytes)


def print_row(*cells: object) -> None:
    """One row of a Markdown table."""
    print(
        "| " + " | ".join(f"{c:.3g}" if isinstance(c, float) and c < 1000 else str(c) for c in cells) + " |", flush=True
    )


def print_header(*names: str) -> None:
    print_row(*names)
    print("|" + "---|" * len(names))
