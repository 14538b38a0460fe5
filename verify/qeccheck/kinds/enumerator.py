"""Statement: weight enumerators of a binary code, and the error rates of distillation that follow from them."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..data import Context, Finding, Outcome, fields, indices, integer, items, require
from ..vectors import PrimeField, Span
from .divisibility import read_masks

BINARY = PrimeField(2)
MAX_COLUMNS, MAX_WORDS, MAX_TERMS, MAX_CUTS, MAX_GRID = 2048, 1 << 26, 200, 1000, 10**18
SERIES = {  # what can be stated, with its variable
    "weights": ("the weight enumerator of the checks' span", "x"),
    "undetected": ("the weight enumerator of its dual", "x"),
    "harmful": ("the weight enumerator of the undetected errors that flip the worst output", "x"),
    "acceptance": ("the acceptance probability", "p"),
    "numerator": ("the probability of accepting with the worst output wrong", "p"),
    "error": ("the worst output's error", "p"),
    "least_error": ("the best output's error", "p"),
    "block_error": ("the probability that some output is wrong", "p"),
}


def enumerators(rows: list[int], n: int, most: int) -> tuple[list[int], list[int]]:
    """The weight enumerators of the rows' span and of its dual. The smaller is listed; MacWilliams gives the other."""
    basis = list(Span(BINARY, rows).basis.values())
    by_dual = 2 * len(basis) > n
    basis = BINARY.kernel(basis, n) if by_dual else basis
    require(1 << len(basis) <= most, f"the enumerators need more than {MAX_WORDS} words")
    halves = [0], [0]
    for number, row in enumerate(basis):
        halves[number % 2].extend([word ^ row for word in halves[number % 2]])
    counts = Counter((a ^ b).bit_count() for a in halves[0] for b in halves[1])
    other = [0] * (n + 1)
    for weight, count in counts.items():
        before, value = 0, count  # count times the Krawtchouk values, by their recurrence
        for j in range(n + 1):
            other[j] += value
            before, value = value, ((n - 2 * weight) * value - (n - j + 1) * before) // (j + 1)
    listed, other = [counts[w] for w in range(n + 1)], [total >> len(basis) for total in other]
    return (other, listed) if by_dual else (listed, other)


def probability(errors: list[int]) -> list[int]:
    """The coefficients in p of the sum of errors[w] p^w (1-p)^(n-w)."""
    result: list[int] = []
    for weight, count in enumerate(errors):
        result = [b - a for a, b in pairwise([0, *result, 0])]
        result[weight] += count
    return result


def quotient(numerator: list[int], denominator: list[int], terms: int) -> list[int]:
    """The first terms of a power series; the denominator starts with 1."""
    result: list[int] = []
    for j in range(terms):
        result.append(numerator[j] - sum(denominator[j - i] * known for i, known in enumerate(result)))
    return result


def at(errors: list[int], odds: Fraction) -> Fraction:
    total, scale = 0, 1
    for count in reversed(errors):
        total, scale = total * odds.numerator + count * scale, scale * odds.denominator
    return Fraction(total * odds.denominator, scale)


def threshold(undetected: list[int], harmful: list[list[int]], evidence: Any) -> tuple[Fraction, Fraction]:
    """With odds u = p/(1-p), an output improves where bad(u)/u < good(u). Both sides grow with u."""
    if any(bad[1] for bad in harmful):  # an unchecked position feeds an output, which is never better than its input
        fields(evidence, "the evidence for a threshold of 0")
        return Fraction(0), Fraction(0)
    grid, cuts, high = fields(evidence, "the evidence", "grid", "cuts", "high")
    integer(high, "the upper end", 1, integer(grid, "the grid", 2, MAX_GRID) // 2)
    low, reached, top = high, False, Fraction(high, grid - high)
    for bad, listed in zip(harmful, items(cuts, "'cuts'", len(harmful), len(harmful)), strict=True):
        points = indices(items(listed, "an output's cuts", MAX_CUTS, least=1), "an output's cuts", grid // 2 + 1)
        good = [total - count for total, count in zip(undetected, bad, strict=True)]
        for a, b in pairwise(Fraction(point, grid - point) for point in [0, *points]):
            require(at(bad[1:], b) < at(good, a), "an output is not shown to improve between two cuts")
        low, reached = min(low, points[-1]), reached or at(bad[1:], top) >= at(good, top)
    require(reached, "every output still improves at the upper end")
    return Fraction(low, grid), Fraction(high, grid)


def in_words(series: list[int], variable: str, complete: bool) -> str:
    terms = [f"{c}{variable}^{power}" if power else str(c) for power, c in enumerate(series) if c]
    return " + ".join((terms or ["0"]) + [f"O({variable}^{len(series)})"] * (not complete)).replace("+ -", "- ")


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    _, n, checks, outputs, asserts = fields(statement, "the statement", "kind", "n", "checks", "outputs", "asserts")
    rows = read_masks(checks, "the checks", integer(n, "n", 1, MAX_COLUMNS))
    logicals = read_masks(outputs, "the outputs", n)
    require(all(map(Span(BINARY, rows).insert, logicals)), "the outputs are not independent modulo the checks")
    require(type(asserts) is dict and asserts, "'asserts' must name at least one quantity")
    quantities = [*SERIES, "dz", "threshold"] if logicals else ["weights", "undetected", "acceptance"]
    require(set(asserts) <= set(quantities), f"only {quantities} can be stated")
    share = MAX_WORDS // (len(logicals) + 1)
    weights, undetected = enumerators(rows, n, share)

    def flipping(some: list[int], most: int) -> list[int]:
        return [total - kept for total, kept in zip(undetected, enumerators(rows + some, n, most)[1], strict=True)]

    harmful = [flipping([logical], share) for logical in logicals]
    known = {"weights": weights, "undetected": undetected, "acceptance": probability(undetected)}
    ratios, facts = {}, dict[str, Any]()
    if logicals:  # lists compare as the errors do for small p
        known |= {"harmful": max(harmful), "numerator": probability(max(harmful))}
        ratios = {"error": max(harmful), "least_error": min(harmful)}
        facts["distillation"] = {"numerator": known["numerator"], "denominator": known["acceptance"]}
        facts["dz"] = next(weight for weight, count in enumerate(max(harmful)) if count)
    if "block_error" in asserts:
        ratios["block_error"] = flipping(logicals, MAX_WORDS)
    stated, said, outcomes = [], [], set[Outcome]()
    for name, (meaning, variable) in SERIES.items():
        if name in asserts:
            series = items(asserts[name], name, n + 1 if name in known else min(n + 1, MAX_TERMS), least=1)
            require(all(type(c) is int for c in series), f"the coefficients of {name} must be integers")
            true = known.get(name) or quotient(probability(ratios[name]), known["acceptance"], len(series))
            stated.append(f"{meaning} is {in_words(series, variable, name in known and len(series) > n)}")
            if true[: len(series)] != series:
                outcomes.add("false")
                said.append(f"In fact {meaning} is {in_words(true[: len(series)], variable, False)}.")
    if "dz" in asserts:
        stated.append(f"dz = {integer(asserts['dz'], 'dz', 1, n)}")
        outcomes.add("true" if asserts["dz"] == facts["dz"] else "false")
        said.append(f"The lightest undetected error that flips an output has weight {facts['dz']}.")
    if "threshold" in asserts:
        *ends, grid = items(asserts["threshold"], "the threshold", 3, least=3)
        integer(grid, "the threshold's denominator", 1, MAX_GRID)
        least = Fraction(integer(ends[0], "the threshold's lower end", 0, grid), grid)
        most = Fraction(integer(ends[1], "the threshold's upper end", ends[0], grid), grid)
        low, high = threshold(undetected, harmful, evidence)
        outcomes.add("false" if high < least or most < low else "true" if least <= low and high <= most else "open")
        stated.append(f"the threshold lies in [{least}, {most}]")
        said.append(f"Exact bounds on each output's error put the threshold in [{low}, {high}].")
        facts["threshold"] = [[end.numerator, end.denominator] for end in (low, high)]
    else:
        fields(evidence, "the evidence, where no threshold is stated,")
    sentence = f"For these {len(rows)} checks and {len(logicals)} outputs on {n} bits: {'; '.join(stated)}."
    assumed = [
        "Each bit is wrong with probability p, independently. An error is accepted if it is orthogonal to the checks,"
        " and flips the outputs that it meets oddly. Output errors are conditional on acceptance; worst and best are"
        " as p tends to 0. The threshold is where the run of p from 0 on which every output's error is below p ends."
    ]
    outcome: Outcome = "false" if "false" in outcomes else "open" if "open" in outcomes else "true"
    return Finding(outcome, sentence, ["Each code, or its dual, was listed in full.", *said], assumed, facts)
