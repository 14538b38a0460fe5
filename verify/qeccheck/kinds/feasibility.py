"""Statement: a linear system has a non-negative solution. It is given outright, or built here from a list of words."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import tee
from operator import mul
from typing import Any

from ..data import Context, Finding, Outcome, fields, indices, integer, items, require, tag
from ..marginals import Word, characters, generator_columns, least_distance, row_count, rows
from ..vectors import PrimeField, Span

MAX_LETTERS, MAX_LENGTH, MAX_WORDS, MAX_ROWS, MAX_CELLS = 256, 1000, 2**17, 2**21, 2**32
PRIMES = (2, 3, 5, 7, 11, 13)
MARGINALS = "A state is a probability vector on words. The checker built the matrix of marginals from the words and dz."
Decision = tuple[Outcome, str]
OPEN: Decision = "open", "There is no evidence either way."


def numbers(value: Any, what: str, count: int) -> list[int]:
    require(all(type(v) is int for v in items(value, what, count, count)), f"{what} must hold integers")
    return list(value)


def read_weights(value: Any, count: int) -> list[int]:
    require(any(numbers(value, "weights", count)) and min(value) >= 0, "weights must be non-negative and not all zero")
    return list(value)


def read_words(value: Any, q: Any, dz: Any) -> list[Word]:
    integer(q, "q", 2, MAX_LETTERS)
    n = len(items(items(value, "the words", MAX_WORDS, 1)[0], "a word", MAX_LENGTH, 1))
    count = row_count(q, n, integer(dz, "dz", 1, MAX_LENGTH + 1))
    require(count <= min(MAX_ROWS, MAX_CELLS // len(value)), "the matrix of marginals is too large")
    words = [tuple(integer(letter, "a letter", 0, q - 1) for letter in items(word, "a word", n, n)) for word in value]
    require(len(set(words)) == len(words), "a word is repeated")
    return words


def describe(words: list[Word], q: int) -> str:
    return f"the {len(words)} given words of length {len(words[0])} over {q} letters"


def chosen_rows(words: list[Word], q: int, dz: int, used: Any) -> list[int]:
    used = set(indices(used, "the rows", row_count(q, len(words[0]), dz)))
    return [row for number, row in enumerate(rows(words, q, dz)) if number in used]


def image_of(words: list[Word], weights: list[int], q: int, dz: int) -> Iterator[int]:
    having = dict.fromkeys(weights, 0)
    for number, weight in enumerate(weights):
        having[weight] |= 1 << number
    return (sum(weight * (row & those).bit_count() for weight, those in having.items()) for row in rows(words, q, dz))


def equal_marginals(states: list[tuple[list[Word], list[int]]], q: int, dz: int) -> Decision:
    first, first_total = image_of(*states[0], q, dz), sum(states[0][1])
    for words, weights in states[1:]:
        first, again = tee(first)  # computed once, and only as far as the states agree
        pairs, total = zip(again, image_of(words, weights, q, dz), strict=True), sum(weights)
        require(all(a * total == b * first_total for a, b in pairs), "two states have different marginals")
    count = row_count(q, len(words[0]), dz)
    return "true", f"The {len(states)} states of the evidence agree on all {count} rows of the matrix."


def check_system(statement: Any, evidence: Any) -> Finding:
    _, _, matrix, rhs = fields(statement, "the statement", "kind", "form", "matrix", "rhs")
    width = len(items(items(matrix, "the matrix", MAX_ROWS, 1)[0], "a row", MAX_WORDS, 1))
    matrix, rhs = [numbers(row, "a row", width) for row in matrix], numbers(rhs, "the right side", len(matrix))
    sentence = f"Bx = b has a solution x >= 0, for the given {len(matrix)} x {width} matrix B and vector b."
    if evidence == {}:
        return Finding("open", sentence, [])
    if tag(evidence, "method", ("point", "farkas")) == "point":
        *x, denominator = read_weights(fields(evidence, "the evidence", "method", "x")[1], width + 1)
        image = [sum(map(mul, row, x)) for row in matrix]
        require(denominator and image == [denominator * b for b in rhs], "the point is no solution")
        return Finding("true", sentence, ["The rational point of the evidence solves it."])
    y = numbers(fields(evidence, "the evidence", "method", "y")[1], "y", len(matrix))
    require(all(sum(map(mul, y, column)) >= 0 for column in zip(*matrix, strict=True)), "yB has a negative entry")
    require(sum(map(mul, y, rhs)) < 0, "y.b is not negative")
    return Finding("false", sentence, ["The Farkas vector y of the evidence has yB >= 0 and y.b < 0."])


def separated(classes: list[tuple[list[Word], Any]], q: int, dz: int, evidence: Any) -> Decision:
    """Each class has a combination of rows, and these sum to zero; so would their means, were the marginals equal."""
    _, used, vectors = fields(evidence, "the evidence", "method", "rows", "y")
    matrix = chosen_rows([word for words, _ in classes for word in words], q, dz, used)
    vectors = [numbers(y, "y", len(used)) for y in items(vectors, "the Farkas vectors", len(classes), len(classes))]
    require(not any(map(sum, zip(*vectors, strict=True))), "the Farkas vectors do not sum to zero")
    total = Fraction(0)
    for (words, weights), y in zip(classes, vectors, strict=True):
        parts = [row & (1 << len(words)) - 1 for row in matrix]
        matrix = [row >> len(words) for row in matrix]
        values = [sum(factor for row, factor in zip(parts, y, strict=True) if row >> j & 1) for j in range(len(words))]
        total += min(values) if weights is None else Fraction(sum(map(mul, weights, values)), sum(weights))
    require(total > 0, "the least means of the Farkas vectors do not have a positive sum")
    return "false", "The Farkas vectors of the evidence sum to zero, yet their means on any such states have a sum > 0."


def check_classes(statement: Any, evidence: Any) -> Finding:
    names = "kind", "form", "q", "dz", "words", "sizes", "weights"
    _, _, q, dz, listed, sizes, given = fields(statement, "the statement", *names)
    words, classes, start = read_words(listed, q, dz), [], 0
    count = len(items(sizes, "sizes", len(words), 2))
    for size, weights in zip(sizes, items(given, "weights", count, count), strict=True):
        end = start + integer(size, "a size", 1, len(words) - start)
        classes.append((words[start:end], None if weights is None else read_weights(weights, size)))
        start = end
    require(start == len(words), "a word is in no class")
    if evidence == {}:
        outcome, said = OPEN
    elif tag(evidence, "method", ("point", "farkas")) == "farkas":
        outcome, said = separated(classes, q, dz, evidence)
    else:
        found = items(fields(evidence, "the evidence", "method", "weights")[1], "weights", count, count)
        require(all(w is None or f is None for w, f in zip(given, found, strict=True)), "a given state is replaced")
        states = [(c, w or read_weights(f, len(c))) for (c, w), f in zip(classes, found, strict=True)]
        outcome, said = equal_marginals(states, q, dz)
    sentence = (
        f"Split {describe(words, q)} into the {count} given classes, {count - given.count(None)} of them with"
        f" a given state. Each class has a state, all with equal marginals on every set of fewer than {dz} sites."
    )
    return Finding(outcome, sentence, [said], [MARGINALS])


def bounded(words: list[Word], q: int, dz: int, count: int, evidence: Any) -> Decision:
    if evidence["method"] == "rank":
        _, p, used = fields(evidence, "the evidence", "method", "prime", "rows")
        require(p in PRIMES, f"the prime must be one of {PRIMES}")
        field = PrimeField(p)
        spread = (int(("0" * (field.lane - 1)).join(f"{row:b}"), 2) for row in chosen_rows(words, q, dz, used))
        rank, how = len(Span(field, spread)), f"by its rank mod {p}"
    elif fields(evidence, "the evidence", "method") == ["counting"]:
        require(count << dz - 1 > len(words), "there are words enough for that many states")
        return "false", f"Each state would need 2^{dz - 1} words of its own, so there are too few words."
    else:
        require(columns := generator_columns(words, q), "the words are no coset of a linear code over a prime field")
        rank, how = characters(columns, q, dz), "by the characters of the linear code"
    nullity = len(words) - rank
    require(count > nullity + 1, "the nullity allows that many states")
    return "false", f"The matrix has nullity at most {nullity}, {how}, so the states number at most {nullity + 1}."


def check_states(statement: Any, evidence: Any) -> Finding:
    _, _, q, dz, listed, count = fields(statement, "the statement", "kind", "form", "q", "dz", "words", "states")
    words, count = read_words(listed, q, dz), integer(count, "the number of states", 2, 10**9)
    if evidence == {}:
        outcome, said = OPEN
    elif tag(evidence, "method", ("point", "counting", "characters", "rank")) != "point":
        outcome, said = bounded(words, q, dz, count, evidence)
    else:
        _, supports, weights = fields(evidence, "the evidence", "method", "supports", "weights")
        supports = [indices(support, "a support", len(words)) for support in items(supports, "supports", count, count)]
        require(len(set().union(*supports)) == sum(map(len, supports)), "supports must be disjoint")
        pairs = zip(supports, items(weights, "weights", count, count), strict=True)
        outcome, said = equal_marginals([([words[j] for j in s], read_weights(w, len(s))) for s, w in pairs], q, dz)
    sentence = (
        f"On {describe(words, q)} there are {count} states with disjoint supports and equal marginals on every set"
        f" of fewer than {dz} sites, as the construction of Movassagh and Ouyang needs for dz = {dz}."
    )
    return Finding(outcome, sentence, [said], [MARGINALS, "This says nothing of quantum codes of any other form."])


def check_distance(statement: Any, evidence: Any) -> Finding:
    _, _, q, listed, stated = fields(statement, "the statement", "kind", "form", "q", "words", "distance")
    fields(evidence, "the evidence")
    words = read_words(items(listed, "the words", MAX_WORDS, 2), q, 1)
    integer(stated, "the distance", 1, MAX_LENGTH)
    sentence = f"The least Hamming distance among {describe(words, q)} is {stated}."
    least = least_distance(words, q)
    return Finding("true" if least == stated else "false", sentence, [f"Comparing the words gives {least}."])


FORMS = {"system": check_system, "classes": check_classes, "states": check_states, "distance": check_distance}


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    return FORMS[tag(statement, "form", FORMS)](statement, evidence)
