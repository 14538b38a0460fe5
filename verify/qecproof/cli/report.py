"""`qecproof report`: one self-contained page."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..files import check_writable, write_atomically
from .claims import ClaimTimeout, exit_code, watching
from .options import AsJson, Certificates, Claims, Threads
from .output import FAILED, UNDECIDED, say, say_json, warn, worst

Targets = Annotated[
    list[str] | None, typer.Argument(metavar="[PATTERN|CERT]...", help="Claim ids, pieces or globs; or certificates.")
]


def report(
    targets: Targets = None,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The page.")] = Path(
        "qecproof-report.html"
    ),
    title: Annotated[str, typer.Option(metavar="TEXT", help="The page's heading.")] = "Verification report",
    claims: Claims = None,
    certificates: Certificates = None,
    timeout: ClaimTimeout = None,
    threads: Threads = None,
    as_json: AsJson = False,
) -> int:
    """Check claims or certificates, and write the results as one HTML page that needs no network."""
    from ..budget import available_cores
    from ..claims.loader import default_certificates
    from ..claims.suite import Suite
    from ..report.entries import from_certificate, from_claim
    from ..report.page import page

    files = [Path(target) for target in targets or [] if target.endswith(".json") or Path(target).is_file()]
    patterns = [target for target in targets or [] if Path(target) not in files]
    check_writable(output)
    if output.suffix in (".json", ".py") or (output.exists() and any(f.exists() and output.samefile(f) for f in files)):
        raise InputError(f"{output}: the page could overwrite a claim or a certificate; name it .html")
    entries = [from_certificate(file, threads or available_cores()) for file in files]
    statuses = [FAILED if entry.problem else UNDECIDED * (entry.verdict == "undecided") for entry in entries]
    if patterns or not files:
        folder = certificates or default_certificates(claims, writing=False)
        with Suite(claims, threads, timeout) as suite, watching("checking the claims") as watch:
            results = suite.check(suite.find(patterns), folder, watch)
        if not results:
            raise InputError(f"{claims}: there are no claims to report on")
        places = {"--claims": claims, "--certificates": certificates}
        flags = "".join(f" {flag} {shlex.quote(_relative(path))}" for flag, path in places.items() if path)
        entries += [from_claim(result, folder, flags) for result in results]
        statuses += map(exit_code, results)
    write_atomically(output, page(title, entries))
    failing = [entry for entry in entries if entry.problem]
    if as_json:
        problems = {entry.id: entry.problem for entry in failing}
        say_json({"file": str(output), "entries": len(entries), "problems": problems, "passed": not any(statuses)})
    else:
        for entry in failing:
            warn(f"FAILED {entry.id}: {entry.problem}")
        say(f"wrote {output}: {len(entries)} checked, {len(failing)} failing")
    return worst(statuses)


def _relative(path: Path) -> str:
    """The page goes to other people, whose folders are elsewhere."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
