"""JUnit XML, with one test case for each claim or certificate."""

from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

from ..claims.verdicts import ClaimResult
from .text import visible

Case = tuple[str, str, str | None]  # its group, its name, and why it fails if it does


def claims_xml(results: Sequence[ClaimResult], problems: Sequence[str]) -> bytes:
    """An undecided claim fails here, as it does the gate."""
    cases: list[Case] = [(r.id.rpartition("/")[0] or "claims", r.id, r.failure or None) for r in results]
    return _xml([*cases, *(("gate", problem, problem) for problem in problems)])


def certificates_xml(problems: Mapping[str, str | None]) -> bytes:
    return _xml([("certificates", name, problem) for name, problem in problems.items()])


def _xml(cases: Sequence[Case]) -> bytes:
    failures = sum(problem is not None for _, _, problem in cases)
    counts = {"name": "qecproof", "tests": str(len(cases)), "failures": str(failures), "errors": "0"}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts)
    for group, name, problem in cases:
        case = ElementTree.SubElement(suite, "testcase", classname=visible(group), name=visible(name))
        if problem is not None:
            ElementTree.SubElement(case, "failure", message=visible(problem)).text = visible(problem)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"
