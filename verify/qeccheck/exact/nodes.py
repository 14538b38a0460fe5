"""Expressions as a list of nodes, each an operation and its arguments. An operand is an earlier node's number."""

from typing import Any

from ..data import choice, integer, items

MAX_NODES = 1 << 16
MAX_TEXT = 400


class Nodes:
    """Reads nodes and puts them in words.

    A form gives the number of operands (-1 for any), the number of other arguments, and how the node is written.
    A template without braces stands between the operands.
    """

    def __init__(self, forms: dict[str, tuple[int, int, str]]) -> None:
        self.forms = forms
        self.texts: list[str] = []
        self.briefs: list[str] = []

    def read(self, node: Any) -> tuple[str, list[int], list[Any]]:
        """The next node's operation, operands and other arguments."""
        name, *rest = items(node, what := f"node {len(self.texts)}", MAX_NODES, least=1)
        count, others, _ = self.forms[choice(name, f"the operation of {what}", self.forms)]
        count = max(len(rest), 1) if count < 0 else count
        items(rest, f"the arguments of {what}", count + others, least=count + others)
        return name, [self.number(operand, f"an operand of {what}") for operand in rest[:count]], rest[count:]

    def number(self, value: Any, what: str) -> int:
        return integer(value, what, 0, len(self.texts) - 1)

    def write(self, name: str, operands: list[int], others: list[Any], shape: str) -> None:
        """Where the text is too long, its longer parts, or else all of it, are named by their node's number."""
        template, brief = self.forms[name][2], f"<node {len(self.texts)}: {name}, {shape}>"
        others = [f"<{len(x)} positions>" if type(x) is list and len(x) > 32 else x for x in others]
        for room in (MAX_TEXT, MAX_TEXT // (len(operands) + 1)):
            parts = [self.texts[i] if len(self.texts[i]) <= room else self.briefs[i] for i in operands]
            text = (
                template.format(*parts, *others, all=", ".join(parts))
                if "{" in template
                else f"({template.join(parts)})"
            )
            if len(text) <= MAX_TEXT:
                break
        self.texts.append(text if len(text) <= MAX_TEXT else brief)
        self.briefs.append(brief)

    def side(self, number: int) -> str:
        """A node's text without brackets around the whole."""
        text = self.texts[number]
        return text[1:-1] if text[0] + text[-1] == "()" else text
