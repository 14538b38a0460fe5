"""Exact algebra. The checker has its own, so that one fault cannot hide on both sides."""
