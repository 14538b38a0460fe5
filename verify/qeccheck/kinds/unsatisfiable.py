"""Statement: no assignment of the variables makes this Boolean formula true."""

from collections import Counter
from typing import Any

from ..cnf import Formula, Gate
from ..data import Context, Finding, choice, fields, indices, integer, items, require
from ..refutation import replay

MAX_NODES, MAX_PRINTED = 1_000_000, 400


def literal(value: Any, nodes: int) -> int:
    require(type(value) is int and 0 < abs(value) <= nodes, "a literal must name a variable or an earlier gate")
    return int(value)


def read_formula(statement: Any) -> Formula:
    _, variables, listed, root = fields(statement, "the statement", "kind", "variables", "gates", "root")
    integer(variables, "the number of variables", 0, MAX_NODES)
    gates: list[Gate] = []
    for gate in items(listed, "the gates", MAX_NODES):
        operator, *inputs = items(gate, "a gate", MAX_NODES, least=1)
        counts = choice(operator, "a gate's operator", ("and", "or", "xor", "at-most")) == "at-most"
        bound = integer(inputs.pop(0) if inputs else None, "a gate's bound", 0, MAX_NODES) if counts else 0
        gates.append((operator, bound, [literal(x, variables + len(gates)) for x in inputs]))
    return Formula(variables, gates, literal(root, variables + len(gates)))


def holds(formula: Formula, model: set[int]) -> bool:
    values = [node in model for node in range(formula.variables + 1)]
    for operator, bound, inputs in formula.gates:
        true = sum(values[abs(x)] == (x > 0) for x in inputs)
        results = {"and": true == len(inputs), "or": true > 0, "xor": true % 2 == 1, "at-most": true <= bound}
        values.append(results[operator])
    return values[abs(formula.root)] == (formula.root > 0)


def in_words(formula: Formula) -> str:
    """The whole formula if it is short, and otherwise its counts."""
    if len(formula.gates) <= MAX_PRINTED:
        texts: dict[int, str] = {}  # of the gates

        def text(x: int) -> str:
            return "not " * (x < 0) + texts.get(abs(x), f"x{abs(x)}")

        for node, (operator, bound, inputs) in enumerate(formula.gates, formula.variables + 1):
            name = f"at-most-{bound}" if operator == "at-most" else operator
            texts[node] = f"{name}({', '.join(map(text, inputs[:MAX_PRINTED]))})"[:MAX_PRINTED]
        if len(text(abs(formula.root))) < MAX_PRINTED:  # so no part of it was cut
            return text(formula.root)
    counts = Counter(operator for operator, _, _ in formula.gates)
    return f"this formula of {len(formula.gates)} gates ({', '.join(f'{counts[o]} {o}' for o in sorted(counts))})"


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    formula = read_formula(statement)
    sentence = f"No assignment of {formula.variables} Boolean variables satisfies {in_words(formula)}."
    assumed = ["What the variables stand for is not checked: the statement is about the formula alone."]
    if evidence == {}:
        return Finding("open", sentence, [], assumed)
    if evidence == {"method": "clausal"}:
        return Finding("true", sentence, [f"There is no model, by {replay(formula, context)}."], assumed)
    model = indices(fields(evidence, "the evidence", "model")[0], "the model", formula.variables + 1)
    require(0 not in model, "the model holds 0, but variables count from 1")
    require(holds(formula, set(model)), "the model does not satisfy the formula")
    said = f"The formula holds when just the variables {model} are true."
    return Finding("false", sentence, [said], assumed, {"model": model})
