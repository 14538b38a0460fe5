"""Exact numbers as the arguments of constructions."""

import re
from fractions import Fraction
from numbers import Rational

from ..errors import InputError

Exact = int | Fraction | str

_NUMBER = re.compile(r"\s*[+-]?[0-9]{1,100}(/0*[1-9][0-9]{0,99}|\.[0-9]{1,100})?\s*")


def exact_number(value: object, what: str) -> Fraction:
    """An integer, a Fraction, or text such as "1/4" or "0.01". A float is refused, as 0.01 is not 1/100."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str) and _NUMBER.fullmatch(value):
        return Fraction(value)
    raise InputError(f"{what} must be exact: an integer, a Fraction, or text such as '1/4', not {value!r:.40}")
