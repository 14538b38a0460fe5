"""The prover's numbers: FLINT polynomials in a root of unity z and real symbols, with Arb balls for their signs."""

from typing import Any

from flint import arb, ctx, fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_poly

from ..errors import InputError

Polynomial = Any
_MAX_BITS = 1 << 23
_MAX_EXPONENT = 10**4


class Numbers:
    """Variable 0 is z, then come the named symbols, then `spare` ones that stand for logarithms and the like."""

    class Full(Exception):
        """There are not enough spare variables."""

    def __init__(self, order: int, names: list[str], spare: int) -> None:
        self.order, self.first_spare = order, 1 + len(names)
        self.context = fmpq_mpoly_ctx.get(("v", self.first_spare + spare), "lex")
        self.variables = self.context.gens()
        self.z, self.symbols = self.variables[0], dict(zip(names, self.variables[1:], strict=False))
        self.minimal = fmpq_poly(fmpz_poly.cyclotomic(order))
        self.degree: int = self.minimal.degree()
        self.modulus = self._from_univariate(self.minimal)
        self.definitions: list[tuple[str, Polynomial]] = []

    def _from_univariate(self, polynomial: Any) -> Polynomial:
        return sum((value * self.z**k for k, value in enumerate(polynomial.coeffs())), self.constant(0))

    def univariate(self, x: Polynomial) -> Any:
        if any(degree > 0 for degree in x.degrees()[1:]):
            raise InputError("a rank needs a matrix without symbols and logarithms")
        by_power = {int(exponents[0]): value for exponents, value in x.terms()}
        return fmpq_poly([by_power.get(k, 0) for k in range(self.degree)])

    def constant(self, value: Any) -> Polynomial:
        return self.context.constant(value)

    def reduce(self, x: Polynomial) -> Polynomial:
        return x if x.is_constant() else x % self.modulus

    def rational(self, x: Polynomial) -> Any:
        if not x.is_constant():
            raise InputError("an exponent, binomial, quotient, remainder or less() is given an irrational value")
        return x.leading_coefficient() if not x.is_zero() else fmpq(0)

    def whole(self, x: Polynomial) -> int:
        if (value := self.rational(x)).q != 1:
            raise InputError(f"an exponent or a binomial needs integers, not {value}")
        return int(value.p)

    def root(self, order: int, exponent: int = 1) -> Polynomial:
        return self.reduce(self.z ** (self.order // order * exponent % self.order))

    def square_root(self, n: int) -> Polynomial:
        """From 2 cos(π/4) and, for each odd prime, the sum over its Legendre symbol."""
        result = self.constant(1)
        for factor, exponent in fmpz(n).factor():
            p = int(factor)
            if p == 2:
                root = self.root(8) + self.root(8, -1)
            else:
                root = sum((1 if pow(k, p // 2, p) == 1 else -1) * self.root(p, k) for k in range(1, p))
                root *= self.root(4, -1) if p % 4 == 3 else 1
            result = self.reduce(result * root**exponent)
        return result

    def conjugate(self, x: Polynomial) -> Polynomial:
        terms = {(-exponents[0] % self.order, *exponents[1:]): value for exponents, value in x.terms()}
        return self.reduce(self.context.from_dict(terms))

    def inverse(self, x: Polynomial) -> Polynomial:
        if x == 0:
            raise InputError("an expression divides by zero")
        if x.is_constant():
            return self.constant(1 / self.rational(x))
        if any(degree > 0 for degree in x.degrees()[1:]):
            return self.enclosed("inverse", x)
        return self._from_univariate(self.univariate(x).xgcd(self.minimal)[1])

    def power(self, x: Polynomial, exponent: int) -> Polynomial:
        if exponent < 0:
            return self.power(self.inverse(x), -exponent)
        if exponent * max((value.height_bits() for value in x.coeffs()), default=0) > _MAX_BITS:
            raise InputError(f"a power has more than {_MAX_BITS} bits")
        if x.is_constant() or exponent < 2:
            return x**exponent
        return self.reduce(self.power(x, exponent // 2) ** 2 * x ** (exponent % 2))

    def enclosed(self, function: str, x: Polynomial) -> Polynomial:
        """The variable that stands for "ln", "exp" or "inverse" of a real number."""
        if (function, x) not in self.definitions:
            sign = self.sign(x, 80, ordered=True)
            if (function == "ln" and sign != 1) or (function == "inverse" and not sign):
                raise InputError("a logarithm needs a positive number, and a division one that is not zero")
            if function == "exp" and not abs(self._ball(x)) < _MAX_EXPONENT:
                raise InputError(f"an exponential needs a number between -{_MAX_EXPONENT} and {_MAX_EXPONENT}")
            if self.first_spare + len(self.definitions) == len(self.variables):
                raise Numbers.Full
            self.definitions.append((function, x))
        return self.variables[self.first_spare + self.definitions.index((function, x))]

    def _ball(self, x: Polynomial) -> Any:
        ball = arb(0)
        for exponents, value in x.terms():
            term = value * arb.cos_pi_fmpq(fmpq(2 * exponents[0], self.order))
            for exponent, (function, argument) in zip(exponents[self.first_spare :], self.definitions, strict=False):
                if exponent:
                    inner = self._ball(argument)
                    term *= (
                        inner.log() if function == "ln" else inner.exp() if function == "exp" else 1 / inner
                    ) ** exponent
            ball += term
        return ball

    def sign(self, x: Polynomial, digits: int, ordered: bool) -> int | None:
        """-1, 0 or 1, or None if this many digits do not tell. Unless `ordered`, 1 may just mean "not zero"."""
        if x.is_constant():
            return int(self.rational(x) > 0) - int(self.rational(x) < 0)
        degrees = x.degrees()
        if not ordered and not any(degrees[self.first_spare :]):
            return 1
        if any(degrees[1 : self.first_spare]):
            raise InputError("a symbol may not stand in a divisor, an inequality, or beside a logarithm or exponential")
        if self.conjugate(x) != x:
            raise InputError("an inequality, a logarithm or an exponential needs real numbers")
        with ctx.workdps(digits):
            ball = self._ball(x)
            margin = ball.rad() + arb(10) ** (-digits) * abs(ball)
            return 1 if ball > margin else -1 if ball < -margin else None
