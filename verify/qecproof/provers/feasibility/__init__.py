"""Exact linear feasibility: a rational x ≥ 0 with Bx = b, or a Farkas vector that shows there is none.

`dines.eliminate` and `guided.solve` are two independent engines. Only the second loads a solver.
"""
