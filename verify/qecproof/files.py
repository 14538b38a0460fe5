"""Atomic output: a file is either whole or untouched."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError

PathLike = str | os.PathLike[str]


def check_writable(path: PathLike) -> None:
    """Refuse an unusable destination before the work that would fill it."""
    target = Path(path)
    if target.exists() and not target.is_file():
        raise InputError(f"{target}: cannot be written: it is not a regular file")
    if not target.parent.is_dir():
        raise InputError(f"{target}: cannot be written: the folder {target.parent} does not exist")
    if not os.access(target.parent, os.W_OK):
        raise InputError(f"{target}: cannot be written: the folder {target.parent} is read-only")


@contextmanager
def staged(path: PathLike) -> Iterator[Path]:
    """A scratch path that replaces `path` if the block ends without an error."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        scratch.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_atomically(path: PathLike, content: str | bytes) -> None:
    with staged(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
