"""What every code object provides."""

from abc import ABC, abstractmethod

from ..proof import Json


class Code(ABC):
    """A code on n positions that encodes k of them."""

    @property
    @abstractmethod
    def n(self) -> int: ...

    @property
    @abstractmethod
    def k(self) -> int: ...

    @abstractmethod
    def data(self) -> Json:
        """The code as a certificate holds it: the rows as given, redundant ones included."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with n={self.n}, k={self.k}>"
