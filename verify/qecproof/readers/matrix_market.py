"""Matrix Market files, in coordinate or array form. Whole entries are reduced mod 2.

SciPy's reader is not used: it sums repeated coordinates and drops the comment that names another field.
"""

import re
from collections.abc import Iterator

import numpy as np

from ..codes.matrices import check_size
from ..errors import InputError
from .reading import BareMatrix
from .text import content_lines, quoted, whole_value

Lines = Iterator[tuple[int, str]]
Entries = Iterator[tuple[int, int, int]]

_HEADER_WORDS = [
    ("banner", ["%%matrixmarket"]),
    ("object", ["matrix"]),
    ("layout", ["coordinate", "array"]),
    ("entry type", ["integer", "unsigned-integer", "real", "pattern"]),
    ("symmetry", ["general", "symmetric"]),
]
_FIELD_COMMENT = re.compile(r"^[ \t]*%+[ \t]*field:[ \t]*GF\(([^)\n]*)\)", re.IGNORECASE | re.MULTILINE)


def recognises(first_line: str) -> bool:
    return first_line.lower().startswith("%%matrixmarket")


def read(text: str) -> BareMatrix:
    layout, entry_type, symmetry = _header(text)
    sparse, symmetric = layout == "coordinate", symmetry == "symmetric"
    lines = ((number, data) for number, line in content_lines(text) if (data := line.partition("%")[0]))
    size_line = next(lines, None)
    if size_line is None:
        raise InputError("the size line is missing")
    size = _numbers(*size_line, "rows, columns, entries" if sparse else "rows, columns")
    rows, columns = size[:2]
    if min(size) < 0 or not columns:
        raise InputError(f"line {size_line[0]}: sizes cannot be negative, and there must be at least one column")
    if symmetric and rows != columns:
        raise InputError(f"line {size_line[0]}: a symmetric matrix must be square, not {rows} x {columns}")
    check_size(rows, columns, f"line {size_line[0]}: the matrix")

    if sparse:
        entries = _coordinate_entries(_exactly(size[2], lines), rows, columns, symmetric, entry_type == "pattern")
    else:
        count = rows * (rows + 1) // 2 if symmetric else rows * columns
        entries = _array_entries(_exactly(count, lines), rows, columns, symmetric)
    matrix, reduced = np.zeros((rows, columns), np.uint8), False
    for row, column, value in entries:
        matrix[row, column] = value % 2
        if symmetric:
            matrix[column, row] = value % 2
        reduced |= value not in (0, 1)
    return BareMatrix(matrix, f"Matrix Market ({rows} x {columns}{', entries reduced mod 2' if reduced else ''})")


def _header(text: str) -> list[str]:
    """The layout, the entry type and the symmetry."""
    number, line = next(content_lines(text))
    words = line.lower().split()
    if len(words) != len(_HEADER_WORDS):
        raise InputError(f"line {number}: expected a header such as %%MatrixMarket matrix coordinate integer general")
    for word, (role, allowed) in zip(words, _HEADER_WORDS, strict=True):
        if word not in allowed:
            raise InputError(f"line {number}: the {role} is {quoted(word)}; it must be {' or '.join(allowed)}")
    if words[2:4] == ["array", "pattern"]:
        raise InputError(f"line {number}: an array has values, so its entry type cannot be pattern")
    for field in _FIELD_COMMENT.finditer(text):
        if field[1].replace(" ", "") not in ("2", "2^1"):
            place = text.count("\n", 0, field.start()) + 1
            raise InputError(f"line {place}: the field has order {quoted(field[1])}; only GF(2) can be read")
    return words[2:]


def _exactly(count: int, lines: Lines) -> Lines:
    found = 0
    for found, (number, line) in enumerate(lines, 1):
        if found > count:
            raise InputError(f"line {number}: there are more entries than the {count} that the size line calls for")
        yield number, line
    if found < count:
        raise InputError(f"the file ends after {found} entries, but the size line calls for {count}")


def _coordinate_entries(lines: Lines, rows: int, columns: int, symmetric: bool, pattern: bool) -> Entries:
    first_seen: dict[tuple[int, int], int] = {}
    for number, line in lines:
        row, column, *value = _numbers(number, line, "row, column" if pattern else "row, column, value")
        if not (1 <= row <= rows and 1 <= column <= columns):
            raise InputError(f"line {number}: ({row}, {column}) is outside the {rows} x {columns} matrix (from 1)")
        cell = (column, row) if symmetric and row < column else (row, column)
        if (earlier := first_seen.setdefault(cell, number)) != number:
            raise InputError(f"line {number}: ({row}, {column}) repeats the entry of line {earlier}")
        yield row - 1, column - 1, 1 if pattern else value[0]


def _array_entries(lines: Lines, rows: int, columns: int, symmetric: bool) -> Entries:
    cells = ((row, column) for column in range(columns) for row in range(column if symmetric else 0, rows))
    for number, line in lines:
        row, column = next(cells)
        yield row, column, _numbers(number, line, "value")[0]


def _numbers(number: int, line: str, names: str) -> list[int]:
    tokens = line.split()
    if len(tokens) != len(names.split(",")):
        raise InputError(f"line {number}: expected ({names}), found {quoted(line)}")
    values = []
    for token in tokens:
        if (value := whole_value(token)) is None:
            raise InputError(f"line {number}: {quoted(token)} is not a whole number")
        values.append(value)
    return values
