"""Replays a clausal proof: each step derives a clause by unit propagation, and the last derives the empty one."""

import struct
from collections.abc import Iterator

from .cnf import Cnf, Formula
from .data import Context, require


def steps(chunk: bytes) -> Iterator[list[tuple[int, ...]]]:
    """A step is three lists of 32-bit integers, each after its length: a clause, its hints, and clauses to forget."""
    require(chunk and len(chunk) % 4 == 0, "a clausal chunk must be one or more 32-bit integers")
    words, at = struct.unpack(f"<{len(chunk) // 4}i", chunk), 0
    while at < len(words):
        step = []
        for _ in range(3):
            require(at < len(words) and 0 <= words[at] < len(words) - at, "a clausal step overruns its chunk")
            step.append(words[at + 1 : at + 1 + words[at]])
            at += 1 + words[at]
        yield step


def replay(formula: Formula, context: Context) -> str:
    """Verify that the formula has no model, and describe the proof."""
    cnf = Cnf(formula)
    known, last, refuted = dict(enumerate(cnf.clauses, 1)), len(cnf.clauses), False
    while not refuted:
        for clause, hints, forgotten in steps(context.next_chunk()):
            require(not refuted, "a step follows the empty clause")
            require(all(0 < abs(x) <= cnf.variables for x in clause), "a derived clause holds an unknown variable")
            require(hints and known.keys() >= {*hints, *forgotten}, "a step has no hint, or cites an unknown clause")
            false = set(clause)  # suppose that the clause fails
            for hint in hints[:-1]:
                free = set(known[hint]) - false
                require(len(free) == 1, "a hint does not force one literal")
                (forced,) = free
                false.add(-forced)
            require(false.issuperset(known[hints[-1]]), "a step's last hint is no conflict")
            for number in set(forgotten):
                del known[number]
            last += 1
            known[last], refuted = list(set(clause)), not clause
    return f"a clausal proof of {last - len(cnf.clauses)} steps from {len(cnf.clauses)} clauses that the checker built"
