"""Rings as a user would write them, sound and broken."""

from rings import Ring, Zmod


class Eisenstein(Ring):
    """a + b·w as the pair (a, b), where w^2 + w + 1 = 0."""

    symbols = {"w": (0, 1)}  # noqa: RUF012

    def from_int(self, n):
        return n, 0

    def add(self, x, y):
        return x[0] + y[0], x[1] + y[1]

    def mul(self, x, y):
        return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0] - x[1] * y[1]

    def size(self, x):
        return x[0] ** 2 - x[0] * x[1] + x[1] ** 2

    def nearest(self, c, n):
        return (2 * c + n) // (2 * n)

    def divmod(self, x, y):
        q = tuple(self.nearest(c, self.size(y)) for c in self.mul(x, (y[0] - y[1], -y[1])))
        return q, self.sub(x, self.mul(q, y))

    def canonical_unit(self, x):
        units = [self.power((1, 1), k) for k in range(6)]
        return next(u for u in units if 0 <= (y := self.mul(u, x))[1] < y[0])

    def format(self, x):
        return f"{x[0]} + {x[1]}*w".replace("+ -", "- ")


class Integers(Ring):
    def from_int(self, n):
        return n

    def divmod(self, a, b):
        r = a % abs(b)
        return (a - r) // b, r

    def size(self, a):
        return abs(a)

    def canonical_unit(self, a):
        return -1 if a < 0 else 1


class Truncating(Integers):
    """C's division: the remainder is small, but takes the sign of a."""

    def divmod(self, a, b):
        r = abs(a) % abs(b) * (1 if a >= 0 else -1)
        return (a - r) // b, r


class RoundsHalfToEven(Eisenstein):
    def nearest(self, c, n):
        q, r = divmod(2 * c + n, 2 * n)
        return q - (r == 0 and q % 2)


class RoundsTooLow(Eisenstein):
    def nearest(self, c, n):
        return c // n - 1


class NeverDivides(Integers):
    def divmod(self, a, b):
        return 0, a


class WrongQuotient(Integers):
    def divmod(self, a, b):
        return a // b, a % abs(b)


class ConstantSize(Integers):
    def size(self, a):
        return 1


class KeepsSigns(Integers):
    def canonical_unit(self, a):
        return 1


class KnowsTwoUnits(Eisenstein):
    def canonical_unit(self, x):
        return super().canonical_unit(x) if self.size(x) == 1 else (1 if x > (0, 0) else -1, 0)


class ForgetsZeroDivisors(Zmod):
    annihilator = Ring.annihilator


class PosesAsField(Integers):
    is_field = True


class Lists(Eisenstein):
    def add(self, x, y):
        return list(super().add(x, y))


class Lopsided(Eisenstein):
    def mul(self, x, y):
        a, b = super().mul(x, y)
        return a + x[1] * y[1] * (x[0] - y[0]), b


class DividesWithFloats(Integers):
    def divmod(self, a, b):
        q = int(a / abs(b) // 1)
        return (q if b > 0 else -q), a % abs(b)


class PrintsPairs(Eisenstein):
    format = Ring.format


EISENSTEIN = Eisenstein()
