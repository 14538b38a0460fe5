"""The command line. Exit 0: every certificate is valid; 1: one is invalid; 2: one cannot be opened."""

import argparse
import os
import signal
import sys

from .certificate import check_file
from .data import Invalid

HEADINGS = {"true": "proved", "false": "refuted", "open": "undecided"}


def report(path: str, workers: int) -> int:
    try:
        findings = check_file(path, workers=workers)
    except OSError as error:
        print(f"{path}: cannot be read: {error.strerror}", file=sys.stderr)
        return 2
    except Invalid as error:
        print(f"{path}: INVALID: {error}")
        return 1
    print(f"{path}: valid")
    for finding in findings:
        print(f"  {HEADINGS[finding.outcome]}: {finding.sentence}", *finding.evidence, sep="\n    ")
    for convention in dict.fromkeys(text for finding in findings for text in finding.assumed):
        print(f"  assumed: {convention}")
    return 0


def main() -> None:
    parser = argparse.ArgumentParser(prog="qeccheck", description="Verify qecproof certificates.")
    parser.add_argument("certificates", nargs="+", metavar="CERT")
    parser.add_argument("--threads", type=int, default=os.cpu_count() or 1, help="processes for a large proof")
    arguments = parser.parse_args()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends every process without a traceback
    sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)  # type: ignore[union-attr]
    try:
        codes = {report(path, arguments.threads) for path in arguments.certificates}
    except BrokenPipeError:
        os._exit(141)  # as a shell reports it, and without another attempt to write
    sys.exit(1 if 1 in codes else max(codes))
