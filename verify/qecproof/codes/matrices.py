"""Turns what a user holds into a validated, read-only binary matrix."""

from typing import Any

import numpy as np

from ..algebra.linear import Matrix
from ..errors import InputError

MAX_COLUMNS, MAX_ROWS, MAX_CELLS = 30_000, 100_000, 500_000_000


def check_size(rows: int, columns: int, what: str) -> None:
    if columns > MAX_COLUMNS or rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{what} is {rows} x {columns}; the limits are {MAX_ROWS} rows, {MAX_COLUMNS} columns"
            f" and {MAX_CELLS} entries"
        )


def binary_matrix(value: Any, what: str = "the matrix") -> Matrix:
    """Accepts an array, a SciPy sparse matrix, nested lists, or rows such as "110"; one row may stand alone."""
    if hasattr(value, "toarray"):
        check_size(value.shape[0], value.shape[-1], what)
        value = value.toarray()
    if isinstance(value, str):
        value = value.split()
    if isinstance(value, list | tuple):
        value = [[ord(letter) - ord("0") for letter in row] if isinstance(row, str) else row for row in value]
    try:
        array = np.atleast_2d(np.asarray(value))
    except ValueError:
        raise InputError(f"the rows of {what} differ in length") from None
    if array.ndim != 2 or array.dtype.kind not in "biuf" or not array.shape[1]:
        raise InputError(f"{what} must be a two-dimensional array of 0s and 1s, with at least one column")
    check_size(array.shape[0], array.shape[1], what)
    if (wrong := np.argwhere((array != 0) & (array != 1))).size:
        raise InputError(f"{what} has an entry other than 0 or 1 in row {wrong[0, 0]}, column {wrong[0, 1]} (from 0)")
    matrix = np.array(array, np.uint8, order="C")
    matrix.flags.writeable = False
    return matrix
