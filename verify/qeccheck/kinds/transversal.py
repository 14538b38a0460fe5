"""Statement: powers of T on the qubits of a CSS code keep its code space, and act as the given logical gate."""

from collections.abc import Iterator
from typing import Any

from ..data import Context, Finding, fields, indices, integer, items, require
from ..vectors import PrimeField, Span
from .divisibility import MAX_COLUMNS, MAX_ROWS, read_masks, row_sets, within_reach

BINARY, MAX_TERMS, MAX_CZ = PrimeField(2), 250_000, 4 * 10**6
GATES = {(1, power): name for power, name in enumerate(("T", "S", "T^3", "Z", "T^5", "S†", "T†"), 1)}
GATES |= {(2, 2): "CS", (2, 4): "CZ", (2, 6): "CS†", (3, 4): "CCZ"}  # by number of qubits and power of exp(i pi/4)
Term = tuple[tuple[int, ...], int]


def phase_terms(rows: list[int], powers: list[int], partners: list[int]) -> Iterator[Term]:
    """The phase of the word sum(y_i row_i) as a polynomial in the y_i, whose coefficients count only mod 8."""
    planes = [sum((power >> bit & 1) << qubit for qubit, power in enumerate(powers)) for bit in range(3)]
    joined = [BINARY.combine(partners, row) for row in rows]  # the CZ gates' bilinear form, applied to each row

    def weight(word: int) -> int:
        return sum((word & plane).bit_count() << bit for bit, plane in enumerate(planes))

    for i, row in enumerate(rows):
        yield (i,), weight(row) + 4 * (joined[i] & row).bit_count()
    for (i, j), _ in row_sets([row | linked for row, linked in zip(rows, joined, strict=True)], 2):
        yield (i, j), -2 * weight(rows[i] & rows[j]) + 4 * (joined[i] & rows[j] ^ joined[j] & rows[i]).bit_count()
    for triple, shared in row_sets([row & planes[0] for row in rows], 3):
        yield triple, 4 * shared.bit_count()


def read_action(action: Any, k: int) -> dict[tuple[int, ...], int]:
    terms = {}
    for term in items(action, "the action", MAX_TERMS):
        qubits, power = items(term, "a term", 2, least=2)
        indices(qubits, "a term's qubits", k)
        require((len(qubits), integer(power, "a term's power", 1, 7)) in GATES, "a term is no gate of the T family")
        require(tuple(qubits) not in terms, "two terms act on the same qubits")
        terms[tuple(qubits)] = power
    return terms


def in_words(terms: dict[tuple[int, ...], int]) -> str:
    return " ".join(f"{GATES[len(on), power]}({','.join(map(str, on))})" for on, power in terms.items()) or "I"


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    names = "kind", "n", "hx", "hz", "logicals", "powers", "correction", "action"
    _, n, hx, hz, logicals, powers, correction, action = fields(statement, "the statement", *names)
    fields(evidence, "the evidence")
    x_checks, basis = read_masks(hx, "H_X", integer(n, "n", 1, MAX_COLUMNS)), read_masks(logicals, "the logicals", n)
    rows, k, span = basis + x_checks, len(basis), Span(BINARY, x_checks)
    require(len(rows) <= MAX_ROWS, f"there are more than {MAX_ROWS} X checks and logicals")
    require(all(map(span.insert, basis)), "the logicals are not independent of each other and of H_X")
    z_checks = Span(BINARY, read_masks(hz, "H_Z", n, MAX_COLUMNS)).basis.values()
    require(len(span) + len(z_checks) == n, "the logicals are not a complete basis")
    require(not any((x & z).bit_count() % 2 for x in rows for z in z_checks), "a row does not commute with H_Z")

    total = [integer(power, "a power of T", 0, 7) for power in items(powers, "'powers'", n, least=n)]
    gate = f"{GATES[1, total[0]]} on every qubit" if total[0] and len(set(total)) == 1 else f"T to the powers {total}"
    odd_part = [[qubit for qubit in row if total[qubit] % 2] for row in logicals + hx]
    require(within_reach(odd_part, [3]), "too many sets of rows overlap")
    partners = [0] * n
    if correction is not None:
        s_powers, pairs = fields(correction, "the correction", "s", "cz")
        for qubit, power in enumerate(items(s_powers, "the powers of S", n, least=n)):
            total[qubit] += 2 * integer(power, "a power of S", 0, 3)
        for pair in items(pairs, "the CZ gates", MAX_CZ):
            first, second = items(indices(pair, "a CZ gate", n), "a CZ gate", 2, least=2)
            partners[first] ^= 1 << second
        gate += f", followed by the given {n - s_powers.count(0)} powers of S and {len(pairs)} CZ gates,"
    stated = None if action is None else read_action(action, k)
    sentence = f"On this [[{n},{k}]] CSS code, {gate} keeps the code space"
    sentence += "." if stated is None else f" and acts as {in_words(stated)} in the given basis."
    assumed = ["T is diag(1, exp(i pi/4)). Logical state y is the uniform sum of the words y·logicals + span(H_X)."]

    found: dict[tuple[int, ...], int] = {}
    leak, correctable = "", True
    for on, power in ((on, power % 8) for on, power in phase_terms(rows, total, partners) if power % 8):
        if on[-1] < k:
            found[on] = power
            require(len(found) <= MAX_TERMS, f"the logical gate has more than {MAX_TERMS} terms")
            continue
        where = ", ".join(f"logical {i}" if i < k else f"X check {i - k}" for i in on)
        leak = f"The phase varies within a logical state: it has the term {GATES[len(on), power]} on {where}."
        if not (correctable := power % 2 ** len(on) == 0):
            leak += " That term is not Clifford, so no diagonal Clifford gate corrects it."
            break
    facts = {"k": k, "keeps": not leak, "correctable": correctable, "action": None if leak else in_words(found)}
    said = leak or f"The phase polynomial mod 8 has no term on an X check, and its terms are {in_words(found)}."
    return Finding("true" if not leak and stated in (None, found) else "false", sentence, [said], assumed, facts)
