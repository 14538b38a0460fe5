"""Boolean formulas: building one, and finding a model or a proof that it has none. Solvers load on first use."""

from .formula import Formula, all_of, any_of, at_least, at_most, booleans, exactly, parity

__all__ = ["Formula", "all_of", "any_of", "at_least", "at_most", "booleans", "exactly", "parity"]
