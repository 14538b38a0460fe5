"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer


def not_nan(seconds: float | None) -> float | None:
    if seconds != seconds:
        raise typer.BadParameter("it must be a number of seconds")
    return seconds


AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON value on standard output.")]
Output = Annotated[Path | None, typer.Option("-o", "--output", metavar="CERT", help="Write the certificate here.")]
Timeout = Annotated[
    float | None, typer.Option(min=0, metavar="S", callback=not_nan, help="Stop searching after S seconds.")
]
Threads = Annotated[int | None, typer.Option(min=1, max=1024, metavar="N", help="Use N cores; by default, all.")]
NoCheck = Annotated[bool, typer.Option("--no-check", help="Report without running the checker.")]
Claims = Annotated[Path | None, typer.Option(metavar="DIR", help="Your own claims; by default, the bundled ones.")]
Certificates = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Their certificates; by default, `certificates` beside the claims.")
]
Patterns = Annotated[
    list[str] | None, typer.Argument(metavar="[PATTERN]...", help="Claim ids, pieces of them, or globs.")
]
