"""Chooses each file's format, and makes one code of what the files hold."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..codes import ClassicalCode, CSSCode
from ..errors import InputError
from ..files import PathLike
from . import binary_text, challenge, matrix_market, pauli, text
from .reading import BareMatrix, Reading

# The first format that recognises a file's first line of content reads the file.
_FORMATS: list[tuple[Callable[[str], bool], Callable[[str], Reading | BareMatrix]]] = [
    (challenge.recognises, challenge.read),
    (matrix_market.recognises, matrix_market.read),
    (binary_text.recognises, binary_text.read),
    (pauli.recognises, pauli.read),
]
_FORMAT_NAMES = "qldpc-challenge JSON, Matrix Market, 0/1 text or Pauli strings"


def read_code(*paths: PathLike, classical: bool = False) -> Reading:
    """Read a quantum code from one file, or from two that hold H_X and H_Z in that order.

    With `classical`, the one file holds the check matrix of a binary linear code.
    """
    if len(paths) not in (1, 2):
        raise InputError(f"a code is read from one file, or from two (H_X and H_Z), not from {len(paths)}")
    if len(paths) == 2:
        return _read_pair(*paths, classical=classical)
    content = _read_file(paths[0])
    with _naming(paths[0]):
        if isinstance(content, Reading):
            if classical:
                raise InputError(f"--classical needs a bare matrix, but this is {content.description}")
            return content
        if not classical:
            raise InputError(
                "one matrix does not define a quantum code: give H_Z as a second file,"
                " or --classical if these are the checks of a classical code"
            )
        return Reading(ClassicalCode(content.matrix), f"the checks of a classical code, from {content.description}")


def _read_pair(x_path: PathLike, z_path: PathLike, *, classical: bool) -> Reading:
    if classical:
        with _naming(x_path, z_path):
            raise InputError("--classical takes one file; two files are H_X and H_Z of a quantum code")
    hx, hz = _read_matrix(x_path), _read_matrix(z_path)
    with _naming(x_path, z_path):
        code = CSSCode(hx.matrix, hz.matrix)
    return Reading(code, f"a CSS code, with H_X from {hx.description} and H_Z from {hz.description}")


def _read_matrix(path: PathLike) -> BareMatrix:
    content = _read_file(path)
    with _naming(path):
        if isinstance(content, Reading):
            raise InputError(f"two files must be H_X and H_Z, but this is {content.description}; give it alone")
    return content


def _read_file(path: PathLike) -> Reading | BareMatrix:
    with _naming(path):
        content = text.load(path)
        first = next(text.content_lines(content), None)
        if first is None:
            raise InputError("the file is empty, or holds only comments")
        number, line = first
        for recognises, read in _FORMATS:
            if recognises(line):
                return read(content)
        raise InputError(f"line {number}: {text.quoted(line)} is not the start of {_FORMAT_NAMES}")


@contextmanager
def _naming(*paths: PathLike) -> Iterator[None]:
    """Put the files' names before the message of any fault."""
    try:
        yield
    except InputError as error:
        names = [name if name.isprintable() and name else repr(name) for name in map(os.fsdecode, paths)]
        raise InputError(f"{' and '.join(names)}: {error}") from None
