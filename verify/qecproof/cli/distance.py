"""`qecproof distance`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from .options import AsJson, NoCheck, Output, Threads, Timeout
from .output import FAILED, FINE, UNDECIDED, say, say_json, searching, warn
from .reading import CodeFiles, ReadingOptions, reads_codes

if TYPE_CHECKING:
    from ..api.distance import DistanceResult, Request
    from ..codes import Code

SPELLED_OUT = 80  # a longer logical is printed by its non-trivial places
Method = Annotated[str, typer.Option(metavar="NAME", help="auto, tree, information-sets, collision or sat.")]


def _read_expectation(text: str | None) -> tuple[int, int, int] | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"\[*(\d{1,9}),(\d{1,9}),(\d{1,9})\]*", text.replace(" ", ""))):
        raise InputError(f"--expect takes n,k,d, such as 144,12,12, not {text!r}")
    return int(match[1]), int(match[2]), int(match[3])


def _logical(result: "DistanceResult") -> str:
    witness, support = result.witness or "", result.witness_support or []
    if len(witness) <= SPELLED_OUT or len(witness) != result.n:
        return witness
    if witness.isdigit():
        return f"ones at {' '.join(map(str, support))} (from 0)"
    return "*".join(f"{witness[site]}{site}" for site in support)


def _print(result: "DistanceResult", request: "Request", code: "Code") -> None:
    from ..codes import ClassicalCode, FaultModel, LinearCode, SubsystemCode

    name, exact = request.distance, result.lower == result.upper
    inside = ",".join(str(value) for value in (result.n, result.k, result.d) if value is not None)
    heading, found = f"[[{inside}]]", "logical"
    if isinstance(code, ClassicalCode | LinearCode):
        heading, found = f"[{inside}]", "codeword"
    elif isinstance(code, SubsystemCode):
        found = "dressed logical"
    elif isinstance(code, FaultModel):
        heading, found = f"{result.n} faults" + f", d = {result.d}" * bool(result.d), "undetected logical error"
    if (field := getattr(code, "field", None)) and field.order > 2:
        heading += f" over {field}"
    if result.lower is None:
        missing = {"logical": "logical operator", "codeword": "non-zero codeword"}.get(found, found)
        say(f"{heading}  k = 0: there is no {missing}, and so no distance")
        if result.lightest_stabilizer:
            say(f"lightest stabilizer, which code tables list as d: weight {result.lightest_stabilizer}")
    else:
        bounds = [] if exact else [f"{result.lower} <= {name} <= {result.upper}"]
        bounds += [f"{side} = {value}" for side, value in (("dx", result.dx), ("dz", result.dz)) if value]
        say(f"{heading}  {', '.join(bounds)}".rstrip())
        say(f"lightest {found}{'' if exact else ' found'} (weight {result.upper}): {_logical(result)}")
    if result.method:
        say(f"lower bound: {result.method}, {result.nodes:,} nodes")
    if request.expectations and result.met is not None:
        wanted = [",".join(map(str, request.expect))] if request.expect else []
        wanted += [f"{name} >= {request.at_least}"] if request.at_least is not None else []
        say(f"expectation {' and '.join(wanted)}: {'met' if result.met else 'NOT MET'}")
    if result.met is None:
        say("undecided: the search was stopped before it finished")
    status = f"checked by {result.checker}" if result.checker else "NOT CHECKED (--no-check)"
    kept = f"; certificate: {request.certificate}" if request.certificate else ""
    say(f"{status}, {result.seconds:.1f} s in all{kept}")


def _warn_of_misstatements(stated: dict[str, int], result: "DistanceResult") -> None:
    found = {"n": result.n, "k": result.k, "d": result.d or result.lightest_stabilizer}
    for name, value in stated.items():
        if found.get(name) not in (None, value):
            warn(f"note: the file states {name} = {value}, but it is {found[name]}")


@reads_codes
def distance(
    files: CodeFiles,
    expect: Annotated[str | None, typer.Option(metavar="n,k,d", help="Exit 1 unless the code has these.")] = None,
    at_least: Annotated[int | None, typer.Option(min=1, metavar="D", help="Only settle whether d >= D.")] = None,
    side: Annotated[str | None, typer.Option(metavar="X|Z", help="Find dx or dz of a CSS code.")] = None,
    method: Method = "auto",
    timeout: Timeout = None,
    threads: Threads = None,
    checkpoint: Annotated[Path | None, typer.Option(metavar="DIR", help="Keep progress here, and resume.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Search on this Dask cluster.")] = None,
    output: Output = None,
    no_check: NoCheck = False,
    as_json: AsJson = False,
    *,
    reading: ReadingOptions,
) -> int:
    """Find and certify the parameters [[n,k,d]] of a code."""
    from ..api.distance import Request, certified_distance
    from ..readers import read_code

    request = Request(side, _read_expectation(expect), at_least, method, output, not no_check)
    if output and output.exists() and any(file.exists() and output.samefile(file) for file in files):
        raise InputError(f"{output}: the certificate would overwrite the input")
    read = read_code(*files, **reading)
    warn(f"read as {read.description}")
    with searching(timeout, threads) as budget:
        budget.checkpoint, budget.scheduler = checkpoint, scheduler
        result = certified_distance(read.code, request, budget, read.hints)
    _warn_of_misstatements(read.stated, result)
    if as_json:
        say_json(result.as_json() | {"reading": read.description})
    else:
        _print(result, request, read.code)
    return FINE if result.met else UNDECIDED if result.met is None else FAILED
