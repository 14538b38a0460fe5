"""Reads codes from the files in which people keep them. The content decides the format, never the name."""

from .detect import read_code
from .reading import Reading

__all__ = ["Reading", "read_code"]
