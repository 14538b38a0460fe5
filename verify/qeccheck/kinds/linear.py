"""Statement: subspaces over F_p or Q, built from explicit rows, are equal, nested or orthogonal, or have dimensions."""

from math import isqrt
from typing import Any

from ..data import Context, Finding, choice, fields, indices, integer, items, require
from ..exact.nodes import MAX_NODES, Nodes
from ..exact.rationals import Vector
from ..exact.spaces import MAX_LENGTH, Space, Spaces

MAX_WORK = 3 * 10**7
FORMS = {
    "span": (0, 2, "span({})"), "dual": (1, 0, "{}^⊥"), "sum": (-1, 0, " + "), "meet": (2, 0, " ∩ "),
    "schur": (2, 0, " * "), "tensor": (2, 0, " ⊗ "), "restrict": (1, 1, "restrict({}, {})"),
}  # fmt: skip
VERBS = {"equal": "equals", "within": "lies in", "orthogonal": "is orthogonal to"}
CONVENTION = "^⊥ is the dual for the standard dot product, and * spans the coordinatewise products of two spaces."


def read_rows(value: Any, length: int) -> list[Vector]:
    rows = []
    for row in items(value, "the rows", 1 << 20):
        at, values = items(row, "a row", 2, least=2)
        at = indices(at, "a row's positions", length)
        values = [1] * len(at) if values is None else items(values, "a row's values", len(at), least=len(at))
        require(all(type(x) is int and x for x in values), "a row's values must be non-zero integers")
        rows.append(dict(zip(at, values, strict=True)))
    return rows


def rows_in_words(rows: list[Vector], length: int, number: int) -> str:
    if max(length, 1) * max(len(rows), 1) > 128:
        return f"<node {number}: {len(rows)} rows of length {length}>"
    dense = [[str(row.get(i, 0)) for i in range(length)] for row in rows or [{}]]
    digits = all(len(x) == 1 for row in dense for x in row)
    return ", ".join("".join(row) if digits else f"[{' '.join(row)}]" for row in dense)


def evaluate(algebra: Spaces, nodes: Nodes, listed: Any) -> list[Space]:
    spaces: list[Space] = []
    for number, node in enumerate(items(listed, "'nodes'", MAX_NODES, least=1)):
        name, operands, others = nodes.read(node)
        if name == "span":
            rows = read_rows(others[1], length := integer(others[0], "a span's length", 0, MAX_LENGTH))
            spaces.append(algebra.span(length, rows))
            others = [rows_in_words(rows, length, number)]
        else:
            spaces.append(getattr(algebra, name)(*(spaces[i] for i in operands), *others))
        nodes.write(name, operands, others, f"length {spaces[-1].length}")
    return spaces


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    names = "kind", "field", "nodes", "left", "relation", "right"
    _, p, listed, left, relation, right = fields(statement, "the statement", *names)
    integer(p, "'field'", 0, 1 << 16)
    require(p != 1 and all(p % d for d in range(2, isqrt(p) + 1)), "'field' must be a prime, or 0 for the rationals")
    fields(evidence, "the evidence")
    spaces = evaluate(algebra := Spaces(p, MAX_WORK), nodes := Nodes(FORMS), listed)
    if choice(relation, "'relation'", (*VERBS, "=", "<=", ">=")) in VERBS:
        a, b = spaces[nodes.number(left, "a side")], spaces[nodes.number(right, "a side")]
        holds = algebra.within(a, algebra.dual(b) if relation == "orthogonal" else b)
        holds = holds and (relation != "equal" or a.dimension == b.dimension)
        said, dimensions = f"{nodes.side(left)} {VERBS[relation]} {nodes.side(right)}", [a.dimension, b.dimension]
    else:
        terms = [items(term, "a term", 2, least=2) for term in items(left, "the terms", 64, least=1)]
        dimensions = [spaces[nodes.number(i, "a term's space")].dimension for _, i in terms]
        total = sum(integer(c, "a factor", -(10**18), 10**18) * spaces[i].dimension for c, i in terms)
        gap = total - integer(right, "the bound", -(10**18), 10**18)
        holds = gap == 0 if relation == "=" else gap <= 0 if relation == "<=" else gap >= 0
        parts = (f"{'-' if c < 0 else '+'} {'' if abs(c) == 1 else f'{abs(c)} '}dim {nodes.texts[i]}" for c, i in terms)
        said = f"{' '.join(parts).removeprefix('+ ')} {relation} {right}"
    found = f"Exact elimination gives the spaces, of dimensions {dimensions}."
    sentence = f"Over {f'F_{p}' if p else 'Q'}: {said}."
    return Finding("true" if holds else "false", sentence, [found], [CONVENTION], {"dimensions": dimensions})
