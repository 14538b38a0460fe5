from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements import EqualMarginals

from ._recursion import heavy_words_first, stops_at_two_states


@claim(
    place="Section 2.2, after Algorithm 2",
    says="If in each block that it meets every row after the first has both signs, the recursion gives at least "
    "⌊m/2V⌋ states.",
    expect=REFUTED,
    note=(
        "Take n = 10 and d_Z = 2, with 22 words of weight 8 first and the 420 words of weight 4 or 6 after them."
        " Whatever x is chosen, the first two states have mean weight 8, which no state on the later words has. So the"
        " recursion stops at 2 states, where m/2V is above 20. The condition on signs is read as in Lemma 3. If each"
        " step is instead assumed to succeed on its own block, the count is true by definition."
    ),
)
def call_count() -> Iterator[Step]:
    yield from stops_at_two_states()


@call_count.repair(
    says="If the common marginals are chosen first, the same code gives m/2V states and far more.",
    expect=HOLDS_ON_INSTANCES,
    instances="those 442 words, which give 210 states as complementary pairs",
)
def marginals_first() -> Iterator[Step]:
    words = list(map(tuple, heavy_words_first().array.tolist()))
    pairs = [{word: 1, tuple(1 - bit for bit in word): 1} for word in words if sum(word) == 4]
    yield holds(EqualMarginals(pairs, 2), "210 states")
