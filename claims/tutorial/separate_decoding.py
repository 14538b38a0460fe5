from collections.abc import Iterator
from itertools import product

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity

from ._decoding import (
    DEPOLARIZING,
    SMALL,
    best_allowed,
    best_choices,
    by_coset,
    class_table,
    detector_premises,
    is_best,
    sides_of,
)


@claim(
    place="Sections V-B and V-F",
    says="If X and Z errors are correlated, the best decoder for each type alone can lose to one that sees both.",
    expect=HOLDS_ON_INSTANCES,
    instances="depolarizing noise with ε = 1/4, over all syndromes of a code on 7 qubits",
    note="Ties are broken in the pair's favour. Only decoders that are optimal for their own type are tried.",
)
def separate_decoding() -> Iterator[Step]:
    yield from detector_premises(SMALL, "the code on 7 qubits")
    x_side, z_side = sides_of(SMALL)
    sums = by_coset(class_table(x_side + z_side, DEPOLARIZING), SMALL)
    marginals = [class_table(side, DEPOLARIZING) for side in (x_side, z_side)]
    for_x, for_z = (is_best([marginal[0::2], marginal[1::2]]) for marginal in marginals)
    separate = best_allowed(sums, [x @ z.T for x, z in product(for_x, for_z)])
    yield holds(Identity(separate, "<", best_choices(sums)), "separate decoders succeed less often")
