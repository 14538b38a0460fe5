"""Each kind of code as the problems that define its distances, in step with `qeccheck.distance.codes`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import singledispatch

import numpy as np

from ...algebra.linear import Matrix
from ...codes import ClassicalCode, Code, CSSCode, StabilizerCode
from ...codes.stabilizer import pauli_letters
from .problem import Problem


@dataclass(frozen=True)
class Family:
    counts: dict[str, int]
    sides: dict[str, Problem]
    distances: dict[str, tuple[str, ...]]  # each is the weight of the lightest logical on any of these sides
    spell: Callable[[str, Matrix], str]  # a side's vector, as people write it


@singledispatch
def family_of(code: Code) -> Family:
    raise TypeError(f"no distance is defined for {type(code).__name__}")


@family_of.register
def _classical(code: ClassicalCode) -> Family:
    problem = Problem(code.checks, code.checks[:0])
    return Family({"n": code.n, "k": code.k}, {"word": problem}, {"d": ("word",)}, lambda _, v: "".join(map(str, v)))


def _two_sided(code: Code, hx: Matrix, hz: Matrix) -> Family:
    return Family(
        {"n": code.n, "k": code.k},
        {"X": Problem(hz, hx), "Z": Problem(hx, hz)},
        {"d": ("X", "Z"), "dx": ("X",), "dz": ("Z",)},
        lambda side, vector: "".join(side if bit else "I" for bit in vector),
    )


@family_of.register
def _css(code: CSSCode) -> Family:
    return _two_sided(code, code.hx, code.hz)


def _interleaved(first: Matrix, second: Matrix) -> Matrix:
    return np.stack([first, second], axis=2).reshape(len(first), -1)


@family_of.register
def _stabilizer(code: StabilizerCode) -> Family:
    has_x, has_z = code.x.any(axis=1), code.z.any(axis=1)
    if not (has_x & has_z).any():
        return _two_sided(code, code.x[has_x], code.z[has_z])
    problem = Problem(_interleaved(code.z, code.x), _interleaved(code.x, code.z), width=2)
    counts = {"n": code.n, "k": code.k}
    return Family(counts, {"Pauli": problem}, {"d": ("Pauli",)}, lambda _, v: pauli_letters(v[::2], v[1::2]))
