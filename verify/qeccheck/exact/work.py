"""A limit on arithmetic. Each step is paid for before it is taken; a unit is about one product of small integers."""

from ..data import TooMuchWork, require


class Work:
    def __init__(self, limit: int) -> None:
        self.left = limit

    def spend(self, units: int) -> None:
        self.left -= units
        require(self.left >= 0, "the statement needs more arithmetic than the work limit allows", TooMuchWork)

    def foresee(self, units: int) -> None:
        """Refuse at once what cannot be paid for."""
        self.spend(units)
        self.left += units


def words(number: int) -> int:
    return 1 + number.bit_length() // 1024
