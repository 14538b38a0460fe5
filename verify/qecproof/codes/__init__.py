"""Exact code objects. Each is valid by construction and does not change."""

from .base import Code
from .classical import ClassicalCode
from .css import CSSCode
from .stabilizer import StabilizerCode

__all__ = ["CSSCode", "ClassicalCode", "Code", "StabilizerCode"]
