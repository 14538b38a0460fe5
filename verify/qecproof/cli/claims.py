"""`qecproof run` and `qecproof list`, and the table of verdicts."""

from collections import Counter
from collections.abc import Sequence
from time import monotonic
from typing import TYPE_CHECKING

from ..errors import InputError
from ..proof import Json
from .options import AsJson, Certificates, Claims, Patterns, Threads, Timeout
from .output import FAILED, FINE, UNDECIDED, say, say_json, say_table, searching, worst

if TYPE_CHECKING:
    from ..claims.verdicts import ClaimResult


def result_json(result: "ClaimResult") -> Json:
    return {
        "id": result.id,
        "verdict": result.verdict,
        "expected": result.claim.expect if result.claim else None,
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


def say_results(results: Sequence["ClaimResult"], as_json: bool, problems: Sequence[str] = ()) -> int:
    """Print the verdicts, with any `problems` that belong to no claim, and return the exit code."""
    problems = [*problems] if results else [*problems, "there are no claims, so nothing was checked"]
    code = worst([*map(exit_code, results), FAILED * bool(problems)])
    if as_json:
        say_json({"claims": [result_json(result) for result in results], "problems": problems, "passed": not code})
        return code
    say_table(["claim", "verdict", "expected", "gate", ""], [_row(result) for result in results])
    say()
    for problem in [f"{result.id}: {result.problem}" for result in results if result.problem] + problems:
        say(f"FAILED {problem}")
    counts = Counter(result.verdict or "without a verdict" for result in results)
    summary = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    say(f"{sum(result.passed for result in results)} of {len(results)} claims as expected: {summary or 'none'}")
    return code


def run(
    patterns: Patterns = None,
    claims: Claims = None,
    certificates: Certificates = None,
    timeout: Timeout = None,
    threads: Threads = None,
    as_json: AsJson = False,
) -> int:
    """Prove the claims and write their certificates. The time-out is for each claim."""
    from ..claims.loader import default_certificates, load_claims, select
    from ..claims.runner import run_claim
    from ..claims.verdicts import ClaimResult

    chosen = select(load_claims(claims), patterns or [])
    folder = certificates or default_certificates(claims, writing=True)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot hold the certificates: {error.strerror}") from None
    results: list[ClaimResult] = []
    with searching(timeout, threads) as budget:
        progress, notify = budget.progress, budget.notify
        budget.progress = lambda *_: None
        budget.notify = lambda text: notify(text) if text.startswith("compiling") else None
        for number, claim in enumerate(chosen):
            if budget.interrupted:
                raise KeyboardInterrupt
            progress("proving the claims", number / len(chosen))
            budget.started = monotonic()
            results.append(run_claim(claim, folder, budget))
    return say_results(results, as_json)


def list_claims(
    patterns: Patterns = None, claims: Claims = None, certificates: Certificates = None, as_json: AsJson = False
) -> int:
    """List the claims, each with the verdict that its certificate supports."""
    from ..claims.loader import default_certificates, load_claims, select
    from ..claims.runner import check_claim

    folder = certificates or default_certificates(claims, writing=False)
    results = [check_claim(claim, folder) for claim in select(load_claims(claims), patterns or [])]
    if as_json:
        say_json({"claims": [result_json(result) for result in results]})
    else:
        rows = [[*_row(result)[:3], result.claim.says if result.claim else result.error] for result in results]
        say_table(["claim", "verdict", "expected", "says"], rows)
    return FINE
