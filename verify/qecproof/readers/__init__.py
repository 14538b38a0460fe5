"""Reads codes from the files in which people keep them. The content decides the format, never the name."""

from .read import read_code, read_many, read_matrix
from .reading import Reading
from .write import write_code

__all__ = ["Reading", "read_code", "read_many", "read_matrix", "write_code"]
