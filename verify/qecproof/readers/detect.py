"""Tells a file's format from its content, and finds the codes in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..errors import InputError
from . import alist, arrays, dem, documents, matrix_market, pages, pauli, plain, programs, tables, text
from .headings import MAX_HEADING_LINES, remarks
from .reading import Content, Entry, Options

_STIM_WORD = re.compile(r"(?im)^\s*(?:error|detector|observable_include|shift_detectors|tick|repeat|cx|cnot|mpp)\b")


@dataclass(frozen=True)
class File:
    entries: list[Entry]
    remarks: str = ""  # titles and comments, which may state parameters


def examine(data: bytes, options: Options) -> File:
    if arrays.recognises(data):
        return File([Entry(partial(arrays.read, data, options))])
    content = text.decode(data)
    top = "\n".join(line for _, line in text.content_lines(content[:100_000]) if not line.startswith("//"))
    if documents.recognises(top):
        return File(documents.entries(content, options))
    if matrix_market.recognises(content):
        return File([Entry(partial(matrix_market.read, content, options))], remarks(content))
    if dem.recognises(top.partition("\n")[0]) and _STIM_WORD.search(content):
        return File([Entry(partial(dem.read, content))])
    if pages.recognises(content):
        return File(pages.entries(content, options))
    if programs.recognises(content):
        return File([Entry(partial(programs.read, content, options))], remarks(content))
    lines = text.plain_lines(content)
    if not lines:
        raise InputError("the file is empty, or holds only comments")
    if tables.recognises(lines):
        return File(tables.entries(lines, options))
    return File([Entry(_plain_reader(content, lines, options))], remarks(content))


def _plain_reader(content: str, lines: list[text.Line], options: Options) -> Callable[[], Content]:
    if alist.recognises(lines, options):
        return partial(alist.read, lines, options)
    # The last lines decide, since the first may be a title in any style.
    for _, line in reversed(lines[-MAX_HEADING_LINES:]):
        if pauli.is_row(line):
            return partial(pauli.read, content, options)
        if plain.is_row(line) and not pauli.BRACKETS.fullmatch(line):
            break
    return partial(plain.read, content, options)
