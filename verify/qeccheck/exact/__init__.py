"""Exact arithmetic on numbers and matrices, within a limit on work."""
