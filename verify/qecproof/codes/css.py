"""CSS codes on qubits."""

from functools import cached_property
from typing import Any

import numpy as np

from ..algebra import linear
from ..errors import InputError
from ..proof import Json
from .base import Code
from .matrices import binary_matrix


class CSSCode(Code):
    """The code whose X stabilizers are the rows of `hx` and whose Z stabilizers are the rows of `hz`.

    An X logical lies in ker `hz` and outside the row space of `hx`; d_X is the weight of the lightest.
    """

    def __init__(self, hx: Any, hz: Any) -> None:
        self.hx, self.hz = binary_matrix(hx, "H_X"), binary_matrix(hz, "H_Z")
        if self.hx.shape[1] != self.hz.shape[1]:
            raise InputError(f"H_X has {self.hx.shape[1]} columns and H_Z has {self.hz.shape[1]}; they must be equal")
        if (clashes := np.argwhere(linear.inner_products(self.hx, self.hz))).size:
            x, z = clashes[0]
            raise InputError(f"row {x} of H_X and row {z} of H_Z do not commute (rows count from 0)")

    @property
    def n(self) -> int:
        return int(self.hx.shape[1])

    @cached_property
    def k(self) -> int:
        return self.n - linear.rank(self.hx) - linear.rank(self.hz)

    def data(self) -> Json:
        return {"type": "css", "n": self.n, "hx": linear.supports(self.hx), "hz": linear.supports(self.hz)}
