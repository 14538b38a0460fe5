"""Stabilizer generators as Pauli strings such as "+XZZ_X" or "X Z Z I X". Qubit 0 is leftmost."""

import re

from ..codes import StabilizerCode
from ..errors import InputError
from .reading import Reading
from .text import content_lines, quoted

_SEPARATORS = re.compile(r"[\s,;]+")
_STRING = re.compile(r"[+-]?[IXYZixyz_]+")


def recognises(first_line: str) -> bool:
    """Loose enough that a slip in the first string is reported as one."""
    return re.match(r"[+-]?\s*(?:[IXYZ_]|[ixyz_]+\b|i[IXYZ])", first_line) is not None


def read(text: str) -> Reading:
    lines = list(content_lines(text))
    strings = [string for number, line in lines for string in _strings(number, line, len(lines) == 1)]
    code = StabilizerCode(strings)
    return Reading(code, f"a stabilizer code given by Pauli strings ({len(strings)} on {code.n} qubits)")


def _strings(number: int, line: str, only_line: bool) -> list[str]:
    """The generators on one line: one, unless they all stand on the file's only line."""
    tokens = [token for token in _SEPARATORS.split(re.sub(r"([+-])\s+", r"\1", line)) if token]
    if all(len(token.lstrip("+-")) == 1 for token in tokens):
        tokens = ["".join(tokens)]
    for token in tokens:
        if not _STRING.fullmatch(token):
            raise InputError(
                f"line {number}: {quoted(token)} is not a Pauli string: an optional sign, then I, X, Y, Z or _"
                " for every qubit"
            )
    if len(tokens) > 1 and not only_line:
        raise InputError(f"line {number}: this may be one generator or {len(tokens)}; write one a line, with no gaps")
    return tokens
