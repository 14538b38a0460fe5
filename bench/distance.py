"""Certified distances: nodes, times, memory and certificate size, beside other tools in the same run.

With no paths it builds its own codes. Tables: `certified` (the whole path), `search` (the lower bound alone, beside
a baseline), `others` (the SAT route and the qldpc package) and `growth` (one code at rising weights).
"""

import argparse
import json
import shlex
import sys
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean

from measure import QECCHECK, QECPROOF, Measured, measure, print_header, print_row

from qecproof import read_code
from qecproof.constructions import bivariate_bicycle

# Bravyi et al., "High-threshold and low-overhead fault-tolerant quantum memory": l, m, A, B and the stated d.
BICYCLES = [
    (6, 6, "x^3+y+y^2", "y^3+x+x^2", 6),
    (15, 3, "x^9+y+y^2", "1+x^2+x^7", 10),
    (12, 6, "x^3+y+y^2", "y^3+x+x^2", 12),
    (12, 12, "x^3+y^2+y^7", "y^3+x+x^2", 18),
    (30, 6, "x^9+y+y^2", "y^3+x^25+x^26", 24),
]
QLDPC = """
import sys, time, qldpc, qecproof
code = qecproof.read_code(sys.argv[1]).code
theirs, started = qldpc.codes.CSSCode(code.hx.astype(int), code.hz.astype(int)), time.perf_counter()
print(theirs.get_distance_exact(), time.perf_counter() - started)
"""


def own_codes(folder: Path) -> Iterator[Path]:
    for *arguments, d in BICYCLES:
        code = bivariate_bicycle(*arguments)
        checks = {"X": code.data()["hx"], "Z": code.data()["hz"]}
        entry = {"schema_version": "0.1", "code_type": "CSS", "n": code.n, "k": code.k, "checks": checks}
        (path := folder / f"{code.n}-{code.k}-{d}.json").write_text(json.dumps(entry | {"distance": {"d": d}}))
        yield path


def seconds(run: Measured, reported: bool = False) -> float | str:
    """`reported` takes the last word that the command printed, which leaves out its start-up."""
    if run.code:
        return "over the cap" if run.code < 0 else f"exit {run.code}"
    return float(run.output.split()[-1]) if reported else run.seconds


def certified(paths: list[Path], folder: Path, options: argparse.Namespace) -> None:
    print_header("Code", "Nodes", "Prove (s)", "Prove and check (s)", "Peak (MB)", "Certificate (KB)", "qeccheck (s)")
    for path in paths:
        command = [*QECPROOF, "distance", path, "--json", "-o", certificate := folder / "certificate.out"]
        proved = measure([*command, "--no-check"], options.cap)
        if proved.code:
            print_row(path.stem, "", seconds(proved), "", "", "", "")
            continue
        whole, checked = measure(command, 2 * options.cap), measure([*QECCHECK, certificate], options.cap)
        nodes, size = json.loads(proved.output)["nodes"], round(certificate.stat().st_size / 1e3)
        print_row(path.stem, f"{nodes:,}", proved.seconds, seconds(whole), whole.megabytes, size, seconds(checked))


def search(paths: list[Path], _: Path, options: argparse.Namespace) -> None:
    print_header("Code", "One thread (s)", "Two threads (s)", "Baseline (s)", "Baseline / one thread")
    ratios = []
    for path in paths:
        command = [sys.executable, Path(__file__).with_name("search_alone.py"), path, read_code(path).stated["d"]]
        one, two = (seconds(measure([*command, threads], options.cap), reported=True) for threads in (1, 2))
        theirs, ratio = "", ""
        if options.baseline:
            run = measure([*shlex.split(options.baseline), path], options.baseline_cap or options.cap)
            theirs = seconds(run, options.baseline_reports)
        if isinstance(one, float) and isinstance(theirs, float):
            ratios.append(ratio := theirs / one)
        print_row(path.stem, one, two, theirs, ratio)
    if ratios:
        print(f"\nBaseline / one thread: geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}")


def others(paths: list[Path], _: Path, options: argparse.Namespace) -> None:
    print_header("Code", "qecproof, checked (s)", "--method sat, checked (s)", "qldpc, no proof (s)")
    for path in paths:
        ours, sat = (measure([*QECPROOF, "distance", path, "--method", m], options.cap) for m in ("auto", "sat"))
        theirs = "not installed"
        if find_spec("qldpc"):
            theirs = seconds(measure([sys.executable, "-c", QLDPC, path], options.cap), reported=True)
        print_row(path.stem, seconds(ours), seconds(sat), theirs)


def growth(paths: list[Path], folder: Path, options: argparse.Namespace) -> None:
    print_header("Code", "At least", "Nodes", "Prove and check (s)", "Peak (MB)")
    for path in paths:
        d = read_code(path).stated["d"]
        for bound in range(max(d - 4, 2), d + 1, 2):
            command = [*QECPROOF, "distance", path, "--at-least", bound, "--json", "-o", folder / "certificate.out"]
            run = measure(command, options.cap)
            nodes = "" if run.code else f"{json.loads(run.output)['nodes']:,}"
            print_row(path.stem, bound, nodes, seconds(run), run.megabytes)


def main() -> None:
    tables = {table.__name__: table for table in (certified, search, others, growth)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="code files that state their d, or folders of them")
    parser.add_argument("--table", choices=tables, default="certified")
    parser.add_argument("--cap", type=float, default=60, help="seconds for one command")
    parser.add_argument("--baseline", metavar="COMMAND", help="run with each code's file as its last argument")
    parser.add_argument("--baseline-cap", type=float)
    parser.add_argument("--baseline-reports", action="store_true", help="its last printed word is its time")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        paths = [file for path in options.paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
        tables[options.table](paths or list(own_codes(Path(folder))), Path(folder), options)


if __name__ == "__main__":
    main()
