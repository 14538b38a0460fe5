"""What users call the methods. This loads none of them."""

from ...errors import InputError

NAMES = ("auto", "tree", "information-sets", "collision", "sat")
OF_PROOF = {"clausal": "sat", "information_sets": "information-sets"}  # where a certificate uses another name


def check_method_name(name: str) -> None:
    if name not in NAMES:
        raise InputError(f"the method must be one of {', '.join(NAMES)}, not {name!r}")
