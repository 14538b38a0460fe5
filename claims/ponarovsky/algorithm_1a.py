from collections.abc import Iterator

from qecproof.algebra.spaces import span
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, given, holds
from qecproof.constructions import even_subspaces
from qecproof.statements import Divisibility, Linear, Overlaps, self_orthogonal

from ._instances import seeded_vectors


@claim(
    place="Section 5, first listing",
    says="Taking each u_i as a subset sum that is orthogonal to the earlier ones makes every product u_i·u_j even.",
    expect=REFUTED,
    note=(
        "Nothing makes u_i orthogonal to itself. On 10 and 01, the one step may return either vector. The checker"
        " verifies each run's output; the run itself is the library's."
    ),
)
def algorithm_1a() -> Iterator[Step]:
    words = even_subspaces.algorithm_1a("10 01").words
    yield given(Linear((span(words) & span("10 01")).dim, "==", 1), "step 1 may pick any non-zero sum")
    yield holds(self_orthogonal(words), "the output on 10 and 01")


@algorithm_1a.reading(
    says="It gives ⌊k/2⌋ independent words of the span, with u_i·u_j even whenever i ≠ j.",
    expect=HOLDS_ON_INSTANCES,
    instances="seeded vectors, for k = 4, 9 and 20",
)
def different_words() -> Iterator[Step]:
    for k in (4, 9, 20):
        words = even_subspaces.algorithm_1a(vectors := seeded_vectors(k)).words
        yield holds(Linear((span(words) & span(vectors)).dim, "==", k // 2), f"k = {k}")
        yield holds(Divisibility(words, Overlaps(2)), f"k = {k}")


@algorithm_1a.repair(
    says=(
        "If each sum must also have even weight, one always exists, and the output spans ⌊k/2⌋ self-orthogonal"
        " dimensions."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances="seeded vectors, for each k from 2 to 20",
)
def even_weight_too() -> Iterator[Step]:
    for k in range(2, 21):
        words = span(even_subspaces.algorithm_1a(vectors := seeded_vectors(k), repaired=True).words)
        yield holds(Linear((words & words.dual & span(vectors)).dim, "==", k // 2), f"k = {k}")
