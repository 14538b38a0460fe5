"""Writes docs/findings.md from the bundled claims. The gate holds each claim to the verdict that is listed here."""

from collections import Counter
from itertools import groupby
from pathlib import Path

from qecproof.claims import Claim, Fault, Verdict
from qecproof.claims.loader import load_claims

PAGE = Path(__file__).parents[1] / "docs/findings.md"
INTRODUCTION = """# What was found in the papers

This page is generated from the claims by `tools/findings.py`. `qecproof show ID` prints a claim beside its statements
and evidence, and `qecproof report -o report.html` does so for all of them.

The papers were read from scans, in which formulas are damaged in places and figures are lost; later versions were not
compared. The wording of each claim, the choice between readings, and the sorting of faults into substance, notation
and scan are model-labelled. The verdicts are computed from certificates. "Refuted" speaks of one sentence as written,
and most such sentences have a repair that holds.
"""
COLUMNS = ["proved", "holds-on-instances", "refuted: substance", "refuted: notation", "refuted: scan", "not-checkable"]
HEADINGS = {
    "refuted: substance": "Refuted as written",
    "refuted: notation": "Slips of notation",
    "refuted: scan": "Where the scan may be at fault",
    "not-checkable": "Not checkable",
    "proved": "Proved",
    "holds-on-instances": "Holds on instances",
}


def category(claim: Claim) -> str:
    return f"refuted: {Fault(claim.fault)}" if claim.expect == Verdict.REFUTED else str(claim.expect)


def row(*cells: object) -> str:
    return (
        "| " + " | ".join(" ".join(str(cell).split()).replace("|", "\\|").replace("*", "\\*") for cell in cells) + " |"
    )


def details(claim: Claim) -> str:
    main, *others = claim.parts
    first = main.reason or (f"Checked on {main.instances}." if main.expect == Verdict.HOLDS_ON_INSTANCES else "")
    return " ".join([first, *(f"{part.role.capitalize()} ({part.expect}): {part.says}" for part in others)])


def page() -> str:
    claims = [claim for claim in load_claims() if isinstance(claim, Claim)]
    papers = {name: list(group) for name, group in groupby(claims, lambda claim: claim.id.split("/")[0])}
    lines = [INTRODUCTION, row("Claims", *COLUMNS), "|---" * (1 + len(COLUMNS)) + "|"]
    for name, group in papers.items():
        counts = Counter(map(category, group))
        lines.append(row(f"[{name}](#{name})", *(counts[column] for column in COLUMNS)))
    for name, group in papers.items():
        lines += ["", f"## {name}", "", group[0].paper]
        for kind, heading in HEADINGS.items():
            if chosen := [claim for claim in group if category(claim) == kind]:
                lines += ["", f"### {heading}", "", row("Claim", "Place", "Says", "Notes"), "|---|---|---|---|"]
                lines += [row(f"`{c.id.split('/')[1]}`", c.place, c.says, details(c)) for c in chosen]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
