"""`qecproof check`: given certificates, or the gate over all claims."""

from pathlib import Path
from typing import Annotated

import typer

from qeccheck import Finding, Invalid, check_file
from qeccheck.command import HEADINGS

from ..budget import available_cores
from ..proof import Json
from .claims import say_results
from .options import AsJson, Certificates, Claims, Threads
from .output import BAD_INPUT, FAILED, FINE, say, say_json, warn, worst


def finding_json(finding: Finding) -> Json:
    return {
        "kind": finding.statement["kind"],
        "outcome": finding.outcome,
        "sentence": finding.sentence,
        "evidence": finding.evidence,
        "assumed": finding.assumed,
        "facts": finding.facts,
    }


def _check_files(paths: list[Path], threads: int, as_json: bool) -> int:
    codes, entries = [], []
    for path in paths:
        findings, problem = [], None
        try:
            findings, code = check_file(path, workers=threads), FINE
        except Invalid as error:
            problem, code = f"INVALID: {error}", FAILED
        except OSError as error:
            problem, code = f"cannot be read: {error.strerror}", BAD_INPUT
        codes.append(code)
        statements = [finding_json(finding) for finding in findings]
        entries.append({"file": str(path), "valid": not problem, "problem": problem, "statements": statements})
        if not as_json:
            (warn if code == BAD_INPUT else say)(f"{path}: {problem or 'valid'}")
            for finding in findings:
                say(f"  {HEADINGS[finding.outcome]}: {finding.sentence}")
    if as_json:
        say_json({"claims": [], "certificates": entries, "passed": not any(codes)})
    return worst(codes)


def check(
    files: Annotated[list[Path] | None, typer.Argument(metavar="[CERT]...", help="Certificates to verify.")] = None,
    claims: Claims = None,
    certificates: Certificates = None,
    threads: Threads = None,
    as_json: AsJson = False,
) -> int:
    """Verify certificates. With none given, verify that every claim has its own. No solver runs."""
    if files:
        return _check_files(files, threads or available_cores(), as_json)
    from ..claims.loader import default_certificates, load_claims
    from ..claims.runner import check_claim, stray_certificates

    loaded = load_claims(claims)
    folder = certificates or default_certificates(claims, writing=False)
    strays = [f"{path} belongs to no claim; remove it" for path in stray_certificates(loaded, folder)]
    return say_results([check_claim(claim, folder) for claim in loaded], as_json, strays)
