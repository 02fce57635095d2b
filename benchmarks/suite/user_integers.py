"""The integers as a user would write them, so that nothing knows what they are."""

from rings import Ring


class Integers(Ring):
    def from_int(self, n):
        return n

    def divmod(self, a, b):
        quotient, remainder = divmod(a, abs(b))
        return quotient if b > 0 else -quotient, remainder

    def size(self, a):
        return abs(a)

    def canonical_unit(self, a):
        return -1 if a < 0 else 1
