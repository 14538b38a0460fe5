"""`qecproof magic` on the reference codes and on large matrices, checking included. Each target is 5 s.

The baseline for triorthogonality is the plain NumPy loop over pairs of rows, which gives no certificate.
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measure import QECCHECK, QECPROOF, measure, print_header, print_row

from qecproof.constructions.triorthogonal import bravyi_haah, bravyi_haah_49, punctured_reed_muller

BASELINE = """
import sys, numpy as np
g = np.loadtxt(sys.argv[1], dtype=np.uint8)
sys.exit(any((g[j:] @ (g[i] & g[j]) % 2).any() for i in range(len(g)) for j in range(i + 1, len(g))))
"""


def dense_triorthogonal(rng: np.random.Generator) -> np.ndarray:
    """100 × 2,000 with about half its entries 1: repeated columns change no parity, so they may be random."""
    base = np.zeros((100, 2000), np.uint8)
    base[:23, :68] = bravyi_haah(20)
    base[:, 68:] = np.tile(rng.integers(0, 2, (100, 966)), 2)
    return base


def cases(rng: np.random.Generator) -> Iterator[tuple[str, np.ndarray, list[str], tuple[int | None, int | None]]]:
    yield "[[15,1,3]]", punctured_reed_muller(), [], (3, 35)
    for k in (2, 10, 20):
        yield f"[[{3 * k + 8},{k},2]]", bravyi_haah(k), [], (2, 3 * k + 1)
    yield "[[49,1,5]]", bravyi_haah_49(), [], (5, 1411)
    yield "[[511,1,3]]", punctured_reed_muller(9), [], (3, 511 * 510 // 6)
    yield "100 × 2,000, overlaps only", dense_triorthogonal(rng), ["--overlaps-only"], (None, None)


def main() -> None:
    rng = np.random.default_rng(0)
    print_header("matrix", "leading term", "s", "CPU s", "MB", "check alone, s", "certificate, kB", "NumPy overlaps, s")
    with tempfile.TemporaryDirectory() as folder:
        path, certificate = Path(folder, "matrix.txt"), Path(folder, "certificate.json")
        for name, matrix, flags, wanted in cases(rng):
            np.savetxt(path, rng.permutation(matrix, axis=1), fmt="%d")
            run = measure([*QECPROOF, "magic", path, *flags, "--json", "-o", certificate], cap=120)
            check, baseline = measure([*QECCHECK, certificate]), measure([sys.executable, "-c", BASELINE, path])
            result = json.loads(run.output or "{}")
            if run.code or check.code or baseline.code or (result["dz"], result["leading_coefficient"]) != wanted:
                sys.exit(f"{name}: wrong result")
            term, size = f"{wanted[1]}p^{wanted[0]}" if wanted[0] else "", certificate.stat().st_size / 1000
            print_row(name, term, run.seconds, run.cpu_seconds, run.megabytes, check.seconds, size, baseline.seconds)


if __name__ == "__main__":
    main()
