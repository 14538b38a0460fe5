"""The commands over all bundled claims, on one core and on all. The baseline is the bare checker on their files."""

import tempfile
from pathlib import Path

from measure import QECCHECK, QECPROOF, measure, print_header, print_row

CERTIFICATES = sorted((Path(__file__).parents[1] / "certificates").rglob("*.json"))


def main() -> None:
    print_header("Command", "Exit code", "Wall s", "CPU s", "Peak MB")
    with tempfile.TemporaryDirectory() as scratch:
        commands = {
            "qeccheck on every certificate": [*QECCHECK, "--threads", 1, *CERTIFICATES],
            "list": [*QECPROOF, "list"],
            "check --threads 1": [*QECPROOF, "check", "--threads", 1],
            "check": [*QECPROOF, "check"],
            "report": [*QECPROOF, "report", "-o", Path(scratch, "report.html")],
            "run": [*QECPROOF, "run", "--certificates", Path(scratch, "certificates")],
        }
        for name, command in commands.items():
            done = measure(command)
            print_row(name, done.code, done.seconds, done.cpu_seconds, done.megabytes)


if __name__ == "__main__":
    main()
