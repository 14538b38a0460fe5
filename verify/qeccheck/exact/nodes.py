"""Expressions as a list of nodes, each an operation and its arguments. An operand is an earlier node's number."""

from typing import Any

from ..data import choice, integer, items

MAX_NODES = 1 << 16
MAX_TEXT = 300


def read_node(node: Any, number: int, forms: dict[str, tuple[int, int, str]]) -> tuple[str, list[int], list[Any]]:
    """A node's operation, operands and other arguments. A form counts both, with -1 for any number of operands."""
    name, *rest = items(node, f"node {number}", MAX_NODES, least=1)
    operands, others, _ = forms[choice(name, f"the operation of node {number}", forms)]
    operands = max(len(rest), 1) if operands < 0 else operands
    items(rest, f"the arguments of node {number}", operands + others, least=operands + others)
    return name, [integer(i, f"an operand of node {number}", 0, number - 1) for i in rest[:operands]], rest[operands:]


def in_words(template: str, operands: list[str], others: list[Any], fallback: str) -> str:
    """A node's text, or the fallback where that is too long. A template without braces stands between the operands."""
    text = template.format(*operands, *others, all=", ".join(operands)) if "{" in template else template.join(operands)
    text = text if "{" in template else f"({text})"
    return text if len(text) <= MAX_TEXT else fallback
