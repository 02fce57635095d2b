from rings import Ring


class Eisenstein(Ring):  # the pair (a, b) is a + b*w, where w^2 + w + 1 = 0
    symbols = {"w": (0, 1)}  # noqa: RUF012

    def from_int(self, n):
        return n, 0

    def add(self, x, y):
        return x[0] + y[0], x[1] + y[1]

    def mul(self, x, y):
        return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0] - x[1] * y[1]

    def size(self, x):
        return x[0] ** 2 - x[0] * x[1] + x[1] ** 2

    def divmod(self, x, y):
        n, conjugate = self.size(y), (y[0] - y[1], -y[1])
        q = tuple((2 * c + n) // (2 * n) for c in self.mul(x, conjugate))
        return q, self.sub(x, self.mul(q, y))

    def canonical_unit(self, x):
        units = (1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1)
        return next(u for u in units if 0 <= self.mul(u, x)[1] < self.mul(u, x)[0])

    def format(self, x):
        return f"{x[0]}{x[1]:+}*w" if x[1] else str(x[0])
