"""A matrix of 0s and 1s as text: "110", "1 1 0", "1,1,0", NumPy's floats, or rows in square brackets."""

import re
from collections.abc import Iterator

import numpy as np

from ..codes.matrices import check_size
from ..errors import InputError
from .reading import BareMatrix
from .text import content_lines, quoted, whole_value

_SEPARATOR = re.compile(r"\s*[,;]\s*|\s+")
_BITS = re.compile(r"[01]+")
_WORDS = re.compile(r"[01]{2,}(?:[\s,;]+[01]{2,})+")


def recognises(first_line: str) -> bool:
    return re.match(r"[\[\s]*(?:[+-]?\.?[0-9]|$)", first_line) is not None


def read(text: str) -> BareMatrix:
    lines = list(content_lines(text))
    if lines[0][1].startswith("["):
        lines = list(_bracketed_rows(lines))
    elif len(lines) == 1 and _WORDS.fullmatch(lines[0][1]):
        lines = [(lines[0][0], word) for word in _BITS.findall(lines[0][1])]
    width = len(_bits(*lines[0]))
    check_size(len(lines), width, "the matrix")
    matrix = np.zeros((len(lines), width), np.uint8)
    for row, (number, line) in zip(matrix, lines, strict=True):
        if len(bits := _bits(number, line)) != width:
            raise InputError(f"line {number}: the row has {len(bits)} entries, but the first row has {width}")
        row[:] = np.frombuffer(bits.encode(), np.uint8) - ord("0")
    return BareMatrix(matrix, f"0/1 text ({len(lines)} x {width})")


def _bits(number: int, row: str) -> str:
    if _BITS.fullmatch(row):
        return row
    tokens = _SEPARATOR.split(row[:-1].rstrip() if row.endswith((",", ";")) else row)
    if len(tokens) == 1 and _BITS.fullmatch(tokens[0]):
        return tokens[0]
    digits = {token: _digit(number, token) for token in dict.fromkeys(tokens)}
    return "".join(map(digits.__getitem__, tokens))


def _digit(number: int, token: str) -> str:
    if token == "...":
        raise InputError(f"line {number}: '...' stands for entries that were left out; save the whole matrix")
    # "01" equals one, but beside other entries it is more likely to be two bits.
    if (value := whole_value(token)) not in (0, 1) or (len(token) > 1 and _BITS.fullmatch(token)):
        raise InputError(f"line {number}: the entry {quoted(token)} is not 0 or 1")
    return str(value)


def _bracketed_rows(lines: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """The content of each innermost pair of brackets, which may span lines, and the line on which it opens."""
    depth = opened = 0
    row: list[str] | None = None
    for number, line in lines:
        for piece in re.split(r"([\[\]])", line):
            if piece == "[":
                if depth == 2 or (row and "".join(row).strip()):
                    raise InputError(f"line {number}: a bracket opens inside a row")
                depth, opened, row = depth + 1, number, []
            elif piece == "]":
                if not depth:
                    raise InputError(f"line {number}: a bracket closes that was never opened")
                if row is not None:
                    yield opened, " ".join(row).strip()
                depth, row = depth - 1, None
            elif row is not None:
                row.append(piece)
            elif stray := piece.strip(", ;\t"):
                raise InputError(f"line {number}: {quoted(stray)} stands outside the brackets of a row")
    if depth:
        raise InputError(f"line {lines[-1][0]}: the file ends before its brackets close")
