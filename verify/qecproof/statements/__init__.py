"""The kinds of statement that a claim can make."""

from .base import Statement
from .parameters import Parameters, at_least, at_most
from .unsatisfiable import Unsatisfiable

__all__ = ["Parameters", "Statement", "Unsatisfiable", "at_least", "at_most"]
