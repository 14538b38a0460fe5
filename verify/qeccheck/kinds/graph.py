"""Statement: a fact about a finite graph, or about the left-right Cayley complex of a finite group."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import combinations, product
from math import comb
from typing import Any

from ..data import Context, Finding, choice, fields, indices, integer, items, require, tag

MAX_ORDER, MAX_VERTICES, MAX_DEGREE, MAX_ENTRIES, MAX_WORK = 2500, 5000, 1000, 10**5, 10**8
Rows = list[list[int]]  # a group's table, or each vertex's neighbours
Result = tuple[bool | None, str, str]  # whether it holds, the sentence, and what was found


def reach(start: int, step: Callable[[int], Iterable[int]]) -> set[int]:
    seen, new = {start}, {start}
    while new := {y for x in new for y in step(x)} - seen:
        seen |= new
    return seen


def integers(value: Any, what: str, least: int, most: int) -> list[int]:
    require(set(map(type, items(value, what, most, least))) <= {int}, f"{what} must hold integers")
    return list(value)


def read_group(value: Any) -> Rows:
    table, generators, generated = items(value, "a group table", MAX_ORDER, least=1), [], {0}
    every = list(range(len(table)))
    for row in table:
        require(sorted(integers(row, "a row", 0, MAX_ORDER)) == every, "a row of the table is not a permutation")
    require(table[0] == every == [row[0] for row in table], "element 0 is not the identity")
    for g in every:  # Light's test: the g with (xg)y = x(gy) for all x and y are closed under products
        if g not in generated:
            require(all(table[x[g]] == [x[gy] for gy in table[g]] for x in table), "the table is not associative")
            generators.append(g)
            generated = reach(0, lambda x: (table[x][h] for h in generators))
    return table


def read_graph(value: Any) -> tuple[Rows, str]:
    if tag(value, "type", ("lists", "cayley")) == "cayley":
        _, table, subset = fields(value, "a Cayley graph", "type", "table", "subset")
        indices(subset, "the subset", len(read_group(table)))
        graph = [[table[s][g] for s in subset] for g in range(len(table))]
    else:
        listed = items(fields(value, "a graph", "type", "neighbours")[1], "'neighbours'", MAX_VERTICES, least=1)
        graph = [indices(row, "a vertex's neighbours", len(listed)) for row in listed]
    require(sum(map(len, graph)) <= MAX_ENTRIES, "the graph has too many edges")
    arcs = {(u, v) for u, row in enumerate(graph) for v in row}
    require(all((v, u) in arcs for u, v in arcs), "an edge has no reverse")
    name = "Cayley graph" if value["type"] == "cayley" else "graph"
    return graph, f"this {name} with {len(graph)} vertices and {sum(u <= v for u, v in arcs)} edges"


def eigenvalues(value: Any, square: Any, evidence: Any) -> Result:
    (graph, name), pair = read_graph(value), items(square, "the bound", 2, least=2)
    bound = Fraction(integer(pair[0], "the numerator", 0, 10**18), integer(pair[1], "the denominator", 1, 10**18))
    require(len(set(map(len, graph))) == 1, "the graph is not regular")
    n, degree, every = len(graph), len(graph[0]), set(range(len(graph)))
    even = reach(0, lambda u: (w for v in graph[u] for w in graph[v]))
    sides = [even, every - even] if even != every == reach(0, graph.__getitem__) else [every]
    trivial = f"one {degree}" + f" and one -{degree}" * (len(sides) - 1)
    sentence = f"Apart from {trivial}, every eigenvalue x of {name} has x^2 <= {bound}."

    def adjacency(vector: list[int]) -> list[int]:
        return [sum(map(vector.__getitem__, row)) for row in graph]

    if evidence == {}:
        return None, sentence, "The graph is regular."
    if tag(evidence, "method", ("vector", "polynomial")) == "vector":
        vector = integers(fields(evidence, "the evidence", "method", "entries")[1], "the vector", n, n)
        require(not any(sum(vector[v] for v in side) for side in sides), "the vector has a trivial component")
        require(sum(x * x for x in adjacency(vector)) > bound * sum(x * x for x in vector), "the vector is no violator")
        return False, sentence, "A vector orthogonal to the trivial eigenvectors is stretched by more."
    lower = integers(fields(evidence, "the evidence", "method", "entries")[1], "the polynomial", 0, MAX_DEGREE)
    starts = [0] if value["type"] == "cayley" else range(n)  # right translations carry 0 to every other vertex
    require(len(starts) * len(lower) * n * (degree + 1) <= MAX_WORK, "the polynomial is too costly to evaluate")
    for start in starts:
        side = sides[start not in sides[0]]
        image = projected = [len(side) * (v == start) - (v in side) for v in range(n)]
        for coefficient in lower:
            image = [x + coefficient * y for x, y in zip(adjacency(adjacency(image)), projected, strict=True)]
        require(not any(image), "the polynomial does not annihilate the non-trivial eigenvectors")
    shifted = [1]  # with the bound p/q, this becomes q^m P((y + p)/q), highest power first
    for power, coefficient in enumerate(lower, 1):
        shifted = [x + bound.numerator * y for x, y in zip([*shifted, 0], [0, *shifted], strict=True)]
        shifted[-1] += coefficient * bound.denominator**power
    require(min(shifted) >= 0, "the polynomial may have a root above the bound")
    return True, sentence, f"Each x^2 is a root of a polynomial of degree {len(lower)} with no root above the bound."


def components(value: Any, count: Any) -> Result:
    graph, name = read_graph(value)
    left, found = set(range(len(graph))), 0
    while left:
        left, found = left - reach(min(left), graph.__getitem__), found + 1
    holds = found == integer(count, "the count", 0, MAX_VERTICES)
    return holds, f"The number of components of {name} is {count}.", f"It has {found}."


def expansion(value: Any, among: Any, size: Any, least: Any) -> Result:
    graph, name = read_graph(value)
    integer(size, "the size", 1, len(indices(among, "'among'", len(graph))))
    integer(least, "the number of neighbours", 0, MAX_VERTICES)
    require(comb(len(among), size) * size * len(graph) <= MAX_WORK, "there are too many subsets")
    fewest, subset = min((len({v for u in chosen for v in graph[u]}), chosen) for chosen in combinations(among, size))
    sentence = f"In {name}, any {size} of the vertices {among} have at least {least} neighbours in all."
    return fewest >= least, sentence, f"The fewest, {fewest}, are those of {list(subset)}."


def isomorphism(value: Any, factors: Any, images: Any) -> Result:
    graph, name = read_graph(value)
    (first, one), (second, other) = map(read_graph, items(factors, "the factors", 2, least=2))
    n, m = len(graph), len(second)
    holds = sorted(integers(images, "the map", n, n)) == list(range(n)) and n == len(first) * m
    for row, (i, j) in zip(graph, (divmod(image, m) for image in images), strict=True):
        holds = holds and {images[v] for v in row} == {x * m + j for x in first[i]} | {i * m + y for y in second[j]}
    sentence = f"The given map is an isomorphism from {name} to the Cartesian product of {one} and {other}."
    return holds, sentence, f"The map is {'' if holds else 'not '}a bijection that keeps all neighbourhoods."


def read_triples(table: Any, a: Any, b: Any) -> tuple[list[tuple[int, ...]], str]:
    order = len(read_group(table))
    size = order * len(indices(a, "A", order)) * len(indices(b, "B", order))
    require(0 < size <= MAX_ENTRIES, "the complex is empty or too big")
    return list(product(a, b, range(order))), f"this group of order {order} with A = {a} and B = {b}"


def no_conjugacy(table: Any, left: Any, right: Any) -> Result:
    triples, name = read_triples(table, left, right)
    found = [f"ag = gb for (a, b, g) = {a, b, g}." for a, b, g in triples if table[a][g] == table[g][b]]
    return not found, f"In {name}, ag != gb for all a, b and g.", found[0] if found else "Every triple was tried."


def cayley_complex(table: Any, left: Any, right: Any, quantity: Any, count: Any) -> Result:
    triples, name = read_triples(table, left, right)
    require(all(table[x].index(0) in s for s in (left, right) for x in s), "A or B is not closed under inverses")
    views: list[set[Any]] = [set() for _ in range(2 * len(table))]  # vertex (g, i) has the number 2g + i
    lines: dict[tuple[int, str, int], set[Any]] = {}  # the rows and columns of each view
    edges = set()
    for (a, b, g), i in product(triples, (0, 1)):
        here, ag, gb = 2 * g + i, 2 * table[a][g] + 1 - i, 2 * table[g][b] + 1 - i
        face = frozenset((here, ag, gb, 2 * table[table[a][g]][b] + i))
        edges |= {frozenset((here, ag)), frozenset((here, gb))}
        for faces in views[here], lines.setdefault((here, "A", ag), set()), lines.setdefault((here, "B", gb), set()):
            faces.add(face)
    shared = ((views[u] & views[v], lines[u, way, v], lines[v, way, u]) for u, way, v in lines if u % 2 == 0)
    counts = {
        "edges": len(edges),
        "faces": len(set().union(*views)),
        "vertices in |A||B| faces": sum(len(view) == len(left) * len(right) for view in views),
        "edges whose ends share just its row or column": sum(both == ours == theirs for both, ours, theirs in shared),
    }
    found = counts[choice(quantity, "the quantity", counts)]
    holds = found == integer(count, "the count", 0, 10**9)
    twice = ", an edge that is both an A-edge and a B-edge counting as two" * quantity.endswith("column")
    return holds, f"The left-right Cayley complex of {name} has {count} {quantity}{twice}.", f"It has {found}."


FACTS: dict[str, tuple[Callable[..., Result], list[str]]] = {
    "eigenvalues": (eigenvalues, ["graph", "square"]),
    "components": (components, ["graph", "count"]),
    "expansion": (expansion, ["graph", "among", "size", "least"]),
    "isomorphism": (isomorphism, ["graph", "factors", "map"]),
    "no-conjugacy": (no_conjugacy, ["table", "a", "b"]),
    "complex": (cayley_complex, ["table", "a", "b", "quantity", "count"]),
}


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    decide, names = FACTS[tag(statement, "fact", FACTS)]
    values = fields(statement, "the statement", "kind", "fact", *names)[2:]
    require(decide is eigenvalues or evidence == {}, "this fact takes no evidence")
    holds, sentence, found = decide(*values, evidence) if decide is eigenvalues else decide(*values)
    return Finding("open" if holds is None else "true" if holds else "false", sentence, [found])
