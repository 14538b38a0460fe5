"""Exact arithmetic on numbers and matrices, for the kinds `identity` and `linear`."""
