"""Statement: weight enumerators of a binary code, and the error rates of distillation that follow from them."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..data import Context, Finding, Outcome, choice, fields, indices, integer, items, require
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


def words_needed(n: int, rank: int, outputs: int) -> int:
    """The cost of listing checks of this rank, alone and with each output. MacWilliams' identity counts as n^2."""
    return (outputs + 1) * max(n * n, *(1 << min(r, n - r) for r in (rank, rank + bool(outputs))))


def enumerators(rows: list[int], n: int) -> tuple[list[int], list[int]]:
    """The weight enumerators of the rows' span and of its dual. The smaller is listed; MacWilliams gives the other."""
    basis = list(Span(BINARY, rows).basis.values())
    by_dual = 2 * len(basis) > n
    basis = BINARY.kernel(basis, n) if by_dual else basis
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


def at(errors: list[int], p: Fraction) -> Fraction:
    """An enumerator's value at the odds of p."""
    total, scale, odds = 0, 1, p / (1 - p)
    for count in reversed(errors):
        total, scale = total * odds.numerator + count * scale, scale * odds.denominator
    return Fraction(total * odds.denominator, scale)


def most_cuts(n: int, outputs: int, grid: int) -> int:
    """How many cuts an output may have. Each costs about the square of the length of its numbers."""
    return min(MAX_CUTS, (1 << 39) // (outputs * (n * grid.bit_length()) ** 2))


def read_cuts(evidence: Any, n: int, outputs: int) -> tuple[Fraction, list[list[Fraction]]]:
    """The upper end and each output's cuts, as values of p."""
    grid, cuts, high = fields(evidence, "the evidence", "grid", "cuts", "high")
    integer(high, "the upper end", 1, integer(grid, "the grid", 2, MAX_GRID) // 2)
    for points in items(cuts, "'cuts'", outputs, outputs):
        indices(items(points, "an output's cuts", most_cuts(n, outputs, grid), 1), "an output's cuts", grid // 2 + 1)
    return Fraction(high, grid), [[Fraction(point, grid) for point in points] for points in cuts]


def threshold(undetected: list[int], harmful: list[list[int]], evidence: Any) -> tuple[Fraction, Fraction]:
    """With odds u = p/(1-p), an output improves where bad(u)/u < good(u). Both sides grow with u."""
    if any(bad[1] for bad in harmful):  # an unchecked position feeds an output, which is never better than its input
        fields(evidence, "the evidence for a threshold of 0")
        return Fraction(0), Fraction(0)
    high, cuts = read_cuts(evidence, len(undetected) - 1, len(harmful))
    sides = [(bad[1:], [total - count for total, count in zip(undetected, bad, strict=True)]) for bad in harmful]
    require(any(at(bad, high) >= at(good, high) for bad, good in sides), "every output still improves at the upper end")
    for (bad, good), points in zip(sides, cuts, strict=True):
        for a, b in pairwise([Fraction(0), *points]):
            require(at(bad, b) < at(good, a), "an output is not shown to improve between two cuts")
    return min(points[-1] for points in cuts), high


def in_words(series: list[int], variable: str, complete: bool) -> str:
    terms = [f"{c}{variable}^{power}" if power else str(c) for power, c in enumerate(series) if c]
    return " + ".join((terms or ["0"]) + [f"O({variable}^{len(series)})"] * (not complete)).replace("+ -", "- ")


def validate(asserts: Any, n: int, has_outputs: bool) -> None:
    require(type(asserts) is dict and asserts, "'asserts' must name at least one quantity")
    quantities = [*SERIES, "dz", "threshold"] if has_outputs else ["weights", "undetected", "acceptance"]
    for name, value in asserts.items():
        if choice(name, "a quantity that can be stated", quantities) == "dz":
            integer(value, "dz", 1, n)
        elif name == "threshold":
            least, most, grid = items(value, "the threshold", 3, least=3)
            integer(grid, "the threshold's denominator", 1, MAX_GRID)
            integer(most, "the threshold's upper end", integer(least, "the threshold's lower end", 0, grid), grid)
        else:
            series = items(value, name, min(n + 1, MAX_TERMS) if name.endswith("error") else n + 1, least=1)
            require(all(type(c) is int for c in series), f"the coefficients of {name} must be integers")


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    _, n, checks, outputs, asserts = fields(statement, "the statement", "kind", "n", "checks", "outputs", "asserts")
    rows = list(Span(BINARY, read_masks(checks, "the checks", integer(n, "n", 1, MAX_COLUMNS))).basis.values())
    logicals = read_masks(outputs, "the outputs", n)
    require(all(map(Span(BINARY, rows).insert, logicals)), "the outputs are not independent modulo the checks")
    validate(asserts, n, bool(logicals))
    if "threshold" not in asserts:
        fields(evidence, "the evidence, where no threshold is stated,")
    block = words_needed(n, len(rows + logicals), 0) if "block_error" in asserts else 0
    require(max(words_needed(n, len(rows), len(logicals)), block) <= MAX_WORDS, f"more than {MAX_WORDS} words to list")
    weights, undetected = enumerators(rows, n)

    def flipping(some: list[int]) -> list[int]:
        return [total - kept for total, kept in zip(undetected, enumerators(rows + some, n)[1], strict=True)]

    harmful = [flipping([logical]) for logical in logicals]
    known = {"weights": weights, "undetected": undetected, "acceptance": probability(undetected)}
    ratios, facts = {}, dict[str, Any]()
    if logicals:  # lists compare as the errors do for small p
        known |= {"harmful": max(harmful), "numerator": probability(max(harmful))}
        ratios = {"error": max(harmful), "least_error": min(harmful)}
        facts["distillation"] = {"numerator": known["numerator"], "denominator": known["acceptance"]}
        facts["dz"] = next(weight for weight, count in enumerate(max(harmful)) if count)
    if "block_error" in asserts:
        ratios["block_error"] = flipping(logicals)
    stated, said, outcomes = [], [], set[Outcome]()
    for name, (meaning, variable) in SERIES.items():
        if series := asserts.get(name):
            true = known.get(name) or quotient(probability(ratios[name]), known["acceptance"], len(series))
            stated.append(f"{meaning} is {in_words(series, variable, name in known and len(series) > n)}")
            if true[: len(series)] != series:
                outcomes.add("false")
                said.append(f"In fact {meaning} is {in_words(true[: len(series)], variable, False)}.")
    if "dz" in asserts:
        stated.append(f"dz = {asserts['dz']}")
        outcomes.add("true" if asserts["dz"] == facts["dz"] else "false")
        said.append(f"The lightest undetected error that flips an output has weight {facts['dz']}.")
    if "threshold" in asserts:
        least, most = (Fraction(end, asserts["threshold"][2]) for end in asserts["threshold"][:2])
        low, high = threshold(undetected, harmful, evidence)
        outcomes.add("false" if high < least or most < low else "true" if least <= low and high <= most else "open")
        stated.append(f"the threshold lies in [{least}, {most}]")
        said.append(f"Exact bounds on each output's error put the threshold in [{low}, {high}].")
        facts["threshold"] = [[end.numerator, end.denominator] for end in (low, high)]
    sentence = f"For these {len(checks)} checks and {len(logicals)} outputs on {n} bits: {'; '.join(stated)}."
    assumed = [
        "Each bit is wrong with probability p, independently. An error is accepted if it is orthogonal to the checks,"
        " and flips the outputs that it meets oddly. Output errors are conditional on acceptance; worst and best are"
        " as p tends to 0. The threshold is where the run of p from 0 on which every output's error is below p ends."
    ]
    outcome: Outcome = "false" if "false" in outcomes else "open" if "open" in outcomes else "true"
    return Finding(outcome, sentence, ["Each code, or its dual, was listed in full.", *said], assumed, facts)
