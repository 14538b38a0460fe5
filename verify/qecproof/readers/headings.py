"""What people write above their data: titles, the names of matrices, and the parameters that they expect."""

import re
from collections.abc import Callable

from ..errors import InputError
from .reading import Role
from .text import Line, quoted

MAX_HEADING_LINES = 20
_PARAMETERS = re.compile(r"(\[\[?) *([0-9]{1,9}) *, *([0-9]{1,9}) *, *([0-9]{1,9}) *\]")
_ROLES = {
    Role.HX: "hx sx gx xchecks checksx xstabilizers xstabs stabilizersx matrixx pcmx",
    Role.HZ: "hz sz gz zchecks checksz zstabilizers zstabs stabilizersz matrixz pcmz",
}


def role_named(name: str) -> Role:
    """The role that a name such as "H_X" or "x checks" gives. A bare X or Z may mean half of each row instead."""
    letters = re.sub(r"[^a-z0-9]", "", name.lower())
    return next((role for role, names in _ROLES.items() if letters in names.split()), Role.UNSAID)


def split_heading(lines: list[Line], is_row: Callable[[str], bool]) -> tuple[list[Line], list[Line]]:
    """The lines before the first row, and the rest. `is_row` must also accept a row with a slip in it."""
    for start, (_, line) in enumerate(lines[: MAX_HEADING_LINES + 1]):
        if is_row(line):
            return lines[:start], lines[start:]
    raise InputError(
        f"line {lines[0][0]}: {quoted(lines[0][1])} is not the start of Matrix Market, alist, a matrix of numbers,"
        " Pauli strings or any other format that can be read"
    )


def skipped(heading: list[Line]) -> str:
    """A remark for the description, so that no line is dropped in silence."""
    if len(heading) > 1:
        return f", lines {heading[0][0]} to {heading[-1][0]} taken as a heading"
    return f", line {heading[0][0]} taken as a heading" if heading else ""


def stated_in(text: str, n: int, classical: bool) -> dict[str, int]:
    """The parameters in a title or comment, if just one triple there is about a code of this length and kind."""
    found = {
        tuple(map(int, match.groups()[1:]))
        for match in _PARAMETERS.finditer(text)
        if (match[1] == "[") == classical and int(match[2]) == n
    }
    return dict(zip("nkd", found.pop(), strict=True)) if len(found) == 1 else {}


def remarks(text: str) -> str:
    """The comments and titles near the top of a file."""
    lines = text[:10_000].split("\n")[: 2 * MAX_HEADING_LINES]
    return "\n".join(line for line in lines if re.search(r"[#%]|//|[A-Za-z]{3}|^ *\[\[[0-9, ]+\]\] *$", line))
