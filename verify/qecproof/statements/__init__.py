"""The kinds of statement that a claim can make."""

from .base import Statement
from .parameters import Parameters, at_least, at_most

__all__ = ["Parameters", "Statement", "at_least", "at_most"]
