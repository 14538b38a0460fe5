"""Turns a solver's DRUP proof into the checker's: only the steps that matter, each with its hints."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from qeccheck.cnf import Cnf

from ...budget import Budget
from ...proof import Chunks, encode_chunk
from .propagation import NONE, Ints, State, trace
from .watch import watched

_CHUNK_BYTES = 1 << 19  # compressed in a fraction of a second, so that a stop is prompt
_NEVER = 1 << 62
Step = tuple[int, Ints, Ints]  # a derived clause, its hints, and those of them that no later step cites


@dataclass(frozen=True)
class Refutation:
    chunks: Chunks
    steps: int


def _load(cnf: Cnf, drup: Iterable[str], budget: Budget) -> State:
    literals, starts, deaths = array("q"), array("q", [0]), array("q")
    alive: dict[bytes, list[int]] = {}

    def take(clause: Iterable[int], deleted: bool = False) -> None:
        budget.check()
        distinct = array("q", sorted(set(clause)))
        if not deleted:
            alive.setdefault(distinct.tobytes(), []).append(len(deaths))
            literals.extend(distinct)
            starts.append(len(literals))
            deaths.append(_NEVER)
        elif copies := alive.get(key := distinct.tobytes()):
            deaths[copies.pop()] = len(deaths)
            if not copies:
                del alive[key]

    for clause in cnf.clauses:
        take(clause)
    for line in drup:
        take(map(int, line.removeprefix("d").split()[:-1]), line.startswith("d"))
    signed, size = np.array(literals, np.int64), 2 * cnf.variables + 2
    return State(
        literals=2 * np.abs(signed) + (signed < 0),
        starts=np.array(starts),
        deaths=np.array(deaths),
        first_watch=np.full(size, NONE),
        next_watch=np.full(2 * len(deaths), NONE),
        true=np.zeros(size, np.int64),
        reasons=np.full(size, NONE),
        trail=np.zeros(size, np.int64),
        marks=np.full(size, NONE),
        stop=np.zeros(1, np.int64),
    )


def _needed_steps(log: Ints, state: State, budget: Budget) -> list[Step]:
    """The steps on which the empty clause depends, in order."""
    needed = np.zeros(len(state.deaths) + len(state.true), bool)
    needed[len(state.deaths)] = True
    ends = [-1, *np.flatnonzero(log < 0).tolist()]
    steps = []
    for before, end in zip(ends[-2::-1], ends[:0:-1], strict=True):
        if needed[derived := -1 - int(log[end])]:
            budget.check()
            hints = log[before + 1 : end][::-1]
            steps.append((derived, hints, hints[~needed[hints]]))
            needed[hints] = True
    return steps[::-1]


def _serialize(steps: list[Step], state: State, given: int) -> Iterator[bytes]:
    total = len(state.deaths)
    numbers = np.arange(1, total + len(state.true) + 1)  # as the checker counts; derived clauses are renumbered
    for number, (derived, hints, spent) in enumerate(steps, given + 1):
        numbers[derived] = number
        if derived < total:
            coded = np.sort(state.literals[state.starts[derived] : state.starts[derived + 1]])
        else:
            coded = np.array([derived - total] * (derived > total), np.int64)
        clause = (coded >> 1) * (1 - 2 * (coded & 1))
        parts = [len(clause)], clause, [len(hints)], numbers[hints], [len(spent)], numbers[spent]
        yield np.concatenate(parts).astype("<i4").tobytes()


def elaborate(cnf: Cnf, drup: Iterable[str], budget: Budget) -> Refutation:
    state, given = _load(cnf, drup, budget), len(cnf.clauses)
    log = watched(lambda: trace(state, given), lambda: state.stop.fill(1), budget)
    if not len(log):
        raise RuntimeError("the SAT solver's proof does not follow by unit propagation")
    steps = _needed_steps(log, state, budget)
    chunks, pending = Chunks(), bytearray()
    for step in _serialize(steps, state, given):
        if len(pending) >= _CHUNK_BYTES:
            budget.check()
            chunks.append(encode_chunk(bytes(pending)))
            pending.clear()
        pending += step
    chunks.append(encode_chunk(bytes(pending)))
    return Refutation(chunks, len(steps))
