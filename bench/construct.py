"""`qecproof construct`: the default search beside the paper's recursion, checking included.

Each code's words and sites are shuffled and its letters shifted first. Usage: construct.py [CAP_SECONDS [METHOD...]]
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measure import QECPROOF, measure, print_header, print_row

from qecproof.codes.words import WordList
from qecproof.constructions.word_lists import golay_words, nordstrom_robinson_words

BCH_31_16 = [1, 1, 1, 1, 0, 1, 0, 1, 1, 1, 1, 1, 0, 0, 0, 1]  # its generator polynomial


def random_words(count: int, n: int = 32) -> WordList:
    numbers = np.random.default_rng(0).choice(2**n, count, replace=False)
    return WordList(numbers[:, None] >> np.arange(n) & 1)


def cases() -> Iterator[tuple[str, WordList, tuple[int, ...]]]:
    yield "Hamming [7,4,3]", WordList.from_generator("1000110 0100101 0010011 0001111"), (2, 3)
    yield "[8,4,4]", WordList.from_generator("10001101 01001011 00100111 00011110"), (2, 3)
    yield "[6,3,3]", WordList.from_generator("100011 010101 001110"), (2, 3)
    yield "tetracode", WordList.from_generator("1011 0112"), (2,)
    yield "Nordstrom-Robinson", nordstrom_robinson_words(), (2, 3, 4, 5)
    yield "Golay [11,6,5]", golay_words(3), (2, 3, 4, 5)
    yield "Golay [23,12,7]", golay_words(), (2, 3, 4, 5, 7)
    yield "BCH [31,16,7]", WordList.from_generator([np.roll(BCH_31_16 + [0] * 15, i) for i in range(16)]), (3,)
    for count in 1000, 10_000:
        yield "random, n = 32", random_words(count), (2,)


def main() -> None:
    cap, methods = float(sys.argv[1]) if sys.argv[1:] else 60, sys.argv[2:] or ["auto", "paper"]
    print_header("code", "words", "d_Z", "method", "states", "seconds", "CPU seconds", "MB")
    rng = np.random.default_rng(0)
    with tempfile.TemporaryDirectory() as folder:
        for name, words, distances in cases():
            shuffled = rng.permutation(words.array)[:, rng.permutation(words.n)]
            np.savetxt(
                path := Path(folder, "words.txt"), (shuffled + rng.integers(words.q, size=words.n)) % words.q, "%d"
            )
            for dz in distances:
                for method in methods:
                    options = "--dz", dz, "--method", method, "--timeout", cap, "--json"
                    ran = measure([*QECPROOF, "construct", path, *options], 3 * cap)
                    failures = {1: "none: proved", 2: "past the size limit", 3: "undecided"}
                    found = json.loads(ran.output)["states"] if ran.code == 0 else failures.get(ran.code, "stopped")
                    print_row(name, len(words), dz, method, found, ran.seconds, ran.cpu_seconds, ran.megabytes)


if __name__ == "__main__":
    main()
