"""Checks a certificate, and names the checker that accepted it."""

from pathlib import Path

from qeccheck import Finding, check_file


class Checking:
    def __init__(self, threads: int) -> None:
        self.threads, self.name = threads, "qeccheck"

    def __call__(self, path: Path) -> list[Finding]:
        return check_file(path, workers=self.threads)
