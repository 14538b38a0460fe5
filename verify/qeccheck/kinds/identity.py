"""Statement: two expressions, whose values are exact matrices, are equal, unequal or ordered entry by entry."""

from fractions import Fraction
from functools import partial, reduce
from itertools import accumulate
from math import comb
from typing import Any

from ..data import Context, Finding, Outcome, choice, fields, integer, items, require
from ..exact.enclosures import Reals
from ..exact.matrices import MAX_SIDE, Algebra, Matrix, scalar
from ..exact.nodes import MAX_NODES, Nodes
from ..exact.numbers import MINUS_ONE, ONE, ZERO, Number, rational

MAX_ORDER = 1024
MAX_WORK = 5 * 10**6
FORMS = {
    "integer": (0, 1, "{}"), "symbol": (0, 1, "{}"), "root": (0, 1, "zeta{}"), "sqrt": (0, 1, "sqrt({})"),
    "matrix": (0, 3, "{}"), "gate": (0, 1, "{}"), "identity": (0, 1, "Id({})"), "range": (0, 2, "[{}..{}]"),
    "add": (-1, 0, " + "), "subtract": (2, 0, " - "), "multiply": (-1, 0, " * "), "divide": (2, 0, "/"),
    "compose": (-1, 0, " @ "), "kron": (-1, 0, " ⊗ "), "power": (1, 1, "matpow({}, {})"), "raise": (2, 0, "^"),
    "binomial": (2, 0, "C({}, {})"), "quotient": (2, 0, " // "), "remainder": (2, 0, "mod({}, {})"),
    "less": (2, 0, "less({}, {})"), "conjugate": (1, 0, "conj({})"), "ln": (1, 0, "ln({})"), "exp": (1, 0, "exp({})"),
    "transpose": (1, 0, "{}ᵀ"), "reshape": (1, 1, "reshape({}, {} columns)"), "pick": (1, 1, "rows({}, {})"),
    "stack": (-1, 0, "stack({all})"), "total": (1, 0, "total({})"), "trace": (1, 0, "tr({})"),
    "determinant": (1, 0, "det({})"), "rank": (1, 0, "rank({})"), "order": (-1, 0, "#products({all})"),
}  # fmt: skip
GATES = {  # for each row, its one non-zero column and the power of exp(2 pi i / 8) that stands there
    "I": [(0, 0), (1, 0)], "X": [(1, 0), (0, 0)], "Y": [(1, 6), (0, 2)], "Z": [(0, 0), (1, 4)],
    "S": [(0, 0), (1, 2)], "T": [(0, 0), (1, 1)],
    "CNOT": [(0, 0), (1, 0), (3, 0), (2, 0)], "CZ": [(0, 0), (1, 0), (2, 0), (3, 4)],
}  # fmt: skip
CONVENTION = (
    "zetaN is exp(2 pi i/N), and less(a, b) is 1 if a < b and otherwise 0. @ is the matrix product; other arithmetic "
    "and the relation go entry by entry, repeating a single row or column. != says that some entry differs."
)


def leaf(ring: Algebra, name: str, value: Any, *more: Any) -> Matrix:
    if name == "integer":
        require(type(value) is int, "an integer node must hold an integer")
        return scalar(rational(value))
    if name == "symbol":
        plain = type(value) is str and value.isascii() and value.isalnum() and value[0].islower() and len(value) <= 20
        require(plain and not value.startswith("zeta"), "a symbol must be up to 20 letters and digits, from a to z on")
        return scalar(ring.normal([((0, (value,)), 1)]))
    if name == "gate" and choice(value, "a gate", [*GATES, "H"]) == "H":
        paulis = ring.add(leaf(ring, "gate", "X"), leaf(ring, "gate", "Z"))
        return ring.kron(scalar(ring.inverse(ring.square_root(2))), paulis)
    if name == "gate":
        phases = {(i, j): Fraction(k, 8).as_integer_ratio() for i, (j, k) in enumerate(GATES[value])}
        return Matrix(len(phases), len(phases), {place: ring.root(n, [k]) for place, (k, n) in phases.items()})
    if name == "range":
        last = integer(more[0], "the end of a range", integer(value, "its start", -MAX_SIDE, MAX_SIDE), MAX_SIDE)
        ring.spend(6 * (n := last - value + 1))
        return ring.matrix(n, 1, (((i, 0), rational(value + i)) for i in range(n)))
    n = integer(value, f"the first argument of '{name}'", 1, MAX_SIDE)
    if name == "identity":
        return ring.identity(n)
    if name in ("root", "sqrt"):
        return scalar(ring.root(n, [1]) if name == "root" else ring.square_root(n))
    columns, entries = integer(more[0], "the number of columns", 1, MAX_SIDE), {}
    for entry in items(more[1], "a matrix's entries", MAX_SIDE):
        i, j, x = items(entry, "an entry", 3, least=3)
        require(type(x) is int, "an entry must be an integer")
        entries[integer(i, "an entry's row", 0, n - 1), integer(j, "an entry's column", 0, columns - 1)] = rational(x)
    require(len(entries) == len(more[1]), "a matrix repeats a place")
    return ring.matrix(n, columns, entries.items())


def on_entries(ring: Algebra, reals: Reals, name: str, x: Number, y: Number) -> Number:
    ring.spend(4 + (x.size + y.size) ** 2)
    if name in ("ln", "exp"):
        return reals.apply(name, x)
    if name == "divide":
        return ring.times(x, reals.apply("inverse", y) if y.symbols else ring.inverse(y))
    if name == "raise":
        base, exponent = x if y.whole() >= 0 else on_entries(ring, reals, "divide", ONE, x), abs(y.whole())
        if not base.is_rational:
            return ring.power(scalar(base), exponent).at(0, 0)
        ring.spend((1 + exponent * max(map(int.bit_length, base.fraction().as_integer_ratio())) // 2048) ** 2)
        return rational(base.fraction() ** exponent)
    if name == "binomial":
        require((n := x.whole()) >= 0, "the top of a binomial is negative")
        k = min(y.whole(), n - y.whole())
        ring.spend((max(k, 0) * n.bit_length() // 1024 + 1) ** 2)
        return rational(comb(n, k) if k >= 0 else 0)
    a, b = x.fraction(), y.fraction()
    require(b or name == "less", "a quotient or remainder is taken by zero")
    return rational(int(a < b) if name == "less" else a // b if name == "quotient" else a % b)


def evaluate(ring: Algebra, reals: Reals, name: str, operands: list[Matrix], argument: Any = None) -> Matrix:
    a, b = operands[0], operands[-1]
    match name:
        case "add" | "multiply" | "compose" | "kron":
            return reduce(getattr(ring, name), operands)
        case "subtract":
            return ring.add(a, b, MINUS_ONE)
        case "divide" if b[:2] == (1, 1):
            return ring.kron(a, scalar(on_entries(ring, reals, name, ONE, b.at(0, 0))))
        case "power":
            return ring.power(a, integer(argument, "the exponent", 0, MAX_SIDE))
        case "conjugate":
            return ring.entrywise(lambda x, _: ring.conjugate(x), a, a, sparse=True)
        case "transpose":
            return ring.move(a, a.columns, a.rows, lambda i, j: (j, i))
        case "reshape":
            rows, left = divmod(a.rows * a.columns, integer(argument, "the number of columns", 1, MAX_SIDE))
            require(not left, "the entries do not fill the new shape")
            return ring.move(a, rows, argument, lambda i, j: divmod(i * a.columns + j, argument))
        case "pick":
            chosen = [integer(i, "a picked row", 0, a.rows - 1) for i in items(argument, "the rows", MAX_SIDE, least=1)]
            return ring.compose(Matrix(len(chosen), a.rows, dict.fromkeys(enumerate(chosen), ONE)), a)
        case "stack":
            require(all(m.columns == a.columns for m in operands), "stacked matrices differ in width")
            tops = [0, *accumulate(m.rows for m in operands)]
            entries = (((tops[k] + i, j), x) for k, m in enumerate(operands) for (i, j), x in m.entries.items())
            return ring.matrix(tops[-1], a.columns, entries)
        case "total":
            return scalar(ring.dot([(x, ONE) for x in a.entries.values()]))
        case "trace" | "determinant":
            return scalar(getattr(ring, name)(a))
        case "rank" | "order":
            return scalar(rational(ring.rank(a) if name == "rank" else ring.products(operands)))
    return ring.entrywise(partial(on_entries, ring, reals, name), a, b, sparse=False)


def compare(reals: Reals, difference: Number, relation: str) -> Outcome:
    """Whether a difference is = 0, < 0 or <= 0. Free symbols and z are independent; enclosed symbols may not be."""
    if relation == "=" and not difference.symbols & reals.known.keys():
        return "false" if difference.terms else "true"
    low, high = reals.enclose(difference)
    if relation == "=":
        return "false" if low > 0 or high < 0 else "open"
    if relation == "<":
        return "true" if high < 0 else "false" if low >= 0 else "open"
    return "true" if high <= 0 else "false" if low > 0 else "open"


def as_written(name: str, value: Matrix, others: list[Any]) -> list[Any]:
    """The arguments of a node as the sentence shows them."""
    if name == "matrix" and value.rows * value.columns <= 64:
        table = [[value.at(i, j).whole() for j in range(value.columns)] for i in range(value.rows)]
        return [f"[{'; '.join(' '.join(map(str, row)) for row in table)}]"]
    if name == "matrix":
        return [f"<a given {value.rows}x{value.columns} matrix>"]
    return [f"({others[0]})"] if name == "integer" and others[0] < 0 else others


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    names = "kind", "order", "nodes", "left", "relation", "right"
    _, order, listed, left, relation, right = fields(statement, "the statement", *names)
    ring = Algebra(integer(order, "'order'", 1, MAX_ORDER), MAX_WORK)
    reals = Reals(ring, integer(fields(evidence, "the evidence", "digits")[0], "'digits'", 5, 200))
    choice(relation, "'relation'", ("=", "!=", "<", "<="))
    nodes, values = Nodes(FORMS), list[Matrix]()
    for node in items(listed, "'nodes'", MAX_NODES, least=1):
        name, operands, others = nodes.read(node)
        given = [values[i] for i in operands]
        values.append(value := evaluate(ring, reals, name, given, *others) if given else leaf(ring, name, *others))
        nodes.write(name, operands, as_written(name, value, others), f"{value.rows}x{value.columns}")
    gap = ring.add(values[nodes.number(left, "a side")], values[nodes.number(right, "a side")], MINUS_ONE)
    entries = [*gap.entries.values()] + [ZERO] * (len(gap.entries) < gap.rows * gap.columns)
    found = {compare(reals, entry, "=" if relation == "!=" else relation) for entry in entries}
    outcome: Outcome = "false" if "false" in found else "open" if "open" in found else "true"
    if relation == "!=" and outcome != "open":
        outcome = "true" if outcome == "false" else "false"
    said = [f"Both sides were evaluated exactly over Q(zeta{order}) and compared as {gap.rows}x{gap.columns} matrices."]
    said += [f"Logarithms and exponentials were enclosed to {reals.digits} digits."] * bool(reals.known)
    variables = ", ".join(sorted({node[1] for node in listed if node[0] == "symbol"}))
    scope = f"For {'some' if relation == '!=' else 'all'} real {variables}: " if variables else ""
    return Finding(outcome, f"{scope}{nodes.side(left)} {relation} {nodes.side(right)}.", said, [CONVENTION])
