"""Writing claims. A claim yields statements; the runner computes its verdict from their certificates.

@claim(place="Section V-C", says="The Steane code is a [[7,1,3]] code.", expect=PROVED)
def steane_parameters() -> Iterator[Statement]:
    yield Parameters(steane(), n=7, k=1, d=3)
"""

from .model import Claim, Fault, Step, Verdict, claim, fails, given, holds

PROVED = Verdict.PROVED
HOLDS_ON_INSTANCES = Verdict.HOLDS_ON_INSTANCES
REFUTED = Verdict.REFUTED
NOT_CHECKABLE = Verdict.NOT_CHECKABLE

__all__ = [
    "HOLDS_ON_INSTANCES",
    "NOT_CHECKABLE",
    "PROVED",
    "REFUTED",
    "Claim",
    "Fault",
    "Step",
    "Verdict",
    "claim",
    "fails",
    "given",
    "holds",
]
