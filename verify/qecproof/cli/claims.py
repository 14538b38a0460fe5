"""`qecproof run` and `qecproof list`, and the table of verdicts."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from ..files import check_writable, write_atomically
from ..proof import Json
from .options import AsJson, Certificates, Claims, Patterns, Threads, not_nan
from .output import FAILED, FINE, UNDECIDED, say, say_json, say_table, warn, worst

if TYPE_CHECKING:
    from ..claims.suite import Watch
    from ..claims.verdicts import ClaimResult


_TIMEOUT_HELP = "Seconds for each claim. By default its own code has 60, and its search or its check 600."
ClaimTimeout = Annotated[float | None, typer.Option(min=0, metavar="S", callback=not_nan, help=_TIMEOUT_HELP)]
Junit = Annotated[Path | None, typer.Option(metavar="FILE", help="Also write the results as JUnit XML.")]


def result_json(result: "ClaimResult") -> Json:
    return {
        "id": result.id,
        "verdict": result.verdict,
        "expected": result.claim.expect if result.claim else None,
        "says": result.claim.says if result.claim else None,
        "passed": result.passed,
        "problem": result.problem or None,
        "parts": [
            {"role": done.part.role, "says": done.part.says, "verdict": done.verdict, "expected": done.part.expect}
            for done in result.parts
        ],
    }


def exit_code(result: "ClaimResult") -> int:
    return FAILED if result.problem else UNDECIDED if result.undecided else FINE


def _row(result: "ClaimResult") -> list[str]:
    status = {FINE: "ok", FAILED: "FAILED", UNDECIDED: "UNDECIDED"}[exit_code(result)]
    beside = "; ".join(f"{done.part.role}: {done.verdict}" for done in result.parts[1:])
    return [result.id, result.verdict or "-", result.claim.expect if result.claim else "-", status, beside]


def _say_results(results: Sequence["ClaimResult"], as_json: bool, problems: Sequence[str]) -> int:
    """Print the verdicts, with any `problems` that belong to no claim, and return the exit code."""
    code = worst([*map(exit_code, results), FAILED * bool(problems)])
    if as_json:
        say_json({"claims": [result_json(result) for result in results], "problems": problems, "passed": not code})
        return code
    say_table(["claim", "verdict", "expected", "gate", ""], [_row(result) for result in results])
    say()
    for problem in [f"{result.id}: {result.problem}" for result in results if result.problem] + [*problems]:
        say(f"FAILED {problem}")
    counts = Counter(result.verdict or "without a verdict" for result in results)
    summary = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    say(f"{sum(result.passed for result in results)} of {len(results)} claims as expected: {summary or 'none'}")
    return code


def say_gate(results: Sequence["ClaimResult"], as_json: bool, junit: Path | None, problems: Sequence[str] = ()) -> int:
    problems = [*problems] if results else [*problems, "there are no claims, so nothing was checked"]
    if junit:
        from ..report.junit import claims_xml

        write_atomically(junit, claims_xml(results, problems))
    return _say_results(results, as_json, problems)


@contextmanager
def watching(action: str, each: bool = False) -> Iterator["Watch"]:
    """A bar on a terminal. In a log, a line now and then, or with `each` one for every claim."""
    from .progress import progress_display

    with progress_display() as progress:

        def watch(done: int, total: int, result: "ClaimResult | None") -> None:
            if not each or sys.stderr.isatty():
                progress(action, done / total)
            elif result:
                warn(f"[{done}/{total}] {result.id}: {'FAILED' if result.problem else result.verdict}")

        yield watch


def run(
    patterns: Patterns = None,
    claims: Claims = None,
    certificates: Certificates = None,
    timeout: ClaimTimeout = None,
    threads: Threads = None,
    junit: Junit = None,
    as_json: AsJson = False,
) -> int:
    """Prove the claims and write their certificates."""
    from ..claims.loader import default_certificates
    from ..claims.suite import Suite

    if junit:
        check_writable(junit)
    folder = certificates or default_certificates(claims, writing=True)
    with Suite(claims, threads, timeout) as suite:
        chosen = suite.find(patterns or [])
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{folder}: cannot hold the certificates: {error.strerror}") from None
        with watching("proving the claims", each=True) as watch:
            results = suite.run(chosen, folder, watch)
    return say_gate(results, as_json, junit)


def list_claims(
    patterns: Patterns = None,
    claims: Claims = None,
    certificates: Certificates = None,
    check: Annotated[bool, typer.Option("--check", help="Verify and give verdicts, as --json does.")] = False,
    timeout: ClaimTimeout = None,
    as_json: AsJson = False,
) -> int:
    """List the claims, each with the verdict that it expects."""
    from ..claims.loader import Broken, default_certificates
    from ..claims.suite import Suite
    from ..claims.verdicts import ClaimResult

    check = check or as_json  # scripts rely on the verdicts, and none is given unchecked
    with Suite(claims, timeout=timeout) as suite:
        found = suite.find(patterns or [])
        if check:
            with watching("checking the claims") as watch:
                results = suite.check(found, certificates or default_certificates(claims, writing=False), watch)
        else:
            results = [
                ClaimResult(c.id, None, error=c.problem) if isinstance(c, Broken) else ClaimResult(c.id, c)
                for c in found
            ]
    if as_json:
        say_json({"claims": [result_json(result) for result in results]})
        return FINE
    header = ["claim", "verdict", "expected", "says"]
    rows = [[*_row(r)[:3], " ".join((r.error or (r.claim.says if r.claim else "")).split())] for r in results]
    if not check:
        header, *rows = ([name, *rest] for name, _, *rest in [header, *rows])
    say_table(header, rows)
    if not check:
        warn("Nothing was checked: these are the verdicts that the claims expect. --check verifies them.")
    return FINE
