"""The one path to "valid": every proof is checked by its kind, and nothing is left over."""

import os
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import Any

from . import container
from .data import Context, Finding, Invalid, fields, require, tag

KINDS = (  # each is a module of `kinds`
    "divisibility",
    "enumerator",
    "feasibility",
    "graph",
    "identity",
    "knill_laflamme",
    "linear",
    "parameters",
    "transversal",
    "unsatisfiable",
)


def check_proof(proof: Any, context: Context) -> Finding:
    statement, outcome, evidence = fields(proof, "a proof", "statement", "outcome", "evidence")
    kind = import_module(f".kinds.{tag(statement, 'kind', KINDS)}", __package__)
    finding: Finding = kind.check(statement, evidence, context)
    require(outcome == finding.outcome, f"the evidence leaves the statement {finding.outcome}, not as recorded")
    return replace(finding, statement=statement)


def check_file(
    path: str | os.PathLike[str], *, workers: int = 1, tree_replay: Callable[..., Any] | None = None
) -> list[Finding]:
    """Verify a certificate and return one finding a statement, or raise `Invalid`."""
    findings, place = [], ""
    with open(path, "rb") as file:
        try:
            proofs, chunks = container.read(file)
            for number, proof in enumerate(proofs, 1):
                place = f"proof {number}: "
                findings.append(check_proof(proof, Context(chunks, workers, tree_replay)))
            place = ""
            require(next(chunks, None) is None, "a chunk is left over")
        except (Invalid, RecursionError, MemoryError, ValueError) as error:  # the last, for a number too long to print
            refusal = type(error) if isinstance(error, Invalid) else Invalid
            raise refusal(place + (str(error) or "out of memory")) from None
    return findings
